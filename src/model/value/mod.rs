//! The value network: it estimates a hand's worth where the expectation search stops.

pub(crate) mod features;
pub(crate) mod network;
mod node;
mod stored;

pub(crate) use features::Setting;
pub(crate) use network::{Curve, LANES, ValueNetwork};
pub(crate) use node::{Laid, Node};
pub(crate) use stored::{FOR_CHANCES, FOR_POINTS, FOR_TABLE};
