//! What the searches of a batch of samples share: their pools in columns, and the wins on a vector of sets of melds.

use super::{Pool, WinSearch};
use crate::{
    base::lanes::{Lanes, Words, each_lane, filled_lanes},
    hand::{
        pool::Taken,
        pool_batch::{ByPool, Levels, POOLS, Sets},
        shape::Melds,
    },
    score::judge::lanes::{Appraisal, LaneJudge},
    tiles::{
        KindSet, Layers, TileCounts,
        lanes::{Digits, Kinds, honours, joined, numbers, suits_at},
    },
};

pub(super) struct Batch<'a> {
    pub(super) search: &'a WinSearch,
    pub(super) judge: LaneJudge<'a>,
    pub(super) samples: &'a [TileCounts],
    /// The digits of each sample's number tiles.
    sample_digits: [ByPool; 3],
    /// The pool's pairs of honours, and above them the han of all its number tiles from dora.
    pairs_and_dora: ByPool,
}

/// A vector of sets of melds, ready for their pairs.
pub(super) struct Wins<W> {
    pub(super) melds: Appraisal<W>,
    pub(super) pairs: Kinds<W>,
    bonus: W,
    /// The kinds of which the melds take more copies than are held, and those of which a pair then would.
    drawn: Kinds<W>,
    drawn_by_pair: Kinds<W>,
    /// The kinds of which the melds leave a held copy, and those of which a pair then would too.
    pub(super) spare: Kinds<W>,
    spared_by_pair: Kinds<W>,
}

const ABOVE_HONOURS: u32 = 8;

impl<'a> Batch<'a> {
    /// Takes at most [`POOLS`] samples, and starts `levels` on their pools.
    #[inline(always)]
    pub(super) fn new<L: Lanes>(
        lanes: L,
        search: &'a WinSearch,
        samples: &'a [TileCounts],
        levels: &mut Levels,
    ) -> Self {
        let mut batch = Self {
            search,
            judge: LaneJudge::new(&search.scorer.judge),
            samples,
            sample_digits: [[0; POOLS]; 3],
            pairs_and_dora: [0; POOLS],
        };
        for at in (0..samples.len()).step_by(L::WORDS) {
            let sample = Digits::of_numbers(suits_at(lanes, samples, at, TileCounts::EMPTY));
            for (digit, column) in sample.0.iter().zip(&mut batch.sample_digits) {
                digit.store(&mut column[at..]);
            }
            let pool = suits_at(lanes, samples, at, search.hand);
            let (numbers, honours) = (Digits::of_numbers(pool), Digits::of_honours(pool));
            (honours.pairs() | batch.dora_of(numbers) << ABOVE_HONOURS)
                .store(&mut batch.pairs_and_dora[at..]);
            let filled = filled_lanes::<L>(samples.len() - at);
            levels.add_pools(lanes, (at, filled), (numbers, honours), search.melds_needed as usize);
        }
        batch
    }

    /// The kinds that are dora at least once, twice, and so on, while there are any.
    #[inline(always)]
    pub(super) fn dora(&self) -> impl Iterator<Item = u64> {
        self.search.dora.0.into_iter().take_while(|&kinds| kinds != 0)
    }

    #[inline(always)]
    fn dora_of<W: Words>(&self, Digits([ones, twos, fours]): Digits<W>) -> W {
        let mut han = ones.all(0);
        for kinds in self.dora() {
            let kinds = numbers(kinds);
            han = han
                + (ones & kinds).count_ones()
                + ((twos & kinds).count_ones() << 1)
                + ((fours & kinds).count_ones() << 2);
        }
        han
    }

    #[inline(always)]
    pub(super) fn wins<W: Words>(&self, sets: &Sets<W>) -> Wins<W> {
        let (search, pool, triplets) = (self.search, sets.pool(), sets.honour_triplets());
        let (melds, pairs_and_dora) = (self.judge.appraise(sets), pool.look_up(&self.pairs_and_dora));
        let mut bonus = (pairs_and_dora >> ABOVE_HONOURS) - self.dora_of(sets.left)
            + (melds.kinds & numbers(search.reds)).count_ones()
            + search.laid_bonus;
        for kinds in self.dora() {
            bonus = bonus + (triplets & honours(kinds)).count_ones() * 3;
        }
        let [ones, twos, fours] = &self.sample_digits;
        let sample = Digits([pool.look_up(ones), pool.look_up(twos), pool.look_up(fours)]);
        let (left, paired) = (sets.left, sets.left.without_pairs());
        let [once, twice, thrice, four_times] = search.held.0.map(honours);
        Wins {
            melds,
            pairs: Kinds {
                numbers: left.pairs(),
                honours: pairs_and_dora & triplets.not() & honours(KindSet::HONOURS.0),
            },
            bonus,
            drawn: Kinds { numbers: sample.exceeding(left), honours: triplets & !thrice },
            drawn_by_pair: Kinds { numbers: sample.exceeding(paired), honours: pool.all(!twice) },
            spare: Kinds { numbers: left.exceeding(sample), honours: triplets.not() & once | four_times },
            spared_by_pair: Kinds { numbers: paired.exceeding(sample), honours: pool.all(thrice) },
        }
    }

    /// The base points with one pair. With several it is no less than those with each.
    #[inline(always)]
    pub(super) fn base<W: Words>(&self, wins: &Wins<W>, pairs: Kinds<W>) -> W {
        let winning = Kinds {
            numbers: wins.drawn.numbers | wins.drawn_by_pair.numbers & pairs.numbers,
            honours: wins.drawn.honours | wins.drawn_by_pair.honours & pairs.honours,
        };
        let unused_reds = wins.melds.kinds.not() & numbers(self.search.reds);
        let mut bonus = wins.bonus + ((pairs.numbers & unused_reds).is_nonzero() & 1);
        for kinds in self.dora() {
            bonus = bonus + (pairs.among(kinds).any() & 2);
        }
        self.judge.base(&wins.melds, pairs, winning.among(self.search.may_win_on), bonus)
    }

    /// Shows `visit` each pair's base points and spare kinds. A lane that has no more pairs gets 0 points.
    #[inline(always)]
    pub(super) fn each_pair<W: Words>(&self, wins: &Wins<W>, mut visit: impl FnMut(W, Kinds<W>)) {
        let (mut rest, Wins { spare, spared_by_pair, .. }) = (wins.pairs, wins);
        while rest.any().bits() != 0 {
            let pair = Kinds {
                numbers: rest.numbers.lowest(),
                honours: rest.honours.lowest() & rest.numbers.is_zero(),
            };
            rest = Kinds { numbers: rest.numbers ^ pair.numbers, honours: rest.honours ^ pair.honours };
            let spare = Kinds {
                numbers: spare.numbers & (pair.numbers.not() | spared_by_pair.numbers),
                honours: spare.honours & (pair.honours.not() | spared_by_pair.honours),
            };
            visit(self.base(wins, pair), spare);
        }
    }

    /// Shows `visit` the sets of these lanes one at a time, each with its pool and that pool's place.
    #[cold]
    #[inline(never)]
    pub(super) fn each_alone<W: Words>(
        &self,
        sets: Sets<W>,
        lanes: u32,
        visit: &mut dyn FnMut(usize, Pool, &Taken),
    ) {
        let words =
            [sets.pool(), sets.runs(), sets.twins(), sets.triplets, sets.honour_triplets()].map(W::to_array);
        let left =
            [sets.left.present(), sets.left.pairs(), sets.left.triplets(), sets.left.0[2]].map(W::to_array);
        for lane in each_lane(lanes) {
            let [place, runs, twins, triplets, honour_triplets] = words.map(|column| column[lane]);
            let pool = self.search.pool(self.samples[place as usize]);
            let Layers(left_honours) = pool.tiles.without_triplets(joined(0, honour_triplets));
            let left = Layers(std::array::from_fn(|at| joined(left[at][lane], honours(left_honours[at]))));
            let melds =
                Melds { runs: runs.into(), twins: twins.into(), triplets: joined(triplets, honour_triplets) };
            visit(place as usize, pool, &Taken { melds, left });
        }
    }
}
