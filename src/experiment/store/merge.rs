//! Joins shards into results. It never plays.

use std::{collections::BTreeMap, fs, path::PathBuf};

use super::{
    Identity,
    shard::{MOST_SHARDS, Shard, ShardFile},
};
use crate::{
    Error, Result,
    base::error::{failed, require},
    experiment::{Results, block::Block, plan::Plan},
    players::Roster,
};

/// The shard files in these folders, and those named themselves.
pub(super) fn shard_files(paths: &[PathBuf], only_of: Option<u64>) -> Result<Vec<PathBuf>> {
    let ending = only_of.map_or(".json".into(), |count| format!("-of-{count}.json"));
    let mut files = Vec::new();
    for path in paths {
        if path.is_file() {
            files.push(path.clone());
            continue;
        }
        let entries = fs::read_dir(path).map_err(|cause| Error::file("read", path, cause))?.flatten();
        let names = entries.map(|entry| entry.file_name().to_string_lossy().into_owned());
        let mut found: Vec<_> =
            names.filter(|name| name.starts_with("shard-") && name.ends_with(&ending)).collect();
        found.sort();
        files.extend(found.iter().map(|name| path.join(name)));
    }
    Ok(files)
}

/// Joins the shards of one experiment, or names each that is missing, given twice or foreign.
/// With `only_of`, shards of other splits are passed over.
pub(crate) fn merge(paths: &[PathBuf], only_of: Option<u64>, roster: &Roster) -> Result<Results> {
    let files = shard_files(paths, only_of)?;
    // What a shard must share with the others.
    let origin =
        |file: &ShardFile| (file.experiment.to_json().to_string(), file.shard.count, file.identities());
    let mut by_origin = BTreeMap::<(String, u64, Vec<Identity>), Vec<_>>::new();
    let mut problems = Vec::new();
    for path in &files {
        match ShardFile::read(path) {
            Ok(file) => by_origin.entry(origin(&file)).or_default().push((path, file.shard)),
            Err(error) => problems.push(error.to_string()),
        }
    }
    // Shards of format 1 did not record an outside player's files, and go with those that did.
    while let Some((old, new)) = by_origin
        .keys()
        .flat_map(|old| by_origin.keys().map(move |new| (old, new)))
        .find(|(old, new)| {
            old < new
                && (&old.0, old.1) == (&new.0, new.1)
                && old.2.iter().zip(&new.2).all(|(own, other)| own.admits(*other))
        })
        .map(|(old, new)| (old.clone(), new.clone()))
    {
        let joining = by_origin.remove(&old).unwrap_or_default();
        by_origin.entry(new).or_default().extend(joining);
    }
    // The experiment is the one that most shards belong to, so that it is the stray which gets named.
    let Some((main, shards)) = by_origin.iter().max_by_key(|(_, shards)| shards.len()) else {
        problems.insert(0, format!("no finished shard is in {}", paths[0].display()));
        return Err(failed!("{}", problems.join("\n  ")));
    };
    for (other, strays) in by_origin.iter().filter(|(other, _)| *other != main) {
        let cause = match other {
            (experiment, ..) if *experiment != main.0 => {
                "is from another experiment, or from another format of it"
            }
            (_, count, _) if *count != main.1 => {
                "is from a split into another number of shards (choose one with --of)"
            }
            _ => "is from a version that plays differently, or from a player whose files differ",
        };
        let stray = |(path, shard): &(&PathBuf, Shard)| {
            format!("shard {}/{} in {} {cause}", shard.index, shard.count, path.display())
        };
        problems.extend(strays.iter().map(stray));
    }
    let mut given = vec![Vec::new(); main.1.min(MOST_SHARDS) as usize];
    for (path, shard) in shards {
        given
            .get_mut(shard.index as usize)
            .into_iter()
            .for_each(|paths| paths.push(path.display().to_string()));
    }
    for (index, paths) in given.iter().enumerate() {
        match paths.len() {
            0 => problems.push(format!("shard {index}/{} is missing", main.1)),
            1 => {}
            _ => problems.push(format!("shard {index}/{} is given twice: {}", main.1, paths.join(" and "))),
        }
    }
    if !problems.is_empty() {
        return Err(failed!("the shards cannot be merged:\n  {}", problems.join("\n  ")));
    }
    let plan = Plan::new(&ShardFile::read(shards[0].0)?.experiment.into(), roster)?;
    let mut blocks = vec![Block::default(); plan.parts.len()];
    for (path, _) in shards {
        blocks.iter_mut().zip(ShardFile::read(path)?.parts).for_each(|(sum, (_, block))| sum.add(&block));
    }
    let whole = plan
        .parts
        .iter()
        .zip(&blocks)
        .all(|(part, block)| block.units == std::slice::from_ref(&(0..part.units)));
    require!(whole, "the shards do not hold each of the experiment's games once: run them again");
    Results::new(&plan, &blocks, &[])
}
