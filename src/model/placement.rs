//! What points are worth in placement, given the scores and the hands left.

use super::constants::Constants;
use crate::game::{Position, Rules, Table, View, Waiting};

/// A logistic curve has this scale, √3 ÷ π, for a standard deviation of 1.
const LOGISTIC_SCALE: f64 = 0.551;
/// The hands that a deal lasts, with its repeats. This and the next two were set by hand.
const HANDS_A_DEAL: f64 = 1.3;
/// The swing that is still to come in the last hand, in hands.
const LAST_HAND: f64 = 0.25;
/// A little of the plain points stays in, so that a player far from everyone still plays.
pub(super) const PLAIN_POINTS: f64 = 0.1;

/// A scale so far beyond any score that the curve is a straight line.
const ENDLESS_GAME: f64 = 1e7;

pub(crate) struct Standing {
    /// The seat's lead over each seat.
    leads: [f64; 4],
    seat: usize,
    scale: f64,
    now: f64,
}

impl Standing {
    pub(crate) fn new(view: &View, constants: &Constants) -> Self {
        let (position, seat) = (view.position(), view.seat());
        let hands =
            HANDS_A_DEAL * f64::from(view.rules().last_deal().saturating_sub(position.deal)) + LAST_HAND;
        let leads = position.scores.map(|other| f64::from(position.scores[seat] - other));
        let scale = LOGISTIC_SCALE * constants.swing * hands.sqrt();
        let standing = Self { leads, seat, scale, now: 0.0 };
        Self { now: standing.beaten([0.0; 4]), ..standing }
    }

    /// Even scores in a game so long that only points count.
    pub(crate) fn level() -> Self {
        Self { leads: [0.0; 4], seat: 0, scale: ENDLESS_GAME, now: 1.5 }
    }

    /// The expected number of opponents beaten, once the lead over each has changed by this much.
    fn beaten(&self, changes: [f64; 4]) -> f64 {
        let chance = |seat: usize| 1.0 / (1.0 + libm::exp(-(self.leads[seat] + changes[seat]) / self.scale));
        (0..4).filter(|&seat| seat != self.seat).map(chance).sum()
    }

    /// A change in placement, on a scale where a point at even scores is about 1.
    fn worth(&self, changes: [f64; 4], points: f64) -> f64 {
        (self.beaten(changes) - self.now) * self.scale + PLAIN_POINTS * points
    }

    /// The worth of gaining points that the others pay in equal shares.
    pub(crate) fn gain(&self, points: f64) -> f64 {
        self.worth([points * 4.0 / 3.0; 4], points)
    }

    /// The cost of paying points to one opponent.
    pub(crate) fn loss(&self, to: usize, points: f64) -> f64 {
        -self.worth(std::array::from_fn(|seat| if seat == to { -2.0 * points } else { -points }), -points)
    }
}

/// The standard deviation, over one hand, of the gap between two players, rounded from the strategist's games.
const SWING: f64 = 8300.0;

/// The scale of the logistic curve from a lead between hands to the chance of keeping it.
#[inline(always)]
pub(super) fn lead_scale(position: &Position, rules: &Rules) -> f32 {
    let hands = HANDS_A_DEAL * f64::from(rules.last_deal().saturating_sub(position.deal)) + 1.0;
    (LOGISTIC_SCALE * SWING * hands.sqrt()) as f32
}

/// Each seat's expected placement from a position between hands.
pub(crate) fn placements_from(position: &Position, rules: &Rules, is_over: bool) -> [f32; 4] {
    if is_over {
        return position.places().map(|place| 1.0 + place as f32);
    }
    let (scale, mut placements) = (lead_scale(position, rules), [1.0; 4]);
    for (seat, other) in (0..4).flat_map(|seat| (0..seat).map(move |other| (seat, other))) {
        let behind =
            1.0 / (1.0 + libm::expf((position.scores[seat] - position.scores[other]) as f32 / scale));
        (placements[seat], placements[other]) = (placements[seat] + behind, placements[other] + 1.0 - behind);
    }
    placements
}

/// Each seat's expected final placement, from 1 to 4, by the table's scores and the hands that are left. It is exact
/// once the game is over, and takes no account of the tiles of a running hand.
pub fn expected_placements(table: &Table) -> [f64; 4] {
    placements_from(&table.position(), table.rules(), table.waiting() == Waiting::Over).map(f64::from)
}
