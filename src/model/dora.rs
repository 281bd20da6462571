//! The dora in a hand.

use crate::{
    game::View,
    tiles::{Hand, Tile},
};

/// The han that one tile carries as dora and as a red five.
pub fn dora_of(view: &View, tile: Tile) -> u32 {
    u32::from(view.dora().times(tile.kind())) + u32::from(tile.is_red())
}

/// The han that concealed tiles carry as dora and red fives.
pub fn dora_in(view: &View, hand: &Hand) -> u32 {
    view.dora().han_of(hand.counts()) + hand.red_count()
}
