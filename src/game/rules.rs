use std::path::Path;

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    base::{error::require, input, names},
    score::{Scoring, Yaku, YakuSet},
};

/// How many rounds a game has before any extension.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Length {
    /// The East round.
    East,
    /// The East and South rounds.
    EastSouth,
}

/// What happens when several players win on one tile.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum MultipleRon {
    /// Only the first in turn order wins.
    HeadBump,
    /// Two are paid; three abort the hand.
    Double,
    /// All are paid.
    Triple,
}

/// The rules of a four-player game. The default is Tenhou's ranked East-South game.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    /// The rounds played.
    pub length: Length,
    /// Whether each suit has one red five.
    pub red_fives: bool,
    /// Whether an open hand can have tanyao.
    pub open_tanyao: bool,
    /// Whether a riichi win counts ura dora.
    pub ura: bool,
    /// Whether ippatsu is a yaku.
    pub ippatsu: bool,
    /// Whether haitei and houtei are yaku.
    pub last_tile_yaku: bool,
    /// What several claims of ron come to.
    pub multiple_ron: MultipleRon,
    /// Whether 4 han 30 fu and 3 han 60 fu are a mangan.
    pub round_up_mangan: bool,
    /// Whether daisuushii and the three yakuman on their best waits count twice.
    pub double_yakuman: bool,
    /// Whether a score below zero ends the game.
    pub bust: bool,
    /// Whether play goes on, for at most one more round, while nobody has the return points.
    pub extension: bool,
    /// Whether a leading dealer's tenpai at a draw ends the last hand, as its win does.
    pub tenpai_yame: bool,
    /// What each honba adds to a win, in all.
    pub honba_points: u32,
    /// Each player's points at the start.
    pub start_points: i32,
    /// The points that end the game, and that results are counted from.
    pub return_points: i32,
    /// The bonus for each place, in thousands.
    pub uma: [i32; 4],
}

impl Default for Rules {
    fn default() -> Self {
        Self::TENHOU
    }
}

/// The points that riichi costs.
pub(crate) const RIICHI_STICK: i32 = 1000;
/// The tiles that must be left in the wall for riichi, so that the player draws once more.
pub(crate) const WALL_FOR_RIICHI: u8 = 4;
/// The 136 tiles less four deals of 13 and the dead wall of 14.
pub(super) const LIVE_WALL: u8 = 70;

const FORMAT: i64 = 1;

impl Rules {
    /// Tenhou's ranked East-South game.
    pub const TENHOU: Self = Self {
        length: Length::EastSouth,
        red_fives: true,
        open_tanyao: true,
        ura: true,
        ippatsu: true,
        last_tile_yaku: true,
        multiple_ron: MultipleRon::Double,
        round_up_mangan: false,
        double_yakuman: false,
        bust: true,
        extension: true,
        tenpai_yame: true,
        honba_points: 300,
        start_points: 25_000,
        return_points: 30_000,
        uma: [20, 10, -10, -20],
    };
    /// Tenhou's ranked East-only game.
    pub const TENHOU_EAST: Self = Self { length: Length::East, ..Self::TENHOU };
    /// The rules of the paper on Complete Hand Extraction with calls.
    pub const CHE_CALLS: Self =
        Self { red_fives: false, ura: false, ippatsu: false, last_tile_yaku: false, ..Self::TENHOU_EAST };
    pub(crate) const PRESETS: [(&str, Self); 3] =
        [("tenhou", Self::TENHOU), ("tenhou-east", Self::TENHOU_EAST), ("che-calls", Self::CHE_CALLS)];

    /// The preset of this name, or else the rules in the TOML file at this path.
    pub fn load(name_or_path: &str) -> Result<Self> {
        Self::load_from(Path::new(""), name_or_path)
    }

    pub(crate) fn load_from(folder: &Path, name_or_path: &str) -> Result<Self> {
        let path = folder.join(name_or_path);
        match names::look_up("rules", name_or_path, &Self::PRESETS) {
            Err(_) if path.is_file() || name_or_path.contains(['.', '/', '\\']) => {
                let rules = input::read_text(&path, input::MIB).and_then(|text| Self::from_toml(&text));
                rules.map_err(|error| error.at(path.display()))
            }
            preset => preset,
        }
    }

    /// Reads options that change a `preset`, by default `tenhou`.
    pub fn from_toml(text: &str) -> Result<Self> {
        Self::from_table(input::parse_toml(text)?).map_err(|(key, error)| {
            let sets_key = |line: &str| {
                line.split(['=', '.']).next().map(|name| name.trim_matches([' ', '\t', '[', ']', '"']))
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
            _ => {
                let mut all = toml::Table::try_from(self).unwrap_or_default();
                if all.insert(key.to_owned(), value).is_none() {
                    let known = all.keys().map(String::as_str).filter(|&known| known != key);
                    return Err(names::unknown("key", key, known.chain(["preset", "format"])));
                }
                let changed = all.try_into().map_err(|error| input::explain_toml(&error).at(key));
                changed.and_then(Self::checked)
            }
        }
    }

    pub(crate) fn checked(self) -> Result<Self> {
        for (key, points) in [("start_points", self.start_points), ("return_points", self.return_points)] {
            let fits = (0..=1_000_000).contains(&points) && points % 100 == 0;
            require!(fits, "{key} is {points}: it must be a multiple of 100 from 0 to 1,000,000");
        }
        require!(
            self.uma.iter().all(|bonus| (-1000..=1000).contains(bonus)),
            "uma is in thousands, at most 1000"
        );
        let shareable = self.honba_points.is_multiple_of(300) && self.honba_points <= 9000;
        require!(
            shareable,
            "honba_points is {}: it must be a multiple of 300 up to 9,000",
            self.honba_points
        );
        Ok(self)
    }

    /// The preset's name, or `custom`.
    pub fn name(&self) -> &'static str {
        Self::PRESETS.iter().find(|(_, preset)| preset == self).map_or("custom", |(name, _)| name)
    }

    /// The part of the rules that scoring needs.
    pub fn scoring(&self) -> Scoring {
        let unless = |counts: bool, yaku: &[Yaku]| if counts { 0 } else { YakuSet::of(yaku).0 };
        let excluded = unless(self.ippatsu, &[Yaku::Ippatsu])
            | unless(self.last_tile_yaku, &[Yaku::Haitei, Yaku::Houtei]);
        Scoring {
            open_tanyao: self.open_tanyao,
            round_up_mangan: self.round_up_mangan,
            double_yakuman: self.double_yakuman,
            excluded: YakuSet(excluded),
            ..Scoring::default()
        }
    }

    /// The number of the last regular deal: 3 for East 4, 7 for South 4.
    pub fn last_deal(&self) -> u8 {
        match self.length {
            Length::East => 3,
            Length::EastSouth => 7,
        }
    }

    /// Each seat's result in thousands: its final score less the return points, with uma and oka.
    pub fn results(&self, scores: [i32; 4]) -> [f64; 4] {
        let places = places(scores);
        std::array::from_fn(|seat| {
            let oka = if places[seat] == 0 { 4 * (self.return_points - self.start_points) } else { 0 };
            f64::from(scores[seat] - self.return_points + 1000 * self.uma[places[seat]] + oka) / 1000.0
        })
    }
}

/// Each seat's place from 0. Of equal scores the lower seat ranks higher.
pub(crate) fn places(scores: [i32; 4]) -> [usize; 4] {
    let rank = |seat: usize| (scores[seat], 3 - seat);
    std::array::from_fn(|seat| (0..4).filter(|&other| rank(other) > rank(seat)).count())
}
