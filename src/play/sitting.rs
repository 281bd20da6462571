//! A person's games, one after another: whom they are against, their logs, hints and reviews.

use std::path::PathBuf;

use serde::{Deserialize, Serialize};
use serde_json::json;

use super::{
    archive::Archive,
    game::{Game, Pause, seat_opponents},
    state::{NEXT_GAME, NEXT_HAND, State},
};
use crate::{
    Result,
    base::error::failed,
    game::Rules,
    logs::{Transcript, parse_log},
    players::Entrant,
    report::{
        analysis::Opinion,
        review::{Choice, Review, Subject},
    },
    tiles::Rng,
};

/// The seats in turn order, as the person sees them.
const PLACES: [&str; 4] = ["You", "Right", "Across", "Left"];

pub(crate) struct Setup {
    pub(crate) rules: Rules,
    pub(crate) seed: u64,
    /// The person's name in the logs.
    pub(crate) name: String,
    /// The person's seat, unless it is drawn for each game.
    pub(crate) seat: Option<usize>,
    /// The opponents to the right, across and to the left. Of several tables, each game draws one in secret.
    pub(crate) tables: Vec<[Entrant; 3]>,
    /// The player that gives hints and reviews.
    pub(crate) advisor: Entrant,
    pub(crate) hints: bool,
    pub(crate) out: PathBuf,
}

/// What the page can ask for.
pub(super) enum Question {
    State,
    Hint,
    Review,
    Move(Answer),
}

/// One of the options of the state with this step.
#[derive(Deserialize)]
pub(super) struct Answer {
    step: u64,
    action: String,
}

pub(super) enum Reply {
    Json(String),
    Page(String),
    /// The move was meant for an earlier state.
    Stale,
    /// There is no such move, hint or review now, for this reason.
    Refused(String),
}

pub(crate) struct Sitting {
    setup: Setup,
    archive: Archive,
    /// The games before this one.
    played: u64,
    table: usize,
    game: Game,
    step: u64,
    /// The last game that was finished, and the person's seat in it.
    finished: Option<(Transcript, usize)>,
    /// For the terminal.
    notes: Vec<String>,
}

impl Setup {
    /// The table of a game, and the game.
    fn start(&self, number: u64) -> Result<(usize, Game)> {
        let mut lots = Rng::new(&[self.seed, number]);
        let (table, seat) = (lots.below(self.tables.len()), self.seat.unwrap_or(lots.below(4)));
        Ok((table, Game::new(self.rules, self.seed, number, seat, &self.tables[table])?))
    }

    fn is_blind(&self) -> bool {
        self.tables.len() > 1
    }
}

fn json_reply(value: &impl Serialize) -> Result<Reply> {
    serde_json::to_string(value).map(Reply::Json).map_err(|cause| failed!("cannot write JSON: {cause}"))
}

impl Sitting {
    /// Seats the players and deals the first hand.
    pub(crate) fn new(setup: Setup) -> Result<Self> {
        // A table that cannot be seated must not wait until a study draws it.
        for opponents in setup.tables.iter().filter(|_| setup.is_blind()) {
            seat_opponents(0, opponents)?;
        }
        let (table, game) = setup.start(0)?;
        let archive = Archive::open(&setup.out, setup.tables.len())?;
        let mut sitting =
            Self { setup, archive, played: 0, table, game, step: 0, finished: None, notes: Vec::new() };
        sitting.keep_record();
        Ok(sitting)
    }

    /// An error means that the game cannot go on.
    pub(super) fn reply(&mut self, question: Question) -> Result<Reply> {
        let refused = |error: crate::Error| Ok(Reply::Refused(error.to_string()));
        match question {
            Question::State => self.state(),
            Question::Hint => self.hint().or_else(refused),
            Question::Review => self.review().or_else(refused),
            Question::Move(Answer { step, .. }) if step != self.step => Ok(Reply::Stale),
            Question::Move(Answer { action, .. }) => self.play(&action),
        }
    }

    pub(super) fn take_notes(&mut self) -> Vec<String> {
        std::mem::take(&mut self.notes)
    }

    fn play(&mut self, answer: &str) -> Result<Reply> {
        let refusal = || Ok(Reply::Refused(format!("`{answer}` is not among the moves that are open now")));
        match (self.game.pause(), answer) {
            (Pause::Choice(spot), _) => match spot.legal().iter().find(|own| own.to_string() == answer) {
                Some(action) => self.game.act(action)?,
                None => return refusal(),
            },
            (Pause::Result, NEXT_HAND) => self.game.next_hand()?,
            (Pause::Over, NEXT_GAME) => {
                self.played += 1;
                (self.table, self.game) = self.setup.start(self.played)?;
                self.archive.start_game();
            }
            _ => return refusal(),
        }
        self.step += 1;
        self.keep_record();
        self.state()
    }

    /// By seat, the name that `named` gives to each place in turn order from the person.
    fn names(&self, named: impl Fn(usize, Option<&str>) -> String) -> [String; 4] {
        std::array::from_fn(|seat| {
            let place = (seat + 4 - self.game.seat) % 4;
            named(place, place.checked_sub(1).map(|opponent| self.setup.tables[self.table][opponent].label()))
        })
    }

    fn shown_names(&self) -> [String; 4] {
        self.names(|place, player| match player.filter(|_| !self.setup.is_blind()) {
            Some(player) => format!("{}: {player}", PLACES[place]),
            None => PLACES[place].into(),
        })
    }

    /// Saves the game after each hand. A log that cannot be written does not stop the game.
    fn keep_record(&mut self) {
        self.notes.extend(self.game.take_faults().iter().map(|fault| format!("warning: {fault}")));
        let is_over = match self.game.pause() {
            Pause::Choice(_) => return,
            pause => matches!(pause, Pause::Over),
        };
        let (events, seat) = (self.game.events().to_vec(), self.game.seat);
        if is_over {
            self.finished = Some((Transcript::new(self.shown_names(), events.clone()), seat));
        }
        let names = self.names(|_, player| player.unwrap_or(&self.setup.name).into());
        let note = match self.archive.save(self.table, &Transcript::new(names, events)) {
            Err(error) => format!("warning: {error}; it is tried again after each hand of this game"),
            Ok(_) if !is_over => return,
            // The log's folder would give the table away.
            Ok(_) if self.setup.is_blind() => {
                format!("game {} is saved, with you in seat {seat}", self.played + 1)
            }
            Ok(path) => format!("wrote {}, with you in seat {seat}", path.display()),
        };
        self.notes.push(note);
    }

    fn state(&self) -> Result<Reply> {
        json_reply(&State::new(&self.game, self.played + 1, self.step, self.shown_names(), self.setup.hints)?)
    }

    fn hint(&self) -> Result<Reply> {
        let (Pause::Choice(spot), true) = (self.game.pause(), self.setup.hints) else {
            return Ok(Reply::Refused("there is no hint now".into()));
        };
        let advisor = &self.setup.advisor;
        let opinion = Opinion::ask(advisor, &spot, Rng::new(&[self.step]), false)?;
        let choice = Choice::open(&spot, std::slice::from_ref(advisor), opinion.as_slice());
        json_reply(&json!({ "step": self.step, "player": advisor.label(), "choice": choice }))
    }

    fn review(&self) -> Result<Reply> {
        let Some((transcript, seat)) = &self.finished else {
            return Ok(Reply::Refused("no game has been finished yet".into()));
        };
        let subject = Subject::new(&parse_log(transcript.to_mjai().as_bytes())?[0], *seat)?;
        let advisors = std::slice::from_ref(&self.setup.advisor);
        Review::new(&subject, advisors, Review::USUAL_SEED, || {})?.page().map(Reply::Page)
    }
}
