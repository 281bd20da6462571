//! Fitting and training, and the positions that game records offer for it.

mod constants;
pub(crate) mod fit;
mod perceptron;
pub(crate) mod records;
mod value;
