//! Each study, at a size that only shows that its checks and figures are all there.

use serde_json::Value;

use crate::{Desk, list, number};

pub fn shrunk(file: &str) -> String {
    let shrunk = |line: &str| match line.split(" = ").next() {
        Some("games") => "games = 8\n".to_owned(),
        Some("keys") => String::new(),
        Some("sweep.samples") => "sweep.samples = [10, 30]\n".to_owned(),
        _ => format!("{}\n", line.replace("tenhou\"", "tenhou-east\"")),
    };
    file.lines().map(shrunk).collect()
}

fn check<'a>(results: &'a Value, item: &str) -> &'a Value {
    let found =
        list(&results["checks"]).iter().find(|check| check["item"].as_str().unwrap().starts_with(item));
    found.unwrap_or_else(|| panic!("no check `{item}`"))
}

#[track_caller]
fn run(file: &str, checks: usize, figures: &[&str]) -> Value {
    let desk = Desk::with("study.toml", shrunk(file));
    let results = desk.json("run study.toml --out out");
    assert_eq!(list(&results["checks"]).len(), checks);
    for check in list(&results["checks"]) {
        assert_eq!(check["verdict"] == "agrees", check["reason"] == "", "{check}");
        // Eight games decide nothing. These two tables are calculated.
        let is_exact =
            ["Table 3", "Section 4.1"].iter().any(|table| check["item"].as_str().unwrap().starts_with(table));
        let mut verdicts = list(&check["readings"]).iter().chain([check]).map(|own| &own["verdict"]);
        assert!(
            is_exact || verdicts.all(|verdict| verdict == "inconclusive" || verdict == "not comparable"),
            "{check}"
        );
    }
    for figure in figures {
        assert!(
            desk.path(&format!("out/{figure}.png")).exists()
                && desk.path(&format!("out/{figure}.svg")).exists(),
            "{figure}"
        );
    }
    assert_eq!(desk.read("out/report.html").matches("<svg").count(), figures.len());
    results
}

#[test]
fn playouts() {
    let figures = [6, 7, 11, 12, 13, 14, 15, 16].map(|number| format!("figure{number}"));
    let results = run(
        include_str!("../../experiments/playouts.toml"),
        3 + 5 + 17 * 5,
        &figures.each_ref().map(String::as_str),
    );
    assert_eq!(check(&results, "Table 6, K=17: playouts that score")["published"], 0.9756);
}

#[test]
fn che_calls() {
    let figures = [
        "placement-by-samples",
        "placement-by-extra",
        "calls-by-extra",
        "placement-by-threshold",
        "calls-by-threshold",
    ];
    let results = run(include_str!("../../experiments/che-calls.toml"), 16 + 25 + 10 + 2, &figures);
    let without_logs = check(&results, "Table 6, perceptron 2: won");
    assert!(
        without_logs["verdict"] == "not comparable"
            && without_logs["reason"].as_str().unwrap().contains("--logs")
    );
}

#[test]
fn che_calls_learns_from_logs_and_tests_on_others() {
    let desk = Desk::with(
        "study.toml",
        "kind = 'study'\nchecks = 'che-calls'\nlogs = ['logs']\n[[part]]\nname = 'together'\nkind = 'match'\ngames = 8\nplayers = ['ukeire', 'ukeire', 'perceptron', 'perceptron']",
    );
    desk.run("match ukeire ukeire:variant=dora nakano-a closed --games 40 --logs logs");
    let results = desk.json("run study.toml");
    let top = |set: &str| number(&check(&results, &format!("Agreement, top 1: {set}"))["ours"]);
    assert!(0.3 < top("test") && top("test") < top("training"));
    assert_ne!(check(&results, "Table 6, perceptron 1: won")["verdict"], "not comparable");
}

#[test]
fn fast_win_and_balanced() {
    run(
        include_str!("../../experiments/fast-win.toml"),
        24 + 4 + 7,
        &["variants-placement", "baselines-placement"],
    );
    let results = run(include_str!("../../experiments/balanced.toml"), 16 + 8 + 3 + 8, &["table-placement"]);
    let hidaka = &results["parts"][0]["players"][0];
    let predicted = 2.63 - 2.40 * number(&hidaka["win"]) + 2.69 * number(&hidaka["deal_in"]);
    crate::assert_close(number(&check(&results, "Table 2, hidaka: predictor 1")["ours"]), predicted);
}

#[test]
fn support_finds_the_papers_slips() {
    let results = run(include_str!("../../experiments/support.toml"), 11 + 3 + 13 + 15 + 3, &["figure1"]);
    for (item, value) in [("one kind", 14.5), ("two kinds", 8.87), ("overall", 12.17)] {
        let expected = check(&results, &format!("Section 4.1, {item}"));
        assert!(
            (number(&expected["ours"]) - value).abs() < 0.005 && expected["verdict"] == "differs",
            "{expected}"
        );
    }
    assert_eq!(check(&results, "Table 3, 4, 5, 6: two kinds")["verdict"], "agrees");
}

#[test]
fn league() {
    let figures =
        ["table-placement", "table-placement-by-time", "solitaire-points", "solitaire-points-by-time"];
    run(include_str!("../../experiments/league.toml"), 1, &figures);
}
