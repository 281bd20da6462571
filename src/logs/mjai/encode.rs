//! Our events as MJAI messages.

use serde_json::{Value, json};

use super::message::{CALLS, DRAWS};
use crate::{
    game::{Event, Length, Position, RIICHI_STICK, Rules, Win},
    logs::record::FORMAT,
    tiles::{Hand, Meld, MeldKind, Tile},
};

/// Turns one game's events, whole or as a seat sees them, into messages.
pub(crate) struct Encoder {
    names: [String; 4],
    length_known: bool,
    position: Position,
    indicator: Tile,
    dealt: [Option<Hand>; 4],
}

fn names(tiles: impl IntoIterator<Item = Tile>) -> Vec<&'static str> {
    tiles.into_iter().map(Tile::mjai_name).collect()
}

pub(crate) fn call_message(seat: usize, from: usize, tile: Tile, meld: Meld) -> Value {
    let kind = CALLS.iter().find(|(_, kind)| *kind == meld.kind()).map_or("", |(name, _)| name);
    let (pai, consumed) = (tile.mjai_name(), names(meld.tiles_besides(tile)));
    match meld.kind() {
        MeldKind::ClosedKan => json!({ "type": kind, "actor": seat, "consumed": names(meld.tiles()) }),
        MeldKind::AddedKan => json!({ "type": kind, "actor": seat, "pai": pai, "consumed": consumed }),
        _ => json!({ "type": kind, "actor": seat, "target": from, "pai": pai, "consumed": consumed }),
    }
}

impl Encoder {
    pub(crate) fn new(names: [String; 4], length_known: bool) -> Self {
        let position = Position::start(&Rules::TENHOU);
        Self { names, length_known, position, indicator: Tile::default(), dealt: [None; 4] }
    }

    /// The event's message. The start of a hand is one message, which comes with the last deal.
    pub(crate) fn encode(&mut self, event: &Event) -> Option<Value> {
        Some(match *event {
            Event::StartGame(rules) => self.start_game(rules),
            Event::StartHand { position, indicator } => {
                (self.position, self.indicator) = (position, indicator);
                return None;
            }
            Event::Deal { seat, hand } => {
                self.dealt[seat] = hand;
                return (seat == 3).then(|| self.start_hand());
            }
            Event::Draw { seat, tile } => {
                json!({ "type": "tsumo", "actor": seat, "pai": tile.map_or("?", Tile::mjai_name) })
            }
            Event::Riichi { seat } => json!({ "type": "reach", "actor": seat }),
            Event::Discard { seat, tile, tsumogiri } => {
                json!({ "type": "dahai", "actor": seat, "pai": tile.mjai_name(), "tsumogiri": tsumogiri })
            }
            Event::RiichiAccepted { seat } => {
                let deltas = std::array::from_fn(|payer| if payer == seat { -RIICHI_STICK } else { 0 });
                json!({ "type": "reach_accepted", "actor": seat, "deltas": deltas, "scores": self.pay(deltas) })
            }
            Event::Call { seat, from, tile, meld } => call_message(seat, from, tile, meld),
            Event::Indicator(tile) => json!({ "type": "dora", "dora_marker": tile.mjai_name() }),
            Event::Win(win) => self.win(&win),
            Event::Drawn { reason, tenpai, deltas } => {
                let reason = DRAWS.iter().find(|(_, known)| *known == reason).map(|(name, _)| name);
                json!({ "type": "ryukyoku", "reason": reason, "tenpais": tenpai, "deltas": deltas, "scores": self.pay(deltas) })
            }
            Event::EndHand => json!({ "type": "end_kyoku" }),
            Event::EndGame { scores } => json!({ "type": "end_game", "scores": scores }),
        })
    }

    fn pay(&mut self, deltas: [i32; 4]) -> [i32; 4] {
        self.position.scores = std::array::from_fn(|seat| self.position.scores[seat] + deltas[seat]);
        self.position.scores
    }

    fn start_game(&self, rules: Rules) -> Value {
        let mut message = json!({
            "type": "start_game", "names": self.names, "aka_flag": rules.red_fives,
            "haipai_format": FORMAT, "haipai_rules": rules,
        });
        if self.length_known {
            let (gametype, first) = if rules.length == Length::East { ("tonpu", 4) } else { ("tonnan", 0) };
            (message["gametype"], message["kyoku_first"]) = (gametype.into(), first.into());
        }
        message
    }

    fn start_hand(&self) -> Value {
        let position = self.position;
        json!({
            "type": "start_kyoku",
            "bakaze": Tile::from(position.round().kind()).mjai_name(),
            "kyoku": position.deal % 4 + 1,
            "honba": position.honba,
            "kyotaku": position.sticks,
            "oya": position.dealer(),
            "dora_marker": self.indicator.mjai_name(),
            "scores": position.scores,
            "tehais": self.dealt.map(|hand| hand.map_or_else(|| vec!["?"; 13], |hand| names(hand.tiles()))),
        })
    }

    fn win(&mut self, win: &Win) -> Value {
        json!({
            "type": "hora",
            "actor": win.seat,
            "target": win.from,
            "pai": win.tile.mjai_name(),
            "hora_tehais": names(win.hand.without([win.tile]).unwrap_or(win.hand).tiles()),
            "ura_markers": names(win.ura.into_iter().flatten()),
            "yakus": win.score.yaku().map(|(yaku, han)| (yaku.name(), han)).collect::<Vec<_>>(),
            "fu": win.score.fu().unwrap_or(0),
            "fan": win.score.han(),
            "hora_points": win.score.points(),
            "deltas": win.deltas,
            "scores": self.pay(win.deltas),
        })
    }
}
