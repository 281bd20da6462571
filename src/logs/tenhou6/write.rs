use serde_json::{Value, json};

use super::codes::{ALL_TENPAI, DRAWS, NONE_TENPAI, TSUMOGIRI, WIN, code};
use crate::{
    game::{DrawReason, Event, Length, Position, Rules, Win},
    logs::record::FORMAT,
    score::round_up,
    tiles::{Meld, MeldKind, Tile},
};

struct HandText {
    position: Position,
    indicators: Vec<u64>,
    ura: Vec<u64>,
    /// Each seat's deal, takes and discards.
    seats: [[Vec<Value>; 3]; 4],
    result: Vec<Value>,
    declaring: bool,
    /// Where each pon's called tile lay, which its added kan repeats.
    pons: Vec<(Meld, usize)>,
}

pub(in crate::logs) fn write(
    names: &[String; 4],
    rules: Rules,
    length_known: bool,
    results: Option<[f64; 4]>,
    events: &[Event],
) -> String {
    let mut hands: Vec<HandText> = Vec::new();
    let mut final_scores = None;
    for event in events {
        match (event, hands.last_mut()) {
            (&Event::StartHand { position, indicator }, _) => hands.push(HandText::new(position, indicator)),
            (&Event::EndGame { scores }, _) => final_scores = Some(scores),
            (_, Some(hand)) => hand.follow(event),
            _ => {}
        }
    }
    let length = if rules.length == Length::East { "般東" } else { "般南" };
    let words = [(length_known, length), (rules.open_tanyao, "喰"), (rules.red_fives, "赤")];
    let disp: String = words.into_iter().filter_map(|(applies, word)| applies.then_some(word)).collect();
    let mut game = json!({
        "title": ["", ""],
        "name": names,
        "rule": { "disp": disp, "aka": u8::from(rules.red_fives), "haipai_format": FORMAT, "haipai_rules": rules },
        "log": hands.into_iter().map(HandText::finish).collect::<Vec<_>>(),
    });
    if rules.reds() != rules.red_fives.into() {
        for (key, count) in ["aka51", "aka52", "aka53"].into_iter().zip(rules.reds().by_suit()) {
            game["rule"][key] = count.into();
        }
    }
    if let Some(scores) = final_scores {
        let pairs = scores.into_iter().zip(results.unwrap_or_else(|| rules.results(scores)));
        game["sc"] = pairs.flat_map(|(score, result)| [json!(score), json!(result)]).collect();
    }
    game.to_string() + "\n"
}

impl HandText {
    fn new(position: Position, indicator: Tile) -> Self {
        let (indicators, seats) = (vec![code(indicator)], Default::default());
        Self {
            position,
            indicators,
            ura: Vec::new(),
            seats,
            result: Vec::new(),
            declaring: false,
            pons: Vec::new(),
        }
    }

    fn follow(&mut self, event: &Event) {
        match *event {
            Event::Deal { seat, hand: Some(hand) } => {
                self.seats[seat][0] = hand.tiles().map(|tile| code(tile).into()).collect()
            }
            Event::Draw { seat, tile: Some(tile) } => self.seats[seat][1].push(code(tile).into()),
            Event::Riichi { .. } => self.declaring = true,
            Event::Discard { seat, tile, tsumogiri } => {
                let number = if tsumogiri { TSUMOGIRI } else { code(tile) };
                let riichi = std::mem::take(&mut self.declaring);
                self.seats[seat][2].push(if riichi { format!("r{number}").into() } else { number.into() });
            }
            Event::Call { seat, from, tile, meld } => self.call(seat, from, tile, meld),
            Event::Indicator(tile) => self.indicators.push(code(tile)),
            Event::Win(win) => {
                if self.result.is_empty() {
                    self.result.push(WIN.into());
                }
                if win.ura[0].is_some() {
                    self.ura = win.ura.into_iter().flatten().map(code).collect();
                }
                self.result.extend([json!(win.deltas), self.details(&win)]);
            }
            Event::Drawn { reason, tenpai, deltas } => {
                let word = DRAWS.iter().find(|(_, known)| *known == reason).map_or("", |(word, _)| word);
                self.result = match (reason, deltas == [0; 4]) {
                    (DrawReason::Exhausted, true) => {
                        vec![if tenpai[0] { ALL_TENPAI } else { NONE_TENPAI }.into()]
                    }
                    (_, true) => vec![word.into()],
                    (_, false) => vec![word.into(), json!(deltas)],
                };
            }
            _ => {}
        }
    }

    fn call(&mut self, seat: usize, from: usize, tile: Tile, meld: Meld) {
        let side = (seat + 3 - from) % 4;
        let pon_side = self.pons.iter().find(|(pon, _)| pon.lowest() == meld.lowest()).map_or(0, |pon| pon.1);
        let (letter, at, list) = match meld.kind() {
            MeldKind::Chi => ('c', 0, 1),
            MeldKind::Pon => ('p', side, 1),
            MeldKind::OpenKan => ('m', side + side / 2, 1),
            MeldKind::AddedKan => ('k', pon_side, 2),
            MeldKind::ClosedKan => ('a', 3, 2),
        };
        let mut parts: Vec<String> = meld.tiles_besides(tile).map(|own| code(own).to_string()).collect();
        parts.insert(at, format!("{letter}{}", code(tile)));
        self.seats[seat][list].push(parts.concat().into());
        match meld.kind() {
            MeldKind::Pon => self.pons.push((meld, side)),
            MeldKind::OpenKan => self.seats[seat][2].push(0.into()),
            _ => {}
        }
    }

    fn details(&self, win: &Win) -> Value {
        let (score, base) = (win.score, win.score.base());
        let size = match base {
            ..2000 => format!("{}符{}飜", score.fu().unwrap_or(0), score.han()),
            2000 => "満貫".into(),
            3000 => "跳満".into(),
            4000 => "倍満".into(),
            6000 => "三倍満".into(),
            _ => "役満".into(),
        };
        let value = match (win.seat == win.from, win.seat == self.position.dealer()) {
            (false, _) => format!("{size}{}点", score.points()),
            (true, true) => format!("{size}{}点∀", round_up(2 * base)),
            (true, false) => format!("{size}{}-{}点", round_up(base), round_up(2 * base)),
        };
        let yaku = score.yaku().map(|(yaku, han)| {
            if yaku.is_yakuman() {
                format!("{}(役満)", yaku.japanese())
            } else {
                format!("{}({han}飜)", yaku.japanese())
            }
        });
        let seats = [win.seat, win.from, win.pao().unwrap_or(win.seat)];
        seats
            .into_iter()
            .map(Value::from)
            .chain(std::iter::once(value).chain(yaku).map(Value::from))
            .collect()
    }

    fn finish(self) -> Value {
        let Position { deal, honba, sticks, scores } = self.position;
        let head = [json!([deal, honba, sticks]), json!(scores), json!(self.indicators), json!(self.ura)];
        head.into_iter()
            .chain(self.seats.into_iter().flatten().chain([self.result]).map(Value::from))
            .collect()
    }
}
