//! A position given tile by tile.

use crate::{
    Result,
    base::error::require,
    game::{Event, Position, Rules, SolitaireRules, Spot},
    tiles::{Meld, Tile, Wind},
};

/// The draws that follow the first one, in solitaire and at the table alike.
const DRAWS_AFTER_THE_FIRST: usize = 17;

/// The game that a position is part of.
pub(crate) enum Setting {
    /// Its `draws` are not read, and a red five among the tiles turns red fives on.
    Solitaire(SolitaireRules),
    /// The first hand of a round, on the start points. `offer` is a discard of the seat to the left.
    Table { rules: Rules, round: Wind, seat: usize, offer: Option<Tile> },
}

pub(crate) struct Described {
    /// With 3n+2 tiles, the last one was just drawn.
    pub(crate) hand: Vec<Tile>,
    pub(crate) melds: Vec<Meld>,
    pub(crate) indicators: Vec<Tile>,
    pub(crate) seen: Vec<Tile>,
    pub(crate) draws: Option<usize>,
    pub(crate) setting: Setting,
}

impl Described {
    pub(crate) fn spot(&self) -> Result<Spot> {
        let Self { hand, melds, indicators, seen, .. } = self;
        require!(!hand.is_empty(), "the hand has no tiles: write them like 123m406p789s1122z");
        let draws = self.draws.unwrap_or(DRAWS_AFTER_THE_FIRST);
        let has_red = melds.iter().any(|meld| meld.has_red())
            || hand.iter().chain(indicators).chain(seen).any(|tile| tile.is_red());
        let spot = match self.setting {
            Setting::Solitaire(rules) => {
                let rules = SolitaireRules { draws, red_fives: rules.red_fives || has_red, ..rules };
                Spot::solitaire(rules, hand, melds, indicators, seen)?
            }
            Setting::Table { rules, round, seat, offer } => {
                require!(
                    rules.red_fives || !(has_red || offer.is_some_and(Tile::is_red)),
                    "these rules have no red fives: write 5 for 0"
                );
                require!(draws <= DRAWS_AFTER_THE_FIRST, "{draws} draws left: at a table at most 17");
                let position = Position { deal: 4 * round as u8, ..Position::start(&rules) };
                let mut spot =
                    Spot::at_table(rules, position, seat, draws).with_tiles(hand, melds, indicators, seen)?;
                match offer {
                    Some(tile) => {
                        spot.follow(&Event::Draw { seat: (seat + 3) % 4, tile: None })?;
                        spot.offering(tile).map_err(|error| error.at("--offer"))?
                    }
                    None => spot,
                }
            }
        };
        let possible = spot.view().draws_left();
        require!(
            self.draws.is_none_or(|draws| draws <= possible),
            "{draws} draws left: the unseen tiles are enough for {possible}"
        );
        Ok(spot)
    }
}
