//! A row of features, written from left to right.

use crate::model::value::features::log2;

/// No feature is further from 0, so that a freak score cannot swamp the others.
const LARGEST: f32 = 8.0;

pub(crate) struct Row<'a> {
    numbers: &'a mut [f32],
    at: usize,
}

impl Row<'_> {
    /// The row that `write` fills to its end.
    #[inline(always)]
    pub(crate) fn of<const N: usize>(write: impl FnOnce(&mut Row)) -> [f32; N] {
        let mut numbers = [0.0; N];
        let mut row = Row { numbers: &mut numbers, at: 0 };
        write(&mut row);
        assert_eq!(row.at, N, "the features fill their row");
        for number in &mut numbers {
            *number = number.clamp(-LARGEST, LARGEST);
        }
        numbers
    }

    #[inline(always)]
    pub(crate) fn numbers<const N: usize>(&mut self, numbers: [f32; N]) {
        self.numbers[self.at..self.at + N].copy_from_slice(&numbers);
        self.at += N;
    }

    #[inline(always)]
    pub(crate) fn flags<const N: usize>(&mut self, flags: [bool; N]) {
        for flag in flags {
            self.numbers([u8::from(flag).into()]);
        }
    }

    /// Counts, each as a share of `usual`.
    #[inline(always)]
    pub(crate) fn counts<const N: usize>(&mut self, counts: [u32; N], usual: f32) {
        for count in counts {
            self.numbers([count as f32 * (1.0 / usual)]);
        }
    }

    /// A 1 in one of so many places. A place beyond the last counts as the last.
    #[inline(always)]
    pub(crate) fn one_of(&mut self, place: usize, places: usize) {
        self.numbers[self.at + place.min(places - 1)] = 1.0;
        self.at += places;
    }

    /// The draws that a seat has left, in steps that are finer near the end.
    #[inline(always)]
    pub(crate) fn draws(&mut self, left: usize) {
        const STEPS: [u8; 15] = [0, 1, 2, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6, 6, 7];
        self.one_of(STEPS[left.min(STEPS.len() - 1)].into(), 8);
    }
}

/// The base-2 logarithm of a ratio, with `slack` added to both sides to keep it finite.
#[inline(always)]
pub(crate) fn ratio(own: f32, other: f32, slack: f32) -> f32 {
    // The rough logarithm bends at powers of 2. Taking it of the larger ratio keeps near-equal values comparable.
    let (own, other) = (own.max(0.0) + slack, other.max(0.0) + slack);
    log2(own.max(other) / own.min(other)).copysign(own - other)
}
