//! A reading: another way to fill in what a paper leaves open, stated as changes to a study's parts.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use super::{PartSpec, keys::Keys};
use crate::{Result, stats::Stat};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct ReadingSpec {
    pub(crate) name: String,
    pub(crate) title: Option<String>,
    /// The parts that it may change; all of them if not given.
    pub(crate) parts: Option<Vec<String>>,
    /// By method, the options that each of its players gets.
    pub(crate) options: Option<BTreeMap<String, String>>,
    /// Keys that replace a part's own, where its kind has them.
    pub(crate) keys: Option<Map<String, Value>>,
    /// How the perceptron learns from the study's logs.
    pub(crate) training: Option<Training>,
    /// Statistics that stand for others in the checks. That needs no games of its own.
    pub(crate) measures: Option<BTreeMap<Stat, Stat>>,
    /// The only statistics whose checks it bears on.
    pub(crate) bears_on: Option<Vec<Stat>>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(crate) struct Training {
    pub(crate) honours: bool,
    pub(crate) skip_callable: bool,
}

impl Default for Training {
    fn default() -> Self {
        Self { honours: true, skip_callable: false }
    }
}

impl ReadingSpec {
    /// The part with this reading's keys, and those of them that its kind does not have.
    pub(crate) fn applied_to(&self, part: &PartSpec) -> Result<(PartSpec, Map<String, Value>)> {
        let Value::Object(mut all) = serde_json::json!(part) else { return Ok((part.clone(), Map::new())) };
        all.retain(|key, value| key != "kind" && !value.is_null());
        all.extend(self.keys.clone().unwrap_or_default());
        let mut keys = Keys::new(all);
        Ok((PartSpec::take(part.kind(), &mut keys)?, keys.into_rest()))
    }

    pub(super) fn make_full(&mut self) {
        let Some(keys) = &mut self.keys else { return };
        let full = keys
            .iter()
            .filter_map(|(key, value)| Some((key.strip_prefix("full_")?.to_owned(), value.clone())));
        keys.extend(full.collect::<Vec<_>>());
    }
}
