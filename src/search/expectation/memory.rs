//! What a search remembers of the hands that it has met.

use std::collections::HashMap;

use crate::model::value::Curve;

/// 64 KiB of slots, which stay in a core's second-level cache.
const SLOTS: usize = 1 << 12;

/// It is kept between decisions so that it is allocated once. No search reads another's.
#[derive(Clone, Default)]
pub(crate) struct Memory {
    /// The network's latest estimate for each slot, with its node's key and its search's number.
    guesses: Vec<(u64, u32, f32)>,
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
    pub(super) fn keep_guess(&mut self, key: u64, guess: f32) {
        self.guesses[Self::slot(key)] = (key, self.search, guess);
    }
}
