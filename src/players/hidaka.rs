//! Hidaka's player: efficiency play that watches the scores.

use super::{
    Method,
    nakano::{best_call, value_honour_pon},
};
use crate::{
    game::{Action, Decision, Player, View},
    hand::shanten,
    model::{Evaluation, after_ron, danger, dora_of, wait_points, waits_after},
    tiles::{Hand, KindSet, Meld, Tile},
};

pub(super) const PAPER: &str = "Hidaka, 麻雀ゲームにおけるAIの開発, 2013";
// Every number here is from the paper's listing.

/// The tiles that the paper takes to be out of reach: three hands, the dead wall and its own hand.
const HIDDEN_TILES: f64 = 66.0;
/// How much a riichi multiplies the danger.
const RIICHI_ALARM: u32 = 100;
/// It stays dama with this lead, or with a hand worth more than that.
const SAFE_LEAD: i32 = 12_000;
const RICH_DAMA: i32 = 7700;
/// It declares riichi at once with more tiles in the wall, and else if it expects to gain that much.
const EARLY_WALL: usize = 60;
const RIICHI_GAIN: f64 = 3000.0;
/// With a larger lead it pons any value honour.
const CALLING_LEAD: i32 = 8000;
/// From this many tiles left it calls toward tenpai.
const LATE_WALL: usize = 12;

#[derive(Clone)]
struct Hidaka {
    /// The shanten from which it folds against a riichi.
    folds_from: i8,
}

pub(super) fn method() -> Method {
    let folds = [("always", i8::MIN), ("far", 2), ("never", i8::MAX)];
    Method::new("hidaka", "efficiency play that judges riichi, calls and ron by the scores", move |options| {
        Ok(Hidaka { folds_from: options.choice("fold", &folds)? })
    })
    .option(
        "fold",
        "always",
        "against a riichi it folds `always`, only when `far` from a win (2-shanten or more), or `never`",
    )
    .paper(PAPER)
}

impl Player for Hidaka {
    fn act(&mut self, decision: &mut Decision) -> Action {
        match decision.obvious() {
            Some(Action::Ron) if !takes_ron(&decision.view) => Action::Pass,
            Some(Action::Pass) => claim(decision),
            Some(action) => action,
            None if decision.legal.contains(Action::NineTerminals) => Action::NineTerminals,
            None => discard(decision, self.folds_from),
        }
    }
}

/// The points by which the seat is ahead of everyone; negative if it is not first.
fn lead(view: &View) -> i32 {
    let scores = view.position().scores;
    scores[view.seat()] - view.opponents().map(|seat| scores[seat]).max().unwrap_or(0)
}

fn place(view: &View) -> usize {
    view.position().places()[view.seat()]
}

fn hands_left(view: &View) -> i32 {
    1 + i32::from(view.rules().last_deal().saturating_sub(view.position().deal))
}

fn tiles_worth(view: &View, tiles: impl Iterator<Item = Tile>) -> f64 {
    let values = view.situation(false).value_honours();
    let worth = |tile: Tile| {
        let live_value = values.contains(tile.kind()) && view.visible().get(tile.kind()) < 2;
        dora_of(view, tile) + u32::from(!tile.kind().is_honour() || live_value)
    };
    f64::from(tiles.map(worth).sum::<u32>())
}

fn discard(decision: &mut Decision, folds_from: i8) -> Action {
    let (view, evaluation) = (decision.view, Evaluation::new(&decision.view));
    let (held, unseen) = (tiles_worth(&view, view.hand().tiles()), view.unseen().len() as f64);
    let folds = shanten(view.hand().counts()) >= folds_from;
    let tile = decision.best_discard(|tile| {
        let kind = tile.kind();
        let risk: u32 = view
            .opponents()
            .map(|seat| {
                danger(&view, seat, kind) * if folds && view.in_riichi(seat) { RIICHI_ALARM } else { 1 }
            })
            .sum();
        let shape = f64::from(evaluation.discarding(kind).over_draws(view.hand().counts() - kind)) / unseen;
        shape + held - tiles_worth(&view, std::iter::once(tile)) - f64::from(risk)
    });
    if decision.legal.riichi().contains(tile) && declares(&view, tile) {
        Action::Riichi(tile)
    } else {
        Action::Discard(tile)
    }
}

fn declares(view: &View, discard: Tile) -> bool {
    let (waits, furiten) = waits_after(view, discard);
    let (unseen, rest) = (view.unseen(), view.hand().without([discard]).unwrap_or_default());
    let live = wait_points(view, &rest, false).filter(|&(kind, _)| unseen.get(kind) > 0);
    let Some(plain) = live.map(|(_, points)| points as i32).min() else { return false };
    if furiten || lead(view) >= SAFE_LEAD || plain > RICH_DAMA {
        return false;
    }
    if hands_left(view) == 1 {
        return place(view) > 0 && lead(view) + plain <= 0;
    }
    let out_of_reach =
        |copy: usize| (HIDDEN_TILES - copy as f64) / (HIDDEN_TILES + view.wall() as f64 - copy as f64);
    let appears = 1.0 - (0..unseen.count_of(waits)).map(out_of_reach).product::<f64>();
    // Riichi is taken to double the score, so it adds the plain win once more.
    view.wall() > EARLY_WALL || plain == 0 || f64::from(plain) * appears / 2.0 >= RIICHI_GAIN
}

fn takes_ron(view: &View) -> bool {
    let Some(after) = after_ron(view) else { return true };
    if view.in_riichi(view.seat()) || place(view) == 0 {
        return true;
    }
    let before = view.position();
    let gain = after.scores[view.seat()] - before.scores[view.seat()];
    if hands_left(view) == 1 {
        return after.places()[view.seat()] < place(view);
    }
    let next_up = view.opponents().find(|&seat| before.places()[seat] + 1 == place(view));
    next_up.is_none_or(|seat| gain * hands_left(view) >= before.scores[seat] - before.scores[view.seat()])
}

fn claim(decision: &mut Decision) -> Action {
    let view = decision.view;
    if view.is_open(view.seat()) {
        let unseen = view.unseen().len() as f64;
        return best_call(decision, Evaluation::over_draws, |sum, hand, meld| {
            f64::from(sum) / unseen
                + tiles_worth(&view, hand.tiles().chain(meld.into_iter().flat_map(Meld::tiles)))
        });
    }
    let wanted = |pon: &Meld| view.dora().kinds().contains(pon.lowest()) || lead(&view) > CALLING_LEAD;
    let before = shanten(view.hand().counts());
    let toward_tenpai = |meld: &Meld| {
        let nearer = |(rest, mut discards): (Hand, KindSet)| {
            discards.any(|kind| shanten(rest.counts() - kind) < before)
        };
        view.wall() <= LATE_WALL && !meld.is_kan() && view.after_call(*meld).is_some_and(nearer)
    };
    value_honour_pon(decision)
        .filter(wanted)
        .or_else(|| decision.legal.calls().find(toward_tenpai))
        .map_or(Action::Pass, Action::Call)
}
