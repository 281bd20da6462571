//! What each end of the running hand is worth to one seat: the policy's features and its reward.

use std::f32::consts::LOG2_E;

use crate::{
    game::{Ending, Position, Rules, noten_payments, win_payments},
    model::{
        placement::{PLAIN_POINTS, lead_scale},
        ura::bases_with_ura,
        value::network::exp2,
    },
    score::Score,
};

/// The lead that one deal still to come is worth. Set by hand.
const DEALERSHIP: i32 = 700;
/// A gain and a loss of this many points set the unit.
const USUAL_SWING: i32 = 6000;

/// A change of expected placement, in the thousands of points that would usually bring it at these scores.
#[derive(Clone, Copy)]
pub(crate) struct Utility {
    rules: Rules,
    seat: usize,
    /// Puts a place on the scale of points.
    place: f32,
    start: f32,
    per_unit: f32,
}

impl Utility {
    pub(crate) fn new(position: &Position, rules: &Rules, seat: usize) -> Self {
        let plain =
            Self { rules: *rules, seat, place: lead_scale(position, rules), start: 0.0, per_unit: 1.0 };
        let with = |points: i32| {
            let change = |other| if other == seat { points } else { -points / 3 };
            let scores = std::array::from_fn(|other| position.scores[other] + change(other));
            plain.at(&Position { scores, ..*position }, false)
        };
        let swing = (with(USUAL_SWING) - with(-USUAL_SWING)).max(1.0);
        Self { start: with(0), per_unit: 2.0 * USUAL_SWING as f32 / 1000.0 / swing, ..plain }
    }

    /// The worth of a position between hands.
    #[inline(always)]
    pub(crate) fn at(&self, position: &Position, is_over: bool) -> f32 {
        let deals = usize::from(self.rules.last_deal().saturating_sub(position.deal));
        let outlook = |seat: usize| {
            position.scores[seat] + DEALERSHIP * ((deals + 4 - position.wind_of(seat) as usize) / 4) as i32
        };
        let mut beaten = 0.0;
        if is_over {
            beaten = (3 - position.places()[self.seat]) as f32;
        } else {
            let (own, steepness) = (outlook(self.seat), LOG2_E / lead_scale(position, &self.rules));
            for step in 1..4 {
                beaten += 1.0 / (1.0 + exp2((outlook((self.seat + step) % 4) - own) as f32 * steepness));
            }
        }
        let worth = beaten * self.place + PLAIN_POINTS as f32 * position.scores[self.seat] as f32;
        (worth - self.start) * self.per_unit
    }

    #[inline(always)]
    fn after(&self, position: &Position, deltas: [i32; 4], ending: Ending) -> f32 {
        let scores = std::array::from_fn(|seat| position.scores[seat] + deltas[seat]);
        let (next, is_over) = Position { scores, ..*position }.after(ending, &self.rules);
        self.at(&next, is_over)
    }

    /// A win of these base points on the tile of seat `from`.
    pub(crate) fn win(&self, position: &Position, winner: usize, from: usize, base: u32) -> f32 {
        let deltas = win_payments(position, &self.rules, winner, from, base);
        self.after(position, deltas, Ending::Won { by_dealer: winner == position.dealer() })
    }

    /// The seat's own ron, as a mean over who deals in.
    pub(crate) fn ron(&self, position: &Position, base: u32) -> f32 {
        (1..4).map(|step| self.win(position, self.seat, (self.seat + step) % 4, base)).sum::<f32>() / 3.0
    }

    /// The mean of `worth` over the base points that a win may have once so many ura indicators are shown.
    #[inline(always)]
    pub(crate) fn before_ura(&self, score: &Score, indicators: usize, worth: impl Fn(u32) -> f32) -> f32 {
        bases_with_ura(score, indicators, &self.rules).map(|(base, chance)| chance * worth(base)).sum()
    }

    /// The wall runs out with these seats tenpai.
    pub(crate) fn exhausted(&self, position: &Position, tenpai: [bool; 4]) -> f32 {
        let ending = Ending::Exhausted { dealer_tenpai: tenpai[position.dealer()] };
        self.after(position, noten_payments(tenpai), ending)
    }
}
