//! An experiment as its file states it.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use super::stats::Sprt;
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        input::{self, MIB},
    },
    bots::runs_a_command,
    game::{Rules, YakuList},
};

/// The format of experiment files, results, checkpoints and shards that this version writes.
pub(crate) const FORMAT: u32 = 1;
/// Results hold more than their experiment, so they have a log's limit.
const LARGEST_RESULTS: u64 = 64 * MIB;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Solitaire,
    Match,
    League,
    Bench,
    /// Several parts.
    Study,
}

/// The keys of an experiment, or of one part of a study. Those that are not given stay so when it is stored.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Spec {
    pub(crate) format: Option<u32>,
    pub(crate) name: Option<String>,
    pub(crate) title: Option<String>,
    pub(crate) kind: Option<Kind>,
    /// The study whose published figures and claims are checked.
    pub(crate) checks: Option<String>,
    pub(crate) seed: Option<u64>,
    pub(crate) games: Option<u64>,
    pub(crate) full_games: Option<u64>,
    pub(crate) players: Option<Vec<String>>,
    pub(crate) tables: Option<Vec<Vec<String>>>,
    pub(crate) rules: Option<toml::Value>,
    pub(crate) waits: Option<bool>,
    pub(crate) sprt: Option<Sprt>,
    pub(crate) draws: Option<usize>,
    pub(crate) yaku: Option<YakuList>,
    pub(crate) red_fives: Option<bool>,
    pub(crate) adjusted_games: Option<u64>,
    pub(crate) playouts: Option<u64>,
    pub(crate) full_playouts: Option<u64>,
    /// Game records for the perceptron to learn from and be tested on.
    pub(crate) logs: Option<Vec<String>>,
    pub(crate) sweep: Option<toml::Table>,
    pub(crate) part: Option<Vec<Spec>>,
}

impl Spec {
    /// The keys that are given.
    pub(crate) fn to_json(&self) -> serde_json::Value {
        fn without_nulls(value: &mut serde_json::Value) {
            match value {
                serde_json::Value::Object(keys) => {
                    keys.retain(|_, value| !value.is_null());
                    keys.values_mut().for_each(without_nulls);
                }
                serde_json::Value::Array(items) => items.iter_mut().for_each(without_nulls),
                _ => {}
            }
        }
        let mut value = serde_json::to_value(self).unwrap_or_default();
        without_nulls(&mut value);
        value
    }

    pub(crate) fn parts(&self) -> &[Spec] {
        self.part.as_deref().unwrap_or(std::slice::from_ref(self))
    }

    fn each_part(&mut self, change: impl FnMut(&mut Spec)) {
        match &mut self.part {
            Some(parts) => parts.iter_mut().for_each(change),
            None => std::iter::once(self).for_each(change),
        }
    }

    /// Whether the two differ in nothing but their sizes.
    pub(crate) fn is_resized(&self, other: &Self) -> bool {
        let bare = |spec: &Self| {
            let mut spec = Self { format: None, ..spec.clone() };
            spec.each_part(|part| {
                (part.games, part.full_games, part.playouts, part.full_playouts) = Default::default()
            });
            spec
        };
        bare(self) == bare(other)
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

/// Players, a game, a size and a seed: all that fixes a result.
///
/// ```
/// use haipai::{experiment::Experiment, players::Roster};
/// let results = Experiment::solitaire(["ukeire", "pi-draw:playouts=20"]).games(20).run(&Roster::standard())?;
/// let gain = results.differences()[0].estimate("points").expect("solitaire has points");
/// assert!(gain.low < gain.mean && gain.mean < gain.high);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Experiment {
    pub(crate) spec: Spec,
    /// Where the files that it names are looked for first.
    pub(crate) folder: PathBuf,
    /// The file that it came from.
    path: Option<PathBuf>,
    /// Its TOML, to find the line of a fault in.
    text: String,
}

impl From<Spec> for Experiment {
    fn from(spec: Spec) -> Self {
        Self { spec, folder: PathBuf::new(), path: None, text: String::new() }
    }
}

impl Experiment {
    pub(crate) fn of(kind: Kind, players: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let players = Some(players.into_iter().map(Into::into).collect());
        Spec { kind: Some(kind), players, games: Some(1000), ..Spec::default() }.into()
    }

    /// 1,000 games of solitaire for each player, on the same walls.
    pub fn solitaire(players: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self::of(Kind::Solitaire, players)
    }

    /// A match of 1,000 games, with the seats rotated on the same walls.
    pub fn table(players: [&str; 4], rules: Rules) -> Self {
        let mut experiment = Self::of(Kind::Match, players);
        experiment.spec.rules = Some(stated(rules));
        experiment
    }

    /// The same experiment with this many games in each part.
    #[must_use]
    pub fn games(mut self, games: u64) -> Self {
        self.spec.each_part(|part| part.games = Some(games));
        self
    }

    /// The same experiment on other walls.
    #[must_use]
    pub fn seed(mut self, seed: u64) -> Self {
        self.spec.seed = Some(seed);
        self
    }

    /// The experiment at its `full_games`, where it has them.
    #[must_use]
    pub fn full(mut self) -> Self {
        self.spec.each_part(|part| {
            (part.games, part.playouts) =
                (part.full_games.or(part.games), part.full_playouts.or(part.playouts));
        });
        self
    }

    /// Reads the text of an experiment file.
    pub fn from_toml(text: &str) -> Result<Self> {
        require!(text.len() as u64 <= MIB, "the content is larger than the limit of 1 MiB");
        #[derive(Deserialize)]
        struct Header {
            format: Option<u32>,
        }
        input::check_format(input::parse_toml::<Header>(text)?.format.unwrap_or(FORMAT), FORMAT)?;
        Ok(Self { text: text.into(), ..input::parse_toml::<Spec>(text)?.into() })
    }

    /// Reads an experiment file, or the experiment inside a `results.json`.
    pub fn load(path: &Path) -> Result<Self> {
        let is_json = path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("json"));
        let read = input::read_text(path, if is_json { LARGEST_RESULTS } else { MIB }).and_then(|text| {
            match text.trim_start().chars().next() {
                None => Err(invalid!("the file is empty")),
                Some('{') => Spec::from_stored(&text).map(Self::from),
                Some(_) => Self::from_toml(&text),
            }
        });
        let mut experiment = read.map_err(|error| error.at(path.display()))?;
        if !experiment.text.is_empty() && experiment.spec.name.is_none() {
            experiment.spec.name = path.file_stem().map(|stem| stem.to_string_lossy().into_owned());
        }
        Ok(Self { folder: path.parent().unwrap_or(path).into(), path: Some(path.into()), ..experiment })
    }

    /// The players that run an outside program. Look at them before you run a file from someone else.
    pub fn commands(&self) -> Vec<&str> {
        let parts = self.spec.parts().iter();
        let players =
            parts.flat_map(|part| part.players.iter().chain(part.tables.iter().flatten()).flatten());
        players.map(String::as_str).filter(|player| runs_a_command(player)).collect()
    }

    /// Names the file, and the line that holds something that the message quotes.
    pub(crate) fn locate(&self, error: Error) -> Error {
        let message = error.to_string();
        let line_of = |quoted: &str| {
            let holds = |line: &str| {
                let line = line.trim_start();
                let key = line.split('=').next().unwrap_or_default();
                let sets_it = key.split('.').any(|word| word.trim_matches([' ', '[', ']']) == quoted);
                !line.starts_with('#')
                    && (sets_it || ['"', '\''].iter().any(|quote| line.contains(&format!("{quote}{quoted}"))))
            };
            let part = message.strip_prefix("part `").and_then(|rest| rest.split('`').next());
            let named = |line: &str| part.is_some_and(|part| line.contains(&format!("\"{part}\"")));
            let start = self.text.lines().position(named).unwrap_or(0);
            Some(start + 1 + self.text.lines().skip(start).position(holds)?)
        };
        let skipped = if message.starts_with("part `") { 3 } else { 1 };
        let line = message.split('`').skip(skipped).step_by(2).find_map(line_of);
        let error = line.map_or(error.clone(), |line| error.at(format_args!("line {line}")));
        self.path.as_ref().map_or(error.clone(), |path| error.at(path.display()))
    }
}

/// Rules as an experiment states them without a file: a preset's name, or every option.
pub(super) fn stated(rules: Rules) -> toml::Value {
    match rules.name() {
        "custom" => toml::Value::try_from(rules).unwrap_or_else(|_| "tenhou".into()),
        preset => preset.into(),
    }
}
