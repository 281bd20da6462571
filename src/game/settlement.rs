//! Who pays what at the end of a hand.

use super::{DrawReason, Position, RIICHI_STICK, Rules, board::Board};
use crate::{
    score::{MANGAN_BASE, Score, YAKUMAN_BASE, YAKUMAN_HAN, Yaku, ron_points, round_up},
    tiles::KindSet,
};

/// What the noten hands pay the tenpai ones in all.
const NOTEN_PAYMENT: i32 = 3000;

#[inline(always)]
fn transfer(deltas: &mut [i32; 4], from: usize, to: usize, points: u32) {
    deltas[from] -= points as i32;
    deltas[to] += points as i32;
}

#[inline(always)]
fn pay_tsumo(deltas: &mut [i32; 4], dealer: usize, winner: usize, base: u32, honba: u32) {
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
    let mut honba = if first { u32::from(board.position.honba) * board.rules.honba_points } else { 0 };
    let mut deltas = [0; 4];
    deltas[seat] = RIICHI_STICK * i32::from(board.position.sticks);
    let dealer = seat == board.position.dealer();
    let (mut unpaid, mut first_pao) = (score.base(), None);
    for (pao, base) in liabilities(board, seat, score) {
        let base = if board.rules.pao_whole_hand { unpaid } else { base };
        let half = ron_points(base, dealer) / 2;
        transfer(&mut deltas, pao.into(), seat, half + std::mem::take(&mut honba));
        transfer(&mut deltas, if from == seat { pao.into() } else { from }, seat, half);
        (unpaid, first_pao) = (unpaid - base, first_pao.or(Some(pao)));
    }
    if from == seat {
        pay_tsumo(&mut deltas, board.position.dealer(), seat, unpaid, honba);
    } else {
        transfer(&mut deltas, from, seat, ron_points(unpaid, dealer) + honba);
    }
    (deltas, first_pao)
}

/// The changes of score for a win of these base points, where nobody is under pao.
#[inline(always)]
pub(crate) fn win_payments(
    position: &Position,
    rules: &Rules,
    seat: usize,
    from: usize,
    base: u32,
) -> [i32; 4] {
    let (mut deltas, honba) = ([0; 4], u32::from(position.honba) * rules.honba_points);
    deltas[seat] = RIICHI_STICK * i32::from(position.sticks);
    if from == seat {
        pay_tsumo(&mut deltas, position.dealer(), seat, base, honba);
    } else {
        transfer(&mut deltas, from, seat, ron_points(base, seat == position.dealer()) + honba);
    }
    deltas
}

/// Each seat under pao, with the base points of the yakuman that it fed.
fn liabilities(board: &Board, winner: usize, score: &Score) -> impl Iterator<Item = (u8, u32)> {
    let shown = &board.seats[winner];
    let fed = [(shown.pao, Yaku::Daisangen), (shown.pao, Yaku::Daisuushii), (shown.kan_pao, Yaku::Suukantsu)];
    fed.into_iter().filter_map(|(pao, yakuman)| {
        let pao = pao?;
        let (_, han) = score.yaku().find(|&(yaku, _)| yaku == yakuman)?;
        Some((pao, han / u32::from(YAKUMAN_HAN) * YAKUMAN_BASE))
    })
}

/// The changes of score when the wall runs out.
pub(super) fn exhausted(board: &Board, tenpai: [bool; 4]) -> (DrawReason, [i32; 4]) {
    let mut deltas = [0; 4];
    let mut reason = DrawReason::Exhausted;
    for (seat, shown) in board.seats.iter().enumerate() {
        let only_orphans = board.rules.nagashi_mangan && !shown.discarded.meets(KindSet::SIMPLES);
        if only_orphans && !shown.river.iter().any(|discard| discard.called) {
            reason = DrawReason::NagashiMangan;
            pay_tsumo(&mut deltas, board.position.dealer(), seat, MANGAN_BASE, 0);
        }
    }
    (reason, if reason == DrawReason::Exhausted { noten_payments(tenpai) } else { deltas })
}

pub(crate) fn noten_payments(tenpai: [bool; 4]) -> [i32; 4] {
    match tenpai.iter().filter(|&&ready| ready).count() as i32 {
        0 | 4 => [0; 4],
        ready => {
            tenpai.map(|is_ready| if is_ready { NOTEN_PAYMENT / ready } else { -NOTEN_PAYMENT / (4 - ready) })
        }
    }
}
