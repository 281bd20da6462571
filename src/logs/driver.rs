//! Drives our table with a log's walls and actions. Every result is computed, never taken from the log.

use super::{
    compare::Differences,
    mismatch::Mismatch,
    record::{GameLog, HandLog, Move},
    script::{next_action, wall_of},
};
use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, Event, Position, RIICHI_STICK, Rules, Table, Waiting},
};

/// A choice that a log's player made, shown before the table plays it.
#[non_exhaustive]
pub struct Step<'a> {
    /// The table, waiting for the seat.
    pub table: &'a Table,
    /// The seat that chooses.
    pub seat: usize,
    /// What it did; always legal.
    pub action: Action,
    /// The hand's number in its game, from 1.
    pub hand: usize,
    /// The move's number as in [`Mismatch`]. A pass has that of the move after it.
    pub move_number: usize,
    /// How many events of the transcript come before it.
    pub events_before: usize,
}

/// What is told to whoever watches a replay.
pub(super) enum Moment<'a> {
    Choice(Step<'a>),
    /// An unfinished hand stops where this seat has a choice. The step's action means nothing.
    BreakOff(Step<'a>),
}

/// What our table made of a log.
#[derive(Default)]
pub(super) struct Run {
    pub(super) events: Vec<Event>,
    pub(super) wins: usize,
    pub(super) mismatches: Vec<Mismatch>,
}

/// Plays a log under these rules. Unless it `checks_length`, the table never ends the game itself.
pub(super) fn drive(log: &GameLog, rules: Rules, checks_length: bool, watch: &mut dyn FnMut(Moment)) -> Run {
    let rules = Rules { ura: rules.ura && !omits_ura(log), ..rules };
    let run = Run { events: vec![Event::StartGame(rules)], ..Run::default() };
    let mut driver =
        Driver { table: Table::new(rules), run, hand: 0, position: Position::start(&rules), done: 0 };
    let mut in_step = false;
    for hand in &log.hands {
        (driver.hand, driver.done) = (driver.hand + 1, 0);
        let played = driver.start(hand, in_step, checks_length).and_then(|()| driver.play(hand, watch));
        in_step = played.is_ok() && hand.is_finished();
        played.err().into_iter().for_each(|error| driver.report(error.to_string(), false));
        let goes_on =
            driver.hand < log.hands.len() || log.end.as_ref().is_some_and(|end| end.scores.is_some());
        if !hand.is_finished() && goes_on {
            driver.report("the hand has no result, yet the game goes on".into(), true);
        }
    }
    if in_step {
        driver.finish(log, checks_length);
    }
    driver.run
}

/// Old logs record neither ura indicators nor payments. Their wins are scored without ura dora.
fn omits_ura(log: &GameLog) -> bool {
    let says_nothing = |hand: &HandLog| {
        hand.ura.is_empty() && hand.wins.iter().all(|win| win.deltas.is_none() && win.scores_after.is_none())
    };
    log.hands.iter().any(|hand| !hand.wins.is_empty()) && log.hands.iter().all(says_nothing)
}

struct Driver {
    table: Table,
    run: Run,
    hand: usize,
    position: Position,
    /// The moves of this hand that have been played.
    done: usize,
}

impl Driver {
    fn report(&mut self, message: String, label_only: bool) {
        let (hand, round, move_number) = (self.hand, self.position.to_string(), self.done + 1);
        self.run.mismatches.push(Mismatch { hand, round, move_number, message, label_only, rule: None });
    }

    fn compare(&mut self, check: impl FnOnce(&mut Differences)) {
        let mut differences = Differences::default();
        check(&mut differences);
        let label_only = !differences.substantial;
        differences.found.into_iter().for_each(|message| self.report(message, label_only));
    }

    fn step(&self, seat: usize, action: Action) -> Step<'_> {
        let (hand, move_number, events_before) = (self.hand, self.done + 1, self.run.events.len());
        Step { table: &self.table, seat, action, hand, move_number, events_before }
    }

    /// Deals a hand from the log's position, once that has been held against where the last hand left us.
    fn start(&mut self, hand: &HandLog, in_step: bool, checks_length: bool) -> Result<()> {
        let ours = self.table.position();
        self.position = hand.position(ours);
        if in_step && self.table.waiting() == Waiting::Over {
            self.report("the log goes on, where the rules end the game".into(), false);
        } else if in_step {
            self.compare(|differences| differences.position(hand, ours));
        }
        let rules = *self.table.rules();
        self.table = Table::from_position(rules, self.position)?;
        (self.table.asks_everyone, self.table.unending) = (true, !checks_length);
        self.table.clear_events();
        self.table.deal(wall_of(hand, self.position, rules.reds())?)
    }

    fn play(&mut self, hand: &HandLog, watch: &mut dyn FnMut(Moment)) -> Result<()> {
        let (mut scores, wins_before) = (self.position.scores, self.run.wins);
        loop {
            for at in 0..self.table.events().len() {
                let event = self.table.events()[at];
                if !self.follow(hand, &event, &mut scores)? {
                    return Ok(());
                }
            }
            self.table.clear_events();
            let Waiting::Seat(asked) = self.table.waiting() else { break };
            let Some((seat, action, from_hand)) = next_action(&self.table, hand, self.done, asked)? else {
                let choosing = (0..4).filter(|&seat| self.table.legal(seat).len() > 1);
                choosing.for_each(|seat| watch(Moment::BreakOff(self.step(seat, Action::Pass))));
                return Ok(());
            };
            if self.table.legal(seat).len() > 1 && self.table.legal(seat).contains(action) {
                watch(Moment::Choice(self.step(seat, action)));
            }
            self.table.act_from(seat, action, from_hand)?;
        }
        require!(self.done == hand.moves.len(), "the log goes on, where the rules end the hand");
        let (logged, paid) = (hand.wins.len(), self.run.wins - wins_before);
        require!(paid == 0 || hand.drawn.is_none(), "the log has two results, a win and a draw");
        require!(logged == paid, "results: the log has {logged} wins, the rules pay {paid}");
        let (listed, shown) = (hand.indicators.len(), self.table.view(0).indicators().len());
        if listed != shown {
            // Some converters list indicators that were never turned over.
            self.report(
                format!("the log has {listed} dora indicators, the rules show {shown}"),
                listed > shown,
            );
        }
        Ok(())
    }

    /// Checks an event against the log and keeps it. It is `false` where an unfinished log has run out.
    fn follow(&mut self, hand: &HandLog, event: &Event, scores: &mut [i32; 4]) -> Result<bool> {
        let (next, before) = (hand.moves.get(self.done), *scores);
        let ran_out = next.is_none() && !hand.is_finished();
        let mut pay = |deltas: [i32; 4]| *scores = std::array::from_fn(|seat| before[seat] + deltas[seat]);
        match *event {
            Event::Draw { .. } | Event::Indicator(_) | Event::Drawn { .. } if ran_out => return Ok(false),
            Event::Draw { seat, .. } => {
                let logged = matches!(next, Some(Move::Draw { seat: drawer, .. }) if *drawer == seat);
                require!(logged, "the rules have seat {seat} draw here, and the log does not");
                self.done += 1;
            }
            Event::Discard { .. } | Event::Call { .. } => self.done += 1,
            Event::RiichiAccepted { seat } => scores[seat] -= RIICHI_STICK,
            Event::Win(win) => {
                self.run.wins += 1;
                pay(win.deltas);
                let shown = win.ura.iter().flatten().count();
                require!(
                    shown <= hand.ura.len(),
                    "the log lacks the ura indicators of seat {}'s riichi",
                    win.seat
                );
                let logged = hand.wins.iter().find(|logged| logged.seat == win.seat);
                let honba = i32::from(self.position.honba) * self.table.rules().honba_points as i32;
                self.compare(|differences| {
                    logged.into_iter().for_each(|logged| differences.win(logged, &win, before, honba))
                });
            }
            Event::Drawn { reason, tenpai, deltas } => {
                let logged = hand
                    .drawn
                    .as_ref()
                    .ok_or_else(|| invalid!("the rules end the hand in a draw ({reason:?})"))?;
                self.compare(|differences| differences.draw(logged, reason, tenpai, deltas, before));
            }
            Event::EndGame { .. } => return Ok(true),
            _ => {}
        }
        self.run.events.push(*event);
        Ok(true)
    }

    fn finish(&mut self, log: &GameLog, checks_length: bool) {
        let (last, over) = (self.table.position(), self.table.waiting() == Waiting::Over);
        let rules = *self.table.rules();
        if let Some(end) = &log.end {
            if checks_length && !over {
                return self.report("the log ends the game, where the rules play on".into(), false);
            }
            let (before_sticks, known) = (self.table.view(0).position().scores, log.rules_known);
            self.compare(|differences| differences.end(end, last, &rules, (!known).then_some(before_sticks)));
        }
        if over || log.end.is_some() {
            self.run.events.push(Event::EndGame { scores: last.final_scores_under(&rules) });
        }
    }
}
