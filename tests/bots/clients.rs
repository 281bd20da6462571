//! Classic clients at our table, over the loopback interface.

use std::{
    io::{BufRead, BufReader, Write},
    net::{TcpListener, TcpStream},
    process::Command,
    thread,
    time::Duration,
};

use serde_json::json;

use super::*;

fn free_port() -> u16 {
    TcpListener::bind("127.0.0.1:0").unwrap().local_addr().unwrap().port()
}

fn connect(port: u16) -> TcpStream {
    let attempt = |_| {
        TcpStream::connect(("127.0.0.1", port)).inspect_err(|_| thread::sleep(Duration::from_millis(10))).ok()
    };
    let stream = (0..3000).find_map(attempt).unwrap();
    stream.set_nodelay(true).unwrap();
    stream
}

/// Plays one game by the host's `possible_actions` and tsumogiri, and hangs up at `last` without an answer.
fn classic_client(port: u16, last: &str) -> Vec<Value> {
    let (mut stream, mut heard, mut seat) = (connect(port), Vec::new(), Value::Null);
    for line in BufReader::new(stream.try_clone().unwrap()).lines() {
        let event: Value = serde_json::from_str(&line.unwrap()).unwrap();
        let win =
            event["possible_actions"].as_array().and_then(|all| all.iter().find(|own| own["type"] == "hora"));
        let answer = match event["type"].as_str().unwrap() {
            kind if kind == last => break,
            "hello" => json!({ "type": "join", "name": "mock", "room": "default" }),
            _ if win.is_some() => win.unwrap().clone(),
            "tsumo" if event["actor"] == seat => {
                json!({ "type": "dahai", "actor": seat, "pai": event["pai"], "tsumogiri": true })
            }
            _ => json!({ "type": "none" }),
        };
        if event["type"] == "start_game" {
            seat = event["id"].clone();
        }
        stream.write_all(format!("{answer}\n").as_bytes()).unwrap();
        heard.push(event);
    }
    heard
}

#[test]
fn two_clients_on_one_port_play_twenty_games_on_several_threads() {
    let port = free_port();
    let clients = [(); 2].map(|()| {
        thread::spawn(move || (0..20).flat_map(|_| classic_client(port, "end_game")).collect::<Vec<_>>())
    });
    let seat = format!("tcp:{port}");
    let arguments = [
        "match",
        &seat,
        &seat,
        "ukeire",
        "nakano-d",
        "--games=20",
        "--threads=3",
        "--rules=tenhou-east",
        "--json",
    ];
    let output = Command::new(HAIPAI).args(arguments).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    let results: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert!(results["players"].as_array().unwrap().iter().all(|own| own["faults"] == 0), "{results}");
    for heard in clients.map(|client| client.join().unwrap()) {
        let of_kind = |kind: &'static str| heard.iter().filter(move |event| event["type"] == kind);
        assert_eq!(of_kind("start_game").count(), 20);
        assert!(
            of_kind("hora")
                .all(|win| win["ura_markers"].is_array() && win["uradora_markers"] == win["ura_markers"])
        );
    }
}

#[test]
fn a_client_that_we_start_plays_as_it_does_when_seated_directly() {
    let mut bot = player(&format!("tcp:0 {} bot nakano-d --connect 127.0.0.1:{{port}}", quoted(HAIPAI)));
    for game in 0..4 {
        assert!(play(&mut *bot, game, game as u64) == play(&mut *player("nakano-d"), game, game as u64));
        assert_eq!(bot.take_faults(), [""; 0]);
    }
}

#[test]
fn a_probe_is_passed_over_and_hanging_up_is_a_fault() {
    let port = free_port();
    let client = thread::spawn(move || {
        drop(connect(port));
        classic_client(port, "end_kyoku")
    });
    let mut bot = player(&format!("tcp:{port}"));
    assert_replays_clean(&play(&mut *bot, 1, 0));
    assert_says(&bot.take_faults().concat(), &["hung up"]);
    client.join().unwrap();
}

#[test]
fn a_seat_that_nobody_takes_is_an_error_that_names_the_address() {
    let roster = Roster::standard().with_bot_timeout(Duration::from_millis(20));
    let port = free_port();
    let error = roster.entrant(&format!("tcp:{port}")).unwrap().player().sit(0, [0, 1, 2, 3]).unwrap_err();
    assert_says(&error.to_string(), &[&format!("mjsonp://127.0.0.1:{port}/default")]);
    let failing = player("tcp:0 sh -c 'echo no model >&2; exit 3' {port}").sit(0, [0, 1, 2, 3]).unwrap_err();
    assert_says(&failing.to_string(), &["before it joined", "no model"]);
    for (seat, cause) in [("tcp", "port is missing"), ("tcp:http", "no port"), ("tcp:0", "{port}")] {
        assert_says(&roster.entrant(seat).map(drop).unwrap_err().to_string(), &[cause]);
    }
}
