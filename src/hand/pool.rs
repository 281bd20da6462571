//! The search for wins inside a pool of tiles. It runs on bitboards and never allocates.

use super::{
    shape::Melds,
    tables::{Suit, Totals, whole_melds},
};
use crate::{
    base::cpu,
    tiles::{KindSet, Layers, TileCounts},
};

const RUN_STARTS: u64 = KindSet::ranks(0x7f).0;

/// Whether a pool may hold a win with this many melds still to take, by a few lookups. It is never wrongly false.
#[inline(always)]
pub(crate) fn may_hold_win(pool: TileCounts, melds: u32) -> bool {
    let suits @ [m, p, s, z] = Suit::all(pool);
    if !(m.fits_a_hand() & p.fits_a_hand() & s.fits_a_hand() & z.fits_a_hand()) {
        return true;
    }
    let (mut held, mut for_pair) = (0, u32::MAX);
    for class in [m.class(false), p.class(false), s.class(false), z.class(true)] {
        let [whole, given_up] = whole_melds(class);
        (held, for_pair) = (held + whole, for_pair.min(given_up));
    }
    let Totals { pairs, orphan_kinds, .. } = Totals::new(suits);
    (held >= melds + for_pair) | (melds == 4) & ((pairs >= 7) | (orphan_kinds == 13))
}

/// Melds taken from a pool, and what they leave of it.
#[derive(Clone, Copy)]
pub(crate) struct Taken {
    pub(crate) melds: Melds,
    pub(crate) left: Layers,
}

impl Taken {
    /// The kinds that can still be the pair.
    #[inline(always)]
    pub(crate) fn pairs(&self) -> u64 {
        self.left.0[1]
    }

    #[inline(always)]
    fn possible_runs(&self) -> u64 {
        let present = self.left.0[0];
        present & present >> 1 & present >> 2 & RUN_STARTS
    }

    #[inline(always)]
    fn with_run(&self, start: u64) -> Self {
        let Melds { runs, twins, triplets } = self.melds;
        Self {
            melds: Melds { runs: runs | start, twins: twins | runs & start, triplets },
            left: self.left.without(start * 7),
        }
    }
}

/// The lowest set bit.
#[inline(always)]
pub(crate) fn lowest(bits: u64) -> u64 {
    bits & bits.wrapping_neg()
}

/// The next larger subset of `set` after `subset` with at most `most` members; 0 after the last.
#[inline(always)]
fn next_subset(subset: u64, set: u64, most: u32) -> u64 {
    let mut next = subset.wrapping_sub(set) & set;
    while next.count_ones() > most {
        next = (next | !set).wrapping_add(lowest(next)) & set;
    }
    next
}

/// Runs `$body` with `$next` as each way to add one more run that starts at or above the last.
macro_rules! each_run {
    ($next:ident, $starts:ident in $taken:ident, $allowed:ident => $body:expr) => {{
        let mut $starts = $taken.possible_runs() & $allowed;
        while $starts != 0 {
            let $next = $taken.with_run(lowest($starts));
            $body;
            $starts &= $starts - 1;
        }
    }};
}

/// Shows `visit` each way to take `count` melds, at most four, from the pool.
#[inline(always)]
pub(crate) fn each_set_of_melds(pool: Layers, count: u32, mut visit: impl FnMut(&Taken)) {
    let mut triplets = 0;
    loop {
        let root =
            Taken { melds: Melds { triplets, ..Melds::default() }, left: pool.without_triplets(triplets) };
        let all = u64::MAX;
        match count - triplets.count_ones() {
            0 => visit(&root),
            1 => each_run!(a, i in root, all => visit(&a)),
            2 => each_run!(a, i in root, all => each_run!(b, j in a, i => visit(&b))),
            3 => {
                each_run!(a, i in root, all => each_run!(b, j in a, i => each_run!(c, k in b, j => visit(&c))))
            }
            _ => each_run!(a, i in root, all => each_run!(b, j in a, i => {
                each_run!(c, k in b, j => each_run!(d, l in c, k => visit(&d)));
            })),
        }
        triplets = next_subset(triplets, pool.0[2], count);
        if triplets == 0 {
            break;
        }
    }
}

/// Shows `visit` each choice of `count` members of `set`.
#[inline(always)]
pub(crate) fn each_subset(set: u64, count: u32, mut visit: impl FnMut(u64)) {
    if set.count_ones() < count {
        return;
    }
    let lowest_few = |mut bits: u64, few: u32| {
        let all = bits;
        (0..few).for_each(|_| bits &= bits.wrapping_sub(1));
        all ^ bits
    };
    let mut subset = lowest_few(set, count);
    loop {
        visit(subset);
        let carried = (subset | !set).wrapping_add(lowest(subset)) & set;
        if count == 0 || carried == 0 {
            return;
        }
        subset = carried | lowest_few(set, count - carried.count_ones());
    }
}

/// The kinds that can be the pair of thirteen orphans.
#[inline(always)]
pub(crate) fn orphan_pairs(pool: Layers) -> u64 {
    if pool.0[0] & KindSet::ORPHANS.0 == KindSet::ORPHANS.0 { pool.0[1] & KindSet::ORPHANS.0 } else { 0 }
}

#[inline(always)]
fn forms_in(pool: TileCounts) -> u64 {
    let pool = pool.layers();
    let pairs = u64::from(pool.0[1].count_ones());
    let seven_pairs = (0..7).map(|taken| pairs.saturating_sub(taken)).product::<u64>() / 5040;
    let mut forms = seven_pairs + u64::from(orphan_pairs(pool).count_ones());
    each_set_of_melds(
        pool,
        4,
        #[inline(always)]
        |taken| forms += u64::from(taken.pairs().count_ones()),
    );
    forms
}

/// How many closed wins the pool holds, counting each decomposition, seven pairs and thirteen orphans.
pub fn count_forms(pool: TileCounts) -> u64 {
    cpu::dispatch(
        #[inline(always)]
        || forms_in(pool),
    )
}
