use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Column, Moments, Stat};
use crate::{Result, base::error::failed};

type Key = (usize, usize, Stat);

fn key(column: Column, stat: Stat) -> Key {
    let (row, position) = column.stored();
    (row, position, stat)
}

/// The moments of many statistics.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(from = "Vec<(Key, Moments)>", into = "Vec<(Key, Moments)>")]
pub(crate) struct Tally(BTreeMap<Key, Moments>);

impl Tally {
    /// Adds one unit's numerator and denominator.
    pub(crate) fn observe(&mut self, column: Column, stat: Stat, ratio: [i64; 2]) {
        self.entry(column, stat).observe(ratio);
    }

    /// Adds one unit of a paired difference.
    pub(crate) fn observe_pair(&mut self, column: Column, stat: Stat, [a, b]: [i64; 2], [c, d]: [i64; 2]) {
        self.entry(column, stat).observe([a, b, c, d]);
    }

    /// Adds one unit to a plain total.
    pub(crate) fn count(&mut self, column: Column, stat: Stat, amount: i64) {
        self.entry(column, stat).observe([amount]);
    }

    fn entry(&mut self, column: Column, stat: Stat) -> &mut Moments {
        self.0.entry(key(column, stat)).or_default()
    }

    pub(crate) fn find(&self, column: Column, stat: Stat) -> Option<&Moments> {
        self.0.get(&key(column, stat))
    }

    pub(crate) fn get(&self, column: Column, stat: Stat) -> Result<&Moments> {
        self.find(column, stat).ok_or_else(|| failed!("`{}` was not tallied for {column:?}", stat.key()))
    }

    pub(crate) fn add(&mut self, other: &Self) {
        other.0.iter().for_each(|(&key, moments)| self.0.entry(key).or_default().add(moments));
    }
}

impl From<Vec<(Key, Moments)>> for Tally {
    fn from(entries: Vec<(Key, Moments)>) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl From<Tally> for Vec<(Key, Moments)> {
    fn from(tally: Tally) -> Self {
        tally.0.into_iter().collect()
    }
}
