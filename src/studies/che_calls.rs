//! Complete Hand Extraction with calls, against itself without them and against a perceptron.

use super::{
    check::Check,
    examiner::{Claim, Examiner, Measured},
};
use crate::{
    Result,
    exhibit::{Axis, Role, Series, against_option, lines},
    stats::{Column, Estimate, Stat, Unit},
};

const NO_LOGS: &str = "The paper's perceptron learned from top players' games, and the built-in one is model-labelled. \
    Give such games with: haipai reproduce che-calls --logs PATH";
const SETS: [&str; 2] = ["training", "test"];
/// The paper gives the agreement of the best one to five tiles.
const BEST: std::ops::RangeInclusive<usize> = 1..=5;

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    for (part, id, title) in
        [("alone", "table5", "each against three tsumogiri"), ("together", "table6", "all at one table")]
    {
        let Some(games) = examiner.part(part) else { continue };
        examiner.compare(id, title, |examiner, subject, column| {
            let Some(row) = games.player(&subject.replace(' ', " #")) else { return Ok(None) };
            let is_stand_in = subject.starts_with("perceptron") && examiner.evidence.agreement.is_none();
            Ok(Some(
                examiner.measure(row, column.parse()?, games.games)?.unless(is_stand_in.then_some(NO_LOGS)),
            ))
        })?;
    }
    if let Some(together) = examiner.part("together") {
        let item = "Calling improves placement (che less che-call)";
        let claim =
            Claim { item, stat: Stat::Placement, pairs: &[("che", "che-call")], table: Some("table6") };
        examiner.claim(claim, together, |player| player)?;
    }
    top_five(examiner)?;
    for option in ["samples", "extra", "threshold"] {
        let Some(sweep) = examiner.part(option) else { continue };
        let title = format!("Placement of che-call against {option}");
        examiner.plot(
            &format!("placement-by-{option}"),
            &title,
            against_option(&sweep.players, option, Stat::Placement)?,
        );
        if option != "samples" {
            let title = format!("Hands in which che-call calls, against {option}");
            examiner.plot(
                &format!("calls-by-{option}"),
                &title,
                against_option(&sweep.players, option, Stat::Call)?,
            );
        }
    }
    // The paper's claim is about the evaluations. A call is made where its evaluation passes the threshold.
    let Some(sweep) = examiner.part("extra") else { return Ok(()) };
    let change = examiner.difference(sweep, ("che-call:extra=8", "che-call:extra=6"), Stat::Call)?;
    let item = "An extra of 6 and more changes nothing in the evaluations (as they show in the call rate, at 8 less at 6)";
    let margin = Unit::Percent.margin(examiner.published("table6").value("che-call", Stat::Call.key())?);
    examiner.check(change.map(|ours| Check::bounded(item, margin, ours, Stat::Call)));
    Ok(())
}

fn top_five(examiner: &mut Examiner) -> Result<()> {
    let tally = examiner.evidence.agreement;
    let ours = |set: usize, best: usize| {
        tally.map_or(Ok(Estimate::UNKNOWN), |tally| {
            Ok(tally.get(Column::Top { set, best }, Stat::Agreement)?.share())
        })
    };
    examiner.compare("agreement", "the played tile among the perceptron's best", |_, subject, column| {
        let cell = SETS
            .iter()
            .position(|&set| set == column)
            .zip(BEST.into_iter().find(|best| subject == format!("top {best}")));
        cell.map(|(set, best)| {
            Ok(Measured::new(ours(set, best)?, Unit::Percent).unless(tally.is_none().then_some(NO_LOGS)))
        })
        .transpose()
    })?;
    if tally.is_none() {
        return Ok(());
    }
    let (published, mut series) = (examiner.published("agreement"), Vec::new());
    for (set, name) in SETS.into_iter().enumerate() {
        let measured = BEST.map(|best| Ok((best as f64, ours(set, best)?)));
        let printed = BEST
            .map(|best| Ok((best as f64, Estimate::exact(published.value(&format!("top {best}"), name)?))));
        series.push(Series {
            label: name.into(),
            points: measured.collect::<Result<_>>()?,
            role: Role::Measured,
        });
        series.push(Series {
            label: format!("{name}, published"),
            points: printed.collect::<Result<_>>()?,
            role: Role::Published,
        });
    }
    let x = Axis { unit: Unit::Whole, ..Axis::named("kinds ranked highest") };
    examiner.plot(
        "agreement",
        "Agreement of the perceptron",
        lines("", "", x, Axis::of(Stat::Agreement), series),
    );
    Ok(())
}
