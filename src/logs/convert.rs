//! Logs written again in another format, and where they go.

use std::{
    collections::HashSet,
    path::{Component, Path, PathBuf},
};

use super::{mismatch::Mismatch, record::GameLog, sources::is_collection};
use crate::{
    Result,
    base::{
        error::require,
        input::{files_under, is_same_file},
        output::write_or_gzip,
    },
    game::Rules,
};

/// The endings that are taken off a log's name. With one of them, a path names a file and not a folder.
const ENDINGS: [&str; 8] = ["gz", "json", "jsonl", "mjson", "mjai", "mjlog", "xml", "txt"];

#[derive(Clone, Copy)]
pub(crate) enum Format {
    Mjai,
    Tenhou6,
}

/// The games of one file in the new format.
#[derive(Default)]
pub(crate) struct Converted {
    pub(crate) text: String,
    pub(crate) games: usize,
    /// The log's labels that were off, and are right in the text.
    pub(crate) labels: Vec<Mismatch>,
    pub(crate) assumed: Vec<String>,
}

impl Converted {
    pub(crate) fn of(logs: Vec<GameLog>, rules: Option<Rules>, format: Format) -> Result<Self> {
        let mut converted = Self { games: logs.len(), ..Self::default() };
        for log in logs.into_iter().map(|log| log.under_any(rules)) {
            let (transcript, labels) = log.replay().sound()?;
            converted.text += &match format {
                Format::Mjai => transcript.to_mjai(),
                Format::Tenhou6 => transcript.to_tenhou6(),
            };
            converted.labels.extend(labels);
            converted.assumed.extend(log.assumed);
        }
        Ok(converted)
    }
}

fn has_ending(path: &Path) -> bool {
    path.extension().is_some_and(|own| ENDINGS.iter().any(|ending| own.eq_ignore_ascii_case(ending)))
}

/// Where a path would lead, though its last parts may not exist yet.
fn resolved(path: &Path) -> PathBuf {
    let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
    path.canonicalize().unwrap_or_else(|_| {
        path.components().fold(PathBuf::new(), |mut so_far, part| {
            match part {
                Component::ParentDir => _ = so_far.pop(),
                _ => so_far.push(part),
            }
            so_far.canonicalize().unwrap_or(so_far)
        })
    })
}

/// One file for all games, or a folder with a file for each log. It never replaces an input.
pub(crate) struct Destination {
    input: PathBuf,
    out: PathBuf,
    /// The ending of the files in a folder; `None` for one file.
    ending: Option<&'static str>,
    text: String,
    /// The files on disk that are read, and those that have been written.
    inputs: HashSet<PathBuf>,
    written: HashSet<PathBuf>,
}

impl Destination {
    pub(crate) fn new(input: &Path, out: &Path, format: Format, gzip: bool) -> Result<Self> {
        require!(
            !is_same_file(input, out),
            "--out {} would replace the log itself: name another place",
            out.display()
        );
        let inside = input.is_dir() && resolved(out).starts_with(resolved(input));
        require!(!inside, "--out {} lies in the folder that is read: name a place outside it", out.display());
        let names_folder = out.is_dir() || out.to_string_lossy().ends_with(std::path::is_separator);
        let is_folder = names_folder || (is_collection(input) && !has_ending(out) && !out.exists());
        let packs = out.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz"));
        require!(is_folder || packs || !gzip, "--gzip is for a folder: for one file, end its name in .gz");
        let ending = is_folder.then_some(match format {
            _ if gzip => "json.gz",
            Format::Mjai => "mjson",
            Format::Tenhou6 => "json",
        });
        let inputs = files_under(&[input.into()]).flatten().map(|file| resolved(&file)).collect();
        Ok(Self {
            input: input.into(),
            out: out.into(),
            ending,
            text: String::new(),
            inputs,
            written: HashSet::new(),
        })
    }

    /// Takes the new text of the log at `source`.
    pub(crate) fn add(&mut self, source: &Path, text: &str) -> Result<()> {
        let Some(ending) = self.ending else {
            self.text += text;
            return Ok(());
        };
        let below = source.strip_prefix(&self.input).ok().filter(|rest| rest.file_name().is_some());
        let mut stem =
            self.out.join(below.or(source.file_name().map(Path::new)).unwrap_or(Path::new("game")));
        while has_ending(&stem) {
            stem.set_extension("");
        }
        // Two logs may differ only in their endings.
        let numbered = (2..).map(|number| stem.with_added_extension(format!("{number}.{ending}")));
        let mut names = std::iter::once(stem.with_added_extension(ending)).chain(numbered);
        let target = names.find(|name| !self.written.contains(name)).unwrap_or_default();
        self.write(&target, text)?;
        self.written.insert(target);
        Ok(())
    }

    pub(crate) fn finish(self) -> Result<()> {
        if self.ending.is_none() { self.write(&self.out, &self.text) } else { Ok(()) }
    }

    fn write(&self, target: &Path, text: &str) -> Result<()> {
        require!(
            !self.inputs.contains(&resolved(target)),
            "{} would replace a log that is read: name another --out",
            target.display()
        );
        write_or_gzip(target, text)
    }
}
