//! The bench signature: a hash of how each method plays a fixed workload.
//!
//! A test holds `data/signatures.txt` to the code, so a change made for speed provably leaves every decision as
//! it was. Checkpoints are keyed by that file, so a change in play retires the blocks of that method alone.

use std::{collections::BTreeMap, fmt::Write, sync::LazyLock};

use rayon::prelude::*;
use serde::Deserialize;

use super::Spec;
use crate::{
    Result,
    base::names::{fingerprint, method_of, split_name},
    bots::runs_a_command,
    game::{GameSeed, Rules, Seated, Solitaire, SolitaireRules, View, play_game},
    logs::Transcript,
    model::luck::game_luck,
    players::{Entrant, Method, Origin, Roster},
    search::solitaire::Luck,
    tiles::Tile,
};

const PINNED: &str = include_str!("../../data/signatures.txt");
/// Results of format 1 do not say which signatures they were made with.
const OF_FORMAT_1: &str = include_str!("../../data/signatures-format-1.txt");
const SEED: u64 = 2013;
const GAMES: u64 = 12;
/// Smaller searches take the same paths through the code, and keep the test quick.
const LIGHTER: [(&str, &str); 3] = [("playouts", "100"), ("samples", "100"), ("depth", "1")];
/// They declare riichi and call, so that a method meets both.
const OPPONENTS: [&str; 3] = ["ukeire", "tsumogiri", "random:among=all"];

/// Options that take other paths through a method's code, or other data.
const VARIANTS: [&str; 9] = [
    "random:among=all",
    "ukeire:variant=lookahead",
    "ukeire:variant=score",
    "ukeire:variant=dora",
    "ukeire:wins=false",
    "mc:budget=per-tile,ties=random,playouts=10",
    "support:mode=solo,start=12",
    "expectimax:objective=win",
    "expectimax:depth=2",
];
/// The names under which the luck adjustments are pinned.
pub(super) const LUCK: &str = "luck";
pub(super) const TABLE_LUCK: &str = "table-luck";

fn record_table(entrant: &Entrant, roster: &Roster, record: &mut String) -> Result<()> {
    for game in 0..GAMES {
        // The last seat, so that a supporter has a target.
        let [a, b, c] = OPPONENTS.map(|opponent| roster.entrant(opponent));
        let mut players = [a?.player(), b?.player(), c?.player(), entrant.player()];
        let (seated, mut events) = (players.each_mut().map(|player| player.as_mut() as _), Vec::new());
        play_game(Rules::TENHOU_EAST, GameSeed::new(SEED, game), seated, |event| events.push(*event))?;
        *record += &Transcript::new(Default::default(), events).to_tenhou6();
    }
    Ok(())
}

fn record_solitaire(
    entrant: &Entrant,
    record: &mut String,
    mut note: impl FnMut(View, Tile) -> String,
) -> Result<()> {
    for game in 0..GAMES {
        let mut player = entrant.player();
        let mut seated = Seated::new(player.as_mut(), false);
        let before_draw = |view: View, tile| *record += &note(view, tile);
        let played = Solitaire::play_seated(SolitaireRules::default(), SEED, game, &mut seated, before_draw)?;
        _ = write!(record, "{} {}", played.points(), seated.notes.scoring_playouts);
    }
    Ok(())
}

fn measure(method: &Method, roster: &Roster) -> Result<u64> {
    let lightened = method.options().iter().filter(|option| LIGHTER.iter().any(|own| own.0 == option.name));
    let mut record: String = lightened.map(|option| option.default.as_str()).collect();
    let variants = VARIANTS.into_iter().filter(|variant| method_of(variant) == method.name());
    for description in [method.name()].into_iter().chain(variants) {
        let mut light = description.to_owned();
        for (key, value) in LIGHTER {
            light = roster.vary(&light, key, value)?.unwrap_or(light);
        }
        let entrant = roster.entrant(&light)?;
        // Its variants search as it does, and are too dear for the table's many more decisions.
        if !description.starts_with("expectimax:") {
            record_table(&entrant, roster, &mut record)?;
        }
        record_solitaire(&entrant, &mut record, |view, _| format!("{} ", view.hand()))?;
    }
    Ok(fingerprint(record.as_bytes()))
}

fn measure_luck(roster: &Roster) -> Result<u64> {
    let (mut luck, mut record) = (Luck::default(), String::new());
    record_solitaire(&roster.entrant("ukeire")?, &mut record, |view, tile| {
        format!("{} ", luck.of_draw(&view, tile))
    })?;
    Ok(fingerprint(record.as_bytes()))
}

fn measure_table_luck(roster: &Roster) -> Result<u64> {
    let (entrant, mut events) = (roster.entrant("nakano-d")?, Vec::new());
    let mut players = [(); 4].map(|()| entrant.player());
    let seated = players.each_mut().map(|player| player.as_mut() as _);
    play_game(Rules::TENHOU_EAST, GameSeed::new(SEED, 0), seated, |event| events.push(*event))?;
    Ok(fingerprint(format!("{:?}", game_luck(&events, [SEED, 0])?).as_bytes()))
}

/// Each method's name and signature, one to a line.
pub(crate) fn measure_all(roster: &Roster) -> Result<String> {
    let line = |name: &str, signature: u64| format!("{name} {signature:016x}\n");
    let methods = roster.methods().par_iter().map(|method| Ok(line(method.name(), measure(method, roster)?)));
    Ok(methods.collect::<Result<String>>()?
        + &line(LUCK, measure_luck(roster)?)
        + &line(TABLE_LUCK, measure_table_luck(roster)?))
}

/// The pinned signature of one of our methods, or of the luck adjustment.
pub(super) fn pinned(name: &str) -> Option<u64> {
    PINNED
        .lines()
        .find(|line| line.split(' ').next() == Some(name))
        .map(|line| fingerprint(line.trim().as_bytes()))
}

/// Each method's signature, by its name.
pub(super) type Signatures = BTreeMap<String, String>;

fn parsed(lines: &str) -> Signatures {
    lines
        .lines()
        .filter_map(|line| line.trim().split_once(' '))
        .map(|(name, own)| (name.into(), own.into()))
        .collect()
}

/// The signatures of our methods that an experiment's players are, or are built on.
pub(super) fn of_players(spec: &Spec) -> Signatures {
    let players = spec.parts.iter().flat_map(|part| part.players()).map(|player| split_name(player).1);
    let named: Vec<_> =
        players.filter(|own| !runs_a_command(own)).flat_map(|own| own.split([':', ',', ';', '='])).collect();
    parsed(PINNED).into_iter().filter(|(name, _)| named.iter().any(|own| own.trim() == name)).collect()
}

/// The signatures that the text of a results file was made with.
pub(super) fn in_results(text: &str) -> Signatures {
    #[derive(Deserialize)]
    struct Stored {
        format: u32,
        #[serde(default)]
        signatures: Signatures,
    }
    match serde_json::from_str(text) {
        Ok(Stored { format: 1, signatures }) if signatures.is_empty() => parsed(OF_FORMAT_1),
        stored => stored.map(|own| own.signatures).unwrap_or_default(),
    }
}

/// What stands for the code behind a player.
pub(super) fn of(entrant: &Entrant) -> u64 {
    // A method from another crate has no pinned signature, whatever its name, so any rebuild counts as a change.
    static PROGRAM: LazyLock<u64> =
        LazyLock::new(|| fingerprint(&std::env::current_exe().and_then(std::fs::read).unwrap_or_default()));
    let ours = match &entrant.origin {
        Origin::BuiltIn(methods) => {
            methods.split('+').map(pinned).reduce(|all, own| Some(all?.rotate_left(1) ^ own?)).flatten()
        }
        // The table is all that we know of an outside bot's games.
        Origin::Command => pinned("random"),
        Origin::Foreign => None,
    };
    ours.unwrap_or_else(|| *PROGRAM)
}
