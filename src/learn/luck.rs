//! Fits the value function of the luck adjustment to our own players' games, by AdaGrad on each model's likelihood.
//!
//! Every constant here was set by hand.

use std::array::from_fn;

use arrayvec::ArrayVec;
use rayon::prelude::*;

use crate::{
    Result,
    game::{Dealing, DrawReason, Event, GameSeed, Rules, play_game},
    model::{
        luck::{
            Lanes, LuckModel, OpenTable, Output, Prospect, SIZES, Seat, discard_options, outcome_odds,
            pair_row, size_class,
        },
        value::features::Features,
    },
    players::Roster,
    tiles::{Rng, Tile, TileCounts},
};

/// Each seat is one of these at random, so that the model fits no single style.
const PLAYERS: [&str; 5] = ["strategist", "strategist", "strategist", "nakano-d", "nakano-b"];
/// The turns of one hand share its ending, so only one in so many is kept.
const KEPT_ONE_IN: usize = 4;
const PASSES: u64 = 4;
const LEARNING_RATE: f32 = 0.05;
/// Each weight's sum of squared gradients starts here, which holds back those that few samples use.
const FIRST_SQUARE: f32 = 1.0;

type Rows = Vec<(u16, f32)>;

#[derive(Clone, Copy)]
enum Ending {
    Won { seat: usize, from: usize, size: usize },
    Drawn { tenpai: [bool; 4] },
}

enum Sample {
    /// A position between two turns, and how its hand ended.
    Position(Box<[(Prospect, Rows); 4]>, Ending),
    /// Each possible discard, and which was made.
    Discard(Vec<Rows>, usize),
}

fn position(seats: &[Seat; 4], stock: TileCounts) -> Box<[(Prospect, Rows); 4]> {
    Box::new(seats.each_ref().map(|seat| {
        let mut features = Features::NONE;
        (Prospect::describe(seat, stock, &mut features), features.rows().to_vec())
    }))
}

fn discard(seat: &Seat, drawn: Tile, played: Tile) -> Sample {
    let (mut options, mut chosen) = (Vec::new(), 0);
    discard_options(seat, drawn, |tile, rows| {
        chosen = if tile.kind() == played.kind() { options.len() } else { chosen };
        options.push(rows.to_vec());
    });
    Sample::Discard(options, chosen)
}

/// Positions are built as the value function meets them: from before a draw, with that draw and its discard.
fn samples_of(events: &[Event], rng: &mut Rng) -> Result<Vec<Sample>> {
    let (mut table, mut samples, mut positions, mut turn) = (OpenTable::new(), Vec::new(), Vec::new(), None);
    for (event, next) in events.iter().zip(&events[1..]) {
        let ending = match *event {
            Event::Draw { seat, tile: Some(tile) } => {
                turn = (rng.below(KEPT_ONE_IN) == 0).then(|| (table.seats(seat), tile));
                None
            }
            Event::Discard { seat, tile, .. } => {
                if let Some((mut seats, drawn)) = turn.take() {
                    samples.extend(
                        (!table.view(seat).in_riichi(seat) || tile != drawn)
                            .then(|| discard(&seats[seat], drawn, tile)),
                    );
                    seats[seat] = seats[seat].after(drawn, tile);
                    positions.extend(
                        (!matches!(next, Event::Win(_))).then(|| position(&seats, table.stock().counts)),
                    );
                }
                None
            }
            Event::Win(win) => {
                Some(Ending::Won { seat: win.seat, from: win.from, size: size_class(win.score.base()) })
            }
            Event::Drawn { reason: DrawReason::Exhausted, tenpai, .. } => Some(Ending::Drawn { tenpai }),
            Event::Call { .. } | Event::EndHand => {
                turn = None;
                positions.retain(|_| *event != Event::EndHand);
                None
            }
            _ => None,
        };
        if let Some(ending) = ending {
            samples.extend(positions.drain(..).map(|own| Sample::Position(own, ending)));
        }
        table.follow(event)?;
    }
    Ok(samples)
}

struct Fitter {
    model: LuckModel,
    /// The sum of each weight's squared gradients.
    squares: LuckModel,
}

fn step(weight: &mut f32, square: &mut f32, gradient: f32) {
    *square += gradient * gradient;
    *weight -= LEARNING_RATE * gradient / square.sqrt();
}

impl Fitter {
    fn fit_position(&mut self, seats: &[(Prospect, Rows); 4], ending: Ending) {
        let prospects = seats.each_ref().map(|(prospect, rows)| prospect.weighed(rows, &self.model));
        let (odds, mut gradients) = (outcome_odds(&prospects, &self.model), [Lanes::default(); 4]);
        let all = 1.0 + odds.iter().flatten().sum::<f32>();
        for (seat, from) in (0..4).flat_map(|seat| (0..4).map(move |from| (seat, from))) {
            let happened = matches!(ending, Ending::Won { seat: winner, from: loser, .. } if (winner, loser) == (seat, from));
            let error = odds[seat][from] / all - f32::from(happened);
            if seat == from {
                gradients[seat][Output::Tsumo as usize] += error;
            } else {
                gradients[seat][Output::Ron as usize] += error;
                gradients[from][Output::DealIn as usize] += error;
                let row = pair_row(&prospects[seat], &prospects[from]);
                step(&mut self.model.pair[row], &mut self.squares.pair[row], error);
            }
        }
        match ending {
            Ending::Won { seat, size, .. } => {
                (0..SIZES.len()).for_each(|own| {
                    gradients[seat][Output::Sizes as usize + own] =
                        prospects[seat].sizes[own] - f32::from(own == size)
                });
            }
            Ending::Drawn { tenpai } => (0..4).for_each(|seat| {
                gradients[seat][Output::Tenpai as usize] = prospects[seat].tenpai - f32::from(tenpai[seat])
            }),
        }
        for ((_, rows), gradient) in seats.iter().zip(gradients) {
            for &(row, input) in rows {
                let lanes = self.model.seat[usize::from(row)]
                    .iter_mut()
                    .zip(&mut self.squares.seat[usize::from(row)]);
                lanes.zip(gradient).for_each(|((weight, square), error)| step(weight, square, error * input));
            }
        }
    }

    fn fit_discard(&mut self, options: &[Rows], chosen: usize) {
        let odds: ArrayVec<f32, 14> = options.iter().map(|rows| self.model.discard_odds(rows)).collect();
        let all: f32 = odds.iter().sum();
        for (at, rows) in options.iter().enumerate() {
            let error = odds[at] / all - f32::from(at == chosen);
            for &(row, input) in rows {
                step(
                    &mut self.model.discard[usize::from(row)],
                    &mut self.squares.discard[usize::from(row)],
                    error * input,
                );
            }
        }
    }
}

/// The model that so many East-South games of this seed show.
pub(super) fn fit(seed: u64, games: u64, played: &(dyn Fn() + Sync)) -> Result<LuckModel> {
    let entrants =
        PLAYERS.iter().map(|player| Roster::standard().entrant(player)).collect::<Result<Vec<_>>>()?;
    let play = |game| {
        let (mut rng, mut events) = (Rng::new(&[seed, game]), Vec::new());
        let mut players: [_; 4] = from_fn(|_| entrants[rng.below(entrants.len())].player());
        let seated = players.each_mut().map(|player| player.as_mut() as _);
        play_game(Rules::TENHOU, GameSeed::new(seed, game).dealt(Dealing::Paired), seated, |event| {
            events.push(*event)
        })?;
        played();
        samples_of(&events, &mut rng)
    };
    let samples: Vec<_> =
        (0..games).into_par_iter().map(play).collect::<Result<Vec<_>>>()?.into_iter().flatten().collect();
    let (mut fitter, mut order) =
        (Fitter { model: LuckModel::zero(), squares: LuckModel::zero() }, Vec::from_iter(&samples));
    fitter.squares.weights().for_each(|square| *square = FIRST_SQUARE);
    for pass in 0..PASSES {
        Rng::new(&[seed, pass, games]).shuffle(&mut order);
        for sample in &order {
            match sample {
                Sample::Position(seats, ending) => fitter.fit_position(seats, *ending),
                Sample::Discard(options, chosen) => fitter.fit_discard(options, *chosen),
            }
        }
    }
    Ok(fitter.model)
}
