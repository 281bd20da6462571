//! Nakano's four strategies: efficiency play, with or without calls and folding.

use super::Method;
use crate::{
    game::{Action, Decision, Player, View},
    model::{Efficiency, Evaluation, danger, dora_in, dora_of, waits_after},
    tiles::{Hand, Kind, KindSet, Meld, MeldKind, Tile},
};

#[derive(Clone)]
struct Nakano {
    calls: bool,
    folds: bool,
}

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
    Method::new(name, summary, move |_| Ok(Nakano { calls, folds }))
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
pub(super) fn best_call(decision: &mut Decision, worth: impl Fn(u32, &Hand, Option<Meld>) -> f64) -> Action {
    let (view, evaluation) = (decision.view, Evaluation::new(&decision.view));
    if !view.waits().is_empty() {
        return Action::Pass;
    }
    let mut best = (Action::Pass, worth(evaluation.over_draws(view.hand().counts()), view.hand(), None));
    decision.note(best.0, best.1);
    for meld in decision.legal.calls().filter(|meld| !meld.is_kan()) {
        let Some((sum, rest)) = evaluation.after_call(&view, meld) else { continue };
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
        best_call(decision, |sum, hand, meld| {
            let laid: u32 = meld.into_iter().flat_map(Meld::tiles).map(|tile| dora_of(&view, tile)).sum();
            f64::from(sum + dora_in(&view, hand) + laid)
        })
    }

    fn discard(&self, decision: &mut Decision) -> Action {
        let (view, evaluation) = (decision.view, Evaluation::new(&decision.view));
        let folding =
            self.folds && view.opponents().any(|seat| view.in_riichi(seat) || view.wall() <= LATE_WALL);
        if view.is_open(view.seat()) && view.drawn().is_some() && !view.waits().is_empty() && !folding {
            return widen_wait(decision);
        }
        let ready: KindSet = decision
            .legal
            .riichi()
            .filter(|&tile| !waits_after(&view, tile).1)
            .map(|tile| tile.kind())
            .collect();
        let dora = dora_in(&view, view.hand());
        let tile = decision.best_discard_among(ready, |tile| {
            let sum = evaluation.discarding(tile.kind()).over_draws(view.hand().counts() - tile.kind());
            f64::from(sum + dora - dora_of(&view, tile)) + drawn_first(&view, tile)
                - f64::from(self.danger(&view, tile.kind()))
        });
        if ready.is_empty() { Action::Discard(tile) } else { Action::Riichi(tile) }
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
            None => self.discard(decision),
        }
    }
}
