//! What each way to end the running hand is worth to the four seats.

use std::array::from_fn;

use crate::{
    game::{Ending, Position, Rules, noten_payments, win_payments},
    model::{
        placement::placements_from,
        ura::{base_with_han, bases_with_ura},
        value::network::add_scaled,
    },
    score::Score,
};

/// Each seat's expected placement, then each seat's expected score.
pub(super) type Worth = [f32; 8];

/// The base points that stand for each size of win, from 1 han 30 fu to a baiman and more.
pub(crate) const SIZES: [u32; 7] = [260, 530, 1000, 1450, 2000, 3000, 4600];

/// The size that a win's base points are nearest to.
pub(crate) fn size_class(base: u32) -> usize {
    SIZES.windows(2).filter(|pair| u64::from(base).pow(2) > u64::from(pair[0] * pair[1])).count()
}

#[derive(Clone)]
pub(super) struct Payoffs {
    position: Position,
    rules: Rules,
    /// By winner, by whose tile it wins on, and by size.
    pub(super) wins: [[[Worth; SIZES.len()]; 4]; 4],
    /// When the wall runs out, with one bit for each seat that is tenpai.
    pub(super) drawn: [Worth; 16],
}

impl Payoffs {
    pub(super) fn new(position: Position, rules: Rules) -> Self {
        let blank = Self { position, rules, wins: Default::default(), drawn: Default::default() };
        let drawn = |seats: usize| {
            let tenpai = from_fn(|seat| seats >> seat & 1 == 1);
            blank
                .after(noten_payments(tenpai), Ending::Exhausted { dealer_tenpai: tenpai[position.dealer()] })
        };
        let wins = from_fn(|seat| from_fn(|from| SIZES.map(|base| blank.win(seat, from, base))));
        Self { wins, drawn: from_fn(drawn), ..blank }
    }

    fn after(&self, deltas: [i32; 4], ending: Ending) -> Worth {
        let scores = from_fn(|seat| self.position.scores[seat] + deltas[seat]);
        let (next, is_over) = Position { scores, ..self.position }.after(ending, &self.rules);
        let placements = placements_from(&next, &self.rules, is_over);
        from_fn(|lane| if lane < 4 { placements[lane] } else { scores[lane - 4] as f32 })
    }

    /// Pao is left out: it is too rare to matter here.
    pub(super) fn win(&self, seat: usize, from: usize, base: u32) -> Worth {
        let deltas = win_payments(&self.position, &self.rules, seat, from, base);
        self.after(deltas, Ending::Won { by_dealer: seat == self.position.dealer() })
    }

    /// A win with this many more han.
    pub(super) fn with_han(&self, seat: usize, from: usize, score: &Score, more: u32) -> Worth {
        self.win(seat, from, base_with_han(score, more, &self.rules))
    }

    /// A win whose ura dora, if it has any, are still hidden.
    pub(super) fn before_ura(&self, seat: usize, from: usize, score: &Score, in_riichi: bool) -> Worth {
        let mut worth = Worth::default();
        for (base, chance) in bases_with_ura(score, in_riichi.into(), &self.rules) {
            add_scaled(&mut worth, &self.win(seat, from, base), chance);
        }
        worth
    }
}
