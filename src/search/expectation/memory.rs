//! What a search remembers of the hands that it has met.

use std::collections::HashMap;

use crate::{
    model::value::{Curve, network::NARROW},
    tiles::KindSet,
};

/// 64 KiB of slots, which stay in a core's second-level cache.
const SLOTS: usize = 1 << 12;

/// The best of a few discards is soon wanted again, at every number of draws.
const RECENT: usize = 32;

/// All that a hand's value needs, at any number of draws.
#[derive(Clone, Copy, Default)]
pub(super) struct Estimate {
    pub(super) shanten: usize,
    /// Its values if it only waits.
    pub(super) waiting: Curve,
    /// The network's last hidden layer.
    pub(super) narrow: [f32; NARROW],
}

/// It is kept between decisions so that it is allocated once. No search reads another's.
#[derive(Clone, Default)]
pub(crate) struct Memory {
    /// The network's latest estimate for each slot, with its node's key and its search's number.
    guesses: Vec<(u64, u32, f32)>,
    /// The same for whole estimates, each with its node's discards.
    recent: Vec<(u64, u32, KindSet, Estimate)>,
    search: u32,
    /// By a node's key and the depth.
    pub(super) searched: HashMap<(u64, u8), Curve>,
}

impl Memory {
    pub(super) fn forget(&mut self) {
        self.searched.clear();
        self.search = self.search.wrapping_add(1);
        if self.search <= 1 {
            (self.guesses, self.search) = (vec![(0, 0, 0.0); SLOTS], 1);
            self.recent = vec![Default::default(); RECENT];
        }
    }

    #[inline(always)]
    fn slot(key: u64) -> usize {
        (key >> 48) as usize % SLOTS
    }

    #[inline(always)]
    pub(super) fn guess(&self, key: u64) -> Option<f32> {
        let (known, when, guess) = self.guesses[Self::slot(key)];
        ((known, when) == (key, self.search)).then_some(guess)
    }

    #[inline(always)]
    pub(super) fn estimate(&self, key: u64, discarded: KindSet) -> Option<Estimate> {
        let (known, when, own_discards, estimate) = &self.recent[Self::slot(key) % RECENT];
        ((*known, *when, *own_discards) == (key, self.search, discarded)).then_some(*estimate)
    }

    #[inline(always)]
    pub(super) fn keep(&mut self, key: u64, guess: f32, (discarded, estimate): (KindSet, Estimate)) {
        self.guesses[Self::slot(key)] = (key, self.search, guess);
        self.recent[Self::slot(key) % RECENT] = (key, self.search, discarded, estimate);
    }
}
