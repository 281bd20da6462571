//! Tables and text that fit the terminal.

use std::{fmt::Display, io};

use terminal_size::terminal_size_of;
use unicode_width::UnicodeWidthStr;

use super::{
    fit::{Grid, Panel, height, wrap},
    tables::printable,
};
use crate::exhibit::Table;

const GAP: usize = 2;
/// A narrower terminal gets this width all the same.
const NARROWEST: u16 = 40;

fn measure(text: &str) -> f64 {
    text.width() as f64
}

/// `COLUMNS`, or the terminal's width. Output to a file or a pipe has no limit, so that a row stays one line.
fn room() -> f64 {
    let stated = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let width = stated.or_else(|| terminal_size_of(io::stdout()).map(|(width, _)| width.0));
    width.map_or(f64::MAX, |width| width.max(NARROWEST).into())
}

/// The text with its long lines wrapped, each under its own indent.
pub(crate) fn wrapped(text: &str) -> String {
    let room = room();
    let lines = text.lines().flat_map(|line| {
        let (indent, words) = line.split_at(line.len() - line.trim_start().len());
        let lines = wrap(words, true, room - measure(indent), measure);
        lines.into_iter().map(move |line| format!("{indent}{line}\n"))
    });
    lines.collect()
}

fn row_lines(grid: &Grid, row: &[String], panel: &Panel) -> String {
    let cells = grid.wrapped(row, panel);
    let line = |line: usize| {
        let padded = cells.iter().zip(panel).map(|(lines, &(column, width))| {
            let text = lines.get(line).map_or("", String::as_str);
            let space = " ".repeat((width as usize).saturating_sub(text.width()));
            if grid.is_text[column] { format!("{text}{space}") } else { format!("{space}{text}") }
        });
        padded.collect::<Vec<_>>().join(&" ".repeat(GAP)).trim_end().to_owned() + "\n"
    };
    (0..height(&cells)).map(line).collect()
}

/// Aligned columns. Those whose cells all start like numbers are set to the right.
pub(crate) fn columns(header: &[impl Display], rows: &[Vec<String>]) -> String {
    let is_number = |cell: &String| {
        let first = cell.split(' ').next().unwrap_or_default().replace([',', '%', '<'], "");
        cell.is_empty() || cell == "–" || first.parse::<f64>().is_ok()
    };
    let filled =
        |row: &Vec<String>| (0..header.len()).map(|at| row.get(at).cloned().unwrap_or_default()).collect();
    let rows: Vec<Vec<_>> = rows.iter().map(filled).collect();
    let is_text = (0..header.len()).map(|at| !rows.iter().all(|row| is_number(&row[at]))).collect();
    let header = header.iter().map(ToString::to_string).collect();
    let grid = Grid { header, rows, is_text, measure, gap: GAP as f64 };
    let lines = |panel: &Panel| {
        [&grid.header].into_iter().chain(&grid.rows).map(|row| row_lines(&grid, row, panel)).collect()
    };
    grid.panels(room()).iter().map(lines).collect::<Vec<String>>().join("\n")
}

impl Table {
    /// The table in aligned columns, as the command prints it.
    pub fn to_text(&self) -> String {
        let Grid { header, rows, .. } = self.grid(measure, GAP as f64);
        [wrapped(&printable(&self.title)), columns(&header, &rows), wrapped(&printable(&self.note))].concat()
    }
}
