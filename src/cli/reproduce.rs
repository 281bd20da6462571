use std::path::{Path, PathBuf};

use serde_json::json;

use super::{
    context::{Context, Outcome},
    monitor::Monitor,
    playing::play,
};
use crate::{
    Result,
    base::{error::require, output::write_file},
    experiment::{Experiment, Results, store::Folder},
    report::RunOptions,
    report::page::report,
    report::terminal::{columns, wrapped},
    stats::Verdict,
    studies::{self, STUDIES, Standing, Study},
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
    /// The rules of those records, in place of what they say: a preset or a TOML file
    #[arg(long, requires = "logs")]
    rules: Option<String>,
    /// Play on other walls [default: 1]
    #[arg(long, value_name = "S")]
    seed: Option<u64>,
    /// Replace other results in the folder
    #[arg(long)]
    force: bool,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let is_asked =
            |study: &Study| self.studies.is_empty() || self.studies.iter().any(|own| own.name == study.name);
        let learns = STUDIES.iter().any(|study| is_asked(study) && study.name == LEARNS);
        require!(self.logs.is_empty() || learns, "only the study {LEARNS} uses --logs");
        for path in &self.logs {
            require!(Path::new(path).exists(), "--logs: there is no file or folder {path}");
        }
        let _lock =
            Folder::claim_for_studies(&self.out, self.force, &Monitor::new(&context.console, "", true))?;
        let (mut on_the_page, mut elsewhere, mut played) = (Vec::new(), Vec::new(), Vec::new());
        for study in &STUDIES {
            let (out, prefix) = (self.out.join(study.name), format!("{}: ", study.name));
            if is_asked(study) {
                let options = RunOptions { out: Some(out), force: self.force, ..RunOptions::default() };
                played.push(on_the_page.len());
                on_the_page.push(play(context, &self.experiment(study)?, &options, &prefix)?);
            } else if out.join("results.json").exists() {
                // A study that was not asked for keeps its place on the page.
                match Results::recall(&out, &context.roster) {
                    Ok(Some(results)) => on_the_page.push(results),
                    _ => elsewhere.push(study.name),
                }
            }
        }
        let page = self.out.join("report.html");
        write_file(&page, report(&on_the_page, &elsewhere)?)?;
        let played: Vec<_> = played.into_iter().map(|at| &on_the_page[at]).collect();
        let answer = json!({ "report": page.to_string_lossy(), "studies": played.iter().copied().map(counted).collect::<Vec<_>>() });
        context.console.answer(&answer, || format!("{}\nOpen {}\n", summary(&played), page.display()))?;
        Ok(Outcome::Clean)
    }

    fn experiment(&self, study: &Study) -> Result<Experiment> {
        let mut experiment = Experiment::from_toml(study.file)?;
        // Without a format of its own, it carries on from the games that an earlier version left in its folder.
        (experiment.spec.format, experiment.spec.seed) = (None, self.seed.or(experiment.spec.seed));
        if let Some(own) =
            experiment.spec.study.as_mut().filter(|_| study.name == LEARNS && !self.logs.is_empty())
        {
            (own.logs, own.rules) = (Some(self.logs.clone()), self.rules.clone().map(Into::into));
        }
        Ok(if self.full { experiment.full() } else { experiment })
    }
}

const LEARNS: &str = "che-calls";

fn counted(results: &Results) -> serde_json::Value {
    let with = |verdict| results.checks().iter().filter(|check| check.verdict == verdict).count();
    json!({
        "study": results.name,
        "agrees": with(Verdict::Agrees),
        "differs": with(Verdict::Differs),
        "inconclusive": with(Verdict::Inconclusive),
        "not_comparable": with(Verdict::NotComparable),
        "agrees_under_another_reading": results.count_of(Standing::AgreesUnderAnother),
        "differs_under_every_reading": results.count_of(Standing::DiffersUnderAll),
        "checks": results.checks(),
    })
}

fn summary(studies: &[&Results]) -> String {
    let row = |own: &&Results| {
        [own.name.clone()]
            .into_iter()
            .chain(Standing::ALL.map(|standing| own.count_of(standing).to_string()))
            .collect()
    };
    let header: Vec<_> = ["study"].into_iter().chain(Standing::ALL.map(Standing::heading)).collect();
    let leaders = |own: &Results| own.findings.as_ref()?.leaders();
    let papers: Vec<_> = studies.iter().filter(|own| leaders(own).is_none()).map(row).collect();
    let table = (!papers.is_empty()).then(|| columns(&header, &papers));
    let league = studies.iter().filter_map(|own| Some(wrapped(&format!("{}: {}", own.name, leaders(own)?))));
    table.into_iter().chain(league).collect::<Vec<_>>().join("\n")
}
