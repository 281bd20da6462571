//! Counts of red fives.

use std::fmt;

use super::{Kind, KindSet, Tile};

/// How many red fives of each suit a set of tiles has, or a hand holds.
///
/// ```
/// use haipai::tiles::RedFives;
/// let four = RedFives::new([1, 2, 1]).expect("a suit has four fives");
/// assert_eq!((four.total(), four.kinds().to_string().as_str()), (4, "5m5p5s"));
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct RedFives(u64);

/// A suit's count is a binary number whose lowest bit is that of its five in a [`KindSet`].
const COUNT_MASK: u64 = 7;
const FIRST_FIVE: usize = 4;
const SUIT_WIDTH: usize = 9;

impl RedFives {
    /// No red five.
    pub const NONE: Self = Self(0);
    /// One in each suit, as on Tenhou.
    pub const ONE_EACH: Self = Self(KindSet::FIVES.0);
    /// Every five: the limit for tiles whose set is not known yet.
    pub(crate) const ANY: Self = Self(4 * KindSet::FIVES.0);

    /// The counts for characters, circles and bamboo, if none is above four.
    pub const fn new([characters, circles, bamboo]: [u8; 3]) -> Option<Self> {
        let packed = characters as u64 | (circles as u64) << SUIT_WIDTH | (bamboo as u64) << (2 * SUIT_WIDTH);
        if characters <= 4 && circles <= 4 && bamboo <= 4 { Some(Self(packed << FIRST_FIVE)) } else { None }
    }

    /// The counts for characters, circles and bamboo.
    #[inline(always)]
    pub fn by_suit(self) -> [u8; 3] {
        [0, 1, 2].map(|suit| (self.0 >> (FIRST_FIVE + suit * SUIT_WIDTH) & COUNT_MASK) as u8)
    }

    /// The red tiles of this kind: none unless it is a five.
    #[inline(always)]
    pub const fn of(self, kind: Kind) -> u8 {
        (self.0 >> kind.index() & COUNT_MASK) as u8 * KindSet::FIVES.contains(kind) as u8
    }

    /// How many there are in all.
    #[inline(always)]
    pub const fn total(self) -> u32 {
        let sum = self.0 + (self.0 >> SUIT_WIDTH) + (self.0 >> (2 * SUIT_WIDTH));
        (sum >> FIRST_FIVE & 15) as u32
    }

    /// The kinds with at least one red tile.
    #[inline(always)]
    pub const fn kinds(self) -> KindSet {
        KindSet((self.0 | self.0 >> 1 | self.0 >> 2) & KindSet::FIVES.0)
    }

    /// The kinds with more than one red tile.
    #[inline(always)]
    pub(crate) const fn repeated(self) -> KindSet {
        KindSet((self.0 >> 1 | self.0 >> 2) & KindSet::FIVES.0)
    }

    /// What is left of these once `taken` are gone: none in a suit where that is more than there are.
    #[inline(always)]
    pub(crate) const fn less(self, taken: Self) -> Self {
        // A bit above each count, which a subtraction below zero borrows.
        const GUARDS: u64 = KindSet::FIVES.0 << 4;
        let left = (self.0 | GUARDS) - taken.0;
        Self(left & (((left & GUARDS) >> 4) * COUNT_MASK))
    }

    #[inline(always)]
    pub(crate) const fn plus(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }

    /// The larger count in each suit.
    pub(crate) const fn at_least(self, other: Self) -> Self {
        self.plus(other.less(self))
    }

    /// This many in each of these fives.
    #[inline(always)]
    pub(crate) const fn each(fives: KindSet, copies: u8) -> Self {
        Self(fives.0 * copies as u64)
    }

    #[inline(always)]
    pub(crate) const fn add(&mut self, tile: Tile) {
        self.0 += tile.red_kind().0;
    }

    #[inline(always)]
    pub(crate) const fn remove(&mut self, tile: Tile) {
        self.0 -= tile.red_kind().0;
    }
}

impl From<bool> for RedFives {
    /// One in each suit, or none.
    #[inline(always)]
    fn from(red_fives: bool) -> Self {
        if red_fives { Self::ONE_EACH } else { Self::NONE }
    }
}

impl fmt::Debug for RedFives {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.by_suit().fmt(f)
    }
}
