//! A league. A unit is one round: the players, shuffled into a ring, fill tables of four until each has sat
//! equally often. Every table plays the same walls with the seats rotated.

use std::array::from_fn;

use serde::Serialize;

use super::{
    record::{Record, row_names},
    rows::RowPlan,
    seating::{Format, Set},
    totals::Sheet,
    workload::{Stage, Worker, Workload},
};
use crate::{
    Result,
    experiment::listed::{Listed, described},
    stats::{Column, Row, Stat, Summary, with_tests},
    tiles::Rng,
};

/// Sets the ring's random stream apart from those of walls and players.
const RING_STREAM: [u64; 3] = [0; 3];

#[derive(Serialize)]
pub(crate) struct League {
    #[serde(flatten)]
    pub(crate) format: Format,
    pub(crate) players: Vec<Listed>,
}

impl League {
    fn pairs(&self) -> impl Iterator<Item = (usize, usize)> {
        let count = self.players.len();
        (0..count).flat_map(move |earlier| (earlier + 1..count).map(move |later| (later, earlier)))
    }
}

impl Workload for League {
    fn games_a_unit(&self) -> u64 {
        // A round has as many games as seats: the fewest that fill whole tables and seat everybody equally often.
        let count = self.players.len() as u64;
        (count..).step_by(count as usize).find(|seats| seats % 4 == 0).unwrap_or(4 * count)
    }

    fn players(&self) -> Vec<&str> {
        self.players.iter().map(|own| own.description.as_str()).collect()
    }

    fn settings(&self) -> serde_json::Value {
        self.format.settings(serde_json::json!({ "league": self }))
    }

    fn row_plan(&self) -> Option<RowPlan> {
        let rows_a_unit = 4 * self.games_a_unit();
        Some(RowPlan {
            values: row_names(self.format.adjusted_games > 0),
            players: described(&self.players),
            has_tables: true,
            rows_a_unit,
        })
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a> {
        let count = self.players.len();
        // With fewer than four players, one sits twice at a table.
        let copies = 4usize.div_ceil(count);
        let mut players: Vec<_> =
            (0..copies).flat_map(|_| &self.players).map(|own| stage.player(own)).collect();
        Box::new(move |number, totals| {
            let mut ring: Vec<usize> = (0..count).collect();
            Rng::new(&[&[stage.seed, number][..], &RING_STREAM].concat()).shuffle(&mut ring);
            let mut records = vec![Record::default(); count];
            let mut above = vec![vec![0; count]; count];
            for table in 0..self.games_a_unit() as usize / 4 {
                let listed: [usize; 4] = from_fn(|at| ring[(4 * table + at) % count]);
                let mut seated = players
                    .get_disjoint_mut(from_fn(|at| listed[at] + count * (at / count)))
                    .expect("a table's players are different copies");
                let set = Set {
                    stage,
                    format: self.format,
                    number,
                    games_before: number * self.games_a_unit(),
                    table: Some(table),
                    listed: listed.map(|own| &self.players[own]),
                };
                let games = set.play(&mut seated, |_, _, _| {})?;
                set.enter_rows(&games, listed, &mut totals.rows);
                for game in games {
                    for (&one, own) in listed.iter().zip(&game) {
                        records[one] += *own;
                        for (&other, theirs) in listed.iter().zip(&game) {
                            above[one][other] += i64::from(own.placements() < theirs.placements());
                        }
                    }
                }
            }
            records.iter().enumerate().for_each(|(at, own)| own.enter(totals, Column::Member(at)));
            for (later, earlier) in self.pairs() {
                let column = Column::MemberPair { later, earlier };
                records[later].enter_difference(&records[earlier], &mut totals.counts, column);
                let (won, lost) = (above[later][earlier], above[earlier][later]);
                totals.counts.observe(column, Stat::Above, [won, won + lost]);
            }
            Ok(())
        })
    }

    fn summarise(&self, sheet: Sheet) -> Result<Summary> {
        let games = sheet.units * self.games_a_unit();
        let row = |(at, own): (usize, &Listed)| {
            let row = Record::row(sheet, Column::Member(at), &[Column::Member(at)])?;
            Ok(Row { player: own.description.clone(), label: own.name.clone(), ..row })
        };
        let mut players = self.players.iter().enumerate().map(row).collect::<Result<Vec<_>>>()?;
        let placements = players
            .iter()
            .map(|row| Ok(row.get(self.format.placement())?.mean))
            .collect::<Result<Vec<_>>>()?;
        for (row, own) in players.iter_mut().zip(&placements) {
            row.counts
                .0
                .insert(0, (Stat::Rank, 1 + placements.iter().filter(|&other| other < own).count() as u64));
        }
        let difference = |(later, earlier): (usize, usize)| {
            let column = Column::MemberPair { later, earlier };
            let mut estimates = Record::differences(sheet, column)?;
            estimates.0.push((Stat::Above, sheet.estimate(column, Stat::Above)?));
            Ok(players[later].less(&players[earlier], estimates))
        };
        Ok(Summary {
            games,
            hands: Some(players.iter().map(|row| row.total(Stat::Hands)).sum::<Result<u64>>()? / 4),
            differences: with_tests(
                self.pairs().map(difference).collect::<Result<_>>()?,
                self.format.placement(),
                games,
            )?,
            players,
            ..Summary::default()
        })
    }
}
