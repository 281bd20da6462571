//! How often a player foretells the discards in game records.

use std::path::PathBuf;

use serde::Serialize;

use crate::{
    Result,
    base::input::files_under,
    base::names::look_up,
    experiment::Observer,
    learn::records::{Records, Share},
    players::Entrant,
    stats::{Estimate, Moments},
};

/// What `haipai agree` measures. Its positions are the discards without a meld, up to and with the riichi, of each
/// hand that went on to riichi or a win.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Agreement {
    /// The player's label.
    pub player: String,
    /// The games that were used.
    pub games: usize,
    /// Their positions.
    pub positions: u64,
    /// The share of positions in which the played kind is among the player's first 1 to 5.
    pub top: [f64; 5],
    /// The same, with intervals over the games.
    pub top_estimates: [Estimate; 5],
}

impl Agreement {
    pub(crate) fn of_games(entrant: &Entrant, games: &[[u32; 6]]) -> Self {
        let top_estimates = [1, 2, 3, 4, 5].map(|top| {
            let mut moments = Moments::default();
            games.iter().for_each(|game| moments.observe([game[top].into(), game[0].into()]));
            moments.share()
        });
        Self {
            player: entrant.label().to_owned(),
            games: games.len(),
            positions: games.iter().map(|game| u64::from(game[0])).sum(),
            top: top_estimates.map(|estimate| estimate.mean),
            top_estimates,
        }
    }

    /// Asks the player about the first `most_games` at or below the paths, on rayon's pool. A `share` of `even` or
    /// `odd` takes every second game, counting from 0. The observer's progress is in files.
    pub fn measure(
        entrant: &Entrant,
        paths: &[PathBuf],
        share: Option<&str>,
        most_games: usize,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let halves = [("even", Share::Even), ("odd", Share::Odd)];
        let share = share.map_or(Ok(Share::All), |name| look_up("share", name, &halves))?;
        observer.start("logs", 0, files_under(paths).take(most_games).count() as u64);
        let records = Records {
            most_games,
            on_files: &|files| observer.advance(files as u64),
            ..Records::new(paths, share)
        };
        Ok(Self::of_games(entrant, &records.agreement(entrant, &mut |message| observer.warn(&message))?))
    }
}
