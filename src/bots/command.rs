//! Reads `exec:COMMAND` and its sister forms.

use std::time::Duration;

use serde::Serialize;

use super::{port::Port, words};
use crate::{Result, base::error::require};

pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const SEAT: &str = "{seat}";
pub(super) const PORT: &str = "{port}";
const TCP: &str = "tcp";

/// How events and answers are laid out in lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Framing {
    EachLine,
    Quiet,
    Batch,
}

/// One way to name an outside bot.
#[derive(Serialize)]
pub(crate) struct Form {
    pub(crate) name: &'static str,
    /// What follows the name and a colon.
    pub(crate) takes: &'static str,
    pub(crate) summary: &'static str,
    #[serde(skip)]
    framing: Framing,
}

pub(crate) const FORMS: [Form; 4] = [
    Form {
        name: "exec",
        takes: "COMMAND",
        summary: "an outside MJAI bot that answers each line",
        framing: Framing::EachLine,
    },
    Form {
        name: "exec-quiet",
        takes: "COMMAND",
        summary: "an outside MJAI bot that answers only when it can act, as Mortal and akochan do",
        framing: Framing::Quiet,
    },
    Form {
        name: "exec-batch",
        takes: "COMMAND",
        summary: "an outside MJAI bot that reads arrays of events, as those of the mjai package do",
        framing: Framing::Batch,
    },
    Form {
        name: TCP,
        takes: "[HOST:]PORT [COMMAND]",
        summary: "a classic MJAI client that connects for each game; {port} in the command stands for the port",
        framing: Framing::EachLine,
    },
];

fn form_of(description: &str) -> Option<(&'static Form, &str)> {
    let (_, description) = crate::base::names::split_name(description);
    let (name, command) = description.split_once(':').unwrap_or((description, ""));
    FORMS.iter().find(|form| form.name == name.trim()).map(|form| (form, command))
}

/// Whether a description names an outside bot, be it a program or a client over TCP.
pub(crate) fn runs_a_command(description: &str) -> bool {
    form_of(description).is_some()
}

/// A program to run, and how to talk to it.
#[derive(Clone, Debug)]
pub(crate) struct BotCommand {
    words: Vec<String>,
    /// Where a classic client connects. It may have no command, if somebody else starts it.
    pub(super) port: Option<Port>,
    pub(super) framing: Framing,
    pub(super) timeout: Duration,
}

impl BotCommand {
    /// Runs nothing. `None` if the description names no outside program.
    pub(crate) fn parse(description: &str, timeout: Duration) -> Result<Option<Self>> {
        let Some((form, command)) = form_of(description) else { return Ok(None) };
        let mut words = words::split(command)?;
        let port = if form.name == TCP {
            require!(!words.is_empty(), "the port is missing: write `tcp:11600`");
            Some(Port::parse(&words.remove(0))?)
        } else {
            require!(!words.is_empty(), "the command is missing: write `{}:python3 bot.py`", form.name);
            None
        };
        let is_told =
            !port.as_ref().is_some_and(Port::is_any) || words.iter().any(|word| word.contains(PORT));
        require!(is_told, "port 0 is a free one for each game, so a command with {PORT} in it must follow");
        Ok(Some(Self { words, port, framing: form.framing, timeout }))
    }

    /// Whether a process can play only the seat that it was started for.
    pub(super) fn names_the_seat(&self) -> bool {
        self.words.iter().any(|word| word.contains(SEAT))
    }

    /// The program and its arguments: none for a client that somebody else starts.
    pub(crate) fn words_for(&self, seat: usize) -> Vec<String> {
        self.words.iter().map(|word| word.replace(SEAT, &seat.to_string())).collect()
    }
}
