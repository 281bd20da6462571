//! Which actions a seat has. It needs only the board and the seat's own tiles.

use super::{
    Action, Legal,
    board::{Board, Offer},
    concealed::{Concealed, kuikae_kinds},
};
use crate::{
    hand::{closest_discards, shanten, waits},
    score::Dora,
    tiles::{Kind, KindSet, Meld, MeldKind, TileSet},
};

fn can_win(board: &Board, own: &Concealed, seat: usize) -> bool {
    own.win_now(board, seat, Dora::default()).is_some_and(|(_, _, score)| score.han() > 0)
}

/// Whether a hand in tenpai is one of twelve or thirteen different orphans.
pub(super) fn waits_for_kokushi(own: &Concealed) -> bool {
    (own.hand.counts().kinds() & KindSet::ORPHANS).len() >= 12
}

/// Fills an empty `legal` for a seat that has drawn or called.
#[inline(always)]
pub(super) fn on_turn(board: &Board, own: &Concealed, seat: usize, legal: &mut Legal) {
    let (shown, counts) = (&board.seats[seat], own.hand.counts());
    let Some(drawn) = own.drawn else {
        legal.discards = own.hand.distinct().of_kinds(KindSet::ALL - own.kuikae);
        return;
    };
    legal.discards = if shown.in_riichi() { TileSet::only(drawn) } else { own.hand.distinct() };
    if own.waits.contains(drawn.kind()) && can_win(board, own, seat) {
        legal.others.push(Action::Tsumo);
    }
    if board.solitaire {
        return;
    }
    let may_declare = !shown.open
        & !shown.in_riichi()
        & (board.wall >= board.rules.wall_for_riichi())
        & board.rules.affords_riichi(board.position.scores[seat]);
    if may_declare && shanten(counts) <= 0 {
        legal.riichi = legal.discards.of_kinds(closest_discards(counts));
    }
    if (counts.has_four_of_a_kind() | shown.open) && board.wall > 0 && board.kans < 4 {
        own_kans(board, own, seat, drawn.kind(), legal);
    }
    if board.is_first_turn(seat)
        && (counts.kinds() & KindSet::ORPHANS).len() >= 9
        && board.rules.abortive_draws
    {
        legal.others.push(Action::NineTerminals);
    }
}

#[inline(always)]
fn own_kans(board: &Board, own: &Concealed, seat: usize, drawn: Kind, legal: &mut Legal) {
    let (shown, counts) = (&board.seats[seat], own.hand.counts());
    if counts.has_four_of_a_kind() {
        for kind in counts.at_least(4) {
            let kan = Meld::with_reds(MeldKind::ClosedKan, kind, own.hand.red_counts().of(kind));
            if !shown.in_riichi() || (kind == drawn && waits(counts - kan.counts()) == own.waits) {
                legal.others.push(Action::Call(kan));
            }
        }
    }
    for pon in
        shown.melds.iter().filter(|meld| (meld.kind() == MeldKind::Pon) & (counts.get(meld.lowest()) > 0))
    {
        let reds = pon.red_count() as u8 + own.hand.red_counts().of(pon.lowest());
        legal.others.push(Action::Call(Meld::with_reds(MeldKind::AddedKan, pon.lowest(), reds)));
    }
}

/// The runs around `kind` that the other held kinds complete, marked at their lowest tile.
#[inline(always)]
pub(crate) fn chi_starts(held: KindSet, kind: Kind) -> KindSet {
    let all = held.0 | kind.bit();
    KindSet(all & all >> 1 & all >> 2 & KindSet::ranks(0x7f).0 & (kind.bit() * 7) >> 2)
}

/// Fills an empty `legal` for a seat other than the one that offers the tile. Mostly it stays empty.
#[inline(always)]
pub(super) fn on_offer(board: &Board, own: &Concealed, seat: usize, offer: Offer, legal: &mut Legal) {
    let (kind, counts) = (offer.tile.kind(), own.hand.counts());
    let chi = if seat == (offer.from + 1) % 4 { chi_starts(counts.kinds(), kind) } else { KindSet::EMPTY };
    if own.waits.contains(kind) | (counts.get(kind) >= 2) | !chi.is_empty() {
        claims(board, own, seat, offer, chi, legal);
    }
}

fn claims(board: &Board, own: &Concealed, seat: usize, offer: Offer, chi: KindSet, legal: &mut Legal) {
    let (tile, kind, counts) = (offer.tile, offer.tile.kind(), own.hand.counts());
    let may_take = || !offer.closed || waits_for_kokushi(own);
    if own.waits.contains(kind) && !own.is_furiten(board, seat) && may_take() && can_win(board, own, seat) {
        legal.others.push(Action::Ron);
    }
    if !offer.added_to_kan
        && board.wall > 0
        && !board.seats[seat].in_riichi()
        && !board.has_shared_four_kans()
    {
        let mut add = |how: MeldKind, lowest: Kind| {
            let plain = Meld::of(how, lowest, tile.is_red());
            let rest = counts + kind - plain.counts();
            if !plain.is_kan() && (rest.kinds() - kuikae_kinds(plain, tile)).is_empty() {
                return;
            }
            let Some(five) = own.hand.reds().find(|&five| rest.get(five) < counts.get(five)) else {
                return legal.others.push(Action::Call(plain));
            };
            // No more red fives stay behind than fives do.
            let (held, kept) = (own.hand.red_counts().of(five), rest.get(five));
            for reds in held.saturating_sub(kept)..=held.min(counts.get(five) - kept) {
                legal.others.push(Action::Call(Meld::with_reds(how, lowest, reds + u8::from(tile.is_red()))));
            }
        };
        chi.for_each(|lowest| add(MeldKind::Chi, lowest));
        if counts.get(kind) >= 2 {
            add(MeldKind::Pon, kind);
        }
        if counts.get(kind) == 3 && board.kans < 4 {
            add(MeldKind::OpenKan, kind);
        }
    }
    if !legal.others.is_empty() {
        legal.others.push(Action::Pass);
    }
}
