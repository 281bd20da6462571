use std::path::{Path, PathBuf};

use super::{
    context::{Context, Outcome},
    log_rules::LogRules,
    monitor::Monitor,
    playing::{Format, RowOptions},
};
use crate::{
    Result,
    base::error::invalid,
    experiment::{LogStats, StatsOptions},
};

/// Give a match's statistics for each named player in logs, also with luck removed
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  haipai stats my-games/ --player NAME\n  haipai stats houou.zip --rows games.csv"
)]
pub(super) struct Args {
    /// Logs, or folders or zip archives of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Show only this name; repeat for more
    #[arg(long = "player", value_name = "NAME")]
    players: Vec<String>,
    /// The names in the table, those with the most games first. The JSON has all
    #[arg(long, default_value_t = 20, value_name = "N")]
    top: usize,
    /// Work out luck for only the first N games; 0 leaves it out [default: all]
    #[arg(long, value_name = "N")]
    adjusted_games: Option<u64>,
    #[command(flatten)]
    rules: LogRules,
    #[command(flatten)]
    rows: RowOptions,
    /// How to print the table
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: Format,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let inputs: Vec<&Path> = self.paths.iter().map(PathBuf::as_path).collect();
        let options = StatsOptions {
            rules: self.rules.load()?,
            adjusted_games: self.adjusted_games.unwrap_or(u64::MAX),
            rows: self.rows.wanted(&inputs)?,
        };
        let mut stats = LogStats::measure(&self.paths, &options, &Monitor::new(&context.console, "", false))?;
        self.rows.rows.iter().try_for_each(|path| stats.write_rows(path))?;
        if !self.players.is_empty() {
            let find = |name: &String| {
                let found = stats.players.iter().find(|row| row.label() == name).cloned();
                found.ok_or_else(|| {
                    invalid!("no game has a player named `{name}`: leave out --player to list the names")
                })
            };
            stats.players = self.players.iter().map(find).collect::<Result<_>>()?;
        }
        context.console.answer(&stats, || self.format.written(&[stats.table(self.top)]))?;
        Ok(Outcome::Clean)
    }
}
