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

/// How a supporter learns from tiles that the target lets pass.
#[derive(Clone, Copy)]
pub(crate) struct Reading {
    /// Whether the other supporters' discards count too.
    pub(crate) cooperative: bool,
    /// The supporter's own turn, from 1, at which it starts to feed.
    pub(crate) start: usize,
}

impl Reading {
    /// How the player of this description reads; one that is no supporter never learns from a passed tile.
    pub(crate) fn of(description: &str) -> Self {
        let options = super::Roster::standard()
            .options_of(description)
            .ok()
            .filter(|_| description.starts_with("support"));
        options
            .and_then(|options| Self::new(&options).ok())
            .unwrap_or(Self { cooperative: false, start: usize::MAX })
    }

    fn new(options: &super::Options) -> Result<Self> {
        let cooperative = options.choice("mode", &[("solo", false), ("coop", true)])?;
        Ok(Self { cooperative, start: options.number("start", 1..=40)? })
    }
}

#[derive(Clone)]
struct Support {
    reading: Reading,
    /// The target's position in the list of players.
    listed: usize,
    target: usize,
}

pub(super) fn method() -> Method {
    Method::new(
        "support",
        "never wins, and from a set turn discards what a target most likely waits on",
        |options| {
            let listed = options.number("target", 0..=3)?;
            Ok(Support { reading: Reading::new(options)?, listed, target: listed })
        },
    )
    .option("mode", "coop", "learns from its own passed discards (`solo`) or from every supporter's (`coop`)")
    .option("start", "6", "the turn from which it feeds the target")
    .option("target", "0", "the target's position in the list of players, from 0")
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
pub(crate) fn risks(view: &View, target: usize, reading: Reading) -> [f64; Kind::COUNT] {
    let unseen = view.unseen();
    let mut risk: [f64; Kind::COUNT] = std::array::from_fn(|index| match Kind::at(index) {
        kind if !kind.is_honour() => PLAIN[from_end(kind)],
        kind if unseen.get(kind) < 2 => SINGLE_WAIT_HONOUR,
        _ => HONOUR,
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
            if turn >= reading.start && (reading.cooperative || seat == view.seat()) {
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
        if decision.legal.discards().is_empty() {
            return Action::Pass;
        }
        if view.is_solitaire() {
            return Action::Discard(ukeire::discard(decision, Variant::Plain));
        }
        let risk = risks(&view, self.target, self.reading);
        let feeding = view.river(view.seat()).len() + 1 >= self.reading.start;
        Action::Discard(
            decision.best_discard(|tile| risk[tile.kind().index()] * if feeding { 1.0 } else { -1.0 }),
        )
    }
}
