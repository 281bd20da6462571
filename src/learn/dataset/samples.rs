//! The samples of one game: the same choices, in the same order, that the environment would have asked for.

use std::cmp::Reverse;

use super::batch::{Batch, Label, Sample, Widths};
use crate::{
    Result,
    game::{Event, Position, RIICHI_STICK},
    logs::{GameLog, Step, Transcript},
    model::{ActionMask, Encoder, History, action_index},
};

/// Where a sample stands among the answers to one tile.
struct Answer {
    row: usize,
    /// The same for all answers to one tile, and for no other samples.
    moment: usize,
    best_rank: u8,
    rank: u8,
}

/// One game's samples. It is filled again for each game, so that its memory is used again.
#[derive(Default)]
pub(super) struct GameSamples {
    rows: Batch,
    answers: Vec<Answer>,
}

impl GameSamples {
    /// Replays a game. One whose play breaks the rules is an error.
    pub(super) fn fill(&mut self, log: &GameLog, game: u64, encoder: Encoder, hidden: bool) -> Result<()> {
        let widths = Widths::new(encoder, hidden);
        self.rows.clear();
        self.answers.clear();
        let (mut history, mut its_hand) = (History::EMPTY, 0);
        let replay = log.replay_with(|Step { table, seat, action, hand, events_before, .. }| {
            let (view, legal) = (table.view(seat), table.legal(seat));
            let (best_rank, rank) = (table.best_claim_rank(seat), table.claim_rank(seat, action));
            self.answers.push(Answer { row: self.answers.len(), moment: events_before, best_rank, rank });
            let label = Label {
                mask: ActionMask::of(&view, legal),
                action: action_index(&view, action) as u8,
                seat: seat as u8,
                game,
                hand: (hand - 1) as u16,
                ..Label::default()
            };
            let (observation, hidden_row) = self.rows.grow(label, widths);
            if hand != its_hand {
                (history, its_hand) = (History::EMPTY, hand);
            }
            encoder.encode_next(&view, legal, &mut history, observation);
            if hidden {
                Encoder::encode_hidden(table, seat, hidden_row);
            }
        });
        self.add_outcomes(&replay.sound()?.0);
        self.drop_outranked();
        Ok(())
    }

    pub(super) fn iter(&self, widths: Widths) -> impl Iterator<Item = Sample<'_>> {
        self.answers.iter().map(move |answer| self.rows.get(answer.row, widths))
    }

    /// A log does not show what a seat answered when another's claim beat all of its own.
    fn drop_outranked(&mut self) {
        for answers in self.answers.chunk_by_mut(|a, b| a.moment == b.moment) {
            answers.sort_by_key(|answer| Reverse(answer.best_rank));
        }
        let (mut moment, mut claimed) = (0, 0);
        self.answers.retain(|answer| {
            let before = if answer.moment == moment { claimed } else { 0 };
            (moment, claimed) = (answer.moment, before.max(answer.rank));
            answer.best_rank >= before
        });
    }

    fn add_outcomes(&mut self, transcript: &Transcript) {
        let (mut hands, mut last) = (Vec::<[i32; 4]>::new(), None);
        for event in transcript.events() {
            let deltas = match *event {
                Event::StartHand { position, .. } => {
                    hands.push([0; 4]);
                    last = Some(position);
                    continue;
                }
                Event::RiichiAccepted { seat } => {
                    std::array::from_fn(|own| -RIICHI_STICK * i32::from(own == seat))
                }
                Event::Win(win) => win.deltas,
                Event::Drawn { deltas, .. } => deltas,
                _ => continue,
            };
            hands.last_mut().into_iter().flatten().zip(deltas).for_each(|(sum, delta)| *sum += delta);
        }
        let (Some(last), Some(last_hand)) = (last, hands.last()) else { return };
        let so_far = std::array::from_fn(|seat| last.scores[seat] + last_hand[seat]);
        let scores = transcript.final_scores().unwrap_or(so_far);
        let (places, finished) = (Position { scores, ..last }.places(), transcript.final_scores().is_some());
        for label in &mut self.rows.labels {
            let seat = usize::from(label.seat);
            label.hand_score = hands.get(usize::from(label.hand)).map_or(0, |deltas| deltas[seat]);
            label.final_score = scores[seat];
            label.placement = if finished { places[seat] as u8 + 1 } else { 0 };
        }
    }
}
