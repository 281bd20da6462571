//! Drives our table with a log's walls and actions. Every result is computed, never taken from the log.

use std::fmt;

use serde::Serialize;

use super::{
    Transcript,
    compare::Differences,
    record::{GameLog, HandLog, Move},
};
use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, DrawReason, Event, Position, RIICHI_STICK, Rules, Table, Waiting},
    tiles::{RedFives, Rng, Slot, Wall, WallPlan},
};

/// A point on which a log and our rules disagree.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Mismatch {
    /// The hand's number in its game, from 1.
    pub hand: usize,
    /// The hand's name, such as `East 2, 1 honba`.
    pub round: String,
    /// The move's number in its hand, from 1. Draws, discards and calls count, then the result.
    #[serde(rename = "move")]
    pub move_number: usize,
    /// What differs.
    pub message: String,
}

impl fmt::Display for Mismatch {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "hand {} ({}), move {}: {}", self.hand, self.round, self.move_number, self.message)
    }
}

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

/// A game played through our rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// What our table made of it.
    pub transcript: Transcript,
    /// The wins that our table paid.
    pub wins: usize,
    /// Every disagreement. After one in the play, the replay goes on with the next hand.
    pub mismatches: Vec<Mismatch>,
}

impl Replay {
    /// The transcript, or the first disagreement as an error.
    pub fn clean(self) -> Result<Transcript> {
        self.mismatches
            .first()
            .map_or(Ok(self.transcript), |first| Err(invalid!("it does not replay clean: {first}")))
    }
}

impl GameLog {
    /// Plays the log through our rules.
    pub fn replay(&self) -> Replay {
        self.replay_with(|_| {})
    }

    /// As [`replay`](Self::replay), showing `on_step` each decision at which there was a choice.
    pub fn replay_with(&self, mut on_step: impl FnMut(Step)) -> Replay {
        let rules = Rules { ura: self.rules.ura && !self.omits_ura(), ..self.rules };
        let transcript = Transcript {
            names: self.names.clone(),
            length_known: self.length_known,
            events: vec![Event::StartGame(rules)],
        };
        let mut driver = Driver {
            table: Table::new(rules),
            replay: Replay { transcript, wins: 0, mismatches: Vec::new() },
            hand: 0,
            position: Position::start(&rules),
            done: 0,
        };
        let mut in_step = false;
        for hand in &self.hands {
            (driver.hand, driver.done) = (driver.hand + 1, 0);
            let played =
                driver.start(hand, in_step, self.length_known).and_then(|()| driver.play(hand, &mut on_step));
            in_step = played.is_ok() && hand.is_finished();
            played.err().into_iter().for_each(|error| driver.report(error.to_string()));
            if !hand.is_finished()
                && (driver.hand < self.hands.len()
                    || self.end.as_ref().is_some_and(|end| end.scores.is_some()))
            {
                driver.report("the hand has no result, yet the game goes on".into());
            }
        }
        if in_step {
            driver.finish(self);
        }
        driver.replay
    }

    /// Old logs record neither ura indicators nor payments. Their wins are scored without ura dora.
    fn omits_ura(&self) -> bool {
        self.hands.iter().any(|hand| !hand.wins.is_empty())
            && self
                .hands
                .iter()
                .all(|hand| hand.ura.is_empty() && hand.wins.iter().all(|win| win.deltas.is_none()))
    }
}

struct Driver {
    table: Table,
    replay: Replay,
    hand: usize,
    position: Position,
    /// The moves of this hand that have been played.
    done: usize,
}

fn wall_of(hand: &HandLog, position: Position, reds: RedFives) -> Result<Wall> {
    let mut plan = WallPlan::new(reds);
    for (seat, dealt) in hand.dealt.iter().enumerate() {
        require!(dealt.len() == 13, "seat {seat} is dealt {} tiles, not 13", dealt.len());
        dealt.iter().try_for_each(|&tile| plan.push(Slot::Deal(position.wind_of(seat) as usize), tile))?;
    }
    hand.indicators.iter().try_for_each(|&tile| plan.push(Slot::Indicator, tile))?;
    let mut after_kan = false;
    for (at, step) in hand.moves.iter().enumerate() {
        if let Move::Draw { tile, .. } = *step {
            let slot = if after_kan { Slot::Replacement } else { Slot::Draw };
            plan.push(slot, tile).map_err(|error| error.at(format_args!("the draw at move {}", at + 1)))?;
        }
        after_kan = matches!(step, Move::Call { meld, .. } if meld.is_kan());
    }
    hand.ura.iter().try_for_each(|&tile| plan.push(Slot::Ura, tile))?;
    Ok(plan.finish(&mut Rng::new(&[])))
}

impl Driver {
    fn report(&mut self, message: String) {
        let round = self.position.to_string();
        self.replay.mismatches.push(Mismatch { hand: self.hand, round, move_number: self.done + 1, message });
    }

    fn compare(&mut self, check: impl FnOnce(&mut Differences)) {
        let mut differences = Differences::default();
        check(&mut differences);
        differences.0.into_iter().for_each(|message| self.report(message));
    }

    /// Deals a hand from the log's position, once that has been held against where the last hand left us.
    fn start(&mut self, hand: &HandLog, in_step: bool, length_known: bool) -> Result<()> {
        let ours = self.table.position();
        let by_dealer =
            hand.dealer.map(|dealer| (ours.deal..ours.deal + 4).find(|deal| usize::from(deal % 4) == dealer));
        self.position = Position {
            deal: hand.deal.or(by_dealer.flatten()).unwrap_or(ours.deal),
            honba: hand.honba.unwrap_or(ours.honba),
            sticks: hand.sticks.unwrap_or(ours.sticks),
            scores: hand.scores.unwrap_or(ours.scores),
        };
        if in_step && self.table.waiting() == Waiting::Over {
            self.report("the log goes on, where the rules end the game".into());
        } else if in_step {
            self.compare(|differences| differences.position(hand, ours));
        }
        let rules = *self.table.rules();
        self.table = Table::from_position(rules, self.position)?;
        (self.table.asks_everyone, self.table.unending) = (true, !length_known);
        self.table.clear_events();
        self.table.deal(wall_of(hand, self.position, rules.reds())?)
    }

    fn play(&mut self, hand: &HandLog, on_step: &mut impl FnMut(Step)) -> Result<()> {
        let (mut scores, wins_before) = (self.position.scores, self.replay.wins);
        loop {
            for at in 0..self.table.events().len() {
                let event = self.table.events()[at];
                if !self.follow(hand, &event, &mut scores)? {
                    return Ok(());
                }
            }
            self.table.clear_events();
            let Waiting::Seat(asked) = self.table.waiting() else { break };
            let Some((seat, action, from_hand)) = self.next_action(hand, asked)? else { return Ok(()) };
            if self.table.legal(seat).len() > 1 && self.table.legal(seat).contains(action) {
                let events_before = self.replay.transcript.events.len();
                on_step(Step {
                    table: &self.table,
                    seat,
                    action,
                    hand: self.hand,
                    move_number: self.done + 1,
                    events_before,
                });
            }
            self.table.act_from(seat, action, from_hand)?;
        }
        require!(self.done == hand.moves.len(), "the log goes on, where the rules end the hand");
        let (logged, paid) = (hand.wins.len(), self.replay.wins - wins_before);
        require!(paid == 0 || hand.drawn.is_none(), "the log has two results, a win and a draw");
        require!(logged == paid, "results: the log has {logged} wins, the rules pay {paid}");
        let shown = self.table.view(0).indicators().len();
        require!(
            shown == hand.indicators.len(),
            "the log has {} dora indicators, the rules show {shown}",
            hand.indicators.len()
        );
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
                self.replay.wins += 1;
                pay(win.deltas);
                let shown = win.ura.iter().flatten().count();
                require!(
                    shown <= hand.ura.len(),
                    "the log lacks the ura indicators of seat {}'s riichi",
                    win.seat
                );
                let logged = hand.wins.iter().find(|logged| logged.seat == win.seat);
                self.compare(|differences| {
                    logged.into_iter().for_each(|logged| differences.win(logged, &win, before))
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
        self.replay.transcript.events.push(*event);
        Ok(true)
    }

    /// The log's next action for the waiting table; `None` where an unfinished log has run out.
    fn next_action(&self, hand: &HandLog, asked: usize) -> Result<Option<(usize, Action, bool)>> {
        let offered = self.table.view(asked).offered();
        let reason = hand.drawn.as_ref().map(|drawn| drawn.reason);
        let all_can_win =
            || (0..4).all(|seat| offered.is_some_and(|(from, _)| seat == from) || self.could_win(seat));
        Ok(Some(match (hand.moves.get(self.done), offered) {
            (None, _) if !hand.is_finished() => return Ok(None),
            (Some(&Move::Call { seat, meld, claimed: Some(claimed) }), Some(_)) if seat == asked => {
                require!(
                    offered == Some(claimed),
                    "seat {seat} calls {} of seat {}, which is not on offer",
                    claimed.1,
                    claimed.0
                );
                (seat, Action::Call(meld), false)
            }
            (None, Some(_)) if hand.wins.iter().any(|win| win.seat == asked) => (asked, Action::Ron, false),
            (None, Some(_)) if reason == Some(Some(DrawReason::TripleRon)) => (asked, Action::Ron, false),
            (None, Some(_)) if reason == Some(None) && self.table.view(asked).wall() > 0 && all_can_win() => {
                (asked, Action::Ron, false)
            }
            (_, Some(_)) => (asked, Action::Pass, false),
            (Some(&Move::Discard { seat, tile, riichi, tsumogiri }), None) => {
                let from_hand = tsumogiri == Some(false) && self.table.view(seat).hand().copies(tile) > 1;
                (seat, if riichi { Action::Riichi(tile) } else { Action::Discard(tile) }, from_hand)
            }
            (Some(&Move::Call { seat, meld, .. }), None) => (seat, Action::Call(meld), false),
            (Some(Move::Draw { seat, .. }), None) => {
                return Err(invalid!("seat {seat} draws before seat {asked} has discarded"));
            }
            (None, None) => hand
                .wins
                .first()
                .map_or((asked, Action::NineTerminals, false), |win| (win.seat, Action::Tsumo, false)),
        }))
    }

    fn could_win(&self, seat: usize) -> bool {
        self.table.view(seat).win_now().is_some_and(|score| score.han() > 0)
    }

    fn finish(&mut self, log: &GameLog) {
        let (last, over) = (self.table.position(), self.table.waiting() == Waiting::Over);
        if let Some(end) = &log.end {
            if log.length_known && !over {
                return self.report("the log ends the game, where the rules play on".into());
            }
            self.compare(|differences| differences.end(end, last, &log.rules));
        }
        if over || log.end.is_some() {
            self.replay
                .transcript
                .events
                .push(Event::EndGame { scores: last.final_scores_under(&log.rules) });
        }
    }
}
