use std::fmt;

use serde::Serialize;

/// A point on which a log and our rules disagree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The hand's number in its game, from 1.
    pub hand: usize,
    /// The hand's name, such as `East 2, 1 honba`.
    pub round: String,
    /// The move's number in its hand, from 1. Draws, discards and calls count, then the result.
    #[serde(rename = "move")]
    pub move_number: usize,
    /// What differs.
    pub message: String,
    /// Whether only the log's account of the hand is off, such as a yaku's name, and the play itself is sound.
    pub label_only: bool,
    /// The lines of a rules file under which it would vanish, such as `double_yakuman = true`.
    pub rule: Option<String>,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "hand {} ({}), move {}: {}", self.hand, self.round, self.move_number, self.message)?;
        self.rule.iter().try_for_each(|rule| write!(f, "; it would agree under `{rule}`: see --rules"))
    }
}
