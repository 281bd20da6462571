//! The same lookups, for a vector of hands.

use super::{
    BEST_SHARES, DISTANCE, HIGH, HONOUR_CLASS_IN_BASE_5, HONOUR_USEFUL, LOW, MERGED, NUMBER_CLASS_IN_BASE_5,
    NUMBER_USEFUL,
};
use crate::base::lanes::Words;

#[derive(Clone, Copy)]
pub(in crate::hand) struct Suit<W> {
    counts: W,
    pub(in crate::hand) class: W,
    is_honours: bool,
}

impl<W: Words> Suit<W> {
    #[inline(always)]
    pub(in crate::hand) fn new(counts: W, is_honours: bool) -> Self {
        // In lanes this arithmetic is cheaper than the lookups of the pattern's number.
        const THIRDS: u32 = 0o7_007_007;
        let threes = (counts & THIRDS) + (counts >> 3 & THIRDS) * 5 + (counts >> 6 & THIRDS) * 25;
        let in_base_5 = (threes & 511) + (threes >> 9 & 511) * 125 + (threes >> 18) * (125 * 125);
        let class =
            in_base_5.gather(if is_honours { HONOUR_CLASS_IN_BASE_5 } else { NUMBER_CLASS_IN_BASE_5 }) & 255;
        Self { counts, class, is_honours }
    }

    /// The ranks that help, beside the class of the other three suits.
    #[inline(always)]
    pub(in crate::hand) fn useful(self, rest: W, melds: W) -> W {
        let pattern = ((self.counts & 0x7fff) << 3).gather(LOW) + (self.counts >> 15 << 3).gather(HIGH);
        let shares = ((melds << 16 | self.class << 8 | rest) << 1).gather(BEST_SHARES);
        let (table, mut ranks) = (if self.is_honours { HONOUR_USEFUL } else { NUMBER_USEFUL }, rest.all(0));
        for word in 0..3 {
            // Three shares' bits, nine places apart.
            let spread = ((shares >> (3 * word) & 7) * 0x1_0101) & 0x4_0201;
            ranks = ranks | (pattern * 12 + 4 * word).gather(table) & ((spread << 9) - spread);
        }
        (ranks | ranks >> 9 | ranks >> 18) & 511
    }
}

#[inline(always)]
pub(in crate::hand) fn merge<W: Words>(a: W, b: W) -> W {
    (a << 8 | b).gather(MERGED) & 255
}

#[inline(always)]
pub(in crate::hand) fn distance<W: Words>(a: W, b: W, melds: W) -> W {
    (melds << 16 | a << 8 | b).gather(DISTANCE) & 255
}
