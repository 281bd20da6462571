use std::{
    path::{Path, PathBuf},
    sync::OnceLock,
};

use serde_json::json;

use super::{
    context::{Context, Outcome},
    monitor::Monitor,
    playing::{Format, LogOptions, RowOptions, play, print},
};
use crate::{
    Result,
    base::{error::require, names::file_name},
    experiment::{
        Experiment, Observer,
        slurm::{Request, SbatchOptions, Submission, index_list},
        store::{Folder, Role, Shard},
    },
    report::{RunOptions, tables::printable},
};

static LAUNCHER: OnceLock<Vec<String>> = OnceLock::new();

/// Gives the words by which a Slurm job starts this command line, where the running program is an interpreter.
pub fn set_launcher(words: Vec<String>) {
    LAUNCHER.get_or_init(|| words);
}

/// Run an experiment file, or a results file again. The same command resumes a run that was stopped
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  haipai run experiments/points-against-playouts.toml\n  \
                        haipai run big.toml --slurm 64 -- --partition=short --time=2:00:00")]
pub(super) struct Args {
    /// An experiment in TOML, or a results.json
    file: PathBuf,
    /// The results folder [default: results/NAME]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Play the file's `full_games`
    #[arg(long)]
    full: bool,
    /// Replace another experiment's results in the folder
    #[arg(long)]
    force: bool,
    /// Let the file start the outside programs that it names
    #[arg(long)]
    allow_exec: bool,
    /// Reuse a finished run's games, even of an outside bot or a player of your own
    #[arg(long)]
    reuse_games: bool,
    #[command(flatten)]
    logs: LogOptions,
    #[command(flatten)]
    rows: RowOptions,
    /// Where the files that the experiment names are [default: beside it]
    #[arg(long, value_name = "DIR")]
    files_in: Option<PathBuf>,
    /// How to print the tables
    #[arg(long, default_value = "text", conflicts_with = "json")]
    format: Format,
    /// Play only share I of N, counting from 0, for `haipai merge` to join
    #[arg(long, value_name = "I/N", conflicts_with = "slurm")]
    shard: Option<Shard>,
    /// Submit the missing ones of N shards to Slurm, and a merge after them
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u64).range(1..=100_000))]
    slurm: Option<u64>,
    /// Only write the Slurm scripts
    #[arg(long, requires = "slurm")]
    dry_run: bool,
    /// Options for sbatch
    #[arg(last = true, requires = "slurm", value_name = "SBATCH OPTIONS")]
    sbatch: Vec<String>,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        let mut experiment = Experiment::load(&self.file)?;
        experiment.folder = self.files_in.clone().unwrap_or(experiment.folder);
        let experiment = if self.full { experiment.full() } else { experiment };
        if let Some(command) = experiment.commands().first() {
            let (file, command) = (self.file.display(), printable(command));
            require!(
                self.allow_exec,
                "{file} would start a program: `{command}`. If you trust the file, add --allow-exec"
            );
        }
        let name = file_name(experiment.spec.name.as_deref().unwrap_or_default());
        let out = self.out.clone().unwrap_or_else(|| Path::new("results").join(name));
        let options = RunOptions {
            out: Some(out.clone()),
            force: self.force,
            reuse_games: self.reuse_games,
            rows: self.rows.wanted(&[&self.file])?,
            ..self.logs.chosen()
        };
        if let Some(shard) = self.shard {
            let monitor = Monitor::new(&context.console, "", true);
            let path = experiment.run_shard(shard, &context.roster, &options, &monitor)?;
            monitor.finish();
            if options.rows {
                monitor.note(
                    "the rows are kept in the shard's file, and `haipai merge --rows FILE.csv` writes them",
                );
            }
            let answer = json!({ "shard": shard, "file": path.to_string_lossy() });
            return context
                .console
                .answer(&answer, || format!("wrote {}\n", path.display()))
                .map(|()| Outcome::Clean);
        }
        if self.slurm.is_some() {
            return self.submit(context, &experiment, &options, &out).map(|()| Outcome::Clean);
        }
        let results = play(context, &experiment, &options, "")?;
        let outcome = print(context, &results, self.format);
        context.console.tell(format_args!("\nwrote {}", out.join("report.html").display()));
        self.rows.write(&results).and(outcome)
    }

    fn submit(
        &self,
        context: &Context,
        experiment: &Experiment,
        options: &RunOptions,
        out: &Path,
    ) -> Result<()> {
        let monitor = Monitor::new(&context.console, "", true);
        let session = experiment.session(&context.roster, options, &monitor)?;
        session.plan.check_splittable()?;
        let _folder = Folder::claim(out, &session.plan.spec, Role::Submitter, self.force, &monitor)?;
        let flags = [
            (self.allow_exec, "--allow-exec"),
            (self.reuse_games, "--reuse-games"),
            (options.gzip_logs, "--gzip-logs"),
        ];
        let mut run_options: Vec<_> =
            flags.iter().filter(|flag| flag.0).map(|flag| flag.1.to_owned()).collect();
        run_options.extend(context.bot_timeout.map(|limit| format!("--bot-timeout={}", limit.as_secs_f64())));
        run_options.extend(options.logs.iter().map(|logs| format!("--logs={}", logs.display())));
        // The merge does not start in this folder.
        let rows = self.rows.rows.iter().map(|path| std::path::absolute(path).unwrap_or(path.clone()));
        let merge_options: Vec<_> = rows.map(|path| format!("--rows={}", path.display())).collect();
        run_options.extend(merge_options.clone());
        run_options.push(format!("--files-in={}", Path::new(".").join(&experiment.folder).display()));
        let request = Request {
            session: &session,
            out,
            shards: self.slurm.unwrap_or(1),
            launcher: LAUNCHER.get().map(Vec::as_slice),
            run_options,
            merge_options,
            sbatch: SbatchOptions::parse(&self.sbatch)?,
        };
        let submission = if self.dry_run { request.write() } else { request.submit() }?;
        context.console.answer(&submission, || describe(&submission, out))
    }
}

fn describe(submission: &Submission, out: &Path) -> String {
    let Submission { scripts, finished, queued, submitted, array_jobs, merge_job, .. } = submission;
    let verb = if array_jobs.is_empty() {
        "to submit".into()
    } else {
        format!("submitted as job {}", array_jobs.join(", "))
    };
    let lists = [("finished", finished), ("still in the queue", queued), (&verb, submitted)];
    let lines = lists
        .iter()
        .filter(|list| !list.1.is_empty())
        .map(|(state, shards)| format!("shards {state}: {}\n", index_list(shards)));
    let last = match merge_job {
        Some(job) => format!("job {job} will merge them into {}\n", out.display()),
        None => format!(
            "wrote the scripts; to submit them: sh {}\n",
            Path::new(scripts).join("submit.sh").display()
        ),
    };
    lines.chain([last]).collect()
}
