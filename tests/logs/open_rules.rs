//! Logs that do not give their rules or their length, and dialects of MJAI.

use haipai::{
    game::{Event, Length, Rules, Scene},
    logs::{GameLog, parse_log},
};
use serde_json::{Value, json};

use crate::{
    games::{acted, bare_mjai, played, short, with_rule},
    majsoul::{double_yakuman, in_room},
    mjlog, replay,
};

fn read(text: &str) -> GameLog {
    parse_log(text.as_bytes()).unwrap().remove(0)
}

#[test]
fn the_length_is_inferred_from_where_the_game_ends() {
    for (rules, word) in [(Rules::TENHOU_EAST, "East-only"), (Rules::TENHOU, "East-South")] {
        let game = played(rules, 0);
        let log = read(&bare_mjai(&game, |_| {}));
        assert!(log.assumed()[1].contains(word), "{:?}", log.assumed());
        assert_eq!(log.replay().clean().unwrap().to_mjai(), game.to_mjai());
    }
    assert_eq!(read(&short().to_mjai()).assumed(), [""; 0]);
}

#[test]
fn rules_are_inferred_from_what_happens() {
    let log = read(&bare_mjai(&double_yakuman(), |_| {}));
    assert!(log.assumed()[0].contains("double_yakuman = true"), "{:?}", log.assumed());
    assert_eq!(log.replay().mismatches, []);
    for options in
        ["preset = 'mleague'", "preset = 'majsoul'\nred_fives = 4", "red_fives = false\nstart_points = 30000"]
    {
        for seed in 0..6 {
            let game = played(Rules::from_toml(options).unwrap(), seed);
            assert_eq!(
                replay(bare_mjai(&game, |_| {})).clean().unwrap().final_scores(),
                game.final_scores(),
                "{options}"
            );
        }
    }
}

#[test]
fn a_mismatch_names_the_rule_under_which_it_would_vanish() {
    let log = read(&in_room(&double_yakuman(), "般南喰赤"));
    let found = log.replay().mismatches;
    assert!(found[0].to_string().contains("`double_yakuman = true`"), "{found:?}");
    assert_eq!(log.under(Rules::MAJSOUL).replay().mismatches, []);
    assert_eq!(replay(short().to_mjai().replace("-2000", "-2100")).mismatches[0].rule, None);
}

#[test]
fn a_tournaments_rule_is_a_list() {
    // Its type says that there are no red fives, and the tiles say otherwise.
    let log = read(&with_rule(&short(), json!(["202401010000", "202402010000", "000b", "0"])));
    assert_eq!((log.rules().length, log.replay().mismatches), (Length::EastSouth, vec![]));
}

#[test]
fn in_tenhous_oldest_logs_an_east_game_goes_on_past_south_4() {
    let rules =
        Rules::from_toml("preset = 'tenhou-east'\ntenpai_yame = false\nlong_extension = true").unwrap();
    let reaches_west =
        |event: &Event| matches!(event, Event::StartHand { position, .. } if position.deal > 7);
    let game = (1..)
        .step_by(2)
        .map(|seed| played(rules, seed))
        .find(|game| game.events().iter().any(reaches_west))
        .unwrap();
    let text = mjlog::write(&game);
    assert_eq!(
        replay(text.replace("<INIT ", "<INIT shuffle=\"1\" ")).clean().unwrap().events(),
        game.events()
    );
    let modern = text.replace(" lobby=\"0\"", "").replace("<GO ", "<GO lobby=\"0\" ");
    assert!(replay(modern).mismatches[0].message.contains("the log goes on"));
}

/// akochan names the ura indicators in the singular, and gives no payments, no yaku and fu before rounding.
fn as_akochan(event: &mut Value) {
    let fields = event.as_object_mut().unwrap();
    if let Some(ura) = fields.remove("ura_markers") {
        fields.insert("uradora_marker".into(), ura);
        fields["fu"] = fields["fu"].as_u64().map(|fu| if fu > 30 { fu - 8 } else { fu }).into();
    }
    fields.retain(|key, _| !["deltas", "yakus", "hora_points"].contains(&key.as_str()));
}

#[test]
fn akochans_dialect_counts_its_ura_dora() {
    let scene =
        Scene::new(Rules::TENHOU).hand(0, "111789m45p12399s").draws("1z3p").indicators("1z").ura("8s");
    let game = acted(scene, &["0 riichi:1z"]);
    let text = bare_mjai(&game, as_akochan);
    assert!(text.contains(r#""fu":32,"fan":5"#), "{text}");
    assert_eq!(replay(&text).clean().unwrap().events(), game.events());
}

#[test]
fn any_seat_may_deal_first() {
    let game = played(Rules::TENHOU_EAST, 0);
    let log = read(&bare_mjai(&game, |event| {
        as_akochan(event);
        for (key, value) in event.as_object_mut().unwrap() {
            match key.as_str() {
                "actor" | "target" | "oya" => *value = ((value.as_u64().unwrap() + 1) % 4).into(),
                "names" | "scores" | "tehais" | "tenpais" => value.as_array_mut().unwrap().rotate_right(1),
                _ => {}
            }
        }
    }));
    assert!(log.assumed()[0].contains("first dealer"));
    assert_eq!(log.replay().clean().unwrap().to_mjai(), game.to_mjai());
}

#[test]
fn a_dealer_may_be_dealt_fourteen_tiles_and_a_kan_added_without_its_pon() {
    let game = played(Rules::TENHOU, 1);
    let mut events: Vec<Value> = bare_mjai(&game, |_| {}).lines().map(|line| line.parse().unwrap()).collect();
    let first = events.remove(2);
    events[1]["tehais"][0].as_array_mut().unwrap().push(first["pai"].clone());
    let added = events.iter_mut().filter(|event| event["type"] == "kakan");
    assert!(added.map(|kan| kan["consumed"].take()).count() > 0);
    assert_eq!(replay(Value::from(events).to_string()).clean().unwrap().events(), game.events());
}
