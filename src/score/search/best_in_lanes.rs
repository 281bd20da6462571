//! The best wins of a batch of samples. A set of melds has its pairs tried only if its ceiling reaches the best of
//! its pool so far.

use super::{Best, BestWins, WinSearch, batch::Batch};
use crate::{
    base::{
        cpu::{self, InLanes},
        lanes::{Lanes, Words, each_lane, filled_lanes},
    },
    hand::pool_batch::{ByPool, Levels, POOLS, Queue},
    tiles::{
        KindSet, TileCounts,
        lanes::{Digits, Kinds, honours, joined, numbers, suits_at},
    },
};

/// Fewer samples are searched faster one by one.
const FEWEST_IN_LANES: usize = 4;

struct BestOfBatch<'a> {
    search: &'a WinSearch,
    samples: &'a [TileCounts],
    found: &'a mut [BestWins],
    levels: &'a mut Levels,
}

/// Each pool's [`Best`], in columns.
struct Bests {
    bases: ByPool,
    spares: [u64; POOLS],
}

impl Bests {
    #[inline(always)]
    fn update(&mut self, pool: usize, change: impl FnOnce(&mut Best)) {
        let (base, spare) = (&mut self.bases[pool % POOLS], &mut self.spares[pool % POOLS]);
        let mut best = Best { base: *base, spare: *spare };
        change(&mut best);
        (*base, *spare) = (best.base, best.spare);
    }

    /// The condition that these base points score, and are no less than the best of these pools.
    #[inline(always)]
    fn are_reached<W: Words>(&self, pools: W, bases: W) -> W {
        pools.look_up(&self.bases).max(pools.all(1)).exceeds(bases).not()
    }

    #[inline(always)]
    fn offer_promising<L: Lanes>(&mut self, lanes: L, batch: &Batch, queue: &Queue) {
        for at in (0..queue.len()).step_by(L::WORDS) {
            let (sets, filled) = queue.load(lanes, at);
            let (mut most, mut spared) =
                (lanes.word(0), Kinds { numbers: lanes.word(0), honours: lanes.word(0) });
            batch.each_pair(
                &batch.wins(&sets),
                #[inline(always)]
                |base, spare| {
                    let (stays, joins) = (base.exceeds(most).not(), most.exceeds(base).not());
                    spared.numbers = spared.numbers & stays | spare.numbers & joins;
                    spared.honours = spared.honours & stays | spare.honours & joins;
                    most = most.max(base);
                },
            );
            let (pools, bases) = (sets.pool().to_array(), most.to_array());
            let (numbers, honours) = (spared.numbers.to_array(), spared.honours.to_array());
            for lane in each_lane(filled & self.are_reached(sets.pool(), most).bits()) {
                self.update(pools[lane] as usize, |best| {
                    best.include(bases[lane], joined(numbers[lane], honours[lane]))
                });
            }
        }
    }

    #[inline(always)]
    fn offer_regular<L: Lanes>(&mut self, lanes: L, batch: &Batch, whole: &Queue, promising: &mut Queue) {
        for at in (0..whole.len()).step_by(L::WORDS) {
            let (sets, filled) = whole.load(lanes, at);
            let wins = batch.wins(&sets);
            let rare = filled & wins.melds.is_rare.bits();
            let ceilings = batch.base(&wins, wins.pairs);
            promising.push(sets, filled & !rare & self.are_reached(sets.pool(), ceilings).bits());
            if rare != 0 {
                batch.each_alone(sets, rare, &mut |place, pool, taken| {
                    self.update(place, |best| batch.search.offer_each_pair(pool, taken, best));
                });
            }
            if promising.len() > 3 * L::WORDS || at + L::WORDS >= whole.len() {
                self.offer_promising(lanes, batch, promising);
                promising.clear();
            }
        }
    }

    /// Seven pairs and thirteen orphans, in the pools where they could be best.
    #[inline(always)]
    fn offer_irregular<L: Lanes>(&mut self, lanes: L, batch: &Batch) {
        let (search, mut promising) = (batch.search, 0);
        for at in (0..batch.samples.len()).step_by(L::WORDS) {
            let pool = suits_at(lanes, batch.samples, at, search.hand);
            let (number_digits, honour_digits) = (Digits::of_numbers(pool), Digits::of_honours(pool));
            let pairs = Kinds { numbers: number_digits.pairs(), honours: honour_digits.pairs() };
            let mut bonus = pairs.among(search.reds).count();
            for kinds in batch.dora() {
                bonus = bonus + (pairs.among(kinds).count() << 1);
            }
            let best = lanes.words(&self.bases[at..]).max(lanes.word(1));
            let seven_pairs = best.exceeds(batch.judge.seven_pairs_ceiling(pairs, bonus)).not();
            let orphans = KindSet::ORPHANS.0;
            let missing =
                number_digits.present().not() & numbers(orphans) | honour_digits.present() ^ honours(orphans);
            let filled = filled_lanes::<L>(batch.samples.len() - at);
            promising |= u64::from(filled & (seven_pairs | missing.is_zero()).bits()) << at;
        }
        while promising != 0 {
            let place = promising.trailing_zeros() as usize;
            self.update(
                place,
                #[inline(always)]
                |best| search.offer_irregular(search.pool(batch.samples[place]), best),
            );
            promising &= promising - 1;
        }
    }
}

impl InLanes for BestOfBatch<'_> {
    type Output = ();

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) {
        let Self { search, samples, found, levels } = self;
        if !(L::IS_NATIVE && samples.len() >= FEWEST_IN_LANES && search.suits_lanes()) {
            return found.iter_mut().zip(samples).for_each(|(found, &sample)| *found = search.best(sample));
        }
        let batch = Batch::new(lanes, search, samples, levels);
        let mut bests = Bests { bases: [0; POOLS], spares: [0; POOLS] };
        levels.each_queue(
            lanes,
            search.melds_needed as usize,
            #[inline(always)]
            |whole, spare| bests.offer_regular(lanes, &batch, whole, spare),
        );
        if search.melds_needed == 4 {
            bests.offer_irregular(lanes, &batch);
        }
        for ((found, base), spare) in found.iter_mut().zip(bests.bases).zip(bests.spares) {
            *found = search.paid(Best { base, spare });
        }
    }
}

impl WinSearch {
    /// The best wins with each of at most [`POOLS`] samples.
    pub(super) fn best_of_batch(&self, samples: &[TileCounts], found: &mut [BestWins]) {
        Levels::with(|levels| cpu::in_lanes(BestOfBatch { search: self, samples, found, levels }));
    }
}
