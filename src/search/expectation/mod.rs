//! The expected value of a hand over the draws that are left, by a memoised search over hands and turns.
//!
//! One step of the search is one *change* of hand, however many turns it takes to come. Wins are scored
//! exactly. A learnt [`ValueNetwork`] picks the discard after each draw, and values the hands where the search stops.

mod changes;
mod leaves;
mod memory;
mod stakes;

use arrayvec::ArrayVec;
pub(crate) use leaves::Sample;
pub(crate) use memory::Memory;
pub(crate) use stakes::{Chances, Stage, Stakes};
use stakes::{Prospects, roll_back};

use crate::{
    base::cpu,
    game::View,
    hand::shanten_and_ukeire,
    model::value::{Curve, LANES, Node, ValueNetwork},
    tiles::{Kind, KindSet},
};

/// The search does not track the tiles that it draws and lets go. This share of them shrinks the wall; the
/// rest would have been useful later. Set by hand.
const DEPLETION: f32 = 0.5;

/// Later hands are compared at the turn when a change typically comes: the next, or one more for every so many
/// draws left. Set by hand.
const DRAWS_FOR_EACH_TURN_OF_DELAY: usize = 8;

pub(crate) struct Search<'a, S> {
    stakes: &'a S,
    network: &'a ValueNetwork,
    memory: &'a mut Memory,
    draws: usize,
    /// The draws left at which the network compares later hands.
    typical: usize,
    rates: Curve,
}

/// A hand's values: free, and committed to riichi where it can be.
pub(crate) struct Values {
    pub(crate) free: Curve,
    pub(crate) committed: Option<Curve>,
}

impl Values {
    #[inline(always)]
    fn best(&self) -> Curve {
        let mut best = self.free;
        if let Some(committed) = &self.committed {
            for at in 0..LANES {
                best[at] = if committed[at] > best[at] { committed[at] } else { best[at] };
            }
        }
        best
    }
}

impl<'a, S: Stakes> Search<'a, S> {
    /// A search over `draws` draws from the tiles that the view has not seen.
    pub(crate) fn new(
        stakes: &'a S,
        network: &'a ValueNetwork,
        memory: &'a mut Memory,
        view: &View,
        draws: usize,
    ) -> Self {
        Self::among(stakes, network, memory, view.unseen().len(), draws)
    }

    /// The same, from so many unseen tiles.
    #[inline(always)]
    pub(crate) fn among(
        stakes: &'a S,
        network: &'a ValueNetwork,
        memory: &'a mut Memory,
        unseen: usize,
        draws: usize,
    ) -> Self {
        memory.forget();
        let (draws, unseen) = (draws.min(LANES - 1), unseen as f32);
        let rates = std::array::from_fn(|left| {
            1.0 / (unseen - DEPLETION * draws.saturating_sub(left) as f32).max(1.0)
        });
        let typical = draws.saturating_sub(1 + draws / DRAWS_FOR_EACH_TURN_OF_DELAY);
        Self { stakes, network, memory, draws, typical, rates }
    }

    /// The draws that it looks ahead.
    pub(crate) fn draws(&self) -> usize {
        self.draws
    }

    /// These discards from a hand of 3n+2 tiles with the network's values, best first.
    pub(crate) fn rank(&mut self, node: &Node, kinds: KindSet) -> ArrayVec<(Kind, f32), 14> {
        let mut ranked: ArrayVec<_, 14> =
            kinds.map(|kind| (kind, self.guess_at(&node.discarding(kind), self.draws))).collect();
        ranked.sort_by(|a, b| b.1.total_cmp(&a.1));
        ranked
    }

    /// The values of a hand of 3n+1 tiles, searched over `depth` changes, at least one.
    pub(crate) fn values(&mut self, node: &Node, depth: u8) -> Values {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (shanten, ukeire) = shanten_and_ukeire(node.hand);
                let (mut draws, mut calls) = (ArrayVec::new(), ArrayVec::new());
                if shanten as usize <= self.draws && self.draws > 0 {
                    self.add_changes(node, (shanten, ukeire), depth, &mut draws, &mut calls);
                }
                let (wins, declared) =
                    if shanten == 0 { self.stakes.wins(node, ukeire) } else { Default::default() };
                let stage = if shanten == 0 { Stage::Tenpai } else { Stage::Building };
                let free = self.rolled(&Prospects { wins, draws: &draws, calls: &calls }, stage);
                Values { free, committed: declared.map(|wins| self.waited(wins, Stage::Riichi)) }
            },
        )
    }

    #[inline(always)]
    fn rolled(&self, prospects: &Prospects, stage: Stage) -> Curve {
        roll_back(self.stakes, prospects, stage, &self.rates[..=self.draws])
    }

    #[inline(always)]
    fn waited(&self, wins: Chances, stage: Stage) -> Curve {
        self.rolled(&Prospects { wins, ..Prospects::default() }, stage)
    }

    fn curve(&mut self, node: &Node, depth: u8) -> Curve {
        if depth == 0 {
            return self.guessed_curve(node);
        }
        let key = (node.key(), depth);
        if let Some(&known) = self.memory.searched.get(&key) {
            return known;
        }
        let curve = self.values(node, depth).best();
        self.memory.searched.insert(key, curve);
        curve
    }
}
