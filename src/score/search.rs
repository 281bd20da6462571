//! Scores the wins that a hand could reach with a sample of further tiles.

mod batch;
mod best_in_lanes;
mod census;
mod regular;
mod seven_pairs;
mod sift;

pub(crate) use census::Census;

use super::{Scorer, Situation, judge::lanes::LaneJudge, ron_points};
use crate::{
    base::cpu,
    hand::{
        pool::{Taken, each_set_of_melds, may_hold_win, orphan_pairs},
        pool_batch::POOLS,
        shape::Shape,
    },
    tiles::{CountSampler, Hand, KindSet, Layers, Meld, RedFives, Rng, TileCounts},
};

/// The highest-scoring wins inside a pool.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct BestWins {
    /// What they pay when one player pays all; 0 if the pool holds no win with a yaku.
    pub points: u32,
    /// The kinds of which some best win leaves a held copy unused.
    pub spare: KindSet,
}

/// The best wins so far, in base points: those rank wins as payments do, and cost less.
#[derive(Default)]
struct Best {
    base: u32,
    spare: u64,
}

impl Best {
    #[inline(always)]
    fn include(&mut self, base: u32, spare: u64) {
        let keep_if = |kept: bool, kinds: u64| kinds & 0u64.wrapping_sub(kept.into());
        self.spare = keep_if(base <= self.base, self.spare) | keep_if(base >= self.base, spare);
        self.base = self.base.max(base);
    }
}

/// The search for wins inside a hand and a sample of other tiles: the hot path of `pi-draw` and `che`.
///
/// A win is scored with the best winning tile among those that it takes from the sample. Of the fives that
/// it uses, as many as can be are the held red ones.
///
/// ```
/// use haipai::{score::{Situation, WinSearch}, tiles::Hand};
/// let hand: Hand = "234567m23p2345s17z".parse()?;
/// let best = WinSearch::new(&hand, &[], &Situation::default()).best("4p59s".parse::<Hand>()?.counts());
/// assert_eq!((best.points, best.spare.to_string().as_str()), (11_600, "17z"));
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone)]
pub struct WinSearch {
    scorer: Scorer,
    hand: TileCounts,
    held: Layers,
    reds: u64,
    red_counts: RedFives,
    /// The kinds of which several red tiles are held, which few rules allow.
    repeated_reds: u64,
    melds_needed: u32,
    /// The kinds that are dora at least once, twice, and so on.
    dora: Layers,
    laid_bonus: u32,
    /// The kinds that can count as the winning tile.
    may_win_on: u64,
}

/// A hand with one sample.
#[derive(Clone, Copy)]
struct Pool {
    tiles: Layers,
    sample: Layers,
}

impl WinSearch {
    /// Prepares searches from the concealed `hand` beside these melds. Ura dora are not counted.
    pub fn new(hand: &Hand, melds: &[Meld], situation: &Situation) -> Self {
        let scorer = Scorer::new(melds, situation);
        let copies =
            situation.dora.kinds().flat_map(|kind| (0..situation.dora.times(kind)).map(move |_| kind));
        Self {
            scorer,
            hand: hand.counts(),
            held: hand.counts().layers(),
            reds: hand.reds().0,
            red_counts: hand.red_counts(),
            repeated_reds: hand.red_counts().repeated().0,
            melds_needed: 4u32.saturating_sub(melds.len() as u32),
            dora: copies.collect::<TileCounts>().layers(),
            laid_bonus: scorer.laid_bonus(),
            may_win_on: KindSet::ALL.0,
        }
    }

    /// Without a winning tile, no win has pinfu, or fu for its wait.
    pub(crate) fn naming_winning_tile(self, names_it: bool) -> Self {
        Self { may_win_on: if names_it { KindSet::ALL.0 } else { 0 }, ..self }
    }

    /// The best wins with these further tiles, which must leave the pool at most four of each kind.
    pub fn best(&self, sample: TileCounts) -> BestWins {
        cpu::dispatch(
            #[inline(always)]
            || if self.may_win(sample) { self.best_in(sample) } else { BestWins::default() },
        )
    }

    /// As [`best`](Self::best) for each sample. Many are searched at once, which is several times faster.
    pub fn best_of_each(&self, samples: &[TileCounts]) -> Vec<BestWins> {
        let mut found = vec![BestWins::default(); samples.len()];
        for (samples, found) in samples.chunks(POOLS).zip(found.chunks_mut(POOLS)) {
            self.best_of_batch(samples, found);
        }
        found
    }

    /// Draws `count` samples of `size` tiles, and shows `visit` their best wins, some at a time. Samples without
    /// a win may be left out.
    pub(crate) fn play_out(
        &self,
        sampler: &mut CountSampler,
        rng: &mut Rng,
        (count, size): (u64, usize),
        visit: &mut dyn FnMut(&[BestWins]),
    ) {
        let mut found = [BestWins::default(); POOLS];
        self.sift(sampler, rng, (count, size), &mut |samples| {
            self.best_of_batch(samples, &mut found[..samples.len()]);
            visit(&found[..samples.len()]);
        });
    }

    /// Whether the search in lanes knows all that this hand needs. It takes every win to use a sampled tile.
    #[inline(always)]
    fn suits_lanes(&self) -> bool {
        self.repeated_reds == 0 && LaneJudge::suits(&self.scorer.judge) && !self.may_win(TileCounts::EMPTY)
    }

    /// Shows `visit` every win of melds and a pair with these further tiles: its points (0 without a yaku),
    /// and the kinds of which it leaves a held copy unused.
    pub fn each_regular(&self, sample: TileCounts, mut visit: impl FnMut(u32, KindSet)) {
        cpu::dispatch(
            #[inline(always)]
            || {
                let pool = self.pool(sample);
                self.each_regular_shape(
                    pool,
                    #[inline(always)]
                    |taken, pair| {
                        let (points, spare) = self.regular_win(pool, taken, pair);
                        visit(points, spare);
                    },
                );
            },
        );
    }

    #[inline(always)]
    fn may_win(&self, sample: TileCounts) -> bool {
        may_hold_win(self.hand + sample, self.melds_needed)
    }

    #[inline(always)]
    fn pool(&self, sample: TileCounts) -> Pool {
        let sample = sample.layers();
        Pool { tiles: self.held.plus(sample), sample }
    }

    /// The han from dora and red fives of the tiles taken from the pool.
    #[inline(always)]
    fn bonus(&self, pool: Pool, left: Layers) -> u32 {
        let ([a, b, c, d], [e, f, g, h]) = (pool.tiles.0, left.0);
        let used = Layers([a ^ e, b ^ f, c ^ g, d ^ h]);
        let mut han = self.laid_bonus + used.count_of(KindSet(self.dora.0[0]));
        if self.dora.0[1] | self.reds != 0 {
            han += self.dora.0[1..].iter().map(|&kinds| used.count_of(KindSet(kinds))).sum::<u32>();
            han += (pool.tiles.exceeding(left) & self.reds).count_ones();
            if self.repeated_reds != 0 {
                han += self.further_reds(used);
            }
        }
        han
    }

    /// The red fives among the used tiles, after each suit's first.
    #[cold]
    fn further_reds(&self, used: Layers) -> u32 {
        let used_of = |five| used.count_of(KindSet::from(five)).min(self.red_counts.of(five).into());
        KindSet(self.repeated_reds).map(|five| used_of(five).saturating_sub(1)).sum()
    }

    /// The base points of the win that leaves `left` of the pool.
    #[inline(always)]
    fn base(&self, pool: Pool, shape: Shape, left: Layers) -> u32 {
        let from_sample = pool.sample.exceeding(left);
        // A hand that is already complete may have been won on any of its tiles.
        let winning = if from_sample == 0 { self.held.0[0] } else { from_sample };
        let judge = &self.scorer.judge;
        judge.value(judge.judge(shape, winning & self.may_win_on), self.bonus(pool, left)).1
    }

    #[inline(always)]
    fn each_regular_shape(&self, pool: Pool, mut visit: impl FnMut(&Taken, u64)) {
        each_set_of_melds(
            pool.tiles,
            self.melds_needed,
            #[inline(always)]
            |taken| {
                for pair in KindSet(taken.pairs()) {
                    visit(taken, pair.bit());
                }
            },
        );
    }

    /// The points of these melds and this pair, and the held kinds that they spare. Both depend on the hand and
    /// the shape alone, whatever else the sample holds.
    #[inline(always)]
    fn regular_win(&self, pool: Pool, taken: &Taken, pair: u64) -> (u32, KindSet) {
        let left = taken.left.without_pairs(pair);
        let base = self.base(pool, Shape::Regular { melds: taken.melds, pair }, left);
        (ron_points(base, self.scorer.dealer), KindSet(left.exceeding(pool.sample)))
    }

    #[inline(always)]
    fn best_in(&self, sample: TileCounts) -> BestWins {
        let pool = self.pool(sample);
        let mut best = Best::default();
        self.offer_regular(pool, &mut best);
        if self.melds_needed == 4 {
            self.offer_irregular(pool, &mut best);
        }
        self.paid(best)
    }

    #[inline(always)]
    fn paid(&self, best: Best) -> BestWins {
        let spare = KindSet(if best.base == 0 { 0 } else { best.spare });
        BestWins { points: ron_points(best.base, self.scorer.dealer), spare }
    }

    #[inline(always)]
    fn offer_irregular(&self, pool: Pool, best: &mut Best) {
        self.offer_seven_pairs(pool, best);
        for pair in KindSet(orphan_pairs(pool.tiles)) {
            let left = pool.tiles.without(KindSet::ORPHANS.0).without(pair.bit());
            self.offer(pool, Shape::ThirteenOrphans { pair: pair.bit() }, left, best);
        }
    }

    #[inline(always)]
    fn offer(&self, pool: Pool, shape: Shape, left: Layers, best: &mut Best) {
        best.include(self.base(pool, shape, left), left.exceeding(pool.sample));
    }
}
