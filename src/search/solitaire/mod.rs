//! The expectation search in solitaire: what it maximises, its exact endgame, and the luck of a draw.

pub(crate) mod endgame;
mod luck;
mod objective;

pub(crate) use luck::Luck;
pub(crate) use objective::{Objective, Payoff};
