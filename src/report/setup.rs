//! A position to ask players about, as `haipai analyze` takes it.

use super::analysis::{Described, Setting};
use crate::{
    Result,
    game::{Rules, SolitaireRules, Spot},
    tiles::{Meld, Tile, Wind},
};

/// A position given tile by tile. It is solitaire unless `rules`, `seat`, `round` or `offer` is given.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Setup {
    /// The concealed tiles. Of 3n+2, the last one was just drawn.
    pub hand: Vec<Tile>,
    /// The seat's melds.
    pub melds: Vec<Meld>,
    /// The dora indicators.
    pub indicators: Vec<Tile>,
    /// Other tiles that can no longer be drawn.
    pub seen: Vec<Tile>,
    /// The seat's draws left; 17 if not given.
    pub draws: Option<usize>,
    /// Tenhou's if not given.
    pub rules: Option<Rules>,
    /// The seat's wind; South if not given.
    pub seat: Option<Wind>,
    /// The round's wind; East if not given.
    pub round: Option<Wind>,
    /// A discard of the seat to the left, to call or let go.
    pub offer: Option<Tile>,
}

impl Setup {
    /// The position, if one set of tiles allows it.
    pub fn spot(self) -> Result<Spot> {
        let Self { hand, melds, indicators, seen, draws, rules, seat, round, offer } = self;
        let setting = match (rules, seat, round, offer) {
            (None, None, None, None) => Setting::Solitaire(SolitaireRules::default()),
            _ => Setting::Table {
                rules: rules.unwrap_or_default(),
                round: round.unwrap_or(Wind::East),
                seat: seat.unwrap_or(Wind::South) as usize,
                offer,
            },
        };
        Described { hand, melds, indicators, seen, draws, setting }.spot()
    }
}
