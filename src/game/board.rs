//! Everything that all four seats can see. Only events change it.

use arrayvec::ArrayVec;

use super::{Event, Position, RIICHI_STICK, Rules, rules::LIVE_WALL};
use crate::{
    score::{Dora, Scoring, Situation, Yaku, YakuSet},
    tiles::{KindSet, Meld, MeldKind, RedFives, Tile, TileCounts},
};

/// More discards than one seat can make at the table, and the most draws of solitaire.
pub(crate) const LONGEST_RIVER: usize = 40;

/// A tile in a river.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Discarded {
    /// The tile.
    pub tile: Tile,
    /// How many discards of any seat came before it in this hand.
    pub order: u8,
    /// Whether it was the tile just drawn.
    pub tsumogiri: bool,
    /// Whether riichi was declared with it.
    pub riichi: bool,
    /// Whether another seat called it away.
    pub called: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, Default)]
pub(super) struct Shown {
    pub(super) river: ArrayVec<Discarded, LONGEST_RIVER>,
    pub(super) melds: ArrayVec<Meld, 4>,
    pub(super) discarded: KindSet,
    /// The kinds that went by since the seat's last discard, or since its riichi.
    pub(super) passed: KindSet,
    pub(super) declaring: bool,
    /// Riichi or double riichi, and ippatsu while it lasts.
    pub(super) riichi: YakuSet,
    pub(super) open: bool,
    /// The kinds of the kans that it made after its riichi.
    pub(super) kans_in_riichi: KindSet,
    /// The seat that fed the last set of daisangen or daisuushii.
    pub(super) pao: Option<u8>,
    /// The seat that fed the fourth kan of suukantsu.
    pub(super) kan_pao: Option<u8>,
}

impl Shown {
    #[inline(always)]
    pub(super) fn in_riichi(&self) -> bool {
        self.riichi != YakuSet::EMPTY
    }

    fn kans(&self) -> usize {
        self.melds.iter().filter(|meld| meld.is_kan()).count()
    }
}

/// A discard or a kan's tile that others may still claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Offer {
    pub(super) from: usize,
    pub(super) tile: Tile,
    /// Whether the tile is a kan's, and can only be won on.
    pub(super) added_to_kan: bool,
    /// Whether that kan is closed, so that only kokushi can rob it.
    pub(super) closed: bool,
}

impl Offer {
    #[inline(always)]
    pub(super) fn discard(from: usize, tile: Tile) -> Self {
        Self { from, tile, added_to_kan: false, closed: false }
    }
}

/// The seat that holds a tile more than the others, and is to discard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Turn {
    Nobody,
    Drawn(u8),
    /// With the tile that it called for its last meld.
    Called(u8, Tile),
    HandOver,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Board {
    pub(super) rules: Rules,
    pub(super) scoring: Scoring,
    pub(super) solitaire: bool,
    /// What every closed win counts: riichi, in the forms of solitaire that have it.
    pub(super) presumed: YakuSet,
    pub(super) position: Position,
    pub(super) seats: [Shown; 4],
    pub(super) indicators: ArrayVec<Tile, 5>,
    pub(super) dora: Dora,
    /// Rivers, melds and indicators.
    pub(super) visible: TileCounts,
    pub(super) visible_reds: RedFives,
    /// The draws left for all seats together.
    pub(super) wall: u8,
    pub(super) discards: u8,
    pub(super) kans: u8,
    /// Whether no call or kan has stood yet.
    pub(super) uninterrupted: bool,
    /// From a kan until the discard after its replacement tile.
    pub(super) replacing: bool,
    pub(super) offer: Option<Offer>,
    pub(super) turn: Turn,
}

impl Board {
    /// Whether a seat has yet to discard, and nobody has called.
    #[inline(always)]
    pub(super) fn is_first_turn(&self, seat: usize) -> bool {
        self.uninterrupted && self.seats[seat].river.is_empty()
    }

    pub(super) fn new(rules: Rules, position: Position) -> Self {
        Self {
            rules,
            scoring: rules.scoring(),
            solitaire: false,
            presumed: YakuSet::EMPTY,
            position,
            seats: Default::default(),
            indicators: ArrayVec::new(),
            dora: Dora::default(),
            visible: TileCounts::EMPTY,
            visible_reds: RedFives::NONE,
            wall: LIVE_WALL,
            discards: 0,
            kans: 0,
            uninterrupted: true,
            replacing: false,
            offer: None,
            turn: Turn::Nobody,
        }
    }

    #[inline(always)]
    pub(super) fn apply(&mut self, event: &Event) {
        match *event {
            Event::StartGame(rules) => *self = Self::new(rules, Position::start(&rules)),
            Event::StartHand { position, indicator } => {
                *self = Self::new(self.rules, position);
                self.indicate(indicator);
            }
            Event::Draw { seat, .. } => {
                self.turn = Turn::Drawn(seat as u8);
                self.let_offer_pass();
                self.wall -= 1;
                // A kan stands, and ends ippatsu, only once nobody has robbed it.
                if self.replacing {
                    self.interrupt();
                }
            }
            Event::Riichi { seat } => self.seats[seat].declaring = true,
            Event::Discard { seat, tile, tsumogiri } => self.discard(seat, tile, tsumogiri),
            Event::RiichiAccepted { seat } => {
                let shown = &mut self.seats[seat];
                let first_turn = self.uninterrupted && shown.river.len() == 1;
                shown.riichi =
                    YakuSet::of(&[if first_turn { Yaku::DoubleRiichi } else { Yaku::Riichi }, Yaku::Ippatsu]);
                shown.declaring = false;
                self.position.scores[seat] -= RIICHI_STICK;
                self.position.sticks += 1;
            }
            Event::Call { seat, from, tile, meld } => self.call(seat, from, tile, meld),
            Event::Indicator(tile) => self.indicate(tile),
            Event::Win(win) => {
                self.pay(win.deltas);
                self.position.sticks = 0;
            }
            Event::Drawn { deltas, .. } => self.pay(deltas),
            Event::EndHand => self.turn = Turn::HandOver,
            Event::Deal { .. } | Event::EndGame { .. } => {}
        }
    }

    fn pay(&mut self, deltas: [i32; 4]) {
        self.position.scores = std::array::from_fn(|seat| self.position.scores[seat] + deltas[seat]);
    }

    #[inline(always)]
    pub(super) fn show(&mut self, tile: Tile) {
        self.visible += tile.kind();
        self.visible_reds.add(tile);
    }

    pub(super) fn indicate(&mut self, tile: Tile) {
        self.indicators.push(tile);
        self.dora = self.dora.with(tile.kind().indicated());
        self.show(tile);
    }

    #[inline(always)]
    fn let_offer_pass(&mut self) {
        if let Some(offer) = self.offer.take().filter(|offer| !offer.closed) {
            self.seats.iter_mut().for_each(|shown| shown.passed |= offer.tile.kind());
        }
    }

    fn interrupt(&mut self) {
        self.uninterrupted = false;
        self.seats.iter_mut().for_each(|shown| shown.riichi.0 &= !Yaku::Ippatsu.bit());
    }

    #[inline(always)]
    fn discard(&mut self, seat: usize, tile: Tile, tsumogiri: bool) {
        let shown = &mut self.seats[seat];
        shown.river.push(Discarded {
            tile,
            order: self.discards,
            tsumogiri,
            riichi: shown.declaring,
            called: false,
        });
        shown.discarded |= tile.kind();
        shown.riichi.0 &= !Yaku::Ippatsu.bit();
        if !shown.in_riichi() {
            shown.passed = KindSet::EMPTY;
        }
        self.show(tile);
        self.discards += 1;
        (self.replacing, self.turn) = (false, Turn::Nobody);
        self.offer = Some(Offer::discard(seat, tile));
    }

    fn call(&mut self, seat: usize, from: usize, tile: Tile, meld: Meld) {
        self.let_offer_pass();
        self.kans += u8::from(meld.is_kan());
        self.replacing = meld.is_kan();
        self.turn = if meld.is_kan() { Turn::Nobody } else { Turn::Called(seat as u8, tile) };
        if self.seats[seat].in_riichi() {
            self.seats[seat].kans_in_riichi |= meld.lowest();
        }
        if meld.kind() == MeldKind::AddedKan {
            let pon = |laid: &&mut Meld| laid.kind() == MeldKind::Pon && laid.lowest() == meld.lowest();
            self.seats[seat].melds.iter_mut().filter(pon).for_each(|laid| *laid = meld);
            self.show(tile);
            self.offer = Some(Offer { from: seat, tile, added_to_kan: true, closed: false });
            return;
        }
        self.lay(seat, meld);
        if from != seat {
            self.visible -= tile.kind();
            self.visible_reds.remove(tile);
            self.interrupt();
            self.seats[from].river.last_mut().into_iter().for_each(|last| last.called = true);
            let sets: KindSet = self.seats[seat].melds.iter().map(|laid| laid.lowest()).collect();
            let completes = |group: KindSet| group.contains(meld.lowest()) && sets & group == group;
            if completes(KindSet::DRAGONS) || completes(KindSet::WINDS) {
                self.seats[seat].pao = Some(from as u8);
            }
            if self.rules.pao_suukantsu && self.seats[seat].kans() == 4 {
                self.seats[seat].kan_pao = Some(from as u8);
            }
        } else if self.rules.kokushi_robs_closed_kan && KindSet::ORPHANS.contains(tile.kind()) {
            self.offer = Some(Offer { from: seat, tile, added_to_kan: true, closed: true });
        }
    }

    pub(super) fn lay(&mut self, seat: usize, meld: Meld) {
        self.seats[seat].melds.push(meld);
        self.seats[seat].open |= meld.is_open();
        if meld.is_open() {
            self.presumed = YakuSet::EMPTY;
        }
        meld.tiles().for_each(|tile| self.show(tile));
    }

    /// Whether four kans among several seats abort the hand once the next discard passes.
    #[inline(always)]
    pub(super) fn has_shared_four_kans(&self) -> bool {
        self.kans == 4 && self.rules.abortive_draws && !self.seats.iter().any(|shown| shown.kans() == 4)
    }

    /// The circumstances that will still hold at a later win of this seat.
    #[inline(always)]
    pub(super) fn situation(&self, seat: usize, tsumo: bool) -> Situation {
        Situation {
            seat: self.position.wind_of(seat),
            round: self.position.round(),
            tsumo,
            flags: YakuSet(self.seats[seat].riichi.0 & !Yaku::Ippatsu.bit() | self.presumed.0),
            dora: self.dora,
            ura: Dora::default(),
            scoring: self.scoring,
        }
    }

    /// The circumstances of a win of this seat right now, without ura dora.
    pub(super) fn situation_now(&self, seat: usize) -> Situation {
        let shown = &self.seats[seat];
        let first_draw = self.is_first_turn(seat);
        let special = match self.offer {
            Some(Offer { added_to_kan: true, .. }) => Some(Yaku::Chankan),
            Some(_) => (self.wall == 0).then_some(Yaku::Houtei),
            None if self.replacing => Some(Yaku::Rinshan),
            None if first_draw => {
                Some(if seat == self.position.dealer() { Yaku::Tenhou } else { Yaku::Chiihou })
            }
            None => (self.wall == 0).then_some(Yaku::Haitei),
        };
        let declared = YakuSet(shown.riichi.0 | self.presumed.0);
        let flags = special.map_or(declared, |yaku| declared.with(yaku));
        Situation { flags, ..self.situation(seat, self.offer.is_none()) }
    }
}
