//! Tells a log's format from its text. A new format is one more arm in [`parse`].

use serde::{Deserialize, de::IgnoredAny};
use serde_json::{Deserializer, value::RawValue};

use super::{
    inference::infer,
    json::{LARGEST_VALUE, json_error},
    links, mjai, mjlog,
    record::{GameLog, hidden_tiles},
    tenhou6,
};
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        input,
    },
    game::Length,
};

/// Whose tiles a log must show.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Sight {
    AllSeats,
    /// One seat's are enough.
    AnySeat,
}

pub(super) fn parse(text: &str, sight: Sight) -> Result<Vec<GameLog>> {
    let text = &*input::plain_spaces(text);
    let mut games = match text.trim_start().chars().next() {
        None => return Err(invalid!("the file is empty")),
        Some('{' | '[') => parse_json(text)?,
        Some('<') if text.contains("<mjloggm") || !text.contains(links::MARK) => mjlog::read(text)?,
        Some(_) if text.contains(links::MARK) => links::read(text)?,
        Some(_) if text.trim_start().starts_with("http") => return Err(links::bare_link()),
        Some(_) => {
            return Err(no_log()
                .at(format_args!("line {}", input::line_at(text, text.len() - text.trim_start().len()))));
        }
    };
    games.retain(|game| !game.hands.is_empty());
    require!(!games.is_empty(), "the log holds no hand");
    for game in &mut games {
        if !game.shows_all() {
            let shown = (0..4).find(|&seat| game.shows(seat)).filter(|_| sight == Sight::AnySeat);
            game.subject = Some(shown.ok_or_else(hidden_tiles)?);
        }
        infer(game);
    }
    Ok(games)
}

fn no_log() -> Error {
    invalid!("this is no game log: it is neither mjlog XML, tenhou6 JSON, MJAI lines nor links with `#json=`")
}

/// The keys by which the first object tells its format.
#[derive(Deserialize)]
struct Keys<'a> {
    /// An MJAI event's.
    r#type: Option<IgnoredAny>,
    /// A tenhou6 game's.
    log: Option<IgnoredAny>,
    /// mjai-reviewer's report holds the game in both formats, or in MJAI alone.
    #[serde(borrow)]
    split_logs: Option<&'a RawValue>,
    #[serde(borrow)]
    mjai_log: Option<&'a RawValue>,
    game_length: Option<&'a RawValue>,
    player_id: Option<&'a RawValue>,
}

fn parse_json(text: &str) -> Result<Vec<GameLog>> {
    input::check_nesting(text)?;
    let first = text.trim_start().strip_prefix('[').map_or(text, str::trim_start);
    let keys = Keys::deserialize(&mut Deserializer::from_str(first));
    if let Ok(report @ (Keys { split_logs: Some(_), .. } | Keys { mjai_log: Some(_), .. })) = &keys {
        return parse_report(report);
    }
    check_value_sizes(text)?;
    match keys {
        Ok(Keys { r#type: Some(_), .. }) => mjai::read(text),
        Ok(Keys { log: Some(_), .. }) => tenhou6::read(text),
        Ok(_) => Err(no_log()),
        Err(_) if first.starts_with('"') => {
            let list: Vec<String> = serde_json::from_str(text).map_err(|error| json_error(&error, text))?;
            links::read(&list.join("\n"))
        }
        // The reader finds the fault again, and names its place in the whole text.
        Err(_) => mjai::read(text),
    }
}

fn parse_report(report: &Keys) -> Result<Vec<GameLog>> {
    let read = |key: &str, part: &RawValue, reader: fn(&str) -> Result<Vec<GameLog>>| {
        check_value_sizes(part.get()).and_then(|()| reader(part.get())).map_err(|error| error.at(key))
    };
    // Only tenhou6 names the room, and with it the rules.
    let mut games =
        report.split_logs.map_or(Ok(Vec::new()), |part| read("split_logs", part, tenhou6::read))?;
    if let Some(part) = report.mjai_log.filter(|_| games.is_empty()) {
        games = read("mjai_log", part, mjai::read)?;
    }
    let length = match report.game_length.map(RawValue::get) {
        Some("\"Hanchan\"") => Some(Length::EastSouth),
        Some("\"Tonpuu\"") => Some(Length::East),
        _ => None,
    };
    for game in &mut games {
        game.subject = report.player_id.and_then(|seat| seat.get().parse().ok()).filter(|&seat| seat < 4);
        if let Some(length) = length.filter(|_| !game.length_known) {
            (game.rules.length, game.length_known) = (length, true);
        }
    }
    Ok(games)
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
