//! What the two JSON formats share.

use serde::de::DeserializeOwned;
use serde_json::Value;

use crate::{
    Error, Result,
    base::{error::invalid, input},
};

/// A parsed JSON value can take 40 times the memory of its text.
pub(super) const LARGEST_VALUE: usize = 4 * input::MIB as usize;

/// Names the place and cause of a JSON fault.
pub(super) fn json_error(error: &serde_json::Error, text: &str) -> Error {
    let in_last_number = text.ends_with(['-', '.']) && error.line() == input::line_at(text, text.len());
    if error.is_eof() || (error.is_syntax() && in_last_number) {
        invalid!("line {}: the file is cut off in the middle of a JSON value", error.line())
    } else {
        invalid!("the JSON cannot be read: {error}")
    }
}

/// One element of a list, with `what` naming it in an error.
pub(super) fn part<T: DeserializeOwned>(parts: &[Value], at: usize, what: &str) -> Result<T> {
    let value = parts.get(at).ok_or_else(|| invalid!("{what} is missing"))?;
    T::deserialize(value).map_err(|error| invalid!("{what}: {error}"))
}
