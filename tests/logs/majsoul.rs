//! Games from Mahjong Soul, as its converters write them in tenhou6.

use haipai::{
    game::{DrawReason, Event, Length, Rules, Scene},
    logs::{Transcript, parse_log},
};
use serde_json::{Value, json};

use crate::{
    assert_refused,
    games::{acted, played, short, short_scene, with_rule},
    replay,
};

pub fn in_room(game: &Transcript, room: &str) -> String {
    let [characters, circles, bamboo] = match game.events()[0] {
        Event::StartGame(rules) => rules.reds().by_suit(),
        _ => unreachable!(),
    };
    with_rule(game, json!({ "disp": room, "aka53": bamboo, "aka52": circles, "aka51": characters }))
}

fn scene() -> Scene {
    Scene::new(Rules::MAJSOUL)
}

pub fn double_yakuman() -> Transcript {
    acted(scene().hand(1, "333777m666p7779s").draws("9s"), &[])
}

/// Seat 2 wins with a triplet of its own wind, West.
pub fn seat_wind() -> Transcript {
    acted(scene().hand(2, "234678m45p88s333z").draws("3p").indicators("5z"), &[])
}

#[test]
fn a_rooms_name_gives_the_rules() {
    let rules_of = |room| *parse_log(in_room(&short(), room).as_bytes()).unwrap()[0].rules();
    for room in [
        "金の間南喰赤",
        "玉の間四人南",
        "Gold Room South",
        "王座之间四人南",
        "銀之間 南",
        "友人戦南喰赤",
        "Tounament South",
    ] {
        assert_eq!(rules_of(room), Rules::MAJSOUL, "{room}");
    }
    for room in ["銅の間東喰赤", "Throne Room East", "铜之间四人东", "Friendly East"] {
        assert_eq!(rules_of(room), Rules::MAJSOUL_EAST, "{room}");
    }
    assert_eq!(rules_of("4-Player South"), Rules::TENHOU);
    assert_eq!((rules_of("般東赤").open_tanyao, rules_of("般東赤").length), (false, Length::East));
    for room in ["三玉の間南喰赤", "3-Player Gold Room South"] {
        assert_refused(in_room(&short(), room), "three-player");
    }
}

#[test]
fn what_only_mahjong_soul_allows_replays_clean() {
    let waiting = ["234678m45p23488s", "234678m45p23477s", "234678m45p23466s"];
    let triple_ron = acted(
        (1..4).zip(waiting).fold(scene(), |scene, (seat, tiles)| scene.hand(seat, tiles)).draws("3p"),
        &[],
    );
    let robbed = acted(scene().hand(0, "999s").hand(1, "19m19p1s12345677z").draws("9s"), &["0 ankan:9999s"]);
    let four_reds = Rules::from_toml("preset = 'majsoul'\nred_fives = 4").unwrap();
    let red_pair = acted(Scene::new(four_reds).hand(1, "234678m00p23467s").draws("8s"), &[]);
    let open = acted(scene().hand(1, "234678m45p2288s1z").draws("8s3p"), &["1 pon:888s", "1 1z"]);
    for (game, wins) in [(double_yakuman(), 1), (triple_ron, 3), (robbed, 1), (red_pair, 1), (open, 1)] {
        let again = replay(in_room(&game, "玉の間四人南"));
        assert_eq!((again.wins, again.clean().unwrap().events()), (wins, game.events()));
    }
}

#[test]
fn yaku_and_values_are_checked_in_each_language() {
    let text = in_room(&acted(short_scene(Rules::MAJSOUL), &[]), "Gold Room South");
    for [value, pinfu, tanyao, wrong] in [
        ["30Fu2Han2000点", "Pinfu(1飜)", "All Simples(1飜)", "Pure Double Sequence(1飜)"],
        ["30符2飜2000点", "Pinfu(1Han)", "Tanyao(1Han)", "Iipeikō(1Han)"],
        ["30符2番2000点", "平和（1番）", "断幺九（1番）", "一杯口（1番）"],
        ["30符2飜2000點", "平和(1飜)", "斷么九(1飜)", "役牌：發(1飜)"],
    ] {
        let told =
            text.replace("30符2飜2000点", value).replace("平和(1飜)", pinfu).replace("断幺九(1飜)", tanyao);
        assert_eq!(replay(&told).mismatches, [], "{value}");
        assert!(replay(told.replace(tanyao, wrong)).mismatches[0].message.starts_with("yaku"), "{wrong}");
        assert!(
            replay(told.replace(value, &value.replace("30", "40"))).mismatches[0].message.starts_with("fu")
        );
        assert!(
            replay(told.replace(value, &value.replace("2000", "2600"))).mismatches[0]
                .message
                .starts_with("points")
        );
    }
    for name in ["役牌:自風牌", "Seat Wind", "役牌：自风牌", "Seat Wind (West)"] {
        assert_eq!(
            replay(in_room(&seat_wind(), "金の間南").replace("自風 西", name)).mismatches,
            [],
            "{name}"
        );
    }
}

#[test]
fn every_word_for_a_draw_is_read() {
    let kans = scene().hand(0, "111122223333m").hand(1, "4444z").replacements("7777z");
    let kans = acted(kans, &["0 ankan:1111m", "0 ankan:2222m", "0 ankan:3333m", "1 ankan:4444z"]);
    let terminals = acted(scene().hand(0, "19m19p19s123z"), &["0 nine-terminals"]);
    let hands = ["234678m45p23488s", "234678m45p22678s", "345m45p33666777s", "111999m111999p7z"];
    let riichi = (0..4).fold(scene(), |scene, seat| scene.hand(seat, hands[seat])).draws("1234z");
    let riichi = acted(riichi, &["0 riichi:1z", "1 riichi:2z", "2 riichi:3z", "3 riichi:4z"]);
    for (game, reason, words) in [
        (
            acted(scene().hand(0, "123456789m1122z").hand(1, "1122z"), &[]),
            DrawReason::Exhausted,
            "流局|Ryuukyoku|Exhaustive Draw|荒牌流局",
        ),
        (kans, DrawReason::FourKans, "四開槓|Suukaikan|Four Kan Abortion|四杠散了"),
        (terminals, DrawReason::NineTerminals, "Kyuushu Kyuuhai|Nine Terminal Abortion|九种九牌"),
        (
            acted(scene().draws("3333z"), &[]),
            DrawReason::FourWinds,
            "Suufon Renda|Four Wind Abortion|四风连打",
        ),
        (riichi, DrawReason::FourRiichi, "Suucha Riichi|Four Riichi Abortion|四家立直"),
    ] {
        assert!(
            game.events()
                .iter()
                .any(|event| matches!(event, Event::Drawn { reason: own, .. } if *own == reason)),
            "{reason:?}"
        );
        for word in words.split('|') {
            let mut object: Value = in_room(&game, "Gold Room South").parse().unwrap();
            object["log"][0][16][0] = word.into();
            assert_eq!(replay(object.to_string()).clean().unwrap().events(), game.events(), "{word}");
        }
    }
}

#[test]
fn a_wrong_label_or_a_converters_slip_leaves_the_play_sound() {
    let text = in_room(&seat_wind(), "金の間南喰");
    for (old, new) in [("自風 西", "自風 南"), ("0,1300,", "0,2300,")] {
        let (_, labels) = replay(text.replace(old, new)).sound().unwrap();
        assert_eq!(labels.len(), 1, "{new}");
    }
    for (old, new) in [("自風 西(1飜)", "自風 西(2飜)"), ("0,1300,", "0,1400,")] {
        assert!(replay(text.replace(old, new)).sound().is_err(), "{new}");
    }
}

#[test]
fn final_results_survive_and_a_friendly_rooms_uma_is_inferred() {
    let results = |text: &str| text.parse::<Value>().unwrap()["sc"].take();
    let game = played(Rules::MAJSOUL_EAST, 0);
    let text = in_room(&game, "金の間東喰赤");
    assert_eq!(results(&replay(&text).clean().unwrap().to_tenhou6()), results(&text));

    let hosted =
        Rules::from_toml("preset = 'majsoul-east'\numa = [40, 20, -20, -40]\nstart_points = 30000").unwrap();
    let text = in_room(&played(hosted, 0), "友人戦東喰赤");
    let through_mjai = replay(replay(&text).clean().unwrap().to_mjai()).clean().unwrap();
    assert_eq!(results(&through_mjai.to_tenhou6()), results(&text));
}
