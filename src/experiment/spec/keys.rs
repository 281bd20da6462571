//! Takes the keys of a file's table one by one, and refuses those that are left.

use serde::de::DeserializeOwned;
use serde_json::{Map, Value};

use crate::{
    Result,
    base::{error::invalid, names},
};

/// Every key of any kind, to tell a misplaced one from a misspelt one.
const ALL: &str = "format name title kind seed checks logs part reading games full_games players tables sweep rules \
    dealing waits sprt draws yaku red_fives riichi ura seven_pairs_fu adjusted_games playouts full_playouts samples full_samples \
    winning_tile";

pub(super) struct Keys {
    left: Map<String, Value>,
    asked: Vec<&'static str>,
}

impl Keys {
    pub(super) fn new(table: Map<String, Value>) -> Self {
        Self { left: table, asked: Vec::new() }
    }

    pub(super) fn take<T: DeserializeOwned>(&mut self, key: &'static str) -> Result<Option<T>> {
        self.asked.push(key);
        let read = self.left.shift_remove(key).map(serde_json::from_value).transpose();
        read.map_err(|error| names::explain(&error.to_string()).at(format_args!("`{key}`")))
    }

    /// The keys that nothing has taken.
    pub(super) fn into_rest(self) -> Map<String, Value> {
        self.left
    }

    pub(super) fn finish(self, kind: &str) -> Result<()> {
        match self.left.keys().next() {
            None => Ok(()),
            Some(key) if ALL.split_whitespace().any(|known| known == key) => {
                Err(invalid!("a {kind} takes no `{key}` here. Its keys: {}", self.asked.join(", ")))
            }
            Some(key) => Err(names::unknown("key", key, self.asked)),
        }
    }
}
