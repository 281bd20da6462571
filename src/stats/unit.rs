//! How a number is written for a reader.

use super::Estimate;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unit {
    Whole,
    Percent,
    Hundredths,
    Thousandths,
    /// Three significant digits, for values of any size.
    Significant,
    PValue,
}
use Unit::*;

/// An interval is shown by its ends once its middle is off the mean by this share of its reach.
const LOPSIDED: f64 = 0.1;

/// The decimals that show this many significant digits.
fn decimals_for(value: f64, digits: i32) -> usize {
    if value == 0.0 { 0 } else { (digits - 1 - value.abs().log10().floor() as i32).clamp(0, 9) as usize }
}

/// A number with commas between its thousands.
pub(crate) fn grouped(value: f64, decimals: usize) -> String {
    let plain = format!("{:.decimals$}", value.abs());
    let (whole, fraction) = plain.split_at(plain.find('.').unwrap_or(plain.len()));
    let groups: Vec<_> = whole.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy).collect();
    let sign = if value < 0.0 && plain.contains(|digit| matches!(digit, '1'..='9')) { "-" } else { "" };
    format!("{sign}{}{fraction}", groups.join(","))
}

impl Unit {
    pub(crate) fn scale(self) -> f64 {
        if self == Percent { 100.0 } else { 1.0 }
    }

    pub(crate) fn suffix(self) -> &'static str {
        if self == Percent { "%" } else { "" }
    }

    fn decimals(self, size: f64) -> usize {
        match self {
            Whole => 0,
            Percent => decimals_for(100.0 * size, 2).max(1),
            Hundredths => 2,
            Thousandths | PValue => 3,
            Significant => decimals_for(size, 3),
        }
    }

    pub(crate) fn number(self, value: f64) -> String {
        match value {
            _ if !value.is_finite() => "–".into(),
            ..0.001 if self == PValue => "<0.001".into(),
            _ => grouped(value * self.scale(), self.decimals(value)) + self.suffix(),
        }
    }

    /// `mean ± reach`, or both ends where the interval is lopsided.
    pub(crate) fn estimate(self, estimate: &Estimate) -> String {
        let Estimate { mean, low, high, .. } = *estimate;
        if !mean.is_finite() || estimate.is_exact() {
            return self.number(mean);
        }
        if !(high - low).is_finite() {
            return format!("{} ± ?", self.number(mean));
        }
        let reach = (high - low) / 2.0;
        let finest = self.decimals(mean.abs().max(reach));
        let decimals = finest.max(decimals_for(reach * self.scale(), 1).min(finest + 2));
        let show = |value: f64| grouped(value * self.scale(), decimals);
        if (high - mean - reach).abs() <= LOPSIDED * reach {
            format!("{}{} ± {}", show(mean), self.suffix(), show(reach))
        } else {
            format!("{}{} [{}, {}]", show(mean), self.suffix(), show(low), show(high))
        }
    }
}

#[test]
fn numbers_are_written_to_a_fitting_precision() {
    let between = |low, mean, high| Estimate { mean, low, high, error: 1.0, units: 9.0, support: 9.0 };
    assert_eq!(Whole.estimate(&between(1000.2, 1050.4, 1100.6)), "1,050 ± 50");
    assert_eq!(Percent.estimate(&between(0.0, 0.0, 0.0038)), "0.00% [0.00, 0.38]");
    assert_eq!(Percent.estimate(&between(0.2498, 0.25, 0.2502)), "25.00% ± 0.02");
    assert_eq!(Whole.estimate(&between(f64::NAN, 12_000.0, f64::NAN)), "12,000 ± ?");
    assert_eq!(Thousandths.number(-0.0001), "0.000");
    assert_eq!(Significant.number(-1_234_567.8), "-1,234,568");
    assert_eq!([PValue.number(1e-9), Whole.number(f64::NAN)], ["<0.001", "–"]);
}
