use crate::game::{Action, Spot};

/// A position in which a seat had more than one action.
pub(crate) struct Faced {
    pub(crate) spot: Spot,
    /// `None` where the log breaks off before the seat acts.
    pub(crate) played: Option<Action>,
    pub(crate) hand: usize,
    pub(crate) move_number: usize,
    /// How many events of the transcript come before it.
    pub(crate) events_before: usize,
}
