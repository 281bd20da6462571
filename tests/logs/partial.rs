//! What the commands make of a log that is incomplete, mislabelled or under other rules.

use std::fs;

use haipai::game::Rules;
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{
    commands::{answer, haipai},
    games::{bare_mjai, played, short},
    majsoul::{double_yakuman, in_room, seat_wind},
};

fn holding(files: &[(&str, &str)]) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    files.iter().for_each(|(name, text)| fs::write(folder.path().join(name), text).unwrap());
    folder
}

#[track_caller]
fn assert_tells(folder: &TempDir, line: &str, code: i32, part: &str) {
    let run = haipai(folder, line).assert().code(code);
    let told = String::from_utf8_lossy(&run.get_output().stderr);
    assert!(told.contains(part), "{line}: `{told}` does not say `{part}`");
}

fn hide_from(seat: usize, event: &mut Value) {
    if event["type"] == "start_kyoku" {
        (1..4).for_each(|step| event["tehais"][(seat + step) % 4] = json!(vec!["?"; 13]));
    } else if event["type"] == "tsumo" && event["actor"] != seat {
        event["pai"] = "?".into();
    }
}

/// What a review's page holds for each frame: its move, and the choice in it or how the hand ended.
fn frames(folder: &TempDir, page: &str) -> Vec<Value> {
    let page = fs::read_to_string(folder.path().join(page)).unwrap();
    let mut values =
        serde_json::Deserializer::from_str(&page[page.find("{\"names\"").unwrap()..]).into_iter::<Value>();
    let review = values.next().unwrap().unwrap();
    let frames =
        review["hands"].as_array().unwrap().iter().flat_map(|hand| hand["frames"].as_array().unwrap());
    frames.map(|frame| json!([frame["move"], frame["choice"], frame["ending"], frame["centre"]])).collect()
}

#[test]
fn one_seats_log_gives_the_review_of_the_whole_log() {
    for (seed, seat) in [(0, 1), (1, 2), (2, 0), (3, 3)] {
        let game = played(Rules::TENHOU_EAST, seed);
        let folder = holding(&[
            ("whole", &game.to_mjai()),
            ("side", &bare_mjai(&game, |event| hide_from(seat, event))),
        ]);
        answer(&mut haipai(&folder, &format!("review whole --seat {seat} --player ukeire --out whole.html")));
        assert_eq!(answer(&mut haipai(&folder, "review side --player ukeire --out side.html"))["seat"], seat);
        assert!(frames(&folder, "side.html") == frames(&folder, "whole.html"), "seed {seed}");
    }
}

#[test]
fn one_seats_log_is_analysed_for_that_seat_only() {
    let side = bare_mjai(&short(), |event| {
        hide_from(0, event);
        event.as_object_mut().unwrap().remove("hora_tehais");
    });
    let folder = holding(&[
        ("whole", &short().to_mjai()),
        ("side", &side),
        ("wrong", &side.replacen("\"9s\"", "\"8s\"", 1)),
    ]);
    let at_move_2 =
        |log| answer(&mut haipai(&folder, &format!("analyze --log {log} --hand 1 --move 2 --player ukeire")));
    assert_eq!(at_move_2("side"), at_move_2("whole"));
    assert_eq!(answer(&mut haipai(&folder, "review side --player ukeire --out page"))["choices"], 1);
    assert_tells(&folder, "analyze --log side --hand 1 --move 4", 2, "only seat 0");
    assert_tells(&folder, "review side --seat 1 --out page", 1, "only the tiles of seat 0");
    assert_tells(&folder, "review wrong --out page", 1, "not in its hand");
    assert_tells(&folder, "convert side --to mjai", 1, "hidden tiles");
}

#[test]
fn a_hand_without_a_result_is_followed_to_where_it_stops() {
    let mut object: Value = short().to_tenhou6().parse().unwrap();
    // Seat 2 has drawn, and has yet to discard.
    (object["log"][0][12], object["log"][0][16]) = (json!([]), json!(["不明"]));
    let folder = holding(&[("hand", &object.to_string())]);
    assert_eq!(answer(&mut haipai(&folder, "replay hand"))["wins"], 0);
    assert_eq!(answer(&mut haipai(&folder, "review hand --player ukeire --out page"))["choices"], 1);
    let open = answer(&mut haipai(&folder, "analyze --log hand --hand 1 --move 6 --player ukeire"));
    assert!(open["played"].is_null() && open["players"][0]["discard"].is_string(), "{open}");
}

#[test]
fn a_wrong_label_is_reported_by_replay_and_only_warned_of_by_the_rest() {
    let mislabelled = in_room(&seat_wind(), "金の間南喰").replace("自風 西", "自風 南");
    let folder = holding(&[("hand", &mislabelled), ("more", &short().to_mjai())]);
    haipai(&folder, "replay hand").assert().code(1);
    for line in [
        "review hand --player ukeire --out page",
        "agree hand more --player ukeire",
        "analyze --log hand --hand 1 --move 2 --player ukeire",
        "convert hand --to mjai",
    ] {
        assert_tells(&folder, line, 0, "warning: hand: hand 1 (East 1), move 3: yaku");
    }
}

#[test]
fn every_command_takes_rules_and_says_what_it_assumes() {
    let game = double_yakuman();
    let folder = holding(&[
        ("stated", &in_room(&game, "般南喰赤")),
        ("bare", &bare_mjai(&game, |_| {})),
        ("more", &short().to_mjai()),
    ]);
    for line in [
        "replay LOG",
        "convert LOG --to mjai",
        "review LOG --player ukeire --out page",
        "analyze --player ukeire --hand 1 --move 2 --log LOG",
        "agree LOG more --player ukeire",
        "train LOG more --out weights",
    ] {
        assert_tells(
            &folder,
            &line.replace("LOG", "bare"),
            0,
            "`double_yakuman = true`, which the play shows",
        );
        let told =
            |options: &str| haipai(&folder, &(line.replace("LOG", "stated") + options)).output().unwrap();
        let (unaided, aided) = (told(""), told(" --rules majsoul"));
        assert!(
            String::from_utf8_lossy(&[unaided.stdout, unaided.stderr].concat()).contains("double_yakuman"),
            "{line}"
        );
        assert!(aided.status.success() && aided.stderr.is_empty(), "{line}: {aided:?}");
    }
}
