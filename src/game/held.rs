//! A decision that outlives its table, for a player that answers from another thread or language.

use super::{Action, Decision, Notes, Spot, illegal};
use crate::{Result, tiles::Rng};

impl Decision<'_> {
    /// The view and the legal actions, owned.
    pub fn spot(&self) -> Spot {
        Spot { legal: self.legal.clone(), ..self.view.owned() }
    }
}

impl Spot {
    /// Shows `work` the spot as the decision that a player in a game would get.
    pub fn as_decision<T>(&self, rng: &mut Rng, work: impl FnOnce(&mut Decision) -> T) -> T {
        work(&mut Decision { view: self.view(), legal: &self.legal, rng, notes: &mut Notes::default() })
    }

    /// The action if it is legal, and else an error that names the rule which it breaks.
    pub fn allow(&self, action: Action) -> Result<Action> {
        if self.legal.contains(action) {
            Ok(action)
        } else {
            Err(illegal::explain(&self.board, &self.own, self.seat, &self.legal, action))
        }
    }
}
