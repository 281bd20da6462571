//! How far a hand is from a win, and the wins inside a pool of tiles.
//!
//! A hand here is the concealed tiles alone: each three tiles short of 13 or 14 stand for a called meld.

pub(crate) mod pool;
pub(crate) mod pool_batch;
mod shanten;
mod shanten_batch;
pub(crate) mod shape;
pub(crate) mod tables;

pub use pool::count_forms;
pub(crate) use shanten::closest_discards;
pub use shanten::{
    Form, shanten, shanten_of_form, useful, useful as shanten_and_ukeire, useful_for_form,
    useful_for_form as shanten_and_ukeire_of_form, waits,
};
pub use shanten_batch::{shanten_and_ukeire_of_each, shanten_of_each};
