//! A plot of results.

use crate::stats::{Better, Estimate, Stat, Unit};

#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub(crate) id: String,
    pub(crate) title: String,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
    pub(crate) layout: Layout,
    pub(crate) series: Vec<Series>,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Layout {
    /// Curves with bands, and a legend.
    Lines,
    /// One named point a series.
    Scatter,
    /// One row a series, with its estimate along x.
    Ranking,
}

#[derive(Clone, Debug)]
pub(crate) struct Axis {
    pub(crate) label: String,
    pub(crate) unit: Unit,
    pub(crate) log: bool,
    pub(crate) better: Option<Better>,
}

impl Axis {
    pub(crate) fn of(stat: Stat) -> Self {
        Self { label: stat.heading().into(), unit: stat.unit(), log: false, better: stat.better() }
    }

    /// The axis of what is no statistic, such as an option.
    pub(crate) fn named(label: &str) -> Self {
        Self { label: label.into(), unit: Unit::Significant, log: false, better: None }
    }

    /// Its label, with what a reader must know of its scale.
    pub(crate) fn caption(&self) -> String {
        let notes: Vec<_> =
            self.log.then_some("log scale").into_iter().chain(self.better.map(Better::words)).collect();
        if notes.is_empty() { self.label.clone() } else { format!("{} ({})", self.label, notes.join(", ")) }
    }

    pub(crate) fn log(self) -> Self {
        Self { log: true, ..self }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Series {
    pub(crate) label: String,
    pub(crate) points: Vec<(f64, Estimate)>,
    pub(crate) role: Role,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Role {
    Measured,
    /// One estimate that holds for every x.
    Level,
    /// A paper's figures for the series before it.
    Published,
}

pub(crate) fn lines(id: &str, title: &str, x: Axis, y: Axis, series: Vec<Series>) -> Plot {
    Plot { id: id.into(), title: title.into(), x, y, layout: Layout::Lines, series }
}
