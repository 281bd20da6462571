//! Logs as shuffled batches of observations, with the action taken and the outcome.

mod batch;
mod samples;
mod shuffle;
mod stream;

pub use batch::{Batch, Label};
pub use stream::{Batches, Dataset, Delivery};
