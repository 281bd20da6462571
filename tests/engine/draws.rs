//! Hands that nobody wins.

use haipai::{
    game::{DrawReason, Scene, Waiting},
    tiles::KindSet,
};

use crate::stage::{ALSO_READY, READY, Stage, THIRD_READY, exhaust, play, position, scene, with_counters};

const NINE_KINDS: &str = "19m19p19s123z2468m";

#[test]
fn noten_payments_come_to_three_thousand() {
    assert_eq!(exhaust(scene(), &[]).gains(), [0; 4]);
    assert_eq!(exhaust(scene(), &[1]).gains(), [-1000, 3000, -1000, -1000]);
    assert_eq!(exhaust(scene(), &[0, 2]).gains(), [1500, -1500, 1500, -1500]);
    assert_eq!(exhaust(scene(), &[0, 1, 2, 3]).gains(), [0; 4]);
    assert_eq!(exhaust(scene(), &[0, 1, 3]).gains(), [1000, 1000, -3000, 1000]);
}

#[test]
fn the_dealer_stays_only_when_tenpai_and_the_honba_grows_either_way() {
    assert_eq!(exhaust(scene(), &[0]).next_hand(), Some((0, 1)));
    assert_eq!(exhaust(scene(), &[1]).next_hand(), Some((1, 1)));
}

#[test]
fn only_four_concealed_copies_void_a_wait() {
    assert_eq!(play(&scene().hand(0, "123456789m1111p"), "").run_out().gains(), [0; 4]);
    let scene = scene().hand(0, "13m2222m456p789s1z").draws("1z").replacements("7z");
    assert_eq!(play(&scene, "0 ankan:2222m").run_out().gains(), [3000, -1000, -1000, -1000]);
}

/// Seat 1 discards only terminals and honours.
pub fn nagashi(scene: Scene, opening: &str) -> Stage {
    // An opening call takes the place of one draw.
    let scene =
        scene.hand(1, "1199m1199p1199s1z").draws(if opening.is_empty() { "3m2z3m3m" } else { "3m2z3m" });
    let scene = scene.draws("6m3z6m6m 2p4z2p2p 7p5z7p7p 8p6z8p8p 7s7z");
    let mut stage = play(&scene, opening);
    loop {
        stage.idle_until(|table| table.waiting() == Waiting::Deal || !table.legal(1).discards().is_empty());
        match stage.0.legal(1).discards().of_kinds(KindSet::ORPHANS).next() {
            Some(orphan) => stage.play(&format!("1 {orphan}")),
            None => return stage,
        };
    }
}

#[test]
fn nagashi_mangan_is_paid_as_a_tsumo_without_honba_or_sticks() {
    let stage = nagashi(scene().position(with_counters(position(0, [25_000; 4]), 2, 1)), "");
    assert_eq!(stage.drawn(), Some(DrawReason::NagashiMangan));
    assert_eq!((stage.gains(), stage.0.position().sticks), ([-4000, 8000, -2000, -2000], 1));
}

#[test]
fn after_nagashi_mangan_only_the_dealers_tenpai_decides_who_deals() {
    assert_eq!(nagashi(scene(), "").next_hand(), Some((1, 1)));
    let stage = nagashi(scene().hand(0, READY), "");
    assert_eq!((stage.drawn(), stage.next_hand()), (Some(DrawReason::NagashiMangan), Some((0, 1))));
}

#[test]
fn a_called_discard_spoils_nagashi_mangan() {
    let stage = nagashi(scene().hand(2, "11z4s"), "1 1z, 2 pon:111z, 2 4s");
    assert_eq!(stage.drawn(), Some(DrawReason::Exhausted));
}

#[test]
fn nine_terminals_abort_with_no_payment_and_leave_the_sticks() {
    let scene = scene().position(with_counters(position(0, [25_000; 4]), 0, 2)).hand(2, NINE_KINDS);
    let stage = play(&scene, "2 nine-terminals");
    assert_eq!((stage.drawn(), stage.next_hand()), (Some(DrawReason::NineTerminals), Some((0, 1))));
    assert_eq!((stage.gains(), stage.0.position().sticks), ([0; 4], 2));
}

#[test]
fn nine_terminals_is_not_offered_on_the_dealers_second_draw() {
    play(&scene().hand(0, NINE_KINDS), "0 2m").refuses("0 nine-terminals", "on the first draw");
}

#[test]
fn nine_terminals_needs_nine_kinds_and_no_call_before() {
    play(&scene().hand(0, "119m19p19s12z2468m").draws("1z"), "").refuses("0 nine-terminals", "nine terminal");
    let scene = scene().hand(0, "7z").hand(1, "77z3s").hand(2, NINE_KINDS);
    play(&scene, "0 7z, 1 pon:777z, 1 3s").refuses("2 nine-terminals", "before any call");
}

#[test]
fn four_first_discards_of_one_wind_abort() {
    let after = |draws, last| play(&scene().draws(draws), &format!("3 {last}, pass")).drawn();
    assert_eq!(after("3333z", "3z"), Some(DrawReason::FourWinds));
    assert_eq!(after("3334z", "4z"), None);
    assert_eq!(after("5555z", "5z"), None);
    let with_kan = scene().hand(0, "1111m3z").draws("9m333z");
    assert_eq!(play(&with_kan, "0 ankan:1111m, 0 3z, 3 3z, pass").drawn(), None);
}

#[test]
fn the_fourth_riichi_aborts_once_it_gets_past_ron() {
    let scene = scene().hand(0, READY).hand(1, ALSO_READY).hand(2, THIRD_READY).hand(3, "111999m111999p7z");
    let mut stage = play(&scene.draws("123z3p"), "0 riichi:1z, 1 riichi:2z, 2 riichi:3z, 3 riichi:3p");
    assert_eq!(stage.clone().play("0 ron, pass").wins().len(), 1);
    assert_eq!(stage.play("pass").drawn(), Some(DrawReason::FourRiichi));
    assert_eq!((stage.gains(), stage.0.position().sticks), ([-1000; 4], 4));
}
