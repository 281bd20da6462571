//! Wald's sequential test of a mean, with the variance taken from the sample.

use serde::{Deserialize, Serialize};

use super::{Estimate, rounded};
use crate::{Result, base::error::require};

/// From the mean placement of 2.5 to first place.
const LARGEST_GAIN: f64 = 1.5;
/// One imagined set that is this far off keeps a run of equal sets from proving anything.
const IMAGINED_SET: f64 = 0.5;

/// Tests a gain of `null` against one of `gain`, in placements.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Sprt {
    pub(crate) null: f64,
    pub(crate) gain: f64,
    /// The chance of calling a challenger better that gains only `null`.
    pub(crate) alpha: f64,
    /// The chance of missing one that gains `gain`.
    pub(crate) beta: f64,
}

impl Default for Sprt {
    fn default() -> Self {
        Self { null: 0.0, gain: 0.05, alpha: 0.05, beta: 0.05 }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Conclusion {
    Better,
    NotBetter,
    Undecided,
}

/// Where a test stands.
#[derive(Clone, Copy, Debug, Serialize)]
pub(crate) struct SprtState {
    pub(crate) conclusion: Conclusion,
    pub(crate) gain: Estimate,
    /// The log-likelihood ratio, and the bounds at which it concludes.
    pub(crate) llr: f64,
    pub(crate) lower: f64,
    pub(crate) upper: f64,
}

impl Sprt {
    /// The test looks after each batch of sets, a whole number of the six seating orders, so that where it
    /// stops does not depend on the threads.
    pub(crate) const BATCH: u64 = 24;

    pub(crate) fn checked(self) -> Result<Self> {
        let ordered = -LARGEST_GAIN <= self.null && self.null < self.gain && self.gain <= LARGEST_GAIN;
        require!(ordered, "the `sprt` gain must be above its null, and both within 1.5 of a placement");
        let rates = [self.alpha, self.beta].iter().all(|&rate| rate > 0.0 && rate < 0.5);
        require!(rates, "the `sprt` error rates must be above 0 and below 0.5");
        Ok(self)
    }

    pub(crate) fn judge(&self, gain: Estimate) -> SprtState {
        let variance = gain.error.powi(2) + (IMAGINED_SET / gain.units).powi(2);
        let llr = rounded((self.gain - self.null) * (gain.mean - self.gain.midpoint(self.null)) / variance);
        let lower = rounded(libm::log(self.beta / (1.0 - self.alpha)));
        let upper = rounded(libm::log((1.0 - self.beta) / self.alpha));
        let conclusion = match llr {
            _ if gain.units < Self::BATCH as f64 => Conclusion::Undecided,
            llr if llr >= upper => Conclusion::Better,
            llr if llr <= lower => Conclusion::NotBetter,
            _ => Conclusion::Undecided,
        };
        SprtState { conclusion, gain, llr, lower, upper }
    }
}
