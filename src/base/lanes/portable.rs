//! Vectors as plain arrays.

use std::array::from_fn;

use super::{FLOATS, Floats, Lanes, Operators, SMALL_TABLE, Words, condition, each_lane, last_place};

const WORDS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Portable;

#[derive(Clone, Copy)]
pub(crate) struct U32s([u32; WORDS]);

impl Lanes for Portable {
    const IS_WIDE: bool = false;
    const IS_NATIVE: bool = false;
    const WORDS: usize = WORDS;
    type Floats = [f32; FLOATS];
    type Words = U32s;

    #[inline(always)]
    fn words(self, words: &[u32]) -> U32s {
        U32s(from_fn(|lane| words[lane]))
    }

    #[inline(always)]
    fn columns(self, rows: &[[u32; 4]]) -> [U32s; 4] {
        from_fn(|column| U32s(from_fn(|lane| rows[lane][column])))
    }

    #[inline(always)]
    fn word(self, word: u32) -> U32s {
        U32s([word; WORDS])
    }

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
        from_fn(|at| self[at].mul_add(factor[at], term[at]))
    }

    #[inline(always)]
    fn plus(self, other: Self) -> Self {
        from_fn(|at| self[at] + other[at])
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        from_fn(|at| if self[at] > other[at] { self[at] } else { other[at] })
    }

    #[inline(always)]
    fn times(self, other: Self) -> Self {
        from_fn(|at| self[at] * other[at])
    }

    #[inline(always)]
    fn numbers(self) -> [f32; FLOATS] {
        self
    }
}

#[inline(always)]
fn zip(a: [u32; WORDS], b: [u32; WORDS], combine: impl Fn(u32, u32) -> u32) -> [u32; WORDS] {
    from_fn(|lane| combine(a[lane], b[lane]))
}

operator!(U32s: Add add |a, b| zip(a, b, u32::wrapping_add));
operator!(U32s: Sub sub |a, b| zip(a, b, u32::wrapping_sub));
operator!(U32s: Mul mul |a, b| zip(a, b, u32::wrapping_mul));
operator!(U32s: BitAnd bitand |a, b| zip(a, b, u32::bitand));
operator!(U32s: BitOr bitor |a, b| zip(a, b, u32::bitor));
operator!(U32s: BitXor bitxor |a, b| zip(a, b, u32::bitxor));
operator!(U32s: Shl shl |a, b| zip(a, b, u32::unbounded_shl));
operator!(U32s: Shr shr |a, b| zip(a, b, u32::unbounded_shr));
impl Operators<Self> for U32s {}
impl Operators<u32> for U32s {}

impl Words for U32s {
    #[inline(always)]
    fn all(self, word: u32) -> Self {
        Portable.word(word)
    }

    #[inline(always)]
    fn store(self, place: &mut [u32]) {
        place[..WORDS].copy_from_slice(&self.0);
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(zip(self.0, other.0, |a, b| condition(a == b)))
    }

    #[inline(always)]
    fn exceeds(self, other: Self) -> Self {
        Self(zip(self.0, other.0, |a, b| condition(a > b)))
    }

    #[inline(always)]
    fn min(self, other: Self) -> Self {
        Self(zip(self.0, other.0, u32::min))
    }

    #[inline(always)]
    fn max(self, other: Self) -> Self {
        Self(zip(self.0, other.0, u32::max))
    }

    #[inline(always)]
    fn count_ones(self) -> Self {
        Self(self.0.map(u32::count_ones))
    }

    #[inline(always)]
    fn look_up(self, table: &[u32; SMALL_TABLE]) -> Self {
        Self(self.0.map(|at| table[at as usize % SMALL_TABLE]))
    }

    #[inline(always)]
    fn gather(self, table: &[u8]) -> Self {
        let last = last_place(table);
        Self(self.0.map(|at| u32::from_le_bytes(from_fn(|byte| table[at.min(last) as usize + byte]))))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        self.0.iter().rev().fold(0, |bits, word| bits << 1 | word >> 31)
    }

    #[inline(always)]
    fn compress(self, bits: u32) -> Self {
        let mut kept = self.0;
        each_lane(bits).zip(&mut kept).for_each(|(lane, word)| *word = self.0[lane]);
        Self(kept)
    }
}
