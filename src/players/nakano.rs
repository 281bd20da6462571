//! Nakano's four strategies: efficiency play, with or without calls and folding.

use super::{Method, Options};
use crate::{
    game::{Action, Decision, Player, View},
    hand::closest_discards,
    model::{Efficiency, Evaluation, GROUP, danger, dora_in, dora_of, waits_after},
    tiles::{Hand, Kind, KindSet, Meld, MeldKind, Tile, TileCounts},
};

#[derive(Clone)]
struct Nakano {
    calls: bool,
    folds: bool,
    measure: Measure,
    /// Whether a called meld's worth is added once to the sum over the draws, and not to each of them.
    counts_meld_once: bool,
    forces_riichi: bool,
    widens_wait: bool,
    keeps_shanten: bool,
    /// The chance that it discards its draw without a thought.
    carelessness: f64,
}

/// How the next draws make one value of a hand.
pub(super) type Measure = fn(&Evaluation, TileCounts) -> u32;

/// The paper's factor on the danger, against a riichi and again from this many tiles left.
const ALARM: u32 = 500;
const LATE_WALL: usize = 15;

pub(super) fn method(name: &str, calls: bool, folds: bool) -> Method {
    let summary = match (calls, folds) {
        (false, false) => "counts melds and the tiles that extend the rest, one draw ahead; riichi on tenpai",
        (true, false) => "`nakano-a`, and pons a value honour, then calls whatever helps",
        (false, true) => "`nakano-a`, and folds against riichi or late in the wall",
        (true, true) => "`nakano-a` with both the calls and the folding",
    };
    let build = move |options: &Options| {
        let by_prose = |key| options.choice(key, &[("prose", true), ("listing", false)]);
        let sums = !by_prose("evaluation")?;
        Ok(Nakano {
            calls,
            folds,
            measure: if sums { Evaluation::over_draws } else { Evaluation::with_best_draw },
            counts_meld_once: !by_prose("calls")? && sums,
            forces_riichi: by_prose("riichi")?,
            widens_wait: by_prose("wait")?,
            keeps_shanten: options.flag("keep_shanten")?,
            carelessness: options.number("tsumogiri", 0.0..=1.0)?,
        })
    };
    Method::new(name, summary, build)
.option("evaluation", "listing", "the `listing` sums over the next draws; the `prose` takes the best one")
.option("calls", "prose", "the `prose` calls whatever helps; in the `listing` a called meld hardly counts")
.option("riichi", "prose", "the `prose` takes any tenpai that is not furiten; the `listing` declares only if its usual discard leaves tenpai")
.option("wait", "prose", "in an open tenpai the `prose` only widens its wait; the `listing` discards as usual")
.option("keep_shanten", "false", "`true` never raises its shanten, as a comment in the listing says")
.option("tsumogiri", "0", "the chance that it discards its draw without a thought, to make it weaker")
        .paper("Nakano, 素早く和了を目指す麻雀ゲームAIの開発, 2021")
}

/// The pon of a value honour that is held exactly twice, if it is on offer and the hand is not tenpai.
pub(super) fn value_honour_pon(decision: &Decision) -> Option<Meld> {
    let (values, held) = (decision.view.situation(false).value_honours(), decision.view.hand().counts());
    decision.legal.calls().filter(|_| decision.view.waits().is_empty()).find(|meld| {
        meld.kind() == MeldKind::Pon && values.contains(meld.lowest()) && held.get(meld.lowest()) == 2
    })
}

/// The chi or pon that raises the hand's `worth` most, or a pass. `worth` gets the evaluation's sum, the
/// concealed tiles and the new meld.
pub(super) fn best_call(
    decision: &mut Decision,
    measure: Measure,
    worth: impl Fn(u32, &Hand, Option<Meld>) -> f64,
) -> Action {
    let (view, evaluation) = (decision.view, Evaluation::new(&decision.view));
    if !view.waits().is_empty() {
        return Action::Pass;
    }
    let mut best = (Action::Pass, worth(measure(&evaluation, view.hand().counts()), view.hand(), None));
    decision.note(best.0, best.1);
    for meld in decision.legal.calls().filter(|meld| !meld.is_kan()) {
        let Some((sum, rest)) = evaluation.after_call_by(&view, meld, measure) else { continue };
        let value = worth(sum, &rest, Some(meld));
        decision.note(Action::Call(meld), value);
        if value > best.1 {
            best = (Action::Call(meld), value);
        }
    }
    best.0
}

impl Nakano {
    fn danger(&self, view: &View, kind: Kind) -> u32 {
        let alarm = |raised: bool| if raised { ALARM } else { 1 };
        let against =
            |seat| danger(view, seat, kind) * alarm(view.in_riichi(seat)) * alarm(view.wall() <= LATE_WALL);
        if self.folds { view.opponents().map(against).sum() } else { 0 }
    }

    fn claim(&self, decision: &mut Decision) -> Action {
        let view = decision.view;
        if !view.is_open(view.seat()) {
            return value_honour_pon(decision).map_or(Action::Pass, Action::Call);
        }
        let repeats = if self.counts_meld_once { view.unseen().len() as u32 - 1 } else { 0 };
        best_call(decision, self.measure, |sum, hand, meld| {
            let sum = sum - meld.map_or(0, |_| GROUP * repeats);
            let laid: u32 = meld.into_iter().flat_map(Meld::tiles).map(|tile| dora_of(&view, tile)).sum();
            f64::from(sum + dora_in(&view, hand) + laid)
        })
    }

    fn discard(&self, decision: &mut Decision) -> Action {
        let (view, evaluation) = (decision.view, Evaluation::new(&decision.view));
        let folding =
            self.folds && view.opponents().any(|seat| view.in_riichi(seat) || view.wall() <= LATE_WALL);
        if self.widens_wait
            && view.is_open(view.seat())
            && view.drawn().is_some()
            && !view.waits().is_empty()
            && !folding
        {
            return widen_wait(decision);
        }
        let ready: KindSet = decision
            .legal
            .riichi()
            .filter(|&tile| self.forces_riichi && !waits_after(&view, tile).1)
            .map(|tile| tile.kind())
            .collect();
        let dora = dora_in(&view, view.hand());
        let hand = view.hand().counts();
        let among = match ready.is_empty() && self.keeps_shanten {
            true => closest_discards(hand),
            false => ready,
        };
        let tile = decision.best_discard_among(among, |tile| {
            let sum = (self.measure)(&evaluation.discarding(tile.kind()), hand - tile.kind());
            f64::from(sum + dora - dora_of(&view, tile)) + drawn_first(&view, tile)
                - f64::from(self.danger(&view, tile.kind()))
        });
        if self.forces_riichi && ready.is_empty() {
            Action::Discard(tile)
        } else {
            decision.riichi_or_discard(tile)
        }
    }
}

/// Values are whole numbers, so this only lets the drawn tile go in a tie.
fn drawn_first(view: &View, tile: Tile) -> f64 {
    if view.drawn().map(Tile::kind) == Some(tile.kind()) { 0.5 } else { 0.0 }
}

/// In an open tenpai the drawn tile goes, unless another discard leaves more winning tiles.
fn widen_wait(decision: &mut Decision) -> Action {
    let (view, efficiency) = (decision.view, Efficiency::new(decision.view.unseen()));
    Action::Discard(decision.best_discard(|tile| {
        let (waits, furiten) = waits_after(&view, tile);
        let tie_break = drawn_first(&view, tile);
        if furiten && tie_break == 0.0 { 0.0 } else { f64::from(efficiency.copies(waits)) + tie_break }
    }))
}

impl Player for Nakano {
    fn act(&mut self, decision: &mut Decision) -> Action {
        match decision.obvious() {
            Some(Action::Pass) if self.calls => self.claim(decision),
            Some(action) => action,
            None if decision.legal.contains(Action::NineTerminals) => Action::NineTerminals,
            None if self.carelessness > 0.0 && decision.rng.fraction() < self.carelessness => {
                decision.default_action()
            }
            None => self.discard(decision),
        }
    }
}
