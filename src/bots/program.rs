//! An outside bot as a [`Player`]. Whatever the bot does, the table gets a legal move.

use std::fmt::Display;

use serde_json::{Value, json};

use super::{BotCommand, lines::excerpt, link::Link, moves};
use crate::{
    Result,
    base::error::invalid,
    game::{Action, Decision, Event, Player, Position},
    logs::mjai::Encoder,
    tiles::{Tile, TileSet},
};

pub(crate) struct Program {
    command: BotCommand,
    seat: usize,
    /// The process of this game; `None` once it has broken down.
    link: Option<Link>,
    /// The processes between games: one, or one a seat if the command names the seat.
    resting: [Option<Link>; 4],
    encoder: Encoder,
    /// Events wait here until we know whether the bot has a move to make after them.
    unsent: Vec<Value>,
    position: Option<Position>,
    faults: Vec<String>,
    faulted_this_game: bool,
}

impl Program {
    pub(crate) fn new(command: BotCommand) -> Self {
        Self {
            command,
            seat: 0,
            link: None,
            resting: Default::default(),
            encoder: Encoder::new(std::array::from_fn(|seat| format!("seat {seat}")), true),
            unsent: Vec::new(),
            position: None,
            faults: Vec::new(),
            faulted_this_game: false,
        }
    }

    fn resting_place(&mut self) -> &mut Option<Link> {
        &mut self.resting[if self.command.names_the_seat() { self.seat } else { 0 }]
    }

    fn fault(&mut self, what: impl Display) {
        let place = self.position.map_or("before the first hand".to_owned(), |position| position.to_string());
        let mut message = format!("{place}: {what}");
        if let Some(Link { process, .. }) = &self.link {
            if !self.faulted_this_game {
                process.await_stderr();
            }
            let stderr = process.end_of_stderr();
            if !stderr.is_empty() {
                message += &format!("; its stderr ends: {stderr}");
            }
        }
        self.faulted_this_game = true;
        self.faults.push(message);
    }

    /// Sends the waiting events, and returns the bot's move if it is asked for one and still plays.
    fn flush(&mut self, asking: bool) -> Option<Value> {
        let events = std::mem::take(&mut self.unsent);
        let kinds: Vec<_> = events.iter().map(|event| event["type"].clone()).collect();
        let link = self.link.as_mut()?;
        match link.exchange(events, asking) {
            Ok(mut answers) => {
                let chosen = answers.pop_if(|_| asking);
                for (at, answer) in answers.iter().filter(|(_, answer)| answer["type"] != "none") {
                    let (answer, event) = (excerpt(&answer.to_string()), &kinds[*at]);
                    self.fault(format_args!("answered `{answer}` to {event}, where it had no move"));
                }
                chosen.map(|(_, answer)| answer)
            }
            Err(error) => {
                link.process.kill();
                self.fault(format_args!("{error}, so default moves finish its game"));
                self.link = None;
                None
            }
        }
    }

    /// The discard after the bot's own riichi, chi or pon. One that it gave with that move is not asked again.
    fn discard_due(&mut self) -> Option<Value> {
        self.link.as_mut()?.promised.take().or_else(|| self.flush(true))
    }

    /// Adds a field to the event that the bot must answer.
    fn hint(&mut self, key: &str, value: Value) {
        if let Some(event) = self.unsent.last_mut() {
            event[key] = value;
        }
    }

    fn forbid_all_but(&mut self, allowed: TileSet, decision: &Decision) {
        let forbidden = decision.view.hand().distinct().filter(|&tile| !allowed.contains(tile));
        self.hint("cannot_dahai", forbidden.map(Tile::mjai_name).collect());
    }

    /// The action if it is legal, and else a fault.
    fn accept(&mut self, answer: &Value, action: Result<Action>, decision: &Decision) -> Option<Action> {
        let checked = action.and_then(|action| decision.check(action));
        let refuse = |cause: crate::Error| {
            let (answer, cause) = (excerpt(&answer.to_string()), excerpt(&cause.to_string()));
            self.fault(format_args!("answered `{answer}`: {cause}"));
        };
        checked.map_err(refuse).ok()
    }

    /// MJAI declares first and discards second. Once the bot is told that it has declared, riichi stands.
    fn riichi(&mut self, decision: &Decision) -> Action {
        let allowed = decision.legal.riichi();
        self.unsent.push(json!({ "type": "reach", "actor": self.seat }));
        self.forbid_all_but(allowed, decision);
        let chosen = self.discard_due().and_then(|answer| {
            let tile = moves::read(&answer, &decision.view).and_then(|action| {
                action.discarded().ok_or_else(|| invalid!("a discard must follow riichi"))
            });
            self.accept(&answer, tile.map(Action::Riichi), decision)
        });
        let default = decision.view.drawn().into_iter().chain(allowed).find(|&tile| allowed.contains(tile));
        chosen.or(default.map(Action::Riichi)).unwrap_or(decision.default_action())
    }
}

/// What the classic server lists: every action but a discard or a pass.
fn possible_actions(decision: &Decision) -> Value {
    let listed = decision.legal.iter().filter(|action| !matches!(action, Action::Discard(_) | Action::Pass));
    let mut answers: Vec<_> = listed.map(|action| moves::write(action, &decision.view)).collect();
    answers.dedup();
    answers.into()
}

impl Player for Program {
    fn sit(&mut self, seat: usize, _: [usize; 4]) -> Result<()> {
        (self.seat, self.position, self.faulted_this_game) = (seat, None, false);
        self.unsent.clear();
        self.link = None;
        let kept = self.resting_place().take();
        self.link = Some(kept.map_or_else(|| Link::open(&self.command, seat), Ok)?);
        Ok(())
    }

    fn observes(&self) -> bool {
        true
    }

    fn observe(&mut self, seat: usize, event: &Event) {
        if let Event::StartHand { position, .. } = *event {
            self.position = Some(position);
        }
        let Some(link) = &mut self.link else { return };
        let Some(mut message) = self.encoder.encode(event) else { return };
        match *event {
            Event::StartGame(_) => message["id"] = seat.into(),
            // Classic bots know the ura indicators by this name. A log with both is refused by riichienv.
            Event::Win(_) => message["uradora_markers"] = message["ura_markers"].clone(),
            Event::Riichi { seat: declarer } if declarer == seat => return,
            Event::EndGame { .. } => {
                let fit = link.end_game(message) && !self.faulted_this_game;
                *self.resting_place() = self.link.take().filter(|_| fit);
                return;
            }
            _ if message["actor"] != seat && (message["type"] == "dahai" || message["type"] == "kakan") => {
                message["possible_actions"] = json!([]);
            }
            _ => {}
        }
        self.unsent.push(message);
        if matches!(event, Event::StartGame(_) | Event::EndHand) {
            self.flush(false);
        }
    }

    fn act(&mut self, decision: &mut Decision) -> Action {
        if self.unsent.is_empty() {
            if !self.faulted_this_game {
                self.fault("an outside bot needs the events of a whole four-player game");
            }
            return decision.default_action();
        }
        let answer = if decision.view.drawn().is_some() || decision.view.offered().is_some() {
            self.hint("possible_actions", possible_actions(decision));
            self.flush(true)
        } else {
            self.forbid_all_but(decision.legal.discards(), decision);
            self.discard_due()
        };
        let Some(answer) = answer else { return decision.default_action() };
        let may_declare = !decision.legal.riichi().is_empty() && moves::is_by(&answer, self.seat);
        if answer["type"] == "reach" && may_declare {
            return self.riichi(decision);
        }
        let action = moves::read(&answer, &decision.view);
        self.accept(&answer, action, decision).unwrap_or(decision.default_action())
    }

    fn take_faults(&mut self) -> Vec<String> {
        std::mem::take(&mut self.faults)
    }
}
