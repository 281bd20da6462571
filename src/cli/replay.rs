use std::path::PathBuf;

use super::context::{Context, Outcome};
use crate::{
    Result,
    base::{error::failed, input::files_under},
    logs::{ReplayReport, replay_paths},
};

/// Play logs through our rules and list every disagreement
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai replay my-games/")]
pub(super) struct Args {
    /// Logs (mjlog XML, tenhou6 JSON or MJAI lines), or folders of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let files = files_under(&self.paths).count();
        if files == 0 {
            return Err(failed!("there is no file in {}", self.paths[0].display()));
        }
        let bar = context.console.progress("replay", files as u64);
        let report = replay_paths(&self.paths, || bar.inc(1));
        drop(bar);
        context.console.answer(&report, || describe(&report))?;
        let clean = report.mismatches.is_empty() && report.unreadable.is_empty();
        Ok(if clean { Outcome::Clean } else { Outcome::FoundFaults })
    }
}

fn describe(report: &ReplayReport) -> String {
    let ReplayReport { games, hands, wins, mismatches, unreadable } = report;
    let faults = (mismatches.iter().map(|found| format!("{}: {}\n", found.file, found.fault)))
        .chain(unreadable.iter().map(|found| format!("{}: {}\n", found.file, found.fault.message)));
    format!(
        "{}games {games}, hands {hands}, wins {wins}, mismatches {}, unreadable {}\n",
        faults.collect::<String>(),
        mismatches.len(),
        unreadable.len()
    )
}
