//! What one part of an experiment measured.

use serde::{Serialize, Serializer};

use super::{Better, Estimate, Stat, estimate::holm, sprt::SprtState};
use crate::{Error, Result, base::error::invalid};

/// Values by statistic, in the order added.
#[derive(Clone, Debug)]
pub(crate) struct Named<T>(pub(crate) Vec<(Stat, T)>);

impl<T> Default for Named<T> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<T: Copy> Named<T> {
    pub(crate) fn get(&self, stat: Stat) -> Option<T> {
        self.0.iter().find(|entry| entry.0 == stat).map(|entry| entry.1)
    }
}

impl<T> FromIterator<(Stat, T)> for Named<T> {
    fn from_iter<I: IntoIterator<Item = (Stat, T)>>(entries: I) -> Self {
        Self(entries.into_iter().collect())
    }
}

impl<T: Serialize> Serialize for Named<T> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(stat, value)| (stat, value)))
    }
}

/// The statistics of one player, or of one player less another.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Row {
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) player: String,
    /// What tells it from the other rows of its list.
    #[serde(skip_serializing_if = "String::is_empty")]
    pub(crate) label: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) against: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) against_label: Option<String>,
    /// Which of several tables it sat at.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) table: Option<String>,
    #[serde(flatten)]
    pub(crate) counts: Named<u64>,
    #[serde(flatten)]
    pub(crate) numbers: Named<f64>,
    #[serde(flatten)]
    pub(crate) estimates: Named<Estimate>,
    /// In milliseconds. They differ from run to run, so they are stored apart.
    #[serde(skip)]
    pub(crate) times: Named<Estimate>,
}

impl Row {
    /// The player's description.
    pub fn player(&self) -> &str {
        &self.player
    }

    /// The player whose values are subtracted, in a difference.
    pub fn against(&self) -> Option<&str> {
        self.against.as_deref()
    }

    /// A statistic by its key in the JSON, such as `points` or `placement`.
    pub fn estimate(&self, key: &str) -> Option<Estimate> {
        self.estimates.get(key.parse().ok()?)
    }

    /// A total by its key in the JSON, such as `games` or `faults`.
    pub fn count(&self, key: &str) -> Option<u64> {
        self.counts.get(key.parse().ok()?)
    }

    /// Its display name, numbered among copies, such as `ukeire #2`. In a list of tables it names the table.
    pub fn label(&self) -> &str {
        &self.label
    }

    pub(crate) fn find(&self, stat: Stat) -> Option<Estimate> {
        self.estimates.get(stat).or(self.times.get(stat))
    }

    pub(crate) fn get(&self, stat: Stat) -> Result<Estimate> {
        self.find(stat).ok_or_else(|| self.lacks(stat))
    }

    pub(crate) fn total(&self, stat: Stat) -> Result<u64> {
        self.counts.get(stat).ok_or_else(|| self.lacks(stat))
    }

    fn lacks(&self, stat: Stat) -> Error {
        invalid!(
            "the row `{}` has no statistic `{}`: its kind of part does not measure that",
            self.label,
            stat.key()
        )
    }

    /// The row of this one's player less another's.
    pub(crate) fn less(&self, other: &Self, estimates: Named<Estimate>) -> Self {
        let described = |row: &Self| row.table.clone().unwrap_or_else(|| row.player.clone());
        Self {
            player: described(self),
            label: self.label.clone(),
            against: Some(described(other)),
            against_label: Some(other.label.clone()),
            estimates,
            ..Self::default()
        }
    }
}

/// Gives each difference the p-values of this statistic, and the games that would resolve it.
pub(crate) fn with_tests(mut differences: Vec<Row>, stat: Stat, games: u64) -> Result<Vec<Row>> {
    /// Games are counted in whole sets of four, of which an interval needs two; a double counts exactly to over 10^15.
    const SETS: (f64, f64) = (2.0, 1e15);
    let estimates = differences.iter().map(|row| row.get(stat)).collect::<Result<Vec<_>>>()?;
    let corrected = holm(&estimates.iter().map(Estimate::p_value).collect::<Vec<_>>());
    for ((row, estimate), corrected) in differences.iter_mut().zip(estimates).zip(corrected) {
        row.numbers.0.extend([(Stat::PValue, estimate.p_value()), (Stat::PCorrected, corrected)]);
        let needed = estimate.samples_to_resolve().map(|factor| (factor * games as f64 / 4.0).ceil());
        row.counts.0.extend(needed.map(|sets| (Stat::GamesToResolve, 4 * sets.clamp(SETS.0, SETS.1) as u64)));
    }
    Ok(differences)
}

/// The outcome of a part, or of one of its tables.
#[derive(Clone, Debug, Default, Serialize)]
pub(crate) struct Summary {
    /// For each player in solitaire, at each table of a match, and in all in a league.
    pub(crate) games: u64,
    /// Given only where the four players play alike, so that each set is one game four times.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) distinct_games: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) hands: Option<u64>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) players: Vec<Row>,
    /// In a match, the copies of each player that has some, taken together.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) pooled: Option<Vec<Row>>,
    pub(crate) differences: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) tables: Vec<Summary>,
    /// By K in a bench, and by table and turn where a match watches waits.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub(crate) rows: Vec<Row>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) sprt: Option<SprtState>,
}

impl Summary {
    /// The statistic with luck removed, if every player has that.
    pub(crate) fn narrowest(&self, stat: Stat) -> Stat {
        stat.adjusted().filter(|&own| self.players.iter().all(|row| row.find(own).is_some())).unwrap_or(stat)
    }

    /// The players, best first by a statistic.
    pub(crate) fn ranked(&self, stat: Stat) -> Result<Vec<(&Row, Estimate)>> {
        let mut ranked =
            self.players.iter().map(|row| Ok((row, row.get(stat)?))).collect::<Result<Vec<_>>>()?;
        let sign = if stat.better() == Some(Better::Lower) { 1.0 } else { -1.0 };
        ranked.sort_by(|a, b| (sign * a.1.mean).total_cmp(&(sign * b.1.mean)));
        Ok(ranked)
    }

    pub(crate) fn player(&self, label: &str) -> Option<&Row> {
        self.players.iter().find(|row| row.label() == label)
    }

    /// The paired estimate of one label less another, whichever way round it is stored; `None` if they are not paired.
    pub(crate) fn difference(&self, label: &str, against: &str, stat: Stat) -> Result<Option<Estimate>> {
        let stored = |one: &str, other: &str| {
            self.differences
                .iter()
                .find(|row| row.label == one && row.against_label.as_deref() == Some(other))
        };
        let found =
            stored(label, against).map(|row| (row, 1.0)).or(stored(against, label).map(|row| (row, -1.0)));
        found.map(|(row, sign)| Ok(row.get(stat)?.times(sign))).transpose()
    }
}
