//! A player in an experiment's list.

use serde::{Serialize, Serializer};

use crate::{
    Result,
    base::{error::require, names::split_name},
};

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Listed {
    pub(crate) description: String,
    /// Its display name, which is its description unless it was given one.
    pub(crate) name: String,
}

impl Listed {
    pub(super) fn new(player: &str) -> Result<Self> {
        let (name, description) = split_name(player);
        require!(name != Some(""), "`{player}` has no display name before its `=`");
        Ok(Self { description: description.into(), name: name.unwrap_or(description).into() })
    }
}

/// A name decides no game, so checkpoints know a player by its description alone.
impl Serialize for Listed {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.description.serialize(serializer)
    }
}

/// The names, each of several equal ones with its number: `ukeire #1`, `ukeire #2`.
pub(super) fn labels<'a>(names: impl IntoIterator<Item = &'a String>) -> Vec<String> {
    let names: Vec<_> = names.into_iter().collect();
    let copies = |name, among: &[&String]| among.iter().filter(|&&other| other == name).count();
    let label = |(at, &name): (usize, &&'a String)| match copies(name, &names) {
        1 => name.clone(),
        _ => format!("{name} #{}", copies(name, &names[..=at])),
    };
    names.iter().enumerate().map(label).collect()
}

/// Each player's description and label.
pub(super) fn described(players: &[Listed]) -> Vec<[String; 2]> {
    let labelled = players.iter().zip(labels(players.iter().map(|own| &own.name)));
    labelled.map(|(own, label)| [own.description.clone(), label]).collect()
}
