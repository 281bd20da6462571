//! One decision, as the policy network is shown it.

use super::{
    action_row::{ACTION_FEATURES, Best, Describer},
    candidates::{Candidate, Lister},
    dangers::Dangers,
    position_row::POSITION_FEATURES,
    prospect::Appraiser,
    utility::Utility,
};
use crate::{
    base::cpu,
    game::{Legal, View},
};

/// It is kept between decisions so that it is allocated once.
#[derive(Clone)]
pub(crate) struct Choices {
    pub(crate) candidates: Vec<Candidate>,
    /// The features of each candidate.
    pub(crate) actions: Vec<[f32; ACTION_FEATURES]>,
    pub(crate) position: [f32; POSITION_FEATURES],
}

impl Default for Choices {
    fn default() -> Self {
        Self { candidates: Vec::new(), actions: Vec::new(), position: [0.0; _] }
    }
}

impl Choices {
    pub(crate) fn describe(&mut self, view: &View, legal: &Legal) {
        cpu::dispatch(
            #[inline(always)]
            || {
                let utility = &Utility::new(view.position(), view.rules(), view.seat());
                let dangers = &Dangers::new(view, utility);
                Lister { appraiser: Appraiser::new(*view, utility), dangers }
                    .list(legal, &mut self.candidates);
                self.actions.clear();
                let Some(best) = Best::of(&self.candidates, dangers) else { return };
                let (unseen, values) = (view.unseen().layers(), view.situation(false).value_honours());
                let describer = Describer { view, utility, dangers, best, unseen, values };
                self.position = describer.position_row(legal);
                for candidate in &self.candidates {
                    self.actions.push(describer.action_row(candidate));
                }
            },
        );
    }
}
