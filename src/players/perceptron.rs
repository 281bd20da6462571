//! An averaged perceptron that ranks the hands left by each discard.

use std::sync::Arc;

use super::Method;
use crate::{
    game::{Action, Decision, Player},
    model::perceptron::{Weights, features},
};

#[derive(Clone)]
struct Perceptron(Arc<Weights>);

pub(super) fn method() -> Method {
    Method::new(
        "perceptron",
        "ranks its discards with weights learned from game records; riichi on tenpai",
        |options| {
            Ok(Perceptron(
                options
                    .file("weights", Weights::parse)?
                    .map_or_else(Weights::built_in, |read| Ok(Arc::new(read)))?,
            ))
        },
    )
    .option("weights", "built-in", "a file from `haipai train`; the built-in weights are model-labelled")
    .paper(super::che::PAPER)
}

/// The method with these weights in place of the built-in ones.
pub(crate) fn method_with(weights: Arc<Weights>) -> Method {
    Method::new("perceptron", "the perceptron with trained weights", move |_| Ok(Perceptron(weights.clone())))
        .built_in()
}

impl Player for Perceptron {
    fn act(&mut self, decision: &mut Decision) -> Action {
        decision.obvious().unwrap_or_else(|| {
            let position = features::Position::new(&decision.view);
            let tile = decision.best_discard(|tile| self.0.value(&position.features(tile)) as f64);
            decision.riichi_or_discard(tile)
        })
    }
}
