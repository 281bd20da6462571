use std::path::PathBuf;

use serde_json::json;

use super::{
    context::{Context, Outcome},
    log_rules::LogRules,
};
use crate::{
    Result,
    base::{
        error::require,
        input::{files_under, is_same_file},
    },
    learn::records::{Records, Share},
    logs::{count_logs, read_log},
};

/// Train `perceptron` on game records
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai train my-games/ --share even --out weights.json.gz\n  \
    haipai agree my-games/ --share odd --player perceptron:weights=weights.json.gz")]
pub(super) struct Args {
    #[command(flatten)]
    games: Games,
    /// The weights file to write, gzipped if its name ends in .gz
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Leave the features of honour tiles at zero weight
    #[arg(long)]
    no_honours: bool,
}

// The records that `train` and `agree` work on.
#[derive(clap::Args)]
pub(super) struct Games {
    /// Logs (mjlog XML, tenhou6 JSON or MJAI lines), or folders or zip archives of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    rules: LogRules,
    /// Read only the first N games
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..=1_000_000_000))]
    games: Option<u32>,
    /// Use every second game, counting from 0, to keep training and test apart [default: all]
    #[arg(long)]
    share: Option<Half>,
    /// Leave out a discard if the seat could have called chi, pon or kan since its discard before
    #[arg(long)]
    skip_callable: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Half {
    Even,
    Odd,
}

impl Games {
    /// Runs `work` on the records, with a progress bar and a way to warn.
    pub(super) fn with<T>(
        &self,
        context: &Context,
        work: impl FnOnce(Records, &mut dyn FnMut(String)) -> Result<T>,
    ) -> Result<T> {
        let most_games = self.games.map_or(usize::MAX, |games| games as usize);
        let bar = context.console.progress("logs", count_logs(&self.paths, most_games) as u64);
        let share = match self.share {
            None => Share::All,
            Some(Half::Even) => Share::Even,
            Some(Half::Odd) => Share::Odd,
        };
        let on_files = &|files| bar.inc(files as u64);
        let records = Records {
            rules: self.rules.load()?,
            most_games,
            skip_callable: self.skip_callable,
            on_files,
            ..Records::new(&self.paths, share)
        };
        work(records, &mut |message| bar.suspend(|| context.console.warn(message)))
    }
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        // Weights from an earlier run may lie among the logs, and may be replaced.
        let is_input = self.out.exists()
            && files_under(&self.games.paths).flatten().any(|log| is_same_file(&log, &self.out));
        require!(
            !is_input || read_log(&self.out).is_err(),
            "--out {} would replace a log",
            self.out.display()
        );
        let honours = !self.no_honours;
        let weights = self.games.with(context, |records, warn| Records { honours, ..records }.learn(warn))?;
        weights.save(&self.out)?;
        let (positions, out) = (weights.positions(), self.out.to_string_lossy());
        context.console.answer(&json!({ "positions": positions, "out": out }), || {
            format!("learned from {positions} positions; play it as perceptron:weights={out}\n")
        })?;
        Ok(Outcome::Clean)
    }
}
