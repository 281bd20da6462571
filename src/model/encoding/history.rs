//! The discards and melds of a hand, which only grow and so need writing only once.

use super::layout::{KINDS, tile_code, write_counts};
use crate::{
    game::{Discarded, View},
    tiles::{MeldKind, TileCounts},
};

/// One after each of the 70 draws, and one after each of 16 calls.
pub(super) const MOST_DISCARDS: usize = 86;
/// A discard's second byte is its seat.
const SEAT_SHIFT: u32 = 8;

/// What has been encoded of one hand so far, by the table's own seat numbers. A new hand needs a new one.
#[derive(Clone, Debug)]
pub(crate) struct History {
    discards: [u32; MOST_DISCARDS],
    known_discards: usize,
    pub(super) melded: [[u8; KINDS]; 4],
    pub(super) melds: [[[u8; 3]; 4]; 4],
    /// Each seat's melds, and all seats' kans: any call changes one of them.
    known_melds: [usize; 4],
    known_kans: usize,
}

impl History {
    pub(crate) const EMPTY: Self = Self {
        discards: [0; MOST_DISCARDS],
        known_discards: 0,
        melded: [[0; KINDS]; 4],
        melds: [[[0; 3]; 4]; 4],
        known_melds: [0; 4],
        known_kans: 0,
    };

    /// Adds what has happened since the last call.
    #[inline(always)]
    pub(super) fn catch_up(&mut self, view: &View) {
        let mut all = 0;
        for seat in 0..4 {
            let mut river = view.river(seat);
            all += river.len();
            // A seat's last known discard is written again, since it may have been called away.
            while let [earlier @ .., last] = river {
                self.add_discard(seat, last);
                if earlier.last().is_none_or(|before| usize::from(before.order) + 1 < self.known_discards) {
                    break;
                }
                river = earlier;
            }
            if (view.melds(seat).len() != self.known_melds[seat]) | (view.kans() != self.known_kans) {
                self.set_melds(view, seat);
            }
        }
        (self.known_discards, self.known_kans) = (all, view.kans());
    }

    #[inline(always)]
    fn add_discard(&mut self, seat: usize, gone: &Discarded) {
        let marks = u8::from(gone.riichi) + 2 * u8::from(gone.called);
        if let Some(entry) = self.discards.get_mut(usize::from(gone.order)) {
            *entry = u32::from_le_bytes([tile_code(gone.tile), seat as u8, gone.tsumogiri.into(), marks]);
        }
    }

    fn set_melds(&mut self, view: &View, seat: usize) {
        let mut melded = TileCounts::EMPTY;
        for (at, &meld) in view.melds(seat).iter().enumerate() {
            self.melds[seat][at] =
                [meld_code(meld.kind()), meld.lowest().index() as u8 + 1, meld.red_count() as u8];
            melded += meld.counts();
        }
        write_counts(melded, &mut self.melded[seat]);
        self.known_melds[seat] = view.melds(seat).len();
    }

    /// Writes the discards with their seats counted from `observer`.
    #[inline(always)]
    pub(super) fn write_discards(&self, observer: usize, bytes: &mut [u8; 4 * MOST_DISCARDS]) {
        let turn = (4 - observer as u32) << SEAT_SHIFT;
        for (at, entry) in bytes.as_chunks_mut().0.iter_mut().enumerate() {
            let known = self.discards[at];
            *entry = (if known == 0 { 0 } else { (known + turn) & !(4 << SEAT_SHIFT) }).to_le_bytes();
        }
    }
}

fn meld_code(kind: MeldKind) -> u8 {
    match kind {
        MeldKind::Chi => 1,
        MeldKind::Pon => 2,
        MeldKind::OpenKan => 3,
        MeldKind::AddedKan => 4,
        MeldKind::ClosedKan => 5,
    }
}
