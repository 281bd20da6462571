//! Every method at one table, and in solitaire.

use super::{examiner::Examiner, playouts::no_more_points};
use crate::Result;

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    let Some(games) = examiner.part("solitaire") else { return Ok(()) };
    let item =
        "The playout paper: pi-draw's plateau is the limit of solitaire (points of expectimax less pi-draw)";
    no_more_points(examiner, item, games, ("expectimax", "pi-draw:playouts=1000"))
}
