//! Fits a table to a width. Cells wrap first, and if that is not enough the columns are dealt out over several
//! panels, one below the other, which all repeat the columns that name the rows.

/// Widths are in digits, which in a terminal are its columns.
pub(crate) type Measure = fn(&str) -> f64;

/// Text wraps down to this width before the table is split, and a longer word is broken.
const NARROWEST_TEXT: f64 = 14.0;
/// Once the table is split, the columns that name the rows get up to this width between them.
const WIDEST_NAMES: f64 = 30.0;

/// A table's cells as plain text.
pub(crate) struct Grid {
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<String>>,
    /// For each column, whether it holds words and not numbers.
    pub(crate) is_text: Vec<bool>,
    pub(crate) measure: Measure,
    /// The space between two columns.
    pub(crate) gap: f64,
}

/// Each column of one panel, by its position in the table, with its width.
pub(crate) type Panel = Vec<(usize, f64)>;

/// The pieces between which a line may break. A number stays on one line with its interval.
fn pieces(text: &str, is_text: bool) -> Vec<&str> {
    let letters: Vec<_> = text.char_indices().collect();
    let breaks = letters.windows(2).filter(|pair| match (pair[0].1, pair[1].1) {
        (' ', next) if is_text => !matches!(next, ' ' | '±') && !text[..pair[0].0].ends_with('±'),
        (' ', next) => next == '(' || text[..pair[0].0].ends_with(':'),
        (':' | ',' | '=' | '/', next) => is_text && next.is_alphabetic(),
        _ => false,
    });
    let ends: Vec<_> = [0].into_iter().chain(breaks.map(|pair| pair[1].0)).chain([text.len()]).collect();
    ends.windows(2).map(|ends| &text[ends[0]..ends[1]]).collect()
}

/// Those pieces, with any that is too wide cut further.
pub(super) fn fitting_pieces(text: &str, is_text: bool, width: f64, measure: Measure) -> Vec<&str> {
    let mut fitting = Vec::new();
    for mut piece in pieces(text, is_text) {
        while measure(piece.trim_end()) > width {
            let ends = piece.char_indices().skip(1).map(|(end, _)| end);
            let last = ends.clone().take_while(|&end| measure(&piece[..end]) <= width).last();
            let Some(end) = last.or(ends.clone().next()) else { break };
            fitting.push(&piece[..end]);
            piece = &piece[end..];
        }
        fitting.push(piece);
    }
    fitting
}

/// The text in lines of at most this width. There is always one.
pub(crate) fn wrap(text: &str, is_text: bool, width: f64, measure: Measure) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for piece in fitting_pieces(text, is_text, width, measure) {
        match lines.last_mut() {
            Some(line) if measure(format!("{line}{piece}").trim_end()) <= width => *line += piece,
            _ => lines.push(piece.into()),
        }
    }
    lines.iter().map(|line| line.trim_end().into()).collect()
}

/// One column's widths.
#[derive(Clone, Copy)]
struct Needs {
    least: f64,
    /// At which no cell wraps.
    for_cells: f64,
    /// At which the heading does not either.
    for_all: f64,
}

impl Grid {
    fn needs(&self, column: usize) -> Needs {
        let widest = |texts: &mut dyn Iterator<Item = &str>| {
            texts.map(|text| (self.measure)(text.trim_end())).fold(0.0, f64::max)
        };
        let cells = || self.rows.iter().map(|row| row[column].as_str());
        let natural = widest(&mut cells());
        let narrowest = match self.is_text[column] {
            true => natural.min(NARROWEST_TEXT),
            false => widest(&mut cells().flat_map(|cell| pieces(cell, false))),
        };
        let heading = &self.header[column];
        let least = narrowest.max(widest(&mut pieces(heading, true).into_iter()).min(NARROWEST_TEXT));
        let for_cells = natural.max(least);
        Needs { least, for_cells, for_all: for_cells.max((self.measure)(heading)) }
    }

    fn width_of(&self, panel: &Panel) -> f64 {
        panel.iter().map(|(_, width)| width + self.gap).sum::<f64>() - self.gap
    }

    /// Gives the room that is left to the narrowest columns that want some.
    fn widen(&self, panel: &mut Panel, room: f64, wanted: impl Fn(usize) -> f64) {
        loop {
            let spare = room - self.width_of(panel);
            let wanting = panel.iter_mut().filter(|(column, width)| *width < wanted(*column));
            match wanting.min_by(|a, b| a.1.total_cmp(&b.1)) {
                Some((column, width)) if spare >= 1.0 => *width = wanted(*column).min(*width + 1.0),
                _ => return,
            }
        }
    }

    pub(crate) fn panels(&self, room: f64) -> Vec<Panel> {
        let needs: Vec<_> = (0..self.header.len()).map(|column| self.needs(column)).collect();
        let mut panels: Vec<Panel> = vec![needs.iter().map(|own| own.least).enumerate().collect()];
        let naming = if self.is_text.get(1) == Some(&true) && needs.len() > 2 { 2 } else { 1 };
        if self.width_of(&panels[0]) > room && needs.len() > naming {
            let mut names = panels.remove(0);
            let others = names.split_off(naming);
            self.widen(&mut names, WIDEST_NAMES.min(room / 2.0), |column| needs[column].for_cells);
            for column in others {
                match panels.last_mut() {
                    Some(panel) if self.width_of(panel) + self.gap + column.1 <= room => panel.push(column),
                    _ => panels.push([&names[..], &[column]].concat()),
                }
            }
        }
        for panel in &mut panels {
            self.widen(panel, room, |column| needs[column].for_cells);
            self.widen(panel, room, |column| needs[column].for_all);
        }
        panels
    }

    /// The lines of each of a row's cells in a panel.
    pub(crate) fn wrapped(&self, row: &[String], panel: &Panel) -> Vec<Vec<String>> {
        let is_header = std::ptr::eq(row, &self.header[..]);
        let lines = |&(column, width): &(usize, f64)| {
            wrap(&row[column], is_header || self.is_text[column], width, self.measure)
        };
        panel.iter().map(lines).collect()
    }
}

/// The lines of a row whose cells have these.
pub(crate) fn height(cells: &[Vec<String>]) -> usize {
    cells.iter().map(Vec::len).max().unwrap_or(1)
}
