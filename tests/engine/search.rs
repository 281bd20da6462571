//! The search for wins inside a pool, against a twin that lists every win and scores it as a whole hand.

use std::collections::HashMap;

use haipai::{
    game::YakuList,
    hand::count_forms,
    score::{Dora, Situation, WinSearch, Yaku, score},
    tiles::{Hand, Kind, KindSet, Meld, RedFives, Rng, Sampler, Tile, TileCounts},
};
use proptest::{prelude::*, sample::select, test_runner::RngSeed};

use crate::{
    generate::{self, Mix, any_of, draw, one_in},
    sample_size,
};

#[derive(Clone, Debug)]
struct Case {
    held: Hand,
    melds: Vec<Meld>,
    sample: TileCounts,
    situation: Situation,
}

fn with(tiles: TileCounts, group: &[Kind], pool: TileCounts) -> Option<TileCounts> {
    group.iter().try_fold(tiles, |tiles, &kind| (tiles.get(kind) < pool.get(kind)).then(|| tiles + kind))
}

/// The tiles of each way to add `count` of the groups, in their order, with or without repeats.
fn choices(
    tiles: TileCounts,
    groups: &[Vec<Kind>],
    count: usize,
    repeats: bool,
    pool: TileCounts,
) -> Vec<TileCounts> {
    if count == 0 {
        return vec![tiles];
    }
    let starting_with = |at: usize| {
        let rest = &groups[at + usize::from(!repeats)..];
        with(tiles, &groups[at], pool).map(|tiles| choices(tiles, rest, count - 1, repeats, pool))
    };
    (0..groups.len()).filter_map(starting_with).flatten().collect()
}

/// The tiles of each decomposition into melds and a pair.
fn regular_wins(pool: TileCounts, melds: usize) -> Vec<TileCounts> {
    let runs = KindSet::ALL.filter_map(|low| Some(vec![low, low.step(1)?, low.step(2)?]));
    let groups: Vec<_> = runs.chain(KindSet::ALL.map(|kind| vec![kind; 3])).collect();
    let sets = choices(TileCounts::EMPTY, &groups, melds, true, pool);
    sets.into_iter()
        .flat_map(|set| KindSet::ALL.filter_map(move |pair| with(set, &[pair; 2], pool)))
        .collect()
}

fn special_wins(pool: TileCounts) -> Vec<TileCounts> {
    let pairs: Vec<_> = KindSet::ALL.map(|kind| vec![kind; 2]).collect();
    let orphans = |pair| with(TileCounts::EMPTY, &KindSet::ORPHANS.chain([pair]).collect::<Vec<_>>(), pool);
    let seven_pairs = choices(TileCounts::EMPTY, &pairs, 7, false, pool);
    KindSet::ORPHANS.filter_map(orphans).chain(seven_pairs).collect()
}

impl Case {
    fn new(mix: Mix, draws: usize, seed: u64) -> Self {
        let rng = &mut Rng::new(&[seed]);
        // A generated win lends its melds and a situation that fits them.
        let generate::Won { melds, mut situation, .. } = generate::win(mix, rng);
        let laid = melds.iter().fold(TileCounts::EMPTY, |tiles, meld| tiles + meld.counts());
        let mut kinds = mix.kinds(rng);
        if one_in(3, rng) {
            kinds = (0..8 + rng.below(12)).map(|_| any_of(kinds, rng)).collect();
        }
        let counts = draw(kinds, laid, 13 + rng.below(2) - 3 * melds.len(), rng);
        let sample = draw(if one_in(3, rng) { KindSet::ALL } else { kinds }, laid + counts, draws, rng);
        let mut held = Hand::default();
        let set = RedFives::new([1, if one_in(2, rng) { 2 } else { 1 }, if one_in(4, rng) { 4 } else { 1 }])
            .unwrap();
        situation.scoring.red_fives = set;
        for kind in counts.iter() {
            let laid =
                |red| melds.iter().flat_map(|meld| meld.tiles()).filter(|&tile| tile == red).count() as u8;
            let red =
                Tile::red(kind).filter(|&red| held.copies(red) + laid(red) < set.of(kind) && one_in(2, rng));
            held = held.with_from(set, [red.unwrap_or(kind.into())]).unwrap();
        }
        let mut dora = any_of(kinds, rng);
        (situation.dora, situation.ura) = (Dora::default(), Dora::default());
        for _ in 0..[0, 1, 1, 1, 2, 3, 5][rng.below(7)] {
            situation.dora = situation.dora.with(dora);
            dora = if one_in(3, rng) { dora } else { any_of(kinds, rng) };
        }
        situation.scoring.excluded = [YakuList::Paper, YakuList::Tenhou][rng.below(2)].excluded();
        if one_in(10, rng) {
            let yaku = [Yaku::Chinitsu, Yaku::Tsuuiisou, Yaku::Tanyao, Yaku::Pinfu][rng.below(4)];
            situation.scoring.excluded = situation.scoring.excluded.with(yaku);
        }
        situation.scoring.open_tanyao = !one_in(4, rng);
        situation.scoring.round_up_mangan = one_in(4, rng);
        situation.scoring.double_yakuman = one_in(4, rng);
        situation.scoring.counted_yakuman = !one_in(4, rng);
        situation.scoring.double_wind_fu = if one_in(4, rng) { 2 } else { 4 };
        Self { held, melds, sample, situation }
    }

    /// The points of a win of these tiles, and the held kinds that it leaves a copy of.
    fn worth(&self, used: TileCounts) -> (u32, KindSet) {
        let held = self.held.counts();
        let mut hand = Hand::from(used);
        for red in self.held.tiles().filter(|tile| tile.is_red()) {
            if let Ok(rest) = hand.without([red.kind().into()]) {
                hand = rest.with_from(self.situation.scoring.red_fives, [red]).unwrap();
            }
        }
        let winning = used.kinds().filter(|&kind| used.get(kind) > held.get(kind) || used == held);
        let points =
            |kind: Kind| score(&hand, &self.melds, kind.into(), &self.situation).unwrap().ron_points();
        (
            winning.map(points).max().unwrap(),
            held.kinds().filter(|&kind| held.get(kind) > used.get(kind)).collect(),
        )
    }

    fn check(&self) {
        let pool = self.held.counts() + self.sample;
        let search = WinSearch::new(&self.held, &self.melds, &self.situation);
        let regular = regular_wins(pool, 4 - self.melds.len());
        let special = if self.melds.is_empty() { special_wins(pool) } else { Vec::new() };
        if self.melds.is_empty() {
            assert_eq!(count_forms(pool), (regular.len() + special.len()) as u64, "{pool}");
        }

        let worths: Vec<_> = regular.iter().chain(&special).map(|&used| self.worth(used)).collect();
        let points = worths.iter().map(|worth| worth.0).max().unwrap_or(0);
        let best = worths.iter().filter(|worth| worth.0 == points && points > 0);
        let spare = best.fold(KindSet::EMPTY, |spare, worth| spare | worth.1);
        let found = search.best(self.sample);
        assert_eq!((found.points, found.spare), (points, spare), "{self:?}");

        let mut visited = Vec::new();
        search.each_regular(self.sample, |points, spare| visited.push((points, spare)));
        self.check_visits(&visited, &regular, &worths);
    }

    /// Searches many samples at once, of about the same tiles as its own.
    fn check_batch(&self, count: usize, seed: u64) {
        let (rng, search) =
            (&mut Rng::new(&[seed, 1]), WinSearch::new(&self.held, &self.melds, &self.situation));
        let taken =
            self.melds.iter().fold(self.held.counts() + self.sample, |tiles, meld| tiles + meld.counts());
        let mut sampler =
            Sampler::new(self.sample + draw(KindSet::ALL, taken, rng.below(4) * rng.below(8), rng));
        let samples: Vec<_> = (0..count).map(|_| sampler.sample_counts(self.sample.len(), rng)).collect();
        let alone: Vec<_> = samples.iter().map(|&sample| search.best(sample)).collect();
        assert_eq!(search.best_of_each(&samples), alone, "{samples:?} of {self:?}");
    }

    /// A whole hand scores as its best reading, so that one must be visited, and the others by their number.
    fn check_visits(&self, visited: &[(u32, KindSet)], regular: &[TileCounts], worths: &[(u32, KindSet)]) {
        let mut expected = HashMap::<_, Vec<u32>>::new();
        let mut found = expected.clone();
        for &(points, spare) in visited {
            found.entry(spare).or_default().push(points);
        }
        for &(points, spare) in &worths[..regular.len()] {
            expected.entry(spare).or_default().push(points);
        }
        assert_eq!(visited.len(), regular.len(), "{self:?}");
        for (spare, ceilings) in &mut expected {
            let points = found.entry(*spare).or_default();
            points.sort_unstable();
            ceilings.sort_unstable();
            assert_eq!(points.len(), ceilings.len(), "{spare} of {self:?}");
            assert!(
                points.iter().zip(&*ceilings).all(|(own, ceiling)| own <= ceiling),
                "{spare} of {self:?}"
            );
        }
        for (points, spare) in regular.iter().zip(worths).collect::<HashMap<_, _>>().into_values() {
            let unclaimed = found.get_mut(spare).unwrap();
            let at = unclaimed.iter().position(|own| own == points);
            unclaimed.swap_remove(at.unwrap_or_else(|| panic!("no {points} sparing {spare} in {self:?}")));
        }
    }
}

#[test]
fn playouts_score_as_often_as_the_paper_found() {
    let mut rng = Rng::new(&[10]);
    for (draws, published) in [(10, 0.252), (13, 0.648), (17, 0.976)] {
        let scoring =
            (0..20_000).filter(|_| generate::Playouts::new(&mut rng).play(1, draws, &mut rng)[0].points > 0);
        assert!((scoring.count() as f64 / 20_000.0 - published).abs() < 0.01, "{draws} draws");
    }
}

fn seeded(cases: usize) -> ProptestConfig {
    let rng_seed = RngSeed::Fixed(3);
    ProptestConfig { cases: cases as u32, rng_seed, failure_persistence: None, ..ProptestConfig::default() }
}

proptest! {
    #![proptest_config(seeded(sample_size(8_000, 100_000)))]

    #[test]
    fn narrow_pools_equal_the_twin(mix in select(&Mix::ALL[..]), draws in 0..=17usize, seed: u64) {
        Case::new(mix, draws, seed).check();
    }

    #[test]
    fn a_batch_equals_its_samples_one_by_one(mix in select(&Mix::ALL[..]), draws in 0..=20usize, count in 0..80usize, seed: u64) {
        Case::new(mix, draws, seed).check_batch(count, seed);
    }

    #[test]
    fn ordinary_pools_equal_the_twin(draws in 10..=17usize, seed: u64) {
        Case::new(Mix::Ordinary, draws, seed).check();
    }
}

proptest! {
    #![proptest_config(seeded(sample_size(200, 2_000)))]

    #[test]
    fn pools_of_27_draws_equal_the_twin(mix in select(&Mix::ALL[..]), seed: u64) {
        Case::new(mix, 27, seed).check();
    }
}
