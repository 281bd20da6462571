//! A study's checks, tables and plots, with the other readings side by side.

use super::{
    check::{Check, UnderReading},
    examiner::Reading,
    opening::{Opening, Ranking},
};
use crate::{
    exhibit::{Cell, Exhibit, Table},
    stats::Verdict,
};

#[derive(Clone, Debug)]
pub(crate) struct Findings {
    pub(crate) paper: &'static str,
    pub(crate) opening: &'static Opening,
    pub(crate) rankings: Vec<Ranking>,
    /// Whether its result is a ranking, with no paper of its own to agree with.
    pub(crate) is_league: bool,
    pub(crate) checks: Vec<Check>,
    pub(crate) exhibits: Vec<Exhibit>,
}

impl Findings {
    /// Notes each check that comes out as another number under this reading.
    pub(super) fn add_reading(&mut self, reading: &Reading, theirs: &[Check]) {
        for (check, other) in self.checks.iter_mut().filter_map(|check| {
            let other = theirs.iter().find(|other| other.item == check.item)?;
            Some((check, other))
        }) {
            let is_meant =
                reading.bears_on.is_none_or(|stats| check.stat.is_some_and(|stat| stats.contains(&stat)));
            if is_meant && other.ours.mean.to_bits() != check.ours.mean.to_bits() {
                check.readings.push(UnderReading {
                    reading: reading.name.into(),
                    ours: other.ours,
                    verdict: other.verdict,
                });
            }
        }
    }

    pub(super) fn conclude(&mut self, readings: &[Reading]) {
        self.checks.iter_mut().for_each(Check::explain);
        self.exhibits.extend(self.readings_table(readings).map(Exhibit::Table));
    }

    fn readings_table(&self, readings: &[Reading]) -> Option<Table> {
        let under = |check: &Check, reading: &Reading| {
            check.readings.iter().find(|own| own.reading == reading.name).cloned()
        };
        let bearing: Vec<_> = readings
            .iter()
            .filter(|reading| self.checks.iter().any(|check| under(check, reading).is_some()))
            .collect();
        let header =
            ["item", "published", "our default"].into_iter().chain(bearing.iter().map(|own| own.name));
        let mut table = Table::new("readings", "Each reading side by side", header);
        for check in self.checks.iter().filter(|check| !check.readings.is_empty()) {
            let cell = |ours, verdict| match verdict {
                Verdict::NotComparable => Cell::Estimate(ours, check.unit),
                _ => Cell::Judged(ours, check.unit, verdict),
            };
            let others = bearing
                .iter()
                .map(|reading| under(check, reading).map_or("–".into(), |own| cell(own.ours, own.verdict)));
            let first =
                [check.item.as_str().into(), check.printed.as_str().into(), cell(check.ours, check.verdict)];
            table.rows.push(first.into_iter().chain(others).collect());
        }
        let titles: String =
            bearing.iter().filter_map(|own| Some(format!("{}: {}. ", own.name, own.title?))).collect();
        table.note = format!(
            "{titles}These readings were picked with the published figures in view. A dash means that the reading does not bear on the row, and a figure without a verdict is not comparable."
        );
        (!table.rows.is_empty()).then_some(table)
    }

    /// A league's best players at the table, in order.
    pub(crate) fn leaders(&self) -> Option<String> {
        let ranking = self.rankings.first().filter(|_| self.is_league)?;
        let places = (1..).zip(&ranking.players).map(|(place, (name, _))| format!("{place}. {name}"));
        Some(places.collect::<Vec<_>>().join(", "))
    }

    /// The checks, one to a row.
    pub(crate) fn checks_table(&self) -> Table {
        let mut table =
            Table::new("checks", "Every check", ["item", "published", "ours", "verdict", "reason"]);
        for check in &self.checks {
            let [item, printed, verdict, reason] =
                [&check.item, &check.printed, &check.verdict.to_string(), &check.reason]
                    .map(|text| text.as_str().into());
            table.rows.push(vec![item, printed, Cell::Estimate(check.ours, check.unit), verdict, reason]);
        }
        table
    }
}
