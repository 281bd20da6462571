//! The three opponents that Hidaka's paper gives one line each.

use super::{
    Method,
    hidaka::PAPER,
    ukeire::{self, Variant},
};
use crate::{
    game::{Action, Decision, Player},
    hand::{Form, shanten_and_ukeire_of_form},
    model::{Efficiency, danger, dora_of},
    tiles::{KindSet, Tile},
};

/// Over one shanten, so that `pinfu` sheds such a tile even where that slows it. Our choice.
const SHANTEN_A_STRAY_TILE: f64 = 1.5;
/// The melds from which `betaori` takes a hand for tenpai. Our choice.
const THREATENING_MELDS: usize = 3;
/// Divides efficiency to under one step of danger, so that it only decides a tie.
const BELOW_ANY_DANGER: f64 = 10.0 * Efficiency::SHANTEN;

/// A player that takes every win, never calls, and chooses its discard with this function.
#[derive(Clone)]
struct Discarder(fn(&mut Decision) -> Action);

impl Player for Discarder {
    fn act(&mut self, decision: &mut Decision) -> Action {
        decision.obvious().unwrap_or_else(|| self.0(decision))
    }
}

pub(super) fn closed() -> Method {
    Method::new("closed", "builds its hand without calling or folding", |_| Ok(Discarder(build))).paper(PAPER)
}

pub(super) fn pinfu() -> Method {
    Method::new("pinfu", "races for a hand of runs, without value honours", |_| Ok(Discarder(race_for_pinfu)))
        .paper(PAPER)
}

pub(super) fn betaori() -> Method {
    Method::new("betaori", "`closed`, until a riichi or a third meld makes it fold completely", |_| {
        Ok(Discarder(fold_at_any_threat))
    })
    .paper(PAPER)
}

fn build(decision: &mut Decision) -> Action {
    let tile = ukeire::discard(decision, Variant::Dora);
    decision.riichi_or_discard(tile)
}

fn race_for_pinfu(decision: &mut Decision) -> Action {
    let (view, efficiency) = (decision.view, Efficiency::new(decision.view.unseen()));
    let hand = view.hand().counts();
    let values = view.situation(false).value_honours();
    let value = |tile: Tile| {
        let rest = hand - tile.kind();
        let (shanten, improving) = shanten_and_ukeire_of_form(rest, Form::Regular);
        let (held, triplets) = (rest.kinds(), rest.at_least(3));
        // Value honours, and triplets with no neighbour to make a run with, have no place in pinfu.
        let lone = |kind| !held.meets(KindSet::from(kind).widened() - kind);
        let in_the_way = rest.count_of(values) + triplets.filter(|&kind| lone(kind)).count();
        let for_runs = improving - rest.at_least(2).filter(|&kind| lone(kind)).collect::<KindSet>() - values;
        let ties = ukeire::NUMBER_TIE * f64::from(tile.kind().is_honour())
            - ukeire::DORA_TIE * f64::from(dora_of(&view, tile));
        f64::from(efficiency.copies(for_runs)) + ties
            - Efficiency::SHANTEN * (f64::from(shanten) + SHANTEN_A_STRAY_TILE * in_the_way as f64)
    };
    let tile = decision.best_discard(value);
    decision.riichi_or_discard(tile)
}

pub(super) fn fold_at_any_threat(decision: &mut Decision) -> Action {
    let (view, efficiency) = (decision.view, Efficiency::new(decision.view.unseen()));
    let threats = || {
        view.opponents().filter(|&seat| view.in_riichi(seat) || view.melds(seat).len() >= THREATENING_MELDS)
    };
    if threats().next().is_none() {
        return build(decision);
    }
    Action::Discard(decision.best_discard(|tile| {
        let risk: u32 = threats().map(|seat| danger(&view, seat, tile.kind())).sum();
        efficiency.of(view.hand().counts() - tile.kind()) / BELOW_ANY_DANGER - f64::from(risk)
    }))
}
