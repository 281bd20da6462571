//! What the two JSON formats share.

use crate::{
    Error,
    base::{error::invalid, input},
};

/// Names the place and cause of a JSON fault.
pub(super) fn json_error(error: &serde_json::Error, text: &str) -> Error {
    let in_last_number = text.ends_with(['-', '.']) && error.line() == input::line_at(text, text.len());
    if error.is_eof() || (error.is_syntax() && in_last_number) {
        invalid!("line {}: the file is cut off in the middle of a JSON value", error.line())
    } else {
        invalid!("the JSON cannot be read: {error}")
    }
}
