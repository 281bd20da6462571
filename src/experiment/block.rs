//! Some finished units and what they came to.

use std::{collections::VecDeque, ops::Range};

use serde::{Deserialize, Serialize};

use super::work::Totals;

/// Stretches of units, in order.
pub(super) type Units = [Range<u64>];

pub(super) fn count(units: &Units) -> u64 {
    units.iter().map(|range| range.end.saturating_sub(range.start)).sum()
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Block {
    /// In order, with none touching the next.
    pub(super) units: Vec<Range<u64>>,
    pub(super) totals: Totals,
}

impl Block {
    pub(super) fn len(&self) -> u64 {
        count(&self.units)
    }

    pub(super) fn add(&mut self, other: &Self) {
        self.totals.add(&other.totals);
        self.units.extend(other.units.iter().cloned());
        self.units.sort_by_key(|range| range.start);
        self.units.dedup_by(|next, kept| {
            let touches = next.start == kept.end;
            kept.end = if touches { next.end } else { kept.end };
            touches
        });
    }

    /// The units of `wanted` that it lacks.
    pub(super) fn missing(&self, wanted: &Units) -> VecDeque<Range<u64>> {
        let gaps_in = |wanted: &Range<u64>| {
            let (first, last) = (wanted.start, wanted.end);
            let starts = [first].into_iter().chain(self.units.iter().map(|range| range.end));
            let ends = self.units.iter().map(|range| range.start).chain([last]);
            starts.zip(ends).map(move |(start, end)| start.max(first)..end.min(last))
        };
        wanted.iter().flat_map(gaps_in).filter(|gap| !gap.is_empty()).collect()
    }

    /// Adds another block if all of it is wanted and not yet here, and says whether it did.
    pub(super) fn take(&mut self, other: &Self, wanted: &Units) -> bool {
        let gaps = self.missing(wanted);
        let fits = other
            .units
            .iter()
            .all(|range| gaps.iter().any(|gap| gap.start <= range.start && range.end <= gap.end));
        if fits {
            self.add(other);
        }
        fits
    }
}
