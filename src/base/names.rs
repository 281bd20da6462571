//! Messages for names that are not known, and stable hashes of text.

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
    const PRIME: u64 = 0x100_0000_01b3;
    bytes.iter().fold(OFFSET_BASIS, |hash, &byte| (hash ^ u64::from(byte)).wrapping_mul(PRIME))
}
