//! What a ron would do to the scores.

use crate::game::{Position, RIICHI_STICK, View};

/// The position once the seat has taken the ron on offer, without ura dora.
pub(crate) fn after_ron(view: &View) -> Option<Position> {
    let ((from, _), score, mut after) = (view.offered()?, view.win_now()?, *view.position());
    let paid = (score.points() + u32::from(after.honba) * view.rules().honba_points) as i32;
    after.scores[from] -= paid;
    after.scores[view.seat()] += paid + RIICHI_STICK * i32::from(after.sticks);
    Some(after)
}
