//! The options that read a paper another way.

use haipai::{
    experiment::{Experiment, Row},
    game::Rules,
    players::Roster,
};

use crate::{alone, choice, value};

/// The player's row after some East-only games against these opponents.
fn played(player: &str, opponent: &str) -> Row {
    let table = Experiment::table([player, opponent, opponent, opponent], Rules::TENHOU_EAST);
    table.games(48).run(&Roster::standard()).unwrap().players()[0].clone()
}

/// The statistic rises from each player to the next.
#[track_caller]
fn assert_rising(statistic: &str, players: &[&str]) {
    let means: Vec<_> =
        players.iter().map(|player| played(player, "ukeire").estimate(statistic).unwrap().mean).collect();
    assert!(means.is_sorted_by(|one, next| one < next), "{statistic} of {players:?}: {means:?}");
}

#[test]
fn each_option_moves_play_the_way_that_it_says() {
    assert_rising("deal_in", &["hidaka", "hidaka:fold=far", "hidaka:fold=never"]);
    assert_rising("tenpai", &["nakano-a:tsumogiri=1", "nakano-a:tsumogiri=0.4", "nakano-a"]);
    assert_rising("tenpai", &["che:samples=30", "che:samples=30,tenpai=always"]);
    assert_rising("call", &["che-call:samples=30,empty=zero", "che-call:samples=30"]);
    assert_rising("win", &["nakano-b:calls=listing", "nakano-b"]);
}

#[test]
fn the_prose_values_a_discard_by_its_best_draw() {
    // Drawing a 1s or a 4s completes it: four melds and the pair, with nothing left to extend.
    let spot = alone("123456m789p2355s1z", "7z", 10);
    assert_eq!(value("nakano-a:evaluation=prose", &spot, "1z"), 5.0 * 50.0 + 0.5);
}

#[test]
fn keeping_shanten_saves_seven_pairs_that_the_evaluation_cannot_see() {
    let spot = alone("1122m3344p5577s12z", "7z", 10);
    let keeps = choice("nakano-a:keep_shanten=true", &spot);
    assert!(keeps.ends_with('z'), "{keeps}");
}

#[test]
fn without_a_winning_tile_there_is_no_pinfu() {
    let spot = alone("234567m23p23455s1z", "7z", 1);
    let worth = |player: &str| value(&format!("{player}playouts=2000"), &spot, "1z");

    assert!(
        0.0 < worth("pi-draw:winning_tile=none,") && worth("pi-draw:winning_tile=none,") < worth("pi-draw:")
    );
}

#[test]
fn seven_pairs_pays_by_its_fu() {
    let points = |fu: u32| {
        let mut rules = haipai::game::SolitaireRules::default();
        (rules.seven_pairs_fu, rules.draws) = (fu, 5);
        let hand = haipai::tiles::parse_tiles("1199m3344p5577s11z").unwrap();
        haipai::game::Spot::solitaire(rules, &hand, &[], &[], &[])
            .unwrap()
            .view()
            .win_now()
            .unwrap()
            .ron_points()
    };
    assert_eq!([20, 25, 30].map(points), [3900, 4800, 5800]);
}

#[test]
fn an_option_answers_to_the_fields_word_too() {
    let roster = Roster::standard();
    assert!(roster.entrant("strategist:dama=0.5").is_ok());
    assert!(
        roster
            .entrant("strategist:dama=0.5,silence=1")
            .is_err_and(|error| error.to_string().contains("twice"))
    );
}
