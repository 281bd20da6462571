//! A hash of the files that a player names, so that a checkpoint notices when one is edited.

use std::{
    fs::File,
    io::{BufRead, BufReader},
    path::Path,
};

use super::BotCommand;
use crate::base::names::{extend_fingerprint, fingerprint};

/// The hash of each of these paths that is a file.
pub(crate) fn hash_files(paths: impl IntoIterator<Item = impl AsRef<Path>>) -> u64 {
    let mut hash = fingerprint(&[]);
    // Asking first keeps a pipe or a device from being opened.
    for file in paths.into_iter().filter(|path| path.as_ref().is_file()).flat_map(File::open) {
        let mut reader = BufReader::new(file);
        while let Some(bytes) = reader.fill_buf().ok().filter(|bytes| !bytes.is_empty()) {
            let length = bytes.len();
            hash = extend_fingerprint(hash, bytes);
            reader.consume(length);
        }
    }
    hash
}

impl BotCommand {
    /// A file may be a whole word, follow an `=`, or stand inside a script for `sh -c`.
    pub(crate) fn hash_of_files(&self) -> u64 {
        let words: Vec<_> = (0..4).flat_map(|seat| self.words_for(seat)).collect();
        let is_separator = |letter: char| letter.is_whitespace() || "=,;|&<>()'\"".contains(letter);
        let pieces = words
            .iter()
            .flat_map(|word| word.split(is_separator).chain(word.splitn(2, '=')).chain([word.as_str()]));
        hash_files(pieces.collect::<std::collections::BTreeSet<_>>())
    }
}
