//! Who pays whom for a win.

use haipai::{
    game::{DrawReason, Scene},
    score::Yaku,
};

use crate::stage::{
    ALSO_READY, NO_YAKU, READY, Stage, THIRD_READY, play, position, ron, scene, with_counters,
};

fn with_honba_and_sticks(honba: u16, sticks: u16) -> Scene {
    scene().position(with_counters(position(0, [25_000; 4]), honba, sticks))
}

/// Seat 1 discards a tile on which all the others can win.
pub fn three_can_win(scene: Scene) -> Stage {
    let scene = scene.hand(0, READY).hand(2, THIRD_READY).hand(3, ALSO_READY);
    play(&scene.draws("1z3p").indicators("1z"), "1 3p")
}

#[test]
fn honba_and_sticks_are_paid_on_ron_and_tsumo() {
    let stage = ron(with_honba_and_sticks(2, 1), 1, 3);
    assert_eq!((stage.gains(), stage.0.position().sticks), ([0, 3600, 0, -2600], 0));
    let scene = with_honba_and_sticks(2, 1).hand(1, READY).draws("12345z3p").indicators("1z");
    assert_eq!(play(&scene, "1 2z, 1 tsumo").gains(), [-1500, 4300, -900, -900]);
}

#[test]
fn the_honba_grows_with_a_dealers_win_and_resets_with_anothers() {
    assert_eq!(ron(with_honba_and_sticks(2, 0), 0, 3).next_hand(), Some((0, 3)));
    assert_eq!(ron(with_honba_and_sticks(2, 0), 1, 3).next_hand(), Some((1, 0)));
}

#[test]
fn on_a_double_ron_the_first_after_the_discarder_takes_honba_and_sticks() {
    let mut stage = three_can_win(with_honba_and_sticks(1, 2));
    assert_eq!(stage.play("0 ron, 3 ron, 2 pass").gains(), [2900, -5200, 0, 4300]);
    assert_eq!(stage.next_hand(), Some((0, 2)));
}

#[test]
fn a_triple_ron_pays_nobody() {
    let mut stage = three_can_win(with_honba_and_sticks(0, 1));
    assert_eq!(stage.play("2 ron, 3 ron, 0 ron").drawn(), Some(DrawReason::TripleRon));
    assert_eq!((stage.gains(), stage.0.position().sticks, stage.next_hand()), ([0; 4], 1, Some((0, 1))));
}

/// Seat 1 waits on 1z for daisangen with all honours; seat 3 fed the third dragon.
pub fn fed_dragons(scene: Scene) -> Stage {
    let scene = scene.position(with_counters(position(0, [25_000; 4]), 2, 0));
    let scene = scene.hand(0, "56z").hand(1, "1122556677z129s").hand(2, "1z").hand(3, "7z");
    let calls = "0 5z, 1 pon:555z, 1 1s, 0 6z, 1 pon:666z, 1 2s, 3 7z, 1 pon:777z, 1 9s";
    play(&scene.draws("333444666m1z"), calls)
}

#[test]
fn on_a_ron_the_liable_player_pays_half_and_all_the_honba() {
    let mut stage = fed_dragons(scene());
    assert_eq!(stage.play("2 1z, 1 ron, pass").wins()[0].deltas, [0, 64_600, -32_000, -32_600]);
}

#[test]
fn on_a_tsumo_the_liable_player_pays_all_of_a_stacked_yakuman() {
    let won = fed_dragons(scene()).play("1 tsumo").wins()[0];
    assert_eq!((won.deltas, won.liable), ([0, 64_600, 0, -64_600], Some(3)));
}

/// Seat 1 declares three closed kans, calls the fourth from seat 0 and wins on its replacement tile.
pub fn pao_for_kans_of(scene: Scene, [a, b, c, d]: [&str; 4]) -> Option<u8> {
    let scene = scene.hand(0, d).hand(1, &format!("{}9m", [a, b, c, d].concat().repeat(3)));
    let scene = scene.draws(&format!("8p{a}8p8p8p")).replacements(&format!("{b}{c}7p9m"));
    let closed = [a, b, c].map(|tile| format!("1 ankan:{}", tile.repeat(4))).join(", ");
    play(&scene, &format!("{closed}, 1 7p, 0 {d}, 1 kan:{}, 1 tsumo", d.repeat(4))).wins()[0].liable
}

#[test]
fn feeding_the_fourth_wind_is_liable_even_after_closed_kans_but_feeding_a_fourth_kan_is_not() {
    assert_eq!(pao_for_kans_of(scene(), ["1z", "2z", "3z", "4z"]), Some(0));
    assert_eq!(pao_for_kans_of(scene(), ["1z", "2z", "1s", "4z"]), None);
}

#[test]
fn the_first_draw_wins_tenhou_or_chiihou_unless_a_call_came_before() {
    assert!(play(&scene().hand(0, READY).draws("3p"), "0 tsumo").wins()[0].score.has(Yaku::Tenhou));
    let scene = scene().hand(0, "7z").hand(1, "77z9m").hand(2, READY).draws("1z3p3p");
    assert!(play(&scene, "2 tsumo").wins()[0].score.has(Yaku::Chiihou));
    assert!(!play(&scene, "0 7z, 1 pon:777z, 1 9m, 2 tsumo").wins()[0].score.is_yakuman());
}

/// The last discard completes a hand with no other yaku.
pub fn last_discard(scene: Scene) -> Stage {
    let mut stage = play(&scene.hand(1, "3333p6666p").hand(2, NO_YAKU), "");
    stage.idle_until(|table| table.view(0).wall() == 0).play("1 3p");
    stage
}

#[test]
fn the_last_discard_gives_houtei() {
    assert!(last_discard(scene()).play("2 ron").wins()[0].score.has(Yaku::Houtei));
}
