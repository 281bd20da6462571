//! The JSON of Tenhou's log viewer: each seat's takes and discards in lists of their own.

mod codes;
mod lobby;
mod order;
mod read;
mod result;
mod write;

pub(super) use read::{Games, read};
pub(super) use write::write;
