//! Yaku, fu and points, and the best wins inside a pool of tiles.

#[cfg(feature = "cli")]
mod fu;
mod judge;
mod points;
mod search;
mod situation;
mod win;
mod yaku;

#[cfg(feature = "cli")]
pub(crate) use fu::{Fu, itemised_fu};
pub(crate) use judge::Judge;
pub use points::Score;
pub(crate) use points::{MANGAN_BASE, YAKUMAN_BASE, YAKUMAN_HAN, base_points, ron_points, round_up};
pub(crate) use search::Census;
pub use search::{BestWins, WinSearch};
pub(crate) use situation::SEVEN_PAIRS_FU;
pub use situation::{Dora, Scoring, Situation};
pub(crate) use win::Scorer;
pub use win::score;
pub use yaku::{Yaku, YakuSet};
