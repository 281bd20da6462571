//! Events as MJAI messages, one at a time.

use super::mjai::Encoder;
use crate::game::Event;

/// Turns the events of one game after another, whole or as a seat sees them, into MJAI messages.
pub struct MjaiStream(Encoder);

impl Default for MjaiStream {
    fn default() -> Self {
        Self(Encoder::new(std::array::from_fn(|seat| format!("seat {seat}")), true))
    }
}

impl MjaiStream {
    /// The event's message as JSON. The start of a hand is one message, which comes with the last deal.
    pub fn encode(&mut self, event: &Event) -> Option<String> {
        self.0.encode(event).map(|message| message.to_string())
    }
}
