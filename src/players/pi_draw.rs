//! The perfect-information draw: sample the draws that are left, and look for the best wins among them.

use super::{
    Method,
    ukeire::{self, Variant},
};
use crate::{
    base::cpu,
    game::{Action, Decision, Player},
    hand::shanten,
    score::WinSearch,
    tiles::{Kind, KindSet, Sampler},
};

#[derive(Clone)]
struct PiDraw {
    playouts: u64,
    names_winning_tile: bool,
}

pub(super) fn method() -> Method {
    let summary = "samples its remaining draws, and discards what the best wins among them leave unused";
    Method::new("pi-draw", summary, |options| {
        Ok(PiDraw {
            playouts: options.count("playouts")?,
            names_winning_tile: options.choice("winning_tile", &[("best", true), ("none", false)])?,
        })
    })
    .option("playouts", "400", "samples a decision")
    .option(
        "winning_tile",
        "best",
        "a sampled win is scored on its `best` winning tile, or on `none`: no pinfu, and no fu for the wait",
    )
    .paper(super::mc::PAPER)
}

/// The points credited to each kind for being left unused.
pub(super) struct Rewards([u64; Kind::COUNT]);

impl Rewards {
    pub(super) fn new() -> Self {
        Self([0; Kind::COUNT])
    }

    #[inline(always)]
    pub(super) fn add(&mut self, spare: KindSet, points: u64) {
        spare.for_each(|kind| self.0[kind.index()] += points);
    }

    /// The discard with the largest total, of these kinds if any is legal, or with no reward at all the one that keeps shanten lowest.
    pub(super) fn choose(&self, decision: &mut Decision, samples: u64, among: KindSet) -> Action {
        let tile = if decision.legal.discards().kinds().any(|kind| self.0[kind.index()] > 0) {
            decision.best_discard_among(among, |tile| self.0[tile.kind().index()] as f64 / samples as f64)
        } else {
            ukeire::discard(decision, Variant::Plain)
        };
        decision.riichi_or_discard(tile)
    }
}

impl Player for PiDraw {
    fn act(&mut self, decision: &mut Decision) -> Action {
        if let Some(action) = decision.obvious() {
            return action;
        }
        let (view, mut rewards, mut scoring) = (decision.view, Rewards::new(), 0);
        // With fewer draws than it needs, every playout is known to fail.
        if shanten(view.hand().counts()) < view.draws_left() as i8 {
            let search =
                WinSearch::new(view.hand(), view.melds(view.seat()), &view.situation_with_riichi(true))
                    .naming_winning_tile(self.names_winning_tile);
            let mut sampler = Sampler::new(view.unseen());
            cpu::dispatch(
                #[inline(always)]
                || {
                    search.sift(
                        &mut sampler,
                        decision.rng,
                        (self.playouts, view.draws_left()),
                        #[inline(always)]
                        |sample| {
                            let best = search.best_in(sample);
                            rewards.add(best.spare, best.points.into());
                            scoring += u64::from(best.points > 0);
                        },
                    );
                },
            );
        }
        decision.count_playouts(self.playouts, scoring);
        rewards.choose(decision, self.playouts, KindSet::ALL)
    }
}
