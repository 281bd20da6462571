//! A named method with its options.

use std::{fmt::Display, ops::RangeInclusive, path::Path, str::FromStr, sync::Arc};

use serde::Serialize;

use crate::{
    Result,
    base::{
        error::invalid,
        input::{MIB, read_bytes, read_text},
        names,
    },
    game::Player,
};

/// The most playouts, samples or games that anything takes.
pub(crate) const LARGEST_COUNT: u64 = 1_000_000_000;
const LARGEST_FILE: u64 = 64 * MIB;

pub(super) type Maker = Arc<dyn Fn() -> Box<dyn Player> + Send + Sync>;
type Builder = Arc<dyn Fn(&Options) -> Result<Maker> + Send + Sync>;

/// An option that a method takes.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Setting {
    /// Its key.
    pub name: String,
    /// Its value unless one is given.
    pub default: String,
    /// What it does.
    pub help: String,
    /// Another key for it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub alias: Option<String>,
    /// Whether its value describes another player.
    #[serde(skip)]
    pub(super) is_player: bool,
}

impl Setting {
    pub(crate) fn has_key(&self, key: &str) -> bool {
        self.name == key || self.alias.as_deref() == Some(key)
    }
}

/// A method of play as commands and experiment files know it.
#[derive(Clone, Serialize)]
pub struct Method {
    pub(crate) name: String,
    pub(crate) summary: String,
    pub(crate) paper: Option<String>,
    pub(crate) options: Vec<Setting>,
    #[serde(skip)]
    pub(super) build: Builder,
    #[serde(skip)]
    pub(super) is_built_in: bool,
    #[serde(skip)]
    pub(super) outside: Option<u64>,
    #[serde(skip)]
    pub(super) values_are_points: bool,
}

impl Method {
    /// A method that `build` makes from its options. Each thread plays with its own clone.
    pub fn new<P: Player + Clone + Sync + 'static>(
        name: &str,
        summary: &str,
        build: impl Fn(&Options) -> Result<P> + Send + Sync + 'static,
    ) -> Self {
        Self::of_makers(name, summary, move |options| {
            let original = build(options)?;
            Ok(Arc::new(move || Box::new(original.clone())))
        })
    }

    /// A method whose players are made one by one, and not cloned.
    pub(super) fn of_makers(
        name: &str,
        summary: &str,
        build: impl Fn(&Options) -> Result<Maker> + Send + Sync + 'static,
    ) -> Self {
        Self {
            name: name.into(),
            summary: summary.into(),
            paper: None,
            options: Vec::new(),
            build: Arc::new(build),
            is_built_in: false,
            outside: None,
            values_are_points: false,
        }
    }

    pub(super) fn built_in(self) -> Self {
        Self { is_built_in: true, ..self }
    }

    /// Says that its code lies outside this program, as an outside bot's does. Its stored games then outlive a
    /// rebuild of the program, and are dropped when `fingerprint` changes.
    #[must_use]
    pub fn outside(self, fingerprint: u64) -> Self {
        Self { outside: Some(fingerprint), ..self }
    }

    /// Says that the values which it [notes](crate::game::Decision::note) at the table are points. `review` then gives
    /// a mistake's cost in points, and counts a small gap as a tie.
    #[must_use]
    pub fn valuing_in_points(self) -> Self {
        Self { values_are_points: true, ..self }
    }

    /// Declares an option.
    #[must_use]
    pub fn option(mut self, name: &str, default: &str, help: &str) -> Self {
        self.options.push(Setting {
            name: name.into(),
            default: default.into(),
            help: help.into(),
            alias: None,
            is_player: false,
        });
        self
    }

    /// Gives the option declared last a second key.
    #[must_use]
    pub(super) fn alias(mut self, key: &str) -> Self {
        self.options.last_mut().into_iter().for_each(|option| option.alias = Some(key.into()));
        self
    }

    /// Makes the value of the option declared last a player, whose own options are parted by `;`.
    #[must_use]
    pub(super) fn of_a_player(mut self) -> Self {
        self.options.last_mut().into_iter().for_each(|option| option.is_player = true);
        self
    }

    /// Names the paper that it comes from.
    #[must_use]
    pub fn paper(self, citation: &str) -> Self {
        Self { paper: Some(citation.into()), ..self }
    }

    /// Its name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// Its options.
    pub fn options(&self) -> &[Setting] {
        &self.options
    }
}

/// The values of a method's options, with defaults filled in.
pub struct Options {
    pub(super) values: Vec<(String, String)>,
    pub(super) folder: std::path::PathBuf,
    /// A hash of the files that were read, so that a checkpoint notices when they change.
    pub(super) files: std::cell::Cell<u64>,
    /// The player that an option names, for a method that is built on another.
    pub(super) base: Option<Maker>,
}

impl std::fmt::Debug for Options {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.debug_struct("Options").field("values", &self.values).finish_non_exhaustive()
    }
}

impl Options {
    /// An option's value as it was written.
    pub fn text(&self, key: &str) -> Result<&str> {
        let found = self.values.iter().find(|(name, _)| name == key);
        found
            .map(|(_, value)| value.as_str())
            .ok_or_else(|| invalid!("the method reads `{key}` without declaring it"))
    }

    /// A number within a range.
    pub fn number<T: FromStr + PartialOrd + Display>(
        &self,
        key: &str,
        range: RangeInclusive<T>,
    ) -> Result<T> {
        let text = self.text(key)?;
        let number = text.replace('_', "").parse().ok().filter(|number| range.contains(number));
        number.ok_or_else(|| {
            invalid!("{key} is `{text}`: it must be a number from {} to {}", range.start(), range.end())
        })
    }

    /// A count of playouts or samples, from 1 to 10^9.
    pub fn count(&self, key: &str) -> Result<u64> {
        self.number(key, 1..=LARGEST_COUNT)
    }

    /// One of these named values.
    pub fn choice<T: Clone>(&self, key: &str, choices: &[(&str, T)]) -> Result<T> {
        names::look_up(&format!("value of {key}"), self.text(key)?, choices)
    }

    /// `true` or `false`.
    pub fn flag(&self, key: &str) -> Result<bool> {
        self.choice(key, &[("true", true), ("false", false)])
    }

    pub(super) fn base(&self) -> Result<Maker> {
        self.base.clone().ok_or_else(|| invalid!("the method has no option that names a player"))
    }

    /// Parses the text file that an option names; `None` if its value is `built-in`.
    pub(super) fn file<T>(&self, key: &str, parse: impl FnOnce(&str) -> Result<T>) -> Result<Option<T>> {
        self.parsed(key, |path| {
            let text = read_text(path, LARGEST_FILE)?;
            Ok((names::fingerprint(text.as_bytes()), parse(&text)?))
        })
    }

    /// The same for a file that is not text.
    pub(super) fn binary_file<T>(
        &self,
        key: &str,
        parse: impl FnOnce(&[u8]) -> Result<T>,
    ) -> Result<Option<T>> {
        self.parsed(key, |path| {
            let bytes = read_bytes(path, LARGEST_FILE)?;
            Ok((names::fingerprint(&bytes), parse(&bytes)?))
        })
    }

    fn parsed<T>(&self, key: &str, read: impl FnOnce(&Path) -> Result<(u64, T)>) -> Result<Option<T>> {
        if self.text(key)? == "built-in" {
            return Ok(None);
        }
        let path = self.folder.join(self.text(key)?);
        let (fingerprint, parsed) = read(&path).map_err(|error| error.at(path.display()))?;
        self.files.set(self.files.get() ^ fingerprint);
        Ok(Some(parsed))
    }
}
