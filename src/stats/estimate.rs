use serde::Serialize;
use statrs::distribution::{Binomial, ContinuousCDF, DiscreteCDF, Normal, StudentsT};

/// Standard errors on each side of a 95% interval.
pub(crate) const Z95: f64 = 1.959_963_985;
/// The further standard errors that give a test 80% power.
const Z_POWER: f64 = 0.841_621_234;

/// The customary size from which a sample is not small.
pub(super) const MANY_UNITS: f64 = 30.0;
/// From this many units, Student's critical value is the normal one to four decimals.
const AS_GOOD_AS_NORMAL: f64 = 1e5;

/// A mean with its 95% interval. What the sample cannot tell is NaN, and `null` in JSON.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The best guess.
    pub mean: f64,
    /// The interval's lower end.
    pub low: f64,
    /// The interval's upper end.
    pub high: f64,
    #[serde(skip)]
    pub(crate) error: f64,
    #[serde(skip)]
    pub(crate) units: f64,
    /// How many equal units would carry it as well. It is far below `units` where a few of them hold all the events.
    #[serde(skip)]
    pub(crate) support: f64,
}

/// Nine significant digits, which hides the last bits in which platforms' logarithms differ.
pub(crate) fn rounded(value: f64) -> f64 {
    format!("{value:.8e}").parse::<f64>().unwrap_or(value) + 0.0
}

/// Student's distribution for a mean of this many units, until it is no longer told from the normal one.
fn student(units: f64) -> Option<StudentsT> {
    StudentsT::new(0.0, 1.0, units - 1.0).ok().filter(|_| units < AS_GOOD_AS_NORMAL)
}

impl Estimate {
    pub(crate) const UNKNOWN: Self = Self::exact(f64::NAN);

    pub(crate) const fn exact(value: f64) -> Self {
        Self {
            mean: value,
            low: value,
            high: value,
            error: 0.0,
            units: f64::INFINITY,
            support: f64::INFINITY,
        }
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.units.is_infinite()
    }

    /// Student's interval. A sample whose units are all alike does not show how much they vary, and gives none.
    pub(super) fn new(mean: f64, error: f64, units: f64) -> Self {
        let mut estimate = Self { mean, low: mean, high: mean, error, units, support: units };
        let reach = if error == 0.0 { f64::NAN } else { estimate.critical_value() * error };
        (estimate.low, estimate.high) = (mean - reach, mean + reach);
        estimate.tidied()
    }

    fn critical_value(&self) -> f64 {
        student(self.units).map_or(Z95, |distribution| distribution.inverse_cdf(0.975))
    }

    /// Wilson's interval for a share of `trials`, which stays honest for rare events. Trials within a unit
    /// are not independent, so it takes as many of them as would give the measured error.
    pub(super) fn as_share_of(self, trials: f64) -> Self {
        let (share, spread) = (self.mean, self.mean * (1.0 - self.mean));
        // A few units can be alike by chance; many are alike only where the share is fixed, as among equal players.
        if self.error.is_nan() || (self.error == 0.0 && spread > 0.0 && self.units >= MANY_UNITS) {
            return self;
        }
        let is_measured = spread > 0.0 && self.error > 0.0;
        let effective = if is_measured { spread / (self.error * self.error) } else { trials };
        let pull = self.critical_value().powi(2) / effective;
        let reach = (pull * (spread + pull / 4.0)).sqrt();
        let end = |side: f64| (share + pull / 2.0 + side * reach) / (1.0 + pull);
        let error = if is_measured { self.error } else { reach / (1.0 + pull) / Z95 };
        let (low, high) = (end(-1.0).clamp(0.0, share), end(1.0).clamp(share, 1.0));
        Self { low: if share == 0.0 { 0.0 } else { low }, high, error, ..self }.tidied()
    }

    fn tidied(self) -> Self {
        Self { mean: rounded(self.mean), low: rounded(self.low), high: rounded(self.high), ..self }
    }

    /// The estimate of this multiple of the quantity.
    pub(crate) fn times(self, factor: f64) -> Self {
        let (low, high) = if factor < 0.0 { (self.high, self.low) } else { (self.low, self.high) };
        let error = self.error * factor.abs();
        Self { mean: self.mean * factor, low: low * factor, high: high * factor, error, ..self }.tidied()
    }

    /// The estimate of the quantity plus a constant.
    pub(crate) fn plus(self, constant: f64) -> Self {
        Self { mean: self.mean + constant, low: self.low + constant, high: self.high + constant, ..self }
            .tidied()
    }

    /// The two-sided p-value against a true mean of zero.
    pub(crate) fn p_value(&self) -> f64 {
        if self.error.is_nan() || self.error == 0.0 || self.mean.is_nan() {
            return f64::NAN;
        }
        let distance = (self.mean / self.error).abs();
        let tail = student(self.units).map_or_else(|| Normal::standard().sf(distance), |t| t.sf(distance));
        rounded(2.0 * tail)
    }

    /// How many times the sample it would take to tell a mean of this size from zero, four times in five.
    pub(crate) fn samples_to_resolve(&self) -> Option<f64> {
        Some(((Z95 + Z_POWER) * self.error / self.mean).powi(2))
            .filter(|&factor| factor > 0.0 && factor.is_finite())
    }
}

/// Holm's correction: p-values that hold for all the comparisons together.
pub(crate) fn holm(p_values: &[f64]) -> Vec<f64> {
    let mut order: Vec<usize> = (0..p_values.len()).filter(|&at| !p_values[at].is_nan()).collect();
    order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
    let (mut corrected, mut floor) = (p_values.to_vec(), 0f64);
    for (rank, &at) in order.iter().enumerate() {
        floor = floor.max(p_values[at] * (order.len() - rank) as f64).min(1.0);
        corrected[at] = rounded(floor);
    }
    corrected
}

/// The exact two-sided binomial test of `hits` in `trials` against this chance.
pub(crate) fn binomial_p_value(hits: u64, trials: u64, chance: f64) -> f64 {
    Binomial::new(chance, trials).map_or(f64::NAN, |distribution| {
        let at_least = hits.checked_sub(1).map_or(1.0, |fewer| distribution.sf(fewer));
        rounded((2.0 * distribution.cdf(hits).min(at_least)).min(1.0))
    })
}
