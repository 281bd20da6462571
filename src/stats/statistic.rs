//! Everything that an experiment measures or counts. A new statistic is one line here.

use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};

use super::Unit;
use crate::{Error, base::names, tiles::KindSet};

macro_rules! statistics {
    ($($variant:ident = $key:literal, $heading:literal, $unit:ident;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub(crate) enum Stat { $($variant,)* }

        impl Stat {
            const ALL: &[(Self, &str, &str, Unit)] = &[$((Self::$variant, $key, $heading, Unit::$unit)),*];
        }
    };
}

// Variant, key in JSON and in checkpoints, heading in tables, unit.
statistics! {
    Points = "points", "points a game", Whole;
    PointsAdjusted = "points_adjusted", "points, luck removed", Whole;
    Placement = "placement", "mean placement", Thousandths;
    PlacementAdjusted = "placement_adjusted", "placement, luck removed", Thousandths;
    First = "first", "first", Percent;
    Second = "second", "second", Percent;
    Third = "third", "third", Percent;
    Fourth = "fourth", "fourth", Percent;
    Win = "win", "won", Percent;
    Ron = "ron", "won by ron", Percent;
    Tsumo = "tsumo", "won by tsumo", Percent;
    DealIn = "deal_in", "dealt in", Percent;
    Call = "call", "called", Percent;
    Riichi = "riichi", "riichi", Percent;
    Tenpai = "tenpai", "reached tenpai", Percent;
    WinPoints = "win_points", "mean win", Whole;
    DealInPoints = "deal_in_points", "mean deal-in", Whole;
    TenpaiTurn = "tenpai_turn", "tenpai turn", Hundredths;
    WonTenpaiTurn = "won_tenpai_turn", "tenpai turn of won hands", Hundredths;
    WinTurn = "win_turn", "win turn", Hundredths;
    Score = "score", "final score", Whole;
    ScoreAdjusted = "score_adjusted", "score, luck removed", Whole;
    Result = "result", "result with uma", Hundredths;
    StableDan = "stable_dan", "stable dan", Hundredths;
    HandsAGame = "hands_a_game", "hands a game", Hundredths;
    PredictedFromHands = "predicted_from_hands", "predictor 1", Thousandths;
    PredictedFromPlaces = "predicted_from_places", "predictor 2", Thousandths;
    HandsPredictorError = "hands_predictor_error", "predictor 1 less placement", Thousandths;
    PlacesPredictorError = "places_predictor_error", "predictor 2 less placement", Thousandths;
    Gain = "gain", "gain on 2.5", Thousandths;
    Above = "above", "placed above", Percent;

    Forms = "forms", "forms in 10,000 playouts", Significant;
    Hit = "hit", "playouts that score", Percent;
    HitPoints = "hit_points", "mean points of those", Whole;
    McHit = "mc_hit", "mc playouts that score", Percent;
    McPoints = "mc_points", "mc mean points", Whole;
    PlayoutsAGame = "playouts_a_game", "playouts a game", Whole;
    Agreement = "agreement", "positions with the played tile", Percent;

    WaitRank = "wait_rank", "rank of the target's wait", Hundredths;
    FinalRank = "final_rank", "its last rank", Hundredths;
    LateRank = "late_rank", "its rank from turn 17", Hundredths;
    DrawnWaitRank = "drawn_wait_rank", "rank of the wait in drawn hands", Hundredths;
    DrawnFinalRank = "drawn_final_rank", "its last rank in drawn hands", Hundredths;
    DrawnLateRank = "drawn_late_rank", "its rank from turn 17 in drawn hands", Hundredths;
    WaitOneKind = "wait_one_kind", "waits on one kind", Percent;
    WaitGoneEarly = "wait_gone_early", "a winning tile went before tenpai", Percent;
    WaitHonour = "wait_honour", "honour", Percent;
    WaitHonourTwoSided = "wait_honour_two_sided", "honour, two-sided", Percent;
    Wait19 = "wait_19", "1 or 9", Percent;
    Wait19TwoSided = "wait_19_two_sided", "1 or 9, two-sided", Percent;
    Wait28 = "wait_28", "2 or 8", Percent;
    Wait28TwoSided = "wait_28_two_sided", "2 or 8, two-sided", Percent;
    Wait37 = "wait_37", "3 or 7", Percent;
    Wait37TwoSided = "wait_37_two_sided", "3 or 7, two-sided", Percent;
    Wait456 = "wait_456", "4, 5 or 6", Percent;
    Wait456TwoSided = "wait_456_two_sided", "4, 5 or 6, two-sided", Percent;
    Wait37Less456 = "wait_37_less_456", "3 or 7, less 4, 5 or 6", Percent;

    DecisionMs = "decision_ms", "ms a decision", Significant;
    GameMs = "game_ms", "ms a game", Significant;
    PiDrawMs = "pi_draw_ms", "pi-draw ms", Significant;
    McMs = "mc_ms", "mc ms", Significant;

    Games = "games", "games", Whole;
    Hands = "hands", "hands", Whole;
    Wins = "wins", "wins", Whole;
    Faults = "faults", "faults", Whole;
    Playouts = "playouts", "playouts", Whole;
    ScoringPlayouts = "scoring_playouts", "playouts that scored", Whole;
    Rank = "rank", "rank", Whole;
    DrawsLeft = "k", "draws left, K", Whole;
    Turn = "turn", "the target's turn", Whole;
    PlayerIndex = "player_index", "player's position", Whole;
    AgainstIndex = "against_index", "other's position", Whole;
    GamesToResolve = "games_to_resolve", "games to resolve", Whole;
    PValue = "p_value", "p alone", PValue;
    PCorrected = "p_corrected", "p", PValue;
}

/// The support paper's classes of tile by rising risk: the kinds, and their share of other and of two-sided waits.
pub(crate) const WAIT_CLASSES: [(KindSet, [Stat; 2]); 5] = [
    (KindSet::HONOURS, [Stat::WaitHonour, Stat::WaitHonourTwoSided]),
    (KindSet::TERMINALS, [Stat::Wait19, Stat::Wait19TwoSided]),
    (KindSet::ranks(0b0_1000_0010), [Stat::Wait28, Stat::Wait28TwoSided]),
    (KindSet::ranks(0b0_0100_0100), [Stat::Wait37, Stat::Wait37TwoSided]),
    (KindSet::ranks(0b0_0011_1000), [Stat::Wait456, Stat::Wait456TwoSided]),
];

/// Which way a statistic is good for the player or the method.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Better {
    Lower,
    Higher,
}

impl Better {
    pub(crate) fn words(self) -> &'static str {
        if self == Self::Lower { "lower is better" } else { "higher is better" }
    }
}

impl Stat {
    /// `None` for what only describes a style, such as the rate of calls.
    pub(crate) fn better(self) -> Option<Better> {
        use Stat::*;
        match self {
            Placement | PlacementAdjusted | DealIn | DrawnWaitRank | DecisionMs | PiDrawMs => {
                Some(Better::Lower)
            }
            Points | PointsAdjusted | Win | Ron | Hit | Agreement => Some(Better::Higher),
            _ => None,
        }
    }

    /// The same with luck removed.
    pub(crate) fn adjusted(self) -> Option<Self> {
        match self {
            Self::Points => Some(Self::PointsAdjusted),
            Self::Placement => Some(Self::PlacementAdjusted),
            _ => None,
        }
    }

    pub(crate) fn key(self) -> &'static str {
        Self::ALL[self as usize].1
    }

    pub(crate) fn heading(self) -> &'static str {
        Self::ALL[self as usize].2
    }

    pub(crate) fn unit(self) -> Unit {
        Self::ALL[self as usize].3
    }

    /// Whether it counts some of a number of trials, and so lies between 0 and 1.
    pub(crate) fn is_share(self) -> bool {
        self.unit() == Unit::Percent && self != Self::Wait37Less456
    }
}

impl FromStr for Stat {
    type Err = Error;

    fn from_str(key: &str) -> Result<Self, Error> {
        let found = Self::ALL.iter().find(|entry| entry.1 == key).map(|entry| entry.0);
        found.ok_or_else(|| names::unknown("statistic", key, Self::ALL.iter().map(|entry| entry.1)))
    }
}

impl Serialize for Stat {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.key())
    }
}

impl<'de> Deserialize<'de> for Stat {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?.parse().map_err(de::Error::custom)
    }
}
