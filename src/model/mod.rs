//! What is believed about a position: the worth of a hand, the danger of a tile, and what points mean for placement.

pub(crate) mod constants;
mod danger;
mod dora;
mod efficiency;
mod encoding;
mod evaluation;
pub(crate) mod luck;
pub(crate) mod perceptron;
pub(crate) mod placement;
pub(crate) mod policy;
mod risk;
mod ron;
pub(crate) mod threats;
mod ura;
pub(crate) mod value;
pub(crate) mod waits;

pub use danger::{danger, is_suji};
pub use dora::{dora_in, dora_of};
pub use efficiency::{Efficiency, wait_points, waits_after};
pub(crate) use encoding::History;
pub use encoding::{
    ACTIONS, ActionMask, ENCODING_FORMAT, Encoder, Field, action_at, action_index, action_name,
};
pub(crate) use evaluation::GROUP;
pub use evaluation::{Evaluation, Split};
pub use placement::expected_placements;
pub use risk::Risks;
pub(crate) use ron::after_ron;
