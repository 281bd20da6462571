//! Cuts a game's events into the frames that the page steps through.

use serde::Serialize;
use serde_json::{Map, Value};

use super::{
    choice::Choice,
    layout::{self, Melds, call_name},
    result::Ending,
};
use crate::{
    Result,
    game::{Event, Position, Rules, Spot},
    tiles::Tile,
};

/// Whose concealed tiles the frames hold.
#[derive(Clone, Copy)]
pub(crate) enum Shown {
    All,
    /// The events themselves are those that this seat saw.
    InLogOf(usize),
    /// The events hide nothing, but the frames hold only what this seat may see.
    ToSeat(usize),
}

#[derive(Serialize)]
pub(crate) struct Hand {
    title: String,
    round: Tile,
    dealer: usize,
    honba: u16,
    frames: Vec<Frame>,
}

/// One move. `centre` and `sides` hold only the fields that differ from the frame before in this hand.
#[derive(Serialize)]
struct Frame {
    #[serde(rename = "move")]
    move_number: usize,
    verb: &'static str,
    seat: Option<usize>,
    tile: Option<Tile>,
    centre: Map<String, Value>,
    sides: [Map<String, Value>; 4],
    /// The choice that the reviewed seat faces once this move is made.
    #[serde(skip_serializing_if = "Option::is_none")]
    choice: Option<Choice>,
    #[serde(skip_serializing_if = "Option::is_none")]
    ending: Option<Ending>,
}

/// What starts afresh with each hand.
#[derive(Default)]
struct Progress {
    moves: usize,
    melds: [Melds; 4],
    newest: Option<usize>,
    /// The hands that a win or a tenpai at the draw has laid open.
    open: [bool; 4],
    centre: Map<String, Value>,
    sides: [Map<String, Value>; 4],
}

/// Each choice comes with the number of events before it, in order.
pub(crate) fn hands(events: &[Event], shown: Shown, choices: Vec<(usize, Choice)>) -> Result<Vec<Hand>> {
    let (logged, viewer) = match shown {
        Shown::All => (None, None),
        Shown::InLogOf(seat) => (Some(seat), None),
        Shown::ToSeat(seat) => (None, Some(seat)),
    };
    let blank =
        |seat| Spot::at_table(Rules::TENHOU, Position::start(&Rules::TENHOU), logged.unwrap_or(seat), 0);
    let mut spots: [Spot; 4] = std::array::from_fn(blank);
    let (mut hands, mut progress) = (Vec::new(), Progress::default());
    let mut choices = choices.into_iter().peekable();
    for (at, event) in events.iter().enumerate() {
        spots.iter_mut().try_for_each(|spot| spot.follow(event))?;
        if let Event::StartHand { position, .. } = *event {
            let (title, round) = (position.to_string(), position.round().kind().into());
            hands.push(Hand {
                title,
                round,
                dealer: position.dealer(),
                honba: position.honba,
                frames: Vec::new(),
            });
            progress = Progress::default();
        }
        let Some(Hand { frames, .. }) = hands.last_mut() else { continue };
        let seen = viewer.map_or(*event, |seat| event.seen_by(seat));
        frames.extend(progress.frame(&seen, &spots, viewer));
        if let (Some((_, choice)), Some(frame)) =
            (choices.next_if(|(before, _)| *before == at + 1), frames.last_mut())
        {
            frame.choice = Some(choice);
        }
    }
    Ok(hands)
}

impl Progress {
    /// The frame of an event that the spots have followed. Other events show in the frame after them.
    fn frame(&mut self, event: &Event, spots: &[Spot; 4], viewer: Option<usize>) -> Option<Frame> {
        let view = spots[0].view();
        let (verb, seat, tile, ending) = match *event {
            Event::Deal { seat: 3, .. } => ("deal", None, None, None),
            Event::Draw { seat, tile } => ("draw", Some(seat), tile, None),
            Event::Discard { seat, tile, .. } => {
                let declares = view.river(seat).last().is_some_and(|own| own.riichi);
                (if declares { "riichi" } else { "discard" }, Some(seat), Some(tile), None)
            }
            Event::Call { seat, from, tile, meld } => {
                self.melds[seat].lay(meld, tile, (from + 4 - seat) % 4);
                (call_name(meld), Some(seat), Some(tile), None)
            }
            Event::Win(win) => {
                let verb = if win.from == win.seat { "tsumo" } else { "ron" };
                self.open[win.seat] = true;
                (
                    verb,
                    Some(win.seat),
                    Some(win.tile),
                    Some(Ending::win(&win, &self.melds[win.seat], &spots[win.seat].view())),
                )
            }
            Event::Drawn { reason, tenpai, deltas } => {
                self.open = tenpai;
                ("drawn", None, None, Some(Ending::drawn(reason, tenpai, deltas)))
            }
            Event::EndGame { scores } => ("end", None, None, Some(Ending::game(&view, scores))),
            _ => return None,
        };
        if matches!(event, Event::Draw { .. } | Event::Discard { .. } | Event::Call { .. }) {
            self.moves += 1;
            self.newest = seat.filter(|_| matches!(event, Event::Discard { .. }));
        }
        let mut centre = layout::centre(&view, self.newest);
        let side = |own: usize| {
            let is_to_discard = seat == Some(own) && matches!(verb, "draw" | "chi" | "pon");
            let seen_by = viewer.filter(|_| !self.open[own]).unwrap_or(own);
            let mut side = layout::side(&spots[seen_by].view(), own, &self.melds[own], is_to_discard);
            side.insert("open".into(), self.open[own].into());
            side
        };
        let mut sides: [_; 4] = std::array::from_fn(side);
        if let Event::EndGame { scores } = *event {
            centre["sticks"] = 0.into();
            sides.iter_mut().zip(scores).for_each(|(side, score)| side["score"] = score.into());
        }
        Some(Frame {
            move_number: self.moves + usize::from(ending.is_some()),
            verb,
            seat,
            tile,
            centre: changes(&mut self.centre, centre),
            sides: std::array::from_fn(|seat| {
                changes(&mut self.sides[seat], std::mem::take(&mut sides[seat]))
            }),
            choice: None,
            ending,
        })
    }
}

/// Replaces `known`, and returns the fields that this changed.
fn changes(known: &mut Map<String, Value>, mut now: Map<String, Value>) -> Map<String, Value> {
    let before = std::mem::replace(known, now.clone());
    now.retain(|key, value| before.get(key) != Some(value));
    now
}
