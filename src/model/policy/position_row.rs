//! The features that all actions of a decision share. Stored weights depend on the order and the scale of every one.

use super::{
    action_row::Describer,
    dangers::Opponent,
    row::{Row, ratio},
};
use crate::{
    game::Legal,
    model::{dora_of, placement::lead_scale},
    score::MANGAN_BASE,
    tiles::KindSet,
};

pub(crate) const POSITION_FEATURES: usize = 124;

/// The base points of a cheap win, a middling one, a mangan and a haneman.
const WINS: [u32; 4] = [250, 1000, MANGAN_BASE, 3000];
/// A utility of this size is a usual one.
const USUAL: f32 = 5.0;

impl Describer<'_> {
    #[inline(always)]
    pub(super) fn position_row(&self, legal: &Legal) -> [f32; POSITION_FEATURES] {
        Row::of(
            #[inline(always)]
            |row| {
                self.turn(legal, row);
                self.standing(row);
                self.own_hand(row);
                for opponent in &self.dangers.opponents {
                    self.opponent(opponent, row);
                }
            },
        )
    }

    #[inline(always)]
    fn turn(&self, legal: &Legal, row: &mut Row) {
        let (view, position, seat) = (self.view, self.view.position(), self.view.seat());
        row.draws(view.draws_left());
        row.counts([view.draws_left() as u32], 9.0);
        row.one_of(view.offered().map_or(0, |(from, _)| (from + 4 - seat) % 4), 4);
        row.flags([
            !legal.riichi().is_empty(),
            view.is_first_turn(),
            view.wall() % 4 == 0,
            legal.win().is_some(),
        ]);
        let from = view.offered().map_or(seat, |(from, _)| from);
        let win = legal.win().and_then(|_| view.win_now()).map_or(0.0, |score| {
            let ura = if view.in_riichi(seat) { view.indicators().len() } else { 0 };
            self.utility.before_ura(&score, ura, |base| self.utility.win(position, seat, from, base))
        });
        row.numbers([win / USUAL, win.clamp(-2.0, 2.0)]);
    }

    #[inline(always)]
    fn standing(&self, row: &mut Row) {
        let (view, utility, position, seat) =
            (self.view, self.utility, self.view.position(), self.view.seat());
        let deals = view.rules().last_deal().saturating_sub(position.deal);
        row.flags([view.is_dealer(), deals == 0, deals == 1]);
        row.counts(
            [deals.into(), position.honba.into(), position.sticks.into(), view.indicators().len() as u32],
            3.0,
        );
        row.one_of(position.places()[seat], 4);
        let (mut above, mut below) = (i32::MAX, i32::MAX);
        for step in 1..4 {
            let lead = position.scores[seat] - position.scores[(seat + step) % 4];
            (above, below) = if lead < 0 { (above.min(-lead), below) } else { (above, below.min(lead)) };
        }
        let scale = lead_scale(position, view.rules());
        row.numbers([above, below].map(|gap| scale / (scale + gap as f32)));
        row.numbers(WINS.map(|base| utility.ron(position, base) / USUAL));
        row.numbers([WINS[0], MANGAN_BASE].map(|base| utility.win(position, seat, seat, base) / USUAL));
        let threat = self.dangers.opponents[0].seat;
        for ready in [false, true] {
            let tenpai = std::array::from_fn(|other| other == threat || (ready && other == seat));
            row.numbers([utility.exhausted(position, tenpai) / 2.0]);
        }
    }

    #[inline(always)]
    fn own_hand(&self, row: &mut Row) {
        let (view, dangers, best) = (self.view, self.dangers, self.best.candidate);
        let (prospect, step) = (&best.prospect, best.next_step.unwrap_or_default());
        row.flags([view.is_open(view.seat()), view.in_riichi(view.seat())]);
        row.one_of(self.best.shanten, 5);
        row.numbers([
            0.5 * ratio(prospect.worth, 1000.0, 20.0),
            prospect.worth / 3000.0,
            step.worth.min(8.0) / 3.0,
        ]);
        row.numbers([0.5 * ratio(prospect.tiles as f32, 16.0, 1.0), prospect.dora as f32 / 2.0]);
        let cost = best.tile.map_or(0.0, |tile| dangers.cost(tile));
        row.numbers([cost, self.best.cost, dangers.usual_cost].map(|cost| 3.0 * cost));
        row.numbers([0.3 * ratio(dangers.usual_cost, 0.0, 0.005)]);
        let held = view.hand().counts().layers();
        row.counts([dangers.refuges[0], dangers.refuges[1]].map(|kinds| held.count_of(kinds).min(6)), 3.0);
    }

    #[inline(always)]
    fn opponent(&self, opponent: &Opponent, row: &mut Row) {
        let (view, position, seat) = (self.view, self.view.position(), opponent.seat);
        let (melds, river) = (view.melds(seat), view.river(seat));
        let values = KindSet::DRAGONS | position.round().kind() | position.wind_of(seat).kind();
        let is_flush = opponent.suited != KindSet::ALL && opponent.suited.meets(KindSet::TERMINALS);
        row.flags([
            view.in_riichi(seat),
            view.has_ippatsu(seat),
            seat == position.dealer(),
            seat == (view.seat() + 1) % 4,
            seat == (view.seat() + 3) % 4,
            melds.iter().any(|meld| values.contains(meld.lowest())),
            is_flush,
            view.dora().kinds().meets(view.discarded(seat)),
        ]);
        row.one_of(melds.len(), 4);
        let dora = melds.iter().flat_map(|meld| meld.tiles()).map(|tile| dora_of(view, tile)).sum();
        let middles = (view.discarded(seat) & KindSet::ranks(0b111_1100)).len() as u32;
        let unchanged = river.iter().rev().take(4).take_while(|gone| gone.tsumogiri).count() as u32;
        let declared_at = river.iter().position(|gone| gone.riichi).unwrap_or(0) as u32;
        row.counts([dora, middles, unchanged, declared_at / 2], 3.0);
        let suji_passed = (opponent.safe.0 | opponent.safe.0 >> 3) & KindSet::ranks(0b11_1111).0;
        row.counts([suji_passed.count_ones()], 9.0);
        row.numbers([opponent.tenpai, opponent.losses[0] / USUAL]);
        let (utility, from) = (self.utility, view.seat());
        row.numbers(
            [(from, WINS[0]), (from, WINS[3]), (seat, MANGAN_BASE)]
                .map(|(from, base)| utility.win(position, seat, from, base) / USUAL),
        );
    }
}
