//! The waits that an opponent can still hold.

use super::constants::{Constants, SHAPES};
use crate::{
    game::View,
    tiles::{Kind, KindSet, TileCounts},
};

/// A pair wait is on two pairs, so each hand with one stands behind two of [`each_wait`]'s.
pub(crate) const HANDS_PER_WAIT: [f64; SHAPES] = [1.0, 1.0, 1.0, 0.5, 0.5, 1.0, 1.0];

/// A discard is early if it is among a seat's first so many: the first row of its river.
const EARLY: usize = 6;

#[derive(Clone, Copy)]
pub(crate) struct Wait {
    /// Two-sided, closed, edge, pair of a number, pair of an honour, single number, single honour.
    pub(crate) shape: usize,
    /// What speaks against it: nothing; one of its tiles was discarded early; one beside them was; one of its
    /// tiles was discarded later; it does not suit the melds.
    pub(crate) clue: usize,
    /// Its combinations of unseen tiles.
    pub(crate) ways: f64,
    pub(crate) held: KindSet,
    pub(crate) wins_on: KindSet,
}

impl Wait {
    pub(crate) fn weight(&self, constants: &Constants) -> f64 {
        self.ways * constants.wait_weights[self.shape][self.clue]
    }

    /// The one or two tiles that wait.
    pub(crate) fn tiles(&self) -> TileCounts {
        self.held.chain(self.held.filter(|_| matches!(self.shape, 3 | 4))).collect()
    }
}

/// The kinds that suit the yaku which an open hand shows: a flush, or else tanyao or a value pair.
pub(crate) fn suited(view: &View, seat: usize) -> KindSet {
    let melds = view.melds(seat);
    let laid: KindSet = melds.iter().flat_map(|meld| meld.tiles()).map(|tile| tile.kind()).collect();
    let values = KindSet::DRAGONS | view.position().round().kind() | view.position().wind_of(seat).kind();
    let shunned = |suit: usize| {
        view.river(seat).iter().take(2 * EARLY).filter(|gone| gone.tile.kind().suit() == suit).count()
    };
    let flush = (0..3).find(|&suit| {
        (laid - KindSet::HONOURS - KindSet::suit(suit)).is_empty()
            && shunned(suit) <= 1
            && (0..3).all(|other| other == suit || shunned(other) >= 2)
    });
    match flush {
        _ if !view.is_open(seat) => KindSet::ALL,
        Some(suit) => KindSet::suit(suit) | KindSet::HONOURS,
        None if laid.meets(KindSet::ORPHANS) => KindSet::ALL,
        None => KindSet::SIMPLES | values,
    }
}

/// Shows `visit` each wait that is not furiten for this opponent.
pub(crate) fn each_wait(view: &View, opponent: usize, mut visit: impl FnMut(Wait)) {
    let (unseen, safe) = (view.unseen().to_array().map(f64::from), view.safe_against(opponent));
    let river = view.river(opponent);
    let chosen = &river[..river.iter().position(|gone| gone.riichi).map_or(river.len(), |at| at + 1)];
    let kinds = |count: usize| chosen.iter().take(count).map(|gone| gone.tile.kind()).collect::<KindSet>();
    let (early, all) = (kinds(EARLY.min(chosen.len().saturating_sub(2))), kinds(chosen.len()));
    let (beside, suited) = (early.widened(), suited(view, opponent));
    let mut offer = |shape, ways: f64, held: KindSet, wins_on: KindSet| {
        let clue = match () {
            _ if wins_on.meets(safe) => return,
            _ if !(held - suited).is_empty() || !wins_on.meets(suited) => 4,
            _ if held.meets(early) => 1,
            _ if held.meets(beside) => 2,
            _ if held.meets(all) => 3,
            _ => 0,
        };
        visit(Wait { shape, clue, ways, held, wins_on });
    };
    for kind in KindSet::ALL {
        let (own, honour, alone) = (unseen[kind.index()], usize::from(kind.is_honour()), KindSet::from(kind));
        offer(3 + honour, own * (own - 1.0) / 2.0, alone, alone);
        offer(5 + honour, own, alone, alone);
        let with = |other: Kind| (own * unseen[other.index()], alone | other);
        if let Some(next) = kind.step(1) {
            let ends: KindSet = kind.step(-1).into_iter().chain(kind.step(2)).collect();
            let (ways, held) = with(next);
            offer(if ends.len() == 2 { 0 } else { 2 }, ways, held, ends);
            if let Some((ways, held)) = kind.step(2).map(with) {
                offer(1, ways, held, next.into());
            }
        }
    }
}
