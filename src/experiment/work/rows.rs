//! One row of whole numbers for each game and seat.

use serde::{Deserialize, Serialize};

/// Every row starts with its game, table and seat, and its player's position in [`RowPlan::players`].
pub(crate) const KEYS: usize = 4;

/// Stands for a value that was not worked out.
pub(crate) const MISSING: i32 = i32::MIN;

/// The rows of some units, one after another and in no order. A run that does not keep rows has none.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Rows(Vec<i32>);

/// What a workload's rows hold.
#[derive(Clone, Debug)]
pub(crate) struct RowPlan {
    /// The name of each value after the keys, and the number by which it is stored too large.
    pub(crate) values: &'static [(&'static str, i32)],
    /// Each player's description and label.
    pub(crate) players: Vec<[String; 2]>,
    pub(crate) has_tables: bool,
    pub(crate) rows_a_unit: u64,
}

impl Rows {
    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub(super) fn push(&mut self, game: u64, [table, seat, player]: [usize; 3], values: &[i64]) {
        // Games and scores are limited to 10^9, which fits.
        self.0.extend([game as i32, table as i32, seat as i32, player as i32]);
        self.0.extend(values.iter().map(|&value| value as i32));
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.0.extend(&other.0);
    }

    /// The rows in the order of their keys, if these units have all of theirs.
    pub(crate) fn sorted(&self, plan: &RowPlan, units: u64) -> Option<Vec<&[i32]>> {
        let mut rows: Vec<_> = self.0.chunks_exact(KEYS + plan.values.len()).collect();
        rows.sort_unstable();
        let is_known = |row: &&[i32]| (row[KEYS - 1] as usize) < plan.players.len();
        (rows.len() as u64 == units * plan.rows_a_unit && rows.iter().all(is_known)).then_some(rows)
    }
}
