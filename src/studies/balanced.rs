//! Hidaka: efficiency play that watches the scores.

use super::{
    check::Check,
    examiner::{Claim, Examiner},
};
use crate::{
    Result,
    stats::{Stat, Z95},
};

const STAND_INS: &str =
    "The paper gives each opponent one line, so ours only stand in for them. Its sample is 300 hands.";
/// Each predictor's number, its error among our statistics, and the standard deviation that the paper gives it.
const PREDICTORS: [(u8, Stat, f64); 2] =
    [(1, Stat::HandsPredictorError, 0.12), (2, Stat::PlacesPredictorError, 0.22)];

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    let Some(table) = examiner.part("table") else { return Ok(()) };
    let measure = |examiner: &Examiner, player: &str, column: &str| {
        table
            .player(player)
            .map(|row| Ok(examiner.measure(row, column.parse()?, table.games)?.unless(STAND_INS)))
            .transpose()
    };
    examiner.compare("table1", "hidaka and its three opponents", measure)?;
    examiner.compare("table2", "placement as two formulas predict it, and as measured", measure)?;
    let claims: [(_, _, &[_], _); 3] = [
        (
            "hidaka beats its three opponents (placement of the nearest less its own)",
            Stat::Placement,
            &[("closed", "hidaka"), ("pinfu", "hidaka"), ("betaori", "hidaka")],
            None,
        ),
        (
            "hidaka wins more often than the opponent that folds",
            Stat::Win,
            &[("hidaka", "betaori")],
            Some("table1"),
        ),
        (
            "hidaka deals in more often than the opponent that folds",
            Stat::DealIn,
            &[("hidaka", "betaori")],
            Some("table1"),
        ),
    ];
    for (item, stat, pairs, published) in claims {
        examiner.claim(Claim { item, stat, pairs, table: published }, table, |player| player)?;
    }
    for (number, error, deviation) in PREDICTORS {
        for row in &table.players {
            let item = format!(
                "Predictor {number} gives the placement of {} (predicted less measured)",
                row.label()
            );
            // By the paper's own figure, 19 players in 20 lie within this of their prediction.
            examiner.check(Check::bounded(&item, Z95 * deviation, row.get(error)?, error));
        }
    }
    Ok(())
}
