//! Runs the shards as Slurm job arrays, with a merge that waits for them.

mod options;
mod request;
mod submit;

pub(crate) use options::SbatchOptions;
pub(crate) use request::{Request, Submission, index_list};
