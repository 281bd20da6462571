//! What each discard leads to, with its error.
//!
//! The search tells discards apart finely, but its level is off, since it ends in the network's guesses and looks at
//! most 17 draws ahead. Playouts have the right level, but are noisy. So the search's values are scaled to the playouts'
//! mean, and each then moves toward its own playouts as far as they show it to be off.

use rayon::prelude::*;

use super::{Objective, Payoff, playout::Playouts};
use crate::{
    hand::shanten,
    model::value::{Node, ValueNetwork},
    search::expectation::Memory,
    tiles::Kind,
};

/// The draws that the playouts for points make in all, which keeps an answer under a second. A chance gets half.
const DRAWS_IN_ALL: usize = 72_000;
const MOST_PLAYOUTS: usize = 4000;
/// The standard deviation of the search's error between two discards, as a share of their value. Set by hand.
const SEARCH_ERROR: f64 = 0.02;
/// A gap between a discard's playouts and its search beyond this many standard errors is put down to the search.
const TELLING: f64 = 2.0;
/// A 95% interval reaches this many standard errors.
const REACH: f64 = 1.96;
/// The highest chance that is given for what is not certain.
const NEARLY_CERTAIN: f64 = 0.9999;

/// In points or as a chance, with the reach of its 95% interval.
#[derive(Clone, Copy, Default)]
pub(crate) struct Forecast {
    pub(crate) mean: f64,
    pub(crate) error: f64,
}

/// One discard: its value by the search, and by each playout.
struct Trial {
    kind: Kind,
    shanten: i8,
    searched: f64,
    played: Vec<f64>,
}

/// The mean, and its variance.
fn mean_of(values: impl ExactSizeIterator<Item = f64>) -> (f64, f64) {
    let count = values.len() as f64;
    let (sum, squares) =
        values.fold((0.0, 0.0), |(sum, squares), value| (sum + value, squares + value * value));
    (sum / count, (squares - sum * sum / count).max(0.0) / (count * (count - 1.0)))
}

/// `peers` are the discards that leave the same shanten, whose searches are off alike.
fn blend(own: &Trial, peers: &[&Trial]) -> Forecast {
    let all_searched: f64 = peers.iter().map(|peer| peer.searched).sum();
    let share = if all_searched > 0.0 { own.searched / all_searched } else { 1.0 / peers.len() as f64 };
    let scaled: Vec<f64> = (0..own.played.len())
        .map(|at| share * peers.iter().map(|peer| peer.played[at]).sum::<f64>())
        .collect();
    let ((level, _), (gap, noise)) = (
        mean_of(scaled.iter().copied()),
        mean_of(own.played.iter().zip(&scaled).map(|(own, scaled)| own - scaled)),
    );
    let doubt = (SEARCH_ERROR * level).powi(2) + (gap * gap - TELLING * TELLING * noise).max(0.0);
    let weight = if noise > 0.0 { doubt / (doubt + noise) } else { 1.0 };
    let (mean, variance) =
        mean_of(own.played.iter().zip(&scaled).map(|(own, scaled)| scaled + weight * (own - scaled)));
    Forecast { mean, error: REACH * (variance + (1.0 - weight).powi(2) * doubt).sqrt() }
}

/// The forecast for each discard from a hand of 3n+2 tiles, given the search's values for them as they are reported.
pub(crate) fn forecasts(
    payoff: &Payoff,
    network: &ValueNetwork,
    node: &Node,
    searched: &[(Kind, f64)],
    draws: usize,
    seed: u64,
) -> [Forecast; Kind::COUNT] {
    let (objective, is_chance) = (payoff.objective, payoff.objective != Objective::Points);
    let count =
        (DRAWS_IN_ALL / (1 + usize::from(is_chance)) / (searched.len() * draws)).min(MOST_PLAYOUTS) as u64;
    let is_settled = |shanten: i8| objective == Objective::Tenpai && shanten == 0;
    let trial = |&(kind, searched): &(Kind, f64)| {
        let (kept, mut playouts) =
            (node.discarding(kind), Playouts { payoff, network, memory: Memory::default() });
        let (shanten, play) = (shanten(kept.hand), |number| {
            playouts.play(kept, draws, seed.wrapping_add(number)) / objective.unit()
        });
        Trial {
            kind,
            shanten,
            searched,
            played: if is_settled(shanten) { Vec::new() } else { (0..count).map(play).collect() },
        }
    };
    let (trials, mut forecasts): (Vec<_>, _) =
        (searched.par_iter().map(trial).collect(), [Forecast::default(); Kind::COUNT]);
    for own in &trials {
        forecasts[own.kind.index()] = if is_settled(own.shanten) {
            Forecast { mean: 1.0, error: 0.0 }
        } else {
            let found =
                blend(own, &trials.iter().filter(|peer| peer.shanten == own.shanten).collect::<Vec<_>>());
            Forecast {
                mean: found.mean.clamp(0.0, if is_chance { NEARLY_CERTAIN } else { f64::MAX }),
                ..found
            }
        };
    }
    forecasts
}
