//! A figure or a claim of a paper beside what we measure, and the reason for its verdict.

use serde::Serialize;

use super::published::Printed;
use crate::stats::{Estimate, Figure, Gap, Stat, Unit, Verdict, judge_sign, rounded};

const TOO_FEW: &str = "This run has too few games, or too few of the events, to tell.";

#[derive(Clone, Debug, Serialize)]
pub(crate) struct Check {
    pub(crate) item: String,
    /// A number, or words where the paper printed none.
    pub(crate) published: serde_json::Value,
    pub(crate) ours: Estimate,
    /// The smallest gap that matters, for a figure.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) margin: Option<f64>,
    pub(crate) verdict: Verdict,
    pub(crate) reason: String,
    /// The other readings that bear on it.
    pub(crate) readings: Vec<UnderReading>,
    #[serde(skip)]
    pub(crate) printed: String,
    #[serde(skip)]
    pub(crate) unit: Unit,
    #[serde(skip)]
    pub(super) stat: Option<Stat>,
    /// What a calculation shows to be the cause of a gap.
    #[serde(skip)]
    pub(super) cause: Option<&'static str>,
    /// Whether it is one of the paper's conclusions, and not a cell of a table.
    #[serde(skip)]
    pub(crate) is_claim: bool,
}

#[derive(Clone, Debug, Serialize)]
pub(crate) struct UnderReading {
    pub(crate) reading: String,
    pub(crate) ours: Estimate,
    pub(crate) verdict: Verdict,
}

/// What a check comes to, once every reading is taken into account.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Standing {
    Agrees,
    AgreesUnderAnother,
    DiffersUnderAll,
    Open,
    NotComparable,
}

impl Standing {
    pub(crate) const ALL: [Self; 5] =
        [Self::Agrees, Self::AgreesUnderAnother, Self::DiffersUnderAll, Self::Open, Self::NotComparable];

    pub(crate) fn heading(self) -> &'static str {
        ["agree", "agree under another reading", "differ under all", "inconclusive", "not comparable"]
            [self as usize]
    }
}

fn reason(gap: &Gap, ours: &Estimate, margin: f64, unit: Unit) -> String {
    let side = format!(
        "Ours is {} {}",
        unit.number(gap.size.abs()),
        if gap.size > 0.0 { "higher" } else { "lower" }
    );
    let [error, papers_error, chance, limit] =
        [gap.error, gap.papers_error, gap.chance, margin].map(|own| unit.number(own));
    match gap.verdict {
        Verdict::Agrees => String::new(),
        Verdict::Differs if ours.is_exact() => format!("{side}, where rounding allows {chance}."),
        Verdict::Differs => {
            format!("{side}: more than the margin of {limit}, and than the {chance} that chance allows.")
        }
        _ if !ours.can_judge() => TOO_FEW.into(),
        _ if gap.papers_error > margin => {
            format!(
                "{side}. The paper's own error, {papers_error}, is wider than the margin of {limit}, so no run can confirm it."
            )
        }
        _ if gap.error > margin => {
            format!("{side}. The error of both samples, {error}, is wider than the margin of {limit}.")
        }
        _ => format!("{side}: more than the margin of {limit}, but within the {chance} that chance allows."),
    }
}

impl Check {
    pub(super) fn not_comparable(
        item: &str,
        printed: &Printed,
        ours: Estimate,
        unit: Unit,
        reason: &str,
    ) -> Self {
        Self {
            item: item.into(),
            published: printed.value.into(),
            ours,
            margin: None,
            verdict: Verdict::NotComparable,
            reason: reason.into(),
            readings: Vec::new(),
            printed: printed.text.clone(),
            unit,
            stat: None,
            cause: None,
            is_claim: false,
        }
    }

    /// `our_share` is our games over the paper's. What we calculate exactly has only the rounding for its margin.
    pub(super) fn figure(
        item: &str,
        printed: &Printed,
        ours: Estimate,
        unit: Unit,
        our_share: f64,
        margin: f64,
    ) -> Self {
        let margin = if ours.is_exact() { printed.rounding } else { rounded(margin) };
        let gap = Figure { value: printed.value, rounding: printed.rounding, our_share, margin }.judge(&ours);
        let check = Self::not_comparable(item, printed, ours, unit, &reason(&gap, &ours, margin, unit));
        Self { verdict: gap.verdict, margin: Some(margin), ..check }
    }

    /// A claim that some differences are all above zero. Each comes with the paper's value, if it printed one,
    /// and the least favourable stands for them.
    pub(super) fn claim(item: &str, differences: &[(Option<f64>, Estimate)], stat: Stat) -> Option<Self> {
        let severity = |own: &Estimate| {
            [Verdict::Differs, Verdict::Inconclusive]
                .iter()
                .position(|&verdict| verdict == judge_sign(own))
                .unwrap_or(2)
        };
        let &(value, ours) = differences
            .iter()
            .min_by(|a, b| severity(&a.1).cmp(&severity(&b.1)).then(a.1.low.total_cmp(&b.1.low)))?;
        let (verdict, unit) = (judge_sign(&ours), stat.unit());
        let reason = match verdict {
            Verdict::Agrees => "",
            Verdict::Differs => "We find the opposite.",
            _ if ours.can_judge() => "The interval includes zero.",
            _ => TOO_FEW,
        };
        let printed = Printed {
            text: value.map_or("above 0".into(), |value| unit.number(value)),
            value: 0.0,
            rounding: 0.0,
        };
        let published = value.map_or(printed.text.as_str().into(), |value| rounded(value).into());
        Some(Self {
            published,
            verdict,
            stat: Some(stat),
            is_claim: true,
            ..Self::not_comparable(item, &printed, ours, unit, reason)
        })
    }

    /// A claim that a difference is no larger than `margin` either way.
    pub(super) fn bounded(item: &str, margin: f64, ours: Estimate, stat: Stat) -> Self {
        let zero =
            Printed { text: format!("0 ± {}", stat.unit().number(margin)), value: 0.0, rounding: 0.0 };
        Self { stat: Some(stat), is_claim: true, ..Self::figure(item, &zero, ours, stat.unit(), 0.0, margin) }
    }

    fn readings_that(&self, verdict: Verdict) -> Vec<&str> {
        self.readings.iter().filter(|own| own.verdict == verdict).map(|own| own.reading.as_str()).collect()
    }

    pub(crate) fn standing(&self) -> Standing {
        match self.verdict {
            Verdict::Agrees => Standing::Agrees,
            Verdict::NotComparable => Standing::NotComparable,
            _ if !self.readings_that(Verdict::Agrees).is_empty() => Standing::AgreesUnderAnother,
            Verdict::Differs if self.readings_that(Verdict::Differs).len() == self.readings.len() => {
                Standing::DiffersUnderAll
            }
            _ => Standing::Open,
        }
    }

    /// Adds to the reason what the other readings show. It gives no cause that this run has not shown.
    pub(super) fn explain(&mut self) {
        let listed = |verdict| self.readings_that(verdict).join(" and under ");
        let explanation = match (self.standing(), self.cause) {
            (Standing::AgreesUnderAnother, _) => format!("It agrees under {}.", listed(Verdict::Agrees)),
            (Standing::DiffersUnderAll, Some(cause)) => cause.into(),
            (Standing::DiffersUnderAll, None) if self.readings.is_empty() => {
                "This is unexplained: no other reading bears on it.".into()
            }
            (Standing::DiffersUnderAll, None) => {
                "This is unexplained: it differs under every other reading too.".into()
            }
            (Standing::Open, _) if self.verdict == Verdict::Differs => {
                format!(
                    "This is unexplained, though it is inconclusive under {}.",
                    listed(Verdict::Inconclusive)
                )
            }
            _ => return,
        };
        self.reason = format!("{} {explanation}", self.reason);
    }
}

#[cfg(test)]
fn estimate(mean: f64, reach: f64) -> Estimate {
    Estimate {
        mean,
        low: mean - reach,
        high: mean + reach,
        error: reach / crate::stats::Z95,
        units: 1e6,
        support: 1e6,
    }
}

#[test]
fn a_figure_agrees_only_where_a_gap_would_have_shown() {
    let printed = Printed { text: "2.4".into(), value: 2.4, rounding: 0.0 };
    let check = |mean, reach, our_share| {
        Check::figure("", &printed, estimate(mean, reach), Unit::Thousandths, our_share, 0.1)
    };
    assert_eq!(check(2.42, 0.02, 10.0).verdict, Verdict::Agrees);
    assert!(check(2.2, 0.02, 10.0).reason.starts_with("Ours is 0.200 lower: more than the margin"));
    assert!(check(2.4, 0.5, 0.0).reason.contains("The error of both samples, 0.420"));
    let small_paper = check(2.55, 0.02, 100.0);
    assert!(
        small_paper.verdict == Verdict::Inconclusive
            && small_paper.reason.contains("paper's own error, 0.168")
    );
}

#[test]
fn an_undecided_claim_is_inconclusive() {
    let claim =
        |mean| Check::claim("", &[(None, estimate(5.0, 9.0)), (None, estimate(mean, 1.0))], Stat::Points);
    assert_eq!(
        [2.0, -2.0].map(|mean| claim(mean).unwrap().verdict),
        [Verdict::Inconclusive, Verdict::Differs]
    );
    assert_eq!(Check::bounded("", 50.0, estimate(665.0, 978.0), Stat::Points).verdict, Verdict::Inconclusive);
}

#[test]
fn a_cause_is_given_only_where_a_reading_shows_it() {
    let explained = |verdict| {
        let mut check = Check::bounded("", 50.0, estimate(-200.0, 10.0), Stat::Points);
        check.readings.push(UnderReading { reading: "other".into(), ours: check.ours, verdict });
        check.explain();
        (check.standing(), check.reason.contains("unexplained"))
    };
    assert_eq!(explained(Verdict::Agrees), (Standing::AgreesUnderAnother, false));
    assert_eq!(explained(Verdict::Differs), (Standing::DiffersUnderAll, true));
    assert_eq!(explained(Verdict::Inconclusive), (Standing::Open, true));
}
