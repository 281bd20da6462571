//! The report: one HTML file that needs no other.

use minijinja::{Environment, value::Serde};
use serde_json::{Value, json};

use super::plot;
use crate::{
    Result,
    base::error::failed,
    exhibit::{Cell, Exhibit, Table},
    experiment::Results,
    stats::Verdict,
    studies::{Check, Findings, Standing},
};

fn class_of(verdict: Verdict) -> &'static str {
    ["agrees", "differs", "open", "apart"][verdict as usize]
}

fn table(table: &Table) -> Value {
    let cell = |cell: &Cell| match cell {
        Cell::Compared { published, ours, unit, verdict } => {
            json!({ "text": unit.estimate(ours), "published": published, "verdict": verdict, "class": class_of(*verdict) })
        }
        Cell::Judged(ours, unit, verdict) => {
            json!({ "text": unit.estimate(ours), "verdict": verdict, "class": class_of(*verdict) })
        }
        plain => {
            json!({ "text": plain.to_string(), "left": matches!(plain, Cell::Text(text) if text != "–") })
        }
    };
    let header =
        table.header.iter().enumerate().map(|(at, text)| json!({ "text": text, "left": table.is_text(at) }));
    let rows: Vec<Vec<_>> = table.rows.iter().map(|row| row.iter().map(cell).collect()).collect();
    json!({ "title": table.title, "note": table.note, "header": header.collect::<Vec<_>>(), "rows": rows })
}

fn exhibits(all: &[Exhibit]) -> Result<Vec<Value>> {
    let shown = |exhibit: &Exhibit| match exhibit {
        Exhibit::Table(own) => Ok(table(own)),
        Exhibit::Plot(own) => Ok(json!({ "title": own.title, "svg": plot::svg(own)? })),
    };
    all.iter().map(shown).collect()
}

fn check(check: &Check) -> Value {
    json!({
        "item": check.item,
        "published": check.printed,
        "ours": check.unit.estimate(&check.ours),
        "verdict": check.verdict,
        "class": class_of(check.verdict),
        "reason": check.reason,
    })
}

/// How many of the checks have each standing, in words.
fn tally<'a>(checks: impl Iterator<Item = &'a Check> + Clone) -> String {
    let count = |standing: Standing| {
        let count = checks.clone().filter(|own| own.standing() == standing).count();
        (count > 0).then(|| format!("{}: {count}", standing.heading()))
    };
    Standing::ALL.into_iter().filter_map(count).collect::<Vec<_>>().join("; ")
}

fn opening(findings: &Findings) -> Value {
    let of_kind = |claims: bool| tally(findings.checks.iter().filter(move |own| own.is_claim == claims));
    json!({
        "question": findings.opening.question,
        "methods": findings.opening.methods,
        "rankings": findings.rankings.iter().map(|own| json!({ "lead": own.lead, "players": own.players })).collect::<Vec<_>>(),
        "leaders": findings.leaders(),
        "claims": of_kind(true),
        "figures": of_kind(false),
    })
}

fn section(results: &Results) -> Result<Value> {
    let (own, usual) = (results.papers_exhibits(), results.usual_exhibits()?);
    let (main, further) = if own.is_empty() { (&usual[..], &[][..]) } else { (own, &usual[..]) };
    let checks = |claims: bool| results.checks().iter().filter(move |own| own.is_claim == claims);
    let open: Vec<_> = checks(false).filter(|own| own.verdict != Verdict::Agrees).map(check).collect();
    Ok(json!({
        "name": results.name,
        "title": results.spec.title.as_ref().unwrap_or(&results.name),
        "paper": results.findings.as_ref().map(|findings| findings.paper),
        "counts": Standing::ALL.map(|standing| results.count_of(standing)),
    "opening": results.findings.as_ref().map(opening),
        "quick": results.spec.is_quick(),
        "claims": checks(true).map(check).collect::<Vec<_>>(),
        "main": exhibits(main)?,
        "open": open,
        "further": exhibits(further)?,
        "experiment": toml::to_string(&results.spec.to_json()).unwrap_or_default(),
    }))
}

/// The page of one experiment, or of several studies. `elsewhere` are studies that it only links to.
pub(crate) fn report(all: &[Results], elsewhere: &[&str]) -> Result<String> {
    let context = json!({
        "title": if let ([only], []) = (all, elsewhere) { only.name.as_str() } else { "Five papers, regenerated" },
        "elsewhere": elsewhere,
        "standings": Standing::ALL.map(Standing::heading),
        "version": env!("CARGO_PKG_VERSION"),
        "has_checks": all.iter().any(|results| results.findings.is_some()),
        "sections": all.iter().map(section).collect::<Result<Vec<_>>>()?,
    });
    // The name's ending turns escaping on.
    let page =
        Environment::new().render_named_str("report.html", include_str!("report.html"), Serde(context));
    page.map_err(|cause| failed!("cannot write the report: {cause}"))
}
