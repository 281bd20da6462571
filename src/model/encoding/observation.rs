//! All that a seat can see. Seats are counted from the observer: 0 is itself, 1 the seat to its right.

use super::{
    history::{History, MOST_DISCARDS},
    layout::{KINDS, TILES, by_suit, plane, row, tile_code, write_counts, write_kinds},
};
use crate::game::View;

/// A `lead` of this much is the start points.
const EVEN: i32 = 128;

row!(Observation {
    /// The copies of each kind among the concealed tiles, the drawn one included.
    hand: [KINDS] up to 4,
    /// 1 at the kind just drawn.
    drawn: [KINDS] up to 1,
    /// 1 at the kind that can be claimed.
    offered: [KINDS] up to 1,
    /// The han that a tile of each kind carries as dora.
    dora: [KINDS] up to 4,
    /// The copies that are in no river, meld or indicator, nor in the hand.
    unseen: [KINDS] up to 4,
    /// 1 at each kind in each seat's river.
    discarded: [4, KINDS] up to 1,
    /// The copies of each kind in each seat's melds.
    melded: [4, KINDS] up to 4,
    /// The hand's discards in order: tile code, seat, 1 for tsumogiri, and 1 for riichi + 2 if it was called.
    discards: [MOST_DISCARDS, 4] up to TILES as u8,
    /// Each seat's melds in order: 1 to 5 for chi, pon, open, added and closed kan; lowest kind + 1; red fives.
    melds: [4, 4, 3] up to KINDS as u8,
    /// The tile codes of the dora indicators.
    indicators: [5] up to TILES as u8,
    /// The red fives of each suit among the concealed tiles.
    hand_reds: [3] up to 4,
    /// 1 if the tile just drawn or on offer is red.
    tile_is_red: [1] up to 1,
    /// The seat whose tile is on offer; 0 if there is none.
    offered_by: [1] up to 3,
    /// 1 if the tile just drawn is a kan's replacement, or the one on offer is part of a kan.
    after_kan: [1] up to 1,
    /// 1 if the observer has yet to discard and nobody has called.
    first_turn: [1] up to 1,
    /// 1 if the observer may not ron the waits that it had after its last discard.
    furiten: [1] up to 1,
    /// For each seat, 1 in riichi and 2 in double riichi.
    riichi: [4] up to 2,
    /// 1 for each seat whose win would be ippatsu.
    ippatsu: [4] up to 1,
    /// For each seat, 1 + the seat that fed it the last set of a yakuman that carries pao.
    pao: [4] up to 4,
    /// 128 + each seat's whole thousands above the start points, rounded down.
    lead: [4] up to u8::MAX,
    /// The hundreds that `lead` leaves over.
    hundreds: [4] up to 9,
    /// Each seat's place, from 0.
    places: [4] up to 3,
    /// The observer's seat, counted from the first dealer.
    seat: [1] up to 3,
    /// The observer's wind: 0 is East, the dealer.
    seat_wind: [1] up to 3,
    /// The round's wind.
    round_wind: [1] up to 3,
    /// 0 for East 1, 7 for South 4.
    deal: [1] up to 15,
    /// The last regular deal of the game.
    last_deal: [1] up to 15,
    /// The repeat counters.
    honba: [1] up to u8::MAX,
    /// The riichi sticks on the table.
    sticks: [1] up to u8::MAX,
    /// The draws left for all seats together.
    wall: [1] up to 70,
    /// The red fives of each suit that the rules put in the set.
    red_fives: [3] up to 4,
    /// 1 if an open hand can have tanyao.
    open_tanyao: [1] up to 1,
    /// 1 in solitaire.
    solitaire: [1] up to 1,
});

impl<'a> Observation<'a> {
    #[inline(always)]
    pub(super) fn write(view: &View, history: &mut History, bytes: &'a mut [u8]) {
        let mut row = Self::over(bytes);
        history.catch_up(view);
        history.write_discards(view.seat(), row.discards);
        row.write_own_tiles(view);
        row.write_game(view);
        row.write_scores(view);
        for counted in 0..4 {
            row.write_seat(view, history, counted);
        }
    }

    #[inline(always)]
    fn write_own_tiles(&mut self, view: &View) {
        write_counts(view.hand().counts(), self.hand);
        write_counts(view.unseen(), self.unseen);
        *self.hand_reds = by_suit(view.hand().red_counts());
        if let Some(tile) = view.drawn() {
            (self.drawn[tile.kind().index()], self.tile_is_red[0]) = (1, tile.is_red().into());
        } else if let Some((from, tile)) = view.offered() {
            (self.offered[tile.kind().index()], self.tile_is_red[0]) = (1, tile.is_red().into());
            self.offered_by[0] = counted_from(view, from);
        }
        self.after_kan[0] = view.is_after_kan().into();
        self.first_turn[0] = view.is_first_turn().into();
        self.furiten[0] = view.is_furiten().into();
    }

    #[inline(always)]
    fn write_game(&mut self, view: &View) {
        let (position, rules) = (view.position(), view.rules());
        for kind in view.dora().kinds() {
            self.dora[kind.index()] = view.dora().times(kind);
        }
        for (at, &tile) in view.indicators().iter().enumerate() {
            self.indicators[at] = tile_code(tile);
        }
        self.seat[0] = view.seat() as u8;
        self.seat_wind[0] = position.wind_of(view.seat()) as u8;
        self.round_wind[0] = position.round() as u8;
        (self.deal[0], self.last_deal[0]) = (position.deal, rules.last_deal());
        self.honba[0] = position.honba.try_into().unwrap_or(u8::MAX);
        self.sticks[0] = position.sticks.try_into().unwrap_or(u8::MAX);
        self.wall[0] = view.wall() as u8;
        *self.red_fives = by_suit(rules.reds());
        self.open_tanyao[0] = rules.open_tanyao.into();
        self.solitaire[0] = view.is_solitaire().into();
    }

    #[inline(always)]
    fn write_scores(&mut self, view: &View) {
        let (scores, lowest) = (view.position().scores, view.rules().start_points - 1000 * EVEN);
        let (mut lead, mut hundreds, mut places) = ([0; 4], [0; 4], [0; 4]);
        for seat in 0..4 {
            let above = (scores[seat] - lowest).clamp(0, 256 * 1000 - 1) as u32 / 100;
            (lead[seat], hundreds[seat]) = ((above / 10) as u8, (above % 10) as u8);
            // Of equal scores the lower seat ranks higher.
            for later in seat + 1..4 {
                let is_behind = u8::from(scores[later] > scores[seat]);
                (places[seat], places[later]) = (places[seat] + is_behind, places[later] + 1 - is_behind);
            }
        }
        let turned = |bytes| u32::from_le_bytes(bytes).rotate_right(8 * view.seat() as u32).to_le_bytes();
        (*self.lead, *self.hundreds, *self.places) = (turned(lead), turned(hundreds), turned(places));
    }

    #[inline(always)]
    fn write_seat(&mut self, view: &View, history: &History, counted: usize) {
        let seat = (view.seat() + counted) % 4;
        write_kinds(view.discarded(seat), plane(self.discarded, counted));
        *plane(self.melded, counted) = history.melded[seat];
        self.melds.as_chunks_mut().0.as_chunks_mut().0[counted] = history.melds[seat];
        self.riichi[counted] = u8::from(view.in_riichi(seat)) + u8::from(view.in_double_riichi(seat));
        self.ippatsu[counted] = view.has_ippatsu(seat).into();
        self.pao[counted] = view.pao(seat).map_or(0, |feeder| 1 + counted_from(view, feeder));
    }
}

#[inline(always)]
fn counted_from(view: &View, seat: usize) -> u8 {
    ((seat + 4 - view.seat()) % 4) as u8
}
