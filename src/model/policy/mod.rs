//! The policy network of `neural`. One small network gives each legal action a value, from features of the hand
//! that the action leaves, of the tile that goes, and of the position.

mod action_row;
mod candidates;
mod choices;
mod dangers;
mod network;
mod next_step;
mod position_row;
mod prospect;
mod row;
mod stored;
mod tenpai;
mod utility;

pub(crate) use action_row::ACTION_FEATURES;
pub(crate) use choices::Choices;
pub(crate) use network::PolicyNetwork;
pub(crate) use position_row::POSITION_FEATURES;
pub(crate) use prospect::{Appraiser, Prospect};
pub(crate) use row::{Row, ratio};
pub(crate) use utility::Utility;
