use serde::{Deserialize, Serialize};

use super::{Estimate, Stat};

/// The units seen, the sum of each value, and the sum of each product of two values.
///
/// They are integers, so the order in which units are added cannot change a result. The values come in
/// pairs of a numerator and its denominator: one pair for a statistic, two for a paired difference.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Moments(Vec<i128>);

/// A few hundred units in the last place of a double.
const ROUNDING: f64 = 1e-13;

fn kish(sum: f64, squares: f64) -> f64 {
    if squares > 0.0 { sum * sum / squares } else { 0.0 }
}

impl Moments {
    pub(crate) fn observe<const N: usize>(&mut self, values: [i64; N]) {
        let values = values.map(i128::from);
        self.0.resize(Self::size(N), 0);
        let (sums, products) = self.0.split_at_mut(1 + N);
        sums[0] += 1;
        let mut products = products.iter_mut();
        for (at, value) in values.iter().enumerate() {
            sums[1 + at] += value;
            values[..=at].iter().zip(&mut products).for_each(|(other, sum)| *sum += value * other);
        }
    }

    const fn size(values: usize) -> usize {
        1 + values + values * (values + 1) / 2
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.0.resize(self.0.len().max(other.0.len()), 0);
        self.0.iter_mut().zip(&other.0).for_each(|(sum, more)| *sum = sum.saturating_add(*more));
    }

    fn at(&self, position: usize) -> f64 {
        self.0.get(position).map_or(0.0, |&sum| sum as f64)
    }

    fn width(&self) -> usize {
        if self.0.len() == Self::size(4) { 4 } else { 2 }
    }

    pub(crate) fn units(&self) -> u64 {
        self.at(0) as u64
    }

    fn product(&self, one: usize, other: usize) -> f64 {
        self.at(1 + self.width() + one * (one + 1) / 2 + other)
    }

    /// Kish's effective size of one of the values.
    fn effective_units(&self, value: usize) -> f64 {
        kish(self.at(1 + value), self.product(value, value))
    }

    /// The sum of the first numerator.
    pub(crate) fn total(&self) -> u64 {
        self.0.get(1).map_or(0, |&sum| sum as u64)
    }

    /// The ratio of the sums; for two pairs, the first ratio less the second. The error is the delta method's.
    pub(crate) fn estimate(&self) -> Estimate {
        let (units, width) = (self.at(0), self.width());
        let (mut mean, mut gradient) = (0.0, Vec::new());
        for (pair, sign) in [1.0, -1.0].into_iter().enumerate().take(width / 2) {
            let (numerator, denominator) = (self.at(1 + 2 * pair), self.at(2 + 2 * pair));
            if denominator == 0.0 {
                return Estimate::UNKNOWN;
            }
            mean += sign * numerator / denominator;
            gradient.extend([sign / denominator, -sign * numerator / denominator / denominator]);
        }
        let pairs = (0..width).flat_map(|one| (0..=one).map(move |other| (one, other)));
        let terms = pairs.map(|(one, other)| {
            self.product(one, other) * gradient[one] * gradient[other] * if one == other { 1.0 } else { 2.0 }
        });
        let (squares, size) = terms.fold((0.0, 0.0), |(sum, size), term| (sum + term, size + term.abs()));
        // Terms that cancel exactly leave only rounding.
        let squares = if squares <= ROUNDING * size { 0.0 } else { squares };
        // In a difference, one side may have no events at all.
        let events = (0..width).step_by(2).map(|value| self.effective_units(value)).fold(0.0, f64::max);
        let support = (1..width).step_by(2).map(|value| self.effective_units(value)).fold(events, f64::min);
        Estimate { support, ..Estimate::new(mean, (squares * units / (units - 1.0)).sqrt(), units) }
    }

    /// As [`estimate`](Self::estimate), where the numerator counts some of the denominator's trials.
    pub(crate) fn share(&self) -> Estimate {
        let (estimate, trials) = (self.estimate(), self.at(2));
        if trials == 0.0 {
            return Estimate::UNKNOWN;
        }
        let squared_misses = self.product(1, 1) - 2.0 * self.product(1, 0) + self.product(0, 0);
        let support = estimate.support.min(kish(trials - self.at(1), squared_misses));
        Estimate { support, ..estimate.as_share_of(trials) }
    }

    /// The estimate that suits this statistic. A difference of two shares is no share.
    pub(crate) fn estimate_of(&self, stat: Stat) -> Estimate {
        if stat.is_share() && self.width() == 2 { self.share() } else { self.estimate() }
    }
}

#[test]
fn a_few_units_that_are_alike_leave_a_share_uncertain() {
    let reach = |units| {
        let mut moments = Moments::default();
        (0..units).for_each(|_| moments.observe([3, 4]));
        moments.share().high - 0.75
    };
    assert!(reach(3) > 0.1 && reach(100).is_nan());
}
