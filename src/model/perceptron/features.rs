//! The features of the hand that a discard leaves. Weight files depend on their numbering.

use arrayvec::ArrayVec;

use crate::{
    game::View,
    hand::{
        shanten,
        tables::{PATTERNS, Suit},
    },
    score::Dora,
    tiles::{Hand, Kind, KindSet, Tile, TileCounts},
};

const WINDOW_PATTERNS: usize = 5usize.pow(6);
const WINDOWS: usize = 0;
const SUITS: usize = WINDOWS + 2 * WINDOW_PATTERNS;
const SHANTEN: usize = SUITS + PATTERNS;
const SIMPLES: usize = SHANTEN + 10;
const DORA: usize = SIMPLES + 15;
/// The first of the honours' features, which come last.
pub(crate) const HONOURS: usize = DORA + 10;
pub(crate) const COUNT: usize = HONOURS + 3 * 5 * 5;

pub(crate) type Features = ArrayVec<u32, 25>;

/// What the features need to know of a position.
#[derive(Clone, Copy)]
pub(crate) struct Position {
    pub(crate) hand: Hand,
    visible: TileCounts,
    dora: Dora,
    winds: [Kind; 2],
}

/// Of a pattern and its mirror image, the one that stands for both.
fn folded(counts: &[u8], base: usize) -> usize {
    let digit = |number: usize, &copies: &u8| number * base + usize::from(copies);
    counts.iter().fold(0, digit).min(counts.iter().rev().fold(0, digit))
}

impl Position {
    pub(crate) fn new(view: &View) -> Self {
        let situation = view.situation(false);
        Self {
            hand: *view.hand(),
            visible: view.visible(),
            dora: view.dora(),
            winds: [situation.seat.kind(), situation.round.kind()],
        }
    }

    pub(crate) fn features(&self, discard: Tile) -> Features {
        let mut hand = self.hand;
        hand.remove(discard);
        let (counts, copies) = (hand.counts(), hand.counts().to_array());
        let mut features = Features::new();
        let mut add = |index: usize| features.push(index as u32);
        // The three suits share their weights, and so do a pattern and its mirror image.
        for suit in copies[..27].chunks(9) {
            add(SUITS + Suit::new(folded(suit, 8) as u32).pattern());
            for start in 0..4 {
                let mut window = [0; 6];
                window.copy_from_slice(&suit[start..start + 6]);
                if start >= 2 {
                    window.reverse();
                }
                let pattern = window.iter().fold(0, |number, &held| number * 5 + usize::from(held));
                add(WINDOWS + start.min(3 - start) * WINDOW_PATTERNS + pattern);
            }
        }
        add(SHANTEN + shanten(counts).clamp(0, 9) as usize);
        add(SIMPLES + counts.count_of(KindSet::SIMPLES));
        add(DORA + (self.dora.han_of(counts) as usize + hand.red_count() as usize).min(9));
        for kind in counts.kinds() & KindSet::HONOURS {
            let han = self.winds.iter().filter(|&&wind| wind == kind).count()
                + usize::from(KindSet::DRAGONS.contains(kind));
            add(HONOURS
                + (han * 5 + usize::from(counts.get(kind))) * 5
                + usize::from(self.visible.get(kind)));
        }
        features
    }
}
