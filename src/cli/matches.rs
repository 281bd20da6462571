use std::path::PathBuf;

use super::{
    context::{Context, Outcome},
    playing::{Output, count},
};
use crate::{
    Result,
    base::error::require,
    experiment::{Experiment, Kind, stats::Sprt},
};

/// Play a match: four players, with the seats rotated on the same walls
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai match nakano-d hidaka che-call ukeire --games 400\n  \
                        haipai match nakano-b ukeire ukeire ukeire --rules tenhou-east --sprt")]
pub(super) struct Args {
    /// Four players, as `name`, `name:key=value,key=value` or `exec:COMMAND`
    #[arg(required = true, value_name = "PLAYER")]
    players: Vec<String>,
    /// Games, rounded up to a multiple of four [default: 1000; with --sprt at most 100000]
    #[arg(long, value_name = "N", value_parser = count)]
    games: Option<u64>,
    /// tenhou, tenhou-east, che-calls or a TOML file
    #[arg(long, default_value = "tenhou")]
    rules: String,
    /// Write one MJAI log a game into this folder
    #[arg(long, value_name = "DIR")]
    logs: Option<PathBuf>,
    /// Stop once the first player is shown to place better than 2.5, or not
    #[arg(long)]
    sprt: bool,
    /// The gain in placement that counts as no better
    #[arg(long, default_value_t = Sprt::default().null, requires = "sprt", value_name = "X", allow_negative_numbers = true)]
    sprt_null: f64,
    /// The gain in placement that counts as better
    #[arg(long, default_value_t = Sprt::default().gain, requires = "sprt", value_name = "X", allow_negative_numbers = true)]
    sprt_gain: f64,
    /// The chance of calling a player better that is not
    #[arg(long, default_value_t = Sprt::default().alpha, requires = "sprt", value_name = "P")]
    sprt_alpha: f64,
    /// The chance of missing a player that is better
    #[arg(long, default_value_t = Sprt::default().beta, requires = "sprt", value_name = "P")]
    sprt_beta: f64,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        require!(self.players.len() == 4, "a match has four players, not {}", self.players.len());
        let games = self.games.unwrap_or(if self.sprt { 100_000 } else { 1000 });
        let mut experiment = Experiment::of(Kind::Match, self.players).games(games);
        let test =
            Sprt { null: self.sprt_null, gain: self.sprt_gain, alpha: self.sprt_alpha, beta: self.sprt_beta };
        (experiment.spec.rules, experiment.spec.sprt) = (Some(self.rules.into()), self.sprt.then_some(test));
        self.output.print(context, &self.output.play(context, experiment, self.logs)?)
    }
}
