//! Submits what is neither finished nor in the queue.

use std::{
    collections::{BTreeMap, HashSet},
    fs,
    path::Path,
    process::Command,
};

use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::{Request, Submission};
use crate::{
    Error, Result,
    base::{
        error::failed,
        input::parse_versioned_json,
        names::fingerprint,
        output::{pretty_json, write_file},
    },
    experiment::{
        spec::FORMAT,
        store::{SUBMITTED_JOBS, Shard},
    },
};

/// The jobs of earlier submissions.
#[derive(Default, Serialize, Deserialize)]
struct Jobs {
    format: u32,
    /// A hash of their experiment and its number of shards.
    work: u64,
    arrays: Vec<String>,
    merge: Option<String>,
    /// The first shard of each array that does not start at 0.
    #[serde(default)]
    offsets: BTreeMap<String, u64>,
    /// Where they went, if the user named any cluster.
    cluster: Option<String>,
}

fn slurm(program: &str, arguments: &[String], folder: &Path) -> Result<String> {
    let output = Command::new(program).args(arguments).current_dir(folder).output().map_err(|cause| {
        failed!(
            "cannot run {program}: {cause}. Is this a machine with Slurm? --dry-run only writes the scripts"
        )
    })?;
    if !output.status.success() {
        return Err(failed!("{program} failed: {}", String::from_utf8_lossy(&output.stderr).trim()));
    }
    Ok(String::from_utf8_lossy(&output.stdout).into_owned())
}

fn on(cluster: &Option<String>, arguments: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    cluster
        .iter()
        .map(|name| format!("--clusters={name}"))
        .chain(arguments.into_iter().map(Into::into))
        .collect()
}

/// The order in which format 1 hashed an experiment's keys. Later keys follow in alphabetical order.
const KEY_ORDER: &str = "format name title kind checks seed games full_games players tables rules waits sprt draws \
    yaku red_fives adjusted_games playouts full_playouts logs sweep part";

fn in_key_order(spec: &Value) -> Value {
    let mut keys: Vec<_> = spec.as_object().into_iter().flatten().collect();
    keys.sort_by_key(|&(key, _)| (KEY_ORDER.split(' ').take_while(|own| own != key).count(), key));
    let ordered = |(key, value): (&String, &Value)| match value.as_array().filter(|_| key == "part") {
        Some(parts) => (key.clone(), parts.iter().map(in_key_order).collect()),
        None => (key.clone(), value.clone()),
    };
    Value::Object(keys.into_iter().map(ordered).collect())
}

/// It is stored, so it must not depend on the order in which this version writes the keys.
fn work_of(request: &Request) -> u64 {
    let spec = in_key_order(&request.session.plan.spec.to_json());
    fingerprint(format!("{} {spec}", request.shards).as_bytes())
}

impl Request<'_> {
    /// Submits one job, and keeps every later one to the cluster that took it.
    fn sbatch(&self, jobs: &mut Jobs, waits: bool, own: &[String]) -> Result<String> {
        // After any end, so that a failed task leads to a message in merge.log and not to a job that waits for ever.
        let after = (waits && !jobs.arrays.is_empty())
            .then(|| format!("--dependency=afterany:{}", jobs.arrays.join(":")));
        let words = ["--parsable".to_owned()]
            .into_iter()
            .chain(self.sbatch.rest.iter().cloned())
            .chain(after)
            .chain(own.iter().cloned());
        let answer = slurm("sbatch", &on(&jobs.cluster, words), &self.out.join("slurm"))?;
        let (job, cluster) = answer
            .trim()
            .split_once(';')
            .map_or((answer.trim(), None), |(job, cluster)| (job, Some(cluster)));
        jobs.cluster = jobs.cluster.take().map(|asked| cluster.map_or(asked, String::from));
        job.split_whitespace().last().map(String::from).ok_or_else(|| failed!("sbatch gave no job number"))
    }

    /// Submits the shards that are neither finished nor still in the queue, and a merge after them all.
    pub(crate) fn submit(&self) -> Result<Submission> {
        let (folder, stored) = (self.out.join("slurm"), self.out.join(SUBMITTED_JOBS));
        let read =
            fs::read_to_string(&stored).ok().map(|text| parse_versioned_json(&text, "list of jobs", FORMAT));
        let earlier: Jobs = read.transpose().map_err(|error| error.at(stored.display()))?.unwrap_or_default();
        let earlier_cluster = if earlier.format == 1 { &self.sbatch.clusters } else { &earlier.cluster };
        // The queue is read before the folder, so that a task that ends in between is not submitted again.
        let arguments =
            on(earlier_cluster, ["--noheader", "--me", "--array", "--states=PD,CF,R,S,RQ", "--format=%F %K"]);
        let queue = if earlier.format == 0 { String::new() } else { slurm("squeue", &arguments, &folder)? };
        let tasks: Vec<_> = queue.lines().filter_map(|line| line.trim().split_once(' ')).collect();
        let mut submission = self.write()?;
        if self.starts_again() {
            for path in (0..self.shards).map(|index| Shard { index, count: self.shards }.path(self.out)) {
                fs::remove_file(&path).map_err(|cause| Error::file("remove", &path, cause))?;
            }
        }
        let is_queued = |job: &&String| tasks.iter().any(|task| task.0 == *job);
        let mut jobs =
            Jobs { format: FORMAT, work: work_of(self), offsets: earlier.offsets.clone(), ..Jobs::default() };
        let mut outdated: Vec<_> = earlier.merge.iter().filter(is_queued).cloned().collect();
        let still_wanted = if earlier.work == jobs.work { &mut jobs.arrays } else { &mut outdated };
        still_wanted.extend(earlier.arrays.iter().filter(is_queued).cloned());
        jobs.offsets.retain(|job, _| jobs.arrays.contains(job));
        // A job can wait only for jobs on its own cluster.
        jobs.cluster = if jobs.arrays.is_empty() { &self.sbatch.clusters } else { earlier_cluster }.clone();
        let ours = tasks.iter().filter(|task| jobs.arrays.iter().any(|job| job == task.0));
        let waiting: HashSet<_> = ours
            .filter_map(|(job, task)| Some(task.parse::<u64>().ok()? + jobs.offsets.get(*job).unwrap_or(&0)))
            .collect();
        (submission.queued, submission.submitted) =
            submission.submitted.into_iter().partition(|shard| waiting.contains(shard));
        if !outdated.is_empty() {
            slurm("scancel", &on(earlier_cluster, outdated), &folder)?;
        }
        for array in self.arrays(&submission.submitted) {
            // A throttle holds for one array, so under one they run in turn.
            let job = self.sbatch(&mut jobs, self.sbatch.throttle.is_some(), &array.arguments)?;
            jobs.offsets.extend((array.offset > 0).then(|| (job.clone(), array.offset)));
            jobs.arrays.push(job.clone());
            submission.array_jobs.push(job);
            write_file(&stored, pretty_json(&jobs)?)?;
        }
        submission.array_job = submission.array_jobs.first().cloned();
        submission.merge_job = Some(self.sbatch(&mut jobs, true, &["merge.sh".into()])?);
        jobs.merge.clone_from(&submission.merge_job);
        write_file(&stored, pretty_json(&jobs)?).map(|()| submission)
    }
}
