//! Each chance step against a brute-force twin: over every tile that could have come, its luck sums to zero.

use std::array::from_fn;

use rayon::prelude::*;

use super::{LuckModel, steps::TableLuck};
use crate::{
    game::{Action, Event, Rules, Table, TableGame, Waiting},
    model::Efficiency,
    tiles::{Rng, Tile, Wall},
};

/// A value function with no sense in it.
fn nonsense() -> LuckModel {
    let (mut model, mut rng) = (LuckModel::zero(), Rng::new(&[7]));
    model.weights().for_each(|weight| *weight = rng.fraction() as f32 - 0.5);
    model
}

/// The move of a player that goes for tenpai, and takes every riichi, kan and win.
fn eager(table: &Table, seat: usize) -> Action {
    let view = table.view(seat);
    let worth = |action: &Action| match *action {
        Action::Discard(tile) | Action::Riichi(tile) => {
            Efficiency::new(view.unseen()).of(view.hand().counts() - tile.kind())
                + f64::from(*action == Action::Riichi(tile))
        }
        Action::Call(meld) if !meld.is_kan() => f64::MIN,
        Action::Pass => 0.0,
        _ => f64::MAX,
    };
    table.legal(seat).iter().max_by(|a, b| worth(a).total_cmp(&worth(b))).unwrap()
}

/// One hand between such players, with its wall's tiles.
fn hand(rules: Rules, number: u64) -> (Vec<Tile>, Vec<Event>) {
    let (mut table, wall) = (Table::new(rules), Wall::shuffled(rules.reds(), &mut Rng::new(&[number])));
    table.deal(wall.clone()).unwrap();
    while let Waiting::Seat(seat) = table.waiting() {
        table.act(seat, eager(&table, seat)).unwrap();
    }
    (wall.tiles().to_vec(), table.events().to_vec())
}

/// Every event that could have come in place of this one, all equally likely.
fn alternatives(event: Event, hidden: &[Tile]) -> Vec<Event> {
    let others = |first: usize| {
        hidden.iter().enumerate().filter(move |&(at, _)| at != first).map(|(_, &tile)| Some(tile))
    };
    match event {
        Event::Draw { seat, .. } => {
            hidden.iter().map(|&tile| Event::Draw { seat, tile: Some(tile) }).collect()
        }
        Event::Indicator(_) => hidden.iter().map(|&tile| Event::Indicator(tile)).collect(),
        Event::Win(mut win) if win.ura[0].is_some() && win.ura[2].is_none() => {
            let seconds = |first| if win.ura[1].is_some() { others(first).collect() } else { vec![None] };
            let pairs: Vec<_> = (0..hidden.len())
                .flat_map(|first| seconds(first).into_iter().map(move |second| (first, second)))
                .collect();
            let with = |(first, second)| {
                (win.ura[0], win.ura[1]) = (Some(hidden[first]), second);
                Event::Win(win)
            };
            pairs.into_iter().map(with).collect()
        }
        _ => Vec::new(),
    }
}

#[test]
fn every_step_has_mean_zero_whatever_the_value_function() {
    let (nonsense, mut met) = (nonsense(), [0; 4]);
    let four_reds = Rules::MAJSOUL.with_reds(Rules::FOUR_RED_FIVES);
    for number in 0..80 {
        let model = if number % 2 == 0 { &nonsense } else { LuckModel::built_in() };
        let (mut hidden, events) = hand(if number % 3 == 0 { four_reds } else { Rules::TENHOU }, number);
        let mut luck = TableLuck::new(model, [0, number]);
        for (at, event) in events.into_iter().enumerate() {
            let others = if matches!(event, Event::Draw { .. }) && at % 32 != 0 {
                Vec::new()
            } else {
                alternatives(event, &hidden)
            };
            let step = |other: &Event| {
                let mut later = luck.clone();
                later.see(other).unwrap();
                from_fn::<_, 4, _>(|seat| {
                    (later.of(seat).0 - luck.of(seat).0, later.of(seat).1 - luck.of(seat).1)
                })
            };
            let steps: Vec<_> = others.iter().map(step).collect();
            for seat in 0..4 {
                let (placement, score) =
                    steps.iter().fold((0.0, 0.0), |sum, own| (sum.0 + own[seat].0, sum.1 + own[seat].1));
                assert!(placement.abs() < 1e-9 && score.abs() < 1e-5, "{event:?}: {placement}, {score}");
            }
            let (kind, shown) = match event {
                Event::StartHand { indicator, .. } => (0, vec![indicator]),
                Event::Deal { hand, .. } => (0, hand.unwrap().tiles().collect()),
                Event::Draw { tile, .. } => (0, vec![tile.unwrap()]),
                Event::Indicator(tile) => (1, vec![tile]),
                Event::Win(win) => (2 + usize::from(win.ura[1].is_some()), Vec::new()),
                _ => (0, Vec::new()),
            };
            met[kind] += usize::from(steps.iter().any(|own| own[0].0.abs() > 1e-4));
            shown
                .iter()
                .for_each(|tile| _ = hidden.swap_remove(hidden.iter().position(|own| own == tile).unwrap()));
            luck.see(&event).unwrap();
        }
    }
    assert!(
        met.iter().all(|&steps| steps > 0),
        "draws, indicators, one ura and two ura that brought luck: {met:?}"
    );
}

#[test]
fn a_deal_has_mean_zero() {
    const DEALS: u64 = 600;
    let of_deal = |number| {
        let (mut table, mut luck) =
            (Table::new(Rules::TENHOU), TableLuck::new(LuckModel::built_in(), [0, number]));
        table.deal(Wall::seeded(0, number, 0, true)).unwrap();
        table
            .events()
            .iter()
            .take_while(|event| !matches!(event, Event::Draw { .. }))
            .for_each(|event| luck.see(event).unwrap());
        luck.of(0).1
    };
    let lucks: Vec<_> = (0..DEALS).map(of_deal).collect();
    let (mean, square) = (
        lucks.iter().sum::<f64>() / DEALS as f64,
        lucks.iter().map(|own| own * own).sum::<f64>() / DEALS as f64,
    );
    assert!(
        square.sqrt() > 300.0 && mean.abs() < 3.0 * (square / DEALS as f64).sqrt(),
        "{mean}, {}",
        square.sqrt()
    );
}

/// With `HAIPAI_THOROUGH` it plays 20,000 games.
#[test]
fn whole_games_have_no_bias_under_a_value_function_with_no_sense() {
    let (model, games) =
        (nonsense(), if std::env::var_os("HAIPAI_THOROUGH").is_some() { 20_000 } else { 100 });
    let of_game = |number| {
        let (mut game, mut rng) =
            (TableGame::new(Rules::TENHOU_EAST, 3, number).unwrap(), Rng::new(&[number]));
        while let Waiting::Seat(seat) = game.table().waiting() {
            let legal = game.table().legal(seat);
            let random = legal.get(rng.below(legal.len())).filter(|_| seat == 0);
            game.act(seat, random.unwrap_or_else(|| eager(game.table(), seat))).unwrap();
        }
        let mut luck = TableLuck::new(&model, [3, number]);
        game.table().events().iter().for_each(|event| luck.see(event).unwrap());
        from_fn::<_, 8, _>(|at| if at < 4 { luck.of(at).0 } else { luck.of(at - 4).1 })
    };
    let lucks: Vec<_> = (0..games).into_par_iter().map(of_game).collect();
    let errors = from_fn::<_, 8, _>(|at| {
        lucks.iter().map(|own| own[at]).sum::<f64>()
            / lucks.iter().map(|own| own[at].powi(2)).sum::<f64>().sqrt()
    });
    println!("each seat's mean luck in standard errors, in placement and then in score: {errors:.2?}");
    assert!(errors.iter().all(|own| own.abs() < 3.0));
}
