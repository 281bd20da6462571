//! Vectors of numbers, for code that is written once and runs in AVX-512, in AVX2 or anywhere.
//!
//! The portable vectors are the safe twin of the others, and say what each operation means.

/// Gives a vector of words an operator, with another vector or a single word on its right.
macro_rules! operator {
    ($vector:ty: $trait:ident $method:ident |$a:ident, $b:ident| $result:expr) => {
        impl std::ops::$trait for $vector {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: Self) -> Self {
                let ($a, $b) = (self.0, other.0);
                Self($result)
            }
        }
        impl std::ops::$trait<u32> for $vector {
            type Output = Self;
            #[inline(always)]
            fn $method(self, word: u32) -> Self {
                std::ops::$trait::$method(self, self.all(word))
            }
        }
    };
}

/// The operators of a register of words, each by its instruction.
#[cfg(target_arch = "x86_64")]
macro_rules! operators {
    ($vector:ty: $($trait:ident $method:ident $instruction:ident),*) => {
        // SAFETY: a vector is proof of its instructions.
        $(operator!($vector: $trait $method |a, b| unsafe { $instruction(a, b) });)*
    };
}

#[cfg(target_arch = "x86_64")]
mod avx2;
#[cfg(target_arch = "x86_64")]
mod avx512;
mod portable;

use std::ops::{Add, BitAnd, BitOr, BitXor, Mul, Shl, Shr, Sub};

#[cfg(target_arch = "x86_64")]
pub(super) use self::{avx2::Avx2, avx512::Avx512};
pub(crate) use portable::Portable;

/// The numbers in a vector of floats.
pub(crate) const FLOATS: usize = 16;
/// The most words in a vector.
pub(crate) const MOST_WORDS: usize = 16;
/// The length of a table that a few registers hold.
pub(crate) const SMALL_TABLE: usize = 64;

/// A set of instructions. A value of it is proof that the processor has them, and so is any vector that it makes.
pub(crate) trait Lanes: Copy {
    /// Whether there are 32 registers that hold a whole vector each.
    const IS_WIDE: bool;
    /// Whether the vectors are registers. If not, code for one item at a time is usually faster.
    const IS_NATIVE: bool;
    /// The words in a vector.
    const WORDS: usize;
    type Floats: Floats;
    type Words: Words;

    /// The first [`WORDS`](Self::WORDS) of these.
    fn words(self, words: &[u32]) -> Self::Words;
    fn word(self, word: u32) -> Self::Words;
    /// The first words of the first [`WORDS`](Self::WORDS) rows, their second words, and so on.
    fn columns(self, rows: &[[u32; 4]]) -> [Self::Words; 4];
    fn floats(self, numbers: &[f32; FLOATS]) -> Self::Floats;
    fn float(self, number: f32) -> Self::Floats;

    /// Each lane's number, from 0 up.
    #[inline(always)]
    fn places(self) -> Self::Words {
        self.words(&[0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15])
    }

    /// The condition that a lane's bit is set.
    #[inline(always)]
    fn lanes_of(self, bits: u32) -> Self::Words {
        (self.word(1) << self.places() & bits).is_nonzero()
    }
}

pub(crate) trait Floats: Copy {
    /// `self * factor + term`, rounded once.
    fn mul_add(self, factor: Self, term: Self) -> Self;
    fn plus(self, other: Self) -> Self;
    /// The larger of each number and `other`'s; that of `other` where they cannot be compared.
    fn max(self, other: Self) -> Self;
    fn times(self, other: Self) -> Self;
    fn numbers(self) -> [f32; FLOATS];
}

/// Arithmetic wraps, and a shift by 32 or more gives 0.
pub(crate) trait Operators<Right>:
    Add<Right, Output = Self>
    + Sub<Right, Output = Self>
    + Mul<Right, Output = Self>
    + BitAnd<Right, Output = Self>
    + BitOr<Right, Output = Self>
    + BitXor<Right, Output = Self>
    + Shl<Right, Output = Self>
    + Shr<Right, Output = Self>
    + Sized
{
}

/// A vector of 32-bit words. A *condition* is one whose words have all bits set, for true, or none.
pub(crate) trait Words: Copy + Operators<Self> + Operators<u32> {
    /// A vector of the same kind, with this word in every lane.
    fn all(self, word: u32) -> Self;
    /// Writes the words over the first of `place`.
    fn store(self, place: &mut [u32]);

    fn equals(self, other: Self) -> Self;
    /// For words below 2^31.
    fn exceeds(self, other: Self) -> Self;
    fn min(self, other: Self) -> Self;
    fn max(self, other: Self) -> Self;
    fn count_ones(self) -> Self;
    /// Each word's entry, at its value modulo the table's length.
    fn look_up(self, table: &[u32; SMALL_TABLE]) -> Self;
    /// The four bytes from each word's place on, lowest first. A place beyond the last four counts as theirs.
    fn gather(self, table: &[u8]) -> Self;

    /// A condition as one bit for each lane.
    fn bits(self) -> u32;
    /// The words of the lanes whose bits are set, moved to the front. What follows them means nothing.
    fn compress(self, bits: u32) -> Self;

    #[inline(always)]
    fn not(self) -> Self {
        self ^ u32::MAX
    }

    #[inline(always)]
    fn is_zero(self) -> Self {
        self.equals(self.all(0))
    }

    #[inline(always)]
    fn is_nonzero(self) -> Self {
        self.is_zero().not()
    }

    #[inline(always)]
    fn select(self, if_true: Self, if_false: Self) -> Self {
        self & if_true | self.not() & if_false
    }

    /// Each word over 3, rounded down, for words below 128.
    #[inline(always)]
    fn thirds(self) -> Self {
        (self * 43) >> 7
    }

    /// Each word's lowest set bit.
    #[inline(always)]
    fn lowest(self) -> Self {
        self & (self.all(0) - self)
    }

    /// The words, and zeros after them.
    #[inline(always)]
    fn to_array(self) -> [u32; MOST_WORDS] {
        let mut words = [0; MOST_WORDS];
        self.store(&mut words);
        words
    }
}

/// A condition that is the same in every lane.
#[inline(always)]
pub(crate) const fn condition(holds: bool) -> u32 {
    0u32.wrapping_sub(holds as u32)
}

/// The lanes whose bits are set.
#[inline(always)]
pub(crate) fn each_lane(mut bits: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let lane = (bits != 0).then(|| bits.trailing_zeros() as usize % MOST_WORDS);
        bits &= bits.wrapping_sub(1);
        lane
    })
}

/// Where a table's last four bytes start.
#[inline(always)]
fn last_place(table: &[u8]) -> u32 {
    assert!((4..1 << 31).contains(&table.len()));
    table.len() as u32 - 4
}

/// The lanes that the next vector of so many items fills.
#[inline(always)]
pub(crate) fn filled_lanes<L: Lanes>(items: usize) -> u32 {
    (1 << items.min(L::WORDS)) - 1
}
