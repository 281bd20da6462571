//! Counting useful tiles.

use crate::{
    game::View,
    hand::{shanten_and_ukeire, waits},
    score::Scorer,
    tiles::{Hand, Kind, KindSet, Layers, Tile, TileCounts},
};

/// Ranks hands of 3n+1 tiles by shanten, then by how many unseen tiles lower it.
#[derive(Clone, Copy, Debug)]
pub struct Efficiency {
    unseen: Layers,
}

impl Efficiency {
    /// One step of shanten, which outweighs any number of useful tiles.
    pub const SHANTEN: f64 = 1000.0;

    /// Counts among these tiles.
    #[inline(always)]
    pub fn new(unseen: TileCounts) -> Self {
        Self { unseen: unseen.layers() }
    }

    /// The unseen tiles of these kinds.
    #[inline(always)]
    pub fn copies(&self, kinds: KindSet) -> u32 {
        self.unseen.count_of(kinds)
    }

    /// The useful tiles, less 1,000 for each step of shanten.
    #[inline(always)]
    pub fn of(&self, hand: TileCounts) -> f64 {
        let (shanten, kinds) = shanten_and_ukeire(hand);
        f64::from(self.copies(kinds)) - Self::SHANTEN * f64::from(shanten)
    }
}

/// Each wait of the seat's concealed `hand` of 3n+1 tiles, with what it pays without riichi; 0 without a yaku.
pub fn wait_points(view: &View, hand: &Hand, tsumo: bool) -> impl Iterator<Item = (Kind, u32)> + use<> {
    let scorer = Scorer::new(view.melds(view.seat()), &view.situation(tsumo));
    let (counts, reds) = (hand.counts(), hand.red_count());
    waits(counts).map(move |kind| {
        (kind, scorer.score(counts + kind, reds, kind).map_or(0, |score| score.ron_points()))
    })
}

/// The waits after this discard, and whether they would be furiten.
pub fn waits_after(view: &View, discard: Tile) -> (KindSet, bool) {
    let waits = waits(view.hand().counts() - discard.kind());
    (waits, waits.meets(view.discarded(view.seat()) | discard.kind()))
}
