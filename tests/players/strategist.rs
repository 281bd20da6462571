//! Each kind of judgement that `strategist` makes, on a position made for it.

use crate::{
    choice, offer,
    stage::{NO_YAKU, READY, position, scene},
    turn, value,
};

const PLAYER: &str = "strategist";

/// Seat 0 declares riichi on 4s, and seat 1 holds these tiles and draws a 5m.
fn against_riichi(hand: &str) -> haipai::game::Spot {
    turn(&scene().hand(0, READY).hand(1, hand).draws("4s5m").indicators("4z"), "0 riichi:4s", 1)
}

#[test]
fn a_poor_hand_folds_and_a_dear_tenpai_pushes() {
    assert_eq!(choice(PLAYER, &against_riichi("1469m2589p3459s1z")), "4s");
    assert!(choice(PLAYER, &against_riichi("789p123345s67s11z")).ends_with("5m"));
}

#[test]
fn suji_is_safer_than_its_neighbour() {
    let spot = against_riichi("1469m2589p1279s1z");
    assert!(value(PLAYER, &spot, "1s") > value(PLAYER, &spot, "2s"));
}

#[test]
fn a_tenpai_without_a_yaku_declares_riichi() {
    let dealt = scene().hand(0, "222678m45p12399s").draws("43213z").indicators("5z");
    assert_eq!(choice(PLAYER, &turn(&dealt, "0 4z", 0)), "riichi:3z");
}

#[test]
fn a_double_riichi_is_not_given_up_for_a_dearer_shape() {
    let spot = turn(&scene().hand(0, NO_YAKU).draws("3z").indicators("5z"), "", 0);
    assert_eq!(choice(PLAYER, &spot), "riichi:3z");
}

#[test]
fn it_calls_toward_a_yaku_and_not_without_one() {
    let offered = |held: &str, tile: &str| {
        let dealt = scene().hand(0, tile).hand(1, held).draws("9m").indicators("6z");
        choice(PLAYER, &offer(&dealt, &format!("0 {tile}"), 1))
    };
    assert_eq!(offered("1379m123p99s4557z", "5z"), "pon:555z");
    assert_eq!(offered("1379m456p2399s33z", "3z"), "pass");
}

#[test]
fn it_passes_a_ron_that_would_end_the_game_in_last_place() {
    let ron = |scores| {
        let dealt = scene().position(position(7, scores)).hand(0, READY).hand(3, "3p").draws("1z");
        choice(PLAYER, &offer(&dealt.indicators("1z"), "3 3p", 0))
    };
    assert_eq!(ron([10_000, 30_000, 35_000, 25_000]), "pass");
    assert_eq!(ron([17_000, 30_000, 35_000, 18_000]), "ron");
}

#[test]
fn a_lone_dragon_goes_before_a_good_shape_beside_a_closed_kan() {
    let dealt = scene().hand(0, "357p23477m35s444z").draws("4z").replacements("5z").indicators("5m1s");
    assert_eq!(choice(PLAYER, &turn(&dealt, "0 ankan:4444z", 0)), "5z");
}
