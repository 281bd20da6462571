//! A census of one sample at a time, for where there are no lanes. The same few wins come again and again, so each
//! is scored when it is first met, and after that only counted.

use crate::{
    score::WinSearch,
    tiles::{KindSet, MIXERS, TileCounts},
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

pub(super) struct Memo(Box<[Entry; 1 << SLOT_BITS]>);

impl Memo {
    pub(super) fn new() -> Self {
        Self(Box::new([Entry::default(); _]))
    }

    /// Says whether the sample holds a win, and one that scores. `add` is shown a win's points, its spare kinds and how
    /// often it came: some wins now, and the rest in [`finish`](Self::finish).
    #[inline(always)]
    pub(super) fn count(
        &mut self,
        search: &WinSearch,
        sample: TileCounts,
        mut add: impl FnMut(u32, KindSet, u32),
    ) -> (bool, bool) {
        let (pool, mut holds, mut scores) = (search.pool(sample), false, false);
        search.each_regular_shape(
            pool,
            #[inline(always)]
            |taken, pair| {
                let (melds, pair_index) = (taken.melds, u64::from(pair.trailing_zeros()));
                let shape = [melds.runs | melds.twins << 32, melds.triplets | (pair_index + 1) << 34];
                let hash = (shape[0].wrapping_mul(MIXERS[0]) ^ shape[1]).wrapping_mul(MIXERS[1]);
                let entry = &mut self.0[(hash >> (64 - SLOT_BITS)) as usize];
                if (entry.shape[0] ^ shape[0]) | (entry.shape[1] ^ shape[1]) != 0 || entry.times == u32::MAX {
                    add(entry.points, entry.spare, entry.times);
                    let (points, spare) = search.regular_win(pool, taken, pair);
                    *entry = Entry { shape, spare, points, times: 0 };
                }
                entry.times += 1;
                (holds, scores) = (true, scores | (entry.points > 0));
            },
        );
        (holds, scores)
    }

    pub(super) fn finish(&self, mut add: impl FnMut(u32, KindSet, u32)) {
        self.0.iter().for_each(|entry| add(entry.points, entry.spare, entry.times));
    }
}
