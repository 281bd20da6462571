//! Vectors in two AVX2 registers.

use std::{arch::x86_64::*, mem::transmute};

use super::{FLOATS, Floats, Lanes};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

#[derive(Clone, Copy)]
pub(crate) struct F32s([__m256; 2]);

impl Avx2 {
    #[target_feature(enable = "avx2,fma")]
    pub(crate) fn new() -> Self {
        Self(())
    }
}

impl Lanes for Avx2 {
    const IS_WIDE: bool = false;
    type Floats = F32s;

    #[inline(always)]
    fn floats(self, numbers: &[f32; FLOATS]) -> F32s {
        // SAFETY: the two types have one size, and any bits are valid in both.
        F32s(unsafe { transmute::<[f32; FLOATS], [__m256; 2]>(*numbers) })
    }

    #[inline(always)]
    fn float(self, number: f32) -> F32s {
        // SAFETY: `self` is proof of the instruction.
        F32s([unsafe { _mm256_set1_ps(number) }; 2])
    }
}

impl Floats for F32s {
    #[inline(always)]
    fn mul_add(self, factor: Self, term: Self) -> Self {
        let (a, b, c) = (self.0, factor.0, term.0);
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { [_mm256_fmadd_ps(a[0], b[0], c[0]), _mm256_fmadd_ps(a[1], b[1], c[1])] })
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        // SAFETY: the two types have one size, and any bits are valid in both.
        unsafe { transmute::<[__m256; 2], [f32; FLOATS]>(self.0) }
    }
}
