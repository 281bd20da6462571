//! The page that `review` writes. What a browser makes of it is tested in `tests/browser`.

use std::fs;

use haipai::{
    game::{GameSeed, Rules, play_game},
    logs::Transcript,
    players::Roster,
};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{answer, assert_refused, entry, games::SCRIPTED, list};

fn played(players: [&str; 4], seed: u64) -> Transcript {
    let mut seated = players.map(|name| Roster::standard().entrant(name).unwrap().player());
    let ([a, b, c, d], mut events) = (&mut seated, Vec::new());
    let seated = [a.as_mut(), b.as_mut(), c.as_mut(), d.as_mut()];
    play_game(Rules::TENHOU, GameSeed::new(seed, 0), seated.map(|own| own as _), |event| events.push(*event))
        .unwrap();
    Transcript::new(players.map(String::from), events)
}

fn usual_game() -> Transcript {
    played(["nakano-d", "ukeire", "nakano-b", "hidaka"], 1)
}

/// The arguments that review this log in a fresh folder.
fn staged(log: &str) -> (TempDir, String) {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("log"), log).unwrap();
    let line = format!("review '{0}/log' --out '{0}/page.html'", folder.path().display());
    (folder, line)
}

/// The command's answer, the page, and the data in the page.
fn review(log: &str, options: &str) -> (Value, String, Value) {
    let (folder, line) = staged(log);
    let answer = answer(&format!("{line} {options}"));
    let page = fs::read_to_string(folder.path().join("page.html")).unwrap();
    let data = page.split_once(r#"type="application/json">"#).unwrap().1.split_once("</script>").unwrap().0;
    let data = serde_json::from_str(data).unwrap();
    (answer, page, data)
}

fn frames(data: &Value) -> impl Iterator<Item = &Value> {
    list(&data["hands"]).iter().flat_map(|hand| list(&hand["frames"]))
}

#[test]
fn a_player_agrees_with_its_own_game_and_the_page_is_small() {
    let game = usual_game();
    let (answer, page, data) =
        review(&game.to_mjai(), "--seat 2 --player nakano-b --player ukeire --player tsumogiri");
    let choices = frames(&data).filter(|frame| frame["choice"].is_object()).count();
    assert!(choices > 50 && answer["choices"] == choices, "{answer}");
    assert_eq!(
        answer["players"][0],
        json!({ "player": "nakano-b", "agrees": choices, "ties": 0, "differs": 0 })
    );
    assert!(
        answer["players"][1]["ties"].as_u64() > Some(0)
            && answer["players"][2]["differs"].as_u64() > Some(30)
    );
    assert_eq!(frames(&data).last().unwrap()["ending"]["scores"], json!(game.final_scores()));
    assert!(page.len() < 2_000_000, "{} bytes", page.len());
}

#[test]
fn mistakes_come_costliest_first_and_a_near_tie_is_none() {
    let log = played(["ukeire"; 4], 3).to_mjai();
    let first_hands: String = log.split_inclusive("{\"type\":\"end_kyoku\"}\n").take(3).collect();
    let (answer, _, data) = review(&first_hands, "");
    let judgements = || frames(&data).map(|frame| &frame["choice"]["judgements"][0]);
    let costs = |verdict: &str| -> Vec<f64> {
        judgements().filter(|own| own["verdict"] == verdict).filter_map(|own| own["cost"].as_f64()).collect()
    };
    let (ties, mut differs) = (costs("ties"), costs("differs"));
    assert!(ties.iter().any(|&cost| cost > 1.0) && ties.iter().all(|&cost| cost < 50.0), "{ties:?}");
    differs.sort_by(|a, b| b.total_cmp(a));
    assert!(differs.len() > 2 && differs.iter().all(|&cost| cost >= 50.0), "{differs:?}");
    let listed: Vec<_> = list(&answer["mistakes"]).iter().map(|own| own["cost"].as_f64().unwrap()).collect();
    assert_eq!(listed.len(), differs.len());
    assert!(listed.iter().zip(&differs).all(|(one, other)| (one - other).abs() < 0.01), "{listed:?}");

    let (worst, (folder, _)) = (&answer["mistakes"][0], staged(&log));
    let place = format!("--hand {} --move {}", worst["hand"], worst["move"]);
    let line = format!("analyze --log '{}/log' {place} --seat 0 --player neural", folder.path().display());
    let ranking = &crate::answer(&line)["players"][0]["ranking"];
    let value = |key: &str| entry(ranking, "action", worst[key].as_str().unwrap())["value"].as_f64().unwrap();
    assert!((value("better") - value("played") - listed[0]).abs() < 0.01);
}

#[test]
fn the_page_has_each_discards_risk_and_the_luck_that_stats_finds() {
    let log = played(["ukeire", "closed", "pinfu", "betaori"], 3).to_mjai();
    let (answer, _, data) = review(&log, "--player ukeire");
    let options = frames(&data).filter_map(|frame| frame["choice"]["options"].as_array()).flatten();
    let risks: Vec<_> =
        options.filter(|own| own["verb"] == "discard").map(|own| own["deal_in"].as_f64().unwrap()).collect();
    assert!(risks.contains(&0.0) && risks.iter().any(|&risk| risk > 0.08));

    let folder = staged(&log).0;
    let stats = crate::answer(&format!("stats '{}/log'", folder.path().display()));
    let row = entry(&stats["players"], "label", answer["name"].as_str().unwrap());
    let luck = row["score"]["mean"].as_f64().unwrap() - row["score_adjusted"]["mean"].as_f64().unwrap();
    assert!(
        luck != 0.0 && (answer["luck"]["score"].as_f64().unwrap() - luck).abs() < 1.0,
        "{luck}, {answer}"
    );
}

#[test]
fn a_win_that_is_let_go_comes_first() {
    let log = played(["ukeire"; 4], 3).to_mjai();
    let lines: Vec<_> = log.lines().collect();
    let events: Vec<Value> = lines.iter().map(|line| serde_json::from_str(line).unwrap()).collect();
    let at = events.iter().position(|own| own["type"] == "hora" && own["actor"] == own["target"]).unwrap();
    let (seat, tile) = (&events[at]["actor"], &events[at]["pai"]);
    let discard = json!({ "type": "dahai", "actor": seat, "pai": tile, "tsumogiri": true });
    let (answer, _, _) = review(
        &format!("{}\n{discard}", lines[..at].join("\n")),
        &format!("--seat {seat} --player nakano-d"),
    );
    assert_eq!(
        (&answer["mistakes"][0]["better"], &answer["mistakes"][0]["cost"]),
        (&json!("tsumo"), &Value::Null)
    );
}

#[test]
fn the_fu_of_every_win_add_up() {
    let mut reasons = std::collections::BTreeSet::new();
    for seed in 0..4 {
        let log = played(["nakano-d", "ukeire", "random:among=all", "hidaka"], seed).to_mjai();
        let (_, _, data) = review(&log, "--player tsumogiri");
        for win in frames(&data).map(|frame| &frame["ending"]).filter(|ending| ending["kind"] == "win") {
            let (lines, size) = (list(&win["fu"]), win["size"].as_str().unwrap());
            let sum: u64 = lines.iter().map(|line| line["fu"].as_u64().unwrap()).sum();
            assert!(size == "yakuman" || size.contains(&format!(" {sum} fu")), "{win}");
            reasons.extend(lines.iter().map(|line| line["reason"].to_string()));
        }
    }
    assert!(reasons.len() >= 7, "{reasons:?}");
}

#[test]
fn the_page_is_the_same_from_either_format_and_on_any_threads() {
    let game = usual_game();
    let page =
        |log: &str, threads: u32| review(log, &format!("--player pi-draw:playouts=10 --threads {threads}")).1;
    assert!(page(&game.to_mjai(), 1) == page(&game.to_tenhou6(), 3));
}

#[test]
fn a_game_of_wild_calls_and_kans_has_a_frame_for_each_move() {
    let log = played(["random:among=all"; 4], 2).to_mjai();
    let (_, _, data) = review(&log, "--player ukeire");
    let shown = |verb: &str| frames(&data).filter(|frame| frame["verb"] == verb).count();
    let logged = |kind: &str| log.matches(&format!(r#""type":"{kind}""#)).count();
    assert!(logged("kakan") > 0 && logged("daiminkan") > 0);
    assert_eq!(shown("kan"), logged("ankan") + logged("kakan") + logged("daiminkan"));
    assert_eq!(["draw", "chi", "pon"].map(shown), ["tsumo", "chi", "pon"].map(logged));
}

#[test]
fn analyze_gives_the_values_of_the_page() {
    let (_, _, data) = review(&fs::read_to_string(SCRIPTED).unwrap(), "--player pi-draw --seed 5");
    let choice = &frames(&data).find(|frame| frame["choice"].is_object()).unwrap()["choice"];
    let line =
        format!("analyze --log {SCRIPTED} --hand 1 --move {} --player pi-draw --seed 5", choice["move"]);
    let ranking = &answer(&line)["players"][0]["ranking"];
    for (option, value) in list(&choice["options"]).iter().zip(list(&choice["judgements"][0]["values"])) {
        let analyzed = &entry(ranking, "action", option["tiles"][0].as_str().unwrap())["value"];
        assert_eq!(analyzed.as_f64().unwrap() as f32, value.as_f64().unwrap() as f32);
    }
}

#[test]
fn names_stay_text_and_neural_is_the_default() {
    let (answer, page, data) = review(&fs::read_to_string(SCRIPTED).unwrap(), "");
    assert_eq!((&data["names"][0], &answer["players"][0]["player"]), (&json!("<script>"), &json!("neural")));
    assert_eq!((page.matches("<script").count(), page.matches("<img").count()), (2, 0));
}

#[test]
fn a_log_that_stops_in_a_hand_is_shown_as_far_as_it_goes() {
    let log = fs::read_to_string(SCRIPTED).unwrap();
    let (before_the_chi, _) =
        log.rsplit_once(log.lines().find(|line| line.contains(r#""chi""#)).unwrap()).unwrap();
    let (_, _, data) = review(before_the_chi, "--player ukeire");
    assert_eq!(frames(&data).last().unwrap()["tile"], "0m");
}

#[test]
fn bad_input_is_refused_and_writes_nothing() {
    let good = fs::read_to_string(SCRIPTED).unwrap();
    for (log, options, code, cause) in [
        (&*good, "--seat 4", 2, "0..=3"),
        (&good, "--player strategst", 2, "did you mean `strategist`"),
        (&good, "--game 0", 2, "there is no game 0"),
        ("hello", "", 1, "no game log"),
        (&good.replace("8700", "9000"), "", 1, "does not replay clean"),
    ] {
        let (folder, line) = staged(log);
        assert_refused(&format!("{line} {options}"), code, cause);
        assert!(!folder.path().join("page.html").exists());
    }
    let (_folder, line) = staged(&good);
    assert_refused(&line.replace("page.html", "log"), 2, "the log itself");
}
