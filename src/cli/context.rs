//! What every command is given, and how it ends.

use super::console::Console;
use crate::{Error, players::Roster};

/// What every command is given.
pub(super) struct Context {
    pub(super) roster: Roster,
    pub(super) console: Console,
    pub(super) bot_timeout: Option<std::time::Duration>,
}

/// How a command that ran to its end went.
#[derive(PartialEq)]
pub(super) enum Outcome {
    Clean,
    FoundFaults,
}

/// A bad file is failed work, where a bad argument is wrong usage.
pub(super) fn as_failure(error: Error) -> Error {
    match error {
        Error::Invalid(message) => Error::Failed(message),
        other => other,
    }
}
