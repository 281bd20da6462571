use serde::{Deserialize, de::DeserializeOwned};
use serde_json::Value;

use super::{
    codes::{self, ALL_TENPAI, DRAWS, NONE_TENPAI, TSUMOGIRI, WIN},
    order::{Turn, interleave},
};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::check_format,
    },
    game::{DrawReason, Length, Rules},
    logs::{
        json::json_error,
        record::{
            DrawLog, FORMAT, GameEnd, GameLog, HandCount, HandLog, Move, WinLog, start_game, three_players,
        },
    },
    score::{Yaku, YakuSet},
    tiles::{Meld, MeldKind, Tile},
};

#[derive(Deserialize)]
struct Object {
    log: Vec<Vec<Value>>,
    #[serde(default)]
    name: Vec<String>,
    #[serde(default)]
    rule: Lobby,
    sc: Option<Vec<f64>>,
}

#[derive(Deserialize, Default)]
struct Lobby {
    #[serde(default)]
    disp: String,
    aka: Option<u8>,
    aka51: Option<u8>,
    /// Our own writer's full rules.
    haipai_rules: Option<Rules>,
    haipai_format: Option<u32>,
}

pub(in crate::logs) fn read(text: &str) -> Result<Vec<GameLog>> {
    let mut games: Vec<GameLog> = Vec::new();
    let mut hands = HandCount::default();
    for object in serde_json::Deserializer::from_str(text).into_iter::<Object>() {
        let mut game = game(object.map_err(|error| json_error(&error, text))?)?;
        hands.add(game.hands.len())?;
        // The viewer exports a game as one object a hand.
        let place =
            |hand: Option<&HandLog>| hand.map(|hand| (hand.deal.unwrap_or(0), hand.honba.unwrap_or(0)));
        let follows = |earlier: &GameLog| match (place(earlier.hands.last()), place(game.hands.first())) {
            (Some((deal, honba)), Some(next)) => {
                let next_hands =
                    [(deal, honba.saturating_add(1)), (deal + 1, honba.saturating_add(1)), (deal + 1, 0)];
                earlier.end.is_none() && earlier.names == game.names && next_hands.contains(&next)
            }
            _ => false,
        };
        match games.last_mut().filter(|earlier| follows(earlier)) {
            Some(earlier) => {
                earlier.hands.append(&mut game.hands);
                earlier.end = game.end;
            }
            None => start_game(&mut games, game),
        }
    }
    Ok(games)
}

fn game(object: Object) -> Result<GameLog> {
    let mut log = GameLog::new();
    let Lobby { disp, aka, aka51, haipai_rules, haipai_format } = object.rule;
    check_format(haipai_format.unwrap_or(FORMAT), FORMAT)?;
    if disp.contains('三') {
        return Err(three_players());
    }
    let south = disp.contains('南') || disp.contains("South");
    log.length_known = south || disp.contains('東') || disp.contains("East");
    log.rules.length = if south || !log.length_known { Length::EastSouth } else { Length::East };
    log.rules.open_tanyao = disp.contains('喰') || !disp.contains(['東', '南']);
    log.rules.red_fives = aka.max(aka51).map_or(disp.contains('赤') || disp.is_empty(), |fives| fives > 0);
    log.rules = haipai_rules.unwrap_or(log.rules).checked()?;
    log.names.iter_mut().zip(object.name).for_each(|(name, given)| *name = given);
    for (number, parts) in object.log.iter().enumerate() {
        log.hands.push(hand(parts).map_err(|error| error.at(format_args!("hand {}", number + 1)))?);
    }
    log.end = object.sc.filter(|sc| sc.len() >= 8).map(|sc| GameEnd {
        scores: Some(std::array::from_fn(|seat| sc[2 * seat] as i32)),
        results: Some(std::array::from_fn(|seat| sc[2 * seat + 1])),
    });
    Ok(log)
}

fn part<T: DeserializeOwned>(parts: &[Value], at: usize, what: &str) -> Result<T> {
    let value = parts.get(at).ok_or_else(|| invalid!("{what} is missing"))?;
    T::deserialize(value).map_err(|error| invalid!("{what}: {error}"))
}

fn hand(parts: &[Value]) -> Result<HandLog> {
    let tiles = |at, what| {
        part::<Vec<u64>>(parts, at, what)?.into_iter().map(codes::tile).collect::<Result<Vec<_>>>()
    };
    let (deal, honba, sticks): (u8, u16, u16) = part(parts, 0, "the deal, honba and sticks")?;
    require!(deal < 16, "there is no deal {deal}");
    let mut hand =
        HandLog { deal: Some(deal), honba: Some(honba), sticks: Some(sticks), ..HandLog::default() };
    let mut turns: [Vec<Turn>; 4] = Default::default();
    for (seat, own) in turns.iter_mut().enumerate() {
        hand.dealt[seat] = tiles(4 + 3 * seat, "a deal")?;
        let takes: Vec<Value> = part(parts, 5 + 3 * seat, "a list of draws")?;
        let actions: Vec<Value> = part(parts, 6 + 3 * seat, "a list of discards")?;
        *own = seat_turns(seat, &takes, &actions).map_err(|error| error.at(format_args!("seat {seat}")))?;
    }
    if hand.dealt[3].is_empty() {
        return Err(three_players());
    }
    hand.scores = Some(part(parts, 1, "the scores")?);
    (hand.indicators, hand.ura) = (tiles(2, "the indicators")?, tiles(3, "the ura indicators")?);
    hand.moves = interleave(&turns, usize::from(deal % 4))?;
    if let Some(result) = parts.get(16).and_then(Value::as_array).filter(|result| !result.is_empty()) {
        outcome(&mut hand, result)?;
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

fn outcome(hand: &mut HandLog, result: &[Value]) -> Result<()> {
    let word: String = part(result, 0, "the result")?;
    if word == WIN {
        for pair in result[1..].chunks(2) {
            let details: Vec<Value> = part(pair, 1, "a win's details")?;
            hand.push_win(win(part(pair, 0, "a win's payments")?, &details)?)?;
        }
        return Ok(());
    }
    let &(_, reason) =
        DRAWS.iter().find(|(known, _)| *known == word).ok_or_else(|| invalid!("`{word}` is no result"))?;
    let deltas: [i32; 4] = if result.len() > 1 { part(result, 1, "the payments")? } else { [0; 4] };
    let tenpai = match word.as_str() {
        ALL_TENPAI => Some([true; 4]),
        NONE_TENPAI => Some([false; 4]),
        _ => (reason == DrawReason::Exhausted && deltas != [0; 4]).then(|| deltas.map(|delta| delta > 0)),
    };
    hand.drawn = Some(DrawLog { reason: Some(reason), tenpai, deltas: Some(deltas), ..DrawLog::default() });
    Ok(())
}

fn win(deltas: [i32; 4], details: &[Value]) -> Result<WinLog> {
    let (seat, from): (usize, usize) = (part(details, 0, "the winner")?, part(details, 1, "the loser")?);
    require!(seat < 4 && from < 4, "a win names a seat beyond 3");
    let mut texts = details.iter().skip(3).filter_map(Value::as_str);
    let value = texts.next().unwrap_or_default();
    let number_before = |text: &str, unit: char| -> Option<u32> {
        text.split_once(unit)?.0.rsplit(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
    };
    let points = number_before(value, '点').map(|last| match number_before(value, '-') {
        Some(each) => last.saturating_add(each.saturating_mul(2)),
        None => last.saturating_mul(if value.ends_with('∀') { 3 } else { 1 }),
    });
    let entries: Vec<(Option<Yaku>, u32)> = texts
        .map(|text| {
            (yaku_named(text.split('(').next().unwrap_or_default()), number_before(text, '飜').unwrap_or(13))
        })
        .filter(|&(_, han)| han > 0)
        .collect();
    let yaku: Option<Vec<_>> =
        entries.iter().map(|&(yaku, han)| Some((YakuSet::of(&[yaku?]), han))).collect();
    // Names in another language still tell the han.
    let summed = yaku.is_none().then(|| entries.iter().fold(0u32, |sum, entry| sum.saturating_add(entry.1)));
    let (han, fu) = (number_before(value, '飜').or(summed), number_before(value, '符'));
    let yaku = yaku.filter(|yaku| !yaku.is_empty());
    Ok(WinLog { seat, from, han, fu, points, yaku, deltas: Some(deltas), ..WinLog::default() })
}

fn yaku_named(name: &str) -> Option<Yaku> {
    let letters =
        |text: &str| text.chars().filter(|c| c.is_alphanumeric()).collect::<String>().to_lowercase();
    let wanted = letters(name);
    let exact = Yaku::ALL.iter().find(|yaku| yaku.japanese() == name);
    exact
        .or_else(|| {
            Yaku::ALL.iter().find(|yaku| [yaku.japanese(), yaku.name()].map(letters).contains(&wanted))
        })
        .copied()
}
