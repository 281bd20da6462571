//! The papers' reading of danger.

use crate::{
    game::View,
    tiles::{Kind, KindSet},
};

/// Whether every two-sided wait on this number tile would be furiten, given the `safe` kinds.
pub fn is_suji(kind: Kind, safe: KindSet) -> bool {
    !kind.is_honour()
        && [-3, 3].into_iter().filter_map(|steps| kind.step(steps)).all(|other| safe.contains(other))
}

/// A tile's danger against one opponent: 0 if it is in their river or has passed since their riichi, 1 if it
/// is suji or an honour that somebody has shown, and else 2.
pub fn danger(view: &View, opponent: usize, kind: Kind) -> u32 {
    let safe = if view.in_riichi(opponent) { view.safe_against(opponent) } else { view.discarded(opponent) };
    let likely_safe = if kind.is_honour() { view.visible().get(kind) > 0 } else { is_suji(kind, safe) };
    if safe.contains(kind) { 0 } else { 2 - u32::from(likely_safe) }
}
