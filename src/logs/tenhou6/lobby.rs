//! The rules that a game's `rule` stands for: a lobby of Tenhou's, a room of Mahjong Soul's, or neither.

use serde::Deserialize;
use serde_json::Value;

use crate::{
    Result,
    base::{error::invalid, input::check_format},
    game::{Length, Rules},
    logs::{
        mjlog,
        record::{FORMAT, GameLog, three_players},
        words::folded,
    },
};

/// All that Tenhou's names for its ranked lobbies are made of, as in 鳳南喰赤.
const TENHOU_LETTERS: &str = "四般上特鳳東南喰赤速";
const RANKED_ROOMS: &str = "銅の間|銀の間|金の間|玉の間|王座の間|銅之間|銀之間|金之間|玉之間|王座之間|王座間|\
    Bronze Room|Silver Room|Gold Room|Jade Room|Throne Room";
/// Mahjong Soul's rooms whose hosts choose the rules. One converter spells it "Tounament".
const OTHER_ROOMS: &str = "の間|之間|Room|友人|大会戦|比賽場|段位|休閑|Friendly|Tournament|Tounament|Casual|雀魂|Majsoul|Mahjong Soul";
const THREE_PLAYERS: &str = "三|3-Player|3人|sanma";
const EAST_SOUTH: &str = "南|半荘|South|hanchan";
const EAST: &str = "東|East|tonpuu";
const NO_RED_FIVES: &str = "Aka Nashi|No Red|赤なし|赤無|無赤";

/// Sets a game's rules from its `rule`, or from its `title` where that names no room.
pub(super) fn read(log: &mut GameLog, rule: &Value, title: &Value) -> Result<()> {
    if let Some(fields) = rule.as_array() {
        // A tournament's settings: its opening, its close, and the lobby type in hexadecimal.
        let bits = fields.get(2).and_then(Value::as_str).and_then(|hex| u32::from_str_radix(hex, 16).ok());
        return bits.map_or(Ok(()), |bits| mjlog::set_lobby(log, bits));
    }
    check_format(
        rule["haipai_format"].as_u64().map_or(FORMAT, |own| own.try_into().unwrap_or(u32::MAX)),
        FORMAT,
    )?;
    let room = rule["disp"].as_str().unwrap_or_default().trim();
    let (name, title) = (folded(room), folded(title[0].as_str().unwrap_or_default()));
    let says = |name: &str, words: &str| words.split('|').any(|word| name.contains(&folded(word)));
    if says(&name, THREE_PLAYERS) {
        return Err(three_players());
    }
    let is_tenhou = room.contains(['東', '南']) && room.chars().all(|letter| TENHOU_LETTERS.contains(letter));
    let name = if name.is_empty() && says(&title, OTHER_ROOMS) { title } else { name };
    let (ranked, south) = (says(&name, RANKED_ROOMS), says(&name, EAST_SOUTH));
    log.rules = if ranked || says(&name, OTHER_ROOMS) { Rules::MAJSOUL } else { Rules::TENHOU };
    log.rules_known = is_tenhou || ranked;
    log.length_known = south || says(&name, EAST);
    log.rules.length = if south || !log.length_known { Length::EastSouth } else { Length::East };
    log.rules.open_tanyao = !is_tenhou || room.contains('喰');
    let named_reds = if is_tenhou { room.contains('赤') } else { !says(&name, NO_RED_FIVES) };
    log.rules = log.rules.with_reds(red_fives(rule)?.unwrap_or([named_reds.into(); 3]));
    if !rule["haipai_rules"].is_null() {
        log.rules =
            Rules::deserialize(&rule["haipai_rules"]).map_err(|error| invalid!("haipai_rules: {error}"))?;
        log.rules_known = true;
    }
    log.rules.checked().map(drop)
}

/// `aka51` to `aka53` count each suit's red fives, and `aka` says whether there are any.
fn red_fives(rule: &Value) -> Result<Option<[u8; 3]>> {
    let count = |key: &str| {
        let Some(given) = rule.get(key) else { return Ok(None) };
        let number = given
            .as_u64()
            .or(given.as_bool().map(u64::from))
            .or(given.as_str().and_then(|text| text.parse().ok()));
        let copies = number.filter(|&copies| copies <= 4).map(|copies| Some(copies as u8));
        copies.ok_or_else(|| invalid!("rule.{key} is {given}: it counts red fives, from 0 to 4"))
    };
    Ok(match ([count("aka51")?, count("aka52")?, count("aka53")?], count("aka")?) {
        ([None, None, None], None) => None,
        ([None | Some(0), None | Some(0), None | Some(0)], Some(1..)) => Some([1; 3]),
        // A suit that is not named has as many as the characters.
        (suits, _) => Some(suits.map(|own| own.or(suits[0]).unwrap_or(0))),
    })
}
