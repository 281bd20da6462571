//! Observations, masks and their layout.

use haipai::{
    game::Spot,
    model::{ACTIONS, ActionMask, Encoder, action_name},
};
use pyo3::prelude::*;

pub fn encoder(features: bool) -> Encoder {
    if features { Encoder::WITH_FEATURES } else { Encoder::PLAIN }
}

/// The observations of these spots, one row after another.
pub fn observations(spots: &[&Spot], features: bool) -> Vec<u8> {
    let encoder = encoder(features);
    let mut rows = vec![0; spots.len() * encoder.size()];
    for (spot, row) in spots.iter().zip(rows.chunks_mut(encoder.size())) {
        encoder.encode(&spot.view(), spot.legal(), row);
    }
    rows
}

pub fn flags(masks: impl ExactSizeIterator<Item = ActionMask>) -> Vec<bool> {
    let mut rows = vec![[false; ACTIONS]; masks.len()];
    masks.zip(&mut rows).for_each(|(mask, row)| mask.write(row));
    rows.into_flattened()
}

pub fn masks(spots: &[&Spot]) -> Vec<bool> {
    flags(spots.iter().map(|spot| ActionMask::of(&spot.view(), spot.legal())))
}

#[pyfunction]
pub fn action_names() -> Vec<String> {
    (0..ACTIONS).filter_map(action_name).collect()
}

/// Each field's name, first byte, shape, highest value and meaning.
#[pyfunction]
pub fn fields(features: bool, hidden: bool) -> Vec<(&'static str, usize, Vec<usize>, u8, &'static str)> {
    let fields = if hidden { Encoder::hidden_fields() } else { encoder(features).fields() };
    fields.iter().map(|own| (own.name, own.start, own.shape.to_vec(), own.high, own.meaning)).collect()
}
