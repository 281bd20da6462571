use std::path::PathBuf;

use serde_json::json;

use super::context::{Context, Outcome};
use crate::{
    Result,
    base::output::write_or_gzip,
    learn::fit::{self, Part},
    players::LARGEST_COUNT,
};

/// Fit a file that `strategist` or `expectimax` plays by, on their own games
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai fit constants --out constants.json\n  \
    haipai match strategist:constants=constants.json strategist nakano-d nakano-d")]
pub(super) struct Args {
    /// What to fit
    part: Part,
    /// The file to write, gzipped if its name ends in .gz
    #[arg(long, value_name = "FILE")]
    out: PathBuf,
    /// Games for the constants and for luck, or pairs of hands for a value network [default: as for the built-in file]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=LARGEST_COUNT))]
    size: Option<u64>,
    /// The seed of the walls
    #[arg(long, default_value_t = fit::USUAL_SEED, value_name = "S")]
    seed: u64,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let size = self.size.unwrap_or(self.part.usual_size());
        let bar = context.console.progress("fit", size);
        let text = self.part.fit(self.seed, size, &|done| bar.inc(done))?;
        drop(bar);
        write_or_gzip(&self.out, &text)?;
        let out = self.out.to_string_lossy();
        let option = match self.part {
            Part::Constants => Some("strategist:constants"),
            Part::Table => Some("strategist:guide"),
            Part::Points => Some("expectimax:guide"),
            Part::Chances => Some("expectimax:objective=win,guide"),
            Part::Luck => None,
        };
        let advice = option.map(|option| format!("; play it as {option}={out}")).unwrap_or_default();
        let answer = json!({ "size": size, "seed": self.seed, "out": out });
        context.console.answer(&answer, || format!("wrote {out}{advice}\n"))?;
        Ok(Outcome::Clean)
    }
}
