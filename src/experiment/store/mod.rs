//! What a long run keeps on disk: its folder, its checkpoint and its shards.

mod checkpoint;
mod folder;
mod merge;
mod sealed;
mod shard;

pub(crate) use checkpoint::{Checkpoint, Identity};
pub(super) use folder::SUBMITTED_JOBS;
pub(crate) use folder::{Folder, Role};
pub(crate) use merge::merge;

pub use shard::Shard;
