//! The keys of a whole experiment, to and from JSON.

use std::path::Path;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_json::{Map, Value, json};

use super::{Kind, PartSpec, ReadingSpec, WorkSpec, keys::Keys};
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
        names,
    },
    game::Dealing,
};

/// The format of experiment files, results, checkpoints and shards that this version writes.
/// Format 1 deals sequentially, and gives each shard one stretch of the games.
pub(crate) const FORMAT: u32 = 2;
/// Results hold more than their experiment, so they have a log's limit.
pub(crate) const LARGEST_RESULTS: u64 = 64 * MIB;

/// The keys that only a study has.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct StudySpec {
    /// The paper whose published figures and claims are checked.
    pub(crate) checks: Option<String>,
    /// Game records for the perceptron to learn from and be tested on.
    pub(crate) logs: Option<Vec<String>>,
    /// The rules of those logs, in place of what they say.
    pub(crate) rules: Option<toml::Value>,
    pub(crate) readings: Option<Vec<ReadingSpec>>,
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Spec {
    pub(crate) format: Option<u32>,
    pub(crate) name: Option<String>,
    pub(crate) title: Option<String>,
    pub(crate) seed: Option<u64>,
    pub(crate) study: Option<StudySpec>,
    /// Exactly one, with no name of its own, unless it is a study.
    pub(crate) parts: Vec<PartSpec>,
}

impl From<WorkSpec> for Spec {
    fn from(work: WorkSpec) -> Self {
        let part = PartSpec { name: None, title: None, work, games: None, full_games: None };
        Self { format: None, name: None, title: None, seed: None, study: None, parts: vec![part] }
    }
}

/// The kind of part, or `None` for a study.
fn take_kind(keys: &mut Keys) -> Result<Option<Kind>> {
    let kinds =
        [Kind::Solitaire, Kind::Match, Kind::League, Kind::Bench].map(|kind| (kind.name(), Some(kind)));
    let name: String = keys
        .take("kind")?
        .ok_or_else(|| invalid!("the key kind is missing: \"solitaire\", \"match\" or \"league\""))?;
    names::look_up("kind", &name, &[&kinds[..], &[("study", None)]].concat())
}

fn study_part(number: usize, table: Map<String, Value>) -> Result<PartSpec> {
    let name =
        table.get("name").and_then(Value::as_str).ok_or_else(|| invalid!("part {number} has no name"))?;
    let (place, mut keys) = (format!("part `{name}`"), Keys::new(table));
    let part = take_kind(&mut keys).and_then(|kind| {
        let kind = kind.ok_or_else(|| invalid!("a part cannot itself be a `study`"))?;
        let part = PartSpec::take(kind, &mut keys)?;
        keys.finish(kind.name()).map(|()| part)
    });
    part.map_err(|error| error.at(place))
}

fn drop_nulls(value: &mut Value) {
    match value {
        Value::Object(keys) => {
            keys.retain(|_, value| !value.is_null());
            keys.values_mut().for_each(drop_nulls);
        }
        Value::Array(items) => items.iter_mut().for_each(drop_nulls),
        _ => {}
    }
}

impl Spec {
    pub(crate) fn from_keys(table: Map<String, Value>) -> Result<Self> {
        let mut keys = Keys::new(table);
        let format = keys.take("format")?;
        input::check_format(format.unwrap_or(FORMAT), FORMAT)?;
        let (name, title, seed) = (keys.take("name")?, keys.take("title")?, keys.take("seed")?);
        let mut spec = Self { format, name, title, seed, study: None, parts: Vec::new() };
        if let Some(kind) = take_kind(&mut keys)? {
            spec.parts.push(PartSpec::take(kind, &mut keys)?);
            return keys.finish(kind.name()).map(|()| spec);
        }
        spec.study = Some(StudySpec {
            checks: keys.take("checks")?,
            logs: keys.take("logs")?,
            rules: keys.take("rules")?,
            readings: keys.take("reading")?,
        });
        for table in keys.take::<Vec<_>>("part")?.unwrap_or_default() {
            let part = study_part(spec.parts.len() + 1, table)?;
            let is_new = spec.parts.iter().all(|earlier| earlier.name != part.name);
            require!(is_new, "two parts are named `{}`", part.name.unwrap_or_default());
            spec.parts.push(part);
        }
        keys.finish("study")?;
        require!(!spec.parts.is_empty(), "a study needs at least one [[part]]");
        Ok(spec)
    }

    /// The keys that are given.
    pub(crate) fn to_json(&self) -> Value {
        let mut value =
            json!({ "format": self.format, "name": self.name, "title": self.title, "seed": self.seed });
        let mut body = match &self.study {
            Some(StudySpec { checks, logs, rules, readings }) => {
                json!({ "kind": "study", "checks": checks, "logs": logs, "rules": rules, "part": self.parts, "reading": readings })
            }
            None => json!(self.parts[0]),
        };
        drop_nulls(&mut body);
        body.as_object().into_iter().flatten().for_each(|(key, own)| value[key] = own.clone());
        drop_nulls(&mut value);
        value
    }

    pub(crate) fn logs(&self) -> Option<&[String]> {
        self.study.as_ref()?.logs.as_deref()
    }

    pub(crate) fn readings(&self) -> &[ReadingSpec] {
        self.study.as_ref().and_then(|study| study.readings.as_deref()).unwrap_or_default()
    }

    /// The dealing of a part that names none.
    pub(crate) fn usual_dealing(&self) -> Dealing {
        if self.format == Some(1) { Dealing::Sequential } else { Dealing::Paired }
    }

    pub(crate) fn make_full(&mut self) {
        self.parts.iter_mut().for_each(PartSpec::make_full);
        self.study
            .iter_mut()
            .flat_map(|study| &mut study.readings)
            .flatten()
            .for_each(ReadingSpec::make_full);
    }

    pub(crate) fn is_quick(&self) -> bool {
        self.parts.iter().any(|part| part.full_games > part.games)
    }

    /// Whether this is the `stored` experiment again, at any size, and with any further parts and readings.
    pub(crate) fn continues(&self, stored: &Self, whatever_the_dealing: bool) -> bool {
        let bare = |spec: &Self, part: &PartSpec| {
            let mut part = part.without_sizes();
            if let Some((_, dealing)) = part.rules_and_dealing() {
                *dealing = Some(dealing.unwrap_or(spec.usual_dealing())).filter(|_| !whatever_the_dealing);
            }
            part
        };
        let head = |spec: &Self| {
            let study = spec.study.clone().map(|study| (study.checks, study.logs, study.rules));
            (spec.name.clone(), spec.title.clone(), spec.seed, study)
        };
        head(self) == head(stored)
            && stored
                .parts
                .iter()
                .all(|old| self.parts.iter().any(|new| bare(self, new) == bare(stored, old)))
    }

    /// Reads the experiment inside results, or inside the note that marks a results folder.
    pub(crate) fn from_stored(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Stored {
            experiment: Spec,
        }
        Ok(input::parse_versioned_json::<Stored>(text, "results file", FORMAT)?.experiment)
    }

    pub(crate) fn read_stored(path: &Path) -> Result<Self> {
        Self::from_stored(&input::read_text(path, LARGEST_RESULTS)?)
    }
}

impl Serialize for Spec {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.to_json().serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Spec {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::from_keys(Map::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}
