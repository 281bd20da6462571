//! Solitaire by expected value, without seeing the draws.

use std::sync::Arc;

use super::{
    Method,
    ukeire::{self, Variant},
};
use crate::{
    game::{Action, Decision, Outlook, Player, View},
    model::value::{Laid, Node, ValueNetwork},
    search::{
        expectation::{Memory, Search, Stakes},
        solitaire::{
            Objective, Payoff, endgame,
            forecast::{Forecast, forecasts},
        },
    },
    tiles::{Kind, KindSet},
};

#[derive(Clone)]
pub(super) struct Expectimax {
    objective: Objective,
    depth: u8,
    /// The most draws that are searched exactly.
    exact: usize,
    /// For the objective, in place of the built-in one.
    network: Option<Arc<ValueNetwork>>,
    memory: Memory,
}

impl Default for Expectimax {
    fn default() -> Self {
        Self { objective: Objective::Points, depth: 2, exact: 2, network: None, memory: Memory::default() }
    }
}

/// For the first search and for each deeper one: the most discards that stay in the running, and the share of
/// the best one's value that they need. Set by hand.
const SHORTLISTS: [(usize, f32); 2] = [(6, 0.8), (3, 0.95)];

/// A few units in the last place of a single.
const JUST_BELOW: f32 = 1.0 - 1e-6;

pub(super) fn method() -> Method {
    let (objectives, usual) =
        ([("points", Objective::Points), ("win", Objective::Win)], Expectimax::default());
    Method::new("expectimax", "for solitaire: the discard with the highest expected points", move |options| {
        Ok(Expectimax {
            objective: options.choice("objective", &objectives)?,
            depth: options.number("depth", 0..=4)?,
            exact: options.number("exact", 0..=4)?,
            network: options.file("guide", ValueNetwork::parse)?.map(Arc::new),
            memory: Memory::default(),
        })
    })
    .option("objective", "points", "maximise `points`, or the chance of a `win`")
    .option("depth", &usual.depth.to_string(), "changes of hand searched; each costs about ten times as much")
    .option("exact", &usual.exact.to_string(), "the last draws, which are searched exactly")
    .option("guide", "built-in", "a value network from `haipai fit points` or `haipai fit chances`")
    .alias("network")
}

type ByKind = [f64; Kind::COUNT];

/// A player's own network is for its own objective.
fn network_for(objective: Objective, own: Objective, network: &Option<Arc<ValueNetwork>>) -> &ValueNetwork {
    network.as_deref().filter(|_| objective == own).unwrap_or_else(|| objective.network())
}

impl Expectimax {
    fn is_exact(&self, view: &View) -> bool {
        view.draws_left() <= self.exact
    }

    /// The value of each of these discards. Only the contenders for the best are searched, ever deeper, unless
    /// `all` are wanted.
    fn values(&mut self, view: &View, kinds: KindSet, objective: Objective, all: bool) -> ByKind {
        let (laid, payoff) = (Laid::new(view.melds(view.seat())), Payoff::new(view, objective));
        let (node, mut values) = (Node::of(view, &laid), [0.0; Kind::COUNT]);
        if self.is_exact(view) {
            for kind in kinds {
                let value =
                    endgame::value(&payoff, &node.discarding(kind), payoff.unseen_reds(), view.draws_left());
                values[kind.index()] = objective.reported(value);
            }
            return values;
        }
        let network = network_for(objective, self.objective, &self.network);
        let mut search = Search::new(&payoff, network, &mut self.memory, view, view.draws_left());
        let mut ranked = search.rank(&node, kinds);
        let mut running = ranked.len();
        for depth in 1..=self.depth {
            let (most, share) = SHORTLISTS[usize::from(depth > 1)];
            if !all {
                running =
                    ranked[..running.min(most)].iter().take_while(|own| own.1 >= share * ranked[0].1).count();
            }
            if running < 2 && !all {
                break;
            }
            for (kind, value) in &mut ranked[..running] {
                *value = search.values(&node.discarding(*kind), depth).free[search.draws()];
            }
            ranked[..running].sort_by(|a, b| b.1.total_cmp(&a.1));
        }
        // A discard that fell out of the running stays below those that went on.
        let mut ceiling = f32::MAX;
        for (kind, value) in ranked {
            let value = value.min(ceiling);
            values[kind.index()] = objective.reported(value.into());
            ceiling = value * JUST_BELOW;
        }
        values
    }

    fn forecasts(
        &mut self,
        view: &View,
        kinds: KindSet,
        objective: Objective,
        seed: u64,
    ) -> [Forecast; Kind::COUNT] {
        let values = self.values(view, kinds, objective, true);
        if self.is_exact(view) {
            return values.map(|mean| Forecast { mean, error: 0.0 });
        }
        let (laid, network) =
            (Laid::new(view.melds(view.seat())), network_for(objective, self.objective, &self.network));
        let searched: Vec<_> = kinds.map(|kind| (kind, values[kind.index()])).collect();
        forecasts(
            &Payoff::new(view, objective),
            network,
            &Node::of(view, &laid),
            &searched,
            view.draws_left(),
            seed,
        )
    }

    /// Notes what each discard leads to, and returns that for the player's own objective.
    fn explain(&mut self, decision: &mut Decision) -> ByKind {
        let (view, tiles, seed) = (decision.view, decision.legal.discards(), decision.rng.next_u64());
        let [tenpai, win, points] = [Objective::Tenpai, Objective::Win, Objective::Points]
            .map(|objective| self.forecasts(&view, tiles.kinds(), objective, seed));
        for tile in tiles.kinds().filter_map(|kind| tiles.plainest(kind)) {
            let [tenpai, win, points] = [&tenpai, &win, &points].map(|all| all[tile.kind().index()]);
            decision.note_outlook(Outlook {
                tile,
                tenpai: tenpai.mean,
                win: win.mean,
                points: points.mean,
                exact: self.is_exact(&view),
                tenpai_error: tenpai.error,
                win_error: win.error,
                points_error: points.error,
            });
        }
        if self.objective == Objective::Win { win } else { points }.map(|own| own.mean)
    }
}

impl Player for Expectimax {
    fn act(&mut self, decision: &mut Decision) -> Action {
        if let Some(action) = decision.obvious() {
            return action;
        }
        let view = decision.view;
        let kinds = decision.legal.discards().kinds();
        let values = if decision.wants_outlooks() {
            self.explain(decision)
        } else {
            self.values(&view, kinds, self.objective, false)
        };
        let tile = if values.iter().all(|&value| value == 0.0) {
            let tile = ukeire::discard(decision, Variant::Plain);
            decision.best_discard(|_| 0.0);
            tile
        } else {
            decision.best_discard(|tile| values[tile.kind().index()])
        };
        decision.riichi_or_discard(tile)
    }
}
