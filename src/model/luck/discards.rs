//! Which tile a player will discard: a log-linear model over the features of each.

use arrayvec::ArrayVec;

use super::{follower::Seat, prospect::TILE_CLASSES, weights::DISCARD_ROWS};
use crate::{
    hand::{closest_discards, shanten, shanten_and_ukeire},
    model::{
        constants::class,
        value::features::{Features, Tables, YES_OR_NO, log2, up_to},
    },
    tiles::{Kind, KindSet, Tile},
};

/// Nobody is in riichi; and else the tile is safe, suji or an honour that has been shown, or neither.
const DANGERS: usize = 4;

/// Shows `visit` each tile that the seat could discard after this draw, with its features.
#[inline(always)]
pub(crate) fn discard_options(seat: &Seat, drawn: Tile, mut visit: impl FnMut(Tile, &[(u16, f32)])) {
    let mut held = seat.hand;
    held.add(drawn);
    let (hand, unseen) = (held.counts(), (seat.unseen - drawn.kind()).layers());
    let (least, closest, distinct) = (shanten(hand).max(0), closest_discards(hand), held.distinct());
    let widths: ArrayVec<(Kind, Option<u32>), 14> = hand
        .kinds()
        .map(|kind| {
            (kind, closest.contains(kind).then(|| unseen.count_of(shanten_and_ukeire(hand - kind).1)))
        })
        .collect();
    let widest = widths.iter().filter_map(|own| own.1).max().unwrap_or(0);
    let (least, threatened, mut features) = (least as usize, usize::from(seat.threats > 0), Features::NONE);
    let (values, dora) = (seat.situation.value_honours(), seat.situation.dora.kinds());
    for (kind, width) in widths {
        let (tile, own) = (distinct.plainest(kind).unwrap_or(drawn), KindSet::from(kind));
        let (copies, rest) = (usize::from(hand.get(kind)), hand.kinds() - kind);
        let danger = match () {
            _ if seat.threats == 0 => 0,
            _ if seat.safe.contains(kind) => 1,
            _ if seat.suji.contains(kind)
                || (kind.is_honour() && seat.unseen.get(kind) + (copies as u8) < 4) =>
            {
                2
            }
            _ => 3,
        };
        let rank = width.map_or(2, |width| usize::from(width < widest));
        let neighbours =
            usize::from(rest.meets(own.widened())) + usize::from(rest.meets(own.widened().widened()));
        let mut rows = Tables::new(&mut features);
        rows.one([up_to(2), up_to(3), YES_OR_NO], [rank, least, threatened]);
        let narrowing = rows.table([up_to(3), YES_OR_NO]);
        rows.put(
            narrowing,
            [least, threatened],
            width.map_or(0.0, |width| log2((width + 1) as f32 / (widest + 1) as f32)),
        );
        rows.one([DANGERS, up_to(2), TILE_CLASSES], [danger, least, class(kind)]);
        rows.one(
            [TILE_CLASSES, up_to(2), up_to(2)],
            [
                class(kind),
                copies - 1,
                if kind.is_honour() { usize::from(values.contains(kind)) } else { neighbours },
            ],
        );
        rows.one(
            [YES_OR_NO, YES_OR_NO, up_to(2)],
            [usize::from(tile.is_red() || dora.contains(kind)), usize::from(kind == drawn.kind()), least],
        );
        let laid = seat.laid.kinds - KindSet::HONOURS;
        let is_off_suit = !laid.is_empty() && !kind.is_honour() && !laid.meets(KindSet::suit(kind.suit()));
        let spoils_tanyao =
            seat.laid.open && !seat.laid.kinds.meets(KindSet::ORPHANS) && KindSet::ORPHANS.contains(kind);
        rows.one(
            [YES_OR_NO, YES_OR_NO, YES_OR_NO],
            [is_off_suit, spoils_tanyao, seat.discarded.contains(kind)].map(usize::from),
        );
        rows.finish(DISCARD_ROWS);
        visit(tile, features.rows());
    }
}
