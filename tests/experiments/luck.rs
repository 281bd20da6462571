//! Placement and score with luck removed, in matches and in logs.

use super::{Desk, assert_close, list, number};

const PLAYERS: &str = "nakano-d betaori ukeire random:among=all --rules tenhou-east";

#[test]
fn removing_luck_keeps_each_mean_and_cuts_the_variance() {
    let desk = Desk::new();
    desk.run(&format!("match {PLAYERS} --games 240 --adjusted-games 240 --rows rows.csv"));
    let mut reader = csv::Reader::from_path(desk.path("rows.csv")).unwrap();
    let rows: Vec<std::collections::HashMap<String, String>> =
        reader.deserialize().map(Result::unwrap).collect();
    for (player, key) in
        PLAYERS.split(' ').take(4).flat_map(|player| [(player, "placement"), (player, "score")])
    {
        let column = |key: &str| -> Vec<f64> {
            rows.iter().filter(|row| row["player"] == player).map(|row| row[key].parse().unwrap()).collect()
        };
        let (raw, adjusted) = (column(key), column(&format!("{key}_adjusted")));
        // The games of a set share their walls, so its mean luck is one observation.
        let luck: Vec<_> = raw.iter().zip(&adjusted).map(|(raw, adjusted)| raw - adjusted).collect();
        let (mean, variance) = moments(&luck.chunks(4).map(|set| moments(set).0).collect::<Vec<_>>());
        assert!(mean.abs() < 3.5 * (variance / 60.0).sqrt(), "{player} has a mean luck of {mean} in {key}");
        assert!(player != "nakano-d" || moments(&adjusted).1 < 0.6 * moments(&raw).1, "{key}");
    }
}

fn moments(values: &[f64]) -> (f64, f64) {
    let mean = values.iter().sum::<f64>() / values.len() as f64;
    (mean, values.iter().map(|own| (own - mean).powi(2)).sum::<f64>() / (values.len() - 1) as f64)
}

#[test]
fn luck_is_the_same_on_any_threads_shards_and_cpu() {
    let file = "kind = 'match'\ngames = 16\nadjusted_games = 12\nrules = 'tenhou-east'\n\
                players = ['ukeire', 'nakano-d', 'betaori', 'pinfu']";
    let desk = Desk::with("luck.toml", file);
    desk.run("run luck.toml --out whole --threads 1");
    desk.run("run luck.toml --out shards --shard 0/2 --threads 3");
    let mut portable = desk.command("run luck.toml --out shards --shard 1/2");
    assert!(portable.env("HAIPAI_PORTABLE", "1").output().unwrap().status.success());
    desk.run("merge shards --out joined");
    assert!(desk.read("whole/results.json").contains("score_adjusted"));
    assert_eq!(desk.read("joined/results.json"), desk.read("whole/results.json"));
}

#[test]
fn stats_finds_a_matchs_numbers_in_its_logs() {
    let desk = Desk::new();
    let played = desk.json(&format!("match {PLAYERS} --games 12 --logs logs"));
    assert!(played["players"][0].get("placement_adjusted").is_none());
    let read = desk.json("stats logs");
    assert_eq!(read["games"], 12);
    for row in list(&played["players"]) {
        let found = list(&read["players"]).iter().find(|own| own["label"] == row["label"]).unwrap();
        for key in ["placement", "score", "win", "deal_in", "call", "riichi", "tenpai"] {
            assert_close(number(&found[key]), number(&row[key]));
        }
        assert_ne!(number(&found["placement_adjusted"]), number(&row["placement"]));
    }
    desk.assert_refused("stats logs --player nobody", 2, &["no game has a player named `nobody`"]);
}
