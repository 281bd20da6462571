use std::{fmt, str::FromStr};

use super::{Kind, KindSet, RedFives, Tile, TileCounts, TileSet, parse_tiles};
use crate::{
    Error, Result,
    base::error::{invalid, require},
};

/// Tiles that one set could hold: their counts, and the red fives among them.
///
/// ```
/// let hand: haipai::tiles::Hand = "1m 2m 3m 4p 5pr 6p 東東".parse()?;
/// assert_eq!(hand.to_string(), "123m406p11z");
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash, Default)]
pub struct Hand {
    counts: TileCounts,
    reds: RedFives,
}

impl Hand {
    /// Collects tiles, refusing a fifth copy or a suit's second red five.
    pub fn new(tiles: impl IntoIterator<Item = Tile>) -> Result<Self> {
        Self::default().with(tiles)
    }

    /// These tiles and more, refusing a fifth copy or a suit's second red five.
    pub fn with(self, tiles: impl IntoIterator<Item = Tile>) -> Result<Self> {
        self.with_from(RedFives::ONE_EACH, tiles)
    }

    /// These tiles and more from a set with these red fives, refusing a tile that the set cannot supply.
    pub fn with_from(mut self, set: RedFives, tiles: impl IntoIterator<Item = Tile>) -> Result<Self> {
        for tile in tiles {
            require!(self.counts.get(tile.kind()) < 4, "a fifth copy of {}: a set has four", tile.kind());
            if tile.is_red() && self.reds.of(tile.kind()) >= set.of(tile.kind()) {
                return Err(match set.of(tile.kind()) {
                    0 => invalid!(
                        "{tile} is red, and these rules have no red fives in its suit: write 5 for 0"
                    ),
                    1 => invalid!("a second {tile}: a suit has one red five"),
                    most => invalid!("one {tile} too many: these rules have {most}"),
                });
            }
            self.add(tile);
        }
        Ok(self)
    }

    /// The copies of each kind, red fives among the fives.
    #[inline(always)]
    pub const fn counts(&self) -> TileCounts {
        self.counts
    }

    /// The kinds whose red tile is held.
    #[inline(always)]
    pub const fn reds(&self) -> KindSet {
        self.reds.kinds()
    }

    /// The red fives of each suit. Only some rules have more than one in a suit.
    #[inline(always)]
    pub const fn red_counts(&self) -> RedFives {
        self.reds
    }

    /// How many red fives are held.
    #[inline(always)]
    pub const fn red_count(&self) -> u32 {
        self.reds.total()
    }

    /// The number of tiles.
    pub const fn len(&self) -> usize {
        self.counts.len()
    }

    /// Whether there are no tiles.
    pub const fn is_empty(&self) -> bool {
        self.counts.is_empty()
    }

    /// The copies of exactly this tile: a red five does not count as a plain one.
    #[inline(always)]
    pub fn copies(&self, tile: Tile) -> u8 {
        let red = self.reds.of(tile.kind());
        if tile.is_red() { red } else { self.counts.get(tile.kind()) - red }
    }

    /// The distinct tiles.
    #[inline(always)]
    pub fn distinct(&self) -> TileSet {
        let reds = self.reds();
        let mut plain = (self.counts.kinds() - reds) | self.counts.at_least(2);
        for five in self.reds.repeated() {
            if self.copies(five.into()) == 0 {
                plain -= five;
            }
        }
        TileSet::new(plain, reds)
    }

    /// The tiles in order, a red five before the plain ones.
    pub fn tiles(self) -> impl Iterator<Item = Tile> {
        self.counts.kinds().flat_map(move |kind| self.tiles_of(kind))
    }

    pub(crate) fn tiles_of(self, kind: Kind) -> impl Iterator<Item = Tile> {
        (0..self.counts.get(kind)).map(move |copy| Tile::coloured(kind, copy < self.reds.of(kind)))
    }

    /// The hand less these tiles, or an error naming the first that it lacks.
    pub fn without(mut self, tiles: impl IntoIterator<Item = Tile>) -> Result<Self> {
        for tile in tiles {
            if self.copies(tile) == 0 {
                return Err(invalid!("the hand has no {tile} left"));
            }
            self.remove(tile);
        }
        Ok(self)
    }

    #[inline(always)]
    pub(crate) fn add(&mut self, tile: Tile) {
        self.counts += tile.kind();
        self.reds.add(tile);
    }

    #[inline(always)]
    pub(crate) fn remove(&mut self, tile: Tile) {
        self.counts -= tile.kind();
        self.reds.remove(tile);
    }
}

impl From<TileCounts> for Hand {
    #[inline(always)]
    fn from(counts: TileCounts) -> Self {
        Self { counts, reds: RedFives::NONE }
    }
}

impl FromStr for Hand {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(parse_tiles(text)?).map_err(|error| error.at(format_args!("`{text}`")))
    }
}

impl fmt::Display for Hand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        super::notation::write_tiles(f, self.tiles())
    }
}

impl fmt::Debug for Hand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
