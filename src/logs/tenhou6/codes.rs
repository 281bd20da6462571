//! The format's numbers for tiles, and Tenhou's own words for results.

use crate::{
    Result,
    base::error::invalid,
    game::DrawReason,
    tiles::{Kind, Tile},
};

/// In a list of discards: the tile just drawn.
pub(super) const TSUMOGIRI: u64 = 60;
pub(super) const WIN: &str = "和了";
pub(super) const ALL_TENPAI: &str = "全員聴牌";
pub(super) const NONE_TENPAI: &str = "全員不聴";
pub(super) const DRAWS: [(&str, DrawReason); 7] = [
    ("流局", DrawReason::Exhausted),
    ("流し満貫", DrawReason::NagashiMangan),
    ("九種九牌", DrawReason::NineTerminals),
    ("四風連打", DrawReason::FourWinds),
    ("四家立直", DrawReason::FourRiichi),
    ("四槓散了", DrawReason::FourKans),
    ("三家和了", DrawReason::TripleRon),
];

pub(super) fn code(tile: Tile) -> u64 {
    let kind = tile.kind();
    (if tile.is_red() { 51 + kind.suit() } else { 10 * (kind.suit() + 1) + kind.number() }) as u64
}

pub(super) fn tile(code: u64) -> Result<Tile> {
    let tile = match ((code / 10) as usize, (code % 10) as usize) {
        (5, suit @ 1..=3) => Tile::red(Kind::at(9 * suit - 5)),
        (suit @ 1..=4, number @ 1..) => Kind::new(9 * suit + number - 10).map(Tile::from),
        _ => None,
    };
    tile.ok_or_else(|| invalid!("there is no tile {code}"))
}
