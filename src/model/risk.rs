//! The chance that each opponent is tenpai, and that each tile deals in.

use super::{
    constants::{Constants, open_melds, stage},
    waits::{HANDS_PER_WAIT, each_form},
};
use crate::{base::cpu, game::View, tiles::Kind};

pub(super) fn tenpai_chance(view: &View, seat: usize, constants: &Constants) -> f64 {
    if view.in_riichi(seat) {
        1.0
    } else {
        constants.tenpai[open_melds(view, seat)][stage(view.river(seat).len())]
    }
}

/// The chance that a seat can ron each kind, if it is tenpai.
pub(super) fn wait_chances(view: &View, seat: usize, constants: &Constants) -> [f64; Kind::COUNT] {
    cpu::dispatch(
        #[inline(always)]
        || {
            // A wait has one or two kinds. A missing second one goes to the last place, which is not read.
            let (mut on_kind, mut total) = ([0.0; 65], f64::MIN_POSITIVE);
            each_form(
                view,
                seat,
                #[inline(always)]
                |wait, is_furiten| {
                    let (weight, kinds) =
                        (wait.weight(constants) * f64::from(u8::from(!is_furiten)), wait.wins_on.0);
                    total += weight * HANDS_PER_WAIT[wait.shape];
                    on_kind[kinds.trailing_zeros() as usize] += weight;
                    on_kind[(kinds & kinds.wrapping_sub(1)).trailing_zeros() as usize] += weight;
                },
            );
            std::array::from_fn(|at| on_kind[at] / total)
        },
    )
}

/// [`wait_chances`] counts each hand by its plainest wait, and misses the further tiles of a complex one. These are
/// its chances beside the true rates against a riichi, in 600 games of three `strategist` and `nakano-d` on seed 1000.
const CALIBRATION: [(f64, f64); 8] = [
    (0.0, 0.0),
    (0.01, 0.019),
    (0.03, 0.047),
    (0.07, 0.092),
    (0.11, 0.125),
    (0.17, 0.172),
    (0.24, 0.236),
    (1.0, 1.0),
];

fn calibrated(chance: f64) -> f64 {
    let above = CALIBRATION.partition_point(|knot| knot.0 <= chance).min(CALIBRATION.len() - 1);
    let [(from, low), (to, high)] = [CALIBRATION[above - 1], CALIBRATION[above]];
    low + (high - low) * (chance - from) / (to - from)
}

/// What one seat can tell of the others' hands. The model counts the ways to make each wait from the unseen tiles,
/// and weighs them by shape and by the opponent's discards and melds. It was fitted to `strategist`'s own games.
///
/// ```
/// use haipai::{game::{Rules, Scene}, model::Risks, tiles::Tile};
/// let table = Scene::new(Rules::TENHOU).table()?;
/// let (risks, five): (_, Tile) = (Risks::new(&table.view(0)), "5m".parse()?);
/// assert!(risks.tenpai(1) < 0.01 && risks.deal_in(five.kind()) < 0.001);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Risks {
    tenpai: [f64; 4],
    waits: [[f64; Kind::COUNT]; 4],
}

impl Risks {
    /// The risks as this view shows them. In solitaire there are none.
    pub fn new(view: &View) -> Self {
        let (mut risks, constants) =
            (Self { tenpai: [0.0; 4], waits: [[0.0; Kind::COUNT]; 4] }, Constants::built_in());
        for seat in view.opponents() {
            (risks.tenpai[seat], risks.waits[seat]) =
                (tenpai_chance(view, seat, constants), wait_chances(view, seat, constants).map(calibrated));
        }
        risks
    }

    /// The chance that an opponent is tenpai; 0 for the view's own seat.
    pub fn tenpai(&self, seat: usize) -> f64 {
        self.tenpai[seat]
    }

    /// The chance that discarding this kind deals in to one opponent.
    pub fn deal_in_to(&self, seat: usize, kind: Kind) -> f64 {
        self.tenpai[seat] * self.waits[seat][kind.index()]
    }

    /// The chance that discarding this kind deals in to anybody.
    pub fn deal_in(&self, kind: Kind) -> f64 {
        1.0 - (0..4).map(|seat| 1.0 - self.deal_in_to(seat, kind)).product::<f64>()
    }
}
