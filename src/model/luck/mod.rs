//! The luck of a game at the table.
//!
//! At each chance step (a deal, a draw, a dora indicator, ura dora) luck is the value of what came, less the mean value
//! of all that could have come. Whatever the value function, that has mean zero. So a result less its luck has the
//! same mean as the result, and the better the function, the less it varies.

mod discards;
mod follower;
mod payoffs;
mod prospect;
mod steps;
#[cfg(test)]
mod tests;
mod valuation;
mod weights;

pub(crate) use discards::discard_options;
pub(crate) use follower::{OpenTable, Seat};
pub(crate) use payoffs::{SIZES, size_class};
pub(crate) use prospect::{Lanes, Output, Prospect};
pub(crate) use steps::game_luck;
pub(crate) use valuation::{outcome_odds, pair_row};
pub(crate) use weights::LuckModel;
