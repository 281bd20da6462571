//! The perceptron's features and weights.

pub(crate) mod features;
mod weights;

pub(crate) use weights::Weights;
