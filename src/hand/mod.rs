//! How far a hand is from a win, and the wins inside a pool of tiles.
//!
//! A hand here is the concealed tiles alone: each three tiles short of 13 or 14 stand for a called meld.

pub(crate) mod pool;
mod shanten;
pub(crate) mod shape;
pub(crate) mod tables;

pub use pool::count_forms;
pub use shanten::{
    Form, shanten, shanten_of_form, useful, useful as shanten_and_ukeire, useful_for_form,
    useful_for_form as shanten_and_ukeire_of_form, waits,
};
