//! Vectors in AVX2 registers.

use std::{arch::x86_64::*, mem::transmute};

use super::{FLOATS, Floats, Lanes, Operators, SMALL_TABLE, Words, last_place};

#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

#[derive(Clone, Copy)]
pub(crate) struct F32s([__m256; 2]);

#[derive(Clone, Copy)]
pub(crate) struct U32s(__m256i);

/// For each eight bits the places of those that are set, a byte each.
static LANES_OF: [i64; 256] = {
    let (mut table, mut bits) = ([0; 256], 1usize);
    while bits < 256 {
        table[bits] = table[bits & (bits - 1)] << 8 | bits.trailing_zeros() as i64;
        bits += 1;
    }
    table
};

impl Avx2 {
    #[target_feature(enable = "avx2,fma")]
    pub(crate) fn new() -> Self {
        Self(())
    }
}

impl Lanes for Avx2 {
    const IS_WIDE: bool = false;
    const IS_NATIVE: bool = true;
    const WORDS: usize = 8;
    type Floats = F32s;
    type Words = U32s;

    #[inline(always)]
    fn words(self, words: &[u32]) -> U32s {
        // SAFETY: `self` is proof of the instruction, and the slice has the register's size.
        U32s(unsafe { _mm256_loadu_si256(words[..Self::WORDS].as_ptr().cast()) })
    }

    #[inline(always)]
    fn columns(self, rows: &[[u32; 4]]) -> [U32s; 4] {
        let rows = &rows[..Self::WORDS];
        // Each half of a register is transposed on its own.
        let [a, b, c, d] = [
            self.words([rows[0], rows[4]].as_flattened()).0,
            self.words([rows[1], rows[5]].as_flattened()).0,
            self.words([rows[2], rows[6]].as_flattened()).0,
            self.words([rows[3], rows[7]].as_flattened()).0,
        ];
        // SAFETY: `self` is proof of the instructions.
        unsafe {
            let (ab_low, ab_high) = (_mm256_unpacklo_epi32(a, b), _mm256_unpackhi_epi32(a, b));
            let (cd_low, cd_high) = (_mm256_unpacklo_epi32(c, d), _mm256_unpackhi_epi32(c, d));
            [
                U32s(_mm256_unpacklo_epi64(ab_low, cd_low)),
                U32s(_mm256_unpackhi_epi64(ab_low, cd_low)),
                U32s(_mm256_unpacklo_epi64(ab_high, cd_high)),
                U32s(_mm256_unpackhi_epi64(ab_high, cd_high)),
            ]
        }
    }

    #[inline(always)]
    fn word(self, word: u32) -> U32s {
        // SAFETY: `self` is proof of the instruction.
        U32s(unsafe { _mm256_set1_epi32(word as i32) })
    }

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
    fn plus(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { [_mm256_add_ps(self.0[0], other.0[0]), _mm256_add_ps(self.0[1], other.0[1])] })
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { [_mm256_max_ps(self.0[0], other.0[0]), _mm256_max_ps(self.0[1], other.0[1])] })
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instruction.
        Self(unsafe { [_mm256_mul_ps(self.0[0], other.0[0]), _mm256_mul_ps(self.0[1], other.0[1])] })
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        // SAFETY: the two types have one size, and any bits are valid in both.
        unsafe { transmute::<[__m256; 2], [f32; FLOATS]>(self.0) }
    }
}

operators!(U32s:
    Add add _mm256_add_epi32, Sub sub _mm256_sub_epi32, Mul mul _mm256_mullo_epi32,
    BitAnd bitand _mm256_and_si256, BitOr bitor _mm256_or_si256, BitXor bitxor _mm256_xor_si256,
    Shl shl _mm256_sllv_epi32, Shr shr _mm256_srlv_epi32
);
impl Operators<Self> for U32s {}
impl Operators<u32> for U32s {}

impl Words for U32s {
    #[inline(always)]
    fn all(self, word: u32) -> Self {
        Avx2(()).word(word)
    }

    #[inline(always)]
    fn store(self, place: &mut [u32]) {
        // SAFETY: `self` is proof of the instruction, and the slice has the register's size.
        unsafe { _mm256_storeu_si256(place[..Avx2::WORDS].as_mut_ptr().cast(), self.0) }
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm256_cmpeq_epi32(self.0, other.0) })
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm256_cmpgt_epi32(self.0, other.0) })
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm256_min_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe { _mm256_max_epu32(self.0, other.0) })
    }

    #[inline(always)]
    fn count_ones(self) -> Self {
        let (low, high) = (self & 0x0f0f_0f0f, self >> 4 & 0x0f0f_0f0f);
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe {
            let ones =
                _mm256_broadcastsi128_si256(_mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
            let bytes = _mm256_add_epi8(_mm256_shuffle_epi8(ones, low.0), _mm256_shuffle_epi8(ones, high.0));
            _mm256_madd_epi16(_mm256_maddubs_epi16(bytes, _mm256_set1_epi8(1)), _mm256_set1_epi16(1))
        })
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; SMALL_TABLE]) -> Self {
        // SAFETY: `self` is proof of the instruction, and the mask keeps each index inside the table.
        Self(unsafe {
            _mm256_i32gather_epi32::<4>(table.as_ptr().cast(), (self & (SMALL_TABLE as u32 - 1)).0)
        })
    }

    #[inline(always)]
    fn gather(self, table: &[u8]) -> Self {
        let places = self.min(self.all(last_place(table)));
        // SAFETY: `self` is proof of the instruction, and four bytes of the table follow each place.
        Self(unsafe { _mm256_i32gather_epi32::<1>(table.as_ptr().cast(), places.0) })
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        // SAFETY: `self` is proof of the instructions.
        unsafe { _mm256_movemask_ps(_mm256_castsi256_ps(self.0)) as u32 }
    }

    #[inline(always)]
    fn compress(self, bits: u32) -> Self {
        // SAFETY: `self` is proof of the instructions.
        Self(unsafe {
            _mm256_permutevar8x32_epi32(
                self.0,
                _mm256_cvtepu8_epi32(_mm_cvtsi64_si128(LANES_OF[bits as usize % 256])),
            )
        })
    }
}
