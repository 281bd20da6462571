//! An experiment as its file states it, read once into a type for each kind.

mod keys;
mod part;
mod reading;
mod whole;

pub(crate) use part::{
    BenchSpec, Kind, LeagueSpec, MatchSpec, PartSpec, SolitaireSpec, WinningTile, WorkSpec, stated,
};
pub(crate) use reading::{ReadingSpec, Training};
pub(crate) use whole::{FORMAT, LARGEST_RESULTS, Spec};
