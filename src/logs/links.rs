//! Links to Tenhou's viewer that carry a game after `#json=`, in a list or in a page.

use serde_json::Value;

use super::{json::LARGEST_VALUE, percent::percent_decoded, record::GameLog, tenhou6::Games};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::check_nesting,
    },
};

pub(super) const MARK: &str = "#json=";
const ENTITIES: [(&str, &str); 8] = [
    ("&quot;", "\""),
    ("&#34;", "\""),
    ("&#x22;", "\""),
    ("&#x27;", "'"),
    ("&#x2F;", "/"),
    ("&lt;", "<"),
    ("&gt;", ">"),
    ("&amp;", "&"),
];

/// Text around the links, such as a heading, is passed over.
pub(super) fn read(text: &str) -> Result<Vec<GameLog>> {
    let (mut games, is_page) = (Games::default(), text.trim_start().starts_with('<'));
    for (number, line) in (1..).zip(text.lines()) {
        let added = if line.contains(MARK) {
            line.split(MARK).skip(1).try_for_each(|link| games.add(&carried(link, is_page)?))
        } else if !is_page && line.contains("://") {
            Err(bare_link())
        } else {
            Ok(())
        };
        added.map_err(|error| error.at(format_args!("line {number}")))?;
    }
    Ok(games.all)
}

pub(super) fn bare_link() -> crate::Error {
    invalid!("this link has no `{MARK}`, so it only names a game: download the log itself")
}

/// The JSON at the start of the text, however much of it is percent-encoded.
fn carried(link: &str, is_page: bool) -> Result<Value> {
    require!(link.len() <= LARGEST_VALUE, "the link is longer than the limit of 4 MiB");
    let link = ENTITIES
        .iter()
        .filter(|_| is_page)
        .fold(link.to_owned(), |text, (entity, letter)| text.replace(entity, letter));
    let first_value = |text: &str| {
        check_nesting(text)?;
        match serde_json::Deserializer::from_str(text).into_iter::<Value>().next() {
            Some(Ok(value)) => Ok(value),
            Some(Err(error)) if !error.is_eof() => {
                Err(invalid!("the link's JSON cannot be read at character {}", error.column()))
            }
            _ => Err(invalid!("the link is cut off in the middle of its JSON")),
        }
    };
    // A link with Japanese left in it was never encoded, and a `%` in it belongs to a name.
    let as_written = (!link.is_ascii()).then(|| first_value(&link).ok()).flatten();
    as_written.map_or_else(|| first_value(&percent_decoded(&link)), Ok).or_else(|error| {
        // Form encoding writes a space as `+`.
        first_value(&percent_decoded(&link.replace('+', " "))).map_err(|_| error)
    })
}
