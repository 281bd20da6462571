//! What a sampled table costs, and a rollout beside the same moves in a game.

use std::{hint::black_box, time::Instant};

use haipai::{
    game::{Action, Decision, GameSeed, Player, Rules, Spot, TableGame, Waiting, play_game},
    players::Roster,
    search::TableSampler,
    tiles::Rng,
};

const POSITIONS: usize = 2000;
const SAMPLES: usize = 50;
/// The best of so many rounds counts.
const ROUNDS: usize = 5;

/// `ukeire`, which counts its moves.
struct Counting(Box<dyn Player>, u64);

impl Player for Counting {
    fn act(&mut self, decision: &mut Decision) -> Action {
        self.1 += 1;
        self.0.act(decision)
    }
}

fn players() -> [Counting; 4] {
    [(); 4].map(|()| Counting(Roster::standard().entrant("ukeire").unwrap().player(), 0))
}

/// Every seventh choice in `nakano-d`'s games that has this many opponents in riichi.
fn positions(in_riichi: usize) -> Vec<Spot> {
    let (mut player, mut rng) = (Roster::standard().entrant("nakano-d").unwrap().player(), Rng::new(&[1]));
    let mut spots = Vec::new();
    for number in 0.. {
        let mut game = TableGame::new(Rules::TENHOU, 1, number).unwrap();
        while let Waiting::Seat(seat) = game.table().waiting() {
            let view = game.table().view(seat);
            if view.opponents().filter(|&other| view.in_riichi(other)).count() == in_riichi
                && rng.below(7) == 0
            {
                spots.push(game.table().spot(seat));
            }
            game.act(seat, game.table().ask(seat, player.as_mut(), &mut rng)).unwrap();
        }
        if spots.len() >= POSITIONS {
            break;
        }
    }
    spots
}

/// Nanoseconds for each of the things that the work counts.
fn timed(work: impl FnOnce() -> u64) -> f64 {
    let start = Instant::now();
    let count = work();
    start.elapsed().as_nanos() as f64 / count as f64
}

fn best(mut round: impl FnMut() -> f64) -> f64 {
    (0..ROUNDS).map(|_| round()).fold(f64::MAX, f64::min)
}

fn main() {
    let rng = &mut Rng::new(&[2]);
    for in_riichi in 0..3 {
        let spots = positions(in_riichi);
        for (name, make) in
            [("uniform", TableSampler::uniform as fn(&_) -> _), ("modelled", TableSampler::modelled)]
        {
            let mut sample = || {
                for spot in &spots {
                    let sampler = make(&spot.view()).unwrap();
                    (0..SAMPLES).for_each(|_| _ = black_box(sampler.sample(rng).unwrap()));
                }
                (spots.len() * SAMPLES) as u64
            };
            println!("{name}, {in_riichi} in riichi: {:.2} µs a table", best(|| timed(&mut sample)) / 1000.0);
        }
    }

    let tables: Vec<_> = positions(0)
        .iter()
        .map(|spot| TableSampler::modelled(&spot.view()).unwrap().sample(rng).unwrap())
        .collect();
    let (mut rolled, mut played) = (f64::MAX, f64::MAX);
    for _ in 0..ROUNDS {
        let mut seated = players();
        rolled = rolled.min(timed(|| {
            for table in &tables {
                table.clone().play_hand(&mut seated.each_mut().map(|own| own as _), rng).unwrap();
            }
            seated.iter().map(|own| own.1).sum()
        }));
        let mut seated = players();
        played = played.min(timed(|| {
            for game in 0..200 {
                play_game(
                    Rules::TENHOU,
                    GameSeed::new(1, game),
                    seated.each_mut().map(|own| own as _),
                    |_| {},
                )
                .unwrap();
            }
            seated.iter().map(|own| own.1).sum()
        }));
    }
    println!(
        "a move of ukeire: {rolled:.0} ns in a rollout, {played:.0} ns in a game; ratio {:.2}",
        rolled / played
    );
}
