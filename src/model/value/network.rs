//! A small network that guesses what the search would make of a hand, where the search stops.

use super::features::{EXPONENT_BIAS, Features, MANTISSA_BITS, ROWS};

/// The search looks at most one fewer draws ahead.
pub(crate) const LANES: usize = 18;

/// A value for each number of draws left, from 0.
pub(crate) type Curve = [f32; LANES];

/// The units of the two hidden layers: multiples of the eight floats in an AVX2 register.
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
pub(crate) struct ValueNetwork {
    pub(crate) first: Vec<[f32; WIDE]>,
    /// The last row is the bias.
    pub(crate) second: [[f32; NARROW]; WIDE + 1],
    pub(crate) third: [[f32; NARROW]; LANES],
    pub(crate) biases: [Curve; FURTHEST_SHANTEN + 1],
}

#[inline(always)]
fn activate<const N: usize>(mut units: [f32; N]) -> [f32; N] {
    for unit in &mut units {
        *unit = if *unit > LEAK * *unit { *unit } else { LEAK * *unit };
    }
    units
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
    let whole = biased as i32;
    let part = biased - whole as f32;
    f32::from_bits((whole as u32) << MANTISSA_BITS) * (1.0 + part * (LINEAR + SQUARE * part))
}

impl ValueNetwork {
    pub(crate) fn zero() -> Self {
        Self {
            first: vec![[0.0; WIDE]; ROWS],
            second: [[0.0; NARROW]; WIDE + 1],
            third: [[0.0; NARROW]; LANES],
            biases: [[0.0; LANES]; FURTHEST_SHANTEN + 1],
        }
    }

    #[inline(always)]
    pub(crate) fn layers(&self, features: &Features) -> ([f32; WIDE], [f32; NARROW]) {
        let mut wide = [0.0; WIDE];
        for &(row, weight) in features.rows() {
            add_scaled(&mut wide, &self.first[usize::from(row)], weight);
        }
        let wide = activate(wide);
        // Three sums, so that no addition waits for the one before it.
        let [mut a, mut b, mut c] = [self.second[WIDE], [0.0; NARROW], [0.0; NARROW]];
        for third in 0..WIDE / 3 {
            let at = 3 * third;
            add_scaled(&mut a, &self.second[at], wide[at]);
            add_scaled(&mut b, &self.second[at + 1], wide[at + 1]);
            add_scaled(&mut c, &self.second[at + 2], wide[at + 2]);
        }
        add_scaled(&mut b, &c, 1.0);
        add_scaled(&mut a, &b, 1.0);
        (wide, activate(a))
    }

    /// The value of a hand of this shanten with `left` draws, beyond what it gets by waiting.
    #[inline(always)]
    pub(crate) fn output(&self, narrow: &[f32; NARROW], shanten: usize, left: usize) -> f32 {
        let power = dot(narrow, &self.third[left]) + self.biases[shanten][left];
        if left < shanten.max(1) { 0.0 } else { UNIT * exp2(power) }
    }

    pub(crate) fn weights(&mut self) -> impl Iterator<Item = &mut f32> {
        let dense = self.second.iter_mut().chain(&mut self.third).flatten();
        self.first.iter_mut().flatten().chain(dense).chain(self.biases.iter_mut().flatten())
    }
}
