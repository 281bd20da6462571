//! Finished blocks, one sealed line each, in a file that only grows.

use std::{
    fs::File,
    io::{BufRead, BufReader, Write},
    path::{Path, PathBuf},
};

use serde::{Deserialize, Serialize};

use super::sealed;
use crate::{
    Error, Result,
    base::output::write_file,
    experiment::{block::Block, observer::Observer, spec::FORMAT},
};

/// The name of the checkpoint of a run that is not split into shards.
pub(super) const WHOLE_RUN: &str = "checkpoint.jsonl";

/// Hashes of all that decides what a part's units come to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Identity {
    /// Its seed, its settings and its players' code.
    pub(crate) part: u64,
    /// The files that its outside players name, if it has any such players. Format 1 did not record them.
    pub(crate) outside_files: Option<u64>,
}

impl Identity {
    pub(super) fn admits(self, other: Self) -> bool {
        self.part == other.part
            && self.outside_files.zip(other.outside_files).is_none_or(|(own, theirs)| own == theirs)
    }
}

#[derive(Serialize, Deserialize)]
struct Line<B> {
    format: u32,
    part: u64,
    #[serde(skip_serializing_if = "Option::is_none")]
    outside_files: Option<u64>,
    /// Whether it is all the games of a finished run with an outside player. It then replaces its part's earlier lines.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    finished: bool,
    block: B,
}

pub(crate) struct Checkpoint {
    path: PathBuf,
    file: File,
    /// Format 1 marks no run as finished, so the results beside it have to tell.
    pub(super) has_results: bool,
    /// Other shards' checkpoints, whose games may have become this one's.
    pub(super) neighbours: Vec<PathBuf>,
}

fn lines_of(path: &Path, identity: Identity) -> Result<impl Iterator<Item = Line<Block>> + use<>> {
    let read = |line: Vec<u8>| serde_json::from_str::<Line<Block>>(sealed::intact(&line)?).ok();
    let belongs = move |line: &Line<Block>| {
        identity.admits(Identity { part: line.part, outside_files: line.outside_files })
    };
    Ok(lines(path)?.filter_map(read).filter(belongs))
}

fn lines(path: &Path) -> Result<impl Iterator<Item = Vec<u8>> + use<>> {
    let file = File::open(path).map_err(|cause| Error::file("read", path, cause))?;
    Ok(BufReader::new(file).split(b'\n').map_while(Result::ok))
}

impl Checkpoint {
    /// Opens or starts the file, and clears it of damaged blocks, which are then played again.
    pub(super) fn open(path: PathBuf, observer: &dyn Observer) -> Result<Self> {
        let open = || {
            File::options().append(true).create(true).open(&path).map_err(|e| Error::file("write", &path, e))
        };
        let size = open()?.metadata().map_or(0, |metadata| metadata.len());
        let (mut damaged, mut sound_bytes) = (0, 0);
        for line in lines(&path)? {
            let json = sealed::intact(&line);
            let parsed = json.map(|json| sealed::parse::<Line<serde::de::IgnoredAny>>(json, "checkpoint"));
            parsed.transpose().map_err(|error| error.at(path.display()))?;
            damaged += usize::from(json.is_none());
            sound_bytes += json.map_or(0, |_| line.len() as u64 + 1);
        }
        if damaged > 0 {
            observer
                .warn(&format!("{}: damaged blocks are dropped and played again: {damaged}", path.display()));
        }
        if sound_bytes != size {
            let sound = lines(&path)?.filter(|line| sealed::intact(line).is_some());
            write_file(&path, sound.flat_map(|line| line.into_iter().chain([b'\n'])).collect::<Vec<_>>())?;
        }
        Ok(Self { file: open()?, path, has_results: false, neighbours: Vec::new() })
    }

    /// A part's blocks in the order saved, read one at a time.
    pub(in crate::experiment) fn blocks(
        &self,
        identity: Identity,
    ) -> Result<impl Iterator<Item = Block> + use<>> {
        let others =
            self.neighbours.clone().into_iter().filter_map(move |path| lines_of(&path, identity).ok());
        Ok(lines_of(&self.path, identity)?.chain(others.flatten()).map(|line| line.block))
    }

    /// The same, from a folder that we do not hold.
    pub(in crate::experiment) fn peek(
        folder: &Path,
        identity: Identity,
    ) -> Result<impl Iterator<Item = Block> + use<>> {
        Ok(lines_of(&folder.join(WHOLE_RUN), identity)?.map(|line| line.block))
    }

    /// The blocks of a part's last finished run, and those saved since.
    pub(in crate::experiment) fn runs(
        &self,
        identity: Identity,
    ) -> Result<(Vec<Block>, impl Iterator<Item = Block> + use<>)> {
        let (mut finished, mut end) = (Vec::new(), 0);
        for (at, line) in lines_of(&self.path, identity)?.enumerate() {
            if line.finished {
                finished.clear();
            }
            if line.finished || (line.format == 1 && self.has_results) {
                finished.push(line.block);
                end = at + 1;
            }
        }
        Ok((finished, lines_of(&self.path, identity)?.skip(end).map(|line| line.block)))
    }

    pub(in crate::experiment) fn append(&mut self, identity: Identity, block: &Block) -> Result<()> {
        self.write(identity, block, false)
    }

    pub(crate) fn mark_finished(&mut self, parts: &[(Identity, Block)]) -> Result<()> {
        parts.iter().try_for_each(|(identity, block)| self.write(*identity, block, true))
    }

    fn write(
        &mut self,
        Identity { part, outside_files }: Identity,
        block: &Block,
        finished: bool,
    ) -> Result<()> {
        let line = sealed::seal(&Line { format: FORMAT, part, outside_files, finished, block });
        self.file.write_all(line.as_bytes()).map_err(|cause| Error::file("write", &self.path, cause))
    }
}
