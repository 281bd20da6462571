//! An experiment once it is checked: the one place that decides whether it makes sense.

use std::{collections::HashSet, path::Path};

use super::{
    Experiment,
    spec::{FORMAT, Kind, Spec, stated},
    stats::Sprt,
    studies,
    sweep::Sweep,
    work::{Bench, League, Match, SolitaireWork, TableOfFour, Workload},
};
use crate::{
    Result,
    base::error::{invalid, require},
    bots::runs_a_command,
    game::{Rules, SolitaireRules},
    players::{LARGEST_COUNT, Roster},
};

const LARGEST_LEAGUE: usize = 100;
/// Working out luck costs more than a cheap player's whole game, so a very long run does without it.
pub(crate) const ADJUSTED_GAMES: u64 = 100_000;

pub(crate) struct Plan {
    /// The experiment as it is stored: with its name, seed and rules spelled out.
    pub(crate) spec: Spec,
    pub(crate) name: String,
    pub(super) seed: u64,
    pub(super) parts: Vec<Part>,
}

pub(super) struct Part {
    pub(super) name: String,
    pub(super) kind: Kind,
    pub(super) work: Box<dyn Workload>,
    pub(super) units: u64,
    pub(super) asked_games: u64,
    pub(super) swept: Vec<String>,
    pub(super) sprt: Option<Sprt>,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        ["solitaire", "match", "league", "bench", "study"][self as usize]
    }

    /// The keys that it takes, besides `name`, `title` and `kind`.
    fn keys(self) -> &'static [&'static str] {
        match self {
            Self::Solitaire => {
                &["games", "full_games", "players", "sweep", "draws", "yaku", "red_fives", "adjusted_games"]
            }
            Self::Match => &["games", "full_games", "players", "sweep", "tables", "rules", "waits", "sprt"],
            Self::League => &["games", "full_games", "players", "sweep", "rules"],
            Self::Bench => &["games", "full_games", "playouts", "full_playouts"],
            Self::Study => &["checks", "logs", "part"],
        }
    }
}

/// The kind, once no key is found that it has no use for.
fn kind_of(spec: &Spec, common: &[&str]) -> Result<Kind> {
    let kind = spec
        .kind
        .ok_or_else(|| invalid!("the key kind is missing: \"solitaire\", \"match\" or \"league\""))?;
    let known = [&["name", "title", "kind"], common, kind.keys()].concat();
    for key in spec.to_json().as_object().into_iter().flat_map(|keys| keys.keys()) {
        require!(
            known.contains(&key.as_str()),
            "a {} takes no `{key}` here. Its keys: {}",
            kind.name(),
            known.join(", ")
        );
    }
    Ok(kind)
}

fn count(key: &str, given: Option<u64>) -> Result<u64> {
    let count = given.ok_or_else(|| invalid!("the key {key} is missing: add a line such as {key} = 1000"))?;
    require!(
        (1..=LARGEST_COUNT).contains(&count),
        "`{key}` is {count}: it must be from 1 to the limit of 1,000,000,000"
    );
    Ok(count)
}

impl Plan {
    pub(crate) fn new(experiment: &Experiment, roster: &Roster) -> Result<Self> {
        Self::unlocated(experiment.spec.clone(), &experiment.folder, roster)
            .map_err(|error| experiment.locate(error))
    }

    fn unlocated(mut spec: Spec, folder: &Path, roster: &Roster) -> Result<Self> {
        let kind = kind_of(&spec, &["format", "seed"])?;
        spec.format = Some(FORMAT);
        let name = spec.name.get_or_insert_with(|| kind.name().into()).clone();
        require!(
            !name.trim().is_empty() && name.len() <= 1000,
            "the `name` must be 1 to 1,000 bytes of text"
        );
        let seed = *spec.seed.get_or_insert(1);
        spec.checks.as_deref().map(studies::find).transpose()?;
        let mut parts: Vec<Part> = Vec::new();
        if kind != Kind::Study {
            parts.push(Part::new(&mut spec, kind, folder, roster)?);
        }
        for stated in spec.part.iter_mut().flatten() {
            let name = stated.name.clone().ok_or_else(|| invalid!("part {} has no name", parts.len() + 1))?;
            require!(parts.iter().all(|part| part.name != name), "two parts are named `{name}`");
            let part = kind_of(stated, &[]).and_then(|kind| Part::new(stated, kind, folder, roster));
            parts.push(part.map_err(|error| error.at(format_args!("part `{name}`")))?);
        }
        require!(!parts.is_empty(), "a study needs at least one [[part]]");
        Ok(Self { spec, name, seed, parts })
    }

    /// Says where more games are played than were asked for.
    pub(crate) fn roundings(&self) -> impl Iterator<Item = String> {
        self.parts.iter().filter_map(|part| {
            let (asked, size) = (part.asked_games, part.work.games_a_unit());
            let games = part.units * size;
            (games != asked).then(|| {
                format!("{asked} games are rounded up to {games}, a multiple of {size}, so that every player has each seat equally often")
            })
        })
    }

    /// Refuses what cannot be split into shards.
    pub(crate) fn check_splittable(&self) -> Result<()> {
        require!(
            self.parts.iter().all(|part| part.sprt.is_none()),
            "a sequential test cannot be split into shards"
        );
        require!(self.spec.logs.is_none(), "an experiment that learns from logs cannot be split into shards");
        Ok(())
    }
}

impl Part {
    fn new(spec: &mut Spec, kind: Kind, folder: &Path, roster: &Roster) -> Result<Self> {
        let asked_games = count("games", spec.games)?;
        spec.full_games.map(|full| count("full_games", Some(full))).transpose()?;
        let rules = match &spec.rules {
            None => Rules::TENHOU,
            Some(toml::Value::String(name)) => Rules::load_from(folder, name)?,
            Some(toml::Value::Table(options)) => Rules::from_table(options.clone())
                .map_err(|(key, error)| error.at(format_args!("rule `{key}`")))?,
            Some(_) => {
                return Err(invalid!("`rules` must be a preset's name, a file's name or a table of options"));
            }
        };
        spec.rules = matches!(kind, Kind::Match | Kind::League).then(|| stated(rules));
        require!(spec.players.is_none() || spec.tables.is_none(), "give players or `tables`, not both");
        let groups: Vec<_> = spec.players.iter().chain(spec.tables.iter().flatten()).collect();
        let listed: Vec<_> = groups.iter().copied().flatten().collect();
        let sweep = Sweep::new(spec.sweep.as_ref(), &listed, roster)?;
        let work: Box<dyn Workload> = match kind {
            Kind::Study => return Err(invalid!("a part cannot itself be a `study`")),
            Kind::Bench => Box::new(Bench { playouts: count("playouts", spec.playouts)? }),
            _ if listed.is_empty() => {
                return Err(invalid!("there are no `players`: list them as players = [\"ukeire\"]"));
            }
            Kind::Solitaire => Box::new(solitaire(spec, one_list(&listed, &sweep, roster)?)?),
            Kind::League => Box::new(league(rules, one_list(&listed, &sweep, roster)?)?),
            Kind::Match => Box::new(tables(rules, &groups, &sweep, spec.waits == Some(true), roster)?),
        };
        Ok(Self {
            name: spec.name.clone().unwrap_or_default(),
            kind,
            units: asked_games.div_ceil(work.games_a_unit()),
            work,
            asked_games,
            swept: sweep.keys(),
            sprt: spec.sprt.map(Sprt::checked).transpose()?,
        })
    }
}

/// Each player at each of its sweep points. A point that is also listed by itself is played once.
fn one_list(listed: &[&String], sweep: &Sweep, roster: &Roster) -> Result<Vec<String>> {
    let mut players = Vec::new();
    for &player in listed {
        let points = sweep.apply(&[player.trim().to_owned()], roster)?.into_iter().flatten();
        players.extend(points.filter(|point| point == player.trim() || !listed.contains(&point)));
    }
    Ok(players)
}

fn solitaire(spec: &Spec, players: Vec<String>) -> Result<SolitaireWork> {
    if let Some(bot) = players.iter().find(|player| runs_a_command(player)) {
        return Err(invalid!("`{bot}` cannot play solitaire: MJAI describes only the four-player game"));
    }
    let usual = SolitaireRules::default();
    let rules = SolitaireRules {
        draws: spec.draws.unwrap_or(usual.draws),
        yaku: spec.yaku.unwrap_or(usual.yaku),
        red_fives: spec.red_fives.unwrap_or(usual.red_fives),
        ..usual
    };
    Ok(SolitaireWork {
        rules: rules.checked()?,
        players,
        adjusted_games: spec.adjusted_games.unwrap_or(ADJUSTED_GAMES),
    })
}

fn league(rules: Rules, players: Vec<String>) -> Result<League> {
    let count = players.len();
    require!(
        (2..=LARGEST_LEAGUE).contains(&count),
        "a league has 2 to {LARGEST_LEAGUE} `players`, not {count}"
    );
    let mut seen = HashSet::new();
    match players.iter().find(|&player| !seen.insert(player)) {
        Some(twice) => Err(invalid!("`{twice}` is in the league twice")),
        None => Ok(League { rules, players }),
    }
}

fn tables(
    rules: Rules,
    groups: &[&Vec<String>],
    sweep: &Sweep,
    waits: bool,
    roster: &Roster,
) -> Result<Match> {
    let mut seated: Vec<[String; 4]> = Vec::new();
    for group in groups {
        let group: Vec<_> = group.iter().map(|player| player.trim().to_owned()).collect();
        for table in sweep.apply(&group, roster)? {
            let wrong =
                |_| invalid!("a table has four `players`, not {}; a league takes any number", group.len());
            seated.push(table.try_into().map_err(wrong)?);
        }
    }
    let varying: Vec<_> =
        (0..4).filter(|&at| seated.iter().any(|table| table[at] != seated[0][at])).collect();
    let named = |players: [String; 4]| {
        let mut differing: Vec<_> = varying.iter().map(|&at| players[at].as_str()).collect();
        differing.dedup();
        TableOfFour {
            label: if varying.is_empty() { players[0].clone() } else { differing.join(" + ") },
            players,
        }
    };
    // A sweep is about the player that it varies; a list of tables, about the first of each.
    let lead = if groups.len() == 1 { varying.first().copied().unwrap_or(0) } else { 0 };
    Ok(Match { rules, tables: seated.iter().cloned().map(named).collect(), lead, waits })
}
