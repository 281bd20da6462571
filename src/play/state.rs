//! All that the page is told about a game.

use serde::Serialize;

use super::game::{Game, Pause};
use crate::{
    Result,
    game::{Spot, View},
    report::review::{Hand, Move, Shown, hands},
    tiles::Tile,
};

/// The answers that leave a hand's result and a finished game.
pub(super) const NEXT_HAND: &str = "next-hand";
pub(super) const NEXT_GAME: &str = "next-game";

#[derive(Serialize)]
pub(super) struct State {
    /// How many answers the person has given. The next one has to quote it, so that none counts twice.
    step: u64,
    /// The game and its hand, counted from 1.
    game: u64,
    number: usize,
    names: [String; 4],
    seat: usize,
    hand: Option<Hand>,
    options: Vec<Offer>,
    waits: Option<Waits>,
    hints: bool,
}

#[derive(Serialize)]
struct Offer {
    /// What to send back.
    action: String,
    #[serde(flatten)]
    shown: Move,
}

#[derive(Serialize)]
struct Waits {
    tiles: Vec<Tile>,
    furiten: bool,
}

impl State {
    pub(super) fn new(
        game: &Game,
        game_number: u64,
        step: u64,
        names: [String; 4],
        hints: bool,
    ) -> Result<Self> {
        let only = |action: &'static str| {
            (vec![Offer { action: action.into(), shown: Move { verb: action, tiles: Vec::new() } }], None)
        };
        let (options, waits) = match game.pause() {
            Pause::Choice(spot) => (offers(&spot), Waits::of(&spot.view())),
            Pause::Result => only(NEXT_HAND),
            Pause::Over => only(NEXT_GAME),
        };
        let hand = hands(&game.hand_events(), Shown::ToSeat(game.seat), Vec::new())?.pop();
        let (number, seat) = (game.hand_number(), game.seat);
        Ok(Self { step, game: game_number, number, names, seat, hand, options, waits, hints })
    }
}

fn offers(spot: &Spot) -> Vec<Offer> {
    spot.legal().iter().map(|action| Offer { action: action.to_string(), shown: action.into() }).collect()
}

impl Waits {
    /// Those of the last discard. A chi or pon breaks them up.
    fn of(view: &View) -> Option<Self> {
        let has_called = view.drawn().is_none() && view.offered().is_none();
        let waits = Some(view.waits()).filter(|waits| !waits.is_empty() && !has_called)?;
        let furiten = waits.meets(view.safe_against(view.seat()));
        Some(Self { tiles: waits.map(Tile::from).collect(), furiten })
    }
}
