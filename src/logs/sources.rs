//! Every log at or below some paths, those inside zip archives among them, read in bounded memory.

use std::{
    ops::ControlFlow,
    path::{Path, PathBuf},
    sync::{Arc, mpsc},
};

use rawzip::FileReader;
use rayon::prelude::*;

use super::{
    archive::{Archive, Entry},
    formats::{Sight, parse},
    read::{LARGEST_LOG, open_archive, read_plain},
    record::GameLog,
};
use crate::{Error, Result, base::input::files_under};

const FILES_AT_ONCE: usize = 256;

enum Source {
    File,
    Zipped(Arc<Archive<FileReader>>, Entry),
    Unreadable(Error),
}

impl Source {
    fn games(self, path: &Path) -> Result<Vec<GameLog>> {
        match self {
            Self::File => read_plain(path, Sight::AllSeats),
            Self::Zipped(archive, entry) => parse(&archive.text(&entry, LARGEST_LOG)?, Sight::AllSeats),
            Self::Unreadable(error) => Err(error),
        }
    }
}

/// A file, or each file in it if it is an archive, named as if the archive were a folder.
fn sources_in(path: PathBuf) -> Box<dyn Iterator<Item = (PathBuf, Source)> + Send> {
    let archive = match open_archive(&path) {
        None => return Box::new(std::iter::once((path, Source::File))),
        Some(Err(error)) => return Box::new(std::iter::once((path, Source::Unreadable(error)))),
        Some(Ok(archive)) => Arc::new(archive),
    };
    // The list of entries borrows the archive, so a thread of its own walks it and hands them over.
    let (sender, entries) = mpsc::sync_channel(FILES_AT_ONCE);
    std::thread::spawn(move || {
        let listed = archive.each_entry(|entry| {
            let sent = sender.send((path.join(&entry.name), Source::Zipped(Arc::clone(&archive), entry)));
            if sent.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        });
        listed.err().map(|error| sender.send((path, Source::Unreadable(error))).is_ok())
    });
    Box::new(entries.into_iter())
}

/// How many files [`batches`] gives, counted up to about `most`.
pub(crate) fn count_logs(paths: &[PathBuf], most: usize) -> usize {
    let entries = |path: PathBuf| Some(open_archive(&path)?.ok()?.entries);
    files_under(paths)
        .take(most)
        .map(|file| file.ok().and_then(entries).unwrap_or(1))
        .sum::<usize>()
        .min(most)
}

/// Whether a path stands for many logs: it is a folder or a zip archive.
pub(crate) fn is_collection(path: &Path) -> bool {
    path.is_dir() || open_archive(path).is_some()
}

/// Each file with what `work` makes of its games: a batch at a time, in parallel and in a fixed order.
pub(crate) fn batches<T: Send>(
    paths: &[PathBuf],
    work: impl Fn(Vec<GameLog>) -> T + Sync,
) -> impl Iterator<Item = Vec<(PathBuf, Result<T>)>> {
    let mut sources = files_under(paths).flat_map(|file| match file {
        Ok(path) => sources_in(path),
        Err((path, error)) => Box::new(std::iter::once((path, Source::Unreadable(error)))),
    });
    std::iter::from_fn(move || {
        let batch: Vec<_> = sources.by_ref().take(FILES_AT_ONCE).collect();
        let outcomes = batch.into_par_iter().map(|(path, source)| {
            let outcome = source.games(&path).map(&work);
            (path, outcome)
        });
        Some(outcomes.collect::<Vec<_>>()).filter(|outcomes| !outcomes.is_empty())
    })
}

/// Each file at or below the paths with its games, read only as far as the batches are taken.
pub(crate) fn read_in_batches(
    paths: &[PathBuf],
) -> impl Iterator<Item = Vec<(PathBuf, Result<Vec<GameLog>>)>> {
    batches(paths, |games| games)
}
