//! Samples, column by column.

use crate::model::{ActionMask, Encoder};

/// All of a sample but its observation: the choice, where it was made, and what came of it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Label {
    /// The legal actions.
    pub mask: ActionMask,
    /// The index of the action taken.
    pub action: u8,
    /// The seat that took it.
    pub seat: u8,
    /// The game's number in reading order, from 0.
    pub game: u64,
    /// The hand's number in its game, from 0.
    pub hand: u16,
    /// What the hand changed the seat's score by, its riichi stick included.
    pub hand_score: i32,
    /// The seat's score at the end of the game, or where its log stops.
    pub final_score: i32,
    /// The seat's placement, 1 to 4; 0 if the log stops before the end of the game.
    pub placement: u8,
}

/// Some samples. Each column has one row for each.
#[derive(Clone, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub struct Batch {
    /// Rows of [`Encoder::size`] bytes.
    pub observations: Vec<u8>,
    /// Rows of [`Encoder::HIDDEN_SIZE`] bytes; empty unless they were asked for.
    pub hidden: Vec<u8>,
    /// The rest.
    pub labels: Vec<Label>,
}

/// The bytes in a row of each column.
#[derive(Clone, Copy)]
pub(super) struct Widths {
    observation: usize,
    hidden: usize,
}

/// One sample of a batch.
#[derive(Clone, Copy)]
pub(super) struct Sample<'a> {
    observation: &'a [u8],
    hidden: &'a [u8],
    label: &'a Label,
}

impl Widths {
    pub(super) fn new(encoder: Encoder, hidden: bool) -> Self {
        Self { observation: encoder.size(), hidden: if hidden { Encoder::HIDDEN_SIZE } else { 0 } }
    }
}

impl Batch {
    pub(super) fn with_capacity(samples: usize, widths: Widths) -> Self {
        Self {
            observations: Vec::with_capacity(samples * widths.observation),
            hidden: Vec::with_capacity(samples * widths.hidden),
            labels: Vec::with_capacity(samples),
        }
    }

    pub(super) fn clear(&mut self) {
        self.observations.clear();
        self.hidden.clear();
        self.labels.clear();
    }

    pub(super) fn get(&self, at: usize, widths: Widths) -> Sample<'_> {
        Sample {
            observation: &self.observations[at * widths.observation..][..widths.observation],
            hidden: &self.hidden[at * widths.hidden..][..widths.hidden],
            label: &self.labels[at],
        }
    }

    pub(super) fn set(&mut self, at: usize, Sample { observation, hidden, label }: Sample) {
        self.observations[at * observation.len()..][..observation.len()].copy_from_slice(observation);
        self.hidden[at * hidden.len()..][..hidden.len()].copy_from_slice(hidden);
        self.labels[at] = *label;
    }

    pub(super) fn push(&mut self, sample: Sample) {
        self.observations.extend_from_slice(sample.observation);
        self.hidden.extend_from_slice(sample.hidden);
        self.labels.push(*sample.label);
    }

    /// Adds a sample whose rows are still to be written, and returns them.
    pub(super) fn grow(&mut self, label: Label, widths: Widths) -> (&mut [u8], &mut [u8]) {
        let (observed, hidden) = (self.observations.len(), self.hidden.len());
        self.observations.resize(observed + widths.observation, 0);
        self.hidden.resize(hidden + widths.hidden, 0);
        self.labels.push(label);
        (&mut self.observations[observed..], &mut self.hidden[hidden..])
    }
}
