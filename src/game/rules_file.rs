//! Rules by a preset's name or from a TOML file.

use std::path::Path;

use super::Rules;
use crate::{
    Result,
    base::{
        error::{invalid, require},
        input, names,
    },
};

const FORMAT: i64 = 1;

impl Rules {
    /// The preset of this name, or else the rules in the TOML file at this path.
    pub fn load(name_or_path: &str) -> Result<Self> {
        Self::load_from(Path::new(""), name_or_path)
    }

    pub(crate) fn load_from(folder: &Path, name_or_path: &str) -> Result<Self> {
        let path = folder.join(name_or_path);
        match names::look_up("rules", name_or_path, &Self::PRESETS) {
            Err(_) if path.is_file() || name_or_path.contains(['.', '/', '\\']) => {
                let rules = input::read_text(&path, input::MIB).and_then(|text| Self::from_file(&text));
                rules.map_err(|error| error.at(path.display()))
            }
            preset => preset,
        }
    }

    /// A file that sets nothing is more likely a mistake than a wish for the default.
    fn from_file(text: &str) -> Result<Self> {
        let is_empty = input::parse_toml::<toml::Table>(text)?.is_empty();
        require!(!is_empty, "the file is empty: give it a `preset`, or the options to change");
        Self::from_toml(text)
    }

    /// Reads options that change a `preset`, by default `tenhou`.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_table(input::parse_toml(text)?).map_err(|(key, error)| {
            let sets_key = |line: &str| {
                line.split(['=', '.']).next().map(|name| name.trim().trim_matches(['[', ']', '"']))
                    == Some(&key)
            };
            match text.lines().position(sets_key) {
                Some(line) => error.at(format_args!("line {}", line + 1)),
                None => error,
            }
        })
    }

    /// An error comes with the key that caused it.
    pub(crate) fn from_table(mut options: toml::Table) -> Result<Self, (String, crate::Error)> {
        let mut rules = Self::TENHOU;
        let preset = options.remove("preset").map(|name| ("preset".to_owned(), name));
        for (key, value) in preset.into_iter().chain(options) {
            rules = rules.with_option(&key, value).map_err(|error| (key, error))?;
        }
        Ok(rules)
    }

    fn with_option(self, key: &str, value: toml::Value) -> Result<Self> {
        match key {
            "preset" => names::look_up("preset", value.as_str().unwrap_or_default(), &Self::PRESETS),
            "format" => {
                require!(
                    value.as_integer() == Some(FORMAT),
                    "format {value} is not known: this version reads 1"
                );
                Ok(self)
            }
            "red_fives" if value.is_integer() => match value.as_integer() {
                Some(0) => Ok(self.with_reds([0; 3])),
                Some(3) => Ok(self.with_reds([1; 3])),
                Some(4) => Ok(self.with_reds(Self::FOUR_RED_FIVES)),
                _ => {
                    Err(invalid!("red_fives is true, false, 0, 3 or 4: for other sets, give red_five_counts"))
                }
            },
            _ => {
                let mut all = self.options();
                if all.insert(key.to_owned(), value).is_none() {
                    let known = all.keys().map(String::as_str).filter(|&known| known != key);
                    return Err(names::unknown("key", key, known.chain(["preset", "format"])));
                }
                let changed =
                    all.try_into().map_err(|error: toml::de::Error| names::explain(error.message()).at(key));
                changed.and_then(Self::checked)
            }
        }
    }

    /// Every option by its key, those too that are not stored while they have Tenhou's value.
    pub(crate) fn options(&self) -> toml::Table {
        let mut all = toml::Table::try_from(self).unwrap_or_default();
        all.extend(self.later_options().map(|(key, value)| (key.to_owned(), value)));
        all
    }

    /// The lines of a rules file that turn `base` into these rules.
    pub(crate) fn changes_from(&self, base: &Self) -> Vec<String> {
        let before = base.options();
        let changed = self.options().into_iter().filter(|(key, value)| before.get(key) != Some(value));
        changed.map(|(key, value)| format!("{key} = {value}")).collect()
    }
}
