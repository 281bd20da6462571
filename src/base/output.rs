//! Writes files whole or not at all.

use std::{
    fs,
    io::Write,
    path::{Path, PathBuf},
};

use flate2::{Compression, write::GzEncoder};
use serde::Serialize;

use super::error::{Error, Result, failed};

pub(crate) fn create_folder(path: &Path) -> Result<()> {
    fs::create_dir_all(path).map_err(|cause| Error::file("create the folder", path, cause))
}

/// A file that is written out beside its place, and vanishes unless it is put there.
pub(crate) struct Draft {
    file: tempfile::TempPath,
    place: PathBuf,
}

impl Draft {
    pub(crate) fn new(place: &Path, bytes: &[u8]) -> Result<Self> {
        let folder = place.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."));
        create_folder(folder)?;
        // Unlike the library's default, this gives the file the user's usual permissions.
        let draft =
            tempfile::Builder::new().prefix(".draft-").make_in(folder, |draft| fs::File::create_new(draft));
        let written = draft.and_then(|draft| {
            let (mut file, path) = draft.into_parts();
            file.write_all(bytes)?;
            // A network file system may report a full disk only now, and a crash must not leave neither file.
            if place.exists() {
                file.sync_all()?;
            }
            #[cfg(unix)]
            nix::unistd::close(file)?;
            Ok(path)
        });
        let file = written.map_err(|cause| Error::file("write", place, cause))?;
        Ok(Self { file, place: place.into() })
    }

    pub(crate) fn replace(self) -> Result<()> {
        self.file.persist(&self.place).map_err(|cause| Error::file("write", &self.place, cause.error))
    }
}

/// Replaces the file at `path`. On any failure what was there stays as it was.
pub(crate) fn write_file(path: &Path, bytes: impl AsRef<[u8]>) -> Result<()> {
    // A device or a pipe cannot be replaced, only written to.
    if fs::metadata(path).is_ok_and(|there| !there.is_file() && !there.is_dir()) {
        return fs::write(path, bytes).map_err(|cause| Error::file("write", path, cause));
    }
    Draft::new(path, bytes.as_ref())?.replace()
}

/// Writes the file, gzipped if its name ends in `.gz`.
pub(crate) fn write_or_gzip(path: &Path, text: &str) -> Result<()> {
    if !path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("gz")) {
        return write_file(path, text);
    }
    let mut packer = GzEncoder::new(Vec::new(), Compression::best());
    let packed = packer.write_all(text.as_bytes()).and_then(|()| packer.finish());
    write_file(path, packed.map_err(|cause| Error::file("write", path, cause))?)
}

/// Indented JSON with a final newline.
pub(crate) fn pretty_json(value: &impl Serialize) -> Result<String> {
    serde_json::to_string_pretty(value).map(|text| text + "\n").map_err(|e| failed!("cannot write JSON: {e}"))
}
