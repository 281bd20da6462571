use std::{fmt, str::FromStr};

use super::{Hand, Kind, KindSet, RedFives, Tile, TileCounts, parse_tiles};
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        names,
    },
};

/// How a meld was made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum MeldKind {
    /// A called run.
    Chi,
    /// A called triplet.
    Pon,
    /// A kan called from a discard.
    OpenKan,
    /// A pon with its fourth tile added.
    AddedKan,
    /// A kan from the concealed hand.
    ClosedKan,
}

const KIND_NAMES: [(&str, MeldKind); 7] = [
    ("chi", MeldKind::Chi),
    ("pon", MeldKind::Pon),
    ("kan", MeldKind::OpenKan),
    ("kakan", MeldKind::AddedKan),
    ("ankan", MeldKind::ClosedKan),
    ("daiminkan", MeldKind::OpenKan),
    ("minkan", MeldKind::OpenKan),
];

/// Three or four tiles laid on the table, written like `chi:123p`, `pon:555z`, `kan:…` or `ankan:…`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Meld {
    kind: MeldKind,
    lowest: Kind,
    reds: u8,
}

impl Meld {
    /// The meld of these tiles, if they make one of this kind.
    pub fn new(kind: MeldKind, tiles: &[Tile]) -> Result<Self> {
        let given = Hand::default().with_from(RedFives::ANY, tiles.iter().copied())?;
        let lowest = given.counts().kinds().next().unwrap_or_default();
        let meld = Self::with_reds(kind, lowest, given.red_count() as u8);
        let wanted = match kind {
            MeldKind::Chi => "three numbers in a row of one suit",
            MeldKind::Pon => "three of a kind",
            _ => "four of a kind",
        };
        let fits = kind != MeldKind::Chi || lowest.step(2).is_some();
        require!(fits && meld.counts() == given.counts(), "{given} is no {}, which is {wanted}", meld.name());
        Ok(meld)
    }

    #[inline(always)]
    pub(crate) const fn of(kind: MeldKind, lowest: Kind, has_red: bool) -> Self {
        Self::with_reds(kind, lowest, has_red as u8)
    }

    #[inline(always)]
    pub(crate) const fn with_reds(kind: MeldKind, lowest: Kind, reds: u8) -> Self {
        Self { kind, lowest, reds }
    }

    /// How it was made.
    #[inline(always)]
    pub const fn kind(self) -> MeldKind {
        self.kind
    }

    /// The kind of its lowest tile.
    #[inline(always)]
    pub const fn lowest(self) -> Kind {
        self.lowest
    }

    /// Whether it holds a red five.
    #[inline(always)]
    pub const fn has_red(self) -> bool {
        self.reds > 0
    }

    /// How many red fives it holds. Only some rules allow more than one.
    #[inline(always)]
    pub const fn red_count(self) -> u32 {
        self.reds as u32
    }

    #[inline(always)]
    pub(crate) const fn red_counts(self) -> RedFives {
        RedFives::each(self.red_kind(), self.reds)
    }

    /// The kind of its red five, if it holds one.
    #[inline(always)]
    pub(crate) const fn red_kind(self) -> KindSet {
        KindSet((self.lowest.bit() * 7 * self.has_red() as u64) & KindSet::FIVES.0)
    }

    /// Whether it has four tiles.
    #[inline(always)]
    pub const fn is_kan(self) -> bool {
        !matches!(self.kind, MeldKind::Chi | MeldKind::Pon)
    }

    /// Whether it opens the hand.
    #[inline(always)]
    pub const fn is_open(self) -> bool {
        !matches!(self.kind, MeldKind::ClosedKan)
    }

    /// Its tiles, in order.
    pub fn tiles(self) -> impl Iterator<Item = Tile> {
        let run = self.kind == MeldKind::Chi;
        (0..3 + usize::from(self.is_kan())).map(move |position| {
            let kind = Kind::at(self.lowest.index() + if run { position } else { 0 });
            Tile::coloured(kind, self.red_kind().contains(kind) && (run || position < usize::from(self.reds)))
        })
    }

    /// The counts of its tiles.
    #[inline(always)]
    pub fn counts(self) -> TileCounts {
        // The copies of the lowest kind, the next and the third, in the three-bit fields of the counts.
        const SHAPES: [u32; 5] = [0o111, 3, 4, 4, 4];
        TileCounts::from(self.lowest).times(SHAPES[self.kind as usize])
    }

    /// Its tiles other than one copy of `tile`: what a call takes from the hand.
    pub fn tiles_besides(self, tile: Tile) -> impl Iterator<Item = Tile> {
        let mut passed = false;
        self.tiles().filter(move |&own| own != tile || std::mem::replace(&mut passed, true))
    }

    fn name(self) -> &'static str {
        KIND_NAMES.iter().find(|(_, kind)| *kind == self.kind).map_or("", |(name, _)| name)
    }
}

impl FromStr for Meld {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (kind, tiles) = text.split_once([':', '：']).ok_or_else(|| {
            invalid!("`{text}` does not say its kind: write a meld like chi:123p or pon:555z")
        })?;
        Self::new(names::look_up("kind of meld", kind, &KIND_NAMES)?, &parse_tiles(tiles)?)
    }
}

impl fmt::Display for Meld {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}:", self.name())?;
        super::notation::write_tiles(f, self.tiles())
    }
}

impl fmt::Debug for Meld {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
