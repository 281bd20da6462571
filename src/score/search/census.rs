//! Counts the wins of melds and a pair over many samples. The same few come again and again, so each is scored
//! when it is first met, and after that only counted.

use super::WinSearch;
use crate::{
    base::cpu,
    tiles::{KindSet, MIXERS, Rng, Sampler},
};

/// 512 entries of 32 bytes stay in the first-level cache.
const SLOT_BITS: u32 = 9;

#[derive(Clone, Copy, Default)]
struct Entry {
    /// The runs and repeated runs; the triplets and the pair. No win's is zero.
    shape: [u64; 2],
    spare: KindSet,
    points: u32,
    times: u32,
}

/// Its `visit` is shown a win's points, the held kinds that it spares, and a number of times that it came.
/// One win may be shown more than once; the numbers add up.
pub(crate) struct Census<'a> {
    search: &'a WinSearch,
    entries: [Entry; 1 << SLOT_BITS],
    /// The samples that held a win, with or without a yaku.
    pub(crate) holding: u64,
}

impl Entry {
    #[inline(always)]
    fn show(&self, visit: &mut impl FnMut(u64, KindSet, u64)) {
        visit(self.points.into(), self.spare, self.times.into());
    }
}

impl<'a> Census<'a> {
    pub(crate) fn new(search: &'a WinSearch) -> Self {
        Self { search, entries: [Entry::default(); _], holding: 0 }
    }

    /// Counts the wins in `count` samples of `size` tiles, and returns how many samples held one that scores.
    pub(crate) fn add_samples(
        &mut self,
        sampler: &mut Sampler,
        rng: &mut Rng,
        (count, size): (u64, usize),
        mut visit: impl FnMut(u64, KindSet, u64),
    ) -> u64 {
        let (search, mut scoring) = (self.search, 0);
        cpu::dispatch(
            #[inline(always)]
            || {
                search.sift(
                    sampler,
                    rng,
                    (count, size),
                    #[inline(always)]
                    |sample| {
                        let (pool, mut holds, mut scored) = (search.pool(sample), false, false);
                        search.each_regular_shape(
                            pool,
                            #[inline(always)]
                            |taken, pair| {
                                let (melds, pair_index) = (taken.melds, u64::from(pair.trailing_zeros()));
                                let shape =
                                    [melds.runs | melds.twins << 32, melds.triplets | (pair_index + 1) << 34];
                                let hash =
                                    (shape[0].wrapping_mul(MIXERS[0]) ^ shape[1]).wrapping_mul(MIXERS[1]);
                                let entry = &mut self.entries[(hash >> (64 - SLOT_BITS)) as usize];
                                if (entry.shape[0] ^ shape[0]) | (entry.shape[1] ^ shape[1]) != 0
                                    || entry.times == u32::MAX
                                {
                                    entry.show(&mut visit);
                                    let (points, spare) = search.regular_win(pool, taken, pair);
                                    *entry = Entry { shape, spare, points, times: 0 };
                                }
                                entry.times += 1;
                                (holds, scored) = (true, scored | (entry.points > 0));
                            },
                        );
                        scoring += u64::from(scored);
                        self.holding += u64::from(holds);
                    },
                );
            },
        );
        scoring
    }

    /// Shows the wins that are not yet shown.
    pub(crate) fn finish(&self, mut visit: impl FnMut(u64, KindSet, u64)) {
        self.entries.iter().for_each(|entry| entry.show(&mut visit));
    }
}
