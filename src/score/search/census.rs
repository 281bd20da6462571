//! Totals over every win of melds and a pair, in many samples.

mod memo;

use super::{WinSearch, batch::Batch};
use crate::{
    base::{
        cpu::{self, InLanes},
        lanes::{Lanes, Words},
    },
    hand::pool_batch::{Levels, Queue},
    score::points::ron_points_in_lanes,
    tiles::{
        CountSampler, Kind, KindSet, Rng, TileCounts,
        lanes::{honours, numbers},
    },
};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Census {
    /// For each kind, the points of the wins that leave a held copy of it unused.
    pub(crate) credits: [u64; Kind::COUNT],
    pub(crate) points: u64,
    /// With or without a yaku.
    pub(crate) wins: u64,
    /// The samples that held a win, and those that held one with a yaku.
    pub(crate) holding: u64,
    pub(crate) scoring: u64,
}

impl Census {
    pub(crate) const EMPTY: Self = Self { credits: [0; _], points: 0, wins: 0, holding: 0, scoring: 0 };

    /// Counts the wins in `count` samples of `size` tiles.
    pub(crate) fn add_samples(
        &mut self,
        search: &WinSearch,
        sampler: &mut CountSampler,
        rng: &mut Rng,
        (count, size): (u64, usize),
    ) {
        let mut memo = None;
        Levels::with(|levels| {
            search.sift(sampler, rng, (count, size), &mut |samples| {
                if !cpu::in_lanes(Count { census: self, search, samples, levels }) {
                    self.add_one_by_one(search, samples, memo.get_or_insert_with(memo::Memo::new));
                }
            });
        });
        memo.inspect(|memo| memo.finish(|points, spare, times| self.add(points, spare, times)));
    }

    fn add_one_by_one(&mut self, search: &WinSearch, samples: &[TileCounts], memo: &mut memo::Memo) {
        cpu::dispatch(
            #[inline(always)]
            || {
                for &sample in samples {
                    let (holds, scores) =
                        memo.count(search, sample, |points, spare, times| self.add(points, spare, times));
                    self.holding += u64::from(holds);
                    self.scoring += u64::from(scores);
                }
            },
        );
    }

    #[inline(always)]
    fn add(&mut self, points: u32, spare: KindSet, times: u32) {
        let points = u64::from(points) * u64::from(times);
        spare.for_each(|kind| self.credits[kind.index()] += points);
        (self.points, self.wins) = (self.points + points, self.wins + u64::from(times));
    }
}

/// Counts a batch in lanes, if they suit it.
struct Count<'a> {
    census: &'a mut Census,
    search: &'a WinSearch,
    samples: &'a [TileCounts],
    levels: &'a mut Levels,
}

/// The pools that hold a win, and one with a yaku, as a bit for each.
#[derive(Default)]
struct Found {
    holding: u64,
    scoring: u64,
}

#[inline(always)]
fn sum(words: impl Words) -> u64 {
    words.to_array().iter().map(|&word| u64::from(word)).sum()
}

/// A queue is too short for any lane's sum to overflow.
#[inline(always)]
fn count_queue<L: Lanes>(lanes: L, batch: &Batch, whole: &Queue, census: &mut Census, found: &mut Found) {
    let (search, none) = (batch.search, lanes.word(0));
    let held = search.held.0[0];
    let (mut points, mut wins, mut credits) = (none, none, [none; Kind::COUNT]);
    let (mut holding, mut scoring) = ([none; 2], [none; 2]);
    for at in (0..whole.len()).step_by(L::WORDS) {
        let (sets, filled) = whole.load(lanes, at);
        let mut own = batch.wins(&sets);
        let rare = filled & own.melds.is_rare.bits();
        let counts = lanes.lanes_of(filled & !rare);
        (own.pairs.numbers, own.pairs.honours) = (own.pairs.numbers & counts, own.pairs.honours & counts);
        let mut total = none;
        batch.each_pair(
            &own,
            #[inline(always)]
            |base, spare| {
                let paid = ron_points_in_lanes(base, search.scorer.dealer);
                total = total + paid;
                for kind in KindSet(held) {
                    let spared = spare.numbers & numbers(kind.bit()) | spare.honours & honours(kind.bit());
                    credits[kind.index()] = credits[kind.index()] + (spared.is_nonzero() & paid);
                }
            },
        );
        (points, wins) = (points + total, wins + own.pairs.count());
        for half in 0..2 {
            let pool = lanes.word(1) << (sets.pool() - 32 * half as u32);
            holding[half] = holding[half] | pool & own.pairs.any();
            scoring[half] = scoring[half] | pool & total.is_nonzero();
        }
        if rare != 0 {
            batch.each_alone(sets, rare, &mut |place, pool, taken| {
                for pair in KindSet(taken.pairs()) {
                    let (points, spare) = search.regular_win(pool, taken, pair.bit());
                    census.add(points, spare, 1);
                    found.holding |= 1 << place;
                    found.scoring |= u64::from(points > 0) << place;
                }
            });
        }
    }
    for kind in KindSet(held) {
        census.credits[kind.index()] += sum(credits[kind.index()]);
    }
    (census.points, census.wins) = (census.points + sum(points), census.wins + sum(wins));
    for half in 0..2 {
        found.holding |=
            u64::from(holding[half].to_array().iter().fold(0, |all, own| all | own)) << (32 * half);
        found.scoring |=
            u64::from(scoring[half].to_array().iter().fold(0, |all, own| all | own)) << (32 * half);
    }
}

impl InLanes for Count<'_> {
    type Output = bool;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> bool {
        let Self { census, search, samples, levels } = self;
        if !(L::IS_NATIVE && search.suits_lanes()) {
            return false;
        }
        let (batch, mut found) = (Batch::new(lanes, search, samples, levels), Found::default());
        levels.each_queue(
            lanes,
            search.melds_needed as usize,
            #[inline(always)]
            |whole, _| count_queue(lanes, &batch, whole, census, &mut found),
        );
        census.holding += u64::from(found.holding.count_ones());
        census.scoring += u64::from(found.scoring.count_ones());
        true
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{
        score::{Dora, Situation},
        tiles::{Hand, Meld, Sampler},
    };

    #[test]
    fn a_census_equals_the_wins_listed_one_by_one() {
        let hands = [
            ("13406m2479p159s67z", "", 14),
            ("11123456799m24p7z", "", 9),
            ("11m229p333s556677z", "", 12),
            ("2234406s115z", "pon:777z", 10),
            ("1289m3344p", "chi:789s ankan:1111z", 8),
            ("37m", "chi:789s pon:111p pon:222z kan:5555z", 5),
            ("234567m234p23455s", "", 6),
        ];
        for (seed, (hand, melds, size)) in (0..64).zip(hands.iter().cycle()) {
            let (hand, mut rng): (Hand, _) = (hand.parse().unwrap(), Rng::new(&[seed]));
            let melds: Vec<Meld> = melds.split_whitespace().map(|meld| meld.parse().unwrap()).collect();
            let dora = Dora::indicated_by((0..seed % 4).map(|_| Kind::at(rng.below(Kind::COUNT))));
            let search = WinSearch::new(
                &hand,
                &melds,
                &Situation { dora, tsumo: seed % 3 == 0, ..Situation::default() },
            );
            let stock =
                melds.iter().fold(TileCounts::FULL - hand.counts(), |stock, meld| stock - meld.counts());
            let (mut found, mut listed, mut sampler) = (Census::EMPTY, Census::EMPTY, Sampler::new(stock));
            found.add_samples(&search, &mut CountSampler::new(stock), &mut rng.clone(), (300, *size));
            for _ in 0..300 {
                let before = listed.clone();
                search.each_regular(sampler.sample_counts(*size, &mut rng), |points, spare| {
                    listed.add(points, spare, 1)
                });
                listed.holding += u64::from(listed.wins > before.wins);
                listed.scoring += u64::from(listed.points > before.points);
            }
            assert!(listed.wins > 0 && found == listed, "{hand}: {found:?}, and listed {listed:?}");
        }
    }
}
