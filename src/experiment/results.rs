//! What an experiment came to, and the JSON that stores it.

use serde_json::{Value, json};

use super::{
    Kind, Spec,
    block::Block,
    learned::Learned,
    plan::{Part, Plan},
    signature,
    spec::{FORMAT, Training},
    work::{Match, RowPlan, Rows, Sheet},
};
use crate::{
    Result,
    base::output::pretty_json,
    stats::{Row, Stat, Summary},
    studies::{Check, Evidence, Findings, Reading, Standing},
};

/// One part's outcome.
#[derive(Clone, Debug)]
pub(crate) struct PartResult {
    pub(crate) name: String,
    pub(crate) title: String,
    /// The reading that it is played under, if not the default one.
    pub(crate) reading: Option<String>,
    pub(crate) kind: Kind,
    /// The options that were swept.
    pub(crate) swept: Vec<String>,
    pub(crate) summary: Summary,
    /// If it plays games: what their rows hold, those that were kept, and the units that were played.
    pub(super) games: Option<(RowPlan, Rows, u64)>,
}

/// Everything that an experiment measured.
#[derive(Clone, Debug)]
pub struct Results {
    pub(crate) spec: Spec,
    pub(crate) name: String,
    pub(crate) parts: Vec<PartResult>,
    /// How it compares with a paper, if it is one's study.
    pub(crate) findings: Option<Findings>,
}

fn findings(plan: &Plan, parts: &[PartResult], learned: &[Learned]) -> Result<Option<Findings>> {
    let Some(study) = plan.study else { return Ok(None) };
    let evidence = |reading: Option<&String>, training: Training| {
        let under =
            |reading| plan.parts.iter().zip(parts).filter(move |(part, _)| part.reading.as_ref() == reading);
        Evidence {
            parts: under(reading)
                .chain(under(None))
                .map(|(part, own)| (part.name.as_str(), &own.summary))
                .collect(),
            agreement: learned.iter().find(|own| own.training == training).map(|own| &own.agreement),
        }
    };
    let readings = plan.spec.readings().iter().map(|own| Reading {
        name: &own.name,
        title: own.title.as_deref(),
        measures: own.measures.as_ref(),
        bears_on: own.bears_on.as_deref(),
        evidence: evidence(Some(&own.name), own.training.unwrap_or_default()),
    });
    study.findings(&evidence(None, Training::default()), &readings.collect::<Vec<_>>()).map(Some)
}

impl Results {
    pub(super) fn new(plan: &Plan, blocks: &[Block], learned: &[Learned]) -> Result<Self> {
        let result = |(part, block): (&Part, &Block)| {
            let mut summary = part.work.summarise(Sheet { totals: &block.totals, units: block.len() })?;
            summary.sprt = part.sprt.map(|test| test.judge(Match::gain(&block.totals)));
            let Part { title, reading, kind, swept, .. } = part;
            Ok(PartResult {
                name: part.full_name(),
                title: title.clone(),
                reading: reading.clone(),
                kind: *kind,
                swept: swept.clone(),
                summary,
                games: part.work.row_plan().map(|plan| (plan, block.totals.rows.clone(), block.len())),
            })
        };
        let parts = plan.parts.iter().zip(blocks).map(result).collect::<Result<Vec<_>>>()?;
        Ok(Self {
            spec: plan.spec.clone(),
            name: plan.name.clone(),
            findings: findings(plan, &parts, learned)?,
            parts,
        })
    }

    /// What a reader of the numbers must know, in words.
    pub fn warnings(&self) -> Vec<String> {
        let summaries =
            self.parts.iter().flat_map(|part| [&part.summary].into_iter().chain(&part.summary.tables));
        let repeated = summaries.filter_map(|own| Some((own.distinct_games?, own)));
        let warning = |(distinct, own): (u64, &Summary)| {
            format!(
                "`{}` and the other three play alike, so each set is one game four times: only {distinct} of the {} games are distinct",
                own.players[0].player(),
                own.games
            )
        };
        repeated.map(warning).collect()
    }

    /// Each player's statistics, in the order listed; for a study, those of its first part.
    pub fn players(&self) -> &[Row] {
        &self.parts[0].summary.players
    }

    /// In a match, the copies of each player that has some, taken together.
    pub fn pooled(&self) -> &[Row] {
        self.parts[0].summary.pooled.as_deref().unwrap_or_default()
    }

    /// The paired differences between those players.
    pub fn differences(&self) -> &[Row] {
        &self.parts[0].summary.differences
    }

    pub(crate) fn is_study(&self) -> bool {
        self.spec.study.is_some()
    }

    pub(crate) fn checks(&self) -> &[Check] {
        self.findings.as_ref().map_or(&[], |findings| &findings.checks)
    }

    pub(crate) fn count_of(&self, standing: Standing) -> usize {
        self.checks().iter().filter(|check| check.standing() == standing).count()
    }

    pub(crate) fn to_value(&self) -> Value {
        let joined = |mut head: Value, tail: Value| {
            if let (Some(head), Value::Object(tail)) = (head.as_object_mut(), tail) {
                head.extend(tail);
            }
            head
        };
        let head = json!({
            "format": FORMAT,
            "version": env!("CARGO_PKG_VERSION"),
            "name": self.name,
            "seed": self.spec.seed,
            "experiment": self.spec.to_json(),
            "signatures": signature::of_players(&self.spec),
        });
        let part = |part: &PartResult| {
            let mut head = json!({ "name": part.name, "kind": part.kind });
            part.reading.iter().for_each(|reading| head["reading"] = reading.as_str().into());
            joined(head, json!(part.summary))
        };
        let parts: Vec<_> = self.parts.iter().map(part).collect();
        let body = if self.is_study() {
            json!({ "checks": self.checks(), "parts": parts })
        } else {
            parts[0].clone()
        };
        joined(head, body)
    }

    /// The text of `results.json`. It holds no timing, and can be run again.
    pub fn to_json(&self) -> Result<String> {
        pretty_json(&self.to_value())
    }

    /// Every row of results: its part, the list that it is in, and itself.
    pub(crate) fn rows(&self) -> impl Iterator<Item = (&str, String, &Row)> {
        self.parts.iter().flat_map(|part| {
            let tables =
                part.summary.tables.iter().enumerate().map(|(at, table)| (format!("tables.{at}."), table));
            [(String::new(), &part.summary)].into_iter().chain(tables).flat_map(move |(prefix, summary)| {
                let lists = [
                    ("players", &summary.players[..]),
                    ("pooled", summary.pooled.as_deref().unwrap_or_default()),
                    ("differences", &summary.differences),
                    ("rows", &summary.rows),
                ];
                lists.into_iter().flat_map(move |(list, rows)| {
                    let list = format!("{prefix}{list}");
                    rows.iter().map(move |row| (part.name.as_str(), list.clone(), row))
                })
            })
        })
    }

    /// The text of `timings.json`.
    pub(crate) fn timings_json(&self) -> Result<String> {
        let timed = self.rows().filter(|(.., row)| !row.times.0.is_empty()).map(|(part, list, row)| {
            json!({ "part": part, "list": list, "player": row.player, "k": row.counts.get(Stat::DrawsLeft), "label": row.label, "times": row.times })
        });
        pretty_json(&json!({ "format": FORMAT, "timings": timed.collect::<Vec<_>>() }))
    }
}
