//! Results on stdout; warnings and progress on stderr.

use std::{
    fmt::Display,
    io::{self, ErrorKind, Write},
};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use serde::Serialize;

use crate::{
    Result,
    base::{error::failed, output::pretty_json},
};

pub(super) struct Console {
    pub(super) json: bool,
}

impl Console {
    pub(super) fn new(json: bool) -> Self {
        Self { json }
    }

    /// A reader that has gone away, such as `head`, is no failure.
    pub(super) fn print(&self, text: &str) -> Result<()> {
        let mut out = io::stdout().lock();
        match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
            Err(cause) if cause.kind() != ErrorKind::BrokenPipe => Err(failed!("cannot print: {cause}")),
            _ => Ok(()),
        }
    }

    /// Prints the value under `--json`, and otherwise the text.
    pub(super) fn answer(&self, value: &impl Serialize, text: impl FnOnce() -> String) -> Result<()> {
        self.print(&if self.json { pretty_json(value)? } else { text() })
    }

    pub(super) fn warn(&self, message: impl Display) {
        self.tell(format_args!("warning: {message}"));
    }

    pub(super) fn tell(&self, message: impl Display) {
        let _ = writeln!(io::stderr(), "{message}");
    }

    /// A bar that is drawn only on a terminal, and clears itself.
    pub(super) fn progress(&self, label: &str, total: u64) -> ProgressBar {
        let style = ProgressStyle::with_template("{msg} [{wide_bar}] {pos}/{len}, {eta} left");
        ProgressBar::new(total)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> "))
            .with_message(label.to_owned())
            .with_finish(ProgressFinish::AndClear)
    }
}
