//! The arguments that `analyze` and `review` share: which players to ask, and about which game.

use std::path::Path;

use super::context::{Context, as_failure};
use crate::{
    Result,
    base::error::require,
    bots::runs_a_command,
    game::Rules,
    logs::{GameLog, Mismatch, Sight, read_log_showing},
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
pub(super) fn game_in(
    context: &Context,
    file: &Path,
    number: Option<usize>,
    rules: Option<Rules>,
) -> Result<GameLog> {
    let mut games = read_log_showing(file, Sight::AnySeat).map_err(as_failure)?;
    let (file, count) = (file.display(), games.len());
    if number.is_none() && count > 1 {
        context
            .console
            .warn(format_args!("{file} holds {count} games: this is the first, and --game picks another"));
    }
    let number = number.unwrap_or(1);
    require!((1..=count).contains(&number), "{file}: there is no game {number}: it holds {count}");
    let game = games.swap_remove(number - 1).under_any(rules);
    game.assumed().iter().for_each(|note| context.console.tell(format_args!("note: {file}: {note}")));
    Ok(game)
}

/// Warns of what a log has wrong, where that does not stop the command.
pub(super) fn warn_of(context: &Context, file: &Path, mismatches: &[Mismatch]) {
    mismatches.iter().for_each(|own| context.console.warn(format_args!("{}: {own}", file.display())));
}
