//! Each decision rule of the papers' players, on a position made for it.

mod evaluation;
mod expectimax;
#[cfg(feature = "cli")]
mod fitting;
mod hidaka;
mod nakano;
mod neural;
mod readings;
mod roster;
mod sampled;
mod sampling;
mod search;
mod simple;
#[allow(dead_code, reason = "the engine's tests use the rest")]
#[path = "../engine/stage.rs"]
mod stage;
mod strategist;
mod support;
#[cfg(feature = "cli")]
mod training;

use haipai::{
    game::{Action, Advice, Scene, SolitaireRules, Spot},
    players::Roster,
    tiles::{Rng, parse_tiles},
};

/// The seat's next turn after the script.
#[track_caller]
fn turn(scene: &Scene, script: &str, seat: usize) -> Spot {
    turn_with_wall(scene, script, seat, usize::MAX)
}

/// The seat's first turn after the script with at most this many tiles in the wall.
#[track_caller]
fn turn_with_wall(scene: &Scene, script: &str, seat: usize, wall: usize) -> Spot {
    let mut stage = stage::play(scene, script);
    stage.idle_until(|table| !table.legal(seat).discards().is_empty() && table.view(seat).wall() <= wall);
    stage.0.spot(seat)
}

/// The seat is offered the script's last discard, and could claim it.
#[track_caller]
fn offer(scene: &Scene, script: &str, seat: usize) -> Spot {
    let spot = stage::play(scene, script).0.spot(seat);
    assert!(spot.legal().contains(Action::Pass), "seat {seat} has nothing to claim");
    spot
}

/// A solitaire position whose last tile was just drawn.
fn alone(hand: &str, indicators: &str, draws: usize) -> Spot {
    let mut rules = SolitaireRules::default();
    rules.draws = draws;
    let [hand, indicators] = [hand, indicators].map(|tiles| parse_tiles(tiles).unwrap());
    Spot::solitaire(rules, &hand, &[], &indicators, &[]).unwrap()
}

fn advice_seeded(player: &str, spot: &Spot, seed: u64) -> Advice {
    let mut player = Roster::standard().entrant(player).unwrap().player();
    spot.ask(player.as_mut(), &mut Rng::new(&[seed])).unwrap()
}

fn advice(player: &str, spot: &Spot) -> Advice {
    advice_seeded(player, spot, 0)
}

/// What the player does, written as in a script.
fn choice(player: &str, spot: &Spot) -> String {
    advice(player, spot).action.to_string()
}

/// The value that the player gives an action.
#[track_caller]
fn value(player: &str, spot: &Spot, action: &str) -> f64 {
    let values = advice(player, spot).values;
    values.iter().find(|(noted, _)| noted.to_string() == action).expect("the action has a value").1
}
