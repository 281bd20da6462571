use std::path::PathBuf;

use super::{
    context::{Context, Outcome},
    monitor::Monitor,
    playing::{Format, RowOptions, print},
};
use crate::{
    Result,
    experiment::store::{Folder, Role, merge},
    report::files::publish,
};

/// Join the shards of an experiment into its results
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai merge part-0 part-1 --out joined")]
pub(super) struct Args {
    /// Folders that hold shards, in any order
    #[arg(required = true, value_name = "DIR")]
    folders: Vec<PathBuf>,
    /// The results folder
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    /// Take only the shards of a split into this many
    #[arg(long, value_name = "N")]
    of: Option<u64>,
    /// Replace another experiment's results in the folder
    #[arg(long)]
    force: bool,
    #[command(flatten)]
    rows: RowOptions,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        self.rows.wanted(&self.folders.iter().map(PathBuf::as_path).collect::<Vec<_>>())?;
        let results = merge(&self.folders, self.of, &context.roster)?;
        let monitor = Monitor::new(&context.console, "", false);
        publish(&results, &Folder::claim(&self.out, &results.spec, Role::Whole, self.force, &monitor)?)?;
        monitor.finish();
        let outcome = print(context, &results, Format::Text);
        context.console.tell(format_args!("\nwrote {}", self.out.join("report.html").display()));
        self.rows.write(&results).and(outcome)
    }
}
