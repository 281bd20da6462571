//! Complete Hand Extraction with calls, against itself without them and against a perceptron.

use std::{path::PathBuf, sync::Arc};

use super::{
    Check, Examiner,
    findings::{Claim, Footing, Measured},
};
use crate::{
    Result,
    base::names::fingerprint,
    experiment::{
        Estimate, Observer, Summary,
        show::{Axis, Role, Series, Unit, against_option, lines},
        stats::Tally,
    },
    learn::records::{Share, agreement, learn},
    players::{Entrant, Roster, perceptron},
};

const NO_LOGS: &str = "The paper's perceptron learned from top players' games, and the built-in one is model-labelled. \
                       Give such games with: haipai reproduce che-calls --logs PATH";
const OTHER_LOGS: &str = "These are other games than the paper's, and another number of them.";
const CALLS: &str = "The paper does not say how it scores a win after a call; the plots show how the call rate moves with the threshold.";
const READING: &str =
    "The paper does not say when it declares riichi, or how it scores the wins in a sample.";
const TENPAI_TURN: &str =
    "Ours is the mean over every hand that reached tenpai; the paper does not say which hands it takes.";
const SETS: [(&str, Share); 2] = [("training", Share::Even), ("test", Share::Odd)];

/// Trains the perceptron on half of the games, and measures its agreement with each half.
pub(crate) fn learn_from(logs: &[String], observer: &dyn Observer) -> Result<(Entrant, Tally)> {
    let paths: Vec<PathBuf> = logs.iter().map(PathBuf::from).collect();
    let weights = learn(&paths, Share::Even, &mut |warning| observer.warn(&warning))?;
    let files = fingerprint(weights.to_json().as_bytes());
    let mut trained =
        Roster::standard().with(perceptron::method_with(Arc::new(weights))).entrant("perceptron")?;
    trained.files = files;
    let mut tally = Tally::default();
    for (set, (_, share)) in SETS.into_iter().enumerate() {
        for game in agreement(&paths, share, &trained, &mut |_| {})? {
            (1..=5).for_each(|top| tally.observe((set, top, "top"), [game[top].into(), game[0].into()]));
        }
    }
    Ok((trained, tally))
}

pub(super) fn examine(examiner: &mut Examiner) {
    let trained = examiner.agreement.is_some();
    let measure = |summary: &Summary, listed: usize, statistic: &str| {
        let row = summary.players.get(listed)?;
        let footing = match row.player() {
            "perceptron" if trained => Footing::Same(OTHER_LOGS),
            "perceptron" => Footing::Lost(NO_LOGS),
            _ if statistic == "tenpai_turn" => Footing::Same(TENPAI_TURN),
            "che-call" => Footing::Same(CALLS),
            _ => Footing::Same(READING),
        };
        Some(Measured::of(row, statistic, summary.games, footing))
    };
    if let Some(alone) = examiner.part("alone") {
        examiner.compare("table5", "each against three tsumogiri", |player, statistic| {
            measure(alone, alone.players.iter().position(|row| row.player() == player)?, statistic)
        });
    }
    if let Some(together) = examiner.part("together") {
        examiner.compare("table6", "all at one table", |subject, statistic| {
            let (player, copy) =
                subject.split_once(' ').map_or((subject, 0), |(name, copy)| (name, usize::from(copy == "2")));
            let seats = together.players.iter().enumerate().filter(|(_, row)| row.player() == player);
            measure(together, seats.map(|(listed, _)| listed).nth(copy)?, statistic)
        });
        let item = "Calling improves placement (che less che-call)";
        let claim = Claim {
            item,
            statistic: "placement",
            pairs: &[("che", "che-call")],
            table: Some("table6"),
            cause: CALLS,
        };
        examiner.claim(claim, together, |player| player);
    }
    top_five(examiner);
    for option in ["samples", "extra", "threshold"] {
        let Some(sweep) = examiner.part(option) else { continue };
        let title = format!("Placement of che-call against {option}");
        examiner.plot(
            &format!("placement-by-{option}"),
            &title,
            against_option(&sweep.players, option, "placement"),
        );
        if option != "samples" {
            let title = format!("Hands in which che-call calls, against {option}");
            examiner.plot(
                &format!("calls-by-{option}"),
                &title,
                against_option(&sweep.players, option, "call"),
            );
        }
    }
    let beyond_six = examiner
        .part("extra")
        .and_then(|sweep| sweep.difference("che-call:extra=8", "che-call:extra=6", "placement"));
    let item = "An extra of 6 and more changes nothing (placement at 8 less at 6)";
    examiner.check(beyond_six.map(|ours| Check::bounded(item, 0.0, ours, Unit::Thousandths, CALLS)));
}

fn top_five(examiner: &mut Examiner) {
    let tally = examiner.agreement;
    let ours = |set: usize, top: usize| {
        tally.map_or(Estimate::UNKNOWN, |tally| tally.get((set, top, "top")).share())
    };
    examiner.compare("agreement", "the played tile among the perceptron's best", |subject, column| {
        let (set, top) =
            (SETS.iter().position(|set| set.0 == column)?, subject.strip_prefix("top ")?.parse().ok()?);
        let footing = if tally.is_some() { Footing::Same(OTHER_LOGS) } else { Footing::Lost(NO_LOGS) };
        Some(Measured { estimate: ours(set, top), unit: Unit::Percent, games: 0, footing })
    });
    if tally.is_some() {
        let published = examiner.published("agreement");
        let mut series = Vec::new();
        for (set, (name, _)) in SETS.into_iter().enumerate() {
            let printed =
                |top: usize| (top as f64, Estimate::exact(published.value(&format!("top {top}"), name)));
            series.push(Series {
                label: name.into(),
                points: (1..=5).map(|top| (top as f64, ours(set, top))).collect(),
                role: Role::Measured,
            });
            series.push(Series {
                label: format!("{name}, published"),
                points: (1..=5).map(printed).collect(),
                role: Role::Published,
            });
        }
        let x = Axis { label: "kinds ranked highest".into(), ..Axis::of("k") };
        examiner.plot(
            "agreement",
            "Agreement of the perceptron",
            lines("", "", x, Axis::of("agreement"), series),
        );
    }
}
