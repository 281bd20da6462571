//! The value function's weights, and their file.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    base::{
        error::require,
        input::{self, MIB},
    },
    model::value::network::exp2,
};

const FORMAT: u32 = 1;
/// A stored weight is a whole multiple of one over this.
const STEPS: f32 = 1024.0;

/// The outputs for one seat, padded to two AVX2 registers.
pub(crate) const LANES: usize = 16;
/// The rows that the features of a seat, of a pair of seats and of a discard use.
pub(super) const SEAT_ROWS: usize = 800;
pub(super) const PAIR_ROWS: usize = 24;
pub(super) const DISCARD_ROWS: usize = 160;

/// Three log-linear models, whose weights are base-2 logarithms of odds.
#[derive(Clone)]
pub(crate) struct LuckModel {
    /// How a seat's hand will end.
    pub(crate) seat: Vec<[f32; LANES]>,
    /// Who deals in to whom.
    pub(crate) pair: Vec<f32>,
    /// Which tile a player discards.
    pub(crate) discard: Vec<f32>,
}

#[derive(Serialize, Deserialize)]
struct File {
    format: u32,
    weights: Vec<i16>,
}

impl LuckModel {
    pub(crate) fn zero() -> Self {
        Self {
            seat: vec![[0.0; LANES]; SEAT_ROWS],
            pair: vec![0.0; PAIR_ROWS],
            discard: vec![0.0; DISCARD_ROWS],
        }
    }

    pub(crate) fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<LuckModel> = LazyLock::new(|| {
            let text = input::decode(include_bytes!("../../../data/luck.json.gz").to_vec(), MIB);
            text.and_then(|text| LuckModel::parse(&text)).expect("the tests use the built-in model")
        });
        &BUILT_IN
    }

    #[inline(always)]
    pub(crate) fn discard_odds(&self, rows: &[(u16, f32)]) -> f32 {
        exp2(rows.iter().map(|&(row, input)| self.discard[usize::from(row)] * input).sum())
    }

    pub(crate) fn weights(&mut self) -> impl Iterator<Item = &mut f32> {
        self.seat.iter_mut().flatten().chain(&mut self.pair).chain(&mut self.discard)
    }

    pub(crate) fn into_json(mut self) -> String {
        let weights = self.weights().map(|weight| (*weight * STEPS).round() as i16).collect();
        serde_json::to_string(&File { format: FORMAT, weights }).unwrap_or_default() + "\n"
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let (file, mut model): (File, _) =
            (input::parse_versioned_json(text, "model from `haipai fit luck`", FORMAT)?, Self::zero());
        let (found, wanted) = (file.weights.len(), model.weights().count());
        require!(found == wanted, "it holds {found} weights, where the model has {wanted}");
        model.weights().zip(file.weights).for_each(|(weight, stored)| *weight = f32::from(stored) / STEPS);
        Ok(model)
    }
}
