//! MJAI in both directions: other people's bots at our table, and our players at other people's.

mod command;
mod family;
pub(crate) mod files;

mod follower;
mod greeting;
mod lines;
mod link;
mod moves;
mod port;
mod process;
mod program;
mod words;

pub(crate) mod serve;

pub(crate) use command::{BotCommand, DEFAULT_TIMEOUT};
pub(crate) use command::{FORMS, runs_a_command};
pub(crate) use program::Program;
