//! From the keys of each kind of part to its workload.

use std::{
    collections::{BTreeMap, HashSet},
    path::Path,
};

use crate::{
    Result,
    base::{
        error::{invalid, require},
        names::method_of,
    },
    bots::runs_a_command,
    experiment::{
        listed::Listed,
        spec::{BenchSpec, LeagueSpec, MatchSpec, SolitaireSpec, WinningTile, WorkSpec},
        sweep::Sweep,
        work::{Bench, Format, League, Match, SolitaireWork, TableOfFour, Workload},
    },
    game::{Dealing, Rules, SolitaireRules},
    players::{LARGEST_COUNT, Roster},
};

const LARGEST_LEAGUE: usize = 100;
/// Working out luck costs more than a cheap player's whole game, so a very long run does without it.
const ADJUSTED_GAMES: u64 = 100_000;

pub(super) fn count(key: &str, given: Option<u64>) -> Result<u64> {
    let count = given.ok_or_else(|| invalid!("the key {key} is missing: add a line such as {key} = 1000"))?;
    require!(
        (1..=LARGEST_COUNT).contains(&count),
        "`{key}` is {count}: it must be from 1 to the limit of 1,000,000,000"
    );
    Ok(count)
}

#[derive(Clone, Copy)]
pub(super) struct Builder<'a> {
    /// Where a rules file is looked for.
    pub(super) folder: &'a Path,
    pub(super) roster: &'a Roster,
    pub(super) usual_dealing: Dealing,
    /// A reading's options for each method. They leave the players' names as they are.
    pub(super) options: Option<&'a BTreeMap<String, String>>,
}

/// A workload, and the options that it sweeps.
type Built = (Box<dyn Workload>, Vec<String>);

impl Builder<'_> {
    pub(super) fn build(&self, work: &WorkSpec) -> Result<Built> {
        match work {
            WorkSpec::Solitaire(spec) => self.solitaire(spec),
            WorkSpec::Match(spec) => self.tables(spec),
            WorkSpec::League(spec) => self.league(spec),
            WorkSpec::Bench(spec) => bench(spec),
        }
    }

    pub(super) fn rules(&self, stated: &Option<toml::Value>) -> Result<Rules> {
        match stated {
            None => Ok(Rules::TENHOU),
            Some(toml::Value::String(name)) => Rules::load_from(self.folder, name),
            Some(toml::Value::Table(options)) => Rules::from_table(options.clone())
                .map_err(|(key, error)| error.at(format_args!("rule `{key}`"))),
            Some(_) => Err(invalid!("`rules` must be a preset's name, a file's name or a table of options")),
        }
    }

    fn format(
        &self,
        rules: &Option<toml::Value>,
        dealing: Option<Dealing>,
        adjusted_games: Option<u64>,
    ) -> Result<Format> {
        Ok(Format {
            rules: self.rules(rules)?,
            dealing: dealing.unwrap_or(self.usual_dealing),
            adjusted_games: adjusted_games.unwrap_or(0),
        })
    }

    fn read(&self, mut player: Listed) -> Result<Listed> {
        if let Some(options) = self.options.and_then(|all| all.get(method_of(&player.description))) {
            player.description = Roster::overridden(&player.description, options)?;
        }
        Ok(player)
    }

    /// The groups of players as they are listed, and the sweep over them.
    fn groups<'g>(
        &self,
        groups: impl Iterator<Item = &'g Vec<String>>,
        sweep: &Option<toml::Table>,
    ) -> Result<(Vec<Vec<Listed>>, Sweep)> {
        let groups = groups.map(|group| group.iter().map(|player| Listed::new(player)).collect());
        let groups: Vec<Vec<_>> = groups.collect::<Result<_>>()?;
        let all: Vec<_> = groups.iter().flatten().collect();
        require!(!all.is_empty(), "there are no `players`: list them as players = [\"ukeire\"]");
        let sweep = Sweep::new(sweep.as_ref(), &all, self.roster)?;
        Ok((groups, sweep))
    }

    /// Each player at each of its sweep points. A point that is also listed by itself is played once.
    fn one_list(
        &self,
        players: &Option<Vec<String>>,
        sweep: &Option<toml::Table>,
    ) -> Result<(Vec<Listed>, Vec<String>)> {
        let (groups, sweep) = self.groups(players.iter(), sweep)?;
        let (listed, mut players) = (groups.concat(), Vec::new());
        for player in &listed {
            let points = sweep.apply(std::slice::from_ref(player), self.roster)?.into_iter().flatten();
            players.extend(points.filter(|point| point == player || !listed.contains(point)));
        }
        Ok((players.into_iter().map(|player| self.read(player)).collect::<Result<_>>()?, sweep.keys()))
    }

    fn solitaire(&self, spec: &SolitaireSpec) -> Result<Built> {
        let (players, swept) = self.one_list(&spec.players, &spec.sweep)?;
        if let Some(bot) = players.iter().map(|player| &player.description).find(|own| runs_a_command(own)) {
            return Err(invalid!("`{bot}` cannot play solitaire: MJAI describes only the four-player game"));
        }
        let usual = SolitaireRules::default();
        let rules = SolitaireRules {
            draws: spec.draws.unwrap_or(usual.draws),
            yaku: spec.yaku.unwrap_or(usual.yaku),
            red_fives: spec.red_fives.unwrap_or(usual.red_fives),
            riichi: spec.riichi.unwrap_or(usual.riichi),
            ura: spec.ura.unwrap_or(usual.ura),
            seven_pairs_fu: spec.seven_pairs_fu.unwrap_or(usual.seven_pairs_fu),
        };
        let adjusted_games = spec.adjusted_games.unwrap_or(ADJUSTED_GAMES);
        Ok((Box::new(SolitaireWork { rules: rules.checked()?, players, adjusted_games }), swept))
    }

    fn league(&self, spec: &LeagueSpec) -> Result<Built> {
        let format = self.format(&spec.rules, spec.dealing, spec.adjusted_games)?;
        let (players, swept) = self.one_list(&spec.players, &spec.sweep)?;
        let (count, mut seen) = (players.len(), HashSet::new());
        require!(
            (2..=LARGEST_LEAGUE).contains(&count),
            "a league has 2 to {LARGEST_LEAGUE} `players`, not {count}"
        );
        match players.iter().find(|player| !seen.insert(&player.name)) {
            Some(twice) => Err(invalid!("`{}` is in the league twice", twice.name)),
            None => Ok((Box::new(League { format, players }), swept)),
        }
    }

    fn tables(&self, spec: &MatchSpec) -> Result<Built> {
        let format = self.format(&spec.rules, spec.dealing, spec.adjusted_games)?;
        require!(spec.players.is_none() || spec.tables.is_none(), "give players or `tables`, not both");
        let (groups, sweep) =
            self.groups(spec.players.iter().chain(spec.tables.iter().flatten()), &spec.sweep)?;
        let mut seated: Vec<[Listed; 4]> = Vec::new();
        for group in &groups {
            for table in sweep.apply(group, self.roster)? {
                let table = table.into_iter().map(|player| self.read(player)).collect::<Result<Vec<_>>>()?;
                let wrong = |_| {
                    invalid!("a table has four `players`, not {}; a league takes any number", group.len())
                };
                seated.push(table.try_into().map_err(wrong)?);
            }
        }
        let varies =
            |&at: &usize| seated.iter().any(|table| table[at].description != seated[0][at].description);
        let varying: Vec<_> = (0..4).filter(varies).collect();
        let named = |players: &[Listed; 4]| {
            let joined = |text: fn(&Listed) -> &str| {
                let mut differing: Vec<_> = varying.iter().map(|&at| text(&players[at])).collect();
                differing.dedup();
                if varying.is_empty() { text(&players[0]).to_owned() } else { differing.join(" + ") }
            };
            TableOfFour {
                description: joined(|own| &own.description),
                name: joined(|own| &own.name),
                players: players.clone(),
            }
        };
        // A sweep is about the player that it varies; a list of tables, about the first of each.
        let lead = if groups.len() == 1 { varying.first().copied().unwrap_or(0) } else { 0 };
        let tables = seated.iter().map(named).collect();
        Ok((Box::new(Match { format, tables, lead, waits: spec.waits == Some(true) }), sweep.keys()))
    }
}

fn bench(spec: &BenchSpec) -> Result<Built> {
    let rules = SolitaireRules::default();
    SolitaireRules { seven_pairs_fu: spec.seven_pairs_fu.unwrap_or(rules.seven_pairs_fu), ..rules }
        .checked()?;
    let bench = Bench {
        playouts: count("playouts", spec.playouts)?,
        samples: spec.samples.map(|samples| count("samples", Some(samples))).transpose()?,
        seven_pairs_fu: spec.seven_pairs_fu,
        no_winning_tile: spec.winning_tile == Some(WinningTile::None),
    };
    Ok((Box::new(bench), Vec::new()))
}
