//! The statistics against known values, and against samples whose truth is known.

use super::{estimate::holm, *};
use crate::tiles::Rng;

const TRIALS: usize = 3000;

#[track_caller]
fn assert_covers(truth: f64, mut sample: impl FnMut(&mut Rng) -> Estimate) {
    let mut rng = Rng::new(&[truth.to_bits()]);
    let covers = |estimate: Estimate| (estimate.low..=estimate.high).contains(&truth);
    let coverage = (0..TRIALS).filter(|_| covers(sample(&mut rng))).count() as f64 / TRIALS as f64;
    assert!((0.93..=0.97).contains(&coverage), "coverage {coverage}");
}

fn moments<const N: usize>(units: usize, mut unit: impl FnMut() -> [i64; N]) -> Moments {
    let mut moments = Moments::default();
    (0..units).for_each(|_| moments.observe(unit()));
    moments
}

/// Like a game of solitaire: mostly nothing, sometimes a lot. Its mean is 900.
fn skewed_points(rng: &mut Rng) -> i64 {
    [1500, 2900, 5800, 7800, 18_000].get(rng.below(40)).copied().unwrap_or(0)
}

/// A set of games of uneven length, whose hands share a chance of winning that averages a quarter.
fn wins_of_hands(rng: &mut Rng, bonus: f64) -> [i64; 2] {
    let (hands, chance) = (16 + rng.below(24), 0.1 + 0.3 * rng.fraction() + bonus);
    [(0..hands).filter(|_| rng.fraction() < chance).count() as i64, hands as i64]
}

#[test]
fn intervals_cover_the_truth() {
    assert_covers(900.0, |rng| moments(1000, || [skewed_points(rng), 1]).estimate());
    assert_covers(7200.0, |rng| {
        moments(1000, || [skewed_points(rng)].map(|points| [points, i64::from(points > 0)])[0]).estimate()
    });
    assert_covers(2.5, |rng| moments(12, || [(0..4).map(|_| 1 + rng.below(4) as i64).sum(), 4]).estimate());
    assert_covers(0.25, |rng| moments(30, || wins_of_hands(rng, 0.0)).share());
    assert_covers(0.012, |rng| moments(1000, || [i64::from(rng.fraction() < 0.012), 1]).share());
    assert_covers(0.05, |rng| {
        let unit = || {
            let mut same_walls = rng.clone();
            let ([a, b], [c, d]) = (wins_of_hands(rng, 0.05), wins_of_hands(&mut same_walls, 0.0));
            [a, b, c, d]
        };
        moments(40, unit).estimate()
    });
}

#[test]
fn known_samples_give_known_values() {
    let mut values = [2, 4, 4, 4, 5, 5, 7, 9].into_iter();
    let estimate = moments(8, || [values.next().unwrap(), 1]).estimate();
    assert_eq!(estimate.mean, 5.0);
    assert!((estimate.high - 6.787_488).abs() < 1e-5 && (estimate.p_value() - 0.000_300_4).abs() < 1e-6);
    assert_eq!(holm(&[0.04, 0.01, 0.03, 0.5]), [0.09, 0.04, 0.09, 0.5]);
    assert_eq!(binomial_p_value(9, 10, 0.5), rounded(22.0 / 1024.0));
}

#[test]
fn thin_samples_claim_nothing() {
    let never = moments(1000, || [0, 1]).share();
    assert!(never.low == 0.0 && (never.high - 0.003_84).abs() < 1e-4, "{never:?}");
    assert!(moments(1, || [3, 1]).estimate().high.is_nan());
    assert!(moments(5, || [0, 0]).estimate().mean.is_nan());
    for alike in [moments(9, || [7, 3, 7, 3]), moments(9, || [8, 3, 7, 3]), moments(50, || [12_000, 1])] {
        let alike = alike.estimate();
        assert!(
            alike.mean.is_finite() && alike.low.is_nan() && alike.high.is_nan() && alike.p_value().is_nan()
        );
        assert_eq!(alike.samples_to_resolve(), None);
    }
}

/// The share of tests that end in "better", for a challenger that gains this much of a placement.
fn share_called_better(gain: f64) -> f64 {
    let mut rng = Rng::new(&[gain.to_bits(), 1]);
    let mut concludes_better = || {
        let mut sets = Moments::default();
        loop {
            for _ in 0..Sprt::BATCH {
                // A sure first place gains 1.5.
                let place = |_| if rng.fraction() < gain / 1.5 { 1 } else { 1 + rng.below(4) as i64 };
                sets.observe([10 - (0..4).map(place).sum::<i64>(), 4]);
            }
            match Sprt::default().judge(sets.estimate()).conclusion {
                Conclusion::Undecided => {}
                conclusion => return conclusion == Conclusion::Better,
            }
        }
    };
    (0..TRIALS).filter(|_| concludes_better()).count() as f64 / TRIALS as f64
}

#[test]
fn the_sequential_test_keeps_its_error_rates() {
    let (false_alarms, misses) = (share_called_better(0.0), 1.0 - share_called_better(0.05));
    assert!((0.02..=0.055).contains(&false_alarms), "{false_alarms}");
    assert!((0.02..=0.055).contains(&misses), "{misses}");
}

/// A kind of published figure: its statistic and true value, the units of the paper and of a full run, and one unit.
struct Source(Stat, f64, [usize; 2], fn(&mut Rng) -> [i64; 2]);

const SOURCES: [Source; 5] = [
    Source(Stat::Placement, 2.5, [500, 5000], |rng| [(0..4).map(|_| 1 + rng.below(4) as i64).sum(), 4]),
    Source(Stat::Win, 0.25, [100, 1000], |rng| wins_of_hands(rng, 0.0)),
    Source(Stat::Win, 0.015, [10_000, 10_000], |rng| [i64::from(rng.fraction() < 0.015), 1]),
    Source(Stat::WinPoints, 7200.0, [12_000, 24_000], |rng| {
        let points = skewed_points(rng);
        [points, i64::from(points > 0)]
    }),
    // As with mc's playouts, a few hands hold most of the events, and the paper's sample is too small.
    Source(Stat::Points, 900.0, [2000, 2000], |rng| [skewed_points(rng), 1]),
];

impl Source {
    /// The shares of runs of this size that agree and that differ: with a true figure, and with one that is off by
    /// twice the margin, up or down.
    fn verdicts(&self, units: usize) -> [[f64; 2]; 2] {
        const RUNS: usize = 400;
        let Self(stat, truth, [papers_units, _], unit) = *self;
        let (mut rng, mut shares) = (Rng::new(&[units as u64, truth.to_bits()]), [[0.0; 2]; 2]);
        let margin = stat.unit().margin(truth);
        for run in 0..RUNS {
            let printed = moments(papers_units, || unit(&mut rng)).estimate().mean;
            let ours = moments(units, || unit(&mut rng)).estimate_of(stat);
            for (shares, off) in shares.iter_mut().zip([0.0, if run % 2 == 0 { 2.0 } else { -2.0 }]) {
                let our_share = units as f64 / papers_units as f64;
                let verdict = Figure { value: printed + off * margin, rounding: 0.0, our_share, margin }
                    .judge(&ours)
                    .verdict;
                shares[0] += f64::from(verdict == Verdict::Agrees) / RUNS as f64;
                shares[1] += f64::from(verdict == Verdict::Differs) / RUNS as f64;
            }
        }
        println!(
            "{stat:?} of {truth}, {units} units: [agrees, differs] if true {:.3?}, if off {:.3?}",
            shares[0], shares[1]
        );
        shares
    }
}

#[test]
fn a_verdict_is_seldom_wrong_at_any_size() {
    for source in &SOURCES {
        for units in [2, 8, 32, 128, 512, 2048, source.2[1]] {
            let [[_, true_differs], [off_agrees, _]] = source.verdicts(units);
            assert!(true_differs <= 0.06 && off_agrees <= 0.06);
        }
    }
}

#[test]
fn a_full_run_decides_wherever_the_papers_sample_allows() {
    let [allowing @ .., too_small] = &SOURCES;
    for source in allowing {
        let [[true_agrees, _], [_, off_differs]] = source.verdicts(source.2[1]);
        assert!(true_agrees >= 0.8 && off_differs >= 0.8);
    }
    assert_eq!(too_small.verdicts(too_small.2[1])[0][0], 0.0);
}
