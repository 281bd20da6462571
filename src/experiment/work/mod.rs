//! The kinds of work that an experiment is made of. Each is a numbered list of independent units.

mod bench;
mod league;
mod logged;
mod matches;
mod record;
mod recorder;
mod rows;
mod seating;
mod solitaire;
mod totals;
mod waits;
mod workload;

pub(super) use self::{
    bench::Bench,
    league::League,
    matches::{Match, TableOfFour},
    seating::Format,
    solitaire::SolitaireWork,
    totals::{Sheet, Totals},
    workload::{Stage, Workload, guarded},
};
pub(crate) use self::{
    rows::{KEYS, MISSING, RowPlan, Rows},
    workload::GameLogs,
};
pub use logged::{LogStats, StatsOptions};
