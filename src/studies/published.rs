//! The figures that the papers printed, from `data/published.toml`.

use std::{collections::HashMap, sync::LazyLock};

use serde::Deserialize;

use crate::{Result, base::error::invalid};

/// A figure as printed, such as `45.4%`.
#[derive(Clone, Debug)]
pub(super) struct Printed {
    pub(super) text: String,
    pub(super) value: f64,
    /// How far rounding to its last digit can have moved it.
    pub(super) rounding: f64,
}

impl Printed {
    fn parse(text: &str) -> Option<Self> {
        let (number, scale) = text.strip_suffix('%').map_or((text, 0), |number| (number, 2));
        let decimals = scale + number.split_once('.').map_or(0, |(_, fraction)| fraction.len() as i32);
        let value = format!("{number}e-{scale}").parse().ok()?;
        Some(Self { text: text.into(), value, rounding: 0.5 / 10f64.powi(decimals) })
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Published {
    /// What the paper calls it.
    pub(super) name: String,
    /// The games or hands behind each row.
    pub(super) games: Option<f64>,
    pub(super) columns: Vec<String>,
    /// Each subject's figures, with `-` where none is printed.
    rows: toml::Table,
}

impl Published {
    pub(super) fn of(study: &str, table: &str) -> &'static Self {
        static ALL: LazyLock<HashMap<String, HashMap<String, Published>>> = LazyLock::new(|| {
            toml::from_str(include_str!("../../data/published.toml"))
                .expect("the compiled-in figures are well formed")
        });
        &ALL[study][table]
    }

    pub(super) fn subjects(&self) -> impl Iterator<Item = &str> {
        self.rows.keys().map(String::as_str)
    }

    pub(super) fn get(&self, subject: &str, column: &str) -> Option<Printed> {
        let at = self.columns.iter().position(|name| name == column)?;
        Printed::parse(self.rows.get(subject)?.as_str()?.split_whitespace().nth(at)?)
    }

    pub(super) fn value(&self, subject: &str, column: &str) -> Result<f64> {
        let printed = self.get(subject, column).map(|printed| printed.value);
        printed.ok_or_else(|| invalid!("the paper's {} has no figure for {subject}: {column}", self.name))
    }
}
