//! Runs an experiment with a results folder, logs or rows, as the command does.

use std::path::{Path, PathBuf};

use super::files::publish;
use crate::{
    Result,
    base::{
        error::{invalid, require},
        output::write_file,
    },
    experiment::{
        Experiment, GameLogs, Observer, Results, Session, Shard,
        store::{Folder, Role, merge},
    },
    players::Roster,
};

/// How an experiment is run. None of it changes the numbers.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct RunOptions {
    /// A folder for a checkpoint, results, tables, plots and a report. A run that was stopped resumes there.
    pub out: Option<PathBuf>,
    /// Whether to replace another experiment's results in that folder.
    pub force: bool,
    /// Whether to reuse a finished run's games there, even where a player is not built in.
    pub reuse_games: bool,
    /// A folder to write one MJAI log a game into.
    pub logs: Option<PathBuf>,
    /// Whether those logs are gzipped.
    pub gzip_logs: bool,
    /// Whether to keep one row for each game and seat, for [`Results::game_rows`].
    pub rows: bool,
    /// Plays on this many threads, the calling one among them, and not on rayon's pool.
    pub threads: Option<usize>,
}

impl Experiment {
    pub(crate) fn session<'a>(
        &self,
        roster: &Roster,
        options: &RunOptions,
        observer: &'a dyn Observer,
    ) -> Result<Session<'a>> {
        let followed = options.out.as_ref().map(|out| self.following(out, roster)).transpose()?;
        let mut session = Session::new(followed.as_ref().unwrap_or(self), roster, observer)?;
        session.game_logs = options.logs.clone().map(|path| GameLogs { path, gzipped: options.gzip_logs });
        session.reuses_games = options.reuse_games;
        (session.keeps_rows, session.threads) = (options.rows, options.threads);
        Ok(session)
    }

    /// As [`run`](Self::run), with these options. The results of an earlier run in `out` stay until it is done.
    pub fn run_with(
        &self,
        roster: &Roster,
        options: &RunOptions,
        observer: &dyn Observer,
    ) -> Result<Results> {
        let session = self.session(roster, options, observer)?;
        session.plan.roundings().for_each(|note| observer.note(&note));
        let Some(out) = &options.out else { return Ok(session.play_all(None)?.results) };
        let folder = Folder::claim(out, &session.plan.spec, Role::Whole, options.force, observer)?;
        let mut checkpoint = folder.checkpoint(observer)?;
        let played = session.play_all(Some(&mut checkpoint))?;
        publish(&played.results, &folder)?;
        checkpoint.mark_finished(&played.outside).map(|()| played.results)
    }

    /// Plays one shard into the folder `out`, and returns the path of its file.
    pub fn run_shard(
        &self,
        shard: Shard,
        roster: &Roster,
        options: &RunOptions,
        observer: &dyn Observer,
    ) -> Result<PathBuf> {
        let out: &Path =
            options.out.as_ref().ok_or_else(|| invalid!("a shard needs a folder: give `out`"))?;
        let session = self.session(roster, options, observer)?;
        session.plan.check_splittable()?;
        let folder = Folder::claim(out, &session.plan.spec, Role::Shard(shard), options.force, observer)?;
        let mut checkpoint = folder.checkpoint(observer)?;
        let played = session.play_shard(shard, &mut checkpoint)?;
        write_file(&shard.path(out), &played.results)?;
        checkpoint.mark_finished(&played.outside).map(|()| shard.path(out))
    }
}

impl Results {
    /// Joins the shards in these folders, or names each that is missing, given twice or foreign.
    pub fn merge(folders: &[PathBuf], roster: &Roster) -> Result<Self> {
        require!(!folders.is_empty(), "no folder of shards was given");
        merge(folders, None, roster)
    }
}
