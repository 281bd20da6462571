//! The conversation with one process of an outside bot: which line is due when.

use std::time::Duration;

use serde_json::{Value, json};

use super::{
    command::{BotCommand, Framing},
    greeting::meet,
    lines::excerpt,
    port::Door,
    process::{Process, Silence},
};
use crate::{
    Result,
    base::error::{failed, invalid},
};

/// The first answer may have to wait for a model to load.
const START_UP_FACTOR: u32 = 3;
/// A classic bot does not answer `end_game`, so that answer is not waited for long.
const FAREWELL: Duration = Duration::from_secs(1);

pub(super) struct Link {
    words: Vec<String>,
    framing: Framing,
    timeout: Duration,
    pub(super) process: Process,
    has_answered: bool,
    /// What a process kept from an earlier game has been sent in this one, until it answers. If it turns out
    /// to have left after that game, as a classic bot does, a new one is sent the same.
    resend: Option<String>,
    /// Whether its answers have been arrays, as akochan's are.
    speaks_in_arrays: bool,
    /// The discard that came in one array with its last answer.
    pub(super) promised: Option<Value>,
    /// The port of a classic client, which is let go after one game.
    door: Option<Door>,
}

fn start(words: &[String]) -> Result<Process> {
    Process::start(words).map_err(|cause| invalid!("cannot start `{}`: {cause}", words[0]))
}

impl Link {
    pub(super) fn open(command: &BotCommand, seat: usize) -> Result<Self> {
        let (words, framing, timeout) = (command.words_for(seat), command.framing, command.timeout);
        let door = command.port.as_ref().map(|port| port.open()).transpose()?;
        let process = door.as_ref().map_or_else(|| start(&words), |door| meet(door, &words, timeout))?;
        Ok(Self {
            process,
            words,
            framing,
            timeout,
            has_answered: false,
            resend: None,
            speaks_in_arrays: false,
            promised: None,
            door,
        })
    }

    /// Sends the events and returns the answers, each with the position of the event that it follows.
    /// `asking` says that the bot has a move to make after the last. An error leaves the link out of step.
    pub(super) fn exchange(&mut self, mut events: Vec<Value>, asking: bool) -> Result<Vec<(usize, Value)>> {
        let last = events.len().saturating_sub(1);
        match self.framing {
            Framing::EachLine => {
                events.iter().enumerate().map(|(at, event)| Ok((at, self.ask(event)?))).collect()
            }
            Framing::Batch => Ok(vec![(last, self.ask(&events.into())?)]),
            Framing::Quiet => {
                self.expect_silence()?;
                // Mortal obeys `can_act`, so it stays in step even where its rules differ from ours.
                for (at, event) in events.iter_mut().enumerate() {
                    event["can_act"] = (asking && at == last).into();
                }
                self.send(events.iter().map(|event| format!("{event}\n")).collect());
                // akochan does not think about robbing a kan, and says nothing.
                let may_pass = self.speaks_in_arrays
                    && events
                        .last()
                        .is_some_and(|event| event["type"] == "kakan" || event["type"] == "ankan");
                Ok(if asking { vec![(last, self.answer(may_pass)?)] } else { Vec::new() })
            }
        }
    }

    /// Sends `end_game`, and returns whether the process may be offered another game.
    pub(super) fn end_game(&mut self, mut event: Value) -> bool {
        match self.framing {
            Framing::EachLine => {}
            Framing::Batch => event = vec![event].into(),
            Framing::Quiet => event["can_act"] = false.into(),
        }
        self.process.send(format!("{event}\n"));
        self.resend = Some(String::new());
        match self.framing {
            Framing::EachLine => {
                self.process.receive(self.timeout.min(FAREWELL)).is_ok() && self.door.is_none()
            }
            Framing::Batch => self.process.receive(self.timeout).is_ok(),
            Framing::Quiet => true,
        }
    }

    fn ask(&mut self, line: &Value) -> Result<Value> {
        self.expect_silence()?;
        self.send(format!("{line}\n"));
        self.answer(false)
    }

    fn send(&mut self, text: String) {
        if let Some(resend) = &mut self.resend {
            resend.push_str(&text);
        }
        self.process.send(text);
    }

    fn expect_silence(&self) -> Result<()> {
        match self.process.receive(Duration::ZERO) {
            Ok(line) => Err(failed!("wrote `{}` when no answer was due", excerpt(&line))),
            Err(Silence::Unreadable(error)) => Err(error),
            Err(Silence::TimedOut | Silence::Closed) => Ok(()),
        }
    }

    /// akochan answers with an array: a move, and after riichi, chi or pon its discard too.
    fn unpack(&mut self, answer: Value) -> Option<Value> {
        self.promised = None;
        let (Framing::Quiet, Some(moves)) = (self.framing, answer.as_array()) else { return Some(answer) };
        self.speaks_in_arrays = true;
        match &moves[..] {
            [] => Some(json!({ "type": "none" })),
            [only] => Some(only.clone()),
            [first, discard] => {
                self.promised = Some(discard.clone());
                Some(first.clone())
            }
            _ => None,
        }
    }

    /// With `may_pass`, silence is a pass.
    fn answer(&mut self, may_pass: bool) -> Result<Value> {
        let limit = self.timeout.saturating_mul(if self.has_answered { 1 } else { START_UP_FACTOR });
        match (self.process.receive(limit), self.resend.take()) {
            (Ok(line), _) => {
                self.has_answered = true;
                let answer = serde_json::from_str::<Value>(&line).ok();
                answer
                    .and_then(|answer| self.unpack(answer))
                    .filter(|answer| answer["type"].is_string())
                    .ok_or_else(|| failed!("wrote `{}`, which is no MJAI message", excerpt(&line)))
            }
            (Err(Silence::Closed), Some(sent)) => {
                (self.process, self.has_answered) = (start(&self.words)?, false);
                self.process.send(sent);
                self.answer(may_pass)
            }
            (Err(Silence::Closed), None) => Err(match self.process.finish() {
                Some(status) => failed!("ended ({status})"),
                None if self.door.is_some() => failed!("hung up"),
                None => failed!("closed its output"),
            }),
            (Err(Silence::TimedOut), _) if may_pass => Ok(json!({ "type": "none" })),
            (Err(Silence::TimedOut), _) => Err(failed!("gave no answer in {limit:?}")),
            (Err(Silence::Unreadable(error)), _) => Err(error),
        }
    }
}
