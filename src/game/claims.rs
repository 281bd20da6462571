//! Which claim on a tile beats which, for those who ask only the seats whose answer still matters.

use super::{Action, Legal, MultipleRon, Table};
use crate::tiles::MeldKind;

impl Legal {
    /// The wins, calls, nine terminals and pass.
    #[inline(always)]
    pub(crate) fn besides_discards(&self) -> &[Action] {
        &self.others
    }
}

impl Table {
    /// Of two answers to the tile on offer, the one of higher rank is played. Rons of equal rank all are.
    #[inline(always)]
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
    #[inline(always)]
    pub(crate) fn best_claim_rank(&self, seat: usize) -> u8 {
        let mut best = 0;
        for &action in self.legal(seat).besides_discards() {
            best = best.max(self.claim_rank(seat, action));
        }
        best
    }
}
