//! The exact value of the last few draws: every draw from the true wall, and every discard.

use super::{Objective, Payoff};
use crate::{
    base::cpu,
    hand::{shanten, shanten_and_ukeire},
    model::value::Node,
    search::expectation::Stakes,
    tiles::KindSet,
};

/// The value of a hand of 3n+1 tiles under the best play. `reds` are the kinds whose red tile is unseen.
pub(crate) fn value(payoff: &Payoff, node: &Node, reds: KindSet, draws: usize) -> f64 {
    cpu::dispatch(
        #[inline(always)]
        || {
            let (shanten, ukeire) = shanten_and_ukeire(node.hand);
            let needed = shanten as usize + usize::from(payoff.objective != Objective::Tenpai);
            if needed == 0 || needed > draws {
                return if needed == 0 { payoff.tenpai_worth().into() } else { 0.0 };
            }
            // With no draw to spare, only the useful ones can lead anywhere.
            let worth_trying = if needed == draws { ukeire } else { KindSet::ALL };
            let mut sum = 0.0;
            for (tile, copies) in node.draws(worth_trying, reds) {
                let (drawn, completes) = (node.drawing(tile), shanten == 0 && ukeire.contains(tile.kind()));
                let won = if completes { payoff.of_win(&drawn, tile.kind(), draws == 1) } else { 0.0 };
                let after = if won > 0.0 {
                    won.into()
                } else {
                    best_discard(payoff, &drawn, reds - tile.red_kind(), draws - 1)
                };
                sum += f64::from(copies) * after;
            }
            sum / node.unseen.len() as f64
        },
    )
}

#[inline(always)]
fn best_discard(payoff: &Payoff, node: &Node, reds: KindSet, draws: usize) -> f64 {
    let (spare, mut best) = (draws as i8 - i8::from(payoff.objective != Objective::Tenpai), 0.0);
    for kind in node.hand.kinds() {
        if shanten(node.hand - kind) <= spare {
            best = value(payoff, &node.discarding(kind), reds, draws).max(best);
        }
    }
    best
}
