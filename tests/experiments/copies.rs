//! Copies of one player, display names, and samples that do not vary.

use serde_json::{Value, json};

use crate::{Desk, assert_close, list, number};

fn column(rows: &Value, key: &str) -> Value {
    list(rows).iter().map(|row| row[key].clone()).collect()
}

#[test]
fn copies_are_numbered_and_pooled() {
    let answer = Desk::new().json("match Careful=betaori ukeire ukeire ukeire --games 48");
    assert_eq!(
        column(&answer["players"], "label"),
        json!(["Careful", "ukeire #1", "ukeire #2", "ukeire #3"])
    );
    assert_eq!(column(&answer["players"], "player"), json!(["betaori", "ukeire", "ukeire", "ukeire"]));
    let first = &answer["differences"][0];
    assert_eq!(
        [&first["label"], &first["against_label"], &first["against"]],
        ["ukeire #1", "Careful", "betaori"]
    );
    let ([pooled], one) = (list(&answer["pooled"]), &answer["players"][0]) else {
        panic!("{}", answer["pooled"])
    };
    assert!(pooled.as_object().unwrap().keys().eq(one.as_object().unwrap().keys()));
    assert_eq!(pooled["games"], 3 * 48);
    // The four placements sum to 10, so the three mirror the one with a third of its error.
    for (end, other) in [("mean", "mean"), ("low", "high")] {
        assert_close(number(&pooled["placement"][end]), (10.0 - number(&one["placement"][other])) / 3.0);
    }
}

#[test]
fn a_display_name_changes_no_game_and_hides_no_command() {
    let desk =
        Desk::with("bot.toml", "kind = 'match'\ngames = 4\nplayers = ['x=exec:true', 'mc', 'mc', 'mc']");
    let points =
        |player: &str| desk.json(&format!("solitaire {player} --games 20"))["players"][0]["points"].clone();
    assert_eq!(points("'My player=pi-draw:playouts=9'"), points("pi-draw:playouts=9"));
    desk.assert_refused("run bot.toml", 2, &["--allow-exec"]);
    desk.assert_refused("solitaire =ukeire", 2, &["no display name"]);
}

#[test]
fn four_players_that_play_alike_are_said_to_repeat_one_game() {
    let desk = Desk::new();
    let (answer, notes) = desk.run("match ukeire ukeire ukeire ukeire --games 16 --json");
    let answer: Value = serde_json::from_str(&answer).unwrap();
    assert!(
        notes.contains("only 4 of the 16 games are distinct") && answer["distinct_games"] == 4,
        "{notes}"
    );
    assert_eq!(answer["players"][0]["placement"], json!({ "mean": 2.5, "low": null, "high": null }));
    assert!(answer["differences"][0]["p_value"].is_null());
    let random = "random:among=all";
    assert!(
        desk.json(&format!("match {random} {random} {random} {random} --games 16"))["distinct_games"]
            .is_null()
    );
}
