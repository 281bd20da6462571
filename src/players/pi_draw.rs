//! The perfect-information draw: sample the draws that are left, and look for the best wins among them.

use super::{
    Method,
    ukeire::{self, Variant},
};
use crate::{
    base::cpu,
    game::{Action, Decision, Player},
    hand::shanten,
    score::{BestWins, WinSearch},
    tiles::{CountSampler, Kind, KindSet},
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
pub(super) struct Rewards(pub(super) [u64; Kind::COUNT]);

impl Rewards {
    /// It goes kind by kind, so that no branch depends on a win.
    fn add(&mut self, held: KindSet, found: &[BestWins]) {
        cpu::dispatch(
            #[inline(always)]
            || {
                for kind in held {
                    let credit =
                        |best: &BestWins| u64::from(best.points) * (best.spare.0 >> kind.index() & 1);
                    self.0[kind.index()] += found.iter().map(credit).sum::<u64>();
                }
            },
        );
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
        let (view, mut rewards, mut scoring) = (decision.view, Rewards([0; Kind::COUNT]), 0);
        // With fewer draws than it needs, every playout is known to fail.
        if shanten(view.hand().counts()) < view.draws_left() as i8 {
            let search =
                WinSearch::new(view.hand(), view.melds(view.seat()), &view.situation_with_riichi(true))
                    .naming_winning_tile(self.names_winning_tile);
            let (mut sampler, held) = (CountSampler::new(view.unseen()), view.hand().counts().kinds());
            search.play_out(&mut sampler, decision.rng, (self.playouts, view.draws_left()), &mut |found| {
                rewards.add(held, found);
                scoring += found.iter().filter(|best| best.points > 0).count() as u64;
            });
        }
        decision.count_playouts(self.playouts, scoring);
        rewards.choose(decision, self.playouts, KindSet::ALL)
    }
}
