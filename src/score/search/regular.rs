//! The best wins of melds and a pair. Sets of melds are scored in the order of a cheap ceiling, so that the
//! first few rule out the rest.

use arrayvec::ArrayVec;

use super::{Best, Pool, WinSearch};
use crate::{
    base::cpu,
    hand::{
        pool::{Taken, each_set_of_melds, lowest},
        shape::Shape,
    },
    tiles::KindSet,
};

const SLOTS: u32 = 64;
const NO_CEILING: u32 = 1 << 20;

/// Sets of melds that wait to be scored.
struct Batch {
    sets: ArrayVec<Taken, { SLOTS as usize - 1 }>,
    /// Each set's ceiling times `SLOTS`, plus its position. The last always stays 0.
    ranks: [u32; SLOTS as usize],
}

impl Batch {
    /// The highest rank below `limit`, which is not 0. Higher ones wrap around, so no branch is needed.
    #[inline(always)]
    fn highest_below(&self, limit: u32) -> u32 {
        limit - 1 - self.ranks.iter().fold(u32::MAX, |gap, &rank| gap.min((limit - 1).wrapping_sub(rank)))
    }
}

/// Those of `kinds` that are `preferred`, or all if none is.
#[inline(always)]
fn prefer(kinds: u64, preferred: u64) -> u64 {
    std::hint::select_unpredictable(kinds & preferred == 0, kinds, kinds & preferred)
}

impl WinSearch {
    #[inline(always)]
    pub(super) fn offer_regular(&self, pool: Pool, best: &mut Best) {
        let mut batch = Batch { sets: ArrayVec::new(), ranks: [0; _] };
        each_set_of_melds(
            pool.tiles,
            self.melds_needed,
            #[inline(always)]
            |taken| {
                let ceiling = self.ceiling(pool, taken, taken.pairs()) * u32::from(taken.pairs() != 0);
                batch.ranks[batch.sets.len()] = ceiling * SLOTS + batch.sets.len() as u32;
                batch.sets.push(*taken);
                if batch.sets.is_full() {
                    self.make_room(pool, &mut batch, best);
                }
            },
        );
        if !batch.sets.is_empty() {
            self.offer_batch(pool, &batch, best);
        }
    }

    #[cold]
    #[inline(never)]
    fn make_room(&self, pool: Pool, batch: &mut Batch, best: &mut Best) {
        cpu::dispatch(
            #[inline(always)]
            || self.offer_batch(pool, batch, best),
        );
        batch.sets.clear();
        batch.ranks.fill(0);
    }

    #[inline(always)]
    fn offer_batch(&self, pool: Pool, batch: &Batch, best: &mut Best) {
        let mut rank = batch.highest_below(u32::MAX);
        while rank / SLOTS >= best.base.max(1) {
            let next = batch.highest_below(rank);
            self.offer_pairs(pool, &batch.sets[(rank % SLOTS) as usize], rank / SLOTS, best);
            rank = next;
        }
    }

    /// Offers these melds with each of their pairs.
    pub(super) fn offer_each_pair(&self, pool: Pool, taken: &Taken, best: &mut Best) {
        cpu::dispatch(
            #[inline(always)]
            || self.offer_pairs(pool, taken, NO_CEILING, best),
        );
    }

    /// Base points that no win on these melds and one of these pairs exceeds.
    #[inline(always)]
    fn ceiling(&self, pool: Pool, taken: &Taken, pairs: u64) -> u32 {
        let judge = &self.scorer.judge;
        let mut pair_bonus = 2 * u32::from(pairs & self.dora.0[0] != 0);
        if self.dora.0[1] | self.reds != 0 {
            pair_bonus += self.dora.0[1..].iter().map(|kinds| 2 * u32::from(pairs & kinds != 0)).sum::<u32>();
            pair_bonus += u32::from(pairs & self.reds != 0) + u32::from(pairs & self.repeated_reds != 0);
        }
        let bonus = self.bonus(pool, taken.left) + pair_bonus;
        judge.ceiling(taken.melds, pairs).map_or(NO_CEILING, |(han, fu)| judge.base(han + bonus, fu))
    }

    /// Tries the most promising pair first, and goes on while another could pay more or spare more.
    #[inline(always)]
    fn offer_pairs(&self, pool: Pool, taken: &Taken, mut ceiling: u32, best: &mut Best) {
        let mut pairs = taken.pairs();
        let could_spare = taken.left.exceeding(pool.sample);
        while (pairs != 0) & (ceiling + u32::from(could_spare & !best.spare != 0) > best.base) {
            let pair = lowest(prefer(prefer(pairs, self.dora.0[0]), KindSet::SIMPLES.0));
            self.offer(
                pool,
                Shape::Regular { melds: taken.melds, pair },
                taken.left.without_pairs(pair),
                best,
            );
            pairs ^= pair;
            ceiling = self.ceiling(pool, taken, pairs);
        }
    }
}
