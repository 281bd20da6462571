//! The moves that cost most, by the first player's values.

use serde::Serialize;

use super::choice::{Choice, Verdict};
use crate::{game::Action, report::analysis::Logged};

#[derive(Serialize)]
pub(crate) struct Mistake {
    pub(crate) hand: usize,
    #[serde(rename = "move")]
    pub(crate) move_number: usize,
    pub(crate) played: String,
    pub(crate) better: String,
    /// None for a win that was let go, which players take without weighing it.
    pub(crate) cost: Option<f32>,
}

/// Wins that were let go come first. Any other move that the player did not weigh is left out.
pub(super) fn costliest<'a>(choices: impl Iterator<Item = (&'a Logged, &'a Choice)>) -> Vec<Mistake> {
    let mistake = |(logged, choice): (&Logged, &Choice)| {
        let judgement = choice.judgements.first().filter(|_| choice.has_verdict(0, Verdict::Differs))?;
        let lets_win_go = matches!(judgement.action, Action::Tsumo | Action::Ron);
        (lets_win_go || judgement.cost.is_some()).then(|| Mistake {
            hand: logged.hand,
            move_number: logged.move_number,
            played: logged.played.to_string(),
            better: judgement.action.to_string(),
            cost: judgement.cost,
        })
    };
    let mut mistakes: Vec<_> = choices.filter_map(mistake).collect();
    let weight = |own: &Mistake| own.cost.unwrap_or(f32::INFINITY);
    mistakes.sort_by(|a, b| weight(b).total_cmp(&weight(a)));
    mistakes
}
