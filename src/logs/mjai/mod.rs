//! MJAI: one JSON event a line. Logs, outside bots and `haipai bot` share its messages.

mod encode;
mod message;
mod read;
mod turns;

pub(crate) use encode::{Encoder, call_message};
pub(crate) use message::Message;
pub(super) use read::read;
