//! Turns a sweep into the players, or the tables, that it stands for.

use super::listed::Listed;
use crate::{
    Result,
    base::{
        error::{invalid, require},
        names,
    },
    players::Roster,
};

const MOST_POINTS: usize = 10_000;

/// Each swept option with its values.
pub(super) struct Sweep(Vec<(String, Vec<String>)>);

impl Sweep {
    pub(super) fn new(stated: Option<&toml::Table>, players: &[&Listed], roster: &Roster) -> Result<Self> {
        let (mut axes, mut points) = (Vec::new(), 1usize);
        for (key, values) in stated.into_iter().flatten() {
            let values = values.as_array().map_or(std::slice::from_ref(values), Vec::as_slice);
            require!(!values.is_empty(), "the sweep of `{key}` has no values");
            points = points.saturating_mul(values.len());
            require!(
                points <= MOST_POINTS,
                "with `{key}` the sweep has more than the limit of 10,000 points"
            );
            let values: Vec<_> = values.iter().map(|value| written(key, value)).collect::<Result<_>>()?;
            let mut seen = std::collections::HashSet::new();
            if let Some(twice) = values.iter().find(|&value| !seen.insert(value)) {
                return Err(invalid!("the sweep of `{key}` has the value {twice} twice"));
            }
            let takers = players
                .iter()
                .map(|player| roster.vary(&player.description, key, ""))
                .collect::<Result<Vec<_>>>()?;
            if takers.iter().all(Option::is_none) {
                return Err(untaken(key, players, roster));
            }
            axes.push((key.clone(), values));
        }
        Ok(Self(axes))
    }

    pub(super) fn keys(&self) -> Vec<String> {
        self.0.iter().map(|(key, _)| key.clone()).collect()
    }

    /// The group of players at each point of the options that any of them has.
    pub(super) fn apply(&self, players: &[Listed], roster: &Roster) -> Result<Vec<Vec<Listed>>> {
        let mut groups = vec![players.to_vec()];
        for (key, values) in &self.0 {
            let mut varied = Vec::new();
            for (group, value) in
                groups.iter().flat_map(|group| values.iter().map(move |value| (group, value)))
            {
                let vary = |player: &Listed| {
                    let Some(description) = roster.vary(&player.description, key, value)? else {
                        return Ok(player.clone());
                    };
                    let joint = if player.name.contains(':') { ',' } else { ':' };
                    let name = if player.name == player.description {
                        description.clone()
                    } else {
                        format!("{}{joint}{key}={value}", player.name)
                    };
                    Ok(Listed { description, name })
                };
                varied.push(group.iter().map(vary).collect::<Result<Vec<_>>>()?);
            }
            varied.dedup();
            groups = varied;
        }
        Ok(groups)
    }
}

fn written(key: &str, value: &toml::Value) -> Result<String> {
    match value {
        toml::Value::String(text) if !text.contains([',', '=']) => Ok(text.clone()),
        toml::Value::Integer(number) => Ok(number.to_string()),
        toml::Value::Float(number) if number.is_finite() => Ok(number.to_string()),
        toml::Value::Boolean(flag) => Ok(flag.to_string()),
        _ => Err(invalid!("the sweep of `{key}` holds {value}: a value is a number, true, false or a word")),
    }
}

fn untaken(key: &str, players: &[&Listed], roster: &Roster) -> crate::Error {
    let seated: Vec<_> = players.iter().map(|player| names::method_of(&player.description)).collect();
    let methods = roster.methods().iter().filter(|method| seated.iter().any(|&name| name == method.name()));
    let mut known: Vec<_> =
        methods.flat_map(|method| method.options()).map(|option| option.name.as_str()).collect();
    known.sort_unstable();
    known.dedup();
    if known.contains(&key) {
        invalid!("the sweep of `{key}` changes nothing: every player that has this option sets it itself")
    } else {
        names::unknown("option to sweep", key, known)
    }
}
