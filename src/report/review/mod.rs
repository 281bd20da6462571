//! A game to step through in a browser, with each player's choice beside the one made.
//!
//! The page knows no rules: it is given what to draw at each frame. `page/game.js` has the types as it reads them.

mod choice;
mod frames;
mod layout;
mod mistakes;
pub(crate) mod page;
mod reckoning;
mod result;

use rayon::prelude::*;
use serde::Serialize;

pub(crate) use self::{
    choice::Choice,
    frames::{Hand, Shown, hands},
    layout::Move,
    mistakes::Mistake,
};
use self::{choice::Verdict, mistakes::costliest};
use super::analysis::{Logged, Opinion, stream_at};
use crate::{
    Result,
    base::error::require,
    game::{Action, Event},
    logs::{Faced, GameLog, Mismatch, Transcript},
    model::luck::game_luck,
    players::Entrant,
    tiles::MeldKind,
};

/// A game whose play is sound, and the choices of one seat in it.
pub(crate) struct Subject {
    names: [String; 4],
    seat: usize,
    /// The seat, if the log hides the tiles of the others.
    only_shown: Option<usize>,
    transcript: Transcript,
    /// The labels that the log has wrong.
    pub(crate) labels: Vec<Mismatch>,
    /// Each with the number of events before it.
    choices: Vec<(usize, Logged)>,
}

impl Subject {
    pub(crate) fn new(log: &GameLog, seat: usize) -> Result<Self> {
        let only_shown = log.subject().filter(|_| !log.shows_all());
        if let Some(shown) = only_shown {
            require!(shown == seat, "the log shows only the tiles of seat {shown}: review that seat");
        }
        let (replay, faced) = log.choices(|_, own, _| own == seat);
        let (transcript, labels) = replay.sound()?;
        let made =
            faced.into_iter().filter_map(|Faced { spot, played, hand, move_number, events_before }| {
                Some((events_before, Logged { spot, played: played?, hand, move_number }))
            });
        let choices =
            made.filter(|(before, choice)| !is_outranked(choice, &transcript.events()[*before..])).collect();
        Ok(Self { names: log.names().clone(), seat, only_shown, transcript, labels, choices })
    }

    pub(crate) fn choices(&self) -> usize {
        self.choices.len()
    }
}

/// Whether another seat's claim came first, so that the log cannot tell if this one meant to call.
fn is_outranked(choice: &Logged, later: &[Event]) -> bool {
    let claimed = match later.iter().find(|event| !matches!(event, Event::RiichiAccepted { .. })) {
        Some(Event::Call { meld, .. }) => meld.kind() != MeldKind::Chi,
        next => matches!(next, Some(Event::Win(_))),
    };
    claimed && choice.played == Action::Pass && choice.spot.legal().win().is_none()
}

/// How often a player came to each [`Verdict`].
#[derive(Serialize)]
pub(crate) struct Tally {
    pub(crate) player: String,
    pub(crate) agrees: usize,
    pub(crate) ties: usize,
    pub(crate) differs: usize,
}

/// What the deals, draws and dora added to the seat's result.
#[derive(Clone, Copy, Serialize)]
pub(crate) struct Luck {
    pub(crate) placement: f64,
    pub(crate) score: f64,
}

#[derive(Serialize)]
pub(crate) struct Review {
    names: [String; 4],
    seat: usize,
    pub(crate) players: Vec<Tally>,
    /// By the first player's values, the costliest first.
    pub(crate) mistakes: Vec<Mistake>,
    /// Whether their costs are points, and not on a scale of that player's own.
    pub(crate) costs_are_points: bool,
    /// None where the log hides the other hands.
    pub(crate) luck: Option<Luck>,
    hands: Vec<Hand>,
}

impl Review {
    pub(crate) const USUAL_SEED: u64 = 1;

    /// Asks each player about each choice, and calls `on_choice` when one is done.
    pub(crate) fn new(
        subject: &Subject,
        entrants: &[Entrant],
        seed: u64,
        on_choice: impl Fn() + Sync,
    ) -> Result<Self> {
        let judge = |(before, logged): &(usize, Logged)| {
            let ask = |entrant| {
                Opinion::ask(entrant, &logged.spot, stream_at(seed, logged.hand, logged.move_number), false)
                    .transpose()
            };
            let opinions: Vec<_> = entrants.iter().filter_map(ask).collect::<Result<_>>()?;
            on_choice();
            Ok((*before, Choice::made(logged, entrants, &opinions)))
        };
        let choices: Vec<_> = subject.choices.par_iter().with_max_len(1).map(judge).collect::<Result<_>>()?;
        let tally = |(at, entrant): (usize, &Entrant)| {
            let count =
                |verdict| choices.iter().filter(|(_, choice)| choice.has_verdict(at, verdict)).count();
            let [agrees, ties, differs] = [Verdict::Agrees, Verdict::Ties, Verdict::Differs].map(count);
            Tally { player: entrant.label().to_owned(), agrees, ties, differs }
        };
        let players = entrants.iter().enumerate().map(tally).collect();
        let mistakes =
            costliest(subject.choices.iter().zip(&choices).map(|(logged, choice)| (&logged.1, &choice.1)));
        let costs_are_points = entrants.first().is_some_and(|first| first.values_are_points);
        let shown = subject.only_shown.map_or(Shown::All, Shown::InLogOf);
        let lucks = subject
            .only_shown
            .is_none()
            .then(|| game_luck(subject.transcript.events(), [0, 0]))
            .transpose()?;
        let luck = lucks.map(|all| all[subject.seat]).map(|(placement, score)| Luck { placement, score });
        let hands = hands(subject.transcript.events(), shown, choices)?;
        Ok(Self {
            names: subject.names.clone(),
            seat: subject.seat,
            players,
            mistakes,
            costs_are_points,
            luck,
            hands,
        })
    }
}
