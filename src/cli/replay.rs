use std::path::PathBuf;

use super::{
    context::{Context, Outcome},
    log_rules::LogRules,
};
use crate::{
    Result,
    base::error::failed,
    logs::{ReplayReport, count_logs, replay_paths_under},
};

/// Play logs through our rules and list every disagreement
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai replay my-games/")]
pub(super) struct Args {
    /// Logs (mjlog XML, tenhou6 JSON or MJAI lines), or folders or zip archives of them
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    #[command(flatten)]
    rules: LogRules,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let (rules, files) = (self.rules.load()?, count_logs(&self.paths, usize::MAX));
        if files == 0 {
            return Err(failed!("there is no file in {}", self.paths[0].display()));
        }
        let bar = context.console.progress("replay", files as u64);
        let report = replay_paths_under(rules, &self.paths, || bar.inc(1));
        drop(bar);
        report.assumed.iter().for_each(|note| context.console.tell(format_args!("note: {note}")));
        context.console.answer(&report, || describe(&report))?;
        let clean = report.mismatches.is_empty() && report.unreadable.is_empty();
        Ok(if clean { Outcome::Clean } else { Outcome::FoundFaults })
    }
}

fn describe(report: &ReplayReport) -> String {
    let ReplayReport { games, hands, wins, mismatches, unreadable, .. } = report;
    let faults = (mismatches.iter().map(|found| format!("{}: {}\n", found.file, found.fault)))
        .chain(unreadable.iter().map(|found| format!("{}: {}\n", found.file, found.fault.message)));
    format!(
        "{}games {games}, hands {hands}, wins {wins}, mismatches {}, unreadable {}\n",
        faults.collect::<String>(),
        mismatches.len(),
        unreadable.len()
    )
}
