//! What is written reads back as the same events.

use std::collections::HashSet;

use haipai::{
    game::{Event, Rules},
    logs::parse_log,
};

use crate::{
    assert_refused,
    games::{NAMES, in_each_format, played, short},
    replay,
};

#[test]
fn every_format_gives_back_the_games_events() {
    let mut melds = HashSet::new();
    for seed in 0..30 {
        let lobby =
            ["", "preset = 'tenhou-east'", "red_fives = false\nopen_tanyao = false"][seed as usize % 3];
        let game = played(Rules::from_toml(lobby).unwrap(), seed);
        for text in in_each_format(&game) {
            assert_eq!(replay(&text).clean().unwrap().events(), game.events(), "seed {seed}");
            assert_eq!(parse_log(text.as_bytes()).unwrap()[0].names(), &NAMES);
        }
        let laid =
            |event: &Event| if let Event::Call { meld, .. } = event { Some(meld.kind()) } else { None };
        melds.extend(game.events().iter().filter_map(laid));
    }
    assert_eq!(melds.len(), 5, "the games hold every kind of meld");
}

#[test]
fn our_writers_keep_rules_that_no_lobby_has() {
    let options = "preset = 'che-calls'\nhonba_points = 1500\nstart_points = 5000\numa = [-90, 0, 0, 90]";
    let game = played(Rules::from_toml(options).unwrap(), 2);
    for text in [game.to_mjai(), game.to_tenhou6()] {
        assert_eq!(replay(text).clean().unwrap().events(), game.events());
    }
}

#[test]
fn a_file_can_hold_several_games() {
    let [first, second] = [0, 1].map(|seed| in_each_format(&played(Rules::TENHOU_EAST, seed)));
    for (first, second) in first.into_iter().zip(second) {
        let games = parse_log((first + &second).as_bytes()).unwrap();
        assert_eq!(games.iter().map(|game| game.replay().mismatches.len()).collect::<Vec<_>>(), [0, 0]);
    }
}

#[test]
fn an_unfinished_game_replays_and_converts_as_far_as_it_goes() {
    let text = played(Rules::TENHOU_EAST, 0).to_mjai();
    for (end, _) in text.match_indices('\n').skip(1).take(250) {
        let part = replay(&text[..end]).clean().unwrap();
        assert_eq!(part.final_scores(), None);
        for again in [part.to_mjai(), part.to_tenhou6()] {
            assert_eq!(replay(again).mismatches, [], "cut after byte {end}");
        }
    }
}

#[test]
fn a_games_length_is_checked_only_where_the_log_states_it() {
    let text = played(Rules::TENHOU_EAST, 0).to_mjai();
    let started = |fields: &str| {
        replay(format!("{{\"type\":\"start_game\"{fields}}}{}", &text[text.find('\n').unwrap()..]))
    };
    for fields in ["", r#","gametype":"tonpu""#, r#","kyoku_first":4"#] {
        assert_eq!(started(fields).mismatches, []);
    }
    for fields in [r#","gametype":"tonnan""#, r#","kyoku_first":0"#] {
        assert!(started(fields).mismatches[0].message.contains("the rules play on"));
    }
}

#[test]
fn stored_logs_of_format_1_still_read_and_are_what_we_write() {
    let stored = [
        include_str!("../data/hand.mjlog"),
        include_str!("../data/hand.json"),
        include_str!("../data/hand.mjson"),
    ];
    for (stored, written) in stored.into_iter().zip(in_each_format(&short())) {
        assert_eq!(replay(stored).clean().unwrap().events(), short().events());
        // Wins no longer repeat their ura indicators under a second name.
        assert_eq!(stored.replace('\r', "").replace(r#""uradora_markers":[],"#, ""), written);
    }
    assert_refused(stored[2].replace("\"haipai_format\":1", "\"haipai_format\":2"), "update haipai");
    assert_refused(stored[1].replace("\"haipai_format\":1", "\"haipai_format\":2"), "update haipai");
}
