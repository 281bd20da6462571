//! How a hand or the game ended, in the words that the page shows.

use serde::Serialize;

use super::{
    layout::Melds,
    reckoning::{FuLine, fu_lines, payment_lines},
};
use crate::{
    game::{DrawReason, Position, View, Win},
    score::Score,
    tiles::Tile,
};

#[derive(Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(super) enum Ending {
    Win {
        from: usize,
        /// Without the winning tile.
        hand: Vec<Tile>,
        melds: Vec<Vec<String>>,
        ura: Vec<Tile>,
        yaku: Vec<(&'static str, u32)>,
        fu: Vec<FuLine>,
        /// From the han and fu to what the winner receives, a step on each line.
        steps: Vec<String>,
        size: String,
        points: u32,
        deltas: [i32; 4],
    },
    Drawn {
        reason: &'static str,
        tenpai: [bool; 4],
        deltas: [i32; 4],
    },
    Game {
        scores: [i32; 4],
        places: [usize; 4],
        /// With uma and oka, in thousands.
        results: [f64; 4],
    },
}

impl Ending {
    pub(super) fn win(win: &Win, melds: &Melds, view: &View) -> Self {
        Self::Win {
            from: win.from,
            hand: win.hand.without([win.tile]).unwrap_or(win.hand).tiles().collect(),
            melds: melds.pieces(),
            ura: win.ura.into_iter().flatten().collect(),
            yaku: win.score.yaku().map(|(yaku, han)| (yaku.name(), han)).collect(),
            fu: fu_lines(win, view),
            steps: payment_lines(win, view),
            size: size(&win.score),
            points: if win.hand.is_empty() {
                win.deltas[win.seat].unsigned_abs()
            } else {
                win.score.points()
            },
            deltas: win.deltas,
        }
    }

    pub(super) fn drawn(reason: DrawReason, tenpai: [bool; 4], deltas: [i32; 4]) -> Self {
        let reason = match reason {
            DrawReason::Exhausted => "The wall runs out",
            DrawReason::NagashiMangan => "Nagashi mangan",
            DrawReason::NineTerminals => "Aborted: nine terminals and honours",
            DrawReason::FourWinds => "Aborted: four winds",
            DrawReason::FourRiichi => "Aborted: four riichi",
            DrawReason::FourKans => "Aborted: four kans",
            DrawReason::TripleRon => "Aborted: triple ron",
        };
        Self::Drawn { reason, tenpai, deltas }
    }

    pub(super) fn game(view: &View, scores: [i32; 4]) -> Self {
        let places = Position { scores, ..*view.position() }.places();
        Self::Game { scores, places, results: view.rules().results(scores) }
    }
}

fn size(score: &Score) -> String {
    if score.han() == 0 {
        return "not shown in the log".into();
    }
    let Some(fu) = score.fu() else { return "yakuman".into() };
    let limit = match score.base() {
        ..2000 => "",
        2000..3000 => ", mangan",
        3000..4000 => ", haneman",
        4000..6000 => ", baiman",
        6000..8000 => ", sanbaiman",
        _ => ", counted yakuman",
    };
    format!("{} han {fu} fu{limit}", score.han())
}
