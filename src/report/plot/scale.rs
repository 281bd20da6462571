//! From values to positions along an axis, and the ticks that label it.

use crate::{
    exhibit::Axis,
    stats::{Unit, grouped},
};

pub(super) struct Scale {
    log: bool,
    unit: Unit,
    /// The ends of the axis: their values, as logarithms on a log scale, and their positions.
    values: (f64, f64),
    positions: (f64, f64),
}

impl Scale {
    pub(super) fn new(axis: &Axis, values: impl Iterator<Item = f64>, positions: (f64, f64)) -> Self {
        let mut scale = Self { log: axis.log, unit: axis.unit, values: (0.0, 1.0), positions };
        let drawable = values.map(|value| scale.flattened(value)).filter(|value| value.is_finite());
        let ends = drawable.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (least, most) = ends.unwrap_or(scale.values);
        let margin = if most > least { 0.05 * (most - least) } else { 0.1 * most.abs().max(1.0) };
        scale.values = (least - margin, most + margin);
        scale
    }

    fn flattened(&self, value: f64) -> f64 {
        if self.log { value.log10() } else { value }
    }

    /// Where a value is drawn, if it can be.
    pub(super) fn place(&self, value: f64) -> Option<f64> {
        let share = (self.flattened(value) - self.values.0) / (self.values.1 - self.values.0);
        share
            .is_finite()
            .then_some(self.positions.0 + share.clamp(0.0, 1.0) * (self.positions.1 - self.positions.0))
    }

    /// Each tick's position and label.
    pub(super) fn ticks(&self) -> Vec<(f64, String)> {
        let (least, most) = self.values;
        let is_shown = |tick: &(f64, f64)| (least..=most).contains(&self.flattened(tick.0));
        // Each tick comes with the size of its last digit.
        let ticks: Vec<(f64, f64)> = if self.log {
            let multiples: &[f64] = if most - least < 3.0 { &[1.0, 2.0, 5.0] } else { &[1.0] };
            let powers = (least.floor() as i32..=most.ceil() as i32).map(|exponent| 10f64.powi(exponent));
            powers
                .flat_map(|power| multiples.iter().map(move |multiple| (multiple * power, power)))
                .filter(is_shown)
                .collect()
        } else {
            let power = 10f64.powf(((most - least) / 8.0).log10().floor());
            let step = [1.0, 2.0, 5.0, 10.0]
                .map(|multiple| multiple * power)
                .into_iter()
                .find(|step| (most - least) / step <= 8.0);
            let step = step.unwrap_or(most - least).max(if self.unit == Unit::Whole { 1.0 } else { 0.0 });
            (0..=9)
                .map(|at| (((least / step).ceil() + f64::from(at)) * step, step))
                .filter(is_shown)
                .collect()
        };
        let label = |(value, digit): (f64, f64)| {
            let decimals = (-((digit * self.unit.scale()).log10() + 1e-9).floor()).max(0.0) as usize;
            Some((self.place(value)?, grouped(value * self.unit.scale(), decimals) + self.unit.suffix()))
        };
        ticks.into_iter().filter_map(label).collect()
    }
}
