//! The value function: each seat's expected placement and score, with all four hands in view.

use std::array::from_fn;

use super::{
    discards::discard_options,
    follower::Seat,
    payoffs::{Payoffs, Worth},
    prospect::{Output, Prospect},
    weights::LuckModel,
};
use crate::{
    base::cpu,
    hand::{Form, shanten_of_form},
    model::value::network::{add_scaled, exp2},
    tiles::{KindSet, Tile, TileCounts},
};

/// The row for one seat's ron on another: by whether the other holds a winning tile and can spare it, by its shanten,
/// and by whether the first is in riichi.
#[inline(always)]
pub(crate) fn pair_row(winner: &Prospect, other: &Prospect) -> usize {
    let mut held = if other.in_riichi { KindSet::EMPTY } else { winner.waits & other.hand.kinds() };
    let regular = |hand| shanten_of_form(hand, Form::Regular);
    let holding = if held.is_empty() {
        0
    } else {
        1 + usize::from(held.any(|kind| regular(other.hand - kind) == regular(other.hand)))
    };
    let exposure = if winner.waits.is_empty() { 0 } else { 1 + holding };
    (exposure * 3 + other.shanten.min(2)) * 2 + usize::from(winner.in_riichi)
}

/// The odds, against a drawn hand, that each seat wins on each seat's tile.
#[inline(always)]
pub(crate) fn outcome_odds(prospects: &[Prospect; 4], model: &LuckModel) -> [[f32; 4]; 4] {
    let odds = |seat: usize, output: Output| prospects[seat].odds[output as usize];
    let ron = |seat: usize, from: usize| {
        odds(seat, Output::Ron)
            * odds(from, Output::DealIn)
            * exp2(model.pair[pair_row(&prospects[seat], &prospects[from])])
    };
    from_fn(|seat| from_fn(|from| if from == seat { odds(seat, Output::Tsumo) } else { ron(seat, from) }))
}

/// A position between two turns.
pub(super) struct Valuation<'a> {
    model: &'a LuckModel,
    payoffs: &'a Payoffs,
    seats: &'a [Seat; 4],
    stock: TileCounts,
    prospects: [Prospect; 4],
}

impl<'a> Valuation<'a> {
    pub(super) fn new(
        model: &'a LuckModel,
        payoffs: &'a Payoffs,
        seats: &'a [Seat; 4],
        stock: TileCounts,
    ) -> Self {
        Self {
            model,
            payoffs,
            seats,
            stock,
            prospects: seats.each_ref().map(|seat| Prospect::of(seat, stock, model)),
        }
    }

    pub(super) fn worth(&self) -> Worth {
        self.worth_of(&self.prospects)
    }

    fn worth_of(&self, prospects: &[Prospect; 4]) -> Worth {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (odds, mut worth) = (outcome_odds(prospects, self.model), Worth::default());
                let drawn = 1.0 / (1.0 + odds.iter().flatten().sum::<f32>());
                for (seat, prospect) in prospects.iter().enumerate() {
                    for (by_size, odds) in self.payoffs.wins[seat].iter().zip(odds[seat]) {
                        by_size
                            .iter()
                            .zip(prospect.sizes)
                            .for_each(|(own, chance)| add_scaled(&mut worth, own, drawn * odds * chance));
                    }
                }
                for (tenpai, own) in self.payoffs.drawn.iter().enumerate() {
                    let chance = |seat: usize| {
                        if tenpai >> seat & 1 == 1 {
                            prospects[seat].tenpai
                        } else {
                            1.0 - prospects[seat].tenpai
                        }
                    };
                    add_scaled(&mut worth, own, drawn * chance(0) * chance(1) * chance(2) * chance(3));
                }
                worth
            },
        )
    }

    /// What the first seat after `from` that can ron this tile makes of it.
    fn ron_on(&self, from: usize, tile: Tile) -> Option<Worth> {
        let seat = (1..4)
            .map(|step| (from + step) % 4)
            .find(|&seat| self.prospects[seat].rons.contains(tile.kind()))?;
        let own = &self.seats[seat];
        Some(self.payoffs.before_ura(
            seat,
            from,
            &own.win_on(tile, false, own.situation.flags)?,
            own.in_riichi,
        ))
    }

    /// The worth once a seat has drawn this tile: it wins, or deals in, or goes on with its likeliest other discard.
    pub(super) fn after_draw(&self, seat: usize, drawn: Tile) -> Worth {
        let own = &self.seats[seat];
        let waits_on_it = |seat: usize| self.prospects[seat].waits.contains(drawn.kind());
        if let Some(score) = waits_on_it(seat).then(|| own.win_on(drawn, true, own.situation.flags)).flatten()
        {
            return self.payoffs.before_ura(seat, seat, &score, own.in_riichi);
        }
        let (mut worth, mut all_odds, mut passing_odds, mut likeliest) =
            (Worth::default(), 0.0, 0.0, (drawn, 0.0));
        let mut weigh = |tile: Tile, odds: f32| {
            all_odds += odds;
            match self.ron_on(seat, tile) {
                Some(ron) => add_scaled(&mut worth, &ron, odds),
                None => {
                    (passing_odds, likeliest) =
                        (passing_odds + odds, if odds > likeliest.1 { (tile, odds) } else { likeliest })
                }
            }
        };
        if own.in_riichi {
            weigh(drawn, 1.0);
        } else {
            cpu::dispatch(
                #[inline(always)]
                || discard_options(own, drawn, |tile, rows| weigh(tile, self.model.discard_odds(rows))),
            );
        }
        if passing_odds > 0.0 {
            let (stock, moved) = (self.stock - drawn.kind(), own.after(drawn, likeliest.0));
            let prospect = |at: usize| match at {
                _ if at == seat => Prospect::of(&moved, stock, self.model),
                _ if waits_on_it(at) => Prospect::of(&self.seats[at], stock, self.model),
                _ => self.prospects[at],
            };
            add_scaled(&mut worth, &self.worth_of(&from_fn(prospect)), passing_odds);
        }
        worth.map(|sum| sum / all_odds)
    }
}
