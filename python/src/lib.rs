//! `haipai._native`: converts between Python's values and the library's. `haipai/_native.pyi` documents it.

mod action;
mod arguments;
mod arrays;
mod builtin;
mod dataset;
mod decision;
mod desk;
mod encoding;
mod env;
mod errors;
mod experience;
mod experiments;
mod guest;
mod hands;
mod host;
mod log;
mod proxy;
mod results;
mod scoring;
mod search;
mod table;
mod tiles;
mod view;

use pyo3::prelude::*;

/// Runs the `haipai` command, and returns its exit code.
#[pyfunction]
fn main(py: Python, launcher: Vec<String>, arguments: Vec<std::ffi::OsString>) -> u8 {
    haipai::cli::set_launcher(launcher);
    py.detach(|| haipai::cli::main_from(arguments, haipai::players::Roster::standard()))
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::{
        action::{Action, Legal},
        builtin::{Advice, BuiltIn, players},
        dataset::{Batches, Dataset},
        decision::{Decision, Rng, position},
        encoding::{action_names, fields},
        env::Env,
        errors::{Error, IllegalAction},
        experiments::{Experiment, agree, merge, stats},
        guest::Decisions,
        hands::{shanten, ukeire},
        log::{Log, Move, read_log},
        main,
        results::{LogStats, ResultTable, Results},
        scoring::{Score, Scores, score},
        search::{Risks, SampledTable, TableSampler},
        table::Table,
        tiles::{Hand, Meld, Tile},
        view::{Discarded, Position, View},
    };

    #[pymodule_export]
    const ENCODING_FORMAT: u32 = haipai::model::ENCODING_FORMAT;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
