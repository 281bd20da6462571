use serde::{Deserialize, Serialize};

use crate::{
    Result,
    base::error::require,
    score::{Scoring, Yaku, YakuSet},
    tiles::RedFives,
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
    /// Two are paid. Three abort the hand, or without abortive draws the first two are paid.
    Double,
    /// All are paid.
    Triple,
}

/// The rules of a four-player game. The default is Tenhou's ranked East-South game.
// Checkpoints are keyed by the JSON of their rules. So an option that 0.1 lacked is left out at Tenhou's value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Rules {
    /// The rounds played.
    pub length: Length,
    /// Whether the set has red fives: as many as `red_five_counts` says.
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
    /// Whether results are counted from the return points, with what that leaves over going to first place.
    /// Without oka they are counted from the start points.
    #[serde(skip_serializing_if = "is_on")]
    pub oka: bool,
    /// Whether players with equal final scores share their places' uma and oka, and any leftover sticks.
    #[serde(skip_serializing_if = "is_off")]
    pub shared_uma: bool,
    /// The red fives of characters, circles and bamboo, if `red_fives` is set. See [`reds`](Self::reds).
    #[serde(skip_serializing_if = "is_one_each")]
    pub red_five_counts: [u8; 3],
    /// Whether nine terminals, four winds, four riichi, four kans and triple ron can abort a hand.
    #[serde(skip_serializing_if = "is_on")]
    pub abortive_draws: bool,
    /// Whether nagashi mangan is paid.
    #[serde(skip_serializing_if = "is_on")]
    pub nagashi_mangan: bool,
    /// Whether 13 han are a yakuman, and not a sanbaiman.
    #[serde(skip_serializing_if = "is_on")]
    pub counted_yakuman: bool,
    /// The fu of a pair that is both the seat's and the round's wind: 2 or 4.
    #[serde(skip_serializing_if = "is_four")]
    pub double_wind_fu: u8,
    /// Whether kokushi can win on the tile of a closed kan.
    #[serde(skip_serializing_if = "is_off")]
    pub kokushi_robs_closed_kan: bool,
    /// Whether an open or added kan shows its indicator before the replacement draw, and not at the discard.
    #[serde(skip_serializing_if = "is_off")]
    pub immediate_kan_dora: bool,
    /// Whether a leading dealer's win ends the last hand. Without it there is no tenpai-yame either.
    #[serde(skip_serializing_if = "is_on")]
    pub agari_yame: bool,
    /// Whether riichi may be declared with no draw left, on any tile but the wall's last.
    #[serde(skip_serializing_if = "is_off")]
    pub riichi_without_draw: bool,
    /// Whether riichi may be declared with less than 1,000 points.
    #[serde(skip_serializing_if = "is_off")]
    pub riichi_without_points: bool,
    /// Whether pao covers every yakuman of the hand, and not only the one that was fed.
    #[serde(skip_serializing_if = "is_on")]
    pub pao_whole_hand: bool,
    /// Whether feeding the fourth kan of suukantsu brings pao.
    #[serde(skip_serializing_if = "is_off")]
    pub pao_suukantsu: bool,
    /// Whether an extension may go on to North 4, and not for one round only.
    #[serde(skip_serializing_if = "is_off")]
    pub long_extension: bool,
}

fn is_on(option: &bool) -> bool {
    *option
}

fn is_off(option: &bool) -> bool {
    !option
}

fn is_one_each(counts: &[u8; 3]) -> bool {
    *counts == [1; 3]
}

fn is_four(fu: &u8) -> bool {
    *fu == 4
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
const NORTH_4: u8 = 15;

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
        oka: true,
        shared_uma: false,
        red_five_counts: [1; 3],
        abortive_draws: true,
        nagashi_mangan: true,
        counted_yakuman: true,
        double_wind_fu: 4,
        kokushi_robs_closed_kan: false,
        immediate_kan_dora: false,
        agari_yame: true,
        riichi_without_draw: false,
        riichi_without_points: false,
        pao_whole_hand: true,
        pao_suukantsu: false,
        long_extension: false,
    };
    /// Tenhou's ranked East-only game.
    pub const TENHOU_EAST: Self = Self { length: Length::East, ..Self::TENHOU };
    /// The rules of the paper on Complete Hand Extraction with calls.
    pub const CHE_CALLS: Self =
        Self { red_fives: false, ura: false, ippatsu: false, last_tile_yaku: false, ..Self::TENHOU_EAST };
    /// Mahjong Soul's ranked East-South game.
    pub const MAJSOUL: Self = Self {
        multiple_ron: MultipleRon::Triple,
        double_yakuman: true,
        uma: [15, 5, -5, -15],
        oka: false,
        kokushi_robs_closed_kan: true,
        pao_whole_hand: false,
        ..Self::TENHOU
    };
    /// Mahjong Soul's ranked East-only game.
    pub const MAJSOUL_EAST: Self = Self { length: Length::East, ..Self::MAJSOUL };
    /// The M.League's game.
    pub const MLEAGUE: Self = Self {
        multiple_ron: MultipleRon::HeadBump,
        round_up_mangan: true,
        bust: false,
        extension: false,
        tenpai_yame: false,
        uma: [30, 10, -10, -30],
        shared_uma: true,
        abortive_draws: false,
        nagashi_mangan: false,
        counted_yakuman: false,
        double_wind_fu: 2,
        immediate_kan_dora: true,
        agari_yame: false,
        riichi_without_draw: true,
        riichi_without_points: true,
        pao_whole_hand: false,
        pao_suukantsu: true,
        ..Self::TENHOU
    };
    pub(crate) const PRESETS: [(&str, Self); 6] = [
        ("tenhou", Self::TENHOU),
        ("tenhou-east", Self::TENHOU_EAST),
        ("che-calls", Self::CHE_CALLS),
        ("majsoul", Self::MAJSOUL),
        ("majsoul-east", Self::MAJSOUL_EAST),
        ("mleague", Self::MLEAGUE),
    ];
    /// The usual set with four, as in Mahjong Soul's friendly rooms.
    pub(crate) const FOUR_RED_FIVES: [u8; 3] = [1, 2, 1];

    /// The options that are not stored while they have Tenhou's value.
    pub(super) fn later_options(&self) -> [(&'static str, toml::Value); 15] {
        [
            ("oka", self.oka.into()),
            ("shared_uma", self.shared_uma.into()),
            ("red_five_counts", self.red_five_counts.to_vec().into()),
            ("abortive_draws", self.abortive_draws.into()),
            ("nagashi_mangan", self.nagashi_mangan.into()),
            ("counted_yakuman", self.counted_yakuman.into()),
            ("double_wind_fu", self.double_wind_fu.into()),
            ("kokushi_robs_closed_kan", self.kokushi_robs_closed_kan.into()),
            ("immediate_kan_dora", self.immediate_kan_dora.into()),
            ("agari_yame", self.agari_yame.into()),
            ("riichi_without_draw", self.riichi_without_draw.into()),
            ("riichi_without_points", self.riichi_without_points.into()),
            ("pao_whole_hand", self.pao_whole_hand.into()),
            ("pao_suukantsu", self.pao_suukantsu.into()),
            ("long_extension", self.long_extension.into()),
        ]
    }

    /// The red fives in the set.
    #[inline(always)]
    pub fn reds(&self) -> RedFives {
        RedFives::new(self.red_five_counts).filter(|_| self.red_fives).unwrap_or_default()
    }

    /// These rules with this many red fives in each suit.
    pub(crate) fn with_reds(self, counts: [u8; 3]) -> Self {
        let red_fives = counts != [0; 3];
        Self { red_fives, red_five_counts: if red_fives { counts } else { [1; 3] }, ..self }
    }

    /// The tiles that must be left in the wall for riichi.
    #[inline(always)]
    pub(crate) fn wall_for_riichi(&self) -> u8 {
        if self.riichi_without_draw { 1 } else { WALL_FOR_RIICHI }
    }

    /// Whether a player with this score can put up a riichi stick.
    #[inline(always)]
    pub(crate) fn affords_riichi(&self, score: i32) -> bool {
        (score >= RIICHI_STICK) | self.riichi_without_points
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
        require!(RedFives::new(self.red_five_counts).is_some(), "red_five_counts: a suit has four fives");
        require!(matches!(self.double_wind_fu, 2 | 4), "double_wind_fu is 2 or 4");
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
            counted_yakuman: self.counted_yakuman,
            double_wind_fu: self.double_wind_fu.into(),
            red_fives: self.reds().at_least(RedFives::ONE_EACH),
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

    /// The number of the deal after which even an extension ends.
    pub(crate) fn last_extra_deal(&self) -> u8 {
        if self.long_extension { NORTH_4 } else { self.last_deal() + 4 }
    }

    /// Each seat's result in thousands: its final score less the return points, with uma and oka.
    pub fn results(&self, scores: [i32; 4]) -> [f64; 4] {
        let zero = if self.oka { self.return_points } else { self.start_points };
        let bonus = |place: usize| {
            1000 * self.uma[place] + if place == 0 { 4 * (zero - self.start_points) } else { 0 }
        };
        let shares = self.share_out(scores, bonus);
        std::array::from_fn(|seat| f64::from(scores[seat] - zero + shares[seat]) / 1000.0)
    }

    /// Gives each seat its place's prize. Under `shared_uma`, equal scores split theirs in hundreds, and what
    /// is left goes to the seats nearest the first dealer.
    pub(super) fn share_out(&self, scores: [i32; 4], prize: impl Fn(usize) -> i32) -> [i32; 4] {
        let places = places(scores);
        std::array::from_fn(|seat| {
            let tied = || {
                (0..4)
                    .filter(move |&other| other == seat || (self.shared_uma && scores[other] == scores[seat]))
            };
            let (hundreds, among) =
                (tied().map(|other| prize(places[other])).sum::<i32>() / 100, tied().count() as i32);
            let ahead = tied().filter(|&other| other < seat).count() as i32;
            100 * (hundreds.div_euclid(among) + i32::from(ahead < hundreds.rem_euclid(among)))
        })
    }
}

/// Each seat's place from 0. Of equal scores the lower seat ranks higher.
pub(crate) fn places(scores: [i32; 4]) -> [usize; 4] {
    let rank = |seat: usize| (scores[seat], 3 - seat);
    std::array::from_fn(|seat| (0..4).filter(|&other| rank(other) > rank(seat)).count())
}
