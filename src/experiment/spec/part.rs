//! The keys of each kind of part. One that is not given stays so when the experiment is stored.

use serde::{Deserialize, Serialize};

use super::keys::Keys;
use crate::{
    Result,
    game::{Dealing, Rules, YakuList},
    stats::Sprt,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Kind {
    Solitaire,
    Match,
    League,
    Bench,
}

impl Kind {
    pub(crate) fn name(self) -> &'static str {
        ["solitaire", "match", "league", "bench"][self as usize]
    }
}

/// Declares a struct whose fields are optional keys of the same names.
macro_rules! keys {
    ($(#[$about:meta])* $name:ident { $($(#[$doc:meta])* $key:ident: $type:ty,)* }) => {
        $(#[$about])*
        #[derive(Clone, Debug, Default, PartialEq, Serialize)]
        pub(crate) struct $name { $($(#[$doc])* pub(crate) $key: Option<$type>,)* }

        impl $name {
            fn take(keys: &mut Keys) -> Result<Self> {
                Ok(Self { $($key: keys.take(stringify!($key))?,)* })
            }
        }
    };
}

keys!(SolitaireSpec {
    players: Vec<String>,
    draws: usize,
    yaku: YakuList,
    red_fives: bool,
    riichi: bool,
    ura: bool,
    seven_pairs_fu: u32,
    adjusted_games: u64,
    sweep: toml::Table,
});

keys!(MatchSpec {
    players: Vec<String>,
    tables: Vec<Vec<String>>,
    rules: toml::Value,
    dealing: Dealing,
    adjusted_games: u64,
    waits: bool,
    sprt: Sprt,
    sweep: toml::Table,
});

keys!(LeagueSpec {
    players: Vec<String>,
    rules: toml::Value,
    dealing: Dealing,
    adjusted_games: u64,
    sweep: toml::Table,
});

keys!(BenchSpec {
    playouts: u64,
    full_playouts: u64,
    /// The playouts of `pi-draw`, where it gets another number than `mc`.
    samples: u64,
    full_samples: u64,
    seven_pairs_fu: u32,
    winning_tile: WinningTile,
});

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum WinningTile {
    Best,
    None,
}

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub(crate) enum WorkSpec {
    Solitaire(SolitaireSpec),
    Match(MatchSpec),
    League(LeagueSpec),
    Bench(BenchSpec),
}

/// One part of a study, or all of any other experiment.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct PartSpec {
    pub(crate) name: Option<String>,
    pub(crate) title: Option<String>,
    #[serde(flatten)]
    pub(crate) work: WorkSpec,
    pub(crate) games: Option<u64>,
    pub(crate) full_games: Option<u64>,
}

impl PartSpec {
    pub(super) fn take(kind: Kind, keys: &mut Keys) -> Result<Self> {
        let (name, title) = (keys.take("name")?, keys.take("title")?);
        let (games, full_games) = (keys.take("games")?, keys.take("full_games")?);
        let work = match kind {
            Kind::Solitaire => WorkSpec::Solitaire(SolitaireSpec::take(keys)?),
            Kind::Match => WorkSpec::Match(MatchSpec::take(keys)?),
            Kind::League => WorkSpec::League(LeagueSpec::take(keys)?),
            Kind::Bench => WorkSpec::Bench(BenchSpec::take(keys)?),
        };
        Ok(Self { name, title, work, games, full_games })
    }

    pub(crate) fn kind(&self) -> Kind {
        match self.work {
            WorkSpec::Solitaire(_) => Kind::Solitaire,
            WorkSpec::Match(_) => Kind::Match,
            WorkSpec::League(_) => Kind::League,
            WorkSpec::Bench(_) => Kind::Bench,
        }
    }

    pub(crate) fn players(&self) -> Vec<&String> {
        let (players, tables) = match &self.work {
            WorkSpec::Match(MatchSpec { players, tables, .. }) => (players, tables),
            WorkSpec::Solitaire(SolitaireSpec { players, .. })
            | WorkSpec::League(LeagueSpec { players, .. }) => (players, &None),
            WorkSpec::Bench(_) => (&None, &None),
        };
        players.iter().chain(tables.iter().flatten()).flatten().collect()
    }

    /// The keys that only a game at the table has.
    pub(crate) fn rules_and_dealing(&mut self) -> Option<(&mut Option<toml::Value>, &mut Option<Dealing>)> {
        match &mut self.work {
            WorkSpec::Match(MatchSpec { rules, dealing, .. })
            | WorkSpec::League(LeagueSpec { rules, dealing, .. }) => Some((rules, dealing)),
            WorkSpec::Solitaire(_) | WorkSpec::Bench(_) => None,
        }
    }

    pub(super) fn make_full(&mut self) {
        self.games = self.full_games.or(self.games);
        if let WorkSpec::Bench(bench) = &mut self.work {
            (bench.playouts, bench.samples) =
                (bench.full_playouts.or(bench.playouts), bench.full_samples.or(bench.samples));
        }
    }

    /// With nothing that only says how much is played.
    pub(super) fn without_sizes(&self) -> Self {
        let mut bare = Self { games: None, full_games: None, ..self.clone() };
        if let WorkSpec::Bench(bench) = &mut bare.work {
            (bench.playouts, bench.full_playouts, bench.samples, bench.full_samples) = Default::default();
        }
        bare.adjusted_games().into_iter().for_each(|games| *games = None);
        bare
    }

    pub(crate) fn adjusted_games(&mut self) -> Option<&mut Option<u64>> {
        match &mut self.work {
            WorkSpec::Solitaire(own) => Some(&mut own.adjusted_games),
            WorkSpec::Match(own) => Some(&mut own.adjusted_games),
            WorkSpec::League(own) => Some(&mut own.adjusted_games),
            WorkSpec::Bench(_) => None,
        }
    }
}

/// Rules as an experiment states them without a file: a preset's name, or every option.
pub(crate) fn stated(rules: Rules) -> toml::Value {
    match rules.name() {
        "custom" => toml::Value::try_from(rules).unwrap_or_else(|_| "tenhou".into()),
        preset => preset.into(),
    }
}
