//! The value of a hand where the search stops: exactly what its waits bring, and the network's guess at the rest.

use super::{Search, Stage, Stakes, Values, memory::Estimate};
use crate::{
    base::cpu,
    hand::{shanten, shanten_and_ukeire},
    model::value::{
        Curve, LANES, Node,
        features::{Features, describe},
        network::FURTHEST_SHANTEN,
    },
};

/// A training sample: a hand, and what the search made of it.
#[derive(Clone)]
pub(crate) struct Sample {
    pub(crate) features: Features,
    pub(crate) shanten: usize,
    pub(crate) draws: usize,
    pub(crate) waiting: Curve,
    pub(crate) searched: Curve,
}

impl<S: Stakes> Search<'_, S> {
    /// The hand's shanten, and its values if it only waits.
    #[inline(always)]
    fn describe(&self, node: &Node, features: &mut Features) -> (usize, Curve) {
        let shanten = shanten(node.hand) as usize;
        let waiting = if shanten == 0 { self.waiting(node) } else { [0.0; LANES] };
        let discount = self.stakes.discount(0);
        describe(node, self.stakes.setting(), waiting[self.draws] / discount, features);
        (shanten.min(FURTHEST_SHANTEN), waiting)
    }

    fn waiting(&self, node: &Node) -> Curve {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (wins, declared) = self.stakes.wins(node, shanten_and_ukeire(node.hand).1);
                let committed = declared.map(|wins| self.waited(wins, Stage::Riichi));
                Values { free: self.waited(wins, Stage::Tenpai), committed }.best()
            },
        )
    }

    fn estimate(&self, node: &Node) -> Estimate {
        cpu::dispatch(
            #[inline(always)]
            || {
                let mut features = Features::NONE;
                let (shanten, waiting) = self.describe(node, &mut features);
                Estimate { shanten, waiting, narrow: self.network.layers(&features).1 }
            },
        )
    }

    #[inline(always)]
    fn value_of(&self, Estimate { shanten, waiting, narrow }: &Estimate, left: usize) -> f32 {
        waiting[left] + self.stakes.discount(*shanten) * self.network.output(narrow, *shanten, left)
    }

    /// The value of a hand of 3n+1 tiles with `left` draws, without a search.
    pub(crate) fn guess_at(&self, node: &Node, left: usize) -> f32 {
        self.value_of(&self.estimate(node), left)
    }

    /// The value by which later hands are compared.
    #[inline(always)]
    pub(crate) fn guess(&mut self, node: &Node) -> f32 {
        let key = node.key();
        if let Some(guess) = self.memory.guess(key) {
            return guess;
        }
        let estimate = self.estimate(node);
        let guess = self.value_of(&estimate, self.typical);
        self.memory.keep(key, guess, (node.discarded, estimate));
        guess
    }

    pub(super) fn guessed_curve(&self, node: &Node) -> Curve {
        cpu::dispatch(
            #[inline(always)]
            || {
                let recent = self.memory.estimate(node.key(), node.discarded);
                let Estimate { shanten, waiting, narrow } = recent.unwrap_or_else(|| self.estimate(node));
                let (guessed, discount) =
                    (self.network.outputs(&narrow, shanten, self.draws), self.stakes.discount(shanten));
                std::array::from_fn(|left| waiting[left] + discount * guessed[left])
            },
        )
    }

    /// What the network expects a hand of 3n+1 tiles that is not tenpai to lose by missing one draw.
    pub(crate) fn worth_of_a_draw(&self, node: &Node) -> f64 {
        let Estimate { shanten, narrow, .. } = self.estimate(node);
        let [later, sooner] =
            [1, 0].map(|more| self.network.output(&narrow, shanten, (self.draws + more).min(LANES - 1)));
        f64::from(self.stakes.discount(shanten) * (later - sooner).max(0.0))
    }

    /// What the network should have guessed for a hand of 3n+1 tiles.
    pub(crate) fn sample(&mut self, node: &Node) -> Sample {
        let mut features = Features::NONE;
        let (shanten, waiting) = self.describe(node, &mut features);
        Sample { features, shanten, draws: self.draws, waiting, searched: self.values(node, 1).best() }
    }
}
