//! What every kind of work offers the runner, and what it is given.

use std::{
    collections::HashMap,
    panic::{AssertUnwindSafe, catch_unwind},
    path::PathBuf,
};

use super::{
    rows::RowPlan,
    totals::{Sheet, Totals},
};
use crate::{
    Error, Result,
    base::error::failed,
    experiment::{listed::Listed, observer::Observer},
    game::Player,
    players::Entrant,
    stats::Summary,
};

/// Reading the clock slows the cheapest players, so after a round of every seating order one unit in five is timed.
pub(super) fn is_timed(unit: u64) -> bool {
    const ALWAYS_TIMED: u64 = 24;
    const TIMED_ONE_IN: u64 = 5;
    unit < ALWAYS_TIMED || unit.is_multiple_of(TIMED_ONE_IN)
}

/// Where to write one MJAI log a game.
#[derive(Clone)]
pub(crate) struct GameLogs {
    /// The folder; on a stage, the start of each file's path.
    pub(crate) path: PathBuf,
    pub(crate) gzipped: bool,
}

/// What units are played with.
pub(crate) struct Stage<'a> {
    pub(crate) seed: u64,
    pub(crate) entrants: &'a HashMap<String, Entrant>,
    pub(crate) observer: &'a dyn Observer,
    pub(crate) logs: Option<GameLogs>,
    pub(crate) keeps_rows: bool,
}

impl Stage<'_> {
    pub(super) fn player(&self, listed: &Listed) -> Box<dyn Player> {
        self.entrants[&listed.description].player()
    }

    pub(super) fn check_stop(&self) -> Result<()> {
        if self.observer.should_stop() { Err(Error::Interrupted) } else { Ok(()) }
    }
}

/// Turns a player's panic into an error, which stops the other threads and keeps the finished games.
pub(crate) fn guarded<T>(work: impl FnOnce() -> Result<T>) -> Result<T> {
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(|payload| {
        let message =
            payload.downcast_ref::<String>().map(String::as_str).or(payload.downcast_ref::<&str>().copied());
        Err(failed!("a player panicked: {}", message.unwrap_or("no message")))
    })
}

/// Plays the unit of this number on one thread, and adds it to the totals.
pub(crate) type Worker<'a> = Box<dyn FnMut(u64, &mut Totals) -> Result<()> + 'a>;

pub(crate) trait Workload: Sync {
    fn games_a_unit(&self) -> u64;

    /// The description of every player that takes part.
    fn players(&self) -> Vec<&str>;

    /// Everything besides the seed and the players' code that decides what a unit comes to. Checkpoints are keyed
    /// by it, so an option is left out at the value that it had before it existed.
    fn settings(&self) -> serde_json::Value;

    /// What its rows hold, if it plays games.
    fn row_plan(&self) -> Option<RowPlan> {
        None
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a>;

    fn summarise(&self, sheet: Sheet) -> Result<Summary>;
}
