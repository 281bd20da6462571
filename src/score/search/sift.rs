//! Draws samples, and keeps those that may hold a win. Most small ones do not.

use super::WinSearch;
use crate::{
    base::{
        cpu::{self, InLanes},
        lanes::{Lanes, Words},
    },
    hand::pool_batch::{POOLS, may_hold_wins},
    tiles::{CountSampler, Rng, TileCounts, lanes::suits_at},
};

struct Sift<'a> {
    search: &'a WinSearch,
    sampler: &'a mut CountSampler,
    rng: &'a mut Rng,
    count: u64,
    size: usize,
    visit: &'a mut dyn FnMut(&[TileCounts]),
}

impl WinSearch {
    /// Draws `count` samples of `size` tiles, and shows `visit` those that may hold a win, a batch at a time.
    pub(crate) fn sift(
        &self,
        sampler: &mut CountSampler,
        rng: &mut Rng,
        (count, size): (u64, usize),
        visit: &mut dyn FnMut(&[TileCounts]),
    ) {
        cpu::in_lanes(Sift { search: self, sampler, rng, count, size, visit });
    }

    /// A bit for each sample that may hold a win.
    #[inline(always)]
    fn may_each_win<L: Lanes>(&self, lanes: L, samples: &[TileCounts]) -> u64 {
        let mut kept = 0;
        if L::IS_NATIVE {
            for at in (0..samples.len()).step_by(L::WORDS) {
                kept |= u64::from(
                    may_hold_wins(suits_at(lanes, samples, at, self.hand), self.melds_needed).bits(),
                ) << at;
            }
        } else {
            for (at, &sample) in samples.iter().enumerate() {
                kept |= u64::from(self.may_win(sample)) << at;
            }
        }
        kept & u64::MAX >> (POOLS - samples.len())
    }
}

impl InLanes for Sift<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let (mut drawn, mut kept, mut len) = ([TileCounts::EMPTY; POOLS], [TileCounts::EMPTY; 2 * POOLS], 0);
        for done in (0..self.count).step_by(POOLS) {
            let drawn = &mut drawn[..(self.count - done).min(POOLS as u64) as usize];
            self.sampler.fill(drawn, self.size, self.rng);
            let mut passed = self.search.may_each_win(lanes, drawn);
            while passed != 0 {
                kept[len] = drawn[passed.trailing_zeros() as usize];
                (len, passed) = (len + 1, passed & (passed - 1));
            }
            if len >= POOLS {
                (self.visit)(&kept[..POOLS]);
                kept.copy_within(POOLS..len, 0);
                len -= POOLS;
            }
        }
        if len > 0 {
            (self.visit)(&kept[..len]);
        }
    }
}
