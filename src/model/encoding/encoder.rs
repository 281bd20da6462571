//! The one observation encoder, which environments, data sets and players share.

use super::{features::Features, hidden::Hidden, history::History, layout::Field, observation::Observation};
use crate::{
    base::cpu,
    game::{Legal, Table, View},
};

/// The version of the observation, its features, the hidden state and the action index. It rises whenever a
/// byte of one changes its place or meaning, so store it with a network's weights.
pub const ENCODING_FORMAT: u32 = 1;

/// Writes what a seat sees as one row of bytes.
///
/// ```
/// use haipai::{game::{Rules, Scene}, model::Encoder};
/// let table = Scene::new(Rules::TENHOU).hand(0, "111m").table()?;
/// let mut row = vec![0; Encoder::PLAIN.size()];
/// Encoder::PLAIN.encode(&table.view(0), table.legal(0), &mut row);
/// let hand = Encoder::PLAIN.fields()[0];
/// assert!(hand.name == "hand" && row[hand.start] >= 3);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
pub struct Encoder {
    features: bool,
}

impl Encoder {
    /// All that a seat can see, and nothing computed from it.
    pub const PLAIN: Self = Self { features: false };
    /// The same, followed by safe tiles and by the shanten, ukeire and points that each action leaves.
    pub const WITH_FEATURES: Self = Self { features: true };
    /// The bytes of the hidden state.
    pub const HIDDEN_SIZE: usize = Hidden::LEN;

    /// The bytes of a row.
    pub const fn size(self) -> usize {
        Observation::LEN + if self.features { Features::LEN } else { 0 }
    }

    /// The parts of a row, in order.
    pub fn fields(self) -> Vec<Field> {
        let features = if self.features { Features::fields(Observation::LEN) } else { Vec::new() };
        [Observation::fields(0), features].concat()
    }

    /// The parts of the hidden state, in order.
    pub fn hidden_fields() -> Vec<Field> {
        Hidden::fields(0)
    }

    /// Overwrites `row` with the observation.
    ///
    /// # Panics
    /// If `row` is shorter than [`size`](Self::size).
    pub fn encode(self, view: &View, legal: &Legal, row: &mut [u8]) {
        self.encode_next(view, legal, &mut { History::EMPTY }, row);
    }

    /// The same for one position after another of a hand, whose `history` spares writing its discards anew.
    pub(crate) fn encode_next(self, view: &View, legal: &Legal, history: &mut History, row: &mut [u8]) {
        cpu::dispatch(
            #[inline(always)]
            || Observation::write(view, history, row),
        );
        if self.features {
            cpu::dispatch(
                #[inline(always)]
                || Features::write(view, legal, &mut row[Observation::LEN..]),
            );
        }
    }

    /// Overwrites `row` with what `seat` cannot see: the other hands, and which tiles are in the wall.
    ///
    /// # Panics
    /// If `row` is shorter than [`HIDDEN_SIZE`](Self::HIDDEN_SIZE).
    pub fn encode_hidden(table: &Table, seat: usize, row: &mut [u8]) {
        cpu::dispatch(
            #[inline(always)]
            || Hidden::write(table, seat, row),
        );
    }
}
