//! One choice of the reviewed seat: its options, and each player's value for each.

use serde::Serialize;

use super::layout::call_name;
use crate::{
    game::Action,
    report::analysis::{Logged, Opinion, Shape, Shapes},
    tiles::Tile,
};

/// What a player makes of the move that was played.
#[derive(Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum Verdict {
    Agrees,
    /// It would do otherwise, but values both moves the same.
    Ties,
    Differs,
}

#[derive(Serialize)]
pub(super) struct Choice {
    #[serde(rename = "move")]
    move_number: usize,
    /// In the first player's order.
    options: Vec<Alternative>,
    /// A position in `options`.
    played: usize,
    judgements: Vec<Judgement>,
}

#[derive(Serialize)]
struct Alternative {
    verb: &'static str,
    tiles: Vec<Tile>,
    /// The hand that it leaves; after a call, with the best discard.
    shape: Option<Shape>,
}

#[derive(Serialize)]
struct Judgement {
    /// A position in `options`.
    pick: usize,
    verdict: Verdict,
    /// One for each option. Single precision halves the page's numbers.
    values: Vec<Option<f32>>,
}

impl Choice {
    pub(super) fn new(logged: &Logged, opinions: &[Opinion]) -> Self {
        let (shapes, actions) = (Shapes::of(&logged.spot), worth_showing(logged, opinions));
        let position = |action| actions.iter().position(|&own| own == action).unwrap_or_default();
        let judge = |opinion: &Opinion| Judgement {
            pick: position(opinion.advice.action),
            verdict: verdict(opinion, logged.played),
            values: actions.iter().map(|&own| opinion.value_of(own).map(|value| value as f32)).collect(),
        };
        Self {
            move_number: logged.move_number,
            options: actions.iter().map(|&action| Alternative::new(action, &shapes)).collect(),
            played: position(logged.played),
            judgements: opinions.iter().map(judge).collect(),
        }
    }

    pub(super) fn verdict(&self, player: usize) -> Verdict {
        self.judgements[player].verdict
    }
}

/// Each player's ranking in turn, then whatever else is legal, less the riichi that nobody considered.
fn worth_showing(logged: &Logged, opinions: &[Opinion]) -> Vec<Action> {
    let ranked = opinions.iter().flat_map(Opinion::ranking).map(|(action, _)| action);
    let others = logged.spot.legal().iter().filter(|action| !matches!(action, Action::Riichi(_)));
    let mut actions = Vec::new();
    for action in ranked.chain([logged.played]).chain(others) {
        if !actions.contains(&action) {
            actions.push(action);
        }
    }
    actions
}

fn verdict(opinion: &Opinion, played: Action) -> Verdict {
    let pick = opinion.advice.action;
    // A player that weighs only the tile has not weighed riichi against dama.
    let comparable = matches!(pick, Action::Riichi(_)) == matches!(played, Action::Riichi(_));
    match opinion.value_of(played) {
        _ if pick == played => Verdict::Agrees,
        Some(value) if comparable && opinion.value_of(pick) == Some(value) => Verdict::Ties,
        _ => Verdict::Differs,
    }
}

impl Alternative {
    fn new(action: Action, shapes: &Shapes) -> Self {
        let (verb, tiles) = match action {
            Action::Discard(tile) => ("discard", vec![tile]),
            Action::Riichi(tile) => ("riichi", vec![tile]),
            Action::Call(meld) => (call_name(meld), meld.tiles().collect()),
            Action::Tsumo => ("tsumo", Vec::new()),
            Action::Ron => ("ron", Vec::new()),
            Action::NineTerminals => ("abort", Vec::new()),
            Action::Pass => ("pass", Vec::new()),
        };
        Self { verb, tiles, shape: shapes.after(action).cloned() }
    }
}
