//! A run split over machines, and joined again.

use std::{
    fmt, fs,
    ops::Range,
    path::{Path, PathBuf},
    str::FromStr,
};

use serde::{Deserialize, Serialize};

use super::{Identity, sealed};
use crate::{
    Error, Result,
    base::error::{failed, invalid, require},
    experiment::{
        block::Block,
        spec::{FORMAT, Spec},
    },
};

pub(super) const MOST_SHARDS: u64 = 100_000;
/// Each round of stretches is this many times shorter than all before it, so shards are even to within that share.
const GROWTH: u64 = 16;

/// One of `count` equal shares of an experiment's games, parsed from text such as `0/4`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Shard {
    pub(crate) index: u64,
    pub(crate) count: u64,
}

impl FromStr for Shard {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let numbers = text
            .split_once('/')
            .and_then(|(index, count)| index.trim().parse().ok().zip(count.trim().parse().ok()));
        let (index, count) = numbers.ok_or_else(|| invalid!("a shard is written I/N, such as 0/4"))?;
        require!((1..=MOST_SHARDS).contains(&count), "there can be 1 to 100,000 shards");
        require!(index < count, "shards count from 0, so the last of {count} is {}/{count}", count - 1);
        Ok(Self { index, count })
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}-of-{}", self.index, self.count)
    }
}

#[derive(Serialize, Deserialize)]
pub(super) struct ShardFile {
    format: u32,
    pub(super) shard: Shard,
    pub(super) experiment: Spec,
    /// The two hashes of each part's identity, the first with its block.
    pub(super) parts: Vec<(u64, Block)>,
    #[serde(default)]
    outside_files: Vec<Option<u64>>,
}

impl ShardFile {
    pub(super) fn read(path: &Path) -> Result<Self> {
        let bytes = fs::read(path).map_err(|cause| Error::file("read", path, cause))?;
        let json = sealed::intact(&bytes).ok_or_else(|| failed!("the file is damaged: run its shard again"));
        json.and_then(|json| sealed::parse(json, "shard")).map_err(|error| error.at(path.display()))
    }

    pub(super) fn identities(&self) -> Vec<Identity> {
        let identity = |(at, &(part, _)): (usize, &(u64, _))| Identity {
            part,
            outside_files: self.outside_files.get(at).copied().flatten(),
        };
        self.parts.iter().enumerate().map(identity).collect()
    }

    /// Whether it can be joined with shards of this experiment and these identities.
    pub(super) fn is_of(&self, spec: &Spec, identities: &[Identity]) -> bool {
        let own = self.identities();
        self.experiment == *spec
            && own.len() == identities.len()
            && own.iter().zip(identities).all(|(own, other)| own.admits(*other))
    }
}

impl Shard {
    /// The shards take turns at ever longer stretches, so that a unit stays with its shard when `games` is raised.
    pub(in crate::experiment) fn units(self, all: u64, spec: &Spec) -> Vec<Range<u64>> {
        if spec.format == Some(1) {
            return std::iter::once(all * self.index / self.count..all * (self.index + 1) / self.count)
                .collect();
        }
        let length = |round: u64| (round / GROWTH / self.count).max(1);
        let rounds = std::iter::successors(Some(0), |&round| Some(round + self.count * length(round)));
        let stretches = rounds.map(|round| (round + self.index * length(round), length(round)));
        let mut units: Vec<Range<u64>> = Vec::new();
        for (start, length) in stretches.take_while(|&(start, _)| start < all) {
            let first = units.pop_if(|last| last.end == start).map_or(start, |last| last.start);
            units.push(first..all.min(start + length));
        }
        units
    }

    pub(crate) fn path(self, folder: &Path) -> PathBuf {
        folder.join(format!("shard-{self}.json"))
    }

    pub(in crate::experiment) fn file(
        self,
        spec: &Spec,
        identities: &[Identity],
        blocks: &[Block],
    ) -> String {
        let parts = identities.iter().map(|own| own.part).zip(blocks.iter().cloned()).collect();
        let outside_files = identities.iter().map(|own| own.outside_files).collect();
        sealed::seal(&ShardFile {
            format: FORMAT,
            shard: self,
            experiment: spec.clone(),
            parts,
            outside_files,
        })
    }

    /// Its blocks, if the folder has its file.
    pub(in crate::experiment) fn blocks_in(
        self,
        folder: &Path,
        spec: &Spec,
        identities: &[Identity],
    ) -> Option<Vec<Block>> {
        let file = ShardFile::read(&self.path(folder))
            .ok()
            .filter(|file| file.shard == self && file.is_of(spec, identities))?;
        Some(file.parts.into_iter().map(|(_, block)| block).collect())
    }
}
