//! Who hears how a run goes.

/// Hears how a run goes, and can stop it. Any of the run's threads may call it.
pub trait Observer: Sync {
    /// A part starts, with some of its games already done.
    fn start(&self, _part: &str, _done: u64, _games: u64) {}

    /// This many more games are done.
    fn advance(&self, _games: u64) {}

    /// Something that is as it should be, but that the user may not expect.
    fn note(&self, _message: &str) {}

    /// Something went wrong, and the run goes on.
    fn warn(&self, _message: &str) {}

    /// Asked between games. Once it says so, no game that is still running counts.
    fn should_stop(&self) -> bool {
        false
    }
}

/// An observer that hears nothing.
pub struct Unobserved;

impl Observer for Unobserved {}
