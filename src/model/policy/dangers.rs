//! Each opponent's threat, and what it makes of each kind of tile.

use std::array::from_fn;

use super::utility::Utility;
use crate::{
    game::View,
    model::{
        constants::{Constants, posture},
        risk::{tenpai_chance, wait_chances},
        threats::{HIGHEST_GUESS, ON_DORA, multiplier},
        waits::suited,
    },
    tiles::{Kind, KindSet, Tile},
};

// These were set by hand.

/// The shares of a random tile's cost below which a tile is safe, and fairly safe.
const SAFE_COSTS: [f32; 2] = [0.1, 0.45];
/// The same for the chance of dealing in to a later riichi.
const SAFE_LATER: [f32; 2] = [0.012, 0.035];

pub(super) struct Opponent {
    pub(super) seat: usize,
    pub(super) tenpai: f32,
    /// The chance that it can ron each kind, if it is tenpai.
    pub(super) chances: [f32; Kind::COUNT],
    /// The utility lost by dealing in with a plain tile, and with a dora.
    pub(super) losses: [f32; 2],
    pub(super) safe: KindSet,
    pub(super) suited: KindSet,
}

pub(super) struct Dangers {
    /// The greatest threat first.
    pub(super) opponents: [Opponent; 3],
    /// For each kind, the chance of dealing in now, and to a riichi that is still to come.
    pub(super) now: [f32; Kind::COUNT],
    pub(super) later: [f32; Kind::COUNT],
    /// The expected loss of discarding each kind, plain and as a dora.
    costs: [[f32; Kind::COUNT]; 2],
    dora: KindSet,
    /// The expected loss of discarding a random unseen tile.
    pub(super) usual_cost: f32,
    /// The kinds below each of [`SAFE_COSTS`] and [`SAFE_LATER`].
    pub(super) refuges: [KindSet; 4],
}

impl Opponent {
    #[inline(always)]
    fn new(view: &View, utility: &Utility, seat: usize) -> Self {
        let (constants, position) = (Constants::built_in(), view.position());
        let points = constants.ron_points[posture(view, seat)] * multiplier(view, seat);
        let per_base = if seat == position.dealer() { 6.0 } else { 4.0 };
        let loss = |dora: usize| {
            -utility.win(
                position,
                seat,
                view.seat(),
                ((points * ON_DORA[dora]).min(HIGHEST_GUESS) / per_base) as u32,
            )
        };
        let chances = wait_chances(view, seat, constants);
        Self {
            seat,
            tenpai: tenpai_chance(view, seat, constants) as f32,
            chances: from_fn(|at| chances[at] as f32),
            losses: [loss(0), loss(1)],
            safe: view.safe_against(seat),
            suited: suited(view, seat),
        }
    }

    fn threat(&self) -> f32 {
        self.tenpai * self.losses[0].max(0.1)
    }
}

impl Dangers {
    #[inline(always)]
    pub(super) fn new(view: &View, utility: &Utility) -> Self {
        let opponent = |step: usize| Opponent::new(view, utility, (view.seat() + step) % 4);
        let mut opponents = [opponent(1), opponent(2), opponent(3)];
        for at in [0, 1, 0] {
            if opponents[at + 1].threat() > opponents[at].threat() {
                opponents.swap(at, at + 1);
            }
        }
        let [mut now, mut later, mut plain, mut on_dora] = [[0.0; Kind::COUNT]; 4];
        for opponent in &opponents {
            let undeclared = if view.in_riichi(opponent.seat) { 0.0 } else { 1.0 / 3.0 };
            for at in 0..Kind::COUNT {
                let chance = opponent.tenpai * opponent.chances[at];
                now[at] += chance;
                later[at] += undeclared * opponent.chances[at];
                plain[at] += chance * opponent.losses[0];
                on_dora[at] += chance * opponent.losses[1];
            }
        }
        let (unseen, mut usual_cost) = (view.unseen(), 0.0);
        for (copies, cost) in unseen.to_array().into_iter().zip(plain) {
            usual_cost += f32::from(copies) * cost;
        }
        usual_cost /= unseen.len().max(1) as f32;
        let below = |risks: &[f32; Kind::COUNT], limit: f32| {
            KindSet((0..Kind::COUNT).fold(0, |kinds, at| kinds | u64::from(risks[at] <= limit) << at))
        };
        let refuges = [
            below(&plain, SAFE_COSTS[0] * usual_cost),
            below(&plain, SAFE_COSTS[1] * usual_cost),
            below(&later, SAFE_LATER[0]),
            below(&later, SAFE_LATER[1]),
        ];
        Self {
            opponents,
            now,
            later,
            costs: [plain, on_dora],
            dora: view.dora().kinds(),
            usual_cost,
            refuges,
        }
    }

    /// The expected loss of a discard, in utility.
    #[inline(always)]
    pub(super) fn cost(&self, tile: Tile) -> f32 {
        self.costs[usize::from(tile.is_red() | self.dora.contains(tile.kind()))][tile.kind().index()]
    }
}
