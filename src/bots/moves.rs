//! Actions as MJAI answers, and back.

use serde::Deserialize;
use serde_json::{Value, json};

use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, View},
    logs::mjai::{Message, call_message},
    tiles::MeldKind,
};

/// The answer that plays an action. Riichi is only declared here: its discard is a second answer.
pub(super) fn write(action: Action, view: &View) -> Value {
    let seat = view.seat();
    let (from, in_play) = view.offered().unwrap_or((seat, view.drawn().unwrap_or_default()));
    match action {
        Action::Discard(tile) => {
            let tsumogiri = view.drawn() == Some(tile);
            json!({ "type": "dahai", "actor": seat, "pai": tile.mjai_name(), "tsumogiri": tsumogiri })
        }
        Action::Riichi(_) => json!({ "type": "reach", "actor": seat }),
        Action::Call(meld) if meld.kind() == MeldKind::AddedKan => {
            call_message(seat, seat, view.hand().tiles_of(meld.lowest()).next().unwrap_or(in_play), meld)
        }
        Action::Call(meld) => call_message(seat, from, in_play, meld),
        Action::Tsumo | Action::Ron => {
            json!({ "type": "hora", "actor": seat, "target": from, "pai": in_play.mjai_name() })
        }
        Action::NineTerminals => json!({ "type": "ryukyoku", "actor": seat, "reason": "kyushukyuhai" }),
        Action::Pass => json!({ "type": "none" }),
    }
}

/// The action, legal or not, of any answer but `reach`.
pub(super) fn read(answer: &Value, view: &View) -> Result<Action> {
    let message = Message::deserialize(answer).map_err(|cause| invalid!("{cause}"))?;
    if message.kind == "none" {
        require!(view.offered().is_some(), "a move is due");
        return Ok(Action::Pass);
    }
    require!(is_by(answer, view.seat()), "it sits in seat {}", view.seat());
    if let Some((meld, _)) = message.meld()? {
        return Ok(Action::Call(meld));
    }
    match message.kind.as_str() {
        "dahai" => Ok(Action::Discard(message.known_tile()?)),
        "hora" if view.offered().is_some() => Ok(Action::Ron),
        "hora" => Ok(Action::Tsumo),
        "ryukyoku" => Ok(Action::NineTerminals),
        _ => Err(invalid!("that is no move open to it")),
    }
}

/// An answer may leave out its `actor`.
pub(super) fn is_by(answer: &Value, seat: usize) -> bool {
    answer["actor"].is_null() || answer["actor"] == seat
}
