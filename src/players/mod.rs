//! The methods of play, one module each, and the [`Roster`] that names them.

mod baselines;
mod che;
mod expectimax;

mod hidaka;
mod list;
mod mc;
mod method;
mod nakano;
mod neural;
mod opponents;

pub mod parts;
pub(crate) mod perceptron;
mod pi_draw;

mod rollout;
mod roster;
pub(crate) mod strategist;
pub(crate) mod support;
mod ukeire;

pub(crate) use method::LARGEST_COUNT;
pub use method::{Method, Options, Setting};

pub(crate) use roster::Origin;
pub use roster::{Entrant, Roster};
