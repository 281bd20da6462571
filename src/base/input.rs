//! The one place where files become text: size limits, gzip, encodings and line ends.

use std::{
    borrow::Cow,
    fs::File,
    io::{self, Read},
    path::{Path, PathBuf},
};

use encoding_rs::{Encoding, GBK, SHIFT_JIS, UTF_8, UTF_16BE, UTF_16LE};
use flate2::read::MultiGzDecoder;
use serde::de::DeserializeOwned;

use super::{
    error::{Error, Result, failed, invalid, require},
    names,
};

pub(crate) const MIB: u64 = 1 << 20;
const DEEPEST_NESTING: usize = 64;
/// 和了 and 流局, by which a log from a converter on Chinese Windows gives its code page away.
const RESULTS_IN_GBK: [&[u8]; 2] = [b"\xba\xcd\xc1\xcb", b"\xc1\xf7\xbe\xd6"];
const UNPACK: &str = "unpack it first";
/// Files that are no text: where their signature is, the signature, what they are, and the way out.
const NOT_TEXT: [(usize, &[u8], &str, &str); 9] = [
    (0, b"SQLite format 3\0", "an SQLite database", "export its rows to files first"),
    (0, b"PAR1\x15", "a Parquet table", "export its rows to files first"),
    (0, b"PK\x03\x04", "a zip archive", UNPACK),
    (0, b"\xfd7zXZ\0", "packed with xz", UNPACK),
    (0, b"\x28\xb5\x2f\xfd", "packed with zstd", UNPACK),
    (4, b"1AY&SY", "packed with bzip2", UNPACK),
    (0, b"7z\xbc\xaf", "a 7z archive", UNPACK),
    (0, b"Rar!\x1a", "a RAR archive", UNPACK),
    (257, b"ustar", "a tar archive", UNPACK),
];

/// Reads a text file of at most `limit` bytes once unpacked. Errors leave naming the file to the caller.
pub(crate) fn read_text(path: &Path, limit: u64) -> Result<String> {
    decode(read_bytes(path, limit)?, limit)
}

/// Reads a file as it is, or one byte more than `limit` of a stream.
pub(crate) fn read_bytes(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let unreadable = |cause| failed!("cannot read the file: {cause}");
    let file = File::open(path).map_err(unreadable)?;
    let size = file.metadata().map_err(unreadable)?.len();
    if size > limit {
        return Err(too_large(limit));
    }
    let mut bytes = Vec::with_capacity(size as usize + 1);
    file.take(limit + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    Ok(bytes)
}

fn too_large(limit: u64) -> Error {
    match limit.is_multiple_of(MIB) {
        true => invalid!("the content is larger than the limit of {} MiB", limit / MIB),
        false => invalid!("the content is larger than the limit of {limit} bytes"),
    }
}

/// Unpacks and decodes a file's bytes, to text with `\n` line ends.
pub(crate) fn decode(mut bytes: Vec<u8>, limit: u64) -> Result<String> {
    if bytes.starts_with(&[0x1f, 0x8b]) {
        let mut unpacked = Vec::new();
        MultiGzDecoder::new(bytes.as_slice()).take(limit + 1).read_to_end(&mut unpacked).map_err(
            |cause| match cause.kind() {
                io::ErrorKind::UnexpectedEof => invalid!("the gzip data is cut off"),
                _ => invalid!("the gzip data is damaged: {cause}"),
            },
        )?;
        bytes = unpacked;
    }
    if bytes.len() as u64 > limit {
        return Err(too_large(limit));
    }
    for (at, signature, what, way_out) in NOT_TEXT {
        require!(
            !bytes.get(at..).is_some_and(|rest| rest.starts_with(signature)),
            "this is {what}: {way_out}"
        );
    }
    let in_character = str::from_utf8(&bytes).is_err_and(|fault| fault.error_len().is_none());
    require!(!in_character, "the file is cut off in the middle of a character");
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or_else(|| (unmarked_encoding(&bytes), 0));
    let first_odd =
        str::from_utf8(&bytes).map_or_else(|fault| fault.valid_up_to(), |text| text.find('\0').unwrap_or(0));
    let odd_line = 1 + bytes[..first_odd].iter().filter(|&&byte| byte == b'\n').count();
    let text = if encoding == UTF_8 {
        String::from_utf8(bytes).ok()
    } else {
        encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..]).map(Cow::into_owned)
    };
    let mut text = text.filter(|text| !text.contains('\0')).ok_or_else(|| {
        invalid!("line {odd_line}: this is not text in UTF-8, UTF-16 or Shift_JIS; save it as UTF-8")
    })?;
    text.drain(..text.len() - text.trim_start_matches('\u{feff}').len());
    Ok(if text.contains('\r') { text.replace("\r\n", "\n").replace('\r', "\n") } else { text })
}

fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    // Each of our formats starts with ASCII, which UTF-16 pads with a zero byte.
    match bytes {
        [1..=255, 0, ..] => UTF_16LE,
        [0, 1..=255, ..] => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ if bytes.windows(4).any(|four| RESULTS_IN_GBK.contains(&four)) => GBK,
        _ => SHIFT_JIS,
    }
}

/// The text with an ordinary space for each no-break, ideographic or invisible one outside quotes. Web pages
/// and Japanese keyboards put them where JSON, TOML and XML allow none.
pub(crate) fn plain_spaces(text: &str) -> Cow<'_, str> {
    let is_odd = |letter: char| {
        !letter.is_ascii()
            && (letter.is_whitespace() || matches!(letter, '\u{200b}' | '\u{2060}' | '\u{feff}'))
    };
    if text.is_ascii() || !text.contains(is_odd) {
        return text.into();
    }
    let (mut quote, mut escaped) = (None, false);
    let plain = |letter: char| {
        match (quote, letter) {
            (_, '\n') => (quote, escaped) = (None, false),
            _ if escaped => escaped = false,
            (Some('"'), '\\') => escaped = true,
            (Some(open), _) if open == letter => quote = None,
            (None, '"' | '\'') => quote = Some(letter),
            (None, _) if is_odd(letter) => return ' ',
            _ => {}
        }
        letter
    };
    text.chars().map(plain).collect()
}

/// Refuses JSON or TOML whose brackets nest too deeply, before a parser recurses into it.
pub(crate) fn check_nesting(text: &str) -> Result<()> {
    let (mut depth, mut line, mut quote, mut escaped) = (0usize, 1, None, false);
    for byte in text.bytes() {
        match (quote, byte) {
            (_, b'\n') => (line, quote) = (line + 1, None),
            _ if escaped => escaped = false,
            (Some(b'"'), b'\\') => escaped = true,
            (Some(open), _) if open == byte && open != b'#' => quote = None,
            (None, b'"' | b'\'' | b'#') => quote = Some(byte),
            (None, b'[' | b'{') => depth += 1,
            (None, b']' | b'}') => depth = depth.saturating_sub(1),
            _ => {}
        }
        require!(depth <= DEEPEST_NESTING, "line {line}: nested deeper than the limit of 64 levels");
    }
    Ok(())
}

/// Parses TOML, naming the line of a fault and the nearest known key.
pub(crate) fn parse_toml<T: DeserializeOwned>(text: &str) -> Result<T> {
    let text = &*plain_spaces(text);
    check_nesting(text)?;
    toml::from_str(text).map_err(|error| {
        let explained = names::explain(error.message());
        match error.span().filter(|_| !error.message().starts_with("missing")) {
            Some(span) => explained.at(format_args!("line {}", line_at(text, span.start))),
            None => explained,
        }
    })
}

/// The line, from 1, that holds the byte at `offset`.
pub(crate) fn line_at(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

/// Every file at or below the paths, in a fixed order. Hidden files inside folders are passed over.
pub(crate) fn files_under(paths: &[PathBuf]) -> impl Iterator<Item = Result<PathBuf, (PathBuf, Error)>> {
    paths.iter().flat_map(|root| {
        let walk = walkdir::WalkDir::new(root).follow_links(true).sort_by_file_name().into_iter();
        walk.filter_entry(|entry| entry.depth() == 0 || !entry.file_name().to_string_lossy().starts_with('.'))
            .filter_map(move |entry| match entry {
                Ok(entry) => (!entry.file_type().is_dir()).then(|| Ok(entry.into_path())),
                Err(error) => {
                    let cause = error.io_error().map_or_else(|| error.to_string(), ToString::to_string);
                    Some(Err((error.path().unwrap_or(root).to_owned(), failed!("cannot read it: {cause}"))))
                }
            })
    })
}

/// Whether two paths lead to one file that exists.
pub(crate) fn is_same_file(one: &Path, other: &Path) -> bool {
    one.canonicalize().is_ok_and(|one| other.canonicalize().is_ok_and(|other| one == other))
}

/// Parses a JSON file that carries a `format` number, refusing one from a later version.
pub(crate) fn parse_versioned_json<T: DeserializeOwned>(text: &str, what: &str, newest: u32) -> Result<T> {
    #[derive(serde::Deserialize)]
    struct Header {
        format: u32,
    }
    let text = &*plain_spaces(text);
    check_nesting(text)?;
    let unreadable = |error| invalid!("this is no {what}: {error}");
    let Header { format } = serde_json::from_str(text).map_err(unreadable)?;
    check_format(format, newest)?;
    serde_json::from_str(text).map_err(unreadable)
}

pub(crate) fn check_format(format: u32, newest: u32) -> Result<()> {
    require!(
        (1..=newest).contains(&format),
        "it has format {format}, and this version reads up to {newest}: update haipai"
    );
    Ok(())
}
