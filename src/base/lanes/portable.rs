//! Vectors as plain arrays.

use super::{FLOATS, Floats, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct Portable;

impl Lanes for Portable {
    const IS_WIDE: bool = false;
    type Floats = [f32; FLOATS];

    #[inline(always)]
    fn floats(self, numbers: &[f32; FLOATS]) -> Self::Floats {
        *numbers
    }

    #[inline(always)]
    fn float(self, number: f32) -> Self::Floats {
        [number; FLOATS]
    }
}

impl Floats for [f32; FLOATS] {
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        std::array::from_fn(|at| self[at].mul_add(factor[at], term[at]))
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        self
    }
}
