//! The tables that `build/` generates, and what their entries mean.
//!
//! A suit's distances to 0-4 melds, with and without the pair, take under 256 distinct values. So a suit is
//! one byte, its *class*, and merging two suits is one lookup.

pub(super) mod lanes;

use crate::tiles::TileCounts;

macro_rules! table {
    ($name:literal) => {
        include_bytes!(concat!(env!("OUT_DIR"), "/", $name))
    };
}

/// The bytes past a table's end that a vector may read.
const SPARE: usize = 3;

static LOW: &[u8; 8 << 15] = table!("low");
static HIGH: &[u8; 8 << 12] = table!("high");
static NUMBER_CLASS: &[u8] = table!("number_class");
static HONOUR_CLASS: &[u8] = table!("honour_class");
static NUMBER_CLASS_IN_BASE_5: &[u8] = table!("number_class_in_base_5");
static HONOUR_CLASS_IN_BASE_5: &[u8] = table!("honour_class_in_base_5");
static NUMBER_USEFUL: &[u8] = table!("number_useful");
static HONOUR_USEFUL: &[u8] = table!("honour_useful");
static MERGED: &[u8; (1 << 16) + SPARE] = table!("merged");
static DISTANCE: &[u8; (5 << 16) + SPARE] = table!("distance");
static WHOLE_MELDS: &[u8; 2 << 8] = table!("whole_melds");
static BEST_SHARES: &[u8; (10 << 16) + SPARE] = table!("best_shares");
static FIRST_READING: &[u8] = table!("first_reading");
static READINGS: &[u8] = table!("readings");

/// Spreads nine share bits over the layout of a suit's useful ranks.
static SHARE_MASKS: [[u32; 3]; 512] = {
    let (mut masks, mut at) = ([[0; 3]; 512], 0);
    while at < 512 * 9 {
        let (shares, share) = (at / 9, at % 9);
        masks[shares][share / 3] |= ((shares >> share & 1) as u32 * 511) << (share % 3 * 9);
        at += 1;
    }
    masks
};

/// How many count patterns of at most 14 tiles a number suit has.
pub(crate) const PATTERNS: usize = 405_350;

/// A suit's pattern number, with counters that add up over the suits.
#[derive(Clone, Copy)]
pub(crate) struct Suit(u64);

impl Suit {
    #[inline(always)]
    pub(crate) fn new(counts: u32) -> Self {
        let entry = |table: &[u8], at: u32| u64::from_le_bytes(table.as_chunks().0[at as usize]);
        Self(entry(LOW, counts & 0x7fff) + entry(HIGH, counts >> 15 & 0xfff))
    }

    #[inline(always)]
    pub(crate) fn all(hand: TileCounts) -> [Self; 4] {
        let [m, p, s, z] = hand.suits();
        [Self::new(m), Self::new(p), Self::new(s), Self::new(z)]
    }

    #[inline(always)]
    pub(crate) fn pattern(self) -> usize {
        self.0 as u32 as usize
    }

    /// Whether the tables know its pattern: a pool can hold more of a suit than a hand.
    #[inline(always)]
    pub(super) fn fits_a_hand(self) -> bool {
        (self.0 >> 32) as u8 <= 14
    }

    #[inline(always)]
    pub(super) fn class(self, is_honours: bool) -> u8 {
        (if is_honours { HONOUR_CLASS } else { NUMBER_CLASS })[self.pattern()]
    }

    /// The ranks that help, beside the class of the other three suits.
    #[inline(always)]
    pub(super) fn useful(self, is_honours: bool, class: u8, rest: u8, melds: usize) -> u64 {
        let at = melds << 16 | usize::from(class) << 8 | usize::from(rest);
        let masks = &SHARE_MASKS[usize::from(u16::from_le_bytes(BEST_SHARES.as_chunks().0[at]) & 511)];
        let table = if is_honours { HONOUR_USEFUL } else { NUMBER_USEFUL };
        let words = table.as_chunks::<12>().0[self.pattern()].as_chunks().0;
        let word = |at: usize| u32::from_le_bytes(words[at]) & masks[at];
        let ranks = word(0) | word(1) | word(2);
        u64::from((ranks | ranks >> 9 | ranks >> 18) & 511)
    }

    /// Where its readings as melds and at most one pair start; 0 if it has none.
    #[inline(always)]
    pub(super) fn first_reading(self) -> usize {
        u16::from_le_bytes(FIRST_READING.as_chunks().0[self.pattern()]).into()
    }
}

/// What a whole hand holds.
#[derive(Clone, Copy)]
pub(super) struct Totals {
    pub(super) tiles: u32,
    pub(super) kinds: u32,
    pub(super) pairs: u32,
    pub(super) orphan_kinds: u32,
    pub(super) orphan_pairs: u32,
}

impl Totals {
    #[inline(always)]
    pub(super) fn new([m, p, s, z]: [Suit; 4]) -> Self {
        let numbers = m.0 + p.0 + s.0;
        let (all, orphans) = (numbers + z.0, (numbers >> 52) + (z.0 >> 40 & 0xfff));
        Self {
            tiles: (all >> 32) as u32 & 255,
            kinds: (all >> 40) as u32 & 63,
            pairs: (all >> 46) as u32 & 63,
            orphan_kinds: orphans as u32 & 63,
            orphan_pairs: orphans as u32 >> 6,
        }
    }
}

#[inline(always)]
pub(super) fn merge(a: u8, b: u8) -> u8 {
    MERGED[usize::from(a) << 8 | usize::from(b)]
}

/// The tiles that two groups of these classes together lack for `melds` melds and the pair.
#[inline(always)]
pub(super) fn distance(a: u8, b: u8, melds: usize) -> u32 {
    DISTANCE[melds << 16 | usize::from(a) << 8 | usize::from(b)].into()
}

/// The most melds that a suit of this class holds whole, and how many of them it gives up for the pair.
#[inline(always)]
pub(super) fn whole_melds(class: u8) -> [u32; 2] {
    WHOLE_MELDS.as_chunks().0[usize::from(class)].map(u32::from)
}

/// Run starts (7 bits), repeated run starts (7), triplets (9), the pair's rank from 1 (4), and in the top bit
/// whether the pattern's next reading follows.
#[inline(always)]
pub(super) fn reading(at: usize) -> u32 {
    u32::from_le_bytes(READINGS.as_chunks().0[at])
}
