use serde_json::json;

use super::{
    console::columns,
    context::{Context, Outcome},
    train::Games,
};
use crate::{
    Result,
    stats::{Moments, Unit},
};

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
        let positions: u64 = games.iter().map(|game| u64::from(game[0])).sum();
        let estimates = [1, 2, 3, 4, 5].map(|top| {
            let mut moments = Moments::default();
            games.iter().for_each(|game| moments.observe([game[top].into(), game[0].into()]));
            moments.share()
        });
        let answer = json!({
            "player": entrant.label(), "games": games.len(), "positions": positions,
            "top": estimates.map(|estimate| estimate.mean), "top_estimates": estimates,
        });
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
