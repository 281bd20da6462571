//! The files of a results folder.

use std::path::Path;

use rayon::prelude::*;

use super::{
    page, plot,
    tables::{csv, csv_numbers, csv_text},
};
use crate::{
    Result,
    base::output::write_or_gzip,
    exhibit::Exhibit,
    experiment::{
        GameColumn, LogStats, Results,
        observer::Unobserved,
        store::{Folder, Role},
    },
    stats::{Estimate, Stat},
};

/// One line a number, so that any tool can filter and pivot it.
fn results_csv(results: &Results) -> String {
    let header = [
        "part",
        "list",
        "table",
        "player",
        "against",
        "at",
        "statistic",
        "mean",
        "low",
        "high",
        "label",
        "against_label",
    ];
    let records = results.rows().flat_map(|(part, list, row)| {
        let at = row
            .counts
            .get(Stat::DrawsLeft)
            .or(row.counts.get(Stat::Turn))
            .map(|at| at.to_string())
            .unwrap_or_default();
        let names = [
            part,
            &list,
            row.table.as_deref().unwrap_or_default(),
            row.player(),
            row.against().unwrap_or_default(),
            &at,
        ];
        let names = names.map(csv_text);
        let labels = [row.label(), row.against_label.as_deref().unwrap_or_default()].map(csv_text);
        let plain = row
            .counts
            .0
            .iter()
            .map(|&(name, count)| (name, count as f64))
            .chain(row.numbers.0.iter().copied());
        let plain = plain.map(|(name, mean)| (name, Estimate { mean, ..Estimate::UNKNOWN }));
        let values = plain.chain(row.estimates.0.iter().copied());
        values.map(move |(name, value)| {
            [&names[..], &[name.key().to_owned()], &csv_numbers(&value), &labels].concat()
        })
    });
    csv([header.map(String::from).to_vec()].into_iter().chain(records))
}

type Files = Vec<(String, Vec<u8>)>;

fn files_of(exhibit: &Exhibit, results: &Results) -> Result<Files> {
    Ok(match exhibit {
        Exhibit::Table(table) => [
            ("md", table.to_markdown()),
            ("csv", table.to_csv()),
            ("tex", results.owning(table.clone()).to_latex()),
        ]
        .map(|(extension, text)| (format!("tables/{}.{extension}", table.id), text.into_bytes()))
        .into(),
        Exhibit::Plot(own) => {
            vec![
                (format!("{}.svg", own.id), plot::svg(own)?.into_bytes()),
                (format!("{}.png", own.id), plot::png(own)?),
                (format!("{}.pdf", own.id), plot::pdf(own)?),
            ]
        }
    })
}

pub(crate) fn publish(results: &Results, folder: &Folder) -> Result<()> {
    let mut exhibits = [results.papers_exhibits(), &results.usual_exhibits()?].concat();
    exhibits.extend(results.findings.iter().map(|findings| Exhibit::Table(findings.checks_table())));
    // Two at a time, since a plot's bitmap takes over 10 MB.
    let halves = exhibits.par_chunks(exhibits.len().div_ceil(2).max(1));
    let made: Vec<_> =
        halves.flat_map_iter(|half| half.iter().map(|own| files_of(own, results))).collect::<Result<_>>()?;
    let mut files = made.concat();
    let texts = [
        ("report.html", page::report(std::slice::from_ref(results), &[])?),
        ("timings.json", results.timings_json()?),
        ("results.csv", results_csv(results)),
        ("results.json", results.to_json()?),
    ];
    files.extend(texts.map(|(name, text)| (name.to_owned(), text.into_bytes())));
    folder.publish(&files)
}

impl Results {
    /// Writes [`game_rows`](Self::game_rows) as CSV, gzipped if the name ends in `.gz`.
    pub fn write_rows(&self, path: &Path) -> Result<()> {
        write_columns(&self.game_rows()?, path)
    }

    /// Writes `results.json`, `results.csv`, `timings.json`, the tables, the plots and `report.html`.
    /// A folder that holds another experiment's results is refused.
    pub fn write_to(&self, folder: &Path) -> Result<()> {
        publish(self, &Folder::claim(folder, &self.spec, Role::Whole, false, &Unobserved)?)
    }
}

impl LogStats {
    /// Writes [`game_rows`](Self::game_rows) as CSV, gzipped if the name ends in `.gz`.
    pub fn write_rows(&self, path: &Path) -> Result<()> {
        write_columns(&self.game_rows()?, path)
    }
}

fn write_columns(columns: &[(&str, GameColumn)], path: &Path) -> Result<()> {
    let cell = |column: &GameColumn, row: usize| match column {
        GameColumn::Whole(values) => values.get(row).map(i64::to_string),
        GameColumn::Real(values) => {
            values.get(row).map(|value| if value.is_nan() { String::new() } else { value.to_string() })
        }
        GameColumn::Text { names, values } => values.get(row).map(|&at| csv_text(&names[at])),
    };
    let records = (0..).map_while(|row| columns.iter().map(|(_, column)| cell(column, row)).collect());
    let header = columns.iter().map(|(name, _)| name.to_string()).collect();
    write_or_gzip(path, &csv([header].into_iter().chain(records)))
}
