//! Many tables stepped together, for reinforcement learning.

mod crew;
mod options;
mod practice;
mod slot;
mod step;
mod table;
mod vector;
mod watcher;

pub use options::{EnvOptions, Reward, Setting};
pub use practice::Experience;
pub use step::{Recorded, StepBuffers, Transition};
pub use vector::VecEnv;
