//! Game records: Tenhou's mjlog XML, tenhou6 JSON and MJAI lines, and their replay on our table.

mod archive;
mod choices;
mod compare;
mod convert;
mod driver;
mod faced;
mod folder;
mod formats;
mod inference;
mod json;
mod links;
mod mismatch;
pub(crate) mod mjai;
mod mjlog;
mod one_seat;
mod percent;
mod read;
mod record;
mod replay;
mod save;
mod script;
mod sources;
mod stream;
mod tenhou6;
mod transcript;
mod words;

#[cfg(fuzzing)]
pub use choices::count_choices;
pub(crate) use convert::{Converted, Destination, Format};
pub use driver::Step;
pub(crate) use faced::Faced;
pub use folder::{Assumption, Fault, ReplayReport, Unreadable, replay_paths, replay_paths_under};
pub(crate) use formats::Sight;
pub use mismatch::Mismatch;
pub(crate) use read::read_log_showing;
pub use read::{parse_log, read_log};
pub use record::GameLog;
pub use replay::Replay;
pub(crate) use sources::{batches, count_logs, is_collection, read_in_batches};
pub use stream::MjaiStream;
pub use transcript::Transcript;
