//! Tells a log's format from its content.

use std::path::Path;

use serde::{Deserialize, de::IgnoredAny};
use serde_json::Deserializer;

use super::{GameLog, json::json_error, mjai, mjlog, tenhou6};
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
    },
};

const LARGEST_LOG: u64 = 64 * MIB;
/// A parsed JSON value can take 40 times the memory of its text.
const LARGEST_VALUE: usize = 4 * MIB as usize;

/// Reads the games in a file of any of the three formats, gzipped or not, in UTF-8, UTF-16 or Shift_JIS.
pub fn read_log(path: &Path) -> Result<Vec<GameLog>> {
    read_unnamed(path).map_err(|error| error.at(path.display()))
}

pub(super) fn read_unnamed(path: &Path) -> Result<Vec<GameLog>> {
    parse_text(&input::read_text(path, LARGEST_LOG)?)
}

/// Reads the games in the bytes of such a file.
pub fn parse_log(bytes: &[u8]) -> Result<Vec<GameLog>> {
    parse_text(&input::decode(bytes.to_vec(), LARGEST_LOG)?)
}

fn parse_text(text: &str) -> Result<Vec<GameLog>> {
    let mut games = match text.trim_start().chars().next() {
        None => return Err(invalid!("the file is empty")),
        Some('<') => mjlog::read(text)?,
        Some(opening @ ('{' | '[')) => {
            input::check_nesting(text)?;
            check_value_sizes(text)?;
            if opening == '[' || is_mjai(text)? { mjai::read(text)? } else { tenhou6::read(text)? }
        }
        Some(_) => return Err(no_log()),
    };
    games.retain(|game| !game.hands.is_empty());
    require!(!games.is_empty(), "the log holds no hand");
    Ok(games)
}

fn no_log() -> Error {
    invalid!("this is no game log: it is neither mjlog XML, tenhou6 JSON nor MJAI lines")
}

/// An MJAI event has a `type`, and a tenhou6 game a `log`.
fn is_mjai(text: &str) -> Result<bool> {
    #[derive(Deserialize)]
    struct Keys {
        r#type: Option<IgnoredAny>,
        log: Option<IgnoredAny>,
    }
    match Keys::deserialize(&mut Deserializer::from_str(text)).map_err(|error| json_error(&error, text))? {
        Keys { r#type: None, log: None } => Err(no_log()),
        keys => Ok(keys.r#type.is_some()),
    }
}

fn check_value_sizes(text: &str) -> Result<()> {
    let (mut values, mut start) = (Deserializer::from_str(text).into_iter::<IgnoredAny>(), 0);
    while text.len() - start > LARGEST_VALUE {
        let Some(value) = values.next() else { break };
        value.map_err(|error| json_error(&error, text))?;
        let end = values.byte_offset();
        require!(
            end - start <= LARGEST_VALUE,
            "line {}: one JSON value is larger than the limit of 4 MiB: give each game or event its own line",
            input::line_at(text, end)
        );
        start = end;
    }
    Ok(())
}
