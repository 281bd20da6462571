use std::{fmt, ops};

use super::{Kind, KindSet};

/// How many copies, 0 to 4, of each kind: three bits a kind and 32 a suit, in one 128-bit word.
///
/// Sums and differences must stay within 0 to 4 copies of each kind.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
#[repr(transparent)]
pub struct TileCounts(u128);

const fn shift(index: usize) -> usize {
    index / 9 * 32 + index % 9 * 3
}

/// One copy of each kind, padded so that an index masked to six bits needs no bounds check.
static ONE_COPY: [u128; 64] = {
    let (mut table, mut index) = ([0; 64], 0);
    while index < Kind::COUNT {
        table[index] = 1 << shift(index);
        index += 1;
    }
    table
};
static SHIFT_IN_WORD: [u8; 64] = {
    let (mut table, mut index) = ([0; 64], 0);
    while index < Kind::COUNT {
        table[index] = (shift(index) % 64) as u8;
        index += 1;
    }
    table
};
/// Odd multipliers that spread a key's bits: one in common use for 64-bit hashes, and 2^64 over the golden ratio.
pub(crate) const MIXERS: [u64; 2] = [0xd6e8_feb8_6659_fd93, 0x9e37_79b9_7f4a_7c15];

const LOW_BITS: u128 = (0o111_111_111 * (1 | 1 << 32 | 1 << 64)) | 0o1_111_111 << 96;

/// Gathers the lowest bit of each kind's field.
#[inline(always)]
const fn gather(fields: u128) -> KindSet {
    #[inline(always)]
    const fn two_suits(bits: u64) -> u64 {
        let threes = (bits | bits >> 2 | bits >> 4) & (0o7_007_007 * (1 | 1 << 32));
        let nines = threes | threes >> 6 | threes >> 12;
        nines & 511 | nines >> 23 & 511 << 9
    }
    let bits = fields & LOW_BITS;
    KindSet(two_suits(bits as u64) | two_suits((bits >> 64) as u64) << 18)
}

impl TileCounts {
    /// No tiles.
    pub const EMPTY: Self = Self(0);
    /// All 136 tiles.
    pub const FULL: Self = Self(LOW_BITS * 4);

    /// The counts of an array in the kinds' order, unless it holds more than four of one.
    pub fn from_array(copies: &[u8; Kind::COUNT]) -> Option<Self> {
        let add =
            |sum: u128, (&copies, one): (&u8, &u128)| (copies <= 4).then(|| sum + one * u128::from(copies));
        copies.iter().zip(&ONE_COPY).try_fold(0, add).map(Self)
    }

    /// The counts in the kinds' order.
    #[inline(always)]
    pub fn to_array(self) -> [u8; Kind::COUNT] {
        let suits = self.suits();
        std::array::from_fn(|index| (suits[index / 9] >> (index % 9 * 3) & 7) as u8)
    }

    /// The copies of one kind.
    #[inline(always)]
    pub fn get(self, kind: Kind) -> u8 {
        let word = if kind.index() < 18 { self.0 as u64 } else { (self.0 >> 64) as u64 };
        (word >> SHIFT_IN_WORD[kind.index() & 63] & 7) as u8
    }

    /// The number of tiles.
    #[inline(always)]
    pub const fn len(self) -> usize {
        #[inline(always)]
        const fn plane(bits: u128) -> usize {
            let bits = bits & LOW_BITS;
            (bits as u64 | ((bits >> 64) as u64) << 1).count_ones() as usize
        }
        plane(self.0) + 2 * plane(self.0 >> 1) + 4 * plane(self.0 >> 2)
    }

    /// Whether there are no tiles.
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The kinds held at least `copies` times.
    #[inline(always)]
    pub const fn at_least(self, copies: u8) -> KindSet {
        match copies {
            0 => KindSet::ALL,
            1..=4 => gather((self.0 + LOW_BITS * (4 - copies) as u128) >> 2),
            _ => KindSet::EMPTY,
        }
    }

    /// The kinds held at all.
    #[inline(always)]
    pub const fn kinds(self) -> KindSet {
        self.at_least(1)
    }

    /// The number of tiles of these kinds.
    #[inline(always)]
    pub fn count_of(self, kinds: KindSet) -> usize {
        kinds.map(|kind| usize::from(self.get(kind))).sum()
    }

    /// One tile's counts, with these fields from its kind upward.
    #[inline(always)]
    pub(super) const fn times(self, fields: u32) -> Self {
        Self(self.0 * fields as u128)
    }

    /// The sum over the kinds of its copies times the other's. It is quickest where the other has no kind twice.
    #[inline(always)]
    pub(crate) const fn weighed_by(self, weights: Self) -> u32 {
        #[inline(always)]
        const fn where_odd(tiles: u128, weights: u128) -> u32 {
            let odd = weights & LOW_BITS;
            TileCounts(tiles & (odd | odd << 1 | odd << 2)).len() as u32
        }
        let mut sum = where_odd(self.0, weights.0);
        if weights.0 & !LOW_BITS != 0 {
            sum += 2 * where_odd(self.0, weights.0 >> 1) + 4 * where_odd(self.0, weights.0 >> 2);
        }
        sum
    }

    /// Each tile's kind, in order.
    pub fn iter(self) -> impl Iterator<Item = Kind> {
        self.kinds().flat_map(move |kind| std::iter::repeat_n(kind, self.get(kind).into()))
    }

    /// Whether the sum with `more` stays within four copies of each kind.
    #[inline(always)]
    pub(crate) const fn has_room_for(self, more: Self) -> bool {
        // Eight copies would carry into the next kind's field, so they are looked for apart.
        let eight = self.0 & more.0;
        let sum = self.0 + more.0;
        (eight | sum & (sum << 1 | sum << 2)) & Self::FULL.0 == 0
    }

    #[inline(always)]
    pub(crate) const fn has_four_of_a_kind(self) -> bool {
        self.0 & Self::FULL.0 != 0
    }

    #[inline(always)]
    pub(crate) const fn suits(self) -> [u32; 4] {
        [self.0 as u32, (self.0 >> 32) as u32, (self.0 >> 64) as u32, (self.0 >> 96) as u32]
    }

    /// The [`suits`](Self::suits) of each, where they lie. The processor must be little-endian.
    #[inline(always)]
    pub(super) const fn rows(all: &[Self]) -> &[[u32; 4]] {
        // SAFETY: each is a `u128`, which has the size of a row and a stricter alignment, and any bits are valid in
        // a row. The safe twin is `suits`, and the tests of `shanten_of_each` hold the two equal.
        unsafe { std::slice::from_raw_parts(all.as_ptr().cast(), all.len()) }
    }

    #[inline(always)]
    pub(crate) const fn from_suits([m, p, s, z]: [u32; 4]) -> Self {
        Self(m as u128 | (p as u128) << 32 | (s as u128) << 64 | (z as u128) << 96)
    }

    #[inline(always)]
    pub(crate) const fn layers(self) -> Layers {
        Layers([self.at_least(1).0, self.at_least(2).0, self.at_least(3).0, self.at_least(4).0])
    }

    /// A well-mixed hash, for the searches' own tables.
    #[inline(always)]
    pub(crate) const fn mixed(self) -> u64 {
        let folded = self.0 as u64 ^ ((self.0 >> 64) as u64).wrapping_mul(MIXERS[0]);
        (folded ^ folded >> 32).wrapping_mul(MIXERS[1])
    }
}

impl From<Kind> for TileCounts {
    #[inline(always)]
    fn from(kind: Kind) -> Self {
        Self(ONE_COPY[kind.index() & 63])
    }
}

impl FromIterator<Kind> for TileCounts {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        kinds.into_iter().fold(Self::EMPTY, |counts, kind| counts + kind)
    }
}

macro_rules! count_operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident) => {
        impl<T: Into<TileCounts>> ops::$trait<T> for TileCounts {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                Self(ops::$trait::$method(self.0, other.into().0))
            }
        }
        impl<T: Into<TileCounts>> ops::$assign_trait<T> for TileCounts {
            #[inline(always)]
            fn $assign(&mut self, other: T) {
                *self = ops::$trait::$method(*self, other);
            }
        }
    };
}
count_operator!(Add add, AddAssign add_assign);
count_operator!(Sub sub, SubAssign sub_assign);

impl fmt::Display for TileCounts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        super::notation::write_tiles(f, self.iter().map(Into::into))
    }
}

impl fmt::Debug for TileCounts {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// Counts as four bitboards: the kinds held at least once, twice, three and four times.
/// Runs, triplets and pairs are then a shift and an AND.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub(crate) struct Layers(pub(crate) [u64; 4]);

impl Layers {
    /// Both together, where no kind comes to more than four.
    #[inline(always)]
    pub(crate) const fn plus(self, other: Self) -> Self {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        Self([a | e, b | f | a & e, c | g | b & e | a & f, d | h | c & e | b & f | a & g])
    }

    /// With one copy fewer of each of these kinds.
    #[inline(always)]
    pub(crate) const fn without(self, kinds: u64) -> Self {
        let [a, b, c, d] = self.0;
        Self([a & !kinds | b, b & !kinds | c, c & !kinds | d, d & !kinds])
    }

    #[inline(always)]
    pub(crate) const fn without_pairs(self, kinds: u64) -> Self {
        let [a, b, c, d] = self.0;
        Self([a & !kinds | c, b & !kinds | d, c & !kinds, d & !kinds])
    }

    #[inline(always)]
    pub(crate) const fn without_triplets(self, kinds: u64) -> Self {
        let [a, b, c, d] = self.0;
        Self([a & !kinds | d, b & !kinds, c & !kinds, d & !kinds])
    }

    /// The kinds of which this holds more copies than `other`.
    #[inline(always)]
    pub(crate) const fn exceeding(self, other: Self) -> u64 {
        let ([a, b, c, d], [e, f, g, h]) = (self.0, other.0);
        a & !e | b & !f | c & !g | d & !h
    }

    /// The number of tiles of these kinds.
    #[inline(always)]
    pub(crate) const fn count_of(self, kinds: KindSet) -> u32 {
        let ([a, b, c, d], set) = (self.0, kinds.0);
        (a & set).count_ones() + (b & set).count_ones() + (c & set).count_ones() + (d & set).count_ones()
    }
}
