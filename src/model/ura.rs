//! What a win is worth while its ura dora are hidden.

use crate::{
    game::Rules,
    score::{Score, base_points},
};

/// The chances of 0, 1 and 2 ura dora with one indicator, set by hand.
const URA: [f32; 3] = [0.68, 0.24, 0.08];
const MOST_INDICATORS: usize = 5;

/// The chance of each number of ura dora, for each number of indicators.
static CHANCES: [[f32; 2 * MOST_INDICATORS + 1]; MOST_INDICATORS + 1] = {
    let (mut chances, mut at) = ([[0.0; 2 * MOST_INDICATORS + 1]; MOST_INDICATORS + 1], 0);
    chances[0][0] = 1.0;
    while at < MOST_INDICATORS * 9 * 3 {
        let (shown, had, more) = (at / 27, at / 3 % 9, at % 3);
        chances[shown + 1][had + more] += chances[shown][had] * URA[more];
        at += 1;
    }
    chances
};

/// The base points of a win with this many more han.
#[inline(always)]
pub(crate) fn base_with_han(score: &Score, more: u32, rules: &Rules) -> u32 {
    let raised = score.fu().filter(|_| more > 0);
    raised.map_or(score.base(), |fu| base_points(score.han() + more, fu, rules.round_up_mangan))
}

/// The base points that a win may come to once so many ura indicators are shown, each with its chance.
#[inline(always)]
pub(crate) fn bases_with_ura(
    score: &Score,
    indicators: usize,
    rules: &Rules,
) -> impl Iterator<Item = (u32, f32)> {
    let shown = if rules.ura { indicators.min(MOST_INDICATORS) } else { 0 };
    (0..)
        .zip(&CHANCES[shown][..=2 * shown])
        .map(|(more, &chance)| (base_with_han(score, more, rules), chance))
}
