//! The choices that players faced in a log, whether it shows all four hands or one.

use super::{driver::Moment, faced::Faced, one_seat::follow, record::GameLog, replay::Replay};

impl GameLog {
    /// The replay, and the choices that `wanted` picks by their hand, their seat and the dealer.
    pub(crate) fn choices(&self, wanted: impl Fn(usize, usize, usize) -> bool) -> (Replay, Vec<Faced>) {
        if let Some(seat) = self.subject.filter(|_| !self.shows_all()) {
            let (run, mut faced) = follow(self, seat);
            faced.retain(|own| wanted(own.hand, seat, own.spot.view().position().dealer()));
            return (self.replay_of(run), faced);
        }
        let mut faced = Vec::new();
        let replay = self.replay_watched(&mut |moment| {
            let (played, step) = match moment {
                Moment::Choice(step) => (Some(step.action), step),
                Moment::BreakOff(step) => (None, step),
            };
            if wanted(step.hand, step.seat, step.table.position().dealer()) {
                let (hand, move_number, events_before) = (step.hand, step.move_number, step.events_before);
                faced.push(Faced {
                    spot: step.table.spot(step.seat),
                    played,
                    hand,
                    move_number,
                    events_before,
                });
            }
        });
        (replay, faced)
    }
}

/// Counts the choices in any log, one seat's among them, for the fuzzer.
#[cfg(fuzzing)]
pub fn count_choices(bytes: &[u8]) -> usize {
    let games = super::read::parse_bytes(bytes.to_vec(), super::formats::Sight::AnySeat).unwrap_or_default();
    games.iter().map(|game| game.choices(|_, _, _| true).1.len()).sum()
}
