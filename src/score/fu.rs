//! Where a win's fu come from, item by item. The scorer only needs their sum, and takes a shorter way.

use super::{Judge, Score, Situation, Yaku};
use crate::{
    hand::shape::{Melds, Shape, each_reading},
    tiles::{Kind, KindSet, Meld, TileCounts},
};

const WIN_FU: u32 = 20;
const CLOSED_RON_FU: u32 = 10;
/// For a tsumo, a wait on one kind, a pair of a value honour, and an open triplet of simples.
const LEAST_FU: u32 = 2;
const KAN_FACTOR: u32 = 4;

/// One reason for fu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Fu {
    Win,
    SevenPairs,
    ClosedRon,
    Tsumo,
    Set {
        kind: Kind,
        concealed: bool,
        kan: bool,
    },
    Pair(Kind),
    /// A wait on the pair, in the middle of a run, or at its 3 or 7.
    NarrowWait,
}

/// The fu of `score` before they are rounded up. `hand` is the concealed tiles with the winning one.
pub(crate) fn itemised_fu(
    score: &Score,
    hand: TileCounts,
    laid: &[Meld],
    winning: Kind,
    situation: &Situation,
) -> Vec<(Fu, u32)> {
    let (judge, mut readings) = (Judge::new(laid, situation), Vec::new());
    each_reading(hand, |shape| readings.push((shape, judge.judge(shape, winning.bit()))));
    readings.retain(|(_, verdict)| Some(verdict.fu) == score.fu());
    match readings.into_iter().max_by_key(|(_, verdict)| verdict.han) {
        Some((Shape::SevenPairs { .. }, verdict)) => vec![(Fu::SevenPairs, verdict.fu)],
        Some((Shape::Regular { melds, pair }, _)) => {
            let (closed, pinfu) = (laid.iter().all(|meld| !meld.is_open()), score.has(Yaku::Pinfu));
            let narrow = is_narrow(melds, KindSet(pair), winning);
            let mut items = vec![
                (Fu::Win, WIN_FU),
                (Fu::ClosedRon, CLOSED_RON_FU * u32::from(closed && !situation.tsumo)),
                (Fu::Tsumo, LEAST_FU * u32::from(situation.tsumo && !pinfu)),
                (Fu::NarrowWait, LEAST_FU * u32::from(narrow && !pinfu)),
            ];
            // A ron opens the triplet that it completes, unless a run can take the tile.
            let in_run = KindSet(melds.runs | melds.runs << 1 | melds.runs << 2).contains(winning);
            let stays_concealed = |kind| kind != winning || situation.tsumo || in_run;
            items.extend(KindSet(melds.triplets).map(|kind| set(kind, stays_concealed(kind), false)));
            let sets = laid.iter().filter(|meld| meld.counts().kinds().len() == 1);
            items.extend(sets.map(|meld| set(meld.lowest(), !meld.is_open(), meld.is_kan())));
            items.extend(KindSet(pair).map(|kind| (Fu::Pair(kind), judge.pair_fu(pair))));
            items.retain(|&(_, fu)| fu > 0);
            items
        }
        _ => Vec::new(),
    }
}

fn is_narrow(melds: Melds, pair: KindSet, winning: Kind) -> bool {
    let has_run_from = |steps| winning.step(steps).is_some_and(|start| KindSet(melds.runs).contains(start));
    let at_edge = (winning.number() == 3 && has_run_from(-2)) || (winning.number() == 7 && has_run_from(0));
    pair.contains(winning) || has_run_from(-1) || at_edge
}

fn set(kind: Kind, concealed: bool, kan: bool) -> (Fu, u32) {
    let doublings = u32::from(concealed) + u32::from(KindSet::ORPHANS.contains(kind));
    (Fu::Set { kind, concealed, kan }, (LEAST_FU << doublings) * if kan { KAN_FACTOR } else { 1 })
}

#[test]
fn the_items_round_up_to_the_scorers_fu() {
    use crate::tiles::{Hand, MeldKind, Rng, Tile, Wind};
    let (mut rng, mut checked) = (Rng::new(&[1]), 0);
    while checked < 20_000 {
        // One suit and the honours, so that many hands have several readings.
        let mut kind = || Kind::at([rng.below(9), 27 + rng.below(7)][usize::from(rng.below(4) == 0)]);
        let (pair, starts) = (kind(), [kind(), kind(), kind(), kind()]);
        let (mut tiles, mut laid) = (vec![Tile::from(pair); 2], Vec::new());
        for start in starts {
            let kinds = [MeldKind::Chi, MeldKind::Chi, MeldKind::Pon, MeldKind::OpenKan, MeldKind::ClosedKan];
            let drawn = kinds[rng.below(kinds.len())];
            let form = if drawn == MeldKind::Chi && start.step(2).is_none() { MeldKind::Pon } else { drawn };
            let meld = Meld::of(form, start, false);
            if meld.is_kan() || rng.below(5) == 0 { laid.push(meld) } else { tiles.extend(meld.tiles()) }
        }
        let winning = tiles[rng.below(tiles.len())];
        let situation = Situation {
            tsumo: rng.below(2) == 0,
            seat: Wind::after_east(rng.below(4)),
            ..Situation::default()
        };
        let Ok(hand) = Hand::new(tiles) else { continue };
        let Ok(score) = super::score(&hand, &laid, winning, &situation) else { continue };
        let Some(fu) = score.fu() else { continue };
        let items = itemised_fu(&score, hand.counts(), &laid, winning.kind(), &situation);
        let sum: u32 = items.iter().map(|item| item.1).sum();
        let least = if score.has(Yaku::Pinfu) { 20 } else { 30 };
        let rounded = if score.has(Yaku::Chiitoitsu) { sum } else { sum.next_multiple_of(10).max(least) };
        assert_eq!(rounded, fu, "{hand} {laid:?} on {winning}: {items:?}");
        checked += 1;
    }
}
