//! A win's score, worked out in front of the reader.

use serde::Serialize;

use crate::{
    game::{View, Win},
    score::{Fu, MANGAN_BASE, Score, Situation, itemised_fu, round_up},
    tiles::Tile,
};

#[derive(Serialize)]
pub(super) struct FuLine {
    reason: String,
    tiles: Vec<Tile>,
    fu: u32,
}

/// The lines add up to the win's fu. A yakuman has none.
pub(super) fn fu_lines(win: &Win, view: &View) -> Vec<FuLine> {
    let situation =
        Situation { seat: view.position().wind_of(win.seat), ..view.situation(win.from == win.seat) };
    let items = itemised_fu(&win.score, win.hand.counts(), view.melds(win.seat), win.tile.kind(), &situation);
    let line = |&(item, fu): &(Fu, u32)| {
        let (reason, tiles) = match item {
            Fu::Win => ("any win".into(), Vec::new()),
            Fu::SevenPairs => ("seven pairs".into(), Vec::new()),
            Fu::ClosedRon => ("ron with a closed hand".into(), Vec::new()),
            Fu::Tsumo => ("tsumo".into(), Vec::new()),
            Fu::NarrowWait => ("pair, middle or edge wait".into(), vec![win.tile]),
            Fu::Pair(kind) => ("value pair".into(), vec![kind.into(); 2]),
            Fu::Set { kind, concealed, kan } => {
                let (state, set) =
                    (if concealed { "closed" } else { "open" }, if kan { "kan" } else { "triplet" });
                (format!("{state} {set}"), vec![kind.into(); 3 + usize::from(kan)])
            }
        };
        FuLine { reason, tiles, fu }
    };
    let sum: u32 = items.iter().map(|item| item.1).sum();
    let rounding = win.score.fu().filter(|&fu| sum > 0 && fu > sum).map(|fu| FuLine {
        reason: "rounding up".into(),
        tiles: Vec::new(),
        fu: fu - sum,
    });
    items.iter().map(line).chain(rounding).collect()
}

/// 7700 as `7,700`.
fn grouped(points: u32) -> String {
    crate::stats::grouped(points.into(), 0)
}

fn base_line(score: &Score) -> String {
    let (han, base) = (score.han(), grouped(score.base()));
    match score.fu() {
        Some(fu) if score.base() < MANGAN_BASE => {
            format!("{fu} fu, doubled twice and once more for each han, are {base} base points.")
        }
        Some(_) => format!("With {han} han the hand reaches a limit, of {base} base points."),
        None => format!("The yakuman is worth {base} base points."),
    }
}

/// None where the log does not show the hand.
pub(super) fn payment_lines(win: &Win, view: &View) -> Vec<String> {
    let (score, dealer) = (&win.score, view.position().dealer() == win.seat);
    if score.han() == 0 {
        return Vec::new();
    }
    let times = |factor: u32| {
        let (exact, paid) = (factor * score.base(), round_up(factor * score.base()));
        format!("{factor} × base{} {}", if exact == paid { ":" } else { ", rounded up to" }, grouped(paid))
    };
    let payment = match (win.from == win.seat, dealer) {
        (false, true) => format!("The dealer's ron is {}.", times(6)),
        (false, false) => format!("A ron is {}.", times(4)),
        (true, true) => format!("For the dealer's tsumo, each pays {}.", times(2)),
        (true, false) => format!("The dealer pays {}. The others each pay {}.", times(2), times(1)),
    };
    let paid: u32 = win.deltas.iter().filter(|&&delta| delta < 0).map(|delta| delta.unsigned_abs()).sum();
    let (honba, sticks) =
        (paid.saturating_sub(score.points()), win.deltas[win.seat].unsigned_abs().saturating_sub(paid));
    let extras = [
        (honba > 0)
            .then(|| format!("The honba counter, at {}, adds {}.", view.position().honba, grouped(honba))),
        (sticks > 0).then(|| format!("The riichi sticks on the table add {}.", grouped(sticks))),
        win.pao().map(|_| "Pao: the player who fed the last set pays for it.".into()),
    ];
    [base_line(score), payment].into_iter().chain(extras.into_iter().flatten()).collect()
}
