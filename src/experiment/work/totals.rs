//! What units add up to, and reading estimates from that.

use serde::{Deserialize, Serialize};

use super::rows::Rows;
use crate::{
    Result,
    stats::{Column, Estimate, Moments, Named, Stat, Tally},
};

const MILLISECONDS_A_NANOSECOND: f64 = 1e-6;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Totals {
    pub(crate) counts: Tally,
    /// In nanoseconds, from some of the units.
    pub(super) times: Tally,
    /// The units that have every statistic. Those of format 1 lack the later ones.
    #[serde(default)]
    pub(crate) whole_units: u64,
    #[serde(default, skip_serializing_if = "Rows::is_empty")]
    pub(crate) rows: Rows,
}

impl Totals {
    pub(crate) fn add(&mut self, other: &Self) {
        self.counts.add(&other.counts);
        self.times.add(&other.times);
        self.whole_units += other.whole_units;
        self.rows.add(&other.rows);
    }
}

/// The totals of a whole part.
#[derive(Clone, Copy)]
pub(crate) struct Sheet<'a> {
    pub(crate) totals: &'a Totals,
    pub(crate) units: u64,
}

impl Sheet<'_> {
    /// A statistic that some stored units are too old to have is unknown.
    pub(super) fn estimate(&self, column: Column, stat: Stat) -> Result<Estimate> {
        let is_partial = self.totals.counts.find(column, stat).map(Moments::units) != Some(self.units);
        if is_partial && self.totals.whole_units < self.units {
            return Ok(Estimate::UNKNOWN);
        }
        Ok(self.totals.counts.get(column, stat)?.estimate_of(stat))
    }

    pub(super) fn estimates(
        &self,
        column: Column,
        stats: impl IntoIterator<Item = Stat>,
    ) -> Result<Named<Estimate>> {
        stats.into_iter().map(|stat| Ok((stat, self.estimate(column, stat)?))).collect()
    }

    pub(super) fn total(&self, column: Column, stat: Stat) -> Result<u64> {
        Ok(self.totals.counts.get(column, stat)?.total())
    }

    /// Times in milliseconds, for so many of what was timed. A player that never had a choice has none.
    pub(super) fn times(&self, column: Column, stats: [Stat; 2], repeats: f64) -> Named<Estimate> {
        let time = |stat| self.totals.times.find(column, stat).map_or(Estimate::UNKNOWN, Moments::estimate);
        stats.into_iter().map(|stat| (stat, time(stat).times(repeats * MILLISECONDS_A_NANOSECOND))).collect()
    }
}
