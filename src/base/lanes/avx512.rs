//! Vectors in one AVX-512 register.

use std::{arch::x86_64::*, mem::transmute};

use super::{FLOATS, Floats, Lanes, Operators, SMALL_TABLE, Words, last_place};

#[derive(Clone, Copy)]
pub(crate) struct Avx512(());

#[derive(Clone, Copy)]
pub(crate) struct F32s(__m512);

#[derive(Clone, Copy)]
pub(crate) struct U32s(__m512i);

impl Avx512 {
    #[target_feature(enable = "avx512f,avx512dq,avx512vpopcntdq")]
    pub(crate) fn new() -> Self {
        Self(())
    }
}

impl Lanes for Avx512 {
    const IS_WIDE: bool = true;
    const IS_NATIVE: bool = true;
    const WORDS: usize = 16;
    type Floats = F32s;
    type Words = U32s;

    #[inline(always)]
    fn words(self, words: &[u32]) -> U32s {
        // SAFETY: `self` is proof of the instruction, and the slice has the register's size.
        U32s(unsafe { _mm512_loadu_si512(words[..Self::WORDS].as_ptr().cast()) })
    }

    #[inline(always)]
    fn columns(self, rows: &[[u32; 4]]) -> [U32s; 4] {
        let rows = rows[..Self::WORDS].as_flattened();
        let [a, b, c, d] =
            [self.words(rows), self.words(&rows[16..]), self.words(&rows[32..]), self.words(&rows[48..])];
        let (evens, odds) = ((self.places() << 1).0, (self.places() << 1 | 1).0);
        // SAFETY: `self` is proof of the instruction.
        unsafe {
            let (ab_evens, ab_odds) =
                (_mm512_permutex2var_epi32(a.0, evens, b.0), _mm512_permutex2var_epi32(a.0, odds, b.0));
            let (cd_evens, cd_odds) =
                (_mm512_permutex2var_epi32(c.0, evens, d.0), _mm512_permutex2var_epi32(c.0, odds, d.0));
            [
                U32s(_mm512_permutex2var_epi32(ab_evens, evens, cd_evens)),
                U32s(_mm512_permutex2var_epi32(ab_odds, evens, cd_odds)),
                U32s(_mm512_permutex2var_epi32(ab_evens, odds, cd_evens)),
                U32s(_mm512_permutex2var_epi32(ab_odds, odds, cd_odds)),
            ]
        }
    }

    #[inline(always)]
    fn word(self, word: u32) -> U32s {
        // SAFETY: `self` is proof of the instruction.
        U32s(unsafe { _mm512_set1_epi32(word as i32) })
    }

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
    fn plus(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { _mm512_add_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { _mm512_max_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { _mm512_mul_ps(self.0, other.0) })
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        // SAFETY: the two types have one size, and any bits are valid in both.
        unsafe { transmute::<__m512, [f32; FLOATS]>(self.0) }
    }
}

operators!(U32s:
    Add add _mm512_add_epi32, Sub sub _mm512_sub_epi32, Mul mul _mm512_mullo_epi32,
    BitAnd bitand _mm512_and_si512, BitOr bitor _mm512_or_si512, BitXor bitxor _mm512_xor_si512,
    Shl shl _mm512_sllv_epi32, Shr shr _mm512_srlv_epi32
);
impl Operators<Self> for U32s {}
impl Operators<u32> for U32s {}

impl Words for U32s {
    #[inline(always)]
    fn all(self, word: u32) -> Self {
        Avx512(()).word(word)
    }

    #[inline(always)]
    fn store(self, place: &mut [u32]) {
        // SAFETY: `self` is proof of the instruction, and the slice has the register's size.
        unsafe { _mm512_storeu_si512(place[..Avx512::WORDS].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_movm_epi32(_mm512_cmpeq_epi32_mask(self.0, other.0)) })
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_movm_epi32(_mm512_cmpgt_epi32_mask(self.0, other.0)) })
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_min_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_max_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn count_ones(self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_popcnt_epi32(self.0) })
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; SMALL_TABLE]) -> Self {
        // SAFETY: `self` is proof of the instructions. The table has the size of four registers.
        Self(unsafe {
            let [a, b, c, d] = transmute::<[u32; SMALL_TABLE], [__m512i; 4]>(*table);
            let is_late = _mm512_test_epi32_mask(self.0, _mm512_set1_epi32(32));
            _mm512_mask_blend_epi32(
                is_late,
                _mm512_permutex2var_epi32(a, self.0, b),
                _mm512_permutex2var_epi32(c, self.0, d),
            )
        })
    }

    #[inline(always)]
    fn gather(self, table: &[u8]) -> Self {
        let places = self.min(self.all(last_place(table)));
        // SAFETY: `self` is proof of the instruction, and four bytes of the table follow each place.
        Self(unsafe { _mm512_i32gather_epi32::<1>(places.0, table.as_ptr().cast()) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: `self` is proof of the instructions.
        unsafe { _mm512_movepi32_mask(self.0).into() }
    }

    #[inline(always)]
    fn compress(self, bits: u32) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm512_mask_compress_epi32(self.0, bits as u16, self.0) })
    }
}
