//! Vectors in one AVX-512 register.

use std::{arch::x86_64::*, mem::transmute};

use super::{FLOATS, Floats, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

#[derive(Clone, Copy)]
pub(crate) struct F32s(__m512);

impl Avx512 {
    #[target_feature(enable = "avx512f")]
    pub(crate) fn new() -> Self {
        Self(())
    }
}

impl Lanes for Avx512 {
    const IS_WIDE: bool = true;
    type Floats = F32s;

    #[inline(always)]
    fn floats(self, numbers: &[f32; FLOATS]) -> F32s {
        // SAFETY: the two types have one size, and any bits are valid in both.
        F32s(unsafe { transmute::<[f32; FLOATS], __m512>(*numbers) })
    }

    #[inline(always)]
    fn float(self, number: f32) -> F32s {
        // SAFETY: `self` is proof of the instruction.
        F32s(unsafe { _mm512_set1_ps(number) })
    }
}

impl Floats for F32s {
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { _mm512_fmadd_ps(self.0, factor.0, term.0) })
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        // SAFETY: the two types have one size, and any bits are valid in both.
        unsafe { transmute::<__m512, [f32; FLOATS]>(self.0) }
    }
}
