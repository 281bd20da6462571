//! A look at every action of a table, the forced ones and the opponents' too.

use crate::game::{Action, Table};

pub(super) trait Watcher {
    /// A seat is about to act.
    #[inline(always)]
    fn before(&mut self, _table: &Table, _seat: usize, _action: Action) {}

    /// It has acted. If that ended the hand, the table has dealt the next one.
    #[inline(always)]
    fn after(&mut self, _table: &Table, _ended_hand: bool) {}
}

impl Watcher for () {}
