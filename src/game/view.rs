use super::{Discarded, Position, Rules, board::Board, concealed::Concealed, concealed::kuikae_kinds};
use crate::{
    score::{Dora, Score, Situation, Yaku},
    tiles::{Hand, KindSet, Meld, RedFives, Tile, TileCounts},
};

/// What one seat can see. It has no way to the wall or to another hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct View<'a> {
    pub(super) board: &'a Board,
    pub(super) own: &'a Concealed,
    pub(super) seat: usize,
}

impl<'a> View<'a> {
    /// The seat, 0 to 3; 0 in solitaire.
    #[inline(always)]
    pub fn seat(&self) -> usize {
        self.seat
    }

    /// The other seats, in turn order; none in solitaire.
    pub fn opponents(&self) -> impl Iterator<Item = usize> + use<> {
        let seat = self.seat;
        (1..if self.is_solitaire() { 1 } else { 4 }).map(move |step| (seat + step) % 4)
    }

    /// Whether the seat plays alone.
    #[inline(always)]
    pub fn is_solitaire(&self) -> bool {
        self.board.solitaire
    }

    /// The rules.
    pub fn rules(&self) -> &'a Rules {
        &self.board.rules
    }

    /// The deal, counters and current scores.
    pub fn position(&self) -> &'a Position {
        &self.board.position
    }

    /// Whether the seat deals.
    pub fn is_dealer(&self) -> bool {
        self.position().dealer() == self.seat
    }

    /// The seat's concealed tiles, the drawn one among them.
    #[inline(always)]
    pub fn hand(&self) -> &'a Hand {
        &self.own.hand
    }

    /// The tile just drawn; none after a call or between turns.
    #[inline(always)]
    pub fn drawn(&self) -> Option<Tile> {
        self.own.drawn
    }

    /// The tile that may be claimed now, and the seat that it comes from.
    pub fn offered(&self) -> Option<(usize, Tile)> {
        self.board.offer.map(|offer| (offer.from, offer.tile))
    }

    /// The concealed tiles that calling the offered tile for this chi or pon would leave, and the kinds of
    /// them that could then be discarded.
    pub fn after_call(&self, meld: Meld) -> Option<(Hand, KindSet)> {
        let (_, tile) = self.offered().filter(|&(_, tile)| meld.tiles().any(|own| own == tile))?;
        let rest = self.hand().without(meld.tiles_besides(tile)).ok()?;
        Some((rest, rest.counts().kinds() - kuikae_kinds(meld, tile)))
    }

    /// The kinds that completed the hand as of its last discard.
    #[inline(always)]
    pub fn waits(&self) -> KindSet {
        self.own.waits
    }

    /// What tsumo or ron would be worth right now, without ura dora, if the hand is complete.
    pub fn win_now(&self) -> Option<Score> {
        self.own.win_now(self.board, self.seat, Dora::default()).map(|(_, _, score)| score)
    }

    /// A seat's melds.
    #[inline(always)]
    pub fn melds(&self, seat: usize) -> &'a [Meld] {
        &self.board.seats[seat].melds
    }

    /// Whether a seat has called another's tile.
    #[inline(always)]
    pub fn is_open(&self, seat: usize) -> bool {
        self.board.seats[seat].open
    }

    /// A seat's discards, with those that were called away.
    pub fn river(&self, seat: usize) -> &'a [Discarded] {
        &self.board.seats[seat].river
    }

    /// The kinds in a seat's river.
    #[inline(always)]
    pub fn discarded(&self, seat: usize) -> KindSet {
        self.board.seats[seat].discarded
    }

    /// The kinds that a seat cannot ron: its discards, and what went by since its last one or its riichi.
    pub fn safe_against(&self, seat: usize) -> KindSet {
        self.board.seats[seat].discarded | self.board.seats[seat].passed
    }

    /// Whether a seat has declared riichi.
    #[inline(always)]
    pub fn in_riichi(&self, seat: usize) -> bool {
        self.board.seats[seat].in_riichi() || self.board.seats[seat].declaring
    }

    pub(crate) fn is_first_turn(&self) -> bool {
        self.board.is_first_turn(self.seat)
    }

    /// The dora indicators; none in solitaire, where the dora is named without taking a tile.
    pub fn indicators(&self) -> &'a [Tile] {
        &self.board.indicators
    }

    /// The dora.
    #[inline(always)]
    pub fn dora(&self) -> Dora {
        self.board.dora
    }

    /// The tiles in rivers, melds and indicators.
    #[inline(always)]
    pub fn visible(&self) -> TileCounts {
        self.board.visible
    }

    /// The tiles that are neither visible nor in the seat's hand.
    #[inline(always)]
    pub fn unseen(&self) -> TileCounts {
        TileCounts::FULL - self.board.visible - self.own.hand.counts()
    }

    /// The kinds with an unseen red tile.
    pub fn unseen_reds(&self) -> KindSet {
        self.unseen_red_counts().kinds()
    }

    /// The red fives of each suit that are neither visible nor in the seat's hand.
    pub fn unseen_red_counts(&self) -> RedFives {
        self.rules().reds().less(self.board.visible_reds.plus(self.hand().red_counts()))
    }

    /// The draws left for all seats together.
    #[inline(always)]
    pub fn wall(&self) -> usize {
        self.board.wall.into()
    }

    /// The draws that this seat has left if nobody calls.
    #[inline(always)]
    pub fn draws_left(&self) -> usize {
        match self.board.offer {
            _ if self.is_solitaire() => self.wall(),
            Some(offer) => (self.wall() + (offer.from + 4 - self.seat) % 4) / 4,
            None => self.wall() / 4,
        }
    }

    /// The circumstances of a later win by this seat: its winds, the dora, and riichi if it is declared.
    #[inline(always)]
    pub fn situation(&self, tsumo: bool) -> Situation {
        self.board.situation(self.seat, tsumo)
    }

    /// As [`situation`](Self::situation), supposing riichi wherever the hand is closed and the game has it.
    pub fn situation_with_riichi(&self, tsumo: bool) -> Situation {
        let situation = self.situation(tsumo);
        let possible = !self.is_solitaire() && !self.is_open(self.seat);
        Situation {
            flags: if possible { situation.flags.with(Yaku::Riichi) } else { situation.flags },
            ..situation
        }
    }
}
