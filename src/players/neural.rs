//! A policy network, trained by self-play, that makes every decision without a search.

use std::sync::Arc;

use super::Method;
use crate::{
    game::{Action, Decision, Player},
    model::policy::{Choices, PolicyNetwork},
};

#[derive(Clone)]
struct Neural {
    network: Arc<PolicyNetwork>,
    choices: Choices,
    values: Vec<f32>,
}

pub(super) fn method() -> Method {
    Method::new("neural", "for four players: a policy network trained by self-play", |options| {
        let network = options.binary_file("weights", PolicyNetwork::parse)?;
        let network = network.map_or_else(PolicyNetwork::built_in, Arc::new);
        Ok(Neural { network, choices: Choices::default(), values: Vec::new() })
    })
    .valuing_in_points()
    .option("weights", "built-in", "a safetensors file from `python -m haipai.neural`")
}

impl Player for Neural {
    fn act(&mut self, decision: &mut Decision) -> Action {
        if decision.legal.len() <= 1 {
            return decision.legal.get(0).unwrap_or(Action::Pass);
        }
        self.choices.describe(&decision.view, decision.legal);
        self.network.evaluate(&self.choices, &mut self.values);
        let valued = self.choices.candidates.iter().map(|own| own.action).zip(&self.values);
        let best = valued.clone().reduce(|best, own| if own.1 > best.1 { own } else { best });
        let Some((choice, highest)) = best else { return decision.default_action() };
        for (action, value) in valued {
            decision.note(action, f64::from((value - highest) * PolicyNetwork::POINTS));
        }
        choice
    }
}
