//! Which claim on a tile beats which, for those who ask only the seats whose answer still matters.

use super::{Action, MultipleRon, Table};
use crate::tiles::MeldKind;

impl Table {
    /// Of two answers to the tile on offer, the one of higher rank is played. Rons of equal rank all are.
    pub(crate) fn claim_rank(&self, seat: usize, action: Action) -> u8 {
        let Some(offer) = self.board.offer else { return 0 };
        match action {
            Action::Call(meld) if meld.kind() == MeldKind::Chi => 1,
            Action::Call(_) => 2,
            Action::Ron if self.rules().multiple_ron == MultipleRon::HeadBump => {
                3 + ((offer.from + 4 - seat) % 4) as u8
            }
            Action::Ron => 3,
            _ => 0,
        }
    }

    /// The highest rank among a seat's claims; 0 if it has none.
    pub(crate) fn best_claim_rank(&self, seat: usize) -> u8 {
        self.legal(seat).others.iter().map(|&action| self.claim_rank(seat, action)).max().unwrap_or(0)
    }
}
