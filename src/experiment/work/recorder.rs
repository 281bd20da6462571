//! Counts what each seat does from a game's events.

use super::record::{
    Count::{self, *},
    Record,
};
use crate::game::{Event, Position, Rules};

/// Follows one game, seat by seat.
pub(super) struct Recorder {
    rules: Rules,
    pub(super) records: [Record; 4],
    /// The running hand's draws of each seat.
    turns: [i64; 4],
    /// The draw after which each seat was first tenpai in the running hand.
    tenpai_turns: [i64; 4],
    /// For each seat, one bit for each count that the running hand has already added to.
    counted: [u32; 4],
}

impl Recorder {
    pub(super) fn new(rules: Rules) -> Self {
        Self { rules, records: Default::default(), turns: [0; 4], tenpai_turns: [0; 4], counted: [0; 4] }
    }

    /// Ends a game of a run that removes luck, with each seat's luck if it was worked out.
    pub(super) fn adjust(&mut self, luck: Option<[(f64, f64); 4]>) {
        (0..4).for_each(|seat| self.records[seat].adjust(luck.map(|all| all[seat])));
    }

    /// Counts something at most once a hand, and says whether this was the time.
    fn once(&mut self, seat: usize, count: Count) -> bool {
        let first = self.counted[seat] & 1 << count as u32 == 0;
        self.counted[seat] |= 1 << count as u32;
        self.records[seat].add(count, first);
        first
    }

    fn reach_tenpai(&mut self, seat: usize) {
        if self.once(seat, Tenpai) {
            self.records[seat].add(TenpaiTurns, self.turns[seat]);
            self.tenpai_turns[seat] = self.turns[seat];
        }
    }

    /// `is_tenpai` is asked about a seat that has just discarded.
    #[inline]
    pub(super) fn see(&mut self, event: &Event, is_tenpai: impl Fn(usize) -> bool) {
        match *event {
            Event::Draw { seat, .. } => self.turns[seat] += 1,
            Event::Discard { seat, .. } if is_tenpai(seat) => self.reach_tenpai(seat),
            Event::Deal { seat, .. } => {
                (self.turns[seat], self.counted[seat]) = (0, 0);
                self.records[seat].add(Hands, 1);
            }
            Event::Riichi { seat } => _ = self.once(seat, Riichi),
            Event::Call { seat, from, .. } if from != seat => _ = self.once(seat, Calls),
            Event::Win(win) => {
                self.reach_tenpai(win.seat);
                let winner = &mut self.records[win.seat];
                winner.add(Wins, 1);
                winner.add(WinPoints, win.score.points());
                winner.add(WonTenpaiTurns, self.tenpai_turns[win.seat]);
                winner.add(WinTurns, self.turns[win.seat]);
                if win.from != win.seat {
                    winner.add(Rons, 1);
                    self.once(win.from, DealIns);
                    self.records[win.from].add(DealInPoints, win.score.points());
                }
            }
            Event::EndGame { scores } => {
                let places = Position { scores, ..Position::start(&self.rules) }.places();
                for (seat, result) in self.rules.results(scores).into_iter().enumerate() {
                    let record = &mut self.records[seat];
                    record.add(Games, 1);
                    record.add([First, Second, Third, Fourth][places[seat]], 1);
                    record.add(Score, scores[seat]);
                    record.add(Balance, (result * 1000.0).round() as i64);
                }
            }
            _ => {}
        }
    }
}
