//! The folder of a person's games. No log that is there already is ever replaced.

use std::{
    fs::File,
    io::ErrorKind,
    path::{Path, PathBuf},
};

use crate::{
    Error, Result,
    base::output::{Draft, create_folder},
    logs::Transcript,
};

pub(super) struct Archive {
    /// One for each table.
    folders: Vec<PathBuf>,
    /// The log of the game being played, once it has a finished hand.
    current: Option<PathBuf>,
}

impl Archive {
    /// Each of several tables gets a subfolder. One that cannot be written to is refused before a game is played.
    pub(super) fn open(folder: &Path, tables: usize) -> Result<Self> {
        let folders = match tables {
            1 => vec![folder.to_owned()],
            _ => (1..=tables).map(|table| folder.join(format!("table-{table}"))).collect(),
        };
        folders.iter().try_for_each(|own| Draft::new(&own.join(log_name(1)), b"").map(drop))?;
        Ok(Self { folders, current: None })
    }

    pub(super) fn start_game(&mut self) {
        self.current = None;
    }

    /// Writes the game as far as it has gone.
    pub(super) fn save(&mut self, table: usize, game: &Transcript) -> Result<&Path> {
        let path = self.current.clone().map_or_else(|| self.reserve(table), Ok)?;
        let path = self.current.insert(path);
        game.save(path).map(|()| path.as_path())
    }

    /// Games are numbered through all tables, so that their order is kept.
    fn reserve(&self, table: usize) -> Result<PathBuf> {
        create_folder(&self.folders[table])?;
        let mut number = 0;
        loop {
            number += 1;
            let name = log_name(number);
            if self.folders.iter().any(|own| own.join(&name).exists()) {
                continue;
            }
            let path = self.folders[table].join(name);
            match File::create_new(&path) {
                Ok(_) => return Ok(path),
                Err(cause) if cause.kind() == ErrorKind::AlreadyExists => {}
                Err(cause) => return Err(Error::file("write", &path, cause)),
            }
        }
    }
}

fn log_name(number: u64) -> String {
    format!("game-{number:04}.mjson")
}
