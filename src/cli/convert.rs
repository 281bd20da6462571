use std::path::PathBuf;

use serde_json::json;

use super::{
    context::{Context, Outcome, as_failure},
    log_rules::LogRules,
};
use crate::{
    Result,
    base::error::{failed, require},
    logs::{Assumption, Converted, Destination, Format, batches, count_logs, is_collection},
};

/// Write a log, or a folder of logs, in another format
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai convert game.mjlog --to mjai --out game.mjson\n  \
    haipai convert my-games/ --to mjai --gzip --out for-mortal/")]
pub(super) struct Args {
    /// A log (mjlog XML, tenhou6 JSON or MJAI lines), or a folder or zip archive of them
    #[arg(value_name = "PATH")]
    file: PathBuf,
    /// The format to write
    #[arg(long)]
    to: To,
    /// The file to write, gzipped if its name ends in .gz; or a folder, for one file a log [default: stdout]
    #[arg(long, value_name = "PATH")]
    out: Option<PathBuf>,
    /// In a folder, write NAME.json.gz, as Mortal's loader wants
    #[arg(long, requires = "out")]
    gzip: bool,
    #[command(flatten)]
    rules: LogRules,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum To {
    Mjai,
    Tenhou6,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let (rules, console, paths) =
            (self.rules.load()?, &context.console, std::slice::from_ref(&self.file));
        let format = match self.to {
            To::Mjai => Format::Mjai,
            To::Tenhou6 => Format::Tenhou6,
        };
        let mut destination = self
            .out
            .as_deref()
            .map(|out| Destination::new(&self.file, out, format, self.gzip))
            .transpose()?;
        let (many, files) = (is_collection(&self.file), count_logs(paths, usize::MAX));
        require!(files > 0, "there is no file in {}", self.file.display());
        let bar = console.progress("convert", files as u64);
        let (mut games, mut skipped, mut assumed) = (0, 0, Vec::new());
        for (path, outcome) in batches(paths, |logs| Converted::of(logs, rules, format)).flatten() {
            bar.inc(1);
            match outcome.flatten().map_err(|error| as_failure(error.at(path.display()))) {
                Err(error) if many => {
                    bar.suspend(|| console.warn(format_args!("skipped {error}")));
                    skipped += 1;
                }
                Err(error) => return Err(error),
                Ok(converted) => {
                    bar.suspend(|| {
                        converted
                            .labels
                            .iter()
                            .for_each(|label| console.warn(format_args!("{}: {label}", path.display())))
                    });
                    Assumption::tally(&mut assumed, &path, &converted.assumed);
                    games += converted.games;
                    match &mut destination {
                        Some(destination) => destination.add(&path, &converted.text)?,
                        None => console.print(&converted.text)?,
                    }
                }
            }
        }
        drop(bar);
        assumed.iter().for_each(|note| console.tell(format_args!("note: {note}")));
        if games == 0 {
            return Err(failed!("no log in {} could be converted", self.file.display()));
        }
        if let Some((destination, out)) = destination.zip(self.out) {
            destination.finish()?;
            let answer = json!({ "games": games, "out": out.to_string_lossy(), "skipped": skipped });
            let counts =
                if many { format!(": games {games}, files skipped {skipped}") } else { String::new() };
            console.answer(&answer, || format!("wrote {}{counts}\n", out.display()))?;
        }
        Ok(if skipped == 0 { Outcome::Clean } else { Outcome::FoundFaults })
    }
}
