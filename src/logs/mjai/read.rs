use serde::Deserialize;
use serde_json::Value;

use super::Message;
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::{check_format, line_at},
    },
    logs::{
        json::json_error,
        record::{
            DrawLog, FORMAT, GameEnd, GameLog, HandCount, HandLog, Move, WinLog, hidden_tiles, start_game,
            three_players,
        },
    },
    score::{
        Yaku::{self, *},
        YakuSet,
    },
    tiles::{MeldKind, Tile},
};

pub(in crate::logs) fn read(text: &str) -> Result<Vec<GameLog>> {
    let mut reader = Reader { games: Vec::new(), hands: HandCount::default(), declaring: false };
    let mut stream = serde_json::Deserializer::from_str(text).into_iter::<Value>();
    while let Some(value) = stream.next() {
        let value = value.map_err(|error| json_error(&error, text))?;
        for event in value.as_array().map_or(std::slice::from_ref(&value), Vec::as_slice) {
            if let Some(format) = event["haipai_format"].as_u64() {
                check_format(format.try_into().unwrap_or(u32::MAX), FORMAT)?;
            }
            let message =
                Message::deserialize(event).map_err(|error| invalid!("this is no MJAI event: {error}"));
            let followed = message.and_then(|message| reader.follow(&message));
            followed
                .map_err(|error| error.at(format_args!("line {}", line_at(text, stream.byte_offset()))))?;
        }
    }
    Ok(reader.games)
}

struct Reader {
    games: Vec<GameLog>,
    hands: HandCount,
    declaring: bool,
}

fn tiles(names: &[String]) -> Result<Vec<Tile>> {
    names.iter().map(|name| Message::tile_named(name)?.ok_or_else(hidden_tiles)).collect()
}

impl Reader {
    fn follow(&mut self, message: &Message) -> Result<()> {
        if message.kind == "start_game" || self.games.is_empty() {
            let mut log = GameLog::new();
            (log.rules, log.length_known) = message.rules()?;
            let names = message.names.clone().unwrap_or_default();
            if names.len() == 3 {
                return Err(three_players());
            }
            log.names.iter_mut().zip(names).for_each(|(name, given)| *name = given);
            start_game(&mut self.games, log);
        }
        let Some(log) = self.games.last_mut() else { return Ok(()) };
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
                log.current_hand()?.dealt[message.actor()?] =
                    tiles(message.pais.as_deref().unwrap_or_default())?
            }
            "tsumo" => {
                let tile = message.tile()?.ok_or_else(hidden_tiles)?;
                log.current_hand()?.push(Move::Draw { seat: message.actor()?, tile })?;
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
            "dora" => log.current_hand()?.indicators.push(message.indicator()?),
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
    for (dealt, names) in hand.dealt.iter_mut().zip(deals) {
        *dealt = tiles(names)?;
    }
    Ok(hand)
}

fn win(hand: &mut HandLog, message: &Message) -> Result<()> {
    let ura =
        tiles(message.ura_markers.as_ref().or(message.uradora_markers.as_ref()).map_or(&[], Vec::as_slice))?;
    if !ura.is_empty() {
        hand.ura = ura;
    }
    // The first MJAI server counts a yakuman as 100 han.
    let counted = |han: u32| if han >= 100 { han / 100 * 13 } else { han };
    let entry = |(name, han): &(String, u32)| Some((yaku_named(name)?, counted(*han)));
    hand.push_win(WinLog {
        seat: message.actor()?,
        from: message.target()?,
        tile: message.tile()?,
        han: message.fan.map(counted),
        fu: message.fu,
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

/// Our own names, and those of the first MJAI server.
fn yaku_named(name: &str) -> Option<YakuSet> {
    let yaku: &[Yaku] = match name {
        "sangenpai" => &[Haku, Hatsu, Chun],
        "jikaze" => &[SeatEast, SeatSouth, SeatWest, SeatNorth],
        "bakaze" => &[RoundEast, RoundSouth, RoundWest, RoundNorth],
        "reach" => &[Riichi],
        "menzenchin_tsumoho" => &[MenzenTsumo],
        "tanyaochu" => &[Tanyao],
        "ipeko" => &[Iipeikou],
        "sanshokudojun" => &[Sanshoku],
        "honiso" => &[Honitsu],
        "akadora" => &[RedFive],
        "uradora" => &[UraDora],
        _ => &[*Yaku::ALL.iter().find(|yaku| yaku.name() == name)?],
    };
    Some(YakuSet::of(yaku))
}
