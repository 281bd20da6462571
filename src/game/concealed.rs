//! What only one seat knows.

use super::{Event, board::Board};
use crate::{
    hand::waits,
    score::{Dora, Score, Scorer, Situation},
    tiles::{Hand, KindSet, Meld, MeldKind, Tile},
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub(super) struct Concealed {
    pub(super) hand: Hand,
    pub(super) drawn: Option<Tile>,
    /// The waits as of the last discard.
    pub(super) waits: KindSet,
    /// The kinds that the call just made forbids discarding.
    pub(super) kuikae: KindSet,
}

/// The kinds that may not be discarded after calling `tile` for this meld.
#[inline(always)]
pub(crate) fn kuikae_kinds(meld: Meld, tile: Tile) -> KindSet {
    let called = tile.kind();
    let other_end = match (meld.kind(), called.index() - meld.lowest().index()) {
        (MeldKind::Chi, 0) => called.step(3),
        (MeldKind::Chi, 2) => called.step(-3),
        _ => None,
    };
    KindSet::from(called) | other_end.unwrap_or(called)
}

impl Concealed {
    /// Follows an event in which this seat acts.
    #[inline(always)]
    pub(super) fn apply(&mut self, event: &Event) {
        match *event {
            Event::Deal { hand: Some(hand), .. } => {
                *self = Self { hand, waits: waits(hand.counts()), ..Self::default() }
            }
            Event::Draw { tile: Some(tile), .. } => {
                self.hand.add(tile);
                self.drawn = Some(tile);
            }
            Event::Discard { tile, .. } => {
                self.hand.remove(tile);
                (self.drawn, self.kuikae) = (None, KindSet::EMPTY);
                self.waits = waits(self.hand.counts());
            }
            Event::Call { tile, meld, .. } => {
                match meld.kind() {
                    MeldKind::AddedKan => self.hand.remove(tile),
                    MeldKind::ClosedKan => meld.tiles().for_each(|own| self.hand.remove(own)),
                    _ => meld.tiles_besides(tile).for_each(|own| self.hand.remove(own)),
                }
                self.drawn = None;
                if meld.is_kan() {
                    self.waits = waits(self.hand.counts());
                } else {
                    self.kuikae = kuikae_kinds(meld, tile);
                }
            }
            _ => {}
        }
    }

    /// The winning tile, hand and score of a win on the tile on offer or the one just drawn.
    pub(super) fn win_now(&self, board: &Board, seat: usize, ura: Dora) -> Option<(Tile, Hand, Score)> {
        let mut hand = self.hand;
        let tile = board.offer.map(|offer| offer.tile).inspect(|&tile| hand.add(tile)).or(self.drawn)?;
        let scorer = Scorer::new(&board.seats[seat].melds, &Situation { ura, ..board.situation_now(seat) });
        let score = scorer.score(hand.counts(), hand.red_count(), tile.kind())?;
        Some((tile, hand, score))
    }

    #[inline(always)]
    pub(super) fn is_furiten(&self, board: &Board, seat: usize) -> bool {
        self.waits.meets(board.seats[seat].discarded | board.seats[seat].passed)
    }
}
