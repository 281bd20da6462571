//! A table of results.

use crate::stats::{Estimate, Unit, Verdict};

/// A table of results. With the `report` feature it writes itself as Markdown, CSV or LaTeX.
#[derive(Clone, Debug, Default)]
pub struct Table {
    pub(crate) id: String,
    /// The name of its experiment, which tells its LaTeX label from those of others.
    pub(crate) experiment: String,
    pub(crate) title: String,
    pub(crate) note: String,
    pub(crate) header: Vec<String>,
    pub(crate) rows: Vec<Vec<Cell>>,
    /// Whether it is of thinking times, which differ from run to run.
    pub(crate) is_timed: bool,
}

impl Table {
    pub(crate) fn new(id: &str, title: &str, header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self {
            id: id.into(),
            title: title.into(),
            header: header.into_iter().map(Into::into).collect(),
            ..Self::default()
        }
    }

    /// What it shows.
    pub fn title(&self) -> &str {
        &self.title
    }

    /// Whether it is of thinking times, which differ from run to run.
    pub fn is_timed(&self) -> bool {
        self.is_timed
    }

    /// With its rows as columns, under this first heading.
    pub(crate) fn transposed(self, corner: &str) -> Self {
        let header =
            [corner.to_owned()].into_iter().chain(self.rows.iter().map(|row| row[0].to_string())).collect();
        let column = |at: usize| {
            [self.header[at].as_str().into()]
                .into_iter()
                .chain(self.rows.iter().map(move |row| row[at].clone()))
        };
        Self { header, rows: (1..self.header.len()).map(|at| column(at).collect()).collect(), ..self.clone() }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Text(String),
    Number(f64, Unit),
    Estimate(Estimate, Unit),
    /// A paper's figure as printed, and ours.
    Compared {
        published: String,
        ours: Estimate,
        unit: Unit,
        verdict: Verdict,
    },
    /// Our figure, where the paper's stands in another column.
    Judged(Estimate, Unit, Verdict),
}

impl From<&str> for Cell {
    fn from(text: &str) -> Self {
        Self::Text(text.into())
    }
}

impl From<Option<u64>> for Cell {
    fn from(count: Option<u64>) -> Self {
        Self::Number(count.map_or(f64::NAN, |count| count as f64), Unit::Whole)
    }
}

impl std::fmt::Display for Cell {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Text(text) => f.write_str(text),
            Self::Number(number, unit) => f.write_str(&unit.number(*number)),
            Self::Estimate(estimate, unit) => f.write_str(&unit.estimate(estimate)),
            Self::Judged(ours, unit, verdict) => write!(f, "{} ({verdict})", unit.estimate(ours)),
            Self::Compared { published, ours, unit, verdict } => {
                write!(f, "{} (paper {published}: {verdict})", unit.estimate(ours))
            }
        }
    }
}
