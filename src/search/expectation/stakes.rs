//! What the game being searched pays and costs, and how a value follows from that.

use crate::{
    model::value::{Curve, LANES, Node, Setting},
    tiles::{Kind, KindSet},
};

/// A way to win: how many tiles a turn offer it, and their summed payment.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Chances {
    pub(crate) tiles: f32,
    pub(crate) payment: f32,
}

/// How far a hand has come.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Stage {
    Building,
    Tenpai,
    Riichi,
}

pub(crate) trait Stakes {
    fn setting(&self) -> &Setting;

    /// The wins of a tenpai hand that stays free, and of one that commits itself with riichi.
    fn wins(&self, node: &Node, waits: KindSet) -> (Chances, Option<Chances>);

    /// What a tenpai hand is worth when the draws run out.
    fn tenpai_worth(&self) -> f32;

    /// The value before a turn, given that after it.
    #[inline(always)]
    fn turn(&self, after: f32, _left: usize, _stage: Stage) -> f32 {
        after
    }

    /// What riichi costs.
    fn commitment(&self) -> f32 {
        0.0
    }

    /// Whether others' discards can be called.
    fn has_calls(&self) -> bool {
        false
    }

    /// How often, relative to a draw, the others discard this kind.
    fn offers(&self, _kind: Kind) -> f32 {
        0.0
    }

    /// The kinds whose red tile may be drawn.
    fn unseen_reds(&self) -> KindSet;

    /// What the network's values are multiplied by, where the game differs from the one that it learnt.
    fn discount(&self, _shanten: usize) -> f32 {
        1.0
    }
}

/// A change of hand that a turn may bring: how many tiles offer it, and the new hand's values.
pub(super) type Change = (f32, Curve);

/// What a turn may bring a hand.
#[derive(Default)]
pub(super) struct Prospects<'a> {
    pub(super) wins: Chances,
    pub(super) draws: &'a [Change],
    pub(super) calls: &'a [Change],
}

/// The expected gain from changes that are taken only where they beat `value`.
#[inline(always)]
fn gain(wins: Chances, changes: &[Change], value: f32, left: usize, rate: f32) -> f32 {
    let (mut tiles, mut sum) = (wins.tiles, wins.payment - wins.tiles * value);
    for (copies, curve) in changes {
        let taken = if curve[left] > value { *copies } else { 0.0 };
        tiles += taken;
        sum += taken * (curve[left] - value);
    }
    sum * if tiles * rate > 1.0 { 1.0 / tiles } else { rate }
}

/// Works back from the last draw. `rates` is the chance of one particular tile at each draw.
#[inline(always)]
pub(super) fn roll_back(stakes: &impl Stakes, prospects: &Prospects, stage: Stage, rates: &[f32]) -> Curve {
    let mut value = if stage == Stage::Building { 0.0 } else { stakes.tenpai_worth() };
    let paid = if stage == Stage::Riichi { stakes.commitment() } else { 0.0 };
    let mut curve = [value - paid; LANES];
    for (left, &rate) in rates.iter().enumerate().skip(1) {
        value += gain(prospects.wins, prospects.draws, value, left - 1, rate);
        if !prospects.calls.is_empty() {
            value += gain(Chances::default(), prospects.calls, value, left - 1, rate);
        }
        value = stakes.turn(value, left, stage);
        curve[left] = value - paid;
    }
    curve
}
