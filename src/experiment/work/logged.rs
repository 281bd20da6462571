//! A match's statistics for each named player in game records. A unit is one game.

use std::{collections::HashMap, path::PathBuf};

use serde::Serialize;

use super::{
    record::{Count, Record, row_names},
    recorder::Recorder,
    rows::{RowPlan, Rows},
    totals::{Sheet, Totals},
};
use crate::{
    Result,
    base::error::require,
    experiment::observer::Observer,
    game::Rules,
    learn::records::{Records, Share},
    logs::{GameLog, Mismatch, count_logs},
    model::luck::{OpenTable, game_luck},
    stats::{Column, Row, Stat},
};

/// Each name has totals of its own, with this one column.
const COLUMN: Column = Column::Member(0);

/// How [`LogStats`] are measured.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct StatsOptions {
    /// The rules that count in place of what the logs say or leave open.
    pub rules: Option<Rules>,
    /// Luck is worked out for the first so many games: by default, for all.
    pub adjusted_games: u64,
    /// Whether to keep one row for each game and seat.
    pub rows: bool,
}

impl Default for StatsOptions {
    fn default() -> Self {
        Self { rules: None, adjusted_games: u64::MAX, rows: false }
    }
}

/// What `haipai stats` measures.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct LogStats {
    /// The whole games that were used.
    pub games: u64,
    /// Their hands.
    pub hands: u64,
    /// One row for each name, those with the most games first.
    pub players: Vec<Row>,
    /// One row, of all the players together.
    pub pooled: Vec<Row>,
    #[serde(skip)]
    pub(crate) rows: (RowPlan, Rows, u64),
    /// Each game's file, if rows are kept.
    #[serde(skip)]
    pub(crate) files: Vec<String>,
}

/// One name's games so far.
#[derive(Default)]
struct Account {
    totals: Totals,
    games: u64,
}

impl Account {
    fn enter(&mut self, record: Record) {
        record.enter(&mut self.totals, COLUMN);
        self.games += 1;
    }

    fn row(&self, name: &str) -> Result<Row> {
        let row = Record::row(Sheet { totals: &self.totals, units: self.games }, COLUMN, &[COLUMN])?;
        Ok(Row { player: name.into(), label: name.into(), ..row })
    }
}

type Seats = ([String; 4], [Record; 4]);

fn record(log: &GameLog, number: u64, adjusted_games: u64) -> Result<(Seats, Vec<Mismatch>)> {
    let (transcript, labels) = log.replay().sound()?;
    require!(transcript.final_scores().is_some(), "it is not played to its end, so it has no placements");
    let (mut recorder, mut table) = (Recorder::new(*log.rules()), OpenTable::new());
    for event in transcript.events() {
        table.follow(event)?;
        recorder.see(event, |seat| !table.view(seat).waits().is_empty());
    }
    if adjusted_games > 0 {
        recorder.adjust(
            (number < adjusted_games).then(|| game_luck(transcript.events(), [0, number])).transpose()?,
        );
    }
    Ok(((log.names().clone(), recorder.records), labels))
}

impl LogStats {
    /// Measures the games at or below the paths, on rayon's pool. One that cannot be read, breaks the rules or is
    /// unfinished is skipped with a warning. The observer's progress is in files.
    pub fn measure(paths: &[PathBuf], options: &StatsOptions, observer: &dyn Observer) -> Result<Self> {
        observer.start("logs", 0, count_logs(paths, usize::MAX) as u64);
        let on_files = &|files| observer.advance(files as u64);
        let records = Records { rules: options.rules, on_files, ..Records::new(paths, Share::All) };
        let (mut positions, mut accounts) = (HashMap::new(), Vec::<(String, Account)>::new());
        let (mut everybody, mut rows, mut files, mut hands) =
            (Account::default(), Rows::default(), Vec::new(), 0);
        let work = |number, log: &GameLog| record(log, number as u64, options.adjusted_games);
        records.each_game(&mut |warning| observer.warn(&warning), work, |file, (names, records)| {
            for (seat, name) in names.iter().enumerate() {
                let position = *positions.entry(name.clone()).or_insert(accounts.len());
                if position == accounts.len() {
                    accounts.push((name.clone(), Account::default()));
                }
                // Seats that share a name, such as Tenhou's guests, are one unit, since their results hang together.
                if !names[..seat].contains(name) {
                    let own = (0..4).filter(|&other| names[other] == *name).map(|other| records[other]);
                    accounts[position].1.enter(own.sum());
                }
                if options.rows {
                    rows.push(everybody.games, [0, seat, position], &records[seat].row_values());
                }
            }
            files.extend(options.rows.then(|| file.display().to_string()));
            hands += records[0].get(Count::Hands) as u64;
            everybody.enter(records.into_iter().sum());
        })?;
        let mut players = accounts.iter().map(|(name, own)| own.row(name)).collect::<Result<Vec<_>>>()?;
        players.sort_by_key(|row| std::cmp::Reverse(row.counts.get(Stat::Games)));
        let plan = RowPlan {
            values: row_names(options.adjusted_games > 0),
            players: accounts.into_iter().map(|(name, _)| [name.clone(), name]).collect(),
            has_tables: false,
            rows_a_unit: 4,
        };
        let (games, pooled) = (everybody.games, vec![everybody.row("all players")?]);
        Ok(Self { games, hands, players, pooled, rows: (plan, rows, games), files })
    }
}
