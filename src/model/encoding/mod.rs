//! Positions and actions as the numbers that a network takes and gives.

mod actions;
mod encoder;
mod features;
mod hidden;
mod history;
mod layout;
mod observation;

pub use actions::{ACTIONS, ActionMask, action_at, action_index, action_name};
pub use encoder::{ENCODING_FORMAT, Encoder};
pub(crate) use history::History;
pub use layout::Field;
