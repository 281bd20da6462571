//! Reads `exec:COMMAND` and its two sister forms.

use std::time::Duration;

use serde::Serialize;

use crate::{
    Result,
    base::error::{invalid, require},
};

pub(crate) const DEFAULT_TIMEOUT: Duration = Duration::from_secs(10);
const SEAT: &str = "{seat}";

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
    pub(crate) summary: &'static str,
    #[serde(skip)]
    framing: Framing,
}

pub(crate) const FORMS: [Form; 3] = [
    Form { name: "exec", summary: "an outside MJAI bot that answers each line", framing: Framing::EachLine },
    Form {
        name: "exec-quiet",
        summary: "an outside MJAI bot that answers only when it can act, as Mortal does",
        framing: Framing::Quiet,
    },
    Form {
        name: "exec-batch",
        summary: "an outside MJAI bot that reads arrays of events, as those of the mjai package do",
        framing: Framing::Batch,
    },
];

fn form_of(description: &str) -> Option<(&'static Form, &str)> {
    let (_, description) = crate::base::names::split_name(description);
    let (name, command) = description.split_once(':').unwrap_or((description, ""));
    FORMS.iter().find(|form| form.name == name.trim()).map(|form| (form, command))
}

/// Whether a description names an outside program.
pub(crate) fn runs_a_command(description: &str) -> bool {
    form_of(description).is_some()
}

/// A program to run, and how to talk to it.
#[derive(Clone, Debug)]
pub(crate) struct BotCommand {
    words: Vec<String>,
    pub(super) framing: Framing,
    pub(super) timeout: Duration,
}

impl BotCommand {
    /// Runs nothing. `None` if the description names no outside program.
    pub(crate) fn parse(description: &str, timeout: Duration) -> Result<Option<Self>> {
        let Some((form, command)) = form_of(description) else { return Ok(None) };
        let words =
            shlex::split(command).ok_or_else(|| invalid!("a quote in the command is never closed"))?;
        require!(!words.is_empty(), "the command is missing: write `{}:python3 bot.py`", form.name);
        Ok(Some(Self { words, framing: form.framing, timeout }))
    }

    /// Whether a process can play only the seat that it was started for.
    pub(super) fn names_the_seat(&self) -> bool {
        self.words.iter().any(|word| word.contains(SEAT))
    }

    /// The program and its arguments.
    pub(super) fn words_for(&self, seat: usize) -> Vec<String> {
        self.words.iter().map(|word| word.replace(SEAT, &seat.to_string())).collect()
    }
}
