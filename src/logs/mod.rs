//! Game records: Tenhou's mjlog XML, tenhou6 JSON and MJAI lines, and their replay on our table.

mod compare;
mod folder;
mod json;
pub(crate) mod mjai;
mod mjlog;
mod read;
mod record;
mod replay;
mod save;
mod tenhou6;
mod transcript;

pub(crate) use folder::read_in_batches;
pub use folder::{Fault, ReplayReport, Unreadable, replay_paths};
pub use read::{parse_log, read_log};
pub use record::GameLog;
pub use replay::{Mismatch, Replay, Step};
pub use transcript::Transcript;
