//! The finer states that a seat can tell from the course of the hand.

use super::View;
use crate::score::Yaku;

impl View<'_> {
    /// Whether the seat may not ron: one of its waits is in its river, or has gone by.
    #[inline(always)]
    pub fn is_furiten(&self) -> bool {
        self.own.is_furiten(self.board, self.seat)
    }

    /// Whether a seat's riichi is a double riichi.
    #[inline(always)]
    pub(crate) fn in_double_riichi(&self, seat: usize) -> bool {
        self.board.seats[seat].riichi.contains(Yaku::DoubleRiichi)
    }

    /// Whether a win of a seat would still be ippatsu.
    #[inline(always)]
    pub(crate) fn has_ippatsu(&self, seat: usize) -> bool {
        self.board.seats[seat].riichi.contains(Yaku::Ippatsu)
    }

    /// Who fed a seat the last set of a yakuman that carries pao.
    #[inline(always)]
    pub(crate) fn pao(&self, seat: usize) -> Option<usize> {
        let shown = &self.board.seats[seat];
        shown.pao.or(shown.kan_pao).map(usize::from)
    }

    /// The kans of all seats.
    #[inline(always)]
    pub(crate) fn kans(&self) -> usize {
        self.board.kans.into()
    }

    /// Whether the drawn tile replaces one of a kan, or the tile on offer is part of one.
    #[inline(always)]
    pub(crate) fn is_after_kan(&self) -> bool {
        self.board.replacing
    }
}
