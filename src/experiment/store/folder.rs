//! A results folder, which belongs to one experiment and to one process at a time.

use std::{
    fs::{self, File, TryLockError},
    path::{Component, Path, PathBuf},
    time::{Duration, Instant},
};

use serde_json::json;

use super::{Checkpoint, Shard, checkpoint::WHOLE_RUN, merge::shard_files, shard::ShardFile};
use crate::{
    Error, Result,
    base::{
        error::failed,
        output::{Draft, create_folder, pretty_json, write_file},
    },
    experiment::{
        Experiment,
        observer::Observer,
        plan::Plan,
        spec::{FORMAT, Spec},
    },
    players::Roster,
};

const MARKER: &str = "experiment.json";
pub(in crate::experiment) const SUBMITTED_JOBS: &str = "slurm/jobs.json";
/// Lists the files that were last published, so that those of an earlier run do not stay beside new ones.
const MANIFEST: &str = ".published";

/// What a process wants a folder for.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    /// The whole experiment, with no other process beside it.
    Whole,
    /// One shard, beside others.
    Shard(Shard),
    /// Submitting shards, while earlier ones may be running.
    Submitter,
}

pub(crate) struct Folder {
    path: PathBuf,
    role: Role,
    is_first_format: bool,
    _locks: Vec<File>,
}

/// A process that was just killed can take a moment to let go.
const LOCK_PATIENCE: Duration = Duration::from_secs(1);
const LOCK_RETRY: Duration = Duration::from_millis(20);

fn lock(folder: &Path, name: &str, shared: bool, observer: &dyn Observer) -> Result<File> {
    let path = folder.join(name);
    let file = File::options().read(true).append(true).create(true).open(&path);
    let file = file.map_err(|cause| Error::file("write in", folder, cause))?;
    let attempt = || if shared { file.try_lock_shared() } else { file.try_lock() };
    let give_up = Instant::now() + LOCK_PATIENCE;
    let mut locked = attempt();
    while matches!(locked, Err(TryLockError::WouldBlock)) && Instant::now() < give_up {
        std::thread::sleep(LOCK_RETRY);
        locked = attempt();
    }
    match locked {
        Err(TryLockError::WouldBlock) => Err(failed!(
            "{} is in use by another haipai process: wait for it, or choose another --out",
            folder.display()
        )),
        // Some network file systems have no locks, and that should not keep a cluster from working.
        Err(TryLockError::Error(cause)) => {
            observer.warn(&format!(
                "{} cannot be locked ({cause}): see to it that no two processes do the same work there",
                path.display()
            ));
            Ok(file)
        }
        Ok(()) => Ok(file),
    }
}

fn files_named(folder: &Path, start: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).into_iter().flatten().flatten();
    let mut found: Vec<_> = entries
        .filter(|entry| entry.file_name().to_string_lossy().starts_with(start))
        .map(|entry| entry.path())
        .collect();
    found.sort();
    found
}

/// Games that were submitted count, though none may have been played yet.
fn holds_games(folder: &Path) -> bool {
    ["checkpoint", "shard-"].iter().any(|start| !files_named(folder, start).is_empty())
        || folder.join(SUBMITTED_JOBS).exists()
}

impl Experiment {
    /// An experiment that states no format takes the format and dealing of its own games in the folder.
    pub(crate) fn following(&self, folder: &Path, roster: &Roster) -> Result<Self> {
        let mut followed = self.clone();
        if self.spec.format.is_some() || !holds_games(folder) {
            return Ok(followed);
        }
        let of_shard =
            || Some(ShardFile::read(shard_files(&[folder.into()], None).ok()?.first()?).ok()?.experiment);
        let stored =
            [MARKER, "results.json"].iter().find_map(|name| Spec::read_stored(&folder.join(name)).ok());
        let planned = Plan::new(self, roster)?.spec;
        let Some(mut stored) = stored.or_else(of_shard).filter(|stored| planned.continues(stored, true))
        else {
            return Ok(followed);
        };
        followed.spec.format = stored.format;
        let is_papers_study = self.spec.study.as_ref().is_some_and(|study| study.checks.is_some());
        for (own, old) in followed.spec.parts.iter_mut().zip(&mut stored.parts) {
            if let (Some((_, dealing)), Some((_, old))) = (own.rules_and_dealing(), old.rules_and_dealing()) {
                *dealing = dealing.or(*old);
            }
            // The papers' studies removed less luck in format 1, and their stored games are to be kept.
            if is_papers_study && stored.format == Some(1) {
                own.adjusted_games().zip(old.adjusted_games()).into_iter().for_each(|(own, old)| *own = *old);
            }
        }
        Ok(followed)
    }
}

impl Folder {
    /// Takes the folder for this experiment.
    pub(crate) fn claim(
        path: &Path,
        spec: &Spec,
        role: Role,
        force: bool,
        observer: &dyn Observer,
    ) -> Result<Self> {
        create_folder(path)?;
        let mut locks = vec![lock(path, ".lock", role != Role::Whole, observer)?];
        match role {
            Role::Whole => {}
            Role::Shard(shard) => locks.push(lock(path, &format!(".lock-{shard}"), false, observer)?),
            Role::Submitter => locks.push(lock(path, ".lock-slurm", false, observer)?),
        }
        let folder = Self { path: path.into(), role, is_first_format: spec.format == Some(1), _locks: locks };
        let holds_studies = !path.join(MARKER).exists() && path.join("report.html").exists();
        if Self::holds_another(path, Some(spec)) || (holds_studies && !path.join("results.json").exists()) {
            Self::check_free(path, force)?;
            folder.publish(&[])?;
            folder.remove_where(|name| name.starts_with("shard-") && name.ends_with(".json"));
        }
        if role == Role::Whole {
            folder.remove_where(|name| name.starts_with(".draft-"));
        }
        let marker = pretty_json(&json!({ "format": FORMAT, "experiment": spec.to_json() }))?;
        if fs::read_to_string(path.join(MARKER)).ok().as_ref() != Some(&marker) {
            write_file(&path.join(MARKER), marker)?;
        }
        Ok(folder)
    }

    /// Takes the folder that holds each study's own, for as long as the returned lock lives.
    pub(crate) fn claim_for_studies(path: &Path, force: bool, observer: &dyn Observer) -> Result<File> {
        create_folder(path)?;
        let lock = lock(path, ".lock", false, observer)?;
        Self::check_free(path, force || !Self::holds_another(path, None)).map(|()| lock)
    }

    /// Whether the folder has results, finished or not, that are not this experiment's at some size.
    fn holds_another(path: &Path, spec: Option<&Spec>) -> bool {
        let stored =
            [MARKER, "results.json"].map(|name| path.join(name)).into_iter().filter(|file| file.exists());
        let readings: Vec<_> = stored.map(|file| Spec::read_stored(&file).ok()).collect();
        // One damaged file is no other experiment, while the other vouches for the folder.
        let is_ours = |found: &Spec| spec.is_some_and(|spec| spec.continues(found, !holds_games(path)));
        !readings.is_empty()
            && readings.iter().flatten().map(is_ours).reduce(|all, this| all && this) != Some(true)
    }

    /// Refuses a folder with another experiment's results, unless forced.
    fn check_free(path: &Path, force: bool) -> Result<()> {
        force.then_some(()).ok_or_else(|| {
            failed!(
                "{} holds the results of another experiment: choose another --out, or replace them with --force",
                path.display()
            )
        })
    }

    fn remove_where(&self, stale: impl Fn(&str) -> bool) {
        let is_stale = |path: &PathBuf| path.file_name().is_some_and(|name| stale(&name.to_string_lossy()));
        files_named(&self.path, "").into_iter().filter(is_stale).for_each(|path| _ = fs::remove_file(path));
    }

    pub(crate) fn checkpoint(&self, observer: &dyn Observer) -> Result<Checkpoint> {
        let (name, results) = match self.role {
            Role::Shard(shard) => (format!("checkpoint-{shard}.jsonl"), shard.path(&self.path)),
            _ => (WHOLE_RUN.into(), self.path.join("results.json")),
        };
        let path = self.path.join(name);
        let mut checkpoint = Checkpoint::open(path.clone(), observer)?;
        checkpoint.has_results = results.exists();
        // In format 1, raising `games` moves games from one shard to another.
        if self.is_first_format && self.role != Role::Whole && checkpoint.has_results {
            checkpoint.neighbours =
                files_named(&self.path, "checkpoint-").into_iter().filter(|other| *other != path).collect();
        }
        Ok(checkpoint)
    }

    /// Replaces the published files with these. If any cannot be written, none is replaced.
    pub(crate) fn publish(&self, files: &[(String, Vec<u8>)]) -> Result<()> {
        let earlier = fs::read_to_string(self.path.join(MANIFEST)).unwrap_or_default();
        let manifest: String = files.iter().map(|(name, _)| format!("{name}\n")).collect();
        let all = files.iter().map(|(name, bytes)| (name.as_str(), bytes.as_slice()));
        let drafts = all
            .chain([(MANIFEST, manifest.as_bytes())])
            .map(|(name, bytes)| Draft::new(&self.path.join(name), bytes));
        drafts.collect::<Result<Vec<_>>>()?.into_iter().try_for_each(|draft| draft.replace())?;
        for name in
            earlier.lines().chain(["results.json"]).filter(|name| files.iter().all(|file| file.0 != *name))
        {
            let stays_inside = Path::new(name).components().all(|part| matches!(part, Component::Normal(_)));
            let linked = Path::new(name)
                .ancestors()
                .any(|part| part != Path::new("") && self.path.join(part).is_symlink());
            if stays_inside && !linked {
                _ = fs::remove_file(self.path.join(name));
            }
        }
        Ok(())
    }
}
