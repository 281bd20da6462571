//! Files that each format version wrote still open. Never rewrite these fixtures: add a folder for a new format.

use std::{fs, path::Path};

use serde_json::Value;

use crate::Desk;

fn desk_with(format: u32) -> Desk {
    let desk = Desk::new();
    for entry in
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("tests/data/format-{format}")))
            .unwrap()
    {
        let entry = entry.unwrap();
        desk.write(&format!("old/{}", entry.file_name().display()), fs::read(entry.path()).unwrap());
    }
    desk
}

/// Later versions may add keys, and keep those that there were. Only the false certainty that format 1 drew from a
/// sample without variance has become null.
#[track_caller]
fn assert_holds(new: &Value, old: &Value) {
    match old {
        Value::Object(keys) => {
            let mut corrected = vec!["version", "format"];
            if old["low"].is_number() && old["low"] == old["high"] && new["low"].is_null() {
                corrected.extend(["low", "high"]);
            }
            if old["p_value"] == 0.0 && new["p_value"].is_null() {
                corrected.extend(["p_value", "p_corrected", "games_to_resolve"]);
            }
            let kept = keys.iter().filter(|(key, _)| !corrected.contains(&key.as_str()));
            kept.for_each(|(key, old)| assert_holds(&new[key], old));
        }
        Value::Array(items) => items.iter().enumerate().for_each(|(at, old)| assert_holds(&new[at], old)),
        _ => assert_eq!(new, old),
    }
}

#[test]
fn each_format_opens_whole() {
    [1, 2].map(desk_with).iter().for_each(opens_whole);
}

fn opens_whole(desk: &Desk) {
    let old: Value = serde_json::from_str(&desk.read("old/results.json")).unwrap();
    for line in ["run old/experiment.toml --out a", "run old/results.json --out b", "merge old --out c"] {
        assert_holds(&desk.json(line), &old);
    }
    let (resumed, notes) = desk.run("run old/experiment.toml --out old --json");
    assert_holds(&serde_json::from_str(&resumed).unwrap(), &old);
    assert_eq!(notes.matches("8 of 8 games are in the checkpoint").count(), 2, "{notes}");
}

#[test]
fn a_statistic_that_stored_games_lack_is_null_and_not_taken_from_the_rest() {
    let desk = desk_with(1);
    desk.write("old/experiment.toml", desk.read("old/experiment.toml").replace("games = 8", "games = 40"));
    let row = |folder: &str| {
        desk.json(&format!("run old/experiment.toml --out {folder}"))["parts"][1]["players"][0].take()
    };
    let (resumed, fresh) = (row("old"), row("new"));
    assert_eq!(resumed["placement"], fresh["placement"]);
    assert!(resumed["won_tenpai_turn"]["mean"].is_null() && fresh["won_tenpai_turn"]["mean"].is_number());
}

#[test]
fn running_stored_results_says_which_players_have_changed() {
    let desk = Desk::new();
    desk.run("match strategist ukeire random random --games 4 --rules tenhou-east --out old");
    let mut stored: Value = serde_json::from_str(&desk.read("old/results.json")).unwrap();
    let warnings = |stored: &Value| {
        desk.write("stored.json", stored.to_string());
        desk.run("run stored.json --out new --force")
            .1
            .lines()
            .filter(|line| line.contains("has changed"))
            .map(String::from)
            .collect::<Vec<_>>()
    };
    assert!(warnings(&stored).is_empty());
    stored["signatures"]["ukeire"] = "0".into();
    assert!(matches!(&warnings(&stored)[..], [only] if only.contains("`ukeire`")));
    (stored["format"], stored["signatures"]) = (1.into(), serde_json::json!({}));
    assert!(matches!(&warnings(&stored)[..], [only] if only.contains("`strategist`")));
}
