//! The expectation search in solitaire: what it maximises, its exact endgame, and the luck of a draw.

pub(crate) mod endgame;
pub(crate) mod forecast;
mod luck;
mod objective;
mod playout;

pub(crate) use luck::Luck;
pub(crate) use objective::{Objective, Payoff};
