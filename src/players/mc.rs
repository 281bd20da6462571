//! Plain Monte Carlo: playouts that discard at random.

use super::Method;
use crate::{
    game::{Action, Decision, Player},
    search::playouts::RandomPlayouts,
    tiles::Kind,
};

pub(super) const PAPER: &str =
    "Komatsu, Narisawa, Shinohara, Effective algorithm for decision making on hand-composing game";

#[derive(Clone)]
struct MonteCarlo {
    playouts: u64,
    per_tile: bool,
    random_ties: bool,
}

pub(super) fn method() -> Method {
    Method::new(
        "mc",
        "plain Monte Carlo: plays each discard out at random, and sums the points won",
        |options| {
            Ok(MonteCarlo {
                playouts: options.count("playouts")?,
                per_tile: options.choice("budget", &[("total", false), ("per-tile", true)])?,
                random_ties: options.choice("ties", &[("first", false), ("random", true)])?,
            })
        },
    )
    .option("playouts", "1000", "playouts a decision")
    .option(
        "budget",
        "total",
        "`total` deals the playouts round the 14 tiles; `per-tile` gives each tile that many",
    )
    .option("ties", "first", "of equal totals, the `first` tile in sorted order or a `random` one")
    .paper(PAPER)
}

impl Player for MonteCarlo {
    fn act(&mut self, decision: &mut Decision) -> Action {
        if let Some(action) = decision.obvious() {
            return action;
        }
        let mut game = RandomPlayouts::new(&decision.view);
        let playouts = self.playouts * if self.per_tile { decision.view.hand().len() as u64 } else { 1 };
        let (totals, scoring) = game.run(playouts, decision.rng);
        decision.count_playouts(playouts, scoring);
        let mut by_kind = [0f64; Kind::COUNT];
        for (kind, total) in decision.view.hand().counts().iter().zip(totals) {
            // Totals are whole points, so a fraction only decides ties.
            let tie_break = if self.random_ties { decision.rng.fraction() } else { 0.0 };
            by_kind[kind.index()] = by_kind[kind.index()].max(total as f64 + tie_break);
        }
        let tile = decision.best_discard(|tile| by_kind[tile.kind().index()]);
        decision.riichi_or_discard(tile)
    }
}
