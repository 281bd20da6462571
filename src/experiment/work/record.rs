//! What a player did at the table, counted from the events.

use std::{iter::Sum, ops::AddAssign};

use arrayvec::ArrayVec;

use super::{
    rows::MISSING,
    totals::{Sheet, Totals},
};
use crate::{
    Result,
    stats::{Column, Estimate, Named, Row, Stat, Tally},
};

#[derive(Clone, Copy)]
pub(super) enum Count {
    Games,
    Hands,
    First,
    Second,
    Third,
    Fourth,
    Wins,
    Rons,
    DealIns,
    Calls,
    Riichi,
    Tenpai,
    WinPoints,
    DealInPoints,
    TenpaiTurns,
    WonTenpaiTurns,
    WinTurns,
    Score,
    /// The score less the return points, with uma and oka.
    Balance,
    /// The games of a run that removes luck, and those of them whose luck was worked out.
    AdjustedGames,
    LuckGames,
    /// In [`FRACTIONS`] of a placement.
    AdjustedPlacements,
    AdjustedScore,
    Faults,
    Playouts,
    Decisions,
    Nanoseconds,
}
use Count::*;

/// One player's counts over some games.
#[derive(Clone, Copy, Default)]
pub(super) struct Record([i64; Nanoseconds as usize + 1]);

/// A weighted sum of counts over another.
struct Ratio {
    stat: Stat,
    numerator: &'static [(i64, Count)],
    denominator: (i64, Count),
}

const fn mean(stat: Stat, numerator: &'static [(i64, Count)], per: (i64, Count)) -> Ratio {
    Ratio { stat, numerator, denominator: per }
}

const fn share(stat: Stat, numerator: &'static [(i64, Count)], of: Count) -> Ratio {
    mean(stat, numerator, (1, of))
}

const PLACEMENT: Ratio =
    mean(Stat::Placement, &[(1, First), (2, Second), (3, Third), (4, Fourth)], (1, Games));
/// Hidaka's two predictors of placement, with the paper's coefficients in hundredths.
const FROM_HANDS: Ratio =
    mean(Stat::PredictedFromHands, &[(263, Hands), (-240, Wins), (269, DealIns)], (100, Hands));
const FROM_PLACES: Ratio =
    mean(Stat::PredictedFromPlaces, &[(252, Games), (-162, First), (152, Fourth)], (100, Games));

/// Every statistic of a player at the table.
const STATISTICS: &[Ratio] = &[
    PLACEMENT,
    share(Stat::First, &[(1, First)], Games),
    share(Stat::Second, &[(1, Second)], Games),
    share(Stat::Third, &[(1, Third)], Games),
    share(Stat::Fourth, &[(1, Fourth)], Games),
    share(Stat::Win, &[(1, Wins)], Hands),
    share(Stat::Ron, &[(1, Rons)], Hands),
    share(Stat::Tsumo, &[(1, Wins), (-1, Rons)], Hands),
    share(Stat::DealIn, &[(1, DealIns)], Hands),
    share(Stat::Call, &[(1, Calls)], Hands),
    share(Stat::Riichi, &[(1, Riichi)], Hands),
    share(Stat::Tenpai, &[(1, Tenpai)], Hands),
    mean(Stat::WinPoints, &[(1, WinPoints)], (1, Wins)),
    mean(Stat::DealInPoints, &[(1, DealInPoints)], (1, DealIns)),
    mean(Stat::TenpaiTurn, &[(1, TenpaiTurns)], (1, Tenpai)),
    mean(Stat::WonTenpaiTurn, &[(1, WonTenpaiTurns)], (1, Wins)),
    mean(Stat::WinTurn, &[(1, WinTurns)], (1, Wins)),
    mean(Stat::Score, &[(1, Score)], (1, Games)),
    mean(Stat::Result, &[(1, Balance)], (1000, Games)),
    // The dan at which the Tokujou room's rank points would stand still.
    mean(Stat::StableDan, &[(5, First), (2, Second), (-2, Fourth)], (1, Fourth)),
    mean(Stat::HandsAGame, &[(1, Hands)], (1, Games)),
    FROM_HANDS,
    FROM_PLACES,
];
/// Adjusted placements are summed in these fractions of a placement.
const FRACTIONS: i64 = 10_000;
const ADJUSTED: [Ratio; 2] = [
    mean(Stat::PlacementAdjusted, &[(1, AdjustedPlacements)], (FRACTIONS, AdjustedGames)),
    mean(Stat::ScoreAdjusted, &[(1, AdjustedScore)], (1, AdjustedGames)),
];

const PREDICTOR_ERRORS: [(Stat, Ratio); 2] =
    [(Stat::HandsPredictorError, FROM_HANDS), (Stat::PlacesPredictorError, FROM_PLACES)];
const TOTALS: [(Stat, Count); 4] =
    [(Stat::Games, Games), (Stat::Hands, Hands), (Stat::Faults, Faults), (Stat::Playouts, Playouts)];
/// The statistics whose paired differences are kept.
const COMPARED: [Stat; 8] =
    [Stat::Placement, Stat::First, Stat::Fourth, Stat::Win, Stat::Ron, Stat::DealIn, Stat::Score, Stat::Call];

/// The values of a game's row.
const ROW: [(&str, i32); 9] = [
    ("placement", 1),
    ("score", 1),
    ("hands", 1),
    ("wins", 1),
    ("deal_ins", 1),
    ("calls", 1),
    ("riichi", 1),
    ("placement_adjusted", FRACTIONS as i32),
    ("score_adjusted", 1),
];

pub(super) fn row_names(removes_luck: bool) -> &'static [(&'static str, i32)] {
    &ROW[..ROW.len() - if removes_luck { 0 } else { ADJUSTED.len() }]
}

fn adjusted_in(sheet: Sheet, column: Column) -> impl Iterator<Item = Stat> {
    ADJUSTED.iter().map(|own| own.stat).filter(move |&stat| sheet.totals.counts.find(column, stat).is_some())
}

impl AddAssign for Record {
    fn add_assign(&mut self, other: Self) {
        self.0.iter_mut().zip(other.0).for_each(|(count, more)| *count += more);
    }
}

impl Sum for Record {
    fn sum<I: Iterator<Item = Self>>(records: I) -> Self {
        let mut sum = Self::default();
        records.for_each(|own| sum += own);
        sum
    }
}

impl Record {
    pub(super) fn get(&self, count: Count) -> i64 {
        self.0[count as usize]
    }

    pub(super) fn add(&mut self, count: Count, amount: impl TryInto<i64>) {
        self.0[count as usize] += amount.try_into().unwrap_or_default();
    }

    fn ratio(&self, statistic: &Ratio) -> [i64; 2] {
        let weighed = |&(weight, count): &(i64, Count)| weight * self.get(count);
        [statistic.numerator.iter().map(weighed).sum(), weighed(&statistic.denominator)]
    }

    /// The sum of its placements, from 1 for first.
    pub(super) fn placements(&self) -> i64 {
        self.ratio(&PLACEMENT)[0]
    }

    /// Enters one game of a run that removes luck, with what luck added to its placement and score if that is known.
    pub(super) fn adjust(&mut self, luck: Option<(f64, f64)>) {
        let (placement, score) = luck.unwrap_or_default();
        self.add(AdjustedGames, 1);
        self.add(LuckGames, luck.is_some());
        self.add(
            AdjustedPlacements,
            FRACTIONS * self.placements() - (placement * FRACTIONS as f64).round() as i64,
        );
        self.add(AdjustedScore, self.get(Score) - score.round() as i64);
    }

    fn adjusted(&self) -> &'static [Ratio] {
        if self.get(AdjustedGames) > 0 { &ADJUSTED } else { &[] }
    }

    /// How far its placements are better than 2.5, and its games. Luck is removed if the run does that.
    pub(super) fn gain(&self) -> [i64; 2] {
        let [placements, games] = self.ratio(self.adjusted().first().unwrap_or(&PLACEMENT));
        [5 * games / 2 - placements, games]
    }

    /// The values that [`row_names`] names.
    pub(super) fn row_values(&self) -> ArrayVec<i64, { ROW.len() }> {
        let counts = [Score, Hands, Wins, DealIns, Calls, Riichi].map(|count| self.get(count));
        let adjusted =
            |own: &Ratio| if self.get(LuckGames) > 0 { self.ratio(own)[0] } else { MISSING.into() };
        [self.placements()].into_iter().chain(counts).chain(self.adjusted().iter().map(adjusted)).collect()
    }

    /// Adds it as one unit.
    pub(super) fn enter(&self, totals: &mut Totals, column: Column) {
        for own in STATISTICS.iter().chain(self.adjusted()) {
            totals.counts.observe(column, own.stat, self.ratio(own));
        }
        for (stat, predictor) in &PREDICTOR_ERRORS {
            totals.counts.observe_pair(column, *stat, self.ratio(predictor), self.ratio(&PLACEMENT));
        }
        TOTALS.iter().for_each(|&(stat, count)| totals.counts.count(column, stat, self.get(count)));
        if self.get(Decisions) > 0 {
            for (stat, per) in [(Stat::DecisionMs, Decisions), (Stat::GameMs, Games)] {
                totals.times.observe(column, stat, [self.get(Nanoseconds), self.get(per)]);
            }
        }
    }

    /// The statistics of what was entered in a column. The totals are summed over the columns `counted`.
    pub(super) fn row(sheet: Sheet, column: Column, counted: &[Column]) -> Result<Row> {
        let stats = STATISTICS.iter().map(|own| own.stat).chain(PREDICTOR_ERRORS.map(|(stat, _)| stat));
        let total = |stat| counted.iter().map(|&own| sheet.total(own, stat)).sum::<Result<u64>>();
        Ok(Row {
            counts: TOTALS.iter().map(|&(stat, _)| Ok((stat, total(stat)?))).collect::<Result<_>>()?,
            estimates: sheet.estimates(column, stats.chain(adjusted_in(sheet, column)))?,
            times: sheet.times(column, [Stat::DecisionMs, Stat::GameMs], 1.0),
            ..Row::default()
        })
    }

    /// Adds it less another as one unit.
    pub(super) fn enter_difference(&self, against: &Self, tally: &mut Tally, column: Column) {
        for own in STATISTICS.iter().filter(|own| COMPARED.contains(&own.stat)).chain(self.adjusted()) {
            tally.observe_pair(column, own.stat, self.ratio(own), against.ratio(own));
        }
    }

    pub(super) fn differences(sheet: Sheet, column: Column) -> Result<Named<Estimate>> {
        sheet.estimates(column, COMPARED.into_iter().chain(adjusted_in(sheet, column)))
    }
}
