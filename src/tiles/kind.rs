use std::{fmt, ops};

/// One of the 34 kinds of tile, ordered 1m-9m, 1p-9p, 1s-9s, East to North, white, green, red.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
pub struct Kind(u8);

impl Kind {
    /// How many kinds there are.
    pub const COUNT: usize = 34;

    /// The kind at this position of the order.
    pub const fn new(index: usize) -> Option<Self> {
        if index < Self::COUNT { Some(Self(index as u8)) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn at(index: usize) -> Self {
        debug_assert!(index < Self::COUNT);
        Self(index as u8)
    }

    /// The position in the order, below 34.
    #[inline(always)]
    pub const fn index(self) -> usize {
        self.0 as usize
    }

    /// 0 for characters, 1 for circles, 2 for bamboo, 3 for honours.
    #[inline(always)]
    pub const fn suit(self) -> usize {
        self.0 as usize / 9
    }

    /// The digit that it is written with, from 1.
    #[inline(always)]
    pub const fn number(self) -> usize {
        self.0 as usize % 9 + 1
    }

    /// Whether it is a wind or a dragon.
    #[inline(always)]
    pub const fn is_honour(self) -> bool {
        self.0 >= 27
    }

    /// The number tile `steps` higher in the same suit.
    pub fn step(self, steps: isize) -> Option<Self> {
        let in_suit = !self.is_honour() && (1..=9).contains(&(self.number() as isize).saturating_add(steps));
        in_suit.then(|| Self::at(self.index().wrapping_add_signed(steps)))
    }

    /// The dora that this kind shows as an indicator.
    pub const fn indicated(self) -> Self {
        Self(match self.0 {
            8 | 17 | 26 => self.0 - 8,
            30 => 27,
            33 => 31,
            other => other + 1,
        })
    }

    #[inline(always)]
    pub(crate) const fn bit(self) -> u64 {
        1 << self.0
    }
}

impl fmt::Display for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}{}", self.number(), ['m', 'p', 's', 'z'][self.suit()])
    }
}

impl fmt::Debug for Kind {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A set of kinds. It iterates in their order.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct KindSet(pub(crate) u64);

/// A nine-bit pattern of ranks, in each number suit.
pub(crate) const fn in_each_suit(ranks: u64) -> u64 {
    ranks | ranks << 9 | ranks << 18
}

impl KindSet {
    /// No kind.
    pub const EMPTY: Self = Self(0);
    /// Every kind.
    pub const ALL: Self = Self((1 << 34) - 1);
    /// The four winds.
    pub const WINDS: Self = Self(0b1111 << 27);
    /// The three dragons.
    pub const DRAGONS: Self = Self(0b111 << 31);
    /// Winds and dragons.
    pub const HONOURS: Self = Self(Self::WINDS.0 | Self::DRAGONS.0);
    /// Ones and nines.
    pub const TERMINALS: Self = Self::ranks(0b1_0000_0001);
    /// Terminals and honours.
    pub const ORPHANS: Self = Self(Self::TERMINALS.0 | Self::HONOURS.0);
    /// Twos to eights.
    pub const SIMPLES: Self = Self::ranks(0b0_1111_1110);
    pub(crate) const FIVES: Self = Self::ranks(1 << 4);

    /// These ranks (bit 0 is the one) in each number suit.
    pub(crate) const fn ranks(ranks: u64) -> Self {
        Self(in_each_suit(ranks))
    }

    pub(crate) const fn suit(suit: usize) -> Self {
        Self(511 << (9 * suit) & Self::ALL.0)
    }

    /// Bit `i` stands for the kind with index `i`.
    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// Whether the kind is in the set.
    #[inline(always)]
    pub const fn contains(self, kind: Kind) -> bool {
        self.0 & kind.bit() != 0
    }

    /// Whether the two sets share a kind.
    #[inline(always)]
    pub const fn meets(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether it holds no kind.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// How many kinds it holds.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// The set, with the number tiles next to its own.
    #[inline(always)]
    pub(crate) const fn widened(self) -> Self {
        Self(self.0 | (self.0 & in_each_suit(0xff)) << 1 | (self.0 & in_each_suit(0x1fe)) >> 1)
    }
}

impl Iterator for KindSet {
    type Item = Kind;

    #[inline(always)]
    fn next(&mut self) -> Option<Kind> {
        if self.0 == 0 {
            return None;
        }
        let kind = Kind(self.0.trailing_zeros() as u8);
        self.0 &= self.0 - 1;
        Some(kind)
    }
}

impl From<Kind> for KindSet {
    #[inline(always)]
    fn from(kind: Kind) -> Self {
        Self(kind.bit())
    }
}

impl FromIterator<Kind> for KindSet {
    fn from_iter<I: IntoIterator<Item = Kind>>(kinds: I) -> Self {
        Self(kinds.into_iter().fold(0, |bits, kind| bits | kind.bit()))
    }
}

macro_rules! set_operator {
    ($trait:ident $method:ident, $assign_trait:ident $assign:ident, |$a:ident, $b:ident| $bits:expr) => {
        impl<T: Into<KindSet>> ops::$trait<T> for KindSet {
            type Output = Self;
            #[inline(always)]
            fn $method(self, other: T) -> Self {
                let ($a, $b) = (self.0, other.into().0);
                Self($bits)
            }
        }
        impl<T: Into<KindSet>> ops::$assign_trait<T> for KindSet {
            #[inline(always)]
            fn $assign(&mut self, other: T) {
                *self = ops::$trait::$method(*self, other);
            }
        }
    };
}
set_operator!(BitOr bitor, BitOrAssign bitor_assign, |a, b| a | b);
set_operator!(BitAnd bitand, BitAndAssign bitand_assign, |a, b| a & b);
set_operator!(Sub sub, SubAssign sub_assign, |a, b| a & !b);

impl fmt::Debug for KindSet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{{{self}}}")
    }
}

/// A seat's or a round's wind.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Default)]
#[allow(missing_docs)]
pub enum Wind {
    #[default]
    East,
    South,
    West,
    North,
}

impl Wind {
    /// The wind `turns` places after East, going round.
    #[inline(always)]
    pub const fn after_east(turns: usize) -> Self {
        [Self::East, Self::South, Self::West, Self::North][turns % 4]
    }

    /// The wind's tile.
    #[inline(always)]
    pub const fn kind(self) -> Kind {
        Kind(27 + self as u8)
    }
}
