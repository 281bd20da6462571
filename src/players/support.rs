//! Asao and Onishi's supporters, which try to deal in to one player.

use super::{
    Method,
    ukeire::{self, Variant},
};
use crate::{
    Result,
    base::error::require,
    game::{Action, Decision, Player, View},
    model::is_suji,
    tiles::{Kind, KindSet},
};

/// The risks that a supporter starts from, and how it learns from tiles that the target lets pass.
#[derive(Clone, Copy)]
pub(crate) struct RiskModel {
    /// Whether the other supporters' discards count too.
    pub(crate) cooperative: bool,
    /// The supporter's own turn, from 1, at which it starts to feed.
    pub(crate) start: usize,
    /// The risk of an untouched number tile, by distance from the suit's end, and of an honour.
    plain: [f64; 5],
    honour: f64,
}

impl RiskModel {
    /// One that never learns from a passed tile.
    pub(crate) const IDLE: Self =
        Self { cooperative: false, start: usize::MAX, plain: PLAIN, honour: HONOUR };

    pub(crate) fn new(options: &super::Options) -> Result<Self> {
        let risk = |key| options.number(key, 0.0..=1e6);
        Ok(Self {
            cooperative: options.choice("mode", &[("solo", false), ("coop", true)])?,
            start: options.number("start", 1..=40)?,
            plain: [
                risk("risk_19")?,
                risk("risk_28")?,
                risk("risk_37")?,
                risk("risk_456")?,
                risk("risk_456")?,
            ],
            honour: risk("risk_honour")?,
        })
    }
}

#[derive(Clone)]
struct Support {
    model: RiskModel,
    /// The target's position in the list of players.
    listed: usize,
    target: usize,
    wins: bool,
}

pub(super) fn method() -> Method {
    Method::new(
        "support",
        "never wins, and from a set turn discards what a target most likely waits on",
        |options| {
            let listed = options.number("target", 0..=3)?;
            Ok(Support {
                model: RiskModel::new(options)?,
                listed,
                target: listed,
                wins: options.flag("wins")?,
            })
        },
    )
    .option("mode", "coop", "learns from its own passed discards (`solo`) or from every supporter's (`coop`)")
    .option("start", "6", "the turn from which it feeds the target")
    .option("target", "0", "the target's position in the list of players, from 0")
    .option("wins", "false", "`true` takes a win that it happens to get")
    .option("risk_honour", &HONOUR.to_string(), "the risk of an honour")
    .option("risk_19", &PLAIN[0].to_string(), "the risk of a 1 or 9")
    .option("risk_28", &PLAIN[1].to_string(), "the risk of a 2 or 8")
    .option("risk_37", &PLAIN[2].to_string(), "the risk of a 3 or 7")
    .option("risk_456", &PLAIN[3].to_string(), "the risk of a 4, 5 or 6")
    .paper("Asao, Onishi, A method of entertaining mah-jong client by cooperative support")
}

// Every number here is the paper's, but for the 16 of a 4, 5 or 6 with both sides suji.

/// The risk of an untouched and of a suji tile, by distance from the suit's end.
const PLAIN: [f64; 5] = [64.0, 256.0, 512.0, 1024.0, 1024.0];
const SUJI: [f64; 5] = [4.0, 16.0, 32.0, 16.0, 16.0];
const HALF_SUJI: f64 = 128.0;
const HONOUR: f64 = 8.0;
const SINGLE_WAIT_HONOUR: f64 = 2.0;
/// A tile that passes has its risk divided by this.
const PASSED: f64 = 4.0;
/// From this turn, a suit of which the target has discarded that many is half as risky.
const SHUNNED_SUIT: (usize, usize) = (8, 5);

fn from_end(kind: Kind) -> usize {
    (kind.number() - 1).min(9 - kind.number())
}

fn suji_risk(kind: Kind, river: KindSet) -> f64 {
    if from_end(kind) >= 3 && !is_suji(kind, river) { HALF_SUJI } else { SUJI[from_end(kind)] }
}

/// The two-sided waits next to a discard: 1 gives 2-5, 5 gives 1-4 and 6-9, 9 gives 5-8.
fn ura_suji(kind: Kind) -> impl Iterator<Item = Kind> {
    [(1, 4), (-1, -4)]
        .into_iter()
        .filter_map(move |(near, far)| Some([kind.step(near)?, kind.step(far)?]))
        .flatten()
}

/// How likely the target waits on each kind, from what the seat has seen of this hand.
pub(crate) fn risks(view: &View, target: usize, model: RiskModel) -> [f64; Kind::COUNT] {
    let unseen = view.unseen();
    let mut risk: [f64; Kind::COUNT] = std::array::from_fn(|index| match Kind::at(index) {
        kind if !kind.is_honour() => model.plain[from_end(kind)],
        kind if unseen.get(kind) < 2 => SINGLE_WAIT_HONOUR,
        _ => model.honour,
    });
    let mut history = [None; 128];
    for seat in 0..4 {
        for (turn, discard) in view.river(seat).iter().enumerate() {
            history[usize::from(discard.order) % 128] = Some((seat, turn + 1, discard.tile.kind()));
        }
    }
    let (mut river, mut by_suit, mut halved) = (KindSet::EMPTY, [0; 4], [false; 3]);
    for (seat, turn, kind) in history.into_iter().map_while(|entry| entry) {
        if seat != target {
            if turn >= model.start && (model.cooperative || seat == view.seat()) {
                risk[kind.index()] /= PASSED;
            }
            continue;
        }
        river |= kind;
        by_suit[kind.suit()] += 1;
        risk[kind.index()] = 0.0;
        for other in [-3, 3].into_iter().filter_map(|steps| kind.step(steps)) {
            risk[other.index()] = risk[other.index()].min(suji_risk(other, river));
        }
        for other in ura_suji(kind) {
            if risk[other.index()] > suji_risk(other, river) {
                risk[other.index()] *= 2.0;
            }
        }
        for suit in (0..3).filter(|&suit| turn >= SHUNNED_SUIT.0 && by_suit[suit] >= SHUNNED_SUIT.1) {
            if !std::mem::replace(&mut halved[suit], true) {
                KindSet::suit(suit).for_each(|own| risk[own.index()] /= 2.0);
            }
        }
    }
    risk
}

impl Player for Support {
    fn sit(&mut self, seat: usize, seats: [usize; 4]) -> Result<()> {
        self.target = seats[self.listed];
        require!(
            self.target != seat,
            "a supporter cannot be its own target: set target to another player's position"
        );
        Ok(())
    }

    fn act(&mut self, decision: &mut Decision) -> Action {
        let view = decision.view;
        if let Some(win) = decision.legal.win().filter(|_| self.wins) {
            return win;
        }
        if decision.legal.discards().is_empty() {
            return Action::Pass;
        }
        if view.is_solitaire() {
            return Action::Discard(ukeire::discard(decision, Variant::Plain));
        }
        let risk = risks(&view, self.target, self.model);
        let feeding = view.river(view.seat()).len() + 1 >= self.model.start;
        Action::Discard(
            decision.best_discard(|tile| risk[tile.kind().index()] * if feeding { 1.0 } else { -1.0 }),
        )
    }
}
