//! Zip archives, read an entry at a time. Nothing is unpacked to disk, so an entry's path is only a label.

use std::{
    io::Read,
    ops::ControlFlow,
    path::{Component, Path, PathBuf},
};

use encoding_rs::SHIFT_JIS;
use flate2::read::DeflateDecoder;
use rawzip::{
    CompressionMethod, ReaderAt, ZipArchive, ZipArchiveEntryWayfinder, ZipFileHeaderRecord, ZipLocator,
};

use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
    },
};

/// Logs pack to between a quarter and a fortieth. A zip bomb packs to a thousandth.
const MOST_GROWTH: u64 = 200;
/// What any one entry may unpack to, however small it is.
const ENTRY_ALLOWANCE: u64 = 16 << 10;
const BOMB: &str = "as in a zip bomb: if you trust it, unpack it yourself";

/// Whether a file starts as a zip archive does, be it an empty one.
pub(super) fn is_zip(start: &[u8]) -> bool {
    start.starts_with(b"PK\x03\x04") || start.starts_with(b"PK\x05\x06")
}

fn damaged(cause: impl std::fmt::Display) -> Error {
    invalid!("the zip archive is damaged or cut off: {cause}")
}

pub(super) struct Archive<R> {
    zip: ZipArchive<R>,
    /// How many entries [`each_entry`](Self::each_entry) gives.
    pub(super) entries: usize,
}

/// A file in an archive.
pub(super) struct Entry {
    /// Its path, without any part that leads out of a folder.
    pub(super) name: PathBuf,
    place: ZipArchiveEntryWayfinder,
    method: CompressionMethod,
    encrypted: bool,
}

impl Entry {
    /// `None` for a folder, and for the hidden files that macOS adds.
    fn of(header: &ZipFileHeaderRecord) -> Option<Self> {
        let path = header.file_path();
        let bytes: &[u8] = path.as_ref();
        // Japanese Windows writes names in its own code page.
        let text = str::from_utf8(bytes).map_or_else(|_| SHIFT_JIS.decode(bytes).0, Into::into);
        let text = text.replace('\\', "/").replace(char::is_control, " ");
        let name: PathBuf =
            Path::new(&text).components().filter(|part| matches!(part, Component::Normal(_))).collect();
        let hidden = name.iter().any(|part| part == "__MACOSX" || part.to_string_lossy().starts_with('.'));
        let (method, encrypted) = (header.compression_method(), header.flags().is_encrypted());
        let is_file = !header.is_dir() && !text.ends_with('/') && name.file_name().is_some();
        (is_file && !hidden).then(|| Self { name, place: header.wayfinder(), method, encrypted })
    }
}

impl<R: ReaderAt> Archive<R> {
    /// Reads the list of entries, and refuses an archive that would unpack to far more than its `size`.
    pub(super) fn open(reader: R, size: u64) -> Result<Self> {
        let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
        let zip = ZipLocator::new()
            .locate_in_reader(reader, &mut buffer, size)
            .map_err(|(_, cause)| damaged(cause))?;
        let (mut archive, mut entries) = (Self { zip, entries: 0 }, 0);
        let (mut packed, mut unpacked) = (0u64, 0u64);
        archive.each_entry(|Entry { place, .. }| {
            entries += 1;
            packed = packed.saturating_add(place.compressed_size_hint());
            unpacked = unpacked.saturating_add(place.uncompressed_size_hint());
            ControlFlow::Continue(())
        })?;
        require!(packed <= size, "the archive's entries overlap, {BOMB}");
        require!(
            unpacked <= MIB + size.saturating_mul(MOST_GROWTH),
            "the archive unpacks to over {MOST_GROWTH} times its size, {BOMB}"
        );
        require!(entries > 0, "the zip archive holds no file");
        archive.entries = entries;
        Ok(archive)
    }

    /// Shows `visit` each file, in the archive's own order.
    pub(super) fn each_entry(&self, mut visit: impl FnMut(Entry) -> ControlFlow<()>) -> Result<()> {
        let mut buffer = vec![0; rawzip::RECOMMENDED_BUFFER_SIZE];
        let (mut headers, mut seen) = (self.zip.entries(&mut buffer), 0u64);
        while let Some(header) = headers.next_entry().map_err(damaged)? {
            seen += 1;
            if Entry::of(&header).is_some_and(|entry| visit(entry).is_break()) {
                return Ok(());
            }
        }
        let listed = self.zip.entries_hint();
        if seen < listed {
            Err(damaged(format_args!("it has {seen} of its {listed} entries")))
        } else {
            Ok(())
        }
    }

    /// An entry's text, of at most `limit` bytes. It may be gzipped inside the archive.
    pub(super) fn text(&self, entry: &Entry, limit: u64) -> Result<String> {
        require!(!entry.encrypted, "it is encrypted: unpack the archive first");
        let believable =
            entry.place.compressed_size_hint().saturating_mul(MOST_GROWTH).saturating_add(ENTRY_ALLOWANCE);
        let size = entry.place.uncompressed_size_hint();
        require!(size <= believable, "it unpacks to over {MOST_GROWTH} times its size, {BOMB}");
        require!(size <= limit, "the content is larger than the limit of {} MiB", limit / MIB);
        let stored = self.zip.get_entry(entry.place).map_err(damaged)?;
        let unpacker: Box<dyn Read> = match entry.method {
            CompressionMethod::STORE => Box::new(stored.reader()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(stored.reader())),
            other => {
                return Err(invalid!(
                    "it is packed with {other}, not with deflate: unpack the archive first"
                ));
            }
        };
        let mut bytes = Vec::with_capacity(size as usize + 1);
        stored.verifying_reader(unpacker).take(size + 1).read_to_end(&mut bytes).map_err(damaged)?;
        if bytes.len() as u64 != size {
            return Err(damaged("an entry is larger than it says"));
        }
        input::decode(bytes, limit.min(believable))
    }
}
