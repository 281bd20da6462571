//! What the waits of a tenpai bring, in dama and in riichi.

use super::utility::Utility;
use crate::{
    game::{RIICHI_STICK, View},
    model::{
        constants::{Constants, class},
        value::Node,
    },
    score::Scorer,
    tiles::KindSet,
};

// These only bring a tenpai's worth near the scale that the value network knows. They were set by hand.

/// What ending the hand adds to a win, and what tenpai is worth when the wall runs out.
const TEMPO: f32 = 1200.0;
const TENPAI_PAYMENT: f32 = 2600.0;
/// In dama and in riichi: the factor on a win's points, and the share of its worth that a hand keeps over a turn.
const POINTS_FACTOR: [f32; 2] = [0.9, 1.3];
const SURVIVAL: [f32; 2] = [0.9, 0.93];

/// The wins of one way to play a tenpai.
#[derive(Clone, Copy, Default)]
pub(crate) struct Wins {
    /// The unseen tiles that win with a yaku: by ron, and by tsumo.
    pub(crate) tiles: [f32; 2],
    /// The mean utility of each.
    pub(crate) utility: [f32; 2],
    /// The waits with a yaku for ron.
    pub(crate) ron_kinds: KindSet,
    /// Both counts together, a ron's weighted by how readily its tile is discarded.
    pub(crate) chances: f32,
    pub(super) mean_points: f32,
}

impl Wins {
    #[inline(always)]
    pub(super) fn new(view: &View, utility: &Utility, node: &Node, waits: KindSet, declares: bool) -> Self {
        let (position, seat, mut wins) = (view.position(), view.seat(), Self::default());
        let in_riichi = declares || view.in_riichi(seat);
        let rates = &Constants::built_in().discard_rates[usize::from(in_riichi)];
        let ura = if in_riichi { view.indicators().len() } else { 0 };
        for way in usize::from(waits.meets(node.discarded))..2 {
            let tsumo = way == 1;
            let situation = if in_riichi { view.situation_with_riichi(tsumo) } else { view.situation(tsumo) };
            let scorer = Scorer::new(&node.laid.melds, &situation);
            let worth = |base| {
                if tsumo { utility.win(position, seat, seat, base) } else { utility.ron(position, base) }
            };
            for kind in waits & node.unseen.kinds() {
                let score = scorer.score(node.hand + kind, node.reds.len() as u32, kind);
                let Some(score) = score.filter(|score| score.han() > 0) else { continue };
                let tiles = f32::from(node.unseen.get(kind));
                let chances = if tsumo { tiles } else { tiles * rates[class(kind)] as f32 };
                wins.tiles[way] += tiles;
                wins.utility[way] += tiles * utility.before_ura(&score, ura, worth);
                wins.chances += chances;
                wins.mean_points += chances * score.points() as f32;
                wins.ron_kinds |= if tsumo { KindSet::EMPTY } else { kind.into() };
            }
            wins.utility[way] /= wins.tiles[way].max(1.0);
        }
        Self { mean_points: wins.mean_points / wins.chances.max(1.0), ..wins }
    }

    /// The points that waiting for so many draws is worth.
    #[inline(always)]
    pub(super) fn waiting(&self, unseen: usize, draws: usize, in_riichi: bool) -> f32 {
        let (way, chance) = (usize::from(in_riichi), (self.chances / unseen as f32).min(1.0));
        let stick = if in_riichi { RIICHI_STICK as f32 } else { 0.0 };
        let win = POINTS_FACTOR[way] * self.mean_points + TEMPO + stick;
        (0..draws).fold(TENPAI_PAYMENT, |later, _| SURVIVAL[way] * (later + chance * (win - later))) - stick
    }
}
