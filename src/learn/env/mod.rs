//! Many tables stepped together, for reinforcement learning.

mod crew;
mod options;
mod slot;
mod step;
mod table;
mod vector;

pub use options::{EnvOptions, Reward, Setting};
pub use step::{Recorded, StepBuffers, Transition};
pub use vector::VecEnv;
