//! A game of solitaire that its caller steps.

use super::{Action, Event, GameSeed, Legal, SolitaireRules, Spot, concealed::Concealed, legal};
use crate::{
    Result,
    tiles::{Hand, Kind, Rng, Tile, Wall},
};

const DEALT: usize = 13;

/// The same game as [`Solitaire::play`](super::Solitaire::play) deals. A complete hand has one action, tsumo.
#[derive(Clone, Debug)]
pub(crate) struct SolitaireGame {
    spot: Spot,
    wall: Wall,
    taken: usize,
}

impl SolitaireGame {
    pub(crate) fn new(rules: SolitaireRules, seed: u64, game: u64) -> Result<Self> {
        let (mut board, mut own) = (rules.checked()?.board(), Concealed::default());
        let wall = GameSeed::new(seed, game).wall(0, rules.red_fives.into());
        board.dora = board.dora.with(Kind::at(Rng::new(&[seed, game]).below(Kind::COUNT)));
        own.apply(&Event::Deal { seat: 0, hand: Some(Hand::new(wall.tiles()[..DEALT].iter().copied())?) });
        let mut game =
            Self { spot: Spot { board, own, seat: 0, legal: Legal::default() }, wall, taken: DEALT };
        game.draw();
        Ok(game)
    }

    pub(crate) fn spot(&self) -> &Spot {
        &self.spot
    }

    /// Plays a legal action, and returns what the game paid if that ends it.
    pub(crate) fn act(&mut self, action: Action) -> Option<u32> {
        let Some(tile) = action.discarded() else {
            return Some(self.spot.view().solitaire_win(&self.wall).map_or(0, |score| score.ron_points()));
        };
        if self.spot.board.wall == 0 {
            return Some(0);
        }
        self.apply(Event::Discard { seat: 0, tile, tsumogiri: self.spot.own.drawn == Some(tile) });
        self.draw();
        None
    }

    fn draw(&mut self) {
        let tile: Tile = self.wall.tiles()[self.taken];
        self.taken += 1;
        self.apply(Event::Draw { seat: 0, tile: Some(tile) });
        let Spot { board, own, legal: options, .. } = &mut self.spot;
        options.clear();
        legal::on_turn(board, own, 0, options);
        if options.win().is_some() {
            options.discards = Default::default();
        }
    }

    #[inline(always)]
    fn apply(&mut self, event: Event) {
        self.spot.board.apply(&event);
        self.spot.own.apply(&event);
    }
}
