//! Greedy play by useful tiles, in Sato, Nishimura and Hoki's four variants.

use super::Method;
use crate::{
    base::cpu,
    game::{Action, Decision, Player, View},
    hand::{shanten, shanten_and_ukeire},
    model::{Efficiency, dora_of, wait_points},
    tiles::{Tile, TileCounts},
};

/// Fractions of one useful tile, so that keeping a dora, and then a number tile, only decides a tie.
pub(super) const DORA_TIE: f64 = 0.1;
pub(super) const NUMBER_TIE: f64 = 0.05;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Variant {
    Plain,
    Lookahead,
    Score,
    Dora,
}

#[derive(Clone)]
struct Ukeire {
    variant: Variant,
    wins: bool,
}

pub(super) fn method() -> Method {
    let variants = [
        ("plain", Variant::Plain),
        ("lookahead", Variant::Lookahead),
        ("score", Variant::Score),
        ("dora", Variant::Dora),
    ];
    Method::new("ukeire", "keeps shanten lowest, then the most useful tiles; riichi on tenpai", move |options| {
        Ok(Ukeire { variant: options.choice("variant", &variants)?, wins: options.flag("wins")? })
    })
    .option("variant", "plain", "`lookahead` counts one draw ahead; `score` weighs waits by their points; `dora` keeps dora and number tiles in a tie")
    .option("wins", "true", "`false` never wins or declares riichi at the table")
    .paper("Sato, Nishimura, Hoki, 有効牌を数えて牌効率をあげる面前全ツッパ麻雀AIの性能評価, as Nakano describes it")
}

impl Player for Ukeire {
    fn act(&mut self, decision: &mut Decision) -> Action {
        if self.wins {
            decision.obvious().unwrap_or_else(|| {
                let tile = discard(decision, self.variant);
                decision.riichi_or_discard(tile)
            })
        } else if decision.legal.discards().is_empty() {
            Action::Pass
        } else {
            Action::Discard(discard(decision, self.variant))
        }
    }
}

pub(super) fn discard(decision: &mut Decision, variant: Variant) -> Tile {
    let view = decision.view;
    cpu::dispatch(
        #[inline(always)]
        || {
            let (efficiency, hand) = (Efficiency::new(view.unseen()), view.hand().counts());
            let least = if variant == Variant::Plain { 0 } else { shanten(hand).max(0) };
            decision.best_discard(
                #[inline(always)]
                |tile| {
                    let rest = hand - tile.kind();
                    match variant {
                        Variant::Lookahead if least > 0 && shanten(rest) == least => {
                            one_draw_ahead(rest, view.unseen())
                        }
                        Variant::Score if shanten(rest) == 0 => weighted_waits(&view, tile),
                        Variant::Dora => {
                            efficiency.of(rest)
                                - DORA_TIE * f64::from(dora_of(&view, tile))
                                - NUMBER_TIE * f64::from(!tile.kind().is_honour())
                        }
                        _ => efficiency.of(rest),
                    }
                },
            )
        },
    )
}

/// The useful tiles after the best discard, summed over the useful draws, on the scale of [`Efficiency`].
fn one_draw_ahead(hand: TileCounts, unseen: TileCounts) -> f64 {
    let (shanten, kinds) = shanten_and_ukeire(hand);
    let after = |draw| {
        let (efficiency, drawn) = (Efficiency::new(unseen - draw), hand + draw);
        let best = drawn.kinds().map(|discard| efficiency.of(drawn - discard)).fold(f64::MIN, f64::max);
        f64::from(unseen.get(draw)) * (best + Efficiency::SHANTEN * f64::from(shanten - 1))
    };
    (kinds & unseen.kinds()).map(after).sum::<f64>() / 136.0 - Efficiency::SHANTEN * f64::from(shanten)
}

/// The unseen winning tiles, each weighed by its points by self-draw in thousands.
fn weighted_waits(view: &View, discard: Tile) -> f64 {
    let rest = view.hand().without([discard]).unwrap_or_default();
    wait_points(view, &rest, true)
        .map(|(kind, points)| f64::from(u32::from(view.unseen().get(kind)) * points) / 1000.0)
        .sum()
}
