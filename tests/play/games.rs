//! Whole games: their logs, their tables and their reviews.

use std::{fs, process::Command};

use haipai::logs::{GameLog, read_log, replay_paths};
use serde_json::json;
use tempfile::TempDir;

use crate::{HAIPAI, Host, index, list, parsed};

fn log(host: &Host, name: &str) -> GameLog {
    read_log(&host.path(name)).unwrap().remove(0)
}

#[test]
fn each_hand_is_saved_and_no_earlier_log_is_replaced() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("game-0001.mjson"), "mine").unwrap();
    let mut host = Host::start_in(folder, "support support support --seed 2 --seat 1 --name 花子 --out .");
    let last = host.play_game(|state, _, action| {
        if action == "next-hand" {
            let so_far = log(&host, "game-0002.mjson");
            assert_eq!((so_far.hands(), so_far.replay().mismatches.len()), (index(&state["number"]), 0));
        }
    });
    let game = log(&host, "game-0002.mjson");
    assert_eq!(game.names(), &["support", "花子", "support", "support"]);
    let scores = game.replay().clean().unwrap().final_scores().unwrap();
    assert_eq!(list(&last["hand"]["frames"]).last().unwrap()["ending"]["scores"], json!(scores));
    assert!(scores[1] > 25_000, "the supporters feed the person: {scores:?}");
    assert_eq!(fs::read_to_string(host.path("game-0001.mjson")).unwrap(), "mine");

    let (status, review) = host.get("review");
    assert!(status == 200 && review.contains(r#""seat":1,"players":[{"player":"nakano-d""#));
    assert!(review.contains(r#""differs":0"#), "the person followed the hints");
    let next = parsed(host.post(&last["step"], "next-game"));
    assert_eq!((&next["game"], &next["number"]), (&json!(2), &json!(1)));
    assert!(host.stop().contains("game-0002.mjson, with you in seat 1"));
}

#[test]
fn a_study_draws_its_tables_in_secret() {
    let mut host =
        Host::start("tsumogiri tsumogiri tsumogiri --or ukeire ukeire betaori --no-hints --seed 3");
    let keeps_the_secret = |text: &str| {
        ["ukeire", "betaori", "table-", r#": tsumogiri"#].iter().all(|word| !text.contains(word))
    };
    for _ in 0..4 {
        let last =
            host.play_game(|state, hint, _| assert!(hint.is_none() && keeps_the_secret(&state.to_string())));
        let review = host.get("review").1;
        assert!(keeps_the_secret(
            review.split_once("application/json").unwrap().1.split_once("</script>").unwrap().0
        ));
        parsed(host.post(&last["step"], "next-game"));
    }
    assert!(keeps_the_secret(&host.stop()));
    let reports = ["games/table-1", "games/table-2"].map(|name| replay_paths(&[host.path(name)], || {}));
    assert!(
        reports.iter().all(|own| own.games > 0 && own.mismatches.is_empty() && own.unreadable.is_empty())
    );
    assert_eq!(reports[0].games + reports[1].games, 4);
    let second = fs::read_dir(host.path("games/table-2")).unwrap().next().unwrap().unwrap().path();
    assert!(read_log(&second).unwrap()[0].names().contains(&"betaori".into()));
}

#[test]
fn an_outside_bot_plays_as_the_player_behind_it() {
    let bot = shlex::try_quote(&format!("ukeire=exec:{} bot ukeire", shlex::try_quote(HAIPAI).unwrap()))
        .unwrap()
        .into_owned();
    let [direct, outside] = ["ukeire", &bot].map(|first| {
        let mut host = Host::start(&format!("{first} betaori hidaka --seed 4"));
        host.play_game(|_, _, _| {});
        assert!(!host.stop().contains("warning"));
        fs::read_to_string(host.path("games/game-0001.mjson")).unwrap()
    });
    assert!(direct == outside);
}

#[test]
fn bad_arguments_are_refused_before_an_address_is_printed() {
    let taken = Host::start("ukeire ukeire ukeire");
    fs::write(taken.path("file"), "").unwrap();
    let port = format!("ukeire ukeire ukeire --port {}", taken.host.rsplit(':').next().unwrap());
    for (line, cause) in [
        ("ukeire ukeire", "three players, not 2"),
        ("ukeire ukeire ukeire --or ukeire ukeire suport", "did you mean `support`"),
        ("ukeire ukeire ukeire --or support:target=1 ukeire ukeire --seed 1", "its own target"),
        ("ukeire ukeire ukeire --advisor exec:cat", "outside bot"),
        ("ukeire ukeire ukeire --out file/games", "file/games"),
        (&port, "cannot listen on port"),
    ] {
        let mut command = Command::new(HAIPAI);
        let output = command
            .args(["play", "--no-open"])
            .args(line.split(' '))
            .current_dir(&taken.folder)
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(
            !output.status.success() && output.stdout.is_empty() && message.contains(cause),
            "{line}: {message}"
        );
    }
}
