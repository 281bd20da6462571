use std::path::PathBuf;

use serde_json::json;

use super::context::{Context, Outcome, as_failure};
use crate::{Result, base::output::write_file, logs::read_log};

/// Write a log in another format
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai convert game.mjlog --to mjai --out game.mjson")]
pub(super) struct Args {
    /// A log: mjlog XML, tenhou6 JSON or MJAI lines
    file: PathBuf,
    /// The format to write
    #[arg(long)]
    to: Format,
    /// The file to write [default: stdout]
    #[arg(long, value_name = "FILE")]
    out: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Mjai,
    Tenhou6,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let games = read_log(&self.file).map_err(as_failure)?;
        let mut text = String::new();
        for game in &games {
            let transcript =
                game.replay().clean().map_err(|error| as_failure(error.at(self.file.display())))?;
            text += &match self.to {
                Format::Mjai => transcript.to_mjai(),
                Format::Tenhou6 => transcript.to_tenhou6(),
            };
        }
        match self.out {
            Some(out) => {
                write_file(&out, text)?;
                let answer = json!({ "games": games.len(), "out": out.to_string_lossy() });
                context.console.answer(&answer, || format!("wrote {}\n", out.display()))?;
            }
            None => context.console.print(&text)?,
        }
        Ok(Outcome::Clean)
    }
}
