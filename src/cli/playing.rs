//! What the commands that play games share: their options, the run itself, and printing its results.

use std::path::{Path, PathBuf};

use super::{
    context::{Context, Outcome},
    monitor::Monitor,
};
use crate::{
    Result,
    base::error::{invalid, require},
    exhibit::Table,
    experiment::{Experiment, Results},
    players::LARGEST_COUNT,
    report::{RunOptions, tables::printable},
    stats::Stat,
};

/// Reads a count of games or playouts, which may have `_` between its digits.
pub(super) fn count(text: &str) -> Result<u64> {
    let count = text.replace('_', "").parse().ok().filter(|count| (1..=LARGEST_COUNT).contains(count));
    count.ok_or_else(|| invalid!("it must be a whole number from 1 to the limit of 1,000,000,000"))
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Markdown,
    Csv,
    Latex,
}

/// Where the results of a command without an experiment file go.
#[derive(clap::Args)]
pub(super) struct Output {
    /// Fixes the walls and every random choice
    #[arg(long, default_value_t = 1, value_name = "S")]
    seed: u64,
    /// How to print the tables
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: Format,
    /// Also keep a checkpoint, results, tables, plots and a report in this folder
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace another experiment's results in that folder
    #[arg(long, requires = "out")]
    force: bool,
    /// Reuse a finished run's games there, even of an outside bot or a player of your own
    #[arg(long, requires = "out")]
    reuse_games: bool,
}

/// Where a match's games are written.
#[derive(clap::Args)]
pub(super) struct LogOptions {
    /// Write one MJAI log a game into this folder
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
    /// Write those logs as .json.gz, which Mortal's loader reads
    #[arg(long, requires = "logs")]
    gzip_logs: bool,
}

/// Where each game's row is written.
#[derive(clap::Args)]
pub(super) struct RowOptions {
    /// Write one row for each game and seat to this CSV file
    #[arg(long, value_name = "FILE.csv")]
    pub(super) rows: Option<PathBuf>,
}

impl LogOptions {
    pub(super) fn chosen(&self) -> RunOptions {
        RunOptions { logs: self.logs.clone(), gzip_logs: self.gzip_logs, ..RunOptions::default() }
    }
}

impl RowOptions {
    /// Refuses, before any game is played, a file that would replace a folder or one of these inputs.
    pub(super) fn wanted(&self, inputs: &[&Path]) -> Result<bool> {
        let Some(path) = &self.rows else { return Ok(false) };
        require!(!path.is_dir(), "--rows: {} is a folder: name a file", path.display());
        let is_input =
            |input: &&Path| input.canonicalize().is_ok_and(|own| path.canonicalize().ok() == Some(own));
        require!(!inputs.iter().any(is_input), "--rows: {} is an input: name another file", path.display());
        Ok(true)
    }

    pub(super) fn write(&self, results: &Results) -> Result<()> {
        self.rows.iter().try_for_each(|path| results.write_rows(path))
    }
}

impl Output {
    pub(super) fn play(
        &self,
        context: &Context,
        experiment: Experiment,
        options: RunOptions,
    ) -> Result<Results> {
        let options =
            RunOptions { out: self.out.clone(), force: self.force, reuse_games: self.reuse_games, ..options };
        play(context, &experiment.seed(self.seed), &options, "")
    }

    pub(super) fn print(&self, context: &Context, results: &Results) -> Result<Outcome> {
        print(context, results, self.format)
    }

    pub(super) fn written(&self, tables: &[Table]) -> String {
        self.format.written(tables)
    }
}

/// `prefix` stands before a part's name in the progress bar.
pub(super) fn play(
    context: &Context,
    experiment: &Experiment,
    options: &RunOptions,
    prefix: &str,
) -> Result<Results> {
    let monitor = Monitor::new(&context.console, prefix, options.out.is_some());
    experiment.run_with(&context.roster, options, &monitor)
}

impl Format {
    pub(super) fn written(self, tables: &[Table]) -> String {
        let write = match self {
            Self::Text => Table::to_text,
            Self::Markdown => Table::to_markdown,
            Self::Latex => Table::to_latex,
            // A CSV file is one table.
            Self::Csv => return tables.first().map(Table::to_csv).unwrap_or_default(),
        };
        tables.iter().map(write).collect::<Vec<_>>().join("\n")
    }
}

/// Times go to stderr, so that what stdout gets is the same in every run.
pub(super) fn print(context: &Context, results: &Results, format: Format) -> Result<Outcome> {
    let (times, tables): (Vec<_>, Vec<_>) =
        results.usual_tables().into_iter().partition(|table| table.is_timed);
    results.warnings().iter().for_each(|warning| context.console.warn(printable(warning)));
    context.console.answer(&results.to_value(), || format.written(&tables))?;
    times.iter().for_each(|table| context.console.tell(format_args!("\n{}", table.to_text().trim_end())));
    let faults = results.rows().any(|(.., row)| row.counts.get(Stat::Faults) > Some(0));
    Ok(if faults { Outcome::FoundFaults } else { Outcome::Clean })
}
