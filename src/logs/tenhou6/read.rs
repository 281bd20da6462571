use serde::Deserialize;
use serde_json::Value;

use super::{
    codes::{self, TSUMOGIRI},
    lobby,
    order::{Turn, interleave},
    result,
};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::line_at,
    },
    logs::{
        json::{json_error, part},
        record::{GameEnd, GameLog, HandCount, HandLog, Move, start_game, three_players},
    },
    tiles::{Meld, MeldKind, Tile},
};

/// Reads objects that follow each other or lie in an array.
pub(in crate::logs) fn read(text: &str) -> Result<Vec<GameLog>> {
    let mut games = Games::default();
    let mut stream = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    let mut start = 0;
    while let Some(value) = stream.next() {
        let value = value.map_err(|error| json_error(&error, text))?;
        let objects = value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice);
        objects.iter().try_for_each(|object| games.add(object)).map_err(|error| {
            error.at(format_args!("line {}", line_at(text, text.len() - text[start..].trim_start().len())))
        })?;
        start = stream.byte_offset();
    }
    Ok(games.all)
}

/// The games of a file, which may come as one object a hand.
#[derive(Default)]
pub(in crate::logs) struct Games {
    pub(in crate::logs) all: Vec<GameLog>,
    hands: HandCount,
}

impl Games {
    pub(in crate::logs) fn add(&mut self, object: &Value) -> Result<()> {
        // One converter's server wraps the game as {"is_error": false, "log": {…}}.
        let mut game = game(if object["log"].is_object() { &object["log"] } else { object })?;
        self.hands.add(game.hands.len())?;
        match self.all.last_mut().filter(|earlier| continues(earlier, &game)) {
            Some(earlier) => {
                earlier.hands.append(&mut game.hands);
                earlier.end = game.end;
            }
            None => start_game(&mut self.all, game),
        }
        Ok(())
    }
}

/// Whether `next` starts with the hand after the last of `earlier`.
fn continues(earlier: &GameLog, next: &GameLog) -> bool {
    let place = |hand: &HandLog| (hand.deal.unwrap_or(0), hand.honba.unwrap_or(0));
    let (Some((deal, honba)), Some(first)) = (earlier.hands.last().map(place), next.hands.first()) else {
        return false;
    };
    let next_hands = [(deal, honba.saturating_add(1)), (deal + 1, honba.saturating_add(1)), (deal + 1, 0)];
    // Some exports repeat the final scores in each hand's object.
    let same_end =
        earlier.end.as_ref().is_none_or(|end| next.end.as_ref().is_some_and(|own| own.scores == end.scores));
    same_end && earlier.names == next.names && next_hands.contains(&place(first))
}

fn game(object: &Value) -> Result<GameLog> {
    let mut log = GameLog::new();
    lobby::read(&mut log, &object["rule"], &object["title"])?;
    let names = object["name"].as_array().into_iter().flatten();
    log.names
        .iter_mut()
        .zip(names)
        .for_each(|(name, given)| *name = given.as_str().unwrap_or_default().into());
    let hands = object["log"].as_array().ok_or_else(|| invalid!("a game's `log` must be a list of hands"))?;
    for (number, parts) in hands.iter().enumerate() {
        let parts = parts.as_array().ok_or_else(|| invalid!("it must be a list"));
        log.hands.push(
            parts
                .and_then(|parts| hand(parts))
                .map_err(|error| error.at(format_args!("hand {}", number + 1)))?,
        );
    }
    let last = Option::<Vec<f64>>::deserialize(&object["sc"]).map_err(|error| invalid!("sc: {error}"))?;
    require!(last.iter().flatten().all(|number| number.abs() <= 1e8), "sc holds a number beyond 100 million");
    log.end = last.filter(|sc| sc.len() >= 8).map(|sc| GameEnd {
        scores: Some(std::array::from_fn(|seat| sc[2 * seat] as i32)),
        results: Some(std::array::from_fn(|seat| sc[2 * seat + 1])),
    });
    Ok(log)
}

fn hand(parts: &[Value]) -> Result<HandLog> {
    let tiles = |at, what| {
        part::<Vec<u64>>(parts, at, what)?.into_iter().map(codes::tile).collect::<Result<Vec<_>>>()
    };
    let (deal, honba, sticks): (u8, u16, u16) = part(parts, 0, "the deal, honba and sticks")?;
    require!(deal < 16, "there is no deal {deal}");
    let mut hand =
        HandLog { deal: Some(deal), honba: Some(honba), sticks: Some(sticks), ..HandLog::default() };
    if parts.get(13).is_none_or(|deal| deal[0].is_null())
        && parts.get(10).is_some_and(|deal| deal[0].is_u64())
    {
        return Err(three_players());
    }
    let mut turns: [Vec<Turn>; 4] = Default::default();
    for (seat, own) in turns.iter_mut().enumerate() {
        hand.dealt[seat] = tiles(4 + 3 * seat, "a deal")?;
        let takes: Vec<Value> = part(parts, 5 + 3 * seat, "a list of draws")?;
        let actions: Vec<Value> = part(parts, 6 + 3 * seat, "a list of discards")?;
        *own = seat_turns(seat, &takes, &actions).map_err(|error| error.at(format_args!("seat {seat}")))?;
    }
    hand.scores = Some(part(parts, 1, "the scores")?);
    (hand.indicators, hand.ura) = (tiles(2, "the indicators")?, tiles(3, "the ura indicators")?);
    hand.moves = interleave(&turns, usize::from(deal % 4))?;
    if let Some(result) = parts.get(16).and_then(Value::as_array).filter(|result| !result.is_empty()) {
        result::read(&mut hand, result)?;
    }
    Ok(hand)
}

fn seat_turns(seat: usize, takes: &[Value], actions: &[Value]) -> Result<Vec<Turn>> {
    require!(takes.len() <= 64, "{} draws are more than a hand has", takes.len());
    require!(
        actions.len() <= takes.len() && takes.len() <= actions.len() + 1,
        "its draws and discards do not alternate"
    );
    let turn = |(at, take): (usize, &Value)| {
        let take = match take.as_str() {
            Some(text) => call(seat, text)?,
            None => Move::Draw {
                seat,
                tile: codes::tile(take.as_u64().ok_or_else(|| invalid!("{take} is no draw"))?)?,
            },
        };
        let discard = |code: Option<u64>, riichi| {
            let tile = match (code, take) {
                (Some(TSUMOGIRI), Move::Draw { tile, .. }) => tile,
                _ => codes::tile(code.ok_or_else(|| invalid!("{} is no discard", actions[at]))?)?,
            };
            Ok(Move::Discard { seat, tile, riichi, tsumogiri: Some(code == Some(TSUMOGIRI)) })
        };
        let action = match actions.get(at) {
            None => None,
            Some(nothing) if nothing == 0 => None,
            Some(Value::String(text)) => Some(match text.strip_prefix('r') {
                Some(code) => discard(code.parse().ok(), true)?,
                None => call(seat, text)?,
            }),
            Some(code) => Some(discard(code.as_u64(), false)?),
        };
        Ok((take, action))
    };
    takes.iter().enumerate().map(turn).collect()
}

/// A meld is its tiles' codes, with a letter before the called one. Its place tells whose tile that was.
fn call(seat: usize, text: &str) -> Result<Move> {
    let unreadable = || invalid!("`{text}` is no meld");
    let at = text
        .find(|letter: char| letter.is_ascii_alphabetic())
        .filter(|_| text.is_ascii())
        .ok_or_else(unreadable)?;
    let kind = match &text[at..=at] {
        "c" => MeldKind::Chi,
        "p" => MeldKind::Pon,
        "m" => MeldKind::OpenKan,
        "k" => MeldKind::AddedKan,
        "a" => MeldKind::ClosedKan,
        "f" => return Err(three_players()),
        _ => return Err(unreadable()),
    };
    let digits = [&text[..at], &text[at + 1..]].concat();
    let code =
        |start: usize| digits.get(start..start + 2).and_then(|code| code.parse().ok()).ok_or_else(unreadable);
    let tiles =
        (0..digits.len()).step_by(2).map(|start| codes::tile(code(start)?)).collect::<Result<Vec<Tile>>>()?;
    let called = *tiles.get(at / 2).ok_or_else(unreadable)?;
    let own = matches!(kind, MeldKind::AddedKan | MeldKind::ClosedKan);
    let from = (seat + 3 - (at / 2).min(2)) % 4;
    Ok(Move::Call { seat, meld: Meld::new(kind, &tiles)?, claimed: (!own).then_some((from, called)) })
}
