//! What the search for a win pays and costs at a four-player table. Folding is worth 0.

use std::array::from_fn;

use super::style::Style;
use crate::{
    game::{RIICHI_STICK, View, WALL_FOR_RIICHI},
    model::{
        constants::{Constants, class, stage},
        placement::Standing,
        threats::Threats,
        value::{Curve, Node, Setting, network::FURTHEST_SHANTEN},
    },
    score::{Score, Scorer, Situation, base_points, ron_points},
    search::expectation::{Chances, Stage, Stakes},
    tiles::{Kind, KindSet},
};

// These are estimates set by hand. The built-in value network was trained under them.

/// The chances of 0, 1 and 2 more han from ippatsu and ura dora, where the rules have them.
const RIICHI_LUCK: [f32; 3] = [0.56, 0.31, 0.13];
/// Tenpai against noten when the wall runs out.
const TENPAI_PAYMENT: f64 = 2600.0;
/// What keeping the deal is worth.
const DEAL: f64 = 500.0;
/// The share of its value that a hand loses when another declares riichi: before tenpai, and in it.
const SETBACK: [f64; 2] = [0.7, 0.45];
/// The share of a random tile's risk that each turn of attack takes on: with no choice of tile, and in a free tenpai.
const PUSHING: [f64; 2] = [0.8, 0.7];
/// The risk of a random tile at which each step from a win halves a hand's value.
const HALVING_COST: f64 = 300.0;
/// The share of its prospects that a folding hand keeps, for the safe tiles that it draws.
const SLIVER: f32 = 0.1;
/// The worth of a win is interpolated between multiples of this.
const STEP: f32 = 1000.0;
const KNOTS: usize = 20;
const TYPICAL_WIN: f64 = 5000.0;
/// The share of a random tile's risk that a turn of attack costs even where folding is no safer.
const LEAST_PUSHING: f64 = 0.3;
/// The share of a riichi's measured deal-ins that a free hand would have avoided.
const AVOIDABLE_LOSS: f64 = 0.6;
/// The most that the chance of another's win within a turn is taken to be.
const HIGHEST_HAZARD: f64 = 0.9;
const STICK: f64 = RIICHI_STICK as f64;

pub(crate) struct Attack<'a> {
    view: View<'a>,
    setting: Setting,
    /// For ron and tsumo in dama.
    situations: [Situation; 2],
    /// For ron and tsumo beside the melds already laid: in dama, and with riichi.
    scorers: [[Scorer; 2]; 2],
    may_declare: bool,
    worths: [f32; KNOTS],
    /// Opponents' discards of each kind, relative to draws: for a ron in dama, one in riichi, and a call.
    offers: [[f32; Kind::COUNT]; 3],
    /// For each [`Stage`], the share of its value that a hand keeps over a turn, and what its discard costs.
    turns: [(Curve, f32); 3],
    discounts: [f32; FURTHEST_SHANTEN + 1],
    tenpai_worth: f32,
    stick: f32,
    /// For a hand without riichi, closed and open.
    shares: [f32; 2],
}

impl<'a> Attack<'a> {
    /// The game that the network learns: only points count, and nobody is a threat yet.
    pub(crate) fn plain(view: View<'a>) -> Self {
        Self::new(view, &Constants::ROUGH, Style::PLAIN, &Standing::level(), &Threats::NONE, 0.0)
    }

    /// `on_table` is what the counters and sticks add to a win.
    pub(crate) fn new(
        view: View<'a>,
        constants: &Constants,
        style: Style,
        standing: &Standing,
        threats: &Threats,
        on_table: f64,
    ) -> Self {
        let (seat, declared) = (view.seat(), threats.in_riichi as f64);
        let deal = if view.is_dealer() { DEAL } else { 0.0 };
        // What a win prevents is not gained on top of it, so it counts at the rate of a small loss.
        let tempo = (style.tempo + deal) * -standing.gain(-STICK) / STICK;
        let worth = |points: f64| standing.gain(points + on_table) + tempo;
        // Opponents who face a riichi hold back their tiles, whoever declared it.
        let offers = if threats.in_riichi > 0 { [1; 3] } else { [0, 1, 2] }
            .map(|wary| from_fn(|index| constants.discard_rates[wary][class(Kind::at(index))] as f32));

        let survival = |quiet: &dyn Fn(usize) -> f64| -> Curve {
            from_fn(|left| {
                let turn = (view.river(seat).len() + view.draws_left() + 1).saturating_sub(left);
                (1.0 - (quiet(stage(turn)) / (1.0 + declared) + constants.riichi_hazard * declared)
                    .min(HIGHEST_HAZARD)) as f32
            })
        };
        let free =
            SETBACK.map(|lost| survival(&|at| constants.quiet_hazard[at] + lost * constants.onset[at]));
        let push = |share: f64| {
            (share * threats.usual_cost - threats.fold_cost(&view)).max(LEAST_PUSHING * threats.usual_cost)
        };
        let exposure = style.caution * constants.declared_loss * -standing.gain(-TYPICAL_WIN) / TYPICAL_WIN;
        let turns = [
            (free[0], push(PUSHING[0]) as f32),
            (free[1], push(PUSHING[1]) as f32),
            (
                survival(&|_| constants.declared_hazard),
                (push(PUSHING[0]) + AVOIDABLE_LOSS * exposure / (1.0 + declared)) as f32,
            ),
        ];
        let plain = Standing::level().gain(TYPICAL_WIN + Style::PLAIN.tempo + deal);
        let (scale, per_step) = (worth(TYPICAL_WIN) / plain, 1.0 / (1.0 + threats.usual_cost / HALVING_COST));

        let situations = [false, true].map(|tsumo| view.situation(tsumo));
        let with_riichi = [false, true].map(|tsumo| view.situation_with_riichi(tsumo));
        Self {
            view,
            setting: Setting::new(&view, true, view.is_dealer()),
            situations,
            scorers: [situations, with_riichi]
                .map(|both| both.map(|own| Scorer::new(view.melds(seat), &own))),
            may_declare: view.position().scores[seat] >= RIICHI_STICK
                && view.wall() >= WALL_FOR_RIICHI.into(),
            worths: from_fn(|knot| worth(knot as f64 * f64::from(STEP)) as f32),
            offers,
            turns,
            discounts: from_fn(|shanten| (0..=shanten).fold(scale, |share, _| share * per_step) as f32),
            tenpai_worth: (standing.gain(TENPAI_PAYMENT / 2.0 + deal) - standing.gain(-TENPAI_PAYMENT / 2.0))
                as f32,
            stick: -standing.gain(-STICK) as f32,
            shares: [style.dama as f32, style.openness as f32],
        }
    }

    #[inline(always)]
    fn worth(&self, points: u32) -> f32 {
        let at = points as f32 / STEP;
        let knot = (at as usize).min(KNOTS - 2);
        self.worths[knot] + (at - knot as f32) * (self.worths[knot + 1] - self.worths[knot])
    }

    /// The worth of a win in riichi, with its luck and the stick that comes back.
    #[inline(always)]
    fn worth_with_riichi(&self, score: Score) -> f32 {
        let Some(fu) = score.fu().filter(|_| self.view.rules().ura) else {
            return self.worth(score.points()) + self.stick;
        };
        let mut worth = self.stick;
        for (more, chance) in (0..).zip(RIICHI_LUCK) {
            worth += chance
                * self.worth(ron_points(base_points(score.han() + more, fu, false), self.view.is_dealer()));
        }
        worth
    }
}

impl Stakes for Attack<'_> {
    #[inline(always)]
    fn setting(&self) -> &Setting {
        &self.setting
    }

    #[inline(always)]
    fn wins(&self, node: &Node, waits: KindSet) -> (Chances, Option<Chances>) {
        let (melds, reds) = (&node.laid.melds, node.reds.len() as u32);
        let dama = if melds.len() > self.view.melds(self.view.seat()).len() {
            [Scorer::new(melds, &self.situations[0]), Scorer::new(melds, &self.situations[1])]
        } else {
            self.scorers[0]
        };
        let may_declare = self.may_declare && !node.laid.open;
        let share = self.shares[usize::from(node.laid.open)];
        let (mut free, mut committed) = (Chances::default(), Chances::default());
        for kind in waits & node.unseen.kinds() {
            for (tsumo, in_dama) in dama.iter().enumerate().skip(usize::from(waits.meets(node.discarded))) {
                let tiles = |wary: usize| {
                    f32::from(node.unseen.get(kind))
                        * if tsumo == 1 { 1.0 } else { self.offers[wary][kind.index()] }
                };
                if let Some(score) = in_dama.score(node.hand + kind, reds, kind)
                    && score.han() > 0
                {
                    free.tiles += tiles(0);
                    free.payment += tiles(0) * share * self.worth(score.points());
                }
                if may_declare && let Some(score) = self.scorers[1][tsumo].score(node.hand + kind, reds, kind)
                {
                    committed.tiles += tiles(1);
                    committed.payment += tiles(1) * self.worth_with_riichi(score);
                }
            }
        }
        (free, may_declare.then_some(committed))
    }

    #[inline(always)]
    fn tenpai_worth(&self) -> f32 {
        self.tenpai_worth
    }

    #[inline(always)]
    fn turn(&self, after: f32, left: usize, stage: Stage) -> f32 {
        let (survival, cost) = &self.turns[stage as usize];
        let value = survival[left] * (after - cost);
        // A free hand can fold instead.
        if stage == Stage::Riichi || value > SLIVER * after { value } else { SLIVER * after }
    }

    #[inline(always)]
    fn commitment(&self) -> f32 {
        self.stick
    }

    #[inline(always)]
    fn has_calls(&self) -> bool {
        true
    }

    #[inline(always)]
    fn offers(&self, kind: Kind) -> f32 {
        self.offers[2][kind.index()]
    }

    #[inline(always)]
    fn unseen_reds(&self) -> KindSet {
        self.view.unseen_reds()
    }

    #[inline(always)]
    fn discount(&self, shanten: usize) -> f32 {
        self.discounts[shanten]
    }
}
