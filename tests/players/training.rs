//! `train`, `agree` and the weights file.

use std::{fs, path::Path, process::Output};

use assert_cmd::cargo::cargo_bin_cmd;
use haipai::{
    game::{Event, Rules},
    logs::Transcript,
    players::Roster,
};
use serde_json::Value;
use tempfile::TempDir;

use crate::{advice, alone, roster::game};

/// A folder whose `logs` holds games of four equal players.
fn games_of(player: &str, count: u64) -> (TempDir, Vec<Transcript>) {
    let folder = tempfile::tempdir().unwrap();
    fs::create_dir(folder.path().join("logs")).unwrap();
    let games: Vec<_> = (0..count).map(|seed| game([player; 4], Rules::TENHOU_EAST, seed)).collect();
    for (number, game) in games.iter().enumerate() {
        fs::write(folder.path().join(format!("logs/{number:03}.mjson")), game.to_mjai()).unwrap();
    }
    (folder, games)
}

fn run(folder: &TempDir, line: &str) -> Output {
    cargo_bin_cmd!("haipai").current_dir(folder).arg("--json").args(line.split(' ')).output().unwrap()
}

#[track_caller]
fn answer(folder: &TempDir, line: &str) -> Value {
    let output = run(folder, line);
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    serde_json::from_slice(&output.stdout).unwrap()
}

/// The discards before any meld and up to the riichi, by each seat that declares riichi or wins.
fn positions(game: &Transcript) -> u64 {
    let of_seat = |events: &[Event], own: usize| {
        let (mut discards, mut counting, mut declared, mut won) = (0, true, false, false);
        for event in events {
            match *event {
                Event::Call { seat, .. } if seat == own => counting = false,
                Event::Riichi { seat } if seat == own => declared = true,
                Event::Win(win) if win.seat == own => won = true,
                Event::Discard { seat, .. } if seat == own && counting => {
                    (discards, counting) = (discards + 1, !declared)
                }
                _ => {}
            }
        }
        if declared || won { discards } else { 0 }
    };
    let hands = game.events().split(|event| *event == Event::EndHand);
    hands.flat_map(|events| (0..4).map(move |seat| of_seat(events, seat))).sum()
}

#[test]
fn a_player_agrees_with_its_own_games_in_the_closed_positions_of_attacking_hands() {
    let (folder, games) = games_of("nakano-b", 5);
    let counts: Vec<_> = games.iter().map(positions).collect();
    let all = answer(&folder, "agree logs --player nakano-b");
    assert_eq!(all["positions"], counts.iter().sum::<u64>());
    assert_eq!(all["top"], serde_json::json!([1.0, 1.0, 1.0, 1.0, 1.0]));
    let counted = |options: &str| answer(&folder, &format!("agree logs --player ukeire {options}"));
    assert_eq!(counted("--games 2")["positions"], counts[0] + counts[1]);
    assert_eq!(counted("--share odd")["positions"], counts[1] + counts[3]);
    let even = counted("--share even --games 4");
    assert_eq!(even["positions"], counts[0] + counts[2]);
    let top: Vec<f64> = serde_json::from_value(even["top"].clone()).unwrap();
    assert!(top.is_sorted() && 0.0 < top[0] && top[0] < top[4], "{top:?}");
    let [low, mean, high] =
        ["low", "mean", "high"].map(|key| even["top_estimates"][0][key].as_f64().unwrap());
    assert!(low < mean && mean == top[0] && mean < high);
}

#[test]
fn training_learns_a_players_discards_and_threads_change_no_byte() {
    let (folder, _) = games_of("closed", 60);
    let weights = |threads| {
        answer(&folder, &format!("train logs --share even --out weights.json.gz --threads {threads}"));
        fs::read(folder.path().join("weights.json.gz")).unwrap()
    };
    let packed = weights(1);
    assert!(packed.starts_with(&[0x1f, 0x8b]) && packed == weights(3));
    let agreement = |player: &str, threads| {
        answer(&folder, &format!("agree logs --share odd --player {player} --threads {threads}"))
    };
    assert!(agreement("perceptron:weights=weights.json.gz", 1)["top"][2].as_f64().unwrap() > 0.8);
    assert_eq!(agreement("random", 1), agreement("random", 3));
}

#[test]
fn an_unusable_log_is_skipped_with_a_warning_until_none_is_left() {
    let (folder, games) = games_of("closed", 1);
    fs::write(folder.path().join("logs/notes.txt"), "no log").unwrap();
    let altered = games[0].to_mjai().replacen("\"scores\":[25000", "\"scores\":[26000", 1);
    fs::write(folder.path().join("logs/altered.mjson"), altered).unwrap();
    let commands = ["train logs --out weights.json", "agree logs --player ukeire"];
    for command in commands {
        assert_eq!(answer(&folder, command)["positions"], positions(&games[0]));
        let warnings = String::from_utf8(run(&folder, command).stderr).unwrap();
        assert!(warnings.contains("notes.txt: line 1: this is no game log"), "{warnings}");
        assert!(warnings.contains("altered.mjson: it does not replay clean"), "{warnings}");
    }
    fs::remove_file(folder.path().join("logs/000.mjson")).unwrap();
    for output in commands.map(|command| run(&folder, command)) {
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("no usable game is left"));
    }
}

#[test]
fn weights_of_format_1_keep_their_meaning() {
    let values =
        advice("perceptron:weights=tests/data/weights-format-1.json", &alone("1239m4406p2378s15z", "3p", 9));
    let ranking: Vec<_> = values.values.iter().map(|(action, value)| format!("{action} {value}")).collect();
    assert_eq!(ranking[..7].join(", "), "4p 54, 6p -21, 0p -25, 9m -26, 3s -32, 7s -32, 1z -40");
}

#[test]
fn a_bad_weights_file_names_the_cause() {
    let folder = tempfile::tempdir().unwrap();
    let refusal = |path: &Path| {
        let entrant = Roster::standard().entrant(&format!("perceptron:weights={}", path.display()));
        entrant.err().unwrap().to_string()
    };
    let path = folder.path().join("weights.json");
    assert!(refusal(&path).contains("weights.json: cannot read the file"));
    for (text, cause) in [
        (r#"{"format":2}"#, "update haipai"),
        (r#"{"format":1,"positions":1,"steps":[1],"weights":[]}"#, "differ in number"),
        (r#"{"format":1,"positions":1,"steps":[99999999],"weights":[1]}"#, "no feature 99999999"),
        (r#"{"format":1,"positions":1,"steps":[1"#, "no weights file"),
    ] {
        fs::write(&path, text).unwrap();
        assert!(refusal(&path).contains(cause), "{}", refusal(&path));
    }
}
