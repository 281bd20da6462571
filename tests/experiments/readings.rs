//! A study's other readings: what they play again, and what they refuse.

use serde_json::Value;

use crate::{Desk, list};

const STUDY: &str = r#"kind = "study"
checks = "balanced"
[[part]]
name = "table"
kind = "match"
rules = "tenhou-east"
games = 240
players = ["hidaka", "closed", "pinfu", "betaori"]
[[part]]
name = "apart"
kind = "solitaire"
games = 4
players = ["ukeire"]
"#;
const READING: &str = "[[reading]]\nname = \"bold\"\noptions.hidaka = \"fold=never\"\n";

#[test]
fn a_reading_plays_only_the_parts_that_it_changes_and_stands_beside_the_default() {
    let desk = Desk::with("study.toml", STUDY);
    let alone = desk.json("run study.toml --out out");
    desk.write("study.toml", format!("{STUDY}{READING}"));
    let (answer, notes) = desk.run("run study.toml --out out --json");
    assert_eq!(notes.matches("are in the checkpoint").count(), 2, "{notes}");
    let answer: Value = serde_json::from_str(&answer).unwrap();
    let parts: Vec<_> = list(&answer["parts"]).iter().map(|part| &part["name"]).collect();
    assert_eq!(parts, ["table", "apart", "table/bold"]);
    assert_eq!(answer["parts"][0], alone["parts"][0]);
    assert_eq!(answer["parts"][2]["players"][0]["player"], "hidaka:fold=never");
    let claim = list(&answer["checks"])
        .iter()
        .find(|check| check["item"].as_str().unwrap().starts_with("hidaka deals in"))
        .unwrap();
    assert_eq!(
        [&claim["verdict"], &claim["readings"][0]["reading"], &claim["readings"][0]["verdict"]],
        ["inconclusive", "bold", "agrees"]
    );
    assert!(claim["reason"].as_str().unwrap().ends_with("It agrees under bold."));
    assert!(desk.read("out/tables/readings.md").contains("picked with the published figures in view"));
}

#[test]
fn a_wrong_reading_and_a_statistic_that_a_part_lacks_are_errors() {
    for (more, cause) in [
        ("keys.draws = 99", "from 1 to 40"),
        ("keys.drows = 9", "none of its parts has a key `drows`"),
        ("parts = ['tabel']", "did you mean `table`"),
        ("options.ukiere = 'wins=false'", "did you mean `ukeire`"),
        ("measures.win = 'wni'", "did you mean `win`"),
        ("measures.win = 'forms'", "has no statistic `forms`"),
    ] {
        let desk = Desk::with("study.toml", format!("{}{READING}{more}", STUDY.replace("240", "4")));
        desk.assert_refused("run study.toml", 2, &[cause]);
    }
}

#[test]
fn reproducing_one_study_keeps_the_others_on_the_page() {
    let desk =
        Desk::with("support.toml", crate::studies::shrunk(include_str!("../../experiments/support.toml")));
    desk.run("run support.toml --out results/support");
    desk.write("results/league/results.json", "{}");
    desk.run("reproduce balanced");
    let page = desk.read("results/report.html");
    assert!(["<h2>balanced", "<h2>support", "league/report.html"].iter().all(|part| page.contains(part)));
}
