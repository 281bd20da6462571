//! A hand's record as the table needs it: a wall, and one action at a time.

use super::record::{HandLog, Move};
use crate::{
    Result,
    base::error::{invalid, require},
    game::{Action, DrawReason, Position, Table},
    tiles::{RedFives, Rng, Slot, Wall, WallPlan},
};

pub(super) fn wall_of(hand: &HandLog, position: Position, reds: RedFives) -> Result<Wall> {
    let mut plan = WallPlan::new(reds);
    for (seat, dealt) in hand.dealt.iter().enumerate() {
        require!(dealt.len() == 13, "seat {seat} is dealt {} tiles, not 13", dealt.len());
        dealt.iter().try_for_each(|&tile| plan.push(Slot::Deal(position.wind_of(seat) as usize), tile))?;
    }
    hand.indicators.iter().try_for_each(|&tile| plan.push(Slot::Indicator, tile))?;
    let mut after_kan = false;
    for (at, step) in hand.moves.iter().enumerate() {
        if let Move::Draw { tile, .. } = *step {
            let slot = if after_kan { Slot::Replacement } else { Slot::Draw };
            plan.push(slot, tile).map_err(|error| error.at(format_args!("the draw at move {}", at + 1)))?;
        }
        after_kan = matches!(step, Move::Call { meld, .. } if meld.is_kan());
    }
    hand.ura.iter().try_for_each(|&tile| plan.push(Slot::Ura, tile))?;
    Ok(plan.finish(&mut Rng::new(&[])))
}

/// The log's next action after `done` moves: its seat, the action, and whether a discard is the
/// held copy of the drawn tile. It is `None` where an unfinished log has run out.
pub(super) fn next_action(
    table: &Table,
    hand: &HandLog,
    done: usize,
    asked: usize,
) -> Result<Option<(usize, Action, bool)>> {
    let offered = table.view(asked).offered();
    let reason = hand.drawn.as_ref().map(|drawn| drawn.reason);
    let all_can_win =
        || (0..4).all(|seat| offered.is_some_and(|(from, _)| seat == from) || could_win(table, seat));
    Ok(Some(match (hand.moves.get(done), offered) {
        (None, _) if !hand.is_finished() => return Ok(None),
        (Some(&Move::Call { seat, meld, claimed: Some(claimed) }), Some(_)) if seat == asked => {
            require!(
                offered == Some(claimed),
                "seat {seat} calls {} of seat {}, which is not on offer",
                claimed.1,
                claimed.0
            );
            (seat, Action::Call(meld), false)
        }
        (None, Some(_)) if hand.wins.iter().any(|win| win.seat == asked) => (asked, Action::Ron, false),
        (None, Some(_)) if reason == Some(Some(DrawReason::TripleRon)) => (asked, Action::Ron, false),
        (None, Some(_)) if reason == Some(None) && table.view(asked).wall() > 0 && all_can_win() => {
            (asked, Action::Ron, false)
        }
        (_, Some(_)) => (asked, Action::Pass, false),
        (Some(&Move::Discard { seat, tile, riichi, tsumogiri }), None) => {
            let from_hand = tsumogiri == Some(false) && table.view(seat).hand().copies(tile) > 1;
            (seat, if riichi { Action::Riichi(tile) } else { Action::Discard(tile) }, from_hand)
        }
        (Some(&Move::Call { seat, meld, .. }), None) => (seat, Action::Call(meld), false),
        (Some(Move::Draw { seat, .. }), None) => {
            return Err(invalid!("seat {seat} draws before seat {asked} has discarded"));
        }
        (None, None) => hand
            .wins
            .first()
            .map_or((asked, Action::NineTerminals, false), |win| (win.seat, Action::Tsumo, false)),
    }))
}

fn could_win(table: &Table, seat: usize) -> bool {
    table.view(seat).win_now().is_some_and(|score| score.han() > 0)
}
