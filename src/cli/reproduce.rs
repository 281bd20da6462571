use std::path::PathBuf;

use serde_json::json;

use super::{
    console::columns,
    context::{Context, Outcome},
    playing::Run,
};
use crate::{
    Result,
    base::{error::require, output::write_file},
    experiment::{
        Results,
        store::Folder,
        studies::{self, STUDIES, Study},
    },
    report::page::{report, verdict_counts},
};

/// Regenerate the papers' figures and tables, each with an interval and a verdict
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai reproduce\n  haipai reproduce playouts --full")]
pub(super) struct Args {
    /// playouts, che-calls, fast-win, balanced, support or league [default: all]
    #[arg(value_name = "STUDY", value_parser = studies::find)]
    studies: Vec<Study>,
    /// Play at least the papers' sizes, for narrow intervals
    #[arg(long)]
    full: bool,
    /// The folder for report.html and each study's results
    #[arg(long, default_value = "results", value_name = "DIR")]
    out: PathBuf,
    /// Human game records, on which che-calls trains and tests its perceptron
    #[arg(long, value_name = "PATH")]
    logs: Vec<String>,
    /// Play on other walls [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Replace other results in the folder
    #[arg(long)]
    force: bool,
}

const QUICK: &str = "This is the quick form, whose intervals are wide: haipai reproduce --full plays at least the papers' sizes.";

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let is_asked =
            |study: &&Study| self.studies.is_empty() || self.studies.iter().any(|own| own.name == study.name);
        let studies: Vec<_> = STUDIES.iter().filter(is_asked).collect();
        let learns = |study: &Study| study.name == "che-calls" && !self.logs.is_empty();
        require!(
            self.logs.is_empty() || studies.iter().any(|study| learns(study)),
            "only the study che-calls uses --logs"
        );
        for path in &self.logs {
            require!(std::path::Path::new(path).exists(), "--logs: there is no file or folder {path}");
        }
        let _lock = Folder::claim_for_studies(&self.out, self.force)?;
        let mut all = Vec::new();
        for study in studies {
            let mut experiment = if self.full { study.experiment()?.full() } else { study.experiment()? };
            experiment.spec.seed = self.seed.or(experiment.spec.seed);
            experiment.spec.logs = learns(study).then(|| self.logs.clone());
            let (out, prefix) = (self.out.join(study.name), format!("{}: ", study.name));
            all.push(
                Run { out: Some(&out), force: self.force, logs: None, prefix: &prefix }
                    .play(context, &experiment)?,
            );
        }
        let page = self.out.join("report.html");
        write_file(&page, report(&all, if self.full { "" } else { QUICK })?)?;
        let counted = |results: &Results| {
            let [agrees, differs, apart] = verdict_counts(results);
            json!({ "study": results.name, "agrees": agrees, "differs": differs, "not_comparable": apart, "checks": results.checks() })
        };
        let answer = json!({ "report": page.to_string_lossy(), "studies": all.iter().map(counted).collect::<Vec<_>>() });
        context.console.answer(&answer, || {
            let row = |own: &Results| {
                [own.name.clone()]
                    .into_iter()
                    .chain(verdict_counts(own).map(|count| count.to_string()))
                    .collect()
            };
            let table = columns(
                &["study", "agree", "differ", "not comparable"],
                &all.iter().map(row).collect::<Vec<_>>(),
            );
            format!("{table}\nOpen {}\n", page.display())
        })?;
        Ok(Outcome::Clean)
    }
}
