use super::{
    context::{Context, Outcome},
    train::Games,
};
use crate::{Result, report::Agreement, report::terminal::columns, stats::Unit};

/// Measure how often a player's top 1 to 5 tile kinds hold the one played in game records
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai agree my-games/ --player ukeire")]
pub(super) struct Args {
    #[command(flatten)]
    games: Games,
    /// The player to ask, as `name` or `name:key=value,key=value`
    #[arg(long, value_name = "P")]
    player: String,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let entrant = context.roster.entrant(&self.player)?;
        let games = self.games.with(context, |records, warn| records.agreement(&entrant, warn))?;
        let answer = Agreement::of_games(&entrant, &games);
        let (positions, estimates) = (answer.positions, answer.top_estimates);
        context.console.answer(&answer, || {
            let row = |(top, share): (usize, _)| vec![top.to_string(), Unit::Percent.estimate(share)];
            let rows: Vec<_> = (1..).zip(&estimates).map(row).collect();
            format!(
                "{}: {positions} positions in {} games, with 95% intervals over the games\n{}",
                entrant.label(),
                games.len(),
                columns(&["top", "holds the played tile"], &rows)
            )
        })?;
        Ok(Outcome::Clean)
    }
}
