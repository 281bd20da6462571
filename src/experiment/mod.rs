//! Experiments: the file that states one, its plan, the runner, checkpoints and shards, and its results.
//!
//! An [`Experiment`] is run with a [`Roster`](crate::players::Roster) and gives [`Results`], which are the
//! same for any number of threads.

mod block;
mod definition;
mod game_rows;
mod learned;
mod listed;
pub(crate) mod observer;
mod plan;
mod results;
mod runner;
mod session;
pub(crate) mod signature;
pub(crate) mod slurm;
pub(crate) mod spec;
pub(crate) mod store;
mod sweep;
mod work;

pub use definition::Experiment;
pub use game_rows::GameColumn;
pub use observer::{Observer, Unobserved};
pub(crate) use results::PartResult;
pub use results::Results;
pub(crate) use session::Session;
pub(crate) use spec::{Kind, Spec};
pub use store::Shard;
pub(crate) use work::GameLogs;
pub use work::{LogStats, StatsOptions};

pub use crate::{
    exhibit::Table,
    stats::{Estimate, Row},
};
