//! The waits that an opponent can still hold.

use std::hint::select_unpredictable;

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
    #[inline(always)]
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
    if !view.is_open(seat) {
        return KindSet::ALL;
    }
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
        Some(suit) => KindSet::suit(suit) | KindSet::HONOURS,
        None if laid.meets(KindSet::ORPHANS) => KindSet::ALL,
        None => KindSet::SIMPLES | values,
    }
}

/// One or two tiles that wait.
#[derive(Clone, Copy)]
struct Form {
    shape: usize,
    tiles: [usize; 2],
    held: KindSet,
    wins_on: KindSet,
}

/// For each kind its pair, its single, and the partial runs that start with it.
static FORMS: [Form; 113] = {
    const fn form(shape: usize, tiles: [usize; 2], wins_on: u64) -> Form {
        Form { shape, tiles, held: KindSet(1 << tiles[0] | 1 << tiles[1]), wins_on: KindSet(wins_on) }
    }
    let (mut forms, mut len, mut at) = ([form(0, [0, 0], 0); 113], 0, 0);
    while at < Kind::COUNT {
        let (honour, number) = (Kind::at(at).is_honour(), Kind::at(at).number());
        forms[len] = form(3 + honour as usize, [at, at], 1 << at);
        forms[len + 1] = form(5 + honour as usize, [at, at], 1 << at);
        len += 2;
        if !honour && number < 9 {
            let ends = (9 << at >> 1) & KindSet::suit(at / 9).0;
            forms[len] = form(if ends.count_ones() == 2 { 0 } else { 2 }, [at, at + 1], ends);
            len += 1;
        }
        if !honour && number < 8 {
            forms[len] = form(1, [at, at + 2], 2 << at);
            len += 1;
        }
        at += 1;
    }
    forms
};

/// Shows `visit` each wait, and whether it is furiten for this opponent. Nothing in the loop branches on the tiles.
#[inline(always)]
pub(super) fn each_form(view: &View, opponent: usize, mut visit: impl FnMut(Wait, bool)) {
    let (unseen, safe) = (view.unseen().to_array(), view.safe_against(opponent));
    let river = view.river(opponent);
    let chosen = &river[..river.iter().position(|gone| gone.riichi).map_or(river.len(), |at| at + 1)];
    let kinds = |count: usize| chosen.iter().take(count).map(|gone| gone.tile.kind()).collect::<KindSet>();
    let (early, all) = (kinds(EARLY.min(chosen.len().saturating_sub(2))), kinds(chosen.len()));
    let (beside, suited) = (early.widened(), suited(view, opponent));
    for &Form { shape, tiles, held, wins_on } in &FORMS {
        let unsuited = !(held - suited).is_empty() | !wins_on.meets(suited);
        let mut clue = 3 * usize::from(held.meets(all));
        for (speaks, stronger) in [(held.meets(beside), 2), (held.meets(early), 1), (unsuited, 4)] {
            clue = select_unpredictable(speaks, stronger, clue);
        }
        let (first, second) = (i32::from(unseen[tiles[0]]), i32::from(unseen[tiles[1]]));
        let ways = [first * second, first * (first - 1) / 2, first][shape.saturating_sub(1) / 2];
        visit(Wait { shape, clue, ways: ways.into(), held, wins_on }, wins_on.meets(safe));
    }
}

/// Shows `visit` each wait that is not furiten for this opponent.
pub(crate) fn each_wait(view: &View, opponent: usize, mut visit: impl FnMut(Wait)) {
    each_form(view, opponent, |wait, is_furiten| {
        if !is_furiten {
            visit(wait);
        }
    });
}
