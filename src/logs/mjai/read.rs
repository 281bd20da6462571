use serde::Deserialize;
use serde_json::{Deserializer, Value};

use super::{
    Message,
    turns::{Turn, turn},
};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::{check_format, line_at},
    },
    logs::{
        json::json_error,
        record::{
            DrawLog, FORMAT, GameEnd, GameLog, HandCount, HandLog, Move, RENUMBERED, WinLog, start_game,
            three_players,
        },
        words::yaku_named,
    },
    score::SEVEN_PAIRS_FU,
    tiles::{MeldKind, Tile},
};

pub(in crate::logs) fn read(text: &str) -> Result<Vec<GameLog>> {
    let mut reader =
        Reader { games: Vec::new(), hands: HandCount::default(), declaring: false, first_dealer: 0 };
    let mut at = 0;
    loop {
        let rest = &text[at..];
        let (followed, length) = if let Some((turn, length)) = turn(rest).filter(|_| !reader.games.is_empty())
        {
            (reader.take(turn), length)
        } else if let Some((message, length)) = sound_message(rest) {
            (reader.follow(message), length)
        } else {
            let mut values = Deserializer::from_str(rest).into_iter::<Value>();
            let Some(value) = values.next() else { return Ok(reader.games) };
            (reader.follow_all(&value.map_err(|error| placed(error, text))?), values.byte_offset())
        };
        at += length;
        followed.map_err(|error| error.at(format_args!("line {}", line_at(text, at))))?;
    }
}

/// The message that the text starts with and its length in bytes, if nothing is wrong with it.
fn sound_message(text: &str) -> Option<(Message, usize)> {
    let mut messages = Deserializer::from_str(text).into_iter();
    text.trim_start().starts_with('{').then_some(())?;
    Some((messages.next()?.ok()?, messages.byte_offset()))
}

/// A fault of a part of the text, found again so that its line counts from the start.
fn placed(fault: serde_json::Error, text: &str) -> crate::Error {
    let mut values = Deserializer::from_str(text).into_iter::<Value>();
    json_error(&values.find_map(|value| value.err()).unwrap_or(fault), text)
}

fn check_version(format: &Value) -> Result<()> {
    format.as_u64().map_or(Ok(()), |format| check_format(format.try_into().unwrap_or(u32::MAX), FORMAT))
}

struct Reader {
    games: Vec<GameLog>,
    hands: HandCount,
    declaring: bool,
    /// The log's number for the seat that deals East 1. akochan lets any seat start.
    first_dealer: usize,
}

/// The tiles that are not hidden.
fn tiles(names: &[String]) -> Result<Vec<Tile>> {
    names.iter().filter_map(|name| Message::tile_named(name).transpose()).collect()
}

fn deal(hand: &mut HandLog, seat: usize, names: &[String]) -> Result<()> {
    hand.dealt[seat] = tiles(names)?;
    hand.hidden[seat] = hand.dealt[seat].len() < names.len();
    // Mahjong Soul deals the dealer's first draw with the rest.
    if names.len() == 14 && hand.dealer == Some(seat) && hand.moves.is_empty() {
        let tile = hand.dealt[seat].pop().unwrap_or_default();
        hand.push(Move::Draw { seat, tile })?;
    }
    Ok(())
}

/// Some converters leave out the pon that a kan is added to.
fn complete_added_kan(hand: &HandLog, message: &mut Message) -> Result<()> {
    let kind = message.known_tile()?.kind();
    message.consumed = hand.moves.iter().find_map(|earlier| match earlier {
        Move::Call { meld, .. } if meld.kind() == MeldKind::Pon && meld.lowest() == kind => {
            Some(meld.tiles().map(|tile| tile.mjai_name().to_owned()).collect())
        }
        _ => None,
    });
    Ok(())
}

impl Reader {
    /// Follows one event, or a list of them.
    fn follow_all(&mut self, value: &Value) -> Result<()> {
        value.as_array().map_or(std::slice::from_ref(value), Vec::as_slice).iter().try_for_each(|event| {
            check_version(&event["haipai_format"])?;
            self.follow(
                Message::deserialize(event).map_err(|error| invalid!("this is no MJAI event: {error}"))?,
            )
        })
    }

    fn take(&mut self, Turn { is_draw, actor, tile, tsumogiri }: Turn) -> Result<()> {
        let (Some(log), seat) = (self.games.last_mut(), (actor + 4 - self.first_dealer) % 4) else {
            return Ok(());
        };
        log.current_hand()?.push(if is_draw {
            Move::Draw { seat, tile }
        } else {
            Move::Discard { seat, tile, riichi: std::mem::take(&mut self.declaring), tsumogiri }
        })
    }

    fn follow(&mut self, mut message: Message) -> Result<()> {
        message.haipai_format.iter().try_for_each(check_version)?;
        if message.kind == "start_game" || self.games.is_empty() {
            let mut log = GameLog::new();
            (log.rules, log.length_known) = message.rules()?;
            (log.rules_known, self.first_dealer) = (message.haipai_rules.is_some(), 0);
            let names = message.names.clone().unwrap_or_default();
            if names.len() == 3 {
                return Err(three_players());
            }
            log.names.iter_mut().zip(names).for_each(|(name, given)| *name = given);
            start_game(&mut self.games, log);
        }
        let Some(log) = self.games.last_mut() else { return Ok(()) };
        if let (Some(deal), Some(dealer @ 0..4), true) =
            (message.deal()?, message.oya, log.hands.is_empty() && message.kind == "start_kyoku")
        {
            self.first_dealer = (dealer + 4 - usize::from(deal % 4)) % 4;
            log.names.rotate_left(self.first_dealer);
            log.assumed.extend((self.first_dealer != 0).then(|| RENUMBERED.into()));
        }
        message.count_seats_from(self.first_dealer);
        if message.kind == "kakan" && message.consumed.is_none() {
            complete_added_kan(log.current_hand()?, &mut message)?;
        }
        let message = &message;
        if let Some((meld, tile)) = message.meld()? {
            let own = matches!(meld.kind(), MeldKind::AddedKan | MeldKind::ClosedKan);
            let claimed = if own { None } else { Some((message.target()?, tile)) };
            return log.current_hand()?.push(Move::Call { seat: message.actor()?, meld, claimed });
        }
        match message.kind.as_str() {
            "start_kyoku" => {
                self.hands.add(1)?;
                self.declaring = false;
                log.hands.push(start_hand(message)?);
            }
            "haipai" => {
                deal(log.current_hand()?, message.actor()?, message.pais.as_deref().unwrap_or_default())?
            }
            "tsumo" => {
                let (hand, seat, tile) = (log.current_hand()?, message.actor()?, message.tile()?);
                hand.hidden[seat] |= tile.is_none();
                hand.push(Move::Draw { seat, tile: tile.unwrap_or_default() })?;
            }
            "reach" => self.declaring = true,
            "dahai" => {
                let (seat, tile, riichi) =
                    (message.actor()?, message.known_tile()?, std::mem::take(&mut self.declaring));
                log.current_hand()?.push(Move::Discard {
                    seat,
                    tile,
                    riichi,
                    tsumogiri: message.tsumogiri,
                })?;
            }
            "dora" => {
                let hand = log.current_hand()?;
                hand.indicators.push(message.indicator()?);
                hand.indicator_moves.push(hand.moves.len());
            }
            "hora" => win(log.current_hand()?, message)?,
            "ryukyoku" => {
                let (reason, deltas, scores_after) = (message.reason(), message.deltas()?, message.scores()?);
                log.current_hand()?.drawn = Some(DrawLog {
                    reason,
                    tenpai: message.tenpais,
                    deltas,
                    scores_before: None,
                    scores_after,
                });
            }
            "end_game" => log.end = Some(GameEnd { scores: message.scores()?, results: None }),
            "nukidora" | "kita" => return Err(three_players()),
            "start_game" | "reach_accepted" | "end_kyoku" | "hello" | "join" | "none" | "error" => {}
            other => return Err(invalid!("`{}` is no MJAI event", other.escape_debug())),
        }
        Ok(())
    }
}

fn start_hand(message: &Message) -> Result<HandLog> {
    require!(message.oya.is_none_or(|dealer| dealer < 4), "oya is beyond seat 3");
    let mut hand = HandLog {
        deal: message.deal()?,
        dealer: message.oya,
        honba: message.honba,
        sticks: message.kyotaku,
        scores: message.scores()?,
        indicators: vec![message.indicator()?],
        ..HandLog::default()
    };
    let deals = message.tehais.as_deref().unwrap_or_default();
    if deals.len() == 3 {
        return Err(three_players());
    }
    (0..4).zip(deals).try_for_each(|(seat, names)| deal(&mut hand, seat, names))?;
    Ok(hand)
}

fn win(hand: &mut HandLog, message: &Message) -> Result<()> {
    let ura = tiles(message.ura())?;
    if !ura.is_empty() {
        hand.ura = ura;
    }
    // The first MJAI server counts a yakuman as 100 han.
    let counted = |han: u32| if han >= 100 { han / 100 * 13 } else { han };
    let entry = |(name, han): &(String, u32)| Some((yaku_named(name)?, counted(*han)));
    // akochan gives fu before rounding, and so 20 for an open hand of runs.
    let least_fu = if message.actor()? == message.target()? { 0 } else { 30 };
    let rounded =
        |fu: u32| if fu == SEVEN_PAIRS_FU { fu } else { fu.div_ceil(10).saturating_mul(10).max(least_fu) };
    hand.push_win(WinLog {
        seat: message.actor()?,
        from: message.target()?,
        tile: message.tile()?,
        han: message.fan.map(counted),
        shown: tiles(message.hora_tehais.as_deref().unwrap_or_default())?,
        fu: message.fu.map(rounded),
        points: message.hora_points,
        yaku: message
            .yakus
            .as_ref()
            .and_then(|all| all.iter().filter(|(_, han)| *han > 0).map(entry).collect()),
        deltas: message.deltas()?,
        scores_before: None,
        scores_after: message.scores()?,
    })
}
