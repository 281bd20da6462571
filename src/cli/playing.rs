//! What the commands that play games share: their options, the run itself, and printing its results.

use std::path::{Path, PathBuf};

use super::{
    console::columns,
    context::{Context, Outcome},
    monitor::Monitor,
};
use crate::{
    Result,
    base::error::invalid,
    exhibit::Table,
    experiment::{Experiment, GameLogs, Results, Session, observer::Observer},
    players::LARGEST_COUNT,
    report::tables::printable,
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

impl LogOptions {
    pub(super) fn chosen(&self) -> Option<GameLogs> {
        self.logs.clone().map(|path| GameLogs { path, gzipped: self.gzip_logs })
    }
}

impl Output {
    pub(super) fn play(
        &self,
        context: &Context,
        experiment: Experiment,
        logs: Option<GameLogs>,
    ) -> Result<Results> {
        let run = Run {
            out: self.out.as_deref(),
            force: self.force,
            reuse_games: self.reuse_games,
            logs,
            prefix: "",
        };
        run.play(context, &experiment.seed(self.seed))
    }

    pub(super) fn print(&self, context: &Context, results: &Results) -> Result<Outcome> {
        print(context, results, self.format)
    }

    pub(super) fn written(&self, tables: &[Table]) -> String {
        self.format.written(tables)
    }
}

pub(super) struct Run<'a> {
    pub(super) out: Option<&'a Path>,
    pub(super) force: bool,
    pub(super) reuse_games: bool,
    pub(super) logs: Option<GameLogs>,
    /// What stands before a part's name in the progress bar.
    pub(super) prefix: &'a str,
}

impl Run<'_> {
    pub(super) fn session<'m>(
        &self,
        context: &Context,
        experiment: &Experiment,
        monitor: &'m Monitor,
    ) -> Result<Session<'m>> {
        let followed = self.out.map(|out| experiment.following(out, &context.roster)).transpose()?;
        let mut session = Session::new(followed.as_ref().unwrap_or(experiment), &context.roster, monitor)?;
        (session.game_logs, session.reuses_games) = (self.logs.clone(), self.reuse_games);
        Ok(session)
    }

    pub(super) fn play(self, context: &Context, experiment: &Experiment) -> Result<Results> {
        let monitor = Monitor::new(&context.console, self.prefix, self.out.is_some());
        let session = self.session(context, experiment, &monitor)?;
        session.plan.roundings().for_each(|note| monitor.note(&note));
        match self.out {
            Some(out) => session.play_into(out, self.force),
            None => Ok(session.play_all(None)?.results),
        }
    }
}

impl Format {
    fn written(self, tables: &[Table]) -> String {
        let write = match self {
            Self::Text => aligned,
            Self::Markdown => Table::to_markdown,
            Self::Latex => Table::to_latex,
            // A CSV file is one table.
            Self::Csv => return tables.first().map(Table::to_csv).unwrap_or_default(),
        };
        tables.iter().map(write).collect::<Vec<_>>().join("\n")
    }
}

fn aligned(table: &Table) -> String {
    let header: Vec<_> = table.header.iter().map(|heading| printable(heading)).collect();
    let rows: Vec<Vec<_>> =
        table.rows.iter().map(|row| row.iter().map(|cell| printable(&cell.to_string())).collect()).collect();
    let note = if table.note.is_empty() { String::new() } else { printable(&table.note) + "\n" };
    format!("{}\n{}{note}", printable(&table.title), columns(&header, &rows))
}

/// Times go to stderr, so that what stdout gets is the same in every run.
pub(super) fn print(context: &Context, results: &Results, format: Format) -> Result<Outcome> {
    let (times, tables): (Vec<_>, Vec<_>) =
        results.usual_tables().into_iter().partition(|table| table.is_timed);
    results.warnings().iter().for_each(|warning| context.console.warn(printable(warning)));
    context.console.answer(&results.to_value(), || format.written(&tables))?;
    times.iter().for_each(|table| context.console.tell(format_args!("\n{}", aligned(table).trim_end())));
    let faults = results.rows().any(|(.., row)| row.counts.get(Stat::Faults) > Some(0));
    Ok(if faults { Outcome::FoundFaults } else { Outcome::Clean })
}
