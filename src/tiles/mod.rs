//! Tiles, bitpacked hands, their notation, and seeded walls.

mod counts;
mod hand;
mod kind;
pub(crate) mod lanes;
mod meld;
mod notation;
mod reds;
mod rng;
mod sampler;
mod tile;
mod wall;

pub use counts::TileCounts;
pub(crate) use counts::{Layers, MIXERS};
pub use hand::Hand;
pub use kind::{Kind, KindSet, Wind};
pub use meld::{Meld, MeldKind};
pub use notation::parse_tiles;
pub use reds::RedFives;
pub use rng::Rng;
pub(crate) use rng::take_below;
pub(crate) use sampler::CountSampler;
pub use sampler::Sampler;
pub use tile::{Tile, TileSet};
pub use wall::Wall;
pub(crate) use wall::{Slot, WallPlan};
