//! Names: messages for unknown ones, those of players and files, and stable hashes.

use super::error::{Error, invalid};

/// An error for an unknown `what`, with the nearest known name.
pub(crate) fn unknown<'a>(what: &str, given: &str, known: impl IntoIterator<Item = &'a str>) -> Error {
    let known: Vec<&str> = known.into_iter().collect();
    let lower = given.to_lowercase();
    let distance = |name: &&&str| strsim::damerau_levenshtein(&lower, name);
    match known.iter().min_by_key(distance) {
        None => invalid!("unknown {what} `{given}`: there are none to choose from"),
        Some(nearest) if distance(&nearest) <= nearest.len().div_ceil(2) => {
            invalid!("unknown {what} `{given}`; did you mean `{nearest}`? Known: {}", known.join(", "))
        }
        Some(_) => invalid!("unknown {what} `{given}`. Known: {}", known.join(", ")),
    }
}

/// Looks a name up in a table, ignoring case.
pub(crate) fn look_up<T: Clone>(what: &str, given: &str, table: &[(&str, T)]) -> Result<T, Error> {
    let found = table.iter().find(|(name, _)| name.eq_ignore_ascii_case(given.trim()));
    found.map(|(_, value)| value.clone()).ok_or_else(|| unknown(what, given, table.iter().map(|row| row.0)))
}

/// FNV-1a: the same in every release, unlike the standard library's hasher.
pub(crate) fn fingerprint(bytes: &[u8]) -> u64 {
    const OFFSET_BASIS: u64 = 0xcbf2_9ce4_8422_2325;
    extend_fingerprint(OFFSET_BASIS, bytes)
}

pub(crate) fn extend_fingerprint(hash: u64, bytes: &[u8]) -> u64 {
    const PRIME: u64 = 0x100_0000_01b3;
    bytes.iter().fold(hash, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}

/// A name made fit to be one component of a path.
pub(crate) fn file_name(name: &str) -> String {
    let words =
        name.split(|letter: char| !letter.is_alphanumeric() && letter != '_').filter(|word| !word.is_empty());
    let joined: String = words.collect::<Vec<_>>().join("-").chars().take(60).collect();
    if joined.is_empty() { "experiment".into() } else { joined }
}

/// A player as `NAME=DESCRIPTION`: its display name, if it has one, and its description.
pub(crate) fn split_name(player: &str) -> (Option<&str>, &str) {
    match player.split_once('=').filter(|(name, _)| !name.contains(':')) {
        Some((name, description)) => (Some(name.trim()), description.trim()),
        None => (None, player.trim()),
    }
}

/// The method in a description, such as `pi-draw` in `pi-draw:playouts=100`.
pub(crate) fn method_of(description: &str) -> &str {
    description.split(':').next().unwrap_or_default().trim()
}

/// Serde's message for a wrong key or value, with the nearest known one.
pub(crate) fn explain(message: &str) -> Error {
    let mut quoted = message.split('`').skip(1).step_by(2);
    match quoted.next() {
        Some(given) if message.starts_with("unknown field") => unknown("key", given, quoted),
        Some(given) if message.starts_with("unknown variant") => unknown("value", given, quoted),
        _ => invalid!("{}", message.trim_end()),
    }
}
