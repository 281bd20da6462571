//! Follows a log that shows one seat's tiles only, which no table can replay.

use super::{
    driver::Run,
    faced::Faced,
    mismatch::Mismatch,
    record::{GameLog, HandLog, Move},
};
use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, DrawReason, Event, Position, Spot},
    tiles::{Hand, Meld, MeldKind, RedFives, Tile},
};

/// The seat's own moves are checked, and the results are the log's.
pub(super) fn follow(log: &GameLog, seat: usize) -> (Run, Vec<Faced>) {
    let spot = Spot::at_table(log.rules, Position::start(&log.rules), seat, 0);
    let run = Run { events: vec![Event::StartGame(log.rules)], ..Run::default() };
    let mut side = Side { spot, seat, run, faced: Vec::new(), hand: 0, done: 0 };
    for hand in &log.hands {
        (side.hand, side.done) = (side.hand + 1, 0);
        let position = hand.position(*side.spot.view().position());
        if let Err(error) = side.follow_hand(hand, position) {
            let (hand, round, move_number) = (side.hand, position.to_string(), side.done + 1);
            let message = error.to_string();
            side.run.mismatches.push(Mismatch {
                hand,
                round,
                move_number,
                message,
                label_only: false,
                rule: None,
            });
        }
    }
    if let Some(end) = log.end.as_ref().filter(|_| side.run.events.last() == Some(&Event::EndHand)) {
        let ours = side.spot.view().position().final_scores_under(&log.rules);
        side.run.events.push(Event::EndGame { scores: end.scores.unwrap_or(ours) });
    }
    (side.run, side.faced)
}

struct Side {
    spot: Spot,
    seat: usize,
    run: Run,
    faced: Vec<Faced>,
    hand: usize,
    /// The moves of this hand that have been followed.
    done: usize,
}

impl Side {
    fn show(&mut self, event: Event) -> Result<()> {
        let event = event.seen_by(self.seat);
        self.spot.follow(&event)?;
        self.run.events.push(event);
        Ok(())
    }

    fn follow_hand(&mut self, hand: &HandLog, position: Position) -> Result<()> {
        let indicator = hand.indicators.first().copied().unwrap_or_default();
        self.show(Event::StartHand { position: position.checked()?, indicator })?;
        let dealt = Hand::default().with_from(RedFives::ANY, hand.dealt[self.seat].iter().copied())?;
        (0..4).try_for_each(|seat| self.show(Event::Deal { seat, hand: Some(dealt) }))?;
        let mut indicators = hand.indicator_moves.iter().zip(hand.indicators.iter().skip(1)).peekable();
        let mut declarer = None;
        loop {
            let done = self.done;
            while let Some((_, &tile)) = indicators.next_if(|&(&moves_before, _)| moves_before == done) {
                self.show(Event::Indicator(tile))?;
            }
            let Some(&next) = hand.moves.get(done) else { break };
            declarer.take().map_or(Ok(()), |seat| self.show(Event::RiichiAccepted { seat }))?;
            match next {
                Move::Draw { seat, tile } => self.show(Event::Draw { seat, tile: Some(tile) })?,
                Move::Discard { seat, tile, riichi, tsumogiri } => {
                    declarer = riichi.then_some(seat);
                    declarer.map_or(Ok(()), |seat| self.show(Event::Riichi { seat }))?;
                    self.show(Event::Discard { seat, tile, tsumogiri: tsumogiri.unwrap_or(false) })?;
                }
                Move::Call { seat, meld, claimed } => {
                    let (from, tile) = claimed.unwrap_or_else(|| (seat, self.added_tile(seat, meld)));
                    self.show(Event::Call { seat, from, tile, meld })?;
                }
            }
            self.done += 1;
            self.note_choice(hand)?;
        }
        self.settle(hand, declarer)
    }

    /// The tile of a closed or added kan that no pon of the seat holds.
    fn added_tile(&self, seat: usize, kan: Meld) -> Tile {
        let pon = self
            .spot
            .view()
            .melds(seat)
            .iter()
            .find(|laid| laid.lowest() == kan.lowest() && laid.kind() == MeldKind::Pon);
        let is_red = kan.red_count() > pon.map_or(0, |pon| pon.red_count());
        Tile::coloured(kan.lowest(), is_red)
    }

    fn note_choice(&mut self, hand: &HandLog) -> Result<()> {
        let on_turn = !self.spot.legal().discards().is_empty();
        let wins = hand.wins.iter().any(|win| win.seat == self.seat);
        let played = match hand.moves.get(self.done) {
            Some(&Move::Discard { seat, tile, riichi, .. }) if seat == self.seat => {
                Some(if riichi { Action::Riichi(tile) } else { Action::Discard(tile) })
            }
            Some(&Move::Call { seat, meld, .. }) if seat == self.seat => Some(Action::Call(meld)),
            None if !hand.is_finished() => None,
            None if wins => Some(if on_turn { Action::Tsumo } else { Action::Ron }),
            None if on_turn => Some(Action::NineTerminals),
            _ if self.spot.legal().is_empty() => return Ok(()),
            None if hand.drawn.as_ref().is_some_and(|drawn| drawn.reason == Some(DrawReason::TripleRon)) => {
                Some(Action::Ron)
            }
            _ => Some(Action::Pass),
        };
        played.and_then(|action| self.spot.objection(action)).map_or(Ok(()), Err)?;
        if self.spot.legal().len() > 1 {
            let (hand, move_number, events_before) = (self.hand, self.done + 1, self.run.events.len());
            self.faced.push(Faced { spot: self.spot.clone(), played, hand, move_number, events_before });
        }
        Ok(())
    }

    /// The payments that a log gives, outright or by the scores after them.
    fn paid(&self, deltas: Option<[i32; 4]>, after: Option<[i32; 4]>) -> Option<[i32; 4]> {
        let before = self.spot.view().position().scores;
        deltas.or(after.map(|after| std::array::from_fn(|seat| after[seat] - before[seat])))
    }

    fn settle(&mut self, hand: &HandLog, declarer: Option<usize>) -> Result<()> {
        require!(hand.wins.is_empty() || hand.drawn.is_none(), "the log has two results, a win and a draw");
        for (number, logged) in hand.wins.iter().enumerate() {
            let win = self.spot.win_of(logged.seat, logged.tile, &logged.shown, &hand.ura, number == 0);
            let mut win = win.ok_or_else(|| {
                invalid!("the log does not give the tile that seat {} wins on", logged.seat)
            })?;
            win.deltas = self.paid(logged.deltas, logged.scores_after).unwrap_or(win.deltas);
            self.run.wins += 1;
            self.show(Event::Win(win))?;
        }
        if let Some(drawn) = &hand.drawn {
            let view = self.spot.view();
            let reason = drawn.reason.unwrap_or(match view.offered() {
                None => DrawReason::NineTerminals,
                _ if (0..4).all(|seat| view.in_riichi(seat)) => DrawReason::FourRiichi,
                _ if view.wall() == 0 => DrawReason::Exhausted,
                _ if (0..4).all(|seat| view.river(seat).len() == 1) => DrawReason::FourWinds,
                _ if view.indicators().len() == 5 => DrawReason::FourKans,
                _ => DrawReason::TripleRon,
            });
            declarer
                .filter(|_| reason != DrawReason::TripleRon)
                .map_or(Ok(()), |seat| self.show(Event::RiichiAccepted { seat }))?;
            let deltas = self.paid(drawn.deltas, drawn.scores_after).unwrap_or_default();
            let tenpai = drawn.tenpai.unwrap_or(deltas.map(|delta| delta > 0));
            self.show(Event::Drawn { reason, tenpai, deltas })?;
        }
        if hand.is_finished() { self.show(Event::EndHand) } else { Ok(()) }
    }
}
