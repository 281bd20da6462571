//! Outside bots at our table, and `haipai bot` at others'. The mock bots are shell scripts.
#![cfg(all(unix, feature = "cli"))]

mod akochan;
mod clients;
mod faults;
mod framings;
mod hidden;
mod hosts;
mod lifetime;
mod tcp;

use std::{fs, path::PathBuf};

use haipai::{
    game::{Event, GameSeed, Player, Rules, play_game},
    logs::{Transcript, parse_log},
    players::Roster,
};
use serde_json::Value;
use tempfile::TempDir;

const HAIPAI: &str = env!("CARGO_BIN_EXE_haipai");
/// It makes every kind of move, and its choices show any difference in what it is offered.
const WILD: &str = "random:among=all";

fn quoted(word: &str) -> String {
    shlex::try_quote(word).unwrap().into_owned()
}

/// A shell script that runs in a folder of its own, and in which `haipai` is our command.
struct Mock(TempDir);

impl Mock {
    fn new(script: &str) -> Self {
        let mock = Self(TempDir::new().unwrap());
        let preamble = format!("cd \"${{0%/*}}\"\nhaipai() {{ {} \"$@\"; }}\n", quoted(HAIPAI));
        fs::write(mock.path("bot.sh"), preamble + script).unwrap();
        mock
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn named(&self, form: &str) -> String {
        format!("{form}:/bin/sh {}", quoted(self.path("bot.sh").to_str().unwrap()))
    }
}

fn player(description: &str) -> Box<dyn Player> {
    Roster::standard().entrant(description).unwrap().player()
}

/// An East-only game of seed 1, with `guest` in `seat` and `others` in the rest.
fn play_among(others: &str, guest: &mut dyn Player, seat: usize, game: u64) -> Vec<Event> {
    let mut rest = [(); 4].map(|()| player(others));
    let mut players = rest.each_mut().map(|other| &mut **other as &mut dyn Player);
    players[seat] = guest;
    let mut events = Vec::new();
    play_game(Rules::TENHOU_EAST, GameSeed::new(1, game), players, |event| events.push(*event)).unwrap();
    events
}

fn play(guest: &mut dyn Player, seat: usize, game: u64) -> Vec<Event> {
    play_among("nakano-d", guest, seat, game)
}

fn log_of(events: &[Event]) -> String {
    Transcript::new(Default::default(), events.to_vec()).to_mjai()
}

fn messages(lines: &str) -> Vec<Value> {
    let values = lines.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    values.flat_map(|value| value.as_array().cloned().unwrap_or(vec![value])).collect()
}

#[track_caller]
fn assert_replays_clean(events: &[Event]) {
    assert!(matches!(events.last(), Some(Event::EndGame { .. })));
    parse_log(log_of(events).as_bytes()).unwrap()[0].replay().clean().unwrap();
}

#[track_caller]
fn assert_says(message: &str, parts: &[&str]) {
    for part in parts {
        assert!(message.contains(part), "`{message}` does not say `{part}`");
    }
}
