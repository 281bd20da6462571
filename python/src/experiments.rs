//! Experiments and `agree`, with Python players among their own.

use std::{path::PathBuf, sync::Arc, time::Duration};

use haipai::{
    experiment::{self, StatsOptions},
    game::Rules,
    players::Roster,
    report::{Agreement, RunOptions},
};
use pyo3::{exceptions::PyValueError, prelude::*};

use crate::{
    arguments::{optional_rules, plain, whole},
    desk::Desk,
    errors::{OrRaise, without_gil},
    guest::Guest,
    host::Host,
    proxy::{cards, roster},
    results::{LogStats, Results},
};

/// Each game that waits in a batch has a thread of its own, and this many are within any system's limits.
const MOST_THREADS: i128 = 1024;
/// A day.
const LONGEST_BOT_TIMEOUT: f64 = 86_400.0;

/// A `haipai._experiments.Job`.
#[derive(FromPyObject)]
pub struct Job {
    guests: Vec<Guest>,
    threads: Option<i128>,
    batch_size: i128,
    out: Option<PathBuf>,
    force: bool,
    reuse_games: bool,
    logs: Option<PathBuf>,
    rows: bool,
    bot_timeout: Option<f64>,
    reporter: Py<PyAny>,
}

fn thread_count(name: &str, given: i128) -> PyResult<usize> {
    match given {
        1..=MOST_THREADS => Ok(given as usize),
        _ => Err(PyValueError::new_err(format!("{name} is {given}: it must be from 1 to 1,024"))),
    }
}

impl Job {
    /// With `may_stay`, a run on one thread with a Python player in it is played on the calling thread.
    fn prepare(self, may_stay: bool) -> PyResult<(Arc<Host>, Roster, RunOptions)> {
        let has_batches = self.guests.iter().any(|guest| guest.is_batch);
        let has_plain = self.guests.iter().any(|guest| !guest.is_batch);
        let cores = match self.threads {
            Some(threads) => thread_count("threads", threads)?,
            None if has_plain && !has_batches => 1,
            None => std::thread::available_parallelism().map_or(1, usize::from),
        };
        let batch_size = thread_count("batch_size", self.batch_size)?;
        let mut options = RunOptions::default();
        options.threads = Some(if has_batches { batch_size } else { cores });
        (options.out, options.force, options.reuse_games) = (self.out, self.force, self.reuse_games);
        (options.logs, options.rows) = (self.logs, self.rows);
        let stays = may_stay && options.threads == Some(1) && !self.guests.is_empty();
        let cards = cards(&self.guests);
        let host = Host::new(self.guests, (!stays).then(|| Desk::new(cores)), self.reporter);
        let roster = match self.bot_timeout {
            None => roster(cards, &host),
            Some(seconds) if seconds > 0.0 && seconds <= LONGEST_BOT_TIMEOUT => {
                roster(cards, &host).with_bot_timeout(Duration::from_secs_f64(seconds))
            }
            Some(seconds) => {
                let message =
                    format!("bot_timeout is {seconds}: it must be above 0 and at most 86,400 seconds");
                return Err(PyValueError::new_err(message));
            }
        };
        Ok((host, roster, options))
    }
}

#[pyclass(frozen, module = "haipai._native")]
pub struct Experiment(experiment::Experiment);

#[pymethods]
impl Experiment {
    #[staticmethod]
    fn from_json(keys: &str) -> PyResult<Self> {
        experiment::Experiment::from_json(keys).map(Self).or_raise()
    }

    #[staticmethod]
    fn load(path: PathBuf) -> PyResult<Self> {
        experiment::Experiment::load(&path).map(Self).or_raise()
    }

    fn commands(&self) -> Vec<&str> {
        self.0.commands()
    }

    fn full(&self) -> Self {
        Self(self.0.clone().full())
    }

    fn run(&self, py: Python, job: Job) -> PyResult<Results> {
        let ((host, roster, options), experiment) = (job.prepare(true)?, self.0.clone());
        host.run(py, move |host| experiment.run_with(&roster, &options, host)).map(Results)
    }

    fn run_shard(&self, py: Python, shard: &str, job: Job) -> PyResult<()> {
        let shard = shard.parse().or_raise()?;
        let ((host, roster, options), experiment) = (job.prepare(true)?, self.0.clone());
        host.run(py, move |host| experiment.run_shard(shard, &roster, &options, host)).map(drop)
    }
}

#[pyfunction]
pub fn merge(py: Python, folders: Vec<PathBuf>) -> PyResult<Results> {
    without_gil(py, || experiment::Results::merge(&folders, &Roster::standard())).map(Results)
}

#[pyfunction]
pub fn agree<'py>(
    py: Python<'py>,
    logs: Vec<PathBuf>,
    player: String,
    share: Option<String>,
    games: Option<i128>,
    job: Job,
) -> PyResult<Bound<'py, PyAny>> {
    let most_games = games.map_or(Ok(usize::MAX), |games| whole("games", games))?;
    let (host, roster, options) = job.prepare(false)?;
    let agreement = host.run(py, move |host| {
        on_threads(&options, || {
            Agreement::measure(&roster.entrant(&player)?, &logs, share.as_deref(), most_games, host)
        })
    })?;
    plain(py, &agreement)
}

#[pyfunction]
pub fn stats(
    py: Python,
    logs: Vec<PathBuf>,
    #[pyo3(from_py_with = optional_rules)] rules: Option<Rules>,
    adjusted_games: Option<i128>,
    job: Job,
) -> PyResult<LogStats> {
    let mut wanted = StatsOptions::default();
    wanted.adjusted_games = adjusted_games.map_or(Ok(u64::MAX), |games| whole("adjusted_games", games))?;
    (wanted.rules, wanted.rows) = (rules, true);
    let (host, _, options) = job.prepare(false)?;
    host.run(py, move |host| on_threads(&options, || experiment::LogStats::measure(&logs, &wanted, host)))
        .map(LogStats)
}

fn on_threads<T: Send>(
    options: &RunOptions,
    work: impl FnOnce() -> haipai::Result<T> + Send,
) -> haipai::Result<T> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(options.threads.unwrap_or(1)).build();
    pool.map_err(|cause| haipai::Error::Failed(format!("cannot start its threads: {cause}")))?.install(work)
}
