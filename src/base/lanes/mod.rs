//! Vectors of numbers, for code that is written once and runs in AVX-512, in AVX2 or anywhere.
//!
//! The portable vectors are the safe twin of the others, and say what each operation means.

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

#[cfg(target_arch = "x86_64")]
pub(super) use self::{avx2::Avx2, avx512::Avx512};
pub(crate) use portable::Portable;

/// The numbers in a vector of floats.
pub(crate) const FLOATS: usize = 16;

/// A set of instructions. A value of it is proof that the processor has them, and so is any vector that it makes.
pub(crate) trait Lanes: Copy {
    /// Whether there are 32 registers that hold a whole vector each.
    const IS_WIDE: bool;
    type Floats: Floats;

    fn floats(self, numbers: &[f32; FLOATS]) -> Self::Floats;
    fn float(self, number: f32) -> Self::Floats;
}

pub(crate) trait Floats: Copy {
    /// `self * factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn numbers(self) -> [f32; FLOATS];
}
