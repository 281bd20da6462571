use super::{Hand, KindSet, RedFives, Rng, Tile};
use crate::{
    Result,
    base::error::{invalid, require},
};

/// The 136 tiles of one hand in a fixed order: four deals of 13 from the dealer on, 70 draws,
/// 4 replacement tiles, 5 dora indicators and their 5 ura.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Wall {
    tiles: [Tile; 136],
    reds: RedFives,
}

/// A part of the wall.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Slot {
    /// The deal of the seat this many places after the dealer.
    Deal(usize),
    Draw,
    Replacement,
    Indicator,
    Ura,
}

impl Slot {
    /// Its number among the parts, its first position, its length and its name.
    #[inline(always)]
    const fn layout(self) -> (usize, usize, usize, &'static str) {
        match self {
            Self::Deal(place) => (place, place * 13, 13, "tiles in a deal"),
            Self::Draw => (4, 52, 70, "draws"),
            Self::Replacement => (5, 122, 4, "replacement draws"),
            Self::Indicator => (6, 126, 5, "dora indicators"),
            Self::Ura => (7, 131, 5, "ura indicators"),
        }
    }
}

const PLAIN_SET: [Tile; 136] = {
    let (mut tiles, mut number) = ([Tile::numbered(0, false); 136], 0);
    while number < 136 {
        tiles[number] = Tile::numbered(number, false);
        number += 1;
    }
    tiles
};

/// A whole set in order. The red fives are the first copies, as in Tenhou's numbering.
#[inline(always)]
fn set_with(reds: RedFives) -> [Tile; 136] {
    let mut tiles = PLAIN_SET;
    for five in KindSet::FIVES {
        for copy in 0..4 {
            tiles[4 * five.index() + usize::from(copy)] = Tile::coloured(five, copy < reds.of(five));
        }
    }
    tiles
}

impl Wall {
    /// The wall of one hand of one game. It depends on these three numbers alone; `red_fives` only colours it.
    #[inline(always)]
    pub fn seeded(seed: u64, game: u64, hand: u64, red_fives: bool) -> Self {
        Self::seeded_with(seed, game, hand, red_fives.into())
    }

    /// As [`seeded`](Self::seeded), with any number of red fives.
    #[inline(always)]
    pub fn seeded_with(seed: u64, game: u64, hand: u64, reds: RedFives) -> Self {
        Self::shuffled(reds, &mut Rng::new(&[seed, game, hand]))
    }

    #[inline(always)]
    pub(crate) fn shuffled(reds: RedFives, rng: &mut Rng) -> Self {
        let mut tiles = set_with(reds);
        rng.shuffle(&mut tiles);
        Self { tiles, reds }
    }

    /// A wall of exactly these tiles, if they are a whole set.
    pub fn new(tiles: [Tile; 136]) -> Result<Self> {
        Hand::default().with_from(RedFives::ANY, tiles).map(|set| Self { tiles, reds: set.red_counts() })
    }

    /// A wall in mid-hand, of which so many draws, replacement tiles and indicators are gone. `rest` fills what is left.
    #[inline(always)]
    pub(crate) fn of_rest(reds: RedFives, gone: [usize; 3], mut rest: &[Tile]) -> Self {
        let mut tiles = PLAIN_SET;
        for (slot, gone) in [Slot::Draw, Slot::Replacement, Slot::Indicator, Slot::Ura]
            .into_iter()
            .zip(gone.into_iter().chain([0]))
        {
            let (_, start, length, _) = slot.layout();
            let (own, later) = rest.split_at(length - gone);
            tiles[start + gone..start + length].copy_from_slice(own);
            rest = later;
        }
        Self { tiles, reds }
    }

    /// Its tiles, in order.
    pub const fn tiles(&self) -> &[Tile; 136] {
        &self.tiles
    }

    #[inline(always)]
    pub(crate) const fn reds(&self) -> RedFives {
        self.reds
    }

    #[inline(always)]
    pub(crate) fn part(&self, slot: Slot) -> &[Tile] {
        let (_, start, length, _) = slot.layout();
        &self.tiles[start..start + length]
    }
}

/// A wall of which some tiles are known, as from a log or a scene.
pub(crate) struct WallPlan {
    tiles: [Option<Tile>; 136],
    filled: [usize; 8],
    unplaced: Hand,
    reds: RedFives,
}

impl WallPlan {
    pub(crate) fn new(reds: RedFives) -> Self {
        let mut unplaced = Hand::default();
        set_with(reds).into_iter().for_each(|tile| unplaced.add(tile));
        Self { tiles: [None; 136], filled: [0; 8], unplaced, reds }
    }

    /// Places the next tile of a part.
    pub(crate) fn push(&mut self, slot: Slot, tile: Tile) -> Result<()> {
        let (part, start, length, name) = slot.layout();
        require!(self.filled[part] < length, "more than {length} {name}");
        if self.unplaced.copies(tile) == 0 {
            return Err(match self.reds.of(tile.kind()) {
                1 if !tile.is_red() && self.unplaced.reds().contains(tile.kind()) => {
                    invalid!("a fourth plain {tile}, in a set where one of the four is red")
                }
                _ => invalid!("one {tile} more than the set has"),
            });
        }
        self.unplaced.remove(tile);
        self.tiles[start + self.filled[part]] = Some(tile);
        self.filled[part] += 1;
        Ok(())
    }

    /// The wall, with the remaining tiles spread over the unknown places.
    pub(crate) fn finish(self, rng: &mut Rng) -> Wall {
        let mut rest: Vec<Tile> = self.unplaced.tiles().collect();
        rng.shuffle(&mut rest);
        Wall {
            tiles: self.tiles.map(|known| known.or_else(|| rest.pop()).unwrap_or_default()),
            reds: self.reds,
        }
    }
}
