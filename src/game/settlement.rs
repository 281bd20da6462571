//! Who pays what at the end of a hand.

use super::{DrawReason, RIICHI_STICK, board::Board};
use crate::{
    score::{MANGAN_BASE, Score, Yaku, round_up},
    tiles::KindSet,
};

/// What the noten hands pay the tenpai ones in all.
const NOTEN_PAYMENT: i32 = 3000;

fn transfer(deltas: &mut [i32; 4], from: usize, to: usize, points: u32) {
    deltas[from] -= points as i32;
    deltas[to] += points as i32;
}

fn pay_tsumo(deltas: &mut [i32; 4], board: &Board, winner: usize, base: u32, honba: u32) {
    let dealer = board.position.dealer();
    for payer in (0..4).filter(|&payer| payer != winner) {
        let share = if payer == dealer || winner == dealer { 2 * base } else { base };
        transfer(deltas, payer, winner, round_up(share) + honba / 3);
    }
}

/// The changes of score for a win, and who pays for pao. Only the `first` winner on a tile gets the honba.
pub(super) fn win(
    board: &Board,
    seat: usize,
    from: usize,
    score: &Score,
    first: bool,
) -> ([i32; 4], Option<u8>) {
    let honba = if first { u32::from(board.position.honba) * board.rules.honba_points } else { 0 };
    let pao = board.seats[seat].pao.filter(|_| score.has(Yaku::Daisangen) || score.has(Yaku::Daisuushii));
    let mut deltas = [0; 4];
    deltas[seat] = RIICHI_STICK * i32::from(board.position.sticks);
    match pao.map(usize::from) {
        None if from == seat => pay_tsumo(&mut deltas, board, seat, score.base(), honba),
        None => transfer(&mut deltas, from, seat, score.ron_points() + honba),
        Some(pao) => {
            let half = score.ron_points() / 2;
            transfer(&mut deltas, pao, seat, half + honba);
            transfer(&mut deltas, if from == seat { pao } else { from }, seat, half);
        }
    }
    (deltas, pao)
}

/// The changes of score when the wall runs out.
pub(super) fn exhausted(board: &Board, tenpai: [bool; 4]) -> (DrawReason, [i32; 4]) {
    let mut deltas = [0; 4];
    let mut reason = DrawReason::Exhausted;
    for (seat, shown) in board.seats.iter().enumerate() {
        if !shown.discarded.meets(KindSet::SIMPLES) && !shown.river.iter().any(|discard| discard.called) {
            reason = DrawReason::NagashiMangan;
            pay_tsumo(&mut deltas, board, seat, MANGAN_BASE, 0);
        }
    }
    let ready = tenpai.iter().filter(|&&ready| ready).count() as i32;
    if reason == DrawReason::Exhausted && ready % 4 != 0 {
        deltas = tenpai
            .map(|is_ready| if is_ready { NOTEN_PAYMENT / ready } else { -NOTEN_PAYMENT / (4 - ready) });
    }
    (reason, deltas)
}
