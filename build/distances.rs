//! How far each pattern of one suit is from each share of a winning hand.

use crate::{
    patterns::{self, MOST_TILES, Pattern},
    readings,
};

/// A suit's share of a win is 0 to 4 melds without the pair (shares 0-4) or with it (5-9).
pub const SHARES: usize = 10;
const SHARE_SIZE: [u32; SHARES] = [0, 3, 6, 9, 12, 2, 5, 8, 11, 14];
const FIELD_START: [u32; SHARES] = [0, 0, 3, 9, 18, 30, 32, 37, 45, 56];
const STEP: [usize; 9] = [1, 5, 25, 125, 625, 3125, 15625, 78125, 390625];

/// For each pattern and share, the most tiles that it has in common with any such share.
/// Counts are in unary, so that the maximum of all ten is one OR.
pub struct Distances {
    common: Vec<u128>,
    ranks: usize,
}

/// The pattern as a number in base 5.
pub fn position(pattern: &Pattern) -> usize {
    pattern.iter().zip(STEP).map(|(&copies, step)| usize::from(copies) * step).sum()
}

fn unary(share: usize, tiles: u32) -> u128 {
    ((1 << tiles) - 1) << FIELD_START[share]
}

impl Distances {
    pub fn new(ranks: usize) -> Self {
        // One tile beyond a hand, to tell which draws would help.
        let patterns: Vec<(usize, Pattern)> = patterns::all(0..ranks)
            .enumerate()
            .filter(|(_, pattern)| patterns::size(pattern) <= MOST_TILES + 1)
            .collect();
        let held = |pattern: Pattern| (0..ranks).filter(move |&rank| pattern[rank] > 0);

        let mut inside = vec![0u16; STEP[ranks - 1] * 5];
        for reading in readings::all(ranks) {
            inside[position(&reading.pattern)] |= 1 << (reading.melds + 5 * usize::from(reading.has_pair));
        }
        for &(at, pattern) in patterns.iter().rev() {
            held(pattern).for_each(|rank| inside[at - STEP[rank]] |= inside[at]);
        }

        let mut common = vec![0u128; inside.len()];
        for &(at, pattern) in &patterns {
            let size = u32::from(patterns::size(&pattern));
            let whole = (0..SHARES).filter(|share| inside[at] >> share & 1 == 1).map(|s| unary(s, size));
            let parts = held(pattern).map(|rank| common[at - STEP[rank]]);
            common[at] = whole.chain(parts).fold(0, |most, tiles| most | tiles);
        }
        Self { common, ranks }
    }

    /// The tiles missing for each share.
    pub fn of(&self, pattern: &Pattern) -> [u8; SHARES] {
        let common = self.common[position(pattern)];
        std::array::from_fn(|share| (!common & unary(share, SHARE_SIZE[share])).count_ones() as u8)
    }

    /// The ranks that bring shares 1 to 9 closer: nine bits a share, three shares a word.
    pub fn useful(&self, pattern: &Pattern) -> [u32; 3] {
        let at = position(pattern);
        let mut words = [0; 3];
        for rank in (0..self.ranks).filter(|&rank| pattern[rank] < 4) {
            let gained = self.common[at + STEP[rank]] ^ self.common[at];
            for share in (1..SHARES).filter(|&share| gained & unary(share, SHARE_SIZE[share]) != 0) {
                words[(share - 1) / 3] |= 1 << ((share - 1) % 3 * 9 + rank);
            }
        }
        words
    }
}
