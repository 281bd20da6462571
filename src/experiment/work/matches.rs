//! A match. A unit is one set of walls, played at each table with the seats rotated.

use std::array::from_fn;

use serde::Serialize;

use super::{
    record::{Record, row_names},
    rows::RowPlan,
    seating::{Format, Set},
    totals::{Sheet, Totals},
    waits::{self, WaitWatch},
    workload::{Stage, Worker, Workload},
};
use crate::{
    Result,
    experiment::listed::{Listed, described, labels},
    stats::{Column, Estimate, Row, Stat, Summary, with_tests},
};

/// Beyond this many tables, each is compared with the first alone.
const MOST_TABLES_IN_PAIRS: usize = 8;
const CHALLENGER: Column = Column::Seat { table: 0, listed: 0 };

#[derive(Serialize)]
pub(crate) struct TableOfFour {
    /// The descriptions, and the names, of the players that tell it from the match's other tables.
    #[serde(rename = "label")]
    pub(crate) description: String,
    #[serde(skip)]
    pub(crate) name: String,
    pub(crate) players: [Listed; 4],
}

impl TableOfFour {
    /// The positions of each player that is listed more than once.
    fn copies(&self) -> impl Iterator<Item = Vec<usize>> {
        let same_as =
            |first: usize| (0..4).filter(|&at| self.players[at] == self.players[first]).collect::<Vec<_>>();
        (0..4).filter_map(move |first| Some(same_as(first)).filter(|all| all.len() > 1 && all[0] == first))
    }
}

#[derive(Serialize)]
pub(crate) struct Match {
    #[serde(flatten)]
    pub(crate) format: Format,
    pub(crate) tables: Vec<TableOfFour>,
    /// The position in the list of the player by whom tables are compared.
    pub(crate) lead: usize,
    /// Whether to follow the lead's waits, and how the others rank them.
    pub(crate) waits: bool,
}

/// Each pair as a later and an earlier position.
fn pairs(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let against = if count <= MOST_TABLES_IN_PAIRS { count } else { 1 };
    (0..against).flat_map(move |earlier| (earlier + 1..count).map(move |later| (later, earlier)))
}

impl Match {
    /// How far the first player's placement is better than 2.5.
    pub(crate) fn gain(totals: &Totals) -> Estimate {
        totals.counts.find(CHALLENGER, Stat::Gain).map_or(Estimate::UNKNOWN, |moments| moments.estimate())
    }

    fn enter(&self, table: usize, records: &[Record; 4], totals: &mut Totals) {
        records
            .iter()
            .enumerate()
            .for_each(|(listed, own)| own.enter(totals, Column::Seat { table, listed }));
        for (later, earlier) in pairs(4) {
            records[later].enter_difference(
                &records[earlier],
                &mut totals.counts,
                Column::SeatPair { table, later, earlier },
            );
        }
        for copies in self.tables[table].copies() {
            copies
                .iter()
                .map(|&at| records[at])
                .sum::<Record>()
                .enter(totals, Column::Copies { table, first: copies[0] });
        }
    }

    fn table(&self, sheet: Sheet, table: usize) -> Result<Summary> {
        let (listed, games) = (&self.tables[table].players, 4 * sheet.units);
        let seat = |listed| Column::Seat { table, listed };
        let named = |row, at: usize, label| Row { player: listed[at].description.clone(), label, ..row };
        let players = labels(listed.iter().map(|own| &own.name)).into_iter().enumerate();
        let players =
            players.map(|(at, label)| Ok(named(Record::row(sheet, seat(at), &[seat(at)])?, at, label)));
        let players = players.collect::<Result<Vec<_>>>()?;
        let pooled = self.tables[table].copies().map(|copies| {
            let (first, seats) = (copies[0], copies.iter().copied().map(seat).collect::<Vec<_>>());
            let row = Record::row(sheet, Column::Copies { table, first }, &seats)?;
            Ok(named(row, first, format!("{} (all {})", listed[first].name, copies.len())))
        });
        let difference = |(later, earlier): (usize, usize)| {
            let mut row = players[later].less(
                &players[earlier],
                Record::differences(sheet, Column::SeatPair { table, later, earlier })?,
            );
            row.counts.0.extend([(Stat::PlayerIndex, later as u64), (Stat::AgainstIndex, earlier as u64)]);
            Ok(row)
        };
        let means = |row: &Row| row.estimates.0.iter().map(|own| own.1.mean.to_bits()).collect::<Vec<_>>();
        Ok(Summary {
            games,
            distinct_games: players.iter().all(|row| means(row) == means(&players[0])).then_some(sheet.units),
            hands: Some(players[0].total(Stat::Hands)?),
            pooled: Some(pooled.collect::<Result<_>>()?),
            differences: with_tests(
                pairs(4).map(difference).collect::<Result<_>>()?,
                self.format.placement(),
                games,
            )?,
            players,
            ..Summary::default()
        })
    }

    /// Several tables side by side, each by its lead.
    fn compare(&self, sheet: Sheet, tables: Vec<Summary>) -> Result<Summary> {
        let names = labels(self.tables.iter().map(|own| &own.name));
        let lead = |((summary, own), label): ((&Summary, &TableOfFour), String)| Row {
            table: Some(own.description.clone()),
            label,
            ..summary.players[self.lead].clone()
        };
        let (players, games): (Vec<_>, _) =
            (tables.iter().zip(&self.tables).zip(names).map(lead).collect(), 4 * sheet.units);
        let difference = |(later, earlier): (usize, usize)| {
            let column = Column::TablePair { later, earlier };
            let mut estimates = Record::differences(sheet, column)?;
            if self.waits {
                estimates.0.extend(waits::differences(sheet, column)?.0);
            }
            Ok(players[later].less(&players[earlier], estimates))
        };
        Ok(Summary {
            games,
            hands: tables.iter().map(|table| table.hands).sum(),
            differences: with_tests(
                pairs(tables.len()).map(difference).collect::<Result<_>>()?,
                self.format.placement(),
                games,
            )?,
            players,
            tables,
            ..Summary::default()
        })
    }
}

impl Workload for Match {
    fn games_a_unit(&self) -> u64 {
        4
    }

    fn players(&self) -> Vec<&str> {
        self.tables.iter().flat_map(|table| &table.players).map(|own| own.description.as_str()).collect()
    }

    fn settings(&self) -> serde_json::Value {
        self.format.settings(serde_json::json!({ "match": self }))
    }

    fn row_plan(&self) -> Option<RowPlan> {
        let players: Vec<_> = self.tables.iter().flat_map(|table| described(&table.players)).collect();
        let rows_a_unit = self.games_a_unit() * players.len() as u64;
        Some(RowPlan {
            values: row_names(self.format.adjusted_games > 0),
            players,
            has_tables: self.tables.len() > 1,
            rows_a_unit,
        })
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a> {
        let seat = |table: &TableOfFour| table.players.each_ref().map(|own| stage.player(own));
        let mut tables: Vec<_> = self.tables.iter().map(seat).collect();
        Box::new(move |number, totals| {
            let (mut leads, mut watches) = (Vec::with_capacity(tables.len()), Vec::new());
            for (at, players) in tables.iter_mut().enumerate() {
                let (listed, table) =
                    (self.tables[at].players.each_ref(), (self.tables.len() > 1).then_some(at));
                let mut watch = self.waits.then(|| WaitWatch::new(listed, self.lead));
                let set = Set { stage, format: self.format, number, games_before: 4 * number, table, listed };
                let games = set.play(&mut players.each_mut(), |table, event, seats| {
                    watch.iter_mut().for_each(|watch| watch.see(table, event, seats));
                })?;
                set.enter_rows(&games, from_fn(|listed| 4 * at + listed), &mut totals.rows);
                let records = from_fn(|listed| games.iter().map(|game| game[listed]).sum());
                self.enter(at, &records, totals);
                leads.push(records[self.lead]);
                watches.extend(watch);
            }
            totals.counts.observe(CHALLENGER, Stat::Gain, leads[0].gain());
            watches.iter().enumerate().for_each(|(at, watch)| watch.enter(&mut totals.counts, at));
            for (later, earlier) in pairs(leads.len()) {
                let column = Column::TablePair { later, earlier };
                leads[later].enter_difference(&leads[earlier], &mut totals.counts, column);
                if self.waits {
                    watches[later].enter_difference(&watches[earlier], &mut totals.counts, column);
                }
            }
            Ok(())
        })
    }

    fn summarise(&self, sheet: Sheet) -> Result<Summary> {
        let mut tables =
            (0..self.tables.len()).map(|at| self.table(sheet, at)).collect::<Result<Vec<_>>>()?;
        let mut summary = if tables.len() == 1 { tables.remove(0) } else { self.compare(sheet, tables)? };
        for (at, table) in self.tables.iter().enumerate().filter(|_| self.waits) {
            let lead = &mut summary.players[if self.tables.len() > 1 { at } else { self.lead }];
            lead.estimates.0.extend(waits::shares(sheet, at)?.0);
            let named =
                |row| Row { table: Some(table.description.clone()), label: lead.label.clone(), ..row };
            summary.rows.extend(waits::ranks(sheet, at)?.into_iter().map(named));
        }
        Ok(summary)
    }
}
