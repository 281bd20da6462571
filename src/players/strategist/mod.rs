//! Four-player play by expected placement: attack by search, less the risk of dealing in.

mod attack;
mod style;
mod weighing;

use std::sync::Arc;

pub(crate) use attack::Attack;
pub(crate) use style::Style;
use weighing::Weighing;

use super::{Method, expectimax::Expectimax};
use crate::{
    game::{Action, Decision, Player, RIICHI_STICK, View},
    hand::shanten,
    model::{
        Efficiency, after_ron,
        constants::Constants,
        placement::Standing,
        threats::Threats,
        value::{FOR_TABLE, ValueNetwork},
    },
    search::expectation::{Memory, Search},
    tiles::{Hand, KindSet, Meld, MeldKind},
};

#[derive(Clone)]
pub(crate) struct Strategist {
    constants: Arc<Constants>,
    style: Style,
    /// In place of the built-in one.
    network: Option<Arc<ValueNetwork>>,
    memory: Memory,
    alone: Expectimax,
}

pub(super) fn method() -> Method {
    let (summary, usual) =
        ("for four players: attack, calls, riichi and folding by expected placement", Style::USUAL);
    Method::new("strategist", summary, |options| {
        let style = Style {
            tempo: options.number("tempo", 0.0..=20_000.0)?,
            caution: options.number("caution", 0.0..=10.0)?,
            openness: options.number("openness", 0.0..=2.0)?,
            dama: options.number("silence", 0.0..=2.0)?,
            foresight: options.number("foresight", 0.0..=20_000.0)?,
            depth: options.number("depth", 1..=3)?,
        };
        let constants =
            options.file("constants", Constants::parse)?.unwrap_or_else(|| Constants::built_in().clone());
        Ok(Strategist {
            network: options.file("guide", ValueNetwork::parse)?.map(Arc::new),
            ..Strategist::new(constants, style)
        })
    })
    .valuing_in_points()
    .option(
        "depth",
        &usual.depth.to_string(),
        "changes of hand searched near tenpai; each costs ten times as much",
    )
    .option(
        "tempo",
        &usual.tempo.to_string(),
        "points that a win is worth beyond its own, for ending the hand",
    )
    .option("caution", &usual.caution.to_string(), "the weight of the risk of dealing in")
    .option("openness", &usual.openness.to_string(), "the weight of an open hand's wins")
    .option("silence", &usual.dama.to_string(), "the weight of a closed hand's wins without riichi")
    .alias("dama")
    .option(
        "foresight",
        &usual.foresight.to_string(),
        "points at stake in holding a dangerous tile for later",
    )
    .option("constants", "built-in", "a file from `haipai fit constants`")
    .option("guide", "built-in", "a value network from `haipai fit table`")
    .alias("network")
}

impl Strategist {
    pub(crate) fn new(constants: Constants, style: Style) -> Self {
        Self {
            constants: Arc::new(constants),
            style,
            network: None,
            memory: Memory::default(),
            alone: Expectimax::default(),
        }
    }
}

/// A kan of its own tiles that costs the hand nothing, while it is close and nobody else is in riichi.
fn free_kan(decision: &Decision) -> Option<Meld> {
    let (view, hand) = (decision.view, decision.view.hand().counts());
    let (efficiency, in_riichi) = (Efficiency::new(view.unseen()), view.in_riichi(view.seat()));
    let mut kans = decision.legal.calls().filter(|_| view.drawn().is_some()).peekable();
    kans.peek()?;
    let best = hand.kinds().map(|kind| efficiency.of(hand - kind)).fold(f64::MIN, f64::max);
    kans.find(|kan| {
        let rest = if kan.kind() == MeldKind::ClosedKan { hand - kan.counts() } else { hand - kan.lowest() };
        let close = shanten(rest) <= i8::from(!view.is_open(view.seat()));
        in_riichi
            || (close && efficiency.of(rest) >= best && !view.opponents().any(|seat| view.in_riichi(seat)))
    })
}

/// Whether a win is better passed: it would end the game with the seat in last place.
fn would_finish_last(view: &View) -> bool {
    let Some(after) = after_ron(view) else { return false };
    let ends = after.deal >= view.rules().last_deal()
        && after.scores.iter().any(|&own| own >= view.rules().return_points);
    ends && !view.is_dealer() && !view.in_riichi(view.seat()) && after.places()[view.seat()] == 3
}

/// Where nine terminals is declared. Set by hand.
const HOPELESS_SHANTEN: i8 = 3;
const ORPHANS_WORTH_PLAYING: usize = 11;

/// Far from every win but thirteen orphans, and not close to that.
fn is_hopeless(hand: &Hand) -> bool {
    shanten(hand.counts()) >= HOPELESS_SHANTEN
        && (hand.counts().kinds() & KindSet::ORPHANS).len() < ORPHANS_WORTH_PLAYING
}

impl Player for Strategist {
    fn act(&mut self, decision: &mut Decision) -> Action {
        let (view, legal) = (decision.view, decision.legal);
        if view.is_solitaire() {
            return self.alone.act(decision);
        }
        if let Some(win) = legal.win() {
            return if would_finish_last(&view) { Action::Pass } else { win };
        }
        if legal.contains(Action::NineTerminals) && is_hopeless(view.hand()) {
            return Action::NineTerminals;
        }
        if let Some(kan) = free_kan(decision) {
            return Action::Call(kan);
        }
        if legal.len() == 1 {
            return decision.default_action();
        }
        let (position, style) = (view.position(), self.style);
        let on_table = f64::from(RIICHI_STICK) * f64::from(position.sticks)
            + f64::from(position.honba) * f64::from(view.rules().honba_points);
        let standing = Standing::new(&view, &self.constants);
        let threats = Threats::new(&view, &self.constants, &standing, style.caution);
        let attack = Attack::new(view, &self.constants, style, &standing, &threats, on_table);
        let network = self.network.as_deref().unwrap_or_else(|| &FOR_TABLE);
        let search = Search::new(&attack, network, &mut self.memory, &view, view.draws_left());
        let mut weighing = Weighing { view, style, threats: &threats, search };
        match view.offered().filter(|_| legal.discards().is_empty()) {
            Some((_, tile)) => weighing.claim(decision, tile),
            None => weighing.turn(decision),
        }
    }
}
