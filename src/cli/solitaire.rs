use super::{
    context::{Context, Outcome},
    extras::Extras,
    playing::{Output, RowOptions, count},
};
use crate::{
    Result,
    experiment::{
        Experiment,
        spec::{SolitaireSpec, WorkSpec},
    },
    game::YakuList,
    report::RunOptions,
};

/// Play solitaire: each player meets the same walls
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai solitaire ukeire pi-draw:playouts=400 --games 2000")]
pub(super) struct Args {
    /// Players, as `name` or `name:key=value,key=value`; the others are compared with the first
    #[arg(required = true, value_name = "PLAYER")]
    players: Vec<String>,
    /// Games for each player
    #[arg(long, default_value = "1000", value_name = "N", value_parser = count)]
    games: u64,
    /// The draws of a game, 1 to 40 [default: 18]
    #[arg(long, value_name = "K")]
    draws: Option<usize>,
    /// Count all of Tenhou's yaku, and not only the playout paper's
    #[arg(long)]
    all_yaku: bool,
    #[command(flatten)]
    extras: Extras,
    /// Remove luck from this many games for `points_adjusted`; 0 saves the time [default: 100000]
    #[arg(long, value_name = "N")]
    adjusted_games: Option<u64>,
    #[command(flatten)]
    rows: RowOptions,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let spec = SolitaireSpec {
            players: Some(self.players),
            draws: self.draws,
            adjusted_games: self.adjusted_games,
            yaku: self.all_yaku.then_some(YakuList::Tenhou),
            red_fives: self.extras.red_fives.then_some(true),
            riichi: self.extras.riichi.then_some(true),
            ura: self.extras.ura.then_some(true),
            ..SolitaireSpec::default()
        };
        let experiment = Experiment::of(WorkSpec::Solitaire(spec)).games(self.games);
        let options = RunOptions { rows: self.rows.wanted(&[])?, ..RunOptions::default() };
        let results = self.output.play(context, experiment, options)?;
        let outcome = self.output.print(context, &results);
        self.rows.write(&results).and(outcome)
    }
}
