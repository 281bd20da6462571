//! Holds one reading's results to a paper. What an edited study no longer plays is left out.

use std::collections::BTreeMap;

use super::{check::Check, published::Published};
use crate::{
    Result,
    exhibit::{Cell, Exhibit, Plot, Table},
    stats::{Estimate, Row, Stat, Summary, Tally, Unit},
};

/// A comparison with this many subjects or fewer has them as its columns, as the papers do.
const MOST_COLUMNS: usize = 4;

/// What was measured under one reading.
pub(crate) struct Evidence<'a> {
    /// By name. Of two with one name the first counts.
    pub(crate) parts: Vec<(&'a str, &'a Summary)>,
    /// How the perceptron fared on the study's logs.
    pub(crate) agreement: Option<&'a Tally>,
}

/// Another way to fill in what a paper leaves open.
pub(crate) struct Reading<'a> {
    pub(crate) name: &'a str,
    pub(crate) title: Option<&'a str>,
    /// Statistics that stand for others.
    pub(crate) measures: Option<&'a BTreeMap<Stat, Stat>>,
    /// The only statistics whose checks it bears on.
    pub(crate) bears_on: Option<&'a [Stat]>,
    pub(crate) evidence: Evidence<'a>,
}

/// Our side of one published cell.
pub(super) struct Measured {
    pub(super) estimate: Estimate,
    pub(super) stat: Option<Stat>,
    pub(super) unit: Unit,
    /// What the paper's figure is of ours, as wins in 10,000 games are of the win rate.
    pub(super) scale: f64,
    pub(super) games: u64,
    /// Why it cannot be compared, if it cannot.
    pub(super) apart: Option<&'static str>,
    /// What a calculation shows to be the cause of a gap.
    pub(super) cause: Option<&'static str>,
}

impl Measured {
    pub(super) fn new(estimate: Estimate, unit: Unit) -> Self {
        Self { estimate, stat: None, unit, scale: 1.0, games: 0, apart: None, cause: None }
    }

    pub(super) fn unless(self, apart: impl Into<Option<&'static str>>) -> Self {
        Self { apart: apart.into(), ..self }
    }

    /// As a count in so many games.
    pub(super) fn in_games(self, games: f64) -> Self {
        Self { scale: games, ..self }
    }
}

/// One of a paper's conclusions: in each pair of labels, the first has the higher value of the statistic.
pub(super) struct Claim<'a> {
    pub(super) item: &'a str,
    pub(super) stat: Stat,
    pub(super) pairs: &'a [(&'a str, &'a str)],
    /// The published table that holds the paper's figures for them.
    pub(super) table: Option<&'a str>,
}

pub(super) struct Examiner<'a> {
    pub(super) study: &'static str,
    pub(super) evidence: &'a Evidence<'a>,
    pub(super) measures: Option<&'a BTreeMap<Stat, Stat>>,
    pub(super) checks: Vec<Check>,
    pub(super) exhibits: Vec<Exhibit>,
}

fn heading(column: &str) -> &str {
    column.parse().map_or(column, |stat: Stat| stat.heading())
}

impl<'a> Examiner<'a> {
    pub(super) fn part(&self, name: &str) -> Option<&'a Summary> {
        self.evidence.parts.iter().find(|part| part.0 == name).map(|part| part.1)
    }

    pub(super) fn published(&self, table: &str) -> &'static Published {
        Published::of(self.study, table)
    }

    pub(super) fn check(&mut self, check: impl Into<Option<Check>>) {
        self.checks.extend(check.into());
    }

    pub(super) fn table(&mut self, table: Table) {
        self.exhibits.push(Exhibit::Table(table));
    }

    pub(super) fn plot(&mut self, id: &str, title: &str, plot: Plot) {
        self.exhibits.push(Exhibit::Plot(Plot { id: id.into(), title: title.into(), ..plot }));
    }

    fn standing_for(&self, stat: Stat) -> Stat {
        self.measures.and_then(|measures| measures.get(&stat).copied()).unwrap_or(stat)
    }

    pub(super) fn measure(&self, row: &Row, stat: Stat, games: u64) -> Result<Measured> {
        Ok(Measured {
            stat: Some(stat),
            games,
            ..Measured::new(row.get(self.standing_for(stat))?, stat.unit())
        })
    }

    pub(super) fn difference(
        &self,
        summary: &Summary,
        (label, against): (&str, &str),
        stat: Stat,
    ) -> Result<Option<Estimate>> {
        summary.difference(label, against, self.standing_for(stat))
    }

    /// Checks each cell of a published table against `ours(self, subject, column)`, and shows them side by side.
    pub(super) fn compare(
        &mut self,
        id: &str,
        title: &str,
        ours: impl Fn(&Self, &str, &str) -> Result<Option<Measured>>,
    ) -> Result<()> {
        let published = self.published(id);
        let headings = published.columns.iter().map(|column| heading(column));
        let mut table =
            Table::new(id, &format!("{}: {title}", published.name), [""].into_iter().chain(headings));
        let mut our_games = None;
        for subject in published.subjects() {
            let mut cells = vec![subject.into()];
            for column in &published.columns {
                let Some(measured) = ours(self, subject, column)? else {
                    cells.push("–".into());
                    continue;
                };
                let Measured { estimate, stat, unit, scale, games, apart, cause } = measured;
                let (estimate, shown) =
                    (estimate.times(scale), if scale == 1.0 { unit } else { Unit::Whole });
                let Some(printed) = published.get(subject, column) else {
                    cells.push(Cell::Estimate(estimate, shown));
                    continue;
                };
                let item = format!("{}, {subject}: {}", published.name, heading(column));
                let our_share = published.games.map_or(0.0, |theirs| games as f64 / theirs);
                let check = match apart {
                    None => Check::figure(
                        &item,
                        &printed,
                        estimate,
                        shown,
                        our_share,
                        scale * unit.margin(printed.value / scale),
                    ),
                    Some(reason) => Check::not_comparable(&item, &printed, estimate, shown, reason),
                };
                cells.push(Cell::Compared {
                    published: printed.text,
                    ours: estimate,
                    unit: shown,
                    verdict: check.verdict,
                });
                our_games = Some(games);
                // A time differs from run to run, so it is shown but is no part of the results.
                let is_time = matches!(stat, Some(Stat::PiDrawMs | Stat::McMs));
                self.check((!is_time).then_some(Check { stat, cause, ..check }));
            }
            table.rows.push(cells);
        }
        let Some(our_games) = our_games else { return Ok(()) };
        if let Some(theirs) = published.games.filter(|_| our_games > 0) {
            let sizes = [our_games as f64, theirs].map(|games| Unit::Whole.number(games));
            table.note = format!("Our sample is {}, and the paper's {}.", sizes[0], sizes[1]);
        }
        self.table(if table.rows.len() <= MOST_COLUMNS && table.header.len() > 3 {
            table.transposed("")
        } else {
            table
        });
        Ok(())
    }

    /// `subject` gives a label's name in the published table.
    pub(super) fn claim(
        &mut self,
        claim: Claim,
        summary: &Summary,
        subject: impl Fn(&str) -> &str,
    ) -> Result<()> {
        let Claim { item, stat, pairs, table } = claim;
        let printed = |label| Some(self.published(table?).get(subject(label), stat.key())?.value);
        let mut differences = Vec::new();
        for &pair @ (higher, lower) in pairs {
            let Some(ours) = self.difference(summary, pair, stat)? else { return Ok(()) };
            differences
                .push((printed(higher).zip(printed(lower)).map(|(higher, lower)| higher - lower), ours));
        }
        self.check(Check::claim(item, &differences, stat));
        Ok(())
    }
}
