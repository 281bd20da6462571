//! What a step hands back.

use crate::logs::Transcript;

/// What happened at one table in a step, and who is to act there now.
#[derive(Clone, Copy, Debug, PartialEq, Default)]
#[non_exhaustive]
pub struct Transition {
    /// The seat that the observation belongs to.
    pub seat: u8,
    /// What the step paid each seat.
    pub reward: [f32; 4],
    /// Whether a hand ended.
    pub hand_done: bool,
    /// Whether the game ended. The observation is then the first of the table's next game.
    pub done: bool,
    /// The scores as the last hand left them: the final ones where `done`.
    pub scores: [i32; 4],
}

/// Where a step is written. Each slice holds one row for each table.
pub struct StepBuffers<'a> {
    /// Rows of [`Encoder::size`](crate::model::Encoder::size) bytes.
    pub observations: &'a mut [u8],
    /// Rows of [`ACTIONS`](crate::model::ACTIONS) flags.
    pub masks: &'a mut [bool],
    /// Rows of [`Encoder::HIDDEN_SIZE`](crate::model::Encoder::HIDDEN_SIZE) bytes; empty unless it was asked for.
    pub hidden: &'a mut [u8],
    /// The rest.
    pub transitions: &'a mut [Transition],
}

impl<'a> StepBuffers<'a> {
    /// Takes the rows of the first `tables` tables off the front.
    pub(super) fn split_off(&mut self, tables: usize) -> Self {
        fn front<'a, T>(rows: &mut &'a mut [T], taken: usize, of: usize) -> &'a mut [T] {
            let width = rows.len() / of;
            rows.split_off_mut(..taken * width).unwrap_or_default()
        }
        let all = self.transitions.len();
        Self {
            observations: front(&mut self.observations, tables, all),
            masks: front(&mut self.masks, tables, all),
            hidden: front(&mut self.hidden, tables, all),
            transitions: front(&mut self.transitions, tables, all),
        }
    }
}

/// A finished game.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Recorded {
    /// The table that played it.
    pub table: usize,
    /// Its number.
    pub game: u64,
    /// Its events.
    pub transcript: Transcript,
}
