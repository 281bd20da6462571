//! One choice of the reviewed seat: its options, and each player's value for each.

use serde::Serialize;

use super::layout::Move;
use crate::{
    game::{Action, Spot},
    model::Risks,
    players::Entrant,
    report::analysis::{Logged, Opinion, Shape, Shapes},
};

/// A gap of fewer points than this is a tie. It is half of the least amount that changes hands.
const NEAR_TIE: f64 = 50.0;

/// What a player makes of the move that was played.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Verdict {
    Agrees,
    /// It would do otherwise, but values both moves the same, or nearly.
    Ties,
    Differs,
}

#[derive(Serialize)]
pub(crate) struct Choice {
    #[serde(rename = "move")]
    move_number: Option<usize>,
    /// In the first player's order.
    options: Vec<Alternative>,
    /// A position in `options`; none while the choice is still open.
    played: Option<usize>,
    pub(super) judgements: Vec<Judgement>,
}

#[derive(Serialize)]
struct Alternative {
    #[serde(flatten)]
    shown: Move,
    /// The hand that it leaves; after a call, with the best discard.
    shape: Option<Shape>,
    /// The chance that its discard deals in.
    deal_in: Option<f32>,
}

#[derive(Serialize)]
pub(super) struct Judgement {
    #[serde(skip)]
    pub(super) action: Action,
    /// A position in `options`.
    pick: usize,
    verdict: Option<Verdict>,
    /// By how much the move played falls short of the pick, if the player weighed one against the other.
    pub(super) cost: Option<f32>,
    /// One for each option. Single precision halves the page's numbers.
    values: Vec<Option<f32>>,
}

impl Choice {
    pub(super) fn made(logged: &Logged, entrants: &[Entrant], opinions: &[Opinion]) -> Self {
        let choice = Self::new(&logged.spot, Some(logged.played), entrants, opinions);
        Self { move_number: Some(logged.move_number), ..choice }
    }

    /// A choice that is still to be made.
    pub(crate) fn open(spot: &Spot, entrants: &[Entrant], opinions: &[Opinion]) -> Self {
        Self::new(spot, None, entrants, opinions)
    }

    fn new(spot: &Spot, played: Option<Action>, entrants: &[Entrant], opinions: &[Opinion]) -> Self {
        let (shapes, actions) = (Shapes::of(spot), worth_showing(spot, played, opinions));
        let position = |action| actions.iter().position(|&own| own == action).unwrap_or_default();
        let judge = |(opinion, entrant): (&Opinion, &Entrant)| {
            let (action, cost) = (opinion.advice.action, played.and_then(|played| cost(opinion, played)));
            let is_tie = |cost: f64| cost <= 0.0 || (entrant.values_are_points && cost < NEAR_TIE);
            let verdict = |played| match cost {
                _ if played == action => Verdict::Agrees,
                Some(cost) if is_tie(cost) => Verdict::Ties,
                _ => Verdict::Differs,
            };
            Judgement {
                action,
                pick: position(action),
                verdict: played.map(verdict),
                cost: cost.map(|cost| cost as f32),
                values: actions.iter().map(|&own| opinion.value_of(own).map(|value| value as f32)).collect(),
            }
        };
        let risks = Risks::new(&spot.view());
        let alternative = |&action: &Action| Alternative {
            shown: action.into(),
            shape: shapes.after(action).cloned(),
            deal_in: action.discarded().map(|tile| risks.deal_in(tile.kind()) as f32),
        };
        Self {
            move_number: None,
            options: actions.iter().map(alternative).collect(),
            played: played.map(position),
            judgements: opinions.iter().zip(entrants).map(judge).collect(),
        }
    }

    pub(super) fn has_verdict(&self, player: usize, verdict: Verdict) -> bool {
        self.judgements[player].verdict == Some(verdict)
    }
}

/// Each player's ranking in turn, then whatever else is legal, less the riichi that nobody considered.
fn worth_showing(spot: &Spot, played: Option<Action>, opinions: &[Opinion]) -> Vec<Action> {
    let ranked = opinions.iter().flat_map(Opinion::ranking).map(|(action, _)| action);
    let others = spot.legal().iter().filter(|action| !matches!(action, Action::Riichi(_)));
    let mut actions = Vec::new();
    for action in ranked.chain(played).chain(others) {
        if !actions.contains(&action) {
            actions.push(action);
        }
    }
    actions
}

fn cost(opinion: &Opinion, played: Action) -> Option<f64> {
    let (pick, is_riichi) = (opinion.advice.action, |action| matches!(action, Action::Riichi(_)));
    let cost = opinion.value_of(pick)? - opinion.value_of(played)?;
    // A player that weighs only the tile has not weighed riichi against dama.
    let is_weighed = |action| opinion.advice.values.iter().any(|&(own, _)| own == action);
    let comparable =
        is_riichi(pick) == is_riichi(played) || (is_weighed(pick) && is_weighed(played)) || cost > 0.0;
    // One that follows a rule may pick against its own values, and then they do not price the move.
    (comparable && cost >= 0.0).then_some(cost)
}
