//! The arguments that `analyze` and `review` share: which players to ask, and about which game.

use std::path::Path;

use super::context::{Context, as_failure};
use crate::{
    Result,
    base::error::require,
    bots::runs_a_command,
    logs::{GameLog, read_log},
    players::Entrant,
};

/// The players that were named, or else the usual ones.
pub(super) fn entrants(context: &Context, named: &[String], usual: &[&str]) -> Result<Vec<Entrant>> {
    let entrant = |description: &str| {
        require!(
            !runs_a_command(description),
            "player `{description}`: an outside bot plays whole games, and cannot be asked about a position"
        );
        context.roster.entrant(description)
    };
    if named.is_empty() {
        usual.iter().copied().map(entrant).collect()
    } else {
        named.iter().map(String::as_str).map(entrant).collect()
    }
}

/// Game `number` of a file, or else its first.
pub(super) fn game_in(context: &Context, file: &Path, number: Option<usize>) -> Result<GameLog> {
    let mut games = read_log(file).map_err(as_failure)?;
    let (file, count) = (file.display(), games.len());
    if number.is_none() && count > 1 {
        context
            .console
            .warn(format_args!("{file} holds {count} games: this is the first, and --game picks another"));
    }
    let number = number.unwrap_or(1);
    require!((1..=count).contains(&number), "{file}: there is no game {number}: it holds {count}");
    Ok(games.swap_remove(number - 1))
}
