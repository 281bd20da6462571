//! What is to be submitted, and its batch scripts.

use std::path::Path;

use serde::Serialize;

use super::SbatchOptions;
use crate::{
    Error, Result,
    base::{
        error::{failed, invalid},
        names::file_name,
        output::write_file,
    },
    experiment::{Session, store::Shard},
};

/// A default cluster takes array indices up to 1,000, so each thousand shards are an array of their own.
const ARRAY_SIZE: u64 = 1000;

pub(crate) struct Request<'a> {
    pub(crate) session: &'a Session<'a>,
    pub(crate) out: &'a Path,
    pub(crate) shards: u64,
    /// Further arguments of each task's `haipai run`.
    pub(crate) run_options: Vec<String>,
    pub(crate) merge_options: Vec<String>,
    /// The words that start the command, if not the running program alone.
    pub(crate) launcher: Option<&'a [String]>,
    pub(crate) sbatch: SbatchOptions,
}

/// What was, or would be, submitted.
#[derive(Default, Serialize)]
pub(crate) struct Submission {
    pub(crate) scripts: String,
    pub(crate) finished: Vec<u64>,
    pub(crate) queued: Vec<u64>,
    pub(crate) submitted: Vec<u64>,
    /// The first of the arrays, and all of them.
    pub(crate) array_job: Option<String>,
    pub(crate) array_jobs: Vec<String>,
    pub(crate) merge_job: Option<String>,
}

/// One job array: its first shard, and the arguments of `sbatch` that make it.
pub(super) struct Array {
    pub(super) offset: u64,
    pub(super) arguments: Vec<String>,
}

fn quoted(text: &str) -> Result<String> {
    shlex::try_quote(text).map(Into::into).map_err(|_| invalid!("`{text}` holds a null character"))
}

fn absolute(path: &Path) -> Result<String> {
    let found = Path::new(".").join(path).canonicalize().map_err(|cause| Error::file("find", path, cause))?;
    found
        .into_os_string()
        .into_string()
        .map_err(|_| invalid!("{}: a batch script needs a path in UTF-8", path.display()))
}

/// Indices as `sbatch --array` takes them, such as `0-2,5`.
pub(crate) fn index_list(indices: &[u64]) -> String {
    let runs = indices.chunk_by(|one, next| one + 1 == *next);
    let written = runs.map(|run| {
        if run.len() == 1 { run[0].to_string() } else { format!("{}-{}", run[0], run[run.len() - 1]) }
    });
    written.collect::<Vec<_>>().join(",")
}

fn quoted_words(words: &[String]) -> Result<String> {
    words.iter().map(|word| Ok(format!(" {}", quoted(word)?))).collect()
}

impl Request<'_> {
    fn scripts(&self) -> Result<[(&'static str, String); 2]> {
        let program =
            std::env::current_exe().map_err(|cause| failed!("cannot find this program's file: {cause}"))?;
        let (program, out) = (quoted(&absolute(&program)?)?, quoted(&absolute(self.out)?)?);
        let program = self
            .launcher
            .map_or(Ok(program), |words| quoted_words(words).map(|own| own.trim_start().into()))?;
        let merge_options = quoted_words(&self.merge_options)?;
        let (start_in, shards) = (quoted(&absolute(Path::new("."))?)?, self.shards);
        let (options, name) = (quoted_words(&self.run_options)?, file_name(&self.session.plan.name));
        let array = format!(
            "#!/bin/sh\n#SBATCH --job-name={name}\n#SBATCH --array=0-{}\n#SBATCH --output=shard-%a.log\n\
             cd {start_in} || exit 1\n\
             exec {program} run {out}/experiment.json --out {out} --shard \"$((SLURM_ARRAY_TASK_ID + ${{1:-0}}))/{shards}\" \
             --threads \"${{SLURM_CPUS_PER_TASK:-${{SLURM_CPUS_ON_NODE:-1}}}}\"{options}\n",
            shards.min(ARRAY_SIZE) - 1
        );
        let merge = format!(
            "#!/bin/sh\n#SBATCH --job-name={name}-merge\n#SBATCH --output=merge.log\n\
             exec {program} merge {out} --of {shards} --out {out}{merge_options}\n"
        );
        Ok([("array.sh", array), ("merge.sh", merge)])
    }

    pub(super) fn arrays(&self, shards: &[u64]) -> Vec<Array> {
        let throttle = self.sbatch.throttle.map(|limit| format!("%{limit}")).unwrap_or_default();
        let array = |shards: &[u64]| {
            let (thousands, offset) = (shards[0] / ARRAY_SIZE, shards[0] / ARRAY_SIZE * ARRAY_SIZE);
            let tasks: Vec<_> = shards.iter().map(|shard| shard - offset).collect();
            let mut arguments = vec![format!("--array={}{throttle}", index_list(&tasks))];
            arguments.extend((offset > 0).then(|| format!("--output=shard-{thousands}%3a.log")));
            arguments.extend(["array.sh".into(), offset.to_string()]);
            Array { offset, arguments }
        };
        shards.chunk_by(|one, next| one / ARRAY_SIZE == next / ARRAY_SIZE).map(array).collect()
    }

    /// Whether the shards in the folder are those of a merged run, which an outside player has to play again.
    pub(super) fn starts_again(&self) -> bool {
        let changed = |path: &Path| path.metadata().and_then(|file| file.modified()).ok();
        let merged = changed(&self.out.join("results.json"));
        let is_merged = |index| {
            changed(&Shard { index, count: self.shards }.path(self.out)).is_some_and(|at| Some(at) <= merged)
        };
        self.session.has_outside_players() && !self.session.reuses_games && (0..self.shards).all(is_merged)
    }

    /// The shell's form of a first submission.
    fn submit_script(&self, shards: &[u64]) -> Result<String> {
        let mut script = String::from("#!/bin/sh\nset -e\ncd \"$(dirname \"$0\")\"\n");
        if self.starts_again() {
            script += &format!("rm -f ../shard-*-of-{}.json\n", self.shards);
        }
        script +=
            &format!("cluster={}\njobs=\n", quoted(self.sbatch.clusters.as_deref().unwrap_or_default())?);
        let sbatch = format!(
            "sbatch --parsable{} ${{cluster:+\"--clusters=$cluster\"}}",
            quoted_words(&self.sbatch.rest)?
        );
        let after = " ${jobs:+\"--dependency=afterany$jobs\"}";
        for Array { arguments, .. } in self.arrays(shards) {
            let in_turn = if self.sbatch.throttle.is_some() { after } else { "" };
            script += &format!("job=$({sbatch}{in_turn}{})\n", quoted_words(&arguments)?);
            script += "jobs=$jobs:${job%%;*}\ncase $job in *\\;*) cluster=${job#*;} ;; esac\n";
        }
        Ok(format!("{script}{sbatch}{after} merge.sh\n"))
    }

    /// Writes the scripts, with one more that submits them as [`submit`](Self::submit) first would.
    pub(crate) fn write(&self) -> Result<Submission> {
        let (scripts, starts_again) = (self.out.join("slurm"), self.starts_again());
        self.scripts()?.iter().try_for_each(|(name, text)| write_file(&scripts.join(name), text))?;
        let is_finished = |&index: &u64| {
            !starts_again && self.session.has_shard(self.out, Shard { index, count: self.shards })
        };
        let (finished, submitted): (Vec<_>, Vec<_>) = (0..self.shards).partition(is_finished);
        write_file(&scripts.join("submit.sh"), self.submit_script(&submitted)?)?;
        Ok(Submission {
            scripts: scripts.display().to_string(),
            finished,
            submitted,
            ..Submission::default()
        })
    }
}
