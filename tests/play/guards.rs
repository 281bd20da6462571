//! The server answers only its own page, and no bad request changes the game.

use std::{io::Write, net::TcpStream};

use serde_json::json;

use crate::{Host, parsed};

#[test]
fn strangers_and_oversized_requests_are_refused_and_the_game_goes_on() {
    let host = Host::start("ukeire ukeire ukeire --seed 1");
    let (state, port) = (host.state(), host.host.rsplit(':').next().unwrap());
    let (action, _) = host.advice(&state);
    let (head, good) = (host.head("POST", "move"), json!({ "step": 0, "action": action }).to_string());
    let other_token = host.token.chars().rev().collect::<String>();
    for (head, body, status) in [
        (head.replace(&format!("/{}", host.token), ""), good.clone(), 403),
        (head.replace(&host.token, &other_token), good.clone(), 403),
        (head.replace(&host.token, &host.token[..31]), good.clone(), 403),
        (head.replace("127.0.0.1", "rebound.example"), good.clone(), 403),
        (head.replace("127.0.0.1", "127.0.0.1.example"), good.clone(), 403),
        (head.replace(&format!(":{port}"), ":1"), good.clone(), 403),
        (format!("{head}\r\nOrigin: https://site.example"), good.clone(), 403),
        (format!("{head}\r\nOrigin: http://127.0.0.1:1"), good.clone(), 403),
        (format!("{head}\r\nOrigin: null"), good.clone(), 403),
        (head.clone(), good.clone() + &" ".repeat(5 << 20), 413),
        (format!("{head}\r\nCookie: {}", "x".repeat(9000)), good.clone(), 400),
        (head.clone(), "{".into(), 400),
        (host.head("GET", "move"), good.clone(), 404),
        (host.head("GET", "../games"), String::new(), 404),
    ] {
        let (got, text) = host.exchange(&head, &body);
        assert_eq!(got, status, "{head:.200}: {text}");
        assert!(!text.contains(&host.token) && host.state() == state);
    }
    for resource in ["", "state", "hint", "review"] {
        let head = host.head("GET", resource);
        assert_eq!(host.exchange(&head.replace(&host.token, &other_token), "").0, 403);
        assert_eq!(host.exchange(&head.replace("127.0.0.1", "rebound.example"), "").0, 403);
    }

    let mut unfinished = TcpStream::connect(&host.host).unwrap();
    write!(unfinished, "{head}\r\nContent-Length: 1000000000000000\r\n\r\n{{").unwrap();
    let own = format!("{head}\r\nOrigin: http://{}", host.host).replace("127.0.0.1", "localhost");
    assert_eq!(parsed(host.exchange(&own, &good))["step"], 1);
}

#[test]
fn a_stale_or_illegal_move_changes_nothing() {
    let host = Host::start("ukeire ukeire ukeire --seed 1 --seat 0");
    let first = host.state();
    for action in ["tsumo", "ron", "pass", "riichi:1z", "8z", "", "next-hand", "next-game"] {
        assert_eq!(host.post(&first["step"], action).0, 422, "{action}");
    }
    let (action, _) = host.advice(&first);
    assert_eq!((host.post(&json!(1), &action).0, host.state()), (409, first));
    let second = parsed(host.post(&json!(0), &action));
    assert_eq!((host.post(&json!(0), &host.advice(&second).0).0, host.state()), (409, second));
}

#[test]
fn each_run_has_a_token_of_its_own_on_loopback() {
    let [one, other] = [(); 2].map(|()| Host::start("ukeire ukeire ukeire --seed 1"));
    assert!(one.host.starts_with("127.0.0.1:") && one.token.len() == 32 && one.token != other.token);
    assert_eq!(one.state(), other.state());
}
