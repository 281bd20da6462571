//! One row for each game and seat.

use super::{Desk, assert_close, list, number};

const STUDY: &str = r#"kind = "study"
[[part]]
name = "table"
kind = "match"
players = ["+1, x=ukeire", "betaori", "random", "random"]
rules = "tenhou-east"
games = 48
[[part]]
name = "alone"
kind = "solitaire"
players = ["ukeire", "random"]
games = 30
"#;

#[test]
fn rows_add_up_to_the_results() {
    let desk = Desk::new();
    let results =
        desk.json("match nakano-d ukeire ukeire random --games 40 --rules tenhou-east --rows rows.csv");
    let text = desk.read("rows.csv");
    let rows: Vec<Vec<_>> = text.lines().map(|row| row.split(',').collect()).collect();
    assert_eq!(rows[0].join(" "), "game seat player label placement score hands wins deal_ins calls riichi");
    for (at, row) in rows[1..].iter().enumerate() {
        assert_eq!(row[..2], [(at / 4).to_string(), (at % 4).to_string()]);
    }
    for player in list(&results["players"]) {
        let own = || rows.iter().filter(|row| row[3] == player["label"]);
        let sum = |column: usize| own().map(|row| row[column].parse::<f64>().unwrap()).sum::<f64>();
        for (key, column) in [("placement", 4), ("score", 5)] {
            assert_close(number(&player[key]), sum(column) / 40.0);
        }
        for (key, column) in [("win", 7), ("deal_in", 8), ("call", 9), ("riichi", 10)] {
            assert_close(number(&player[key]), sum(column) / sum(6));
        }
    }
}

#[test]
fn rows_are_the_same_on_any_threads_after_a_kill_and_across_shards() {
    let desk = Desk::with("study.toml", STUDY);
    desk.run("run study.toml --out whole --threads 1 --rows whole.csv");
    let whole = desk.read("whole.csv");
    assert_eq!(whole.lines().count(), 1 + 4 * 48 + 2 * 30);
    assert!(
        whole.contains(",ukeire,\"'+1, x\",") && whole.contains("\nalone,29,0,random,random,,,,0,,,,0,18,")
    );

    // A kill leaves the checkpoint cut off, and a run without rows may come in between.
    let checkpoint = desk.read("whole/checkpoint.jsonl");
    desk.write("whole/checkpoint.jsonl", &checkpoint[..checkpoint.len() - 50]);
    desk.run("run study.toml --out whole");
    desk.run("run study.toml --out whole --threads 3 --rows resumed.csv");
    assert_eq!(desk.read("resumed.csv"), whole);

    desk.run("run study.toml --out shards --shard 0/2 --rows joined.csv");
    desk.run("run study.toml --out shards --shard 1/2");
    desk.assert_refused("merge shards --out joined --rows joined.csv", 2, &["without their rows"]);
    desk.run("run study.toml --out shards --shard 1/2 --rows joined.csv");
    desk.run("merge shards --out joined --rows joined.csv");
    assert_eq!(
        (desk.read("joined.csv"), desk.read("joined/results.json")),
        (whole, desk.read("whole/results.json"))
    );
}

#[test]
fn rows_never_replace_the_experiment_file() {
    let desk = Desk::with("study.toml", STUDY);
    desk.assert_refused("run study.toml --rows ./study.toml", 2, &["is an input"]);
    assert_eq!(desk.read("study.toml"), STUDY);
}
