//! Reads all the games of one file.

use std::{fs::File, io::Read, ops::ControlFlow, path::Path};

use rawzip::{FileReader, ReaderAt};

use super::{
    archive::{Archive, is_zip},
    formats::{Sight, parse},
    record::{GameLog, HandCount},
};
use crate::{
    Result,
    base::input::{self, MIB},
};

pub(super) const LARGEST_LOG: u64 = 64 * MIB;

/// Reads the games in a file of any format that `docs/logs.md` lists: plain, gzipped or a zip archive, and in
/// UTF-8, UTF-16 or Shift_JIS.
pub fn read_log(path: &Path) -> Result<Vec<GameLog>> {
    read_log_showing(path, Sight::AllSeats)
}

/// Reads the games in the bytes of such a file.
pub fn parse_log(bytes: &[u8]) -> Result<Vec<GameLog>> {
    parse_bytes(bytes.to_vec(), Sight::AllSeats)
}

pub(crate) fn read_log_showing(path: &Path, sight: Sight) -> Result<Vec<GameLog>> {
    let games = match open_archive(path) {
        Some(archive) => archive.and_then(|archive| games_in(&archive, sight)),
        None => read_plain(path, sight),
    };
    games.map_err(|error| error.at(path.display()))
}

pub(super) fn read_plain(path: &Path, sight: Sight) -> Result<Vec<GameLog>> {
    parse_bytes(input::read_bytes(path, LARGEST_LOG)?, sight)
}

pub(super) fn parse_bytes(bytes: Vec<u8>, sight: Sight) -> Result<Vec<GameLog>> {
    if is_zip(&bytes) {
        return games_in(&Archive::open(bytes.as_slice(), bytes.len() as u64)?, sight);
    }
    parse(&input::decode(bytes, LARGEST_LOG)?, sight)
}

/// `None` unless the path is a zip archive on disk. A pipe is left unread.
pub(super) fn open_archive(path: &Path) -> Option<Result<Archive<FileReader>>> {
    let size = path.metadata().ok().filter(|there| there.is_file())?.len();
    let (mut file, mut start) = (File::open(path).ok()?, [0; 4]);
    file.read_exact(&mut start).ok()?;
    is_zip(&start).then(|| Archive::open(file.into(), size))
}

fn games_in(archive: &Archive<impl ReaderAt>, sight: Sight) -> Result<Vec<GameLog>> {
    let (mut games, mut hands, mut outcome) = (Vec::new(), HandCount::default(), Ok(()));
    archive.each_entry(|entry| {
        let read = archive.text(&entry, LARGEST_LOG).and_then(|text| parse(&text, sight));
        outcome = read.map_err(|error| error.at(entry.name.display())).and_then(|more| {
            hands.add(more.iter().map(GameLog::hands).sum())?;
            games.extend(more);
            Ok(())
        });
        if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    })?;
    outcome.map(|()| games)
}
