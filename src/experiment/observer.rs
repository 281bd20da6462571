//! Who hears how a run goes.

/// Hears how a run goes, and can stop it.
pub(crate) trait Observer: Sync {
    /// A part starts, with some of its games already done.
    fn start(&self, _part: &str, _done: u64, _games: u64) {}

    fn advance(&self, _games: u64) {}

    /// Something that is as it should be, but that the user may not expect.
    fn note(&self, _message: &str) {}

    fn warn(&self, _message: &str) {}

    fn should_stop(&self) -> bool {
        false
    }
}

pub(crate) struct Unobserved;

impl Observer for Unobserved {}
