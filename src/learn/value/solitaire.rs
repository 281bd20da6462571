//! Plays the games that a solitaire network learns from, by that network.

use super::Trainer;
use crate::{
    Result,
    game::{Action, Decision, Player, Solitaire, SolitaireRules},
    model::value::{Laid, Node},
    search::{
        expectation::Memory,
        solitaire::{Objective, Payoff},
    },
};

/// One discard in so many goes against the network.
const EXPLORE_ONCE_IN: usize = 8;

/// One game in so many has red fives. Both shares were set by hand.
const RED_FIVES_ONCE_IN: u64 = 8;

struct Learner<'a> {
    trainer: &'a mut Trainer,
    memory: &'a mut Memory,
    objective: Objective,
}

impl Player for Learner<'_> {
    fn act(&mut self, decision: &mut Decision) -> Action {
        let (view, tiles, laid) = (decision.view, decision.legal.discards(), Laid::new(&[]));
        let (payoff, node) = (Payoff::new(&view, self.objective), Node::of(&view, &laid));
        let kind =
            self.trainer.compare_discards(&payoff, self.memory, &view, &node, tiles.kinds(), EXPLORE_ONCE_IN);
        Action::Discard(tiles.plainest(kind).unwrap_or_default())
    }
}

/// Plays game number `game` of this seed.
pub(crate) fn self_play(
    trainer: &mut Trainer,
    memory: &mut Memory,
    objective: Objective,
    seed: u64,
    game: u64,
) -> Result<()> {
    // The network has to know red fives too, though the paper's game has none.
    let red_fives = objective == Objective::Points && game.is_multiple_of(RED_FIVES_ONCE_IN);
    let rules = SolitaireRules { red_fives, ..SolitaireRules::default() };
    Solitaire::play(rules, seed, game, &mut Learner { trainer, memory, objective }).map(drop)
}
