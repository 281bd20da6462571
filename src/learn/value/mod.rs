//! Trains a value network by self-play.

pub(super) mod solitaire;
pub(super) mod table;
mod trainer;

pub(super) use trainer::Trainer;
