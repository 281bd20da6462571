//! From one seat's side of a hand to a whole table, given a guess at the tiles that it cannot see.

use std::array::from_fn;

use super::{
    Action, Legal, Spot, Table, View,
    board::Turn,
    concealed::{Concealed, kuikae_kinds},
    rules::LIVE_WALL,
};
use crate::{
    Result,
    base::error::require,
    hand::waits,
    tiles::{Hand, KindSet, Tile, TileCounts, Wall},
};

/// Four replacement tiles, five indicators and their ura.
const DEAD_WALL: usize = 14;

impl View<'_> {
    /// The view, owned.
    pub(crate) fn owned(&self) -> Spot {
        Spot { board: self.board.clone(), own: *self.own, seat: self.seat, legal: Legal::default() }
    }

    /// How many tiles a seat holds between its turns.
    #[inline(always)]
    pub(crate) fn held_by(&self, seat: usize) -> usize {
        13 - 3 * self.melds(seat).len()
    }

    /// Whether a seat in riichi can hold these tiles: they are tenpai, and no kan since has changed their waits.
    #[inline(always)]
    pub(crate) fn could_have_declared(&self, seat: usize, mut hand: TileCounts) -> bool {
        let (now, later) = (waits(hand), self.board.seats[seat].kans_in_riichi);
        let mut kans = self.melds(seat).iter().rev().filter(|kan| later.contains(kan.lowest()));
        !now.is_empty()
            && kans.all(|kan| {
                hand += kan.counts() - kan.lowest();
                waits(hand) == now
            })
    }
}

impl Spot {
    /// The other seat that holds a tile more than between its turns.
    #[inline(always)]
    fn opponent_on_turn(&self) -> Option<usize> {
        let (Turn::Drawn(seat) | Turn::Called(seat, _)) = self.board.turn else { return None };
        Some(usize::from(seat)).filter(|&seat| seat != self.seat && self.own.hand.len() % 3 == 1)
    }

    /// The draws, replacement tiles and indicators that the wall has lost.
    #[inline(always)]
    fn gone(&self) -> [usize; 3] {
        let board = &self.board;
        let awaited = board.offer.is_some_and(|offer| offer.added_to_kan);
        [
            (LIVE_WALL - board.wall).into(),
            usize::from(board.kans) - usize::from(awaited),
            board.indicators.len(),
        ]
    }

    /// Refuses a position that no table can be in.
    pub(crate) fn check_sampling(&self) -> Result<()> {
        let (view, board) = (self.view(), &self.board);
        require!(!board.solitaire, "solitaire has no table to sample: draw from `unseen` with a `Sampler`");
        let is_due =
            board.offer.is_some() || self.own.hand.len() % 3 == 2 || self.opponent_on_turn().is_some();
        require!(
            board.turn != Turn::HandOver && is_due,
            "no seat is to act in this position, so it has no table to sample"
        );
        require!(
            self.own.hand.len() >= view.held_by(self.seat),
            "the hand is short of tiles: give all of its melds"
        );
        let [_, replaced, shown] = self.gone();
        let held: usize = view.opponents().map(|seat| view.held_by(seat)).sum();
        let needed = held + usize::from(self.opponent_on_turn().is_some()) + view.wall() + DEAD_WALL
            - replaced
            - shown;
        let unseen = view.unseen().len();
        require!(
            unseen >= needed,
            "{unseen} tiles are unseen, where the other hands and the wall need {needed}"
        );
        Ok(())
    }

    /// The table at which each other seat holds `hands`, filled up from `rest`, which also makes the wall. It is
    /// `None` if that leaves a seat that has just called without a legal discard.
    #[inline(always)]
    pub(crate) fn table_with(&self, hands: &[Hand; 4], mut rest: &[Tile]) -> Option<Table> {
        let (view, mut table) = (self.view(), Table::on(self.board.clone()));
        let mut take = |count: usize| rest.split_off(..count).unwrap_or_default();
        table.hands = from_fn(|seat| {
            if seat == self.seat {
                return self.own;
            }
            let mut hand = hands[seat];
            take(view.held_by(seat) - hand.len()).iter().for_each(|&tile| hand.add(tile));
            Concealed { hand, waits: waits(hand.counts()), drawn: None, kuikae: KindSet::EMPTY }
        });
        if let Some(seat) = self.opponent_on_turn() {
            let (own, tile) = (&mut table.hands[seat], take(1)[0]);
            own.hand.add(tile);
            match (self.board.turn, view.melds(seat).last()) {
                (Turn::Called(_, called), Some(&meld)) => own.kuikae = kuikae_kinds(meld, called),
                _ => own.drawn = Some(tile),
            }
        }
        let gone @ [draws, replaced, shown] = self.gone();
        (table.wall, table.draws) = (Some(Wall::of_rest(view.rules().reds(), gone, rest)), draws);
        table.indicator_due = self.board.replacing && shown <= replaced;
        let Some(offer) = self.board.offer else {
            let seat = self.opponent_on_turn().unwrap_or(self.seat);
            table.ask_turn(seat);
            return (!table.legal(seat).is_empty()).then_some(table);
        };
        table.ask_claims(offer);
        // The tile stays on offer, as the seat sees it, even if nobody here can claim it.
        if table.asked == 0 {
            let next = (offer.from + 1) % 4;
            table.legal[next].others.push(Action::Pass);
            table.asked = 1 << next;
        }
        Some(table)
    }
}
