//! Fitting and training, and the positions that game records offer for it.

mod constants;
mod dataset;
mod env;
pub(crate) mod fit;
mod luck;
mod perceptron;
pub(crate) mod records;
mod value;

pub use dataset::{Batch, Batches, Dataset, Delivery, Label};
pub use env::{EnvOptions, Experience, Recorded, Reward, Setting, StepBuffers, Transition, VecEnv};
