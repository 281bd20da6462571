//! A table as LaTeX that fits the page of an `article`.

use super::{
    fit::{Grid, Panel, fitting_pieces, height},
    tables::printable,
};
use crate::{base::names::file_name, exhibit::Table};

/// The digits of `\footnotesize` across an article's text: 81 at 10 points, and 77 at 11 and 12.
const PAGE_WIDTH: f64 = 76.0;
/// The lines of `\footnotesize` in the tallest float at 10 points.
const PAGE_LINES: usize = 52;
/// In digits, which are half an em.
const GAP: f64 = 1.6;
/// The lines that a panel's rules take, and the letters in one of those lines of a caption.
const RULE_LINES: usize = 2;
const CAPTION_LETTERS: usize = 55;

/// At least the width of the text in Computer Modern, in digits.
fn measure(text: &str) -> f64 {
    let width = |letter| match letter {
        '.' | ',' | ':' | ';' | '[' | ']' | 'i' | 'l' | '\'' | '!' => 0.56,
        ' ' | '-' | 'f' | 'j' => 0.67,
        '(' | ')' | 'r' | 's' | 't' => 0.8,
        '0'..='9' | 'a' | 'c' | 'e' | 'g' | 'o' | 'z' | '–' | '/' => 1.0,
        'm' | 'w' | '%' | '#' | '&' | '±' | '−' | '=' | '+' | '<' | '>' | '@' => 1.68,
        'a'..='z' => 1.12,
        _ => 2.1,
    };
    text.chars().map(width).sum()
}

fn escaped(text: &str) -> String {
    let escape = |letter| match letter {
        '&' | '%' | '$' | '#' | '_' | '{' | '}' => format!("\\{letter}"),
        '\\' => "\\textbackslash{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '<' => "\\textless{}".into(),
        '>' => "\\textgreater{}".into(),
        '|' => "\\textbar{}".into(),
        // At the start of a row, either would be read as an argument of the line break before it.
        '[' | '*' => format!("{{{letter}}}"),
        '±' => "$\\pm$".into(),
        '−' => "$-$".into(),
        '–' => "--".into(),
        _ => letter.to_string(),
    };
    printable(text).chars().map(escape).collect()
}

/// Lines one above the other, with the `t`op or the `b`ottom one on the row's baseline.
fn stacked(lines: &[String], baseline: char, side: char) -> String {
    let joined = lines.iter().map(|line| escaped(line)).collect::<Vec<_>>().join("\\\\");
    match lines.len() {
        1 => joined,
        _ => format!("\\begin{{tabular}}[{baseline}]{{@{{}}{side}@{{}}}}{joined}\\end{{tabular}}"),
    }
}

/// One panel's pieces of source.
struct Tabular {
    columns: String,
    head: String,
    body: String,
    lines: usize,
}

impl Tabular {
    fn new(grid: &Grid, panel: &Panel) -> Self {
        let (header, rows): (_, Vec<_>) = (
            grid.wrapped(&grid.header, panel),
            grid.rows.iter().map(|row| grid.wrapped(row, panel)).collect(),
        );
        let side = |at: usize| if grid.is_text[panel[at].0] { 'l' } else { 'r' };
        // LaTeX breaks a paragraph's lines itself, so that an author can edit it.
        let paragraphs: Vec<_> =
            (0..panel.len()).map(|at| side(at) == 'l' && rows.iter().any(|row| row[at].len() > 1)).collect();
        let column = |at: usize| match paragraphs[at] {
            true => format!("p{{{:.1}em}}", panel[at].1 / 2.0),
            false => side(at).into(),
        };
        let paragraph = |text: &str, width| {
            let piece = |own: &str| escaped(own) + if own.ends_with(' ') { "" } else { "\\allowbreak{}" };
            let text: String = fitting_pieces(text, true, width, measure).into_iter().map(piece).collect();
            format!("\\raggedright {}", text.trim_end_matches("\\allowbreak{}"))
        };
        // `\raggedright` takes over `\\`.
        let end = if paragraphs.last() == Some(&true) { "\\tabularnewline" } else { "\\\\" };
        let line = |cell: &dyn Fn(usize) -> String| {
            format!("    {} {end}\n", (0..panel.len()).map(cell).collect::<Vec<_>>().join(" & "))
        };
        let body = grid.rows.iter().zip(&rows).map(|(row, lines)| {
            line(&|at| match paragraphs[at] {
                true => paragraph(&row[panel[at].0], panel[at].1),
                false => stacked(&lines[at], 't', side(at)),
            })
        });
        Self {
            columns: (0..panel.len()).map(column).collect(),
            head: format!(
                "    \\toprule\n{}    \\midrule\n",
                line(&|at| stacked(&header[at], 'b', side(at)))
            ),
            body: body.collect(),
            lines: RULE_LINES + height(&header) + rows.iter().map(|row| height(row)).sum::<usize>(),
        }
    }
}

impl Table {
    /// The table in LaTeX, with a caption and a label, for a document that uses the `booktabs` package. One that is
    /// too wide for an `article` is split into panels. One that is longer than a page also needs `longtable`, and
    /// says so in its first line.
    pub fn to_latex(&self) -> String {
        let mut grid = self.grid(measure, GAP);
        for (cell, &is_text) in grid.rows.iter_mut().flat_map(|row| row.iter_mut().zip(&grid.is_text)) {
            *cell = if is_text { std::mem::take(cell) } else { cell.replace('-', "−") };
        }
        let panels: Vec<_> =
            grid.panels(PAGE_WIDTH - GAP).iter().map(|own| Tabular::new(&grid, own)).collect();
        let caption = escaped(format!("{}. {}", self.title, self.note).trim_end());
        let lines =
            caption.len().div_ceil(CAPTION_LETTERS) + panels.iter().map(|own| own.lines).sum::<usize>();
        let label = file_name(format!("{}-{}", self.experiment, self.id).trim_start_matches('-'));
        let label = label.replace(|letter: char| !letter.is_ascii(), "x");
        let (caption, size) = (
            format!("\\caption{{{caption}}}\\label{{tab:{label}}}"),
            format!("\\footnotesize\\setlength{{\\tabcolsep}}{{{}em}}", GAP / 4.0),
        );
        if lines <= PAGE_LINES {
            let panel = |Tabular { columns, head, body, .. }: &Tabular| {
                format!(
                    "  \\begin{{tabular}}{{{columns}}}\n{head}{body}    \\bottomrule\n  \\end{{tabular}}\n"
                )
            };
            let panels = panels.iter().map(panel).collect::<Vec<_>>().join("  \\par\\medskip\n");
            return format!(
                "\\begin{{table}}[htbp]\n  \\centering{size}\n  {caption}\\smallskip\n{panels}\\end{{table}}\n"
            );
        }
        let panel = |(at, Tabular { columns, head, body, .. }): (usize, &Tabular)| {
            // Each longtable takes a number, and these are all one table.
            let (number, first_head) = match at {
                0 => ("", format!("    {caption}\\\\\n{head}    \\endfirsthead\n")),
                _ => ("  \\addtocounter{table}{-1}\n", String::new()),
            };
            format!(
                "{number}  \\begin{{longtable}}{{{columns}}}\n{first_head}{head}    \\endhead\n{body}    \\bottomrule\n  \\end{{longtable}}\n"
            )
        };
        let panels: String = panels.iter().enumerate().map(panel).collect();
        format!(
            "% Longer than a page: this needs \\usepackage{{longtable}} as well as booktabs.\n\\begingroup{size}\n{panels}\\endgroup\n"
        )
    }
}
