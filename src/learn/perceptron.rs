//! The averaged perceptron's updates.

use crate::{
    game::View,
    model::perceptron::{
        Weights,
        features::{COUNT, HONOURS, Position},
    },
    tiles::{Rng, Tile},
};

/// Set by hand, like the margin: the paper gives neither.
const EPOCHS: u64 = 3;
/// A discard must lead by this much before it is left alone.
const MARGIN: i64 = 10;
/// Averaged weights are kept in these fractions of one update.
const RESOLUTION: f64 = 8.0;

/// A position and the discard that was made in it.
#[derive(Clone, Copy)]
pub(crate) struct Example {
    position: Position,
    played: Tile,
}

impl Example {
    pub(crate) fn new(view: &View, played: Tile) -> Self {
        Self { position: Position::new(view), played }
    }
}

/// The same examples in the same order always give the same weights. Without `honours`, the features of
/// honour tiles keep a weight of zero.
pub(crate) fn train(mut examples: Vec<Example>, honours: bool) -> Weights {
    let learned = if honours { COUNT } else { HONOURS };
    let mut weights = Weights { values: vec![0; COUNT], positions: examples.len() };
    // Each update times the step it came at, from which the average over all steps follows.
    let mut timed = vec![0i64; COUNT];
    let mut step = 1;
    for epoch in 0..EPOCHS {
        Rng::new(&[epoch]).shuffle(&mut examples);
        for Example { position, played } in &examples {
            let (right, tiles) = (position.features(*played), position.hand.distinct());
            let others =
                tiles.kinds().filter(|&kind| kind != played.kind()).filter_map(|kind| tiles.plainest(kind));
            let rival =
                others.map(|tile| position.features(tile)).max_by_key(|features| weights.value(features));
            if let Some(wrong) = rival.filter(|wrong| weights.value(wrong) + MARGIN > weights.value(&right)) {
                for (features, change) in [(right, 1), (wrong, -1)] {
                    for feature in features.into_iter().filter(|&feature| (feature as usize) < learned) {
                        weights.values[feature as usize] += change;
                        timed[feature as usize] += i64::from(change) * step;
                    }
                }
            }
            step += 1;
        }
    }
    for (weight, timed) in weights.values.iter_mut().zip(timed) {
        *weight = ((f64::from(*weight) - timed as f64 / step as f64) * RESOLUTION).round() as i32;
    }
    weights
}
