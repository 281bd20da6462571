//! The weights, and their file.

use std::{
    path::Path,
    sync::{Arc, LazyLock},
};

use serde::{Deserialize, Serialize};

use super::features::{COUNT, Features};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
        output::write_or_gzip,
    },
};

const FORMAT: u32 = 1;

pub(crate) struct Weights {
    pub(crate) values: Vec<i32>,
    pub(crate) positions: usize,
}

/// The weights that are not zero. `steps` are the gaps between their features' numbers.
#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    positions: usize,
    steps: Vec<u32>,
    weights: Vec<i32>,
}

impl Weights {
    pub(crate) fn built_in() -> Result<Arc<Self>> {
        static BUILT_IN: LazyLock<Result<Arc<Weights>>> = LazyLock::new(|| {
            let text = input::decode(include_bytes!("../../../data/perceptron.json.gz").to_vec(), 64 * MIB)?;
            Weights::parse(&text).map(Arc::new)
        });
        BUILT_IN.clone()
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let file: File = input::parse_versioned_json(text, "weights file from `haipai train`", FORMAT)?;
        require!(file.steps.len() == file.weights.len(), "its steps and weights differ in number");
        let (mut values, mut feature) = (vec![0; COUNT], 0);
        for (step, weight) in file.steps.into_iter().zip(file.weights) {
            feature += step as usize;
            *values.get_mut(feature).ok_or_else(|| invalid!("there is no feature {feature}"))? = weight;
        }
        Ok(Self { values, positions: file.positions })
    }

    /// How many positions they were learned from.
    pub(crate) fn positions(&self) -> usize {
        self.positions
    }

    /// Writes the file, gzipped if its name ends in `.gz`.
    pub(crate) fn save(&self, path: &Path) -> Result<()> {
        write_or_gzip(path, &self.to_json())
    }

    pub(crate) fn to_json(&self) -> String {
        let mut file =
            File { format: FORMAT, positions: self.positions, steps: Vec::new(), weights: Vec::new() };
        let mut previous = 0;
        for (feature, &weight) in self.values.iter().enumerate().filter(|&(_, &weight)| weight != 0) {
            file.steps.push((feature - std::mem::replace(&mut previous, feature)) as u32);
            file.weights.push(weight);
        }
        serde_json::to_string(&file).unwrap_or_default() + "\n"
    }

    pub(crate) fn value(&self, features: &Features) -> i64 {
        features.iter().map(|&feature| i64::from(self.values[feature as usize])).sum()
    }
}
