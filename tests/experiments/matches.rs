//! Seating, statistics and the sequential test of a match, and the league.

use haipai::{
    experiment::Experiment,
    game::{Action, Decision, Player},
    hand::shanten,
    players::{Method, Roster},
    tiles::Rng,
};

use std::{
    collections::{BTreeMap, BTreeSet},
    fs,
};

use serde_json::Value;

use crate::{Desk, assert_close, list, number};

/// The MJAI events of each game in a folder, in the order played.
fn logs(desk: &Desk, folder: &str) -> Vec<Vec<Value>> {
    let paths: BTreeSet<_> =
        fs::read_dir(desk.path(folder)).unwrap().map(|entry| entry.unwrap().path()).collect();
    let events = |path| {
        fs::read_to_string(path).unwrap().lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    };
    paths.iter().map(events).collect()
}

#[test]
fn six_sets_seat_the_players_in_every_way_and_each_set_shares_its_walls() {
    let desk = Desk::new();
    let (_, notes) =
        desk.run("match ukeire nakano-b betaori tsumogiri --games 22 --rules tenhou-east --logs logs");
    assert!(notes.contains("22 games are rounded up to 24"), "{notes}");
    let games = logs(&desk, "logs");
    assert_eq!(games.iter().map(|game| game[0]["names"].to_string()).collect::<BTreeSet<_>>().len(), 24);
    let deals = |games: &[Vec<Value>]| {
        games.iter().map(|game| game[1]["tehais"].to_string()).collect::<BTreeSet<_>>().len()
    };
    assert!(games.chunks(4).all(|set| deals(set) == 1) && deals(&games) == 6);
    assert_eq!(desk.json("replay logs")["games"], 24);
}

#[test]
fn the_statistics_are_those_of_the_logs() {
    let desk = Desk::new();
    let answer = desk
        .json("match nakano-b ukeire betaori random:among=all --games 40 --rules tenhou-east --logs logs");
    let mut counts = BTreeMap::<_, f64>::new();
    for game in logs(&desk, "logs") {
        let seat = list(&game[0]["names"]).iter().position(|name| name == "nakano-b").unwrap();
        for hand in game.split(|event| event["type"] == "start_kyoku").skip(1) {
            let any = |kinds: &[&str], actor: Option<bool>, target: Option<bool>| {
                let fits =
                    |event: &Value, key, own: Option<bool>| own.is_none_or(|own| (event[key] == seat) == own);
                let is_it = |e: &Value| {
                    kinds.iter().any(|kind| e["type"] == *kind)
                        && fits(e, "actor", actor)
                        && fits(e, "target", target)
                };
                f64::from(hand.iter().any(is_it))
            };
            for (key, count) in [
                ("hands", 1.0),
                ("win", any(&["hora"], Some(true), None)),
                ("ron", any(&["hora"], Some(true), Some(false))),
                ("deal_in", any(&["hora"], Some(false), Some(true))),
                ("call", any(&["chi", "pon", "daiminkan"], Some(true), None)),
                ("riichi", any(&["reach"], Some(true), None)),
            ] {
                *counts.entry(key).or_default() += count;
            }
        }
        let scores: Vec<_> = list(&game.last().unwrap()["scores"]).iter().map(number).collect();
        let above = (0..4).filter(|&other| (scores[other], seat) > (scores[seat], other)).count();
        *counts.entry("placement").or_default() += 1.0 + above as f64;
    }
    assert_eq!(number(&answer["hands"]), counts["hands"]);
    let row = &answer["players"][0];
    for key in ["win", "ron", "deal_in", "call", "riichi"] {
        assert!(counts[key] > 0.0);
        assert_close(number(&row[key]), counts[key] / counts["hands"]);
    }
    assert_close(number(&row["placement"]), counts["placement"] / 40.0);
    let dan = (5.0 * number(&row["first"]) + 2.0 * number(&row["second"])) / number(&row["fourth"]) - 2.0;
    assert_close(number(&row["stable_dan"]), dan);
    assert_close(list(&answer["players"]).iter().map(|row| number(&row["result"])).sum(), 0.0);
}

#[test]
fn equal_players_without_randomness_tie_exactly() {
    let answer = Desk::new().json("match ukeire ukeire ukeire ukeire --games 24");
    assert_eq!(
        answer["players"][2]["placement"],
        serde_json::json!({ "mean": 2.5, "low": null, "high": null })
    );
    assert_eq!(answer["differences"][0]["placement"]["mean"], 0.0);
    assert_ne!(answer["differences"][0]["p_corrected"], 0.0);
}

#[test]
fn the_sequential_test_stops_early_either_way_and_at_the_same_game_on_any_threads() {
    let desk = Desk::new();
    for (players, conclusion) in
        [("ukeire random random random", "better"), ("random ukeire ukeire ukeire", "not-better")]
    {
        let line = format!("match {players} --rules tenhou-east --sprt");
        let answer = desk.json(&format!("{line} --threads 1"));
        assert_eq!(answer["sprt"]["conclusion"], conclusion);
        assert!(number(&answer["games"]) < 500.0);
        assert_eq!(desk.json(&format!("{line} --threads 3")), answer);
    }
    assert_eq!(
        desk.json("match random random random random --sprt --games 8")["sprt"]["conclusion"],
        "undecided"
    );
}

#[test]
fn a_league_of_any_size_gives_everyone_equal_games() {
    let all = ["ukeire", "tsumogiri", "random", "betaori", "nakano-b", "pinfu"];
    for size in 2..=6 {
        let file =
            format!("kind = 'league'\ngames = 60\nrules = 'tenhou-east'\nplayers = {:?}", &all[..size]);
        let desk = Desk::with("league.toml", file);
        let answer = desk.json("run league.toml --out out --logs logs");
        let rows = list(&answer["players"]);
        assert!(rows.iter().all(|row| row["games"] == 240 / size), "{size}");
        assert_close(rows.iter().map(|row| number(&row["placement"])).sum(), 2.5 * size as f64);
        assert!(
            number(&rows[0]["rank"]) < number(&rows[1]["rank"])
                && number(&answer["differences"][0]["above"]) < 0.4
        );
        assert_eq!(desk.json("replay logs")["games"], 60);
    }
}

/// Keeps shanten lowest, and breaks ties by a random stream of its own.
#[derive(Clone)]
struct Salted(u64);

impl Player for Salted {
    fn act(&mut self, decision: &mut Decision) -> Action {
        decision.obvious().unwrap_or_else(|| {
            let (hand, mut rng) =
                (decision.view.hand().counts(), Rng::new(&[decision.rng.next_u64(), self.0]));
            let tile = decision.best_discard(|tile| rng.fraction() - f64::from(shanten(hand - tile.kind())));
            decision.riichi_or_discard(tile)
        })
    }
}

#[test]
fn the_sequential_test_seldom_calls_an_equal_player_better() {
    let salted =
        Method::new("salted", "", |options| Ok(Salted(options.count("salt")?))).option("salt", "1", "");
    let roster = Roster::standard().with(salted);
    let file = "kind = 'match'\nrules = 'tenhou-east'\ngames = 100000\nsprt.gain = 0.15\n\
                players = ['salted:salt=2', 'salted', 'salted', 'salted']";
    let is_called_better = |&seed: &u64| {
        let results = Experiment::from_toml(file).unwrap().seed(seed).run(&roster).unwrap();
        let answer: serde_json::Value = serde_json::from_str(&results.to_json().unwrap()).unwrap();
        answer["sprt"]["conclusion"] == "better"
    };
    // At 5%, 120 tests give 6 on average, and over 11 one time in 60.
    assert!((1..=11).contains(&(0..120).filter(is_called_better).count()));
}

#[test]
fn logs_can_be_gzipped_under_the_ending_that_mortal_reads() {
    let desk = Desk::new();
    desk.run("match ukeire closed pinfu betaori --games 4 --logs logs --gzip-logs");
    for path in fs::read_dir(desk.path("logs")).unwrap().map(|entry| entry.unwrap().path()) {
        assert!(
            path.to_string_lossy().ends_with(".json.gz")
                && fs::read(path).unwrap().starts_with(&[0x1f, 0x8b])
        );
    }
    assert_eq!(desk.json("replay logs")["games"], 4);
}
