//! Shows a run's progress and warnings, and stops it on Ctrl-C.

use std::{
    sync::{
        Once,
        atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed},
    },
    time::Duration,
};

use indicatif::ProgressBar;

use super::console::Console;
use crate::{experiment::observer::Observer, report::tables::printable};

pub(super) const INTERRUPTED: u8 = 130;
const MOST_WARNINGS: usize = 50;
/// Threads stop between games. One that is still in its game after this long is not waited for.
const GRACE: Duration = Duration::from_millis(1500);

static STOP: AtomicBool = AtomicBool::new(false);

pub(super) struct Monitor<'a> {
    console: &'a Console,
    bar: ProgressBar,
    prefix: String,
    warnings: AtomicUsize,
}

impl<'a> Monitor<'a> {
    /// `resumable` says whether the run keeps a checkpoint.
    pub(super) fn new(console: &'a Console, prefix: &str, resumable: bool) -> Self {
        static HANDLER: Once = Once::new();
        let stop = move || {
            let advice = if resumable {
                ": the finished games are kept; run the same command again to resume"
            } else {
                ""
            };
            Console::new(false).tell(format_args!("\nstopping{advice}"));
            STOP.store(true, Relaxed);
            std::thread::sleep(GRACE);
            std::process::exit(INTERRUPTED.into());
        };
        // A program that offers this command line may have a handler of its own.
        HANDLER.call_once(|| _ = ctrlc::set_handler(stop));
        Self { console, bar: console.progress("", 0), prefix: prefix.into(), warnings: AtomicUsize::new(0) }
    }

    pub(super) fn finish(&self) {
        self.bar.finish_and_clear();
    }
}

impl Observer for Monitor<'_> {
    fn start(&self, part: &str, done: u64, games: u64) {
        let label = printable(&format!("{}{part}", self.prefix));
        if done > 0 {
            self.bar.suspend(|| {
                self.console.tell(format_args!("{label}: {done} of {games} games are in the checkpoint"))
            });
        }
        self.bar.set_message(label);
        self.bar.set_length(games);
        self.bar.set_position(done);
        self.bar.reset_eta();
    }

    fn advance(&self, games: u64) {
        self.bar.inc(games);
    }

    fn note(&self, message: &str) {
        self.bar.suspend(|| self.console.tell(format_args!("note: {}", printable(message))));
    }

    fn warn(&self, message: &str) {
        match self.warnings.fetch_add(1, Relaxed) {
            ..MOST_WARNINGS => self.bar.suspend(|| self.console.warn(message)),
            MOST_WARNINGS => self.bar.suspend(|| self.console.warn("further warnings are not shown")),
            _ => {}
        }
    }

    fn should_stop(&self) -> bool {
        STOP.load(Relaxed)
    }
}
