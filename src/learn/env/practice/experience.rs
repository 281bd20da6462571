//! Decisions as columns, ready for arrays.

use super::critic::{SEAT_FEATURES, TABLE_FEATURES};
use crate::{
    game::Action,
    model::policy::{ACTION_FEATURES, Choices, POSITION_FEATURES},
};

/// One number for each seat, counted from the one that decides. Utilities are in thousands of points.
pub(super) type BySeat = [f32; 4];

/// Decisions in the order of their hands. A teacher's have only the first seven columns.
#[doc(hidden)]
#[derive(Clone, Default)]
#[non_exhaustive]
pub struct Experience {
    /// For each decision: the seat, how many of its actions are listed, which of them was taken, the features, and
    /// whether a win is legal.
    pub seats: Vec<u8>,
    pub counts: Vec<u8>,
    pub taken: Vec<u8>,
    pub positions: Vec<[f32; POSITION_FEATURES]>,
    pub may_win: Vec<bool>,
    /// For each listed action: its features and its value.
    pub actions: Vec<[f32; ACTION_FEATURES]>,
    pub values: Vec<f32>,

    /// For each listed action: what the critic is told of the hand that it leaves.
    pub hands: Vec<[f32; SEAT_FEATURES]>,
    /// Whether it wins or deals in, and what that pays.
    pub ends: Vec<bool>,
    pub payoffs: Vec<BySeat>,
    /// For each decision: what the critic is told of the other hands.
    pub tables: Vec<[f32; TABLE_FEATURES]>,
    /// The draws until the next decision, as what happened less what was expected, so that each has the mean 0.
    /// Draws that end the hand, and draws that would if discarded: what they pay, and then their number.
    pub endings: Vec<[f32; 5]>,
    pub threats: Vec<[f32; 5]>,
    /// Each seat's draws of ukeire, and then of dora.
    pub gains: Vec<[f32; 8]>,
    /// Whether it is the last of its hand, and if so what the hand paid.
    pub is_last: Vec<bool>,
    pub rewards: Vec<BySeat>,
}

impl Experience {
    /// `listed` gives candidates by their place in `choices`, each with its value.
    pub(super) fn add_decision(
        &mut self,
        seat: usize,
        choices: &Choices,
        listed: impl Iterator<Item = (usize, f32)>,
        taken: usize,
    ) {
        let before = self.values.len();
        for (at, value) in listed {
            self.actions.push(choices.actions[at]);
            self.values.push(value);
        }
        self.seats.push(seat as u8);
        self.counts.push((self.values.len() - before) as u8);
        self.taken.push(taken as u8);
        self.positions.push(choices.position);
        self.may_win
            .push(choices.candidates.iter().any(|own| matches!(own.action, Action::Tsumo | Action::Ron)));
    }

    pub(in crate::learn::env) fn joined(mut self, later: Self) -> Self {
        macro_rules! join {
            ($($column:ident)*) => {
                let Self { $($column),* } = later;
                $(self.$column.extend($column);)*
            };
        }
        join!(seats counts taken positions actions values hands ends payoffs tables may_win endings threats gains is_last rewards);
        self
    }
}
