//! Whether the chances and points that `analyze` gives come true when `expectimax` plays on.
//!
//! `cargo bench --bench forecasts -- POSITIONS GAMES PLAYER` takes other sizes than 500 and 100, or another player.

use std::time::Instant;

use haipai::{
    game::{Outlook, Player, SolitaireRules, Spot},
    hand::shanten,
    players::Roster,
    tiles::{Hand, Rng, Tile, Wall},
};
use rayon::prelude::*;

/// A hand of 14 tiles, its dora indicator, the other tiles, and the draws left.
#[derive(Clone)]
struct Start {
    hand: Vec<Tile>,
    indicator: Tile,
    unseen: Vec<Tile>,
    draws: usize,
}

fn shanten_of(tiles: &[Tile]) -> i8 {
    shanten(Hand::new(tiles.iter().copied()).unwrap().counts())
}

impl Start {
    /// Each shanten from 0 to 4 comes equally often.
    fn random(number: u64) -> Self {
        let (mut rng, wanted) = (Rng::new(&[number]), (number % 5) as i8);
        let mut walls = (0..).map(|attempt| Wall::seeded(7, number, attempt, false).tiles().to_vec());
        let tiles = walls.find(|tiles| shanten_of(&tiles[..14]) == wanted).unwrap();
        Self {
            hand: tiles[..14].into(),
            indicator: tiles[14],
            unseen: tiles[15..].into(),
            draws: 1 + rng.below(40),
        }
    }

    fn spot(&self, river: &[Tile]) -> Spot {
        let mut rules = SolitaireRules::default();
        rules.draws = self.draws;
        Spot::solitaire(rules, &self.hand, &[], &[self.indicator], river).unwrap()
    }

    /// Whether it reached tenpai and won, and its points.
    fn play(mut self, mut discard: Tile, player: &mut dyn Player, rng: &mut Rng) -> [f64; 3] {
        let (mut river, mut was_tenpai) = (Vec::new(), false);
        rng.shuffle(&mut self.unseen);
        loop {
            river.push(self.hand.remove(self.hand.iter().position(|&own| own == discard).unwrap()));
            was_tenpai |= shanten_of(&self.hand) == 0;
            if self.draws == 0 {
                return [was_tenpai.into(), 0.0, 0.0];
            }
            self.hand.extend(self.unseen.pop());
            self.draws -= 1;
            let spot = self.spot(&river);
            if let Some(score) = spot.view().win_now() {
                return [1.0, 1.0, score.ron_points().into()];
            }
            discard = spot.as_decision(rng, |decision| player.act(decision)).discarded().unwrap();
        }
    }
}

/// What was forecast, and the mean and its variance of what happened.
type Outcome = (f64, f64, f64);

fn print_tenths(name: &str, outcomes: &[Outcome], tenth: impl Fn(f64) -> usize, scale: f64) {
    println!("\n{name}: positions, forecast, happened");
    for own in 0..10 {
        let inside: Vec<_> = outcomes.iter().filter(|outcome| tenth(outcome.0).min(9) == own).collect();
        let mean =
            |part: fn(&Outcome) -> f64| inside.iter().map(|own| part(own)).sum::<f64>() / inside.len() as f64;
        let reach = 1.96 * (mean(|own| own.2) / inside.len() as f64).sqrt();
        let [forecast, happened, reach] =
            [mean(|own| own.0), mean(|own| own.1), reach].map(|own| own * scale);
        println!("{:5} {forecast:9.1} {happened:9.1} ± {reach:.1}", inside.len());
    }
}

fn main() {
    let arguments: Vec<_> = std::env::args().skip(1).filter(|own| own != "--bench").collect();
    let size = |at: usize, usual: u64| arguments.get(at).map_or(usual, |own| own.parse().unwrap());
    let (positions, games, name) =
        (size(0, 500), size(1, 100), arguments.get(2).map_or("expectimax", String::as_str));
    let player = |name: &str| Roster::standard().entrant(name).unwrap().player();

    let (mut slowest, mut forecasts) = (0f64, Vec::<(Start, Outlook)>::new());
    for start in (0..positions).map(Start::random) {
        let clock = Instant::now();
        let advice = start.spot(&[]).ask(player("expectimax").as_mut(), &mut Rng::new(&[1])).unwrap();
        slowest = slowest.max(clock.elapsed().as_secs_f64());
        let chosen = advice.outlooks.iter().find(|own| Some(own.tile) == advice.action.discarded());
        forecasts.push((start, *chosen.unwrap()));
    }
    println!("the slowest answer took {slowest:.2} s");

    // Each figure is of play that aims at it. No player aims at tenpai alone, and `ukeire` comes nearest.
    let wins = format!("{name}{}objective=win", if name.contains(':') { ',' } else { ':' });
    for (figure, title, name) in
        [(0, "tenpai", "ukeire:variant=lookahead"), (1, "win", &wins), (2, "points", name)]
    {
        let outcome = |(number, (start, outlook)): (usize, &(Start, Outlook))| {
            let (mut player, mut rng) = (player(name), Rng::new(&[number as u64, figure as u64]));
            let results: Vec<_> = (0..games)
                .map(|_| start.clone().play(outlook.tile, player.as_mut(), &mut rng)[figure])
                .collect();
            let mean = results.iter().sum::<f64>() / games as f64;
            let variance =
                results.iter().map(|own| (own - mean).powi(2)).sum::<f64>() / (games * (games - 1)) as f64;
            let forecast = [outlook.tenpai, outlook.win, outlook.points][figure];
            assert!(figure == 2 || forecast < 1.0 || mean == 1.0, "a certainty did not come true");
            (forecast, mean, variance)
        };
        let outcomes: Vec<Outcome> = forecasts.par_iter().enumerate().map(outcome).collect();
        let below = |points: f64| outcomes.iter().filter(|own| own.0 < points).count();
        match figure {
            2 => print_tenths(title, &outcomes, |points| 10 * below(points) / outcomes.len(), 1.0),
            _ => print_tenths(title, &outcomes, |chance| (10.0 * chance) as usize, 100.0),
        }
    }
}
