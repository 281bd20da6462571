//! The readers, the writers and the replay, on games of our own making.
//!
//! The ignored tests replay real games, from the `tenhou/` and `formats/` in the folder that `HAIPAI_LOGS` names.

mod altered;
#[cfg(feature = "cli")]
mod commands;
#[cfg(feature = "cli")]
mod convert;
mod files;
mod games;
#[cfg(feature = "cli")]
mod learning;
mod majsoul;
mod mjlog;
mod open_rules;
#[cfg(feature = "cli")]
mod partial;
mod real;
mod round_trip;
#[path = "../players/sampled.rs"]
mod sampled;
mod wrappings;

use haipai::logs::{Replay, parse_log};

/// The replay of the one game in a text.
#[track_caller]
fn replay(text: impl AsRef<[u8]>) -> Replay {
    let games = parse_log(text.as_ref()).unwrap();
    assert_eq!(games.len(), 1);
    games[0].replay()
}

#[track_caller]
fn assert_refused(text: impl AsRef<[u8]>, cause: &str) {
    let message = parse_log(text.as_ref()).map(drop).unwrap_err().to_string();
    assert!(message.contains(cause), "`{message}` does not say `{cause}`");
}
