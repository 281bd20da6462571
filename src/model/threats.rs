//! The risk of each discard.

use super::{
    constants::{Constants, posture, stage},
    dora_of,
    placement::Standing,
    risk::{tenpai_chance, wait_chances},
};
use crate::{
    game::View,
    tiles::{Kind, KindSet, Tile},
};

// The guesses in this file were set by hand, from the table of points.

/// A dora among a winner's melds multiplies its points by about this.
const PER_DORA: f64 = 1.6;
/// What a win pays on a plain tile, a dora or red five, and one that is both, relative to the first.
pub(super) const ON_DORA: [f64; 3] = [1.0, 1.4, 1.8];
pub(super) const HIGHEST_GUESS: f64 = 15_000.0;
const MOST_DORA_COUNTED: u32 = 3;
const DEALER_FACTOR: f64 = 1.5;
/// The safe tiles that a fold is taken to need after the first.
const FOLD_TURNS: usize = 3;

/// How much the dora that a seat shows, and its being dealer, multiply its points.
pub(crate) fn multiplier(view: &View, seat: usize) -> f64 {
    let shown: u32 =
        view.melds(seat).iter().flat_map(|meld| meld.tiles()).map(|tile| dora_of(view, tile)).sum();
    (0..shown.min(MOST_DORA_COUNTED))
        .fold(if view.position().dealer() == seat { DEALER_FACTOR } else { 1.0 }, |factor, _| {
            factor * PER_DORA
        })
}

pub(crate) struct Threats {
    /// The expected loss of discarding each kind, plain and red.
    costs: [[f64; Kind::COUNT]; 2],
    /// The chance that an opponent declares riichi within a turn, and that each kind would then deal in.
    latent: [f64; Kind::COUNT],
    /// The expected loss of discarding a random unseen tile.
    pub(crate) usual_cost: f64,
    pub(crate) in_riichi: usize,
}

impl Threats {
    pub(crate) const NONE: Self =
        Self { costs: [[0.0; Kind::COUNT]; 2], latent: [0.0; Kind::COUNT], usual_cost: 0.0, in_riichi: 0 };

    pub(crate) fn new(view: &View, constants: &Constants, standing: &Standing, caution: f64) -> Self {
        let Self { mut costs, mut latent, .. } = Self::NONE;
        let onset = constants.onset[stage(view.river(view.seat()).len() + 1)];
        for seat in view.opponents() {
            let declared = view.in_riichi(seat);
            let (tenpai, chances) =
                (tenpai_chance(view, seat, constants), wait_chances(view, seat, constants));
            let points = constants.ron_points[posture(view, seat)] * multiplier(view, seat);
            let counters = f64::from(view.position().honba) * f64::from(view.rules().honba_points);
            let losses =
                ON_DORA.map(|dora| standing.loss(seat, (points * dora).min(HIGHEST_GUESS) + counters));
            for kind in KindSet::ALL {
                let (at, dora) = (kind.index(), usize::from(view.dora().kinds().contains(kind)));
                let chance = chances[at];
                (0..2).for_each(|red| costs[red][at] += caution * tenpai * chance * losses[dora + red]);
                latent[at] += if declared { 0.0 } else { chance * onset / 3.0 };
            }
        }
        let unseen = view.unseen();
        let summed: f64 = KindSet::ALL.map(|kind| f64::from(unseen.get(kind)) * costs[0][kind.index()]).sum();
        let in_riichi = view.opponents().filter(|&seat| view.in_riichi(seat)).count();
        Self { costs, latent, usual_cost: summed / unseen.len() as f64, in_riichi }
    }

    pub(crate) fn cost(&self, tile: Tile) -> f64 {
        self.costs[usize::from(tile.is_red())][tile.kind().index()]
    }

    pub(crate) fn latent(&self, kind: Kind) -> f64 {
        self.latent[kind.index()]
    }

    /// What a turn of folding costs: the mean over the hand's safest few tiles, after the very safest.
    pub(crate) fn fold_cost(&self, view: &View) -> f64 {
        let hand = view.hand().counts();
        let shared = |kind: Kind| self.costs[0][kind.index()] / f64::from(hand.get(kind));
        let mut costs: arrayvec::ArrayVec<f64, 14> = hand.iter().map(shared).collect();
        costs.sort_by(f64::total_cmp);
        costs.iter().skip(1).take(FOLD_TURNS).sum::<f64>() / FOLD_TURNS as f64
    }
}
