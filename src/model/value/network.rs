//! A small network that guesses what the search would make of a hand, where the search stops.

use super::features::{EXPONENT_BIAS, Features, MANTISSA_BITS, ROWS};
use crate::base::{
    cpu::{self, Aligned, InLanes},
    lanes::{FLOATS, Floats, Lanes},
};

/// The search looks at most one fewer draws ahead.
pub(crate) const LANES: usize = 18;

/// A value for each number of draws left, from 0.
pub(crate) type Curve = [f32; LANES];

/// The units of the two hidden layers: three vectors, and one.
pub(crate) const WIDE: usize = 48;
pub(crate) const NARROW: usize = 16;
/// No hand is further from tenpai, since seven pairs is never more than six exchanges away.
pub(crate) const FURTHEST_SHANTEN: usize = 6;
/// The slope of a leaky ReLU below zero: a customary value.
pub(crate) const LEAK: f32 = 0.1;
/// The points that an output of 0 stands for.
const UNIT: f32 = 1000.0;

/// The outputs are base-2 logarithms of value, one for each number of draws left.
#[derive(Clone)]
#[repr(C, align(64))]
pub(crate) struct ValueNetwork {
    /// The last row is the bias.
    pub(crate) second: [[f32; NARROW]; WIDE + 1],
    pub(crate) third: [[f32; NARROW]; LANES],
    pub(crate) biases: [Curve; FURTHEST_SHANTEN + 1],
    pub(crate) first: Vec<Aligned<[f32; WIDE]>>,
}

/// The hidden layers' units for these features.
struct Layers<'a>(&'a ValueNetwork, &'a Features);

#[inline(always)]
fn activate<L: Lanes>(lanes: L, units: L::Floats) -> [f32; FLOATS] {
    units.max(units.times(lanes.float(LEAK))).numbers()
}

impl InLanes for Layers<'_> {
    type Output = ([f32; WIDE], [f32; NARROW]);

    /// Products are rounded before they are added, as they were when the networks were trained.
    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        let (Self(network, features), zero) = (self, lanes.float(0.0));
        let mut sums = [zero; WIDE / FLOATS];
        for &(row, weight) in features.rows() {
            for (sum, part) in sums.iter_mut().zip(network.first[usize::from(row)].0.as_chunks().0) {
                *sum = sum.plus(lanes.floats(part).times(lanes.float(weight)));
            }
        }
        let mut wide = [0.0; WIDE];
        for (units, sum) in wide.as_chunks_mut().0.iter_mut().zip(sums) {
            *units = activate(lanes, sum);
        }
        // Three sums, so that no addition waits for the one before it.
        let mut sums = [lanes.floats(&network.second[WIDE]), zero, zero];
        // Unless they are read from memory, the units are spread over the lanes by slower shuffles.
        let units = std::hint::black_box(&wide).as_chunks::<3>().0;
        for (rows, units) in network.second.as_chunks::<3>().0.iter().zip(units) {
            for at in 0..3 {
                sums[at] = sums[at].plus(lanes.floats(&rows[at]).times(lanes.float(units[at])));
            }
        }
        (wide, activate(lanes, sums[0].plus(sums[1].plus(sums[2]))))
    }
}

#[inline(always)]
pub(crate) fn add_scaled<const N: usize>(sum: &mut [f32; N], row: &[f32; N], scale: f32) {
    for at in 0..N {
        sum[at] += row[at] * scale;
    }
}

/// Sums in a fixed order that vector instructions can follow. `N` is a multiple of 8.
#[inline(always)]
pub(crate) fn dot<const N: usize>(a: &[f32; N], b: &[f32; N]) -> f32 {
    let mut sums = [0.0; 8];
    for eight in 0..N / 8 {
        for at in 0..8 {
            sums[at] += a[8 * eight + at] * b[8 * eight + at];
        }
    }
    ((sums[0] + sums[4]) + (sums[2] + sums[6])) + ((sums[1] + sums[5]) + (sums[3] + sums[7]))
}

/// A power of 2 to within 0.3%, the same on every processor.
#[inline(always)]
pub(crate) fn exp2(power: f32) -> f32 {
    // A parabola through 2^0 and 2^1, and bounds far beyond any hand's value.
    const LINEAR: f32 = 0.66;
    const SQUARE: f32 = 0.34;
    const BOUNDS: (f32, f32) = (-30.0, 10.0);
    let biased = power.clamp(BOUNDS.0, BOUNDS.1) + EXPONENT_BIAS;
    // Adding this leaves a whole number in the lowest bits. Unlike a cast, that can be done in vectors.
    const WHOLE_NUMBERS: f32 = (1 << MANTISSA_BITS) as f32;
    let nearest = biased + WHOLE_NUMBERS;
    let whole = nearest - f32::from(nearest - WHOLE_NUMBERS > biased);
    let part = biased - (whole - WHOLE_NUMBERS);
    f32::from_bits(whole.to_bits() << MANTISSA_BITS) * (1.0 + part * (LINEAR + SQUARE * part))
}

impl ValueNetwork {
    pub(crate) fn zero() -> Self {
        Self {
            first: vec![Aligned([0.0; WIDE]); ROWS],
            second: [[0.0; NARROW]; WIDE + 1],
            third: [[0.0; NARROW]; LANES],
            biases: [[0.0; LANES]; FURTHEST_SHANTEN + 1],
        }
    }

    pub(crate) fn layers(&self, features: &Features) -> ([f32; WIDE], [f32; NARROW]) {
        cpu::in_lanes(Layers(self, features))
    }

    /// The value of a hand of this shanten with `left` draws, beyond what it gets by waiting.
    #[inline(always)]
    pub(crate) fn output(&self, narrow: &[f32; NARROW], shanten: usize, left: usize) -> f32 {
        let power = dot(narrow, &self.third[left]) + self.biases[shanten][left];
        if left < shanten.max(1) { 0.0 } else { UNIT * exp2(power) }
    }

    /// The [`output`](Self::output) for each number of draws below `draws`.
    #[inline(always)]
    pub(crate) fn outputs(&self, narrow: &[f32; NARROW], shanten: usize, draws: usize) -> Curve {
        let (mut curve, wanted) = (self.biases[shanten], shanten.max(1)..draws);
        for left in wanted.clone() {
            curve[left] += dot(narrow, &self.third[left]);
        }
        for (left, value) in curve.iter_mut().enumerate() {
            *value = exp2(*value) * if wanted.contains(&left) { UNIT } else { 0.0 };
        }
        curve
    }

    pub(crate) fn weights(&mut self) -> impl Iterator<Item = &mut f32> {
        let dense = self.second.iter_mut().chain(&mut self.third).flatten();
        self.first.iter_mut().flat_map(|row| &mut row.0).chain(dense).chain(self.biases.iter_mut().flatten())
    }
}
