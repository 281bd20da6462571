//! A table as Markdown or CSV. Names stay text in each.

use super::fit::{Grid, Measure};
use crate::{
    exhibit::{Cell, Table},
    stats::Estimate,
};

/// The text on one line, without characters that a terminal or an XML parser would act on.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|letter: char| letter.is_control() || matches!(letter, '\u{fffe}' | '\u{ffff}'), " ")
}

fn markdown(text: &str) -> String {
    let escape = |letter| match letter {
        '<' => "&lt;".to_owned(),
        '&' => "&amp;".to_owned(),
        '\\' | '|' | '*' | '_' | '`' | '[' | '$' => format!("\\{letter}"),
        _ => letter.to_string(),
    };
    printable(text).chars().map(escape).collect()
}

/// Text that a spreadsheet will not take for a formula.
pub(super) fn csv_text(text: &str) -> String {
    let risky = text.starts_with(['\t', '\r']) || text.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{text}", if risky { "'" } else { "" })
}

pub(super) fn csv_numbers(estimate: &Estimate) -> [String; 3] {
    [estimate.mean, estimate.low, estimate.high]
        .map(|value| if value.is_finite() { value.to_string() } else { String::new() })
}

pub(super) fn csv(records: impl IntoIterator<Item = Vec<String>>) -> String {
    let mut writer = csv::WriterBuilder::new().flexible(true).from_writer(Vec::new());
    // Writing to memory cannot fail.
    records.into_iter().for_each(|record| _ = writer.write_record(record));
    String::from_utf8_lossy(&writer.into_inner().unwrap_or_default()).into_owned()
}

impl Table {
    pub(super) fn is_text(&self, column: usize) -> bool {
        self.rows.iter().all(|row| matches!(row[column], Cell::Text(_)))
    }

    /// The table in Markdown, with its title and note.
    pub fn to_markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let rule =
            (0..self.header.len()).map(|column| if self.is_text(column) { "---" } else { "--:" }.to_owned());
        let mut text = format!("**{}**\n\n", markdown(&self.title));
        text += &line(self.header.iter().map(|heading| markdown(heading)).collect());
        text += &line(rule.collect());
        self.rows
            .iter()
            .for_each(|row| text += &line(row.iter().map(|cell| markdown(&cell.to_string())).collect()));
        if self.note.is_empty() { text } else { format!("{text}\n{}\n", markdown(&self.note)) }
    }

    pub(super) fn grid(&self, measure: Measure, gap: f64) -> Grid {
        let row = |row: &Vec<Cell>| row.iter().map(|cell| printable(&cell.to_string())).collect();
        Grid {
            header: self.header.iter().map(|heading| printable(heading)).collect(),
            rows: self.rows.iter().map(row).collect(),
            is_text: (0..self.header.len()).map(|column| self.is_text(column)).collect(),
            measure,
            gap,
        }
    }

    /// The table as CSV, with plain numbers: an estimate takes three columns, and rates are fractions.
    pub fn to_csv(&self) -> String {
        const SUFFIXES: [&str; 5] = ["", " low", " high", " published", " verdict"];
        let fields = |cell: &Cell| match cell {
            Cell::Text(text) => vec![csv_text(text)],
            Cell::Number(value, _) => csv_numbers(&Estimate::exact(*value))[..1].to_vec(),
            Cell::Estimate(estimate, _) => csv_numbers(estimate).to_vec(),
            Cell::Judged(ours, _, verdict) => {
                [&csv_numbers(ours)[..], &[String::new(), verdict.to_string()]].concat()
            }
            Cell::Compared { published, ours, verdict, .. } => {
                [&csv_numbers(ours)[..], &[published.clone(), verdict.to_string()]].concat()
            }
        };
        let width = |column: usize| self.rows.iter().map(|row| fields(&row[column]).len()).max().unwrap_or(1);
        let widths: Vec<_> = (0..self.header.len()).map(width).collect();
        let headings = self.header.iter().zip(&widths).flat_map(|(heading, &width)| {
            SUFFIXES[..width].iter().map(move |suffix| csv_text(&format!("{heading}{suffix}")))
        });
        let record = |row: &Vec<Cell>| {
            let padded =
                |(cell, &width)| fields(cell).into_iter().chain(std::iter::repeat(String::new())).take(width);
            row.iter().zip(&widths).flat_map(padded).collect()
        };
        csv([headings.collect()].into_iter().chain(self.rows.iter().map(record)))
    }
}
