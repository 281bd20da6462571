//! Results game by game, as columns.

use super::{
    Results,
    work::{KEYS, LogStats, MISSING, RowPlan, Rows},
};
use crate::{Result, base::error::invalid};

/// One value for each game and seat.
#[derive(Clone, Debug, PartialEq)]
pub enum GameColumn {
    /// Counts and scores.
    Whole(Vec<i64>),
    /// Fractions, and any number that only some games have. It is NaN in the others.
    Real(Vec<f64>),
    /// Names.
    Text {
        /// The names that occur.
        names: Vec<String>,
        /// Each row's position in `names`.
        values: Vec<usize>,
    },
}

/// A column of numbers while it is filled.
struct Numbers {
    name: &'static str,
    values: Vec<f64>,
    is_whole: bool,
}

impl Results {
    /// One row for each game and seat, in the order of part, game, table and seat, as named columns. The run must
    /// have kept its rows.
    pub fn game_rows(&self) -> Result<Columns> {
        let (mut columns, parts) = columns_of(self.parts.iter().map(|part| part.games.as_ref()))?;
        if self.is_study() {
            let names = self.parts.iter().map(|part| part.name.clone()).collect();
            columns.insert(0, ("part", GameColumn::Text { names, values: parts }));
        }
        Ok(columns)
    }
}

impl LogStats {
    /// One row for each game and seat, in the reading order, as named columns. The rows must have been kept.
    pub fn game_rows(&self) -> Result<Columns> {
        let (mut columns, parts) = columns_of([Some(&self.rows)].into_iter())?;
        let values = (0..parts.len()).map(|row| row / 4).collect();
        columns.push(("file", GameColumn::Text { names: self.files.clone(), values }));
        Ok(columns)
    }
}

type Columns = Vec<(&'static str, GameColumn)>;

/// The rows of several parts one after another, and each row's part.
fn columns_of<'a>(
    all: impl Iterator<Item = Option<&'a (RowPlan, Rows, u64)>>,
) -> Result<(Columns, Vec<usize>)> {
    let (mut parts, mut players, mut numbers) = (Vec::new(), Vec::new(), Vec::<Numbers>::new());
    let mut listed = Vec::<&[String; 2]>::new();
    for (at, games) in all.enumerate() {
        let Some((plan, rows, units)) = games else { continue };
        let rows = rows.sorted(plan, *units).ok_or_else(|| {
            invalid!("these games were played without their rows: play them, and each shard, with rows on")
        })?;
        let keys = [("game", 1), ("table", 1), ("seat", 1)].into_iter().enumerate();
        let keys = keys.filter(|(_, (name, _))| plan.has_tables || *name != "table");
        for (position, (name, scale)) in keys.chain((KEYS..).zip(plan.values.iter().copied())) {
            if numbers.iter().all(|known| known.name != name) {
                numbers.push(Numbers { name, values: Vec::new(), is_whole: scale == 1 });
            }
            for column in numbers.iter_mut().filter(|column| column.name == name) {
                column.values.resize(parts.len(), f64::NAN);
                let number =
                    |value| if value == MISSING { f64::NAN } else { f64::from(value) / f64::from(scale) };
                column.values.extend(rows.iter().map(|row| number(row[position])));
            }
        }
        players.extend(rows.iter().map(|row| listed.len() + row[KEYS - 1] as usize));
        listed.extend(&plan.players);
        parts.resize(players.len(), at);
    }
    let after_seat = 1 + numbers
        .iter()
        .position(|own| own.name == "seat")
        .ok_or_else(|| invalid!("this experiment plays no games, so it has no rows"))?;
    let mut columns: Vec<_> = numbers.into_iter().map(|own| own.finish(parts.len())).collect();
    let named = |which: usize| GameColumn::Text {
        names: listed.iter().map(|player| player[which].clone()).collect(),
        values: players.clone(),
    };
    columns.splice(after_seat..after_seat, [("player", named(0)), ("label", named(1))]);
    Ok((columns, parts))
}

impl Numbers {
    fn finish(mut self, rows: usize) -> (&'static str, GameColumn) {
        self.values.resize(rows, f64::NAN);
        if self.is_whole && !self.values.iter().any(|value| value.is_nan()) {
            (self.name, GameColumn::Whole(self.values.into_iter().map(|value| value as i64).collect()))
        } else {
            (self.name, GameColumn::Real(self.values))
        }
    }
}
