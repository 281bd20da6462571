//! A value network's file.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use super::ValueNetwork;
use crate::{
    Result,
    base::{
        error::require,
        input::{self, MIB},
    },
};

const FORMAT: u32 = 1;
/// A stored weight is a whole multiple of one over this.
const STEPS: f32 = 1024.0;

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    weights: Vec<i16>,
}

macro_rules! built_in {
    ($name:literal) => {
        LazyLock::new(|| {
            let packed = include_bytes!(concat!("../../../data/guide-", $name, ".json.gz"));
            let network =
                input::decode(packed.to_vec(), 64 * MIB).and_then(|text| ValueNetwork::parse(&text));
            network.expect("the tests play with each built-in network")
        })
    };
}

pub(crate) static FOR_TABLE: LazyLock<ValueNetwork> = built_in!("table");
pub(crate) static FOR_POINTS: LazyLock<ValueNetwork> = built_in!("points");
pub(crate) static FOR_CHANCES: LazyLock<ValueNetwork> = built_in!("chances");

impl ValueNetwork {
    pub(crate) fn into_json(mut self) -> String {
        let weights = self.weights().map(|weight| (*weight * STEPS).round() as i16).collect();
        serde_json::to_string(&File { format: FORMAT, weights }).unwrap_or_default() + "\n"
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let file: File = input::parse_versioned_json(text, "value network from `haipai fit`", FORMAT)?;
        let mut network = Self::zero();
        let (found, wanted) = (file.weights.len(), network.weights().count());
        require!(found == wanted, "it holds {found} weights, where a value network has {wanted}");
        network.weights().zip(file.weights).for_each(|(weight, stored)| *weight = f32::from(stored) / STEPS);
        Ok(network)
    }
}
