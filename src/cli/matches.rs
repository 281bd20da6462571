use super::{
    context::{Context, Outcome},
    playing::{LogOptions, Output, RowOptions, count},
};
use crate::{
    Result,
    base::{error::require, names::look_up},
    experiment::{
        Experiment,
        spec::{MatchSpec, WorkSpec},
    },
    game::Dealing,
    report::RunOptions,
    stats::Sprt,
};

/// Play a match: four players, with the seats rotated on the same walls
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai match nakano-d hidaka che-call ukeire --games 400\n  \
                        haipai match nakano-b ukeire ukeire ukeire --rules tenhou-east --sprt")]
pub(super) struct Args {
    /// Four players, as `name`, `name:key=value,key=value` or `exec:COMMAND`; `NAME=` in front gives a display name
    #[arg(required = true, value_name = "PLAYER")]
    players: Vec<String>,
    /// Games, rounded up to a multiple of four [default: 1000; with --sprt at most 100000]
    #[arg(long, value_name = "N", value_parser = count)]
    games: Option<u64>,
    /// tenhou, tenhou-east, che-calls or a TOML file
    #[arg(long, default_value = "tenhou")]
    rules: String,
    /// paired: a wall belongs to a deal, such as East 3; sequential: to the count of hands played [default: paired]
    #[arg(long, value_name = "HOW", value_parser = dealing)]
    dealing: Option<Dealing>,
    /// Also give placement and score with luck removed, worked out for the first N games [default: 0]
    #[arg(long, value_name = "N")]
    adjusted_games: Option<u64>,
    #[command(flatten)]
    logs: LogOptions,
    #[command(flatten)]
    rows: RowOptions,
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

fn dealing(name: &str) -> Result<Dealing> {
    look_up("dealing", name, &[("paired", Dealing::Paired), ("sequential", Dealing::Sequential)])
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        require!(self.players.len() == 4, "a match has four players, not {}", self.players.len());
        let options = RunOptions { rows: self.rows.wanted(&[self.rules.as_ref()])?, ..self.logs.chosen() };
        let games = self.games.unwrap_or(if self.sprt { 100_000 } else { 1000 });

        let test =
            Sprt { null: self.sprt_null, gain: self.sprt_gain, alpha: self.sprt_alpha, beta: self.sprt_beta };
        let spec = MatchSpec {
            players: Some(self.players),
            rules: Some(self.rules.into()),
            dealing: self.dealing,
            adjusted_games: self.adjusted_games,
            sprt: self.sprt.then_some(test),
            ..MatchSpec::default()
        };
        let experiment = Experiment::of(WorkSpec::Match(spec)).games(games);
        let results = self.output.play(context, experiment, options)?;
        let outcome = self.output.print(context, &results);
        self.rows.write(&results).and(outcome)
    }
}
