use std::fmt;

use serde::{Serialize, Serializer};

use super::{Kind, KindSet};

/// A tile as a player sees it: a kind, and whether it is the suit's red five.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Tile(u8);

const RED: u8 = 64;
const MJAI_NAMES: [&str; 37] = [
    "1m", "2m", "3m", "4m", "5m", "6m", "7m", "8m", "9m", "1p", "2p", "3p", "4p", "5p", "6p", "7p", "8p",
    "9p", "1s", "2s", "3s", "4s", "5s", "6s", "7s", "8s", "9s", "E", "S", "W", "N", "P", "F", "C", "5mr",
    "5pr", "5sr",
];

impl Tile {
    /// The red tile of this kind, if it is a five.
    pub const fn red(kind: Kind) -> Option<Self> {
        if KindSet::FIVES.contains(kind) { Some(Self::coloured(kind, true)) } else { None }
    }

    #[inline(always)]
    pub(crate) const fn coloured(kind: Kind, red: bool) -> Self {
        Self(kind.index() as u8 | if red { RED } else { 0 })
    }

    /// One of the 136 tiles in Tenhou's numbering, where the first five of each suit is the red one.
    pub(crate) const fn numbered(number: usize, red_fives: bool) -> Self {
        Self::coloured(Kind::at(number / 4), red_fives && matches!(number, 16 | 52 | 88))
    }

    /// Its kind.
    #[inline(always)]
    pub const fn kind(self) -> Kind {
        Kind::at((self.0 & !RED) as usize)
    }

    /// Whether it is a red five.
    #[inline(always)]
    pub const fn is_red(self) -> bool {
        self.0 & RED != 0
    }

    /// Its kind if it is red, and else no kind.
    #[inline(always)]
    pub(crate) const fn red_kind(self) -> KindSet {
        KindSet(((self.0 / RED) as u64) << self.kind().index())
    }

    pub(crate) fn mjai_name(self) -> &'static str {
        MJAI_NAMES[if self.is_red() { 34 + self.kind().suit() } else { self.kind().index() }]
    }

    pub(crate) fn from_mjai_name(name: &str) -> Option<Self> {
        let at = MJAI_NAMES.iter().position(|&known| known == name)?;
        Kind::new(at).map(Self::from).or_else(|| Self::red(Kind::at((at - 34) * 9 + 4)))
    }
}

impl From<Kind> for Tile {
    #[inline(always)]
    fn from(kind: Kind) -> Self {
        Self::coloured(kind, false)
    }
}

impl Ord for Tile {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.kind(), !self.is_red()).cmp(&(other.kind(), !other.is_red()))
    }
}

impl PartialOrd for Tile {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Debug for Tile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl Serialize for Tile {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// A set of distinct tiles. It iterates over the plain ones in order, then over the red fives.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct TileSet(u64);

/// Moves the red fives' bits above the 34 kinds.
const RED_SHIFT: u32 = 32;

impl TileSet {
    #[inline(always)]
    pub(crate) const fn new(plain: KindSet, red: KindSet) -> Self {
        Self(plain.0 | red.0 << RED_SHIFT)
    }

    #[inline(always)]
    pub(crate) const fn only(tile: Tile) -> Self {
        Self(1 << (tile.kind().index() as u32 + RED_SHIFT * tile.is_red() as u32))
    }

    /// Whether the tile is in the set.
    #[inline(always)]
    pub const fn contains(self, tile: Tile) -> bool {
        self.0 & Self::only(tile).0 != 0
    }

    /// The kinds of its tiles.
    #[inline(always)]
    pub const fn kinds(self) -> KindSet {
        KindSet(self.0 & KindSet::ALL.0 | self.0 >> RED_SHIFT & KindSet::FIVES.0)
    }

    /// Its tiles of these kinds.
    #[inline(always)]
    #[must_use]
    pub const fn of_kinds(self, kinds: KindSet) -> Self {
        Self(self.0 & Self::new(kinds, KindSet(kinds.0 & KindSet::FIVES.0)).0)
    }

    /// Its tile of this kind, a plain one before a red one.
    #[inline(always)]
    pub fn plainest(self, kind: Kind) -> Option<Tile> {
        self.of_kinds(kind.into()).next()
    }

    /// How many tiles it holds.
    #[inline(always)]
    pub const fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// Whether it holds no tile.
    #[inline(always)]
    pub const fn is_empty(self) -> bool {
        self.0 == 0
    }

    /// The tile that iteration would give after skipping `position`, found without a branch.
    #[inline(always)]
    pub(crate) fn pick(self, position: usize) -> Tile {
        let mut bits = self.0;
        for skipped in 0..13 {
            bits &= bits.wrapping_sub(u64::from(skipped < position));
        }
        Self::tile_at(bits.trailing_zeros())
    }

    #[inline(always)]
    fn tile_at(bit: u32) -> Tile {
        Tile(if bit < 34 { bit as u8 } else { (bit - RED_SHIFT) as u8 | RED })
    }
}

impl Iterator for TileSet {
    type Item = Tile;

    #[inline(always)]
    fn next(&mut self) -> Option<Tile> {
        let tile = (self.0 != 0).then(|| Self::tile_at(self.0.trailing_zeros()));
        self.0 &= self.0.wrapping_sub(1);
        tile
    }
}
