//! Lines from a program that is not trusted to keep them short or clean.

use std::io::{BufRead, ErrorKind, Read};

use crate::{
    Result,
    base::{
        error::{failed, require},
        input::MIB,
    },
};

/// The next line without its ending or a byte-order mark; `None` at the end of the input.
pub(super) fn read_line(input: &mut impl BufRead) -> Result<Option<String>> {
    let mut bytes = Vec::new();
    let read = input.take(MIB + 1).read_until(b'\n', &mut bytes);
    let length = match read {
        Err(cause) if cause.kind() == ErrorKind::ConnectionReset => return Ok(None),
        read => read.map_err(|cause| failed!("cannot read: {cause}"))?,
    };
    require!(length as u64 <= MIB || bytes.ends_with(b"\n"), "a line is longer than 1 MiB");
    let line = String::from_utf8_lossy(&bytes);
    Ok((length > 0).then(|| line.trim_start_matches('\u{feff}').trim().to_owned()))
}

/// The text on one line, with nothing in it that steers a terminal.
pub(super) fn printable(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(str::trim).filter(|line| !line.is_empty()).collect();
    lines.join(" | ").replace(char::is_control, " ")
}

/// The start of the text, for a message.
pub(super) fn excerpt(text: &str) -> String {
    match text.char_indices().nth(160) {
        Some((end, _)) => printable(&text[..end]) + "…",
        None => printable(text),
    }
}
