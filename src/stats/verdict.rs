//! When a sample agrees with a published figure, when it differs, and when it cannot tell.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{Estimate, Unit, Z95, estimate::MANY_UNITS};

/// Standard errors on each side of a 99% interval. A study checks scores of figures, and at 95% several true ones
/// would differ by chance.
const Z99: f64 = 2.575_829_304;

/// Standard errors to a one-sided 95% bound. A gap lies on one side, so that bound says whether it would have shown.
const Z95_ONE_SIDED: f64 = 1.644_853_627;

// The smallest gaps that matter. They are our choice, and depend only on the kind of figure.
/// Three percentage points, or for a rare event a third of its rate.
const RATE_MARGIN: f64 = 0.03;
const RARE_RATE_MARGIN: f64 = 1.0 / 3.0;
/// A share of the figure, for points and counts.
const RELATIVE_MARGIN: f64 = 0.05;
const PLACEMENT_MARGIN: f64 = 0.1;
const TURN_MARGIN: f64 = 0.5;

impl Unit {
    /// The smallest gap that matters, beside a figure of this size.
    pub(crate) fn margin(self, figure: f64) -> f64 {
        match self {
            Self::Percent | Self::PValue => RATE_MARGIN.min(RARE_RATE_MARGIN * figure.min(1.0 - figure)),
            Self::Whole | Self::Significant => RELATIVE_MARGIN * figure.abs(),
            Self::Thousandths => PLACEMENT_MARGIN,
            Self::Hundredths => TURN_MARGIN,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Verdict {
    Agrees,
    Differs,
    Inconclusive,
    NotComparable,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(["agrees", "differs", "inconclusive", "not comparable"][*self as usize])
    }
}

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A published figure, and what is known of its error.
#[derive(Clone, Copy)]
pub(crate) struct Figure {
    pub(crate) value: f64,
    /// How far rounding to its last digit can have moved it.
    pub(crate) rounding: f64,
    /// Our games over the paper's, by which our variance becomes the paper's; 0 where it has no sampling error.
    pub(crate) our_share: f64,
    pub(crate) margin: f64,
}

/// Our estimate less a figure.
pub(crate) struct Gap {
    pub(crate) size: f64,
    /// The one-sided 95% error of both samples, with the paper's rounding.
    pub(crate) error: f64,
    /// What would be left of that error if our sample were endless.
    pub(crate) papers_error: f64,
    /// The largest gap that chance and rounding explain.
    pub(crate) chance: f64,
    pub(crate) verdict: Verdict,
}

impl Estimate {
    /// Whether it rests on enough independent events for its interval to be trusted with a verdict.
    pub(crate) fn can_judge(&self) -> bool {
        self.support >= MANY_UNITS && (self.high - self.low).is_finite()
    }
}

impl Figure {
    /// It agrees if the gap and its error are both within the margin, and differs if the gap is beyond both the
    /// margin and chance.
    pub(crate) fn judge(&self, ours: &Estimate) -> Gap {
        let size = ours.mean - self.value;
        let own_reach = if size < 0.0 { ours.high - ours.mean } else { ours.mean - ours.low };
        let their_reach = Z95 * ours.error * self.our_share.sqrt();
        let reach = own_reach.hypot(their_reach);
        let [error, chance] = [Z95_ONE_SIDED, Z99].map(|errors| reach * errors / Z95 + self.rounding);
        let verdict = match size.abs() {
            _ if !ours.can_judge() => Verdict::Inconclusive,
            gap if gap > self.margin && gap > chance => Verdict::Differs,
            gap if gap <= self.margin && error <= self.margin => Verdict::Agrees,
            _ => Verdict::Inconclusive,
        };
        Gap { size, error, papers_error: their_reach * Z95_ONE_SIDED / Z95 + self.rounding, chance, verdict }
    }
}

/// The verdict on a claim that a difference is above zero.
pub(crate) fn judge_sign(difference: &Estimate) -> Verdict {
    match difference {
        known if known.can_judge() && known.low > 0.0 => Verdict::Agrees,
        known if known.can_judge() && known.high < 0.0 => Verdict::Differs,
        _ => Verdict::Inconclusive,
    }
}
