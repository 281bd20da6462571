//! Tallies, intervals and tests. Each is taken over independent units: a solitaire game, or a set of seat rotations.

mod column;
mod estimate;
mod moments;
#[cfg(test)]
mod simulations;
mod sprt;
mod statistic;
mod summary;
mod tally;
mod unit;
mod verdict;

pub(crate) use column::Column;
pub use estimate::Estimate;
pub(crate) use estimate::{Z95, binomial_p_value, rounded};
pub(crate) use moments::Moments;
pub(crate) use sprt::{Conclusion, Sprt};
pub(crate) use statistic::{Better, Stat, WAIT_CLASSES};
pub use summary::Row;
pub(crate) use summary::{Named, Summary, with_tests};
pub(crate) use tally::Tally;
pub(crate) use unit::{Unit, grouped};
pub(crate) use verdict::{Figure, Gap, Verdict, judge_sign};
