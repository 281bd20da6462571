//! The papers' studies: each is an experiment file, and the checks that hold its results to the paper.

mod balanced;
mod che_calls;
mod check;
mod examiner;
mod fast_win;
mod findings;
mod league;
mod opening;
mod playouts;
mod published;
mod support;

pub(crate) use check::{Check, Standing};
use examiner::Examiner;
pub(crate) use examiner::{Evidence, Reading};
pub(crate) use findings::Findings;

use crate::{Result, base::names};

#[derive(Clone, Copy)]
pub(crate) struct Study {
    pub(crate) name: &'static str,
    pub(crate) paper: &'static str,
    /// The text of its experiment file.
    pub(crate) file: &'static str,
    opening: &'static opening::Opening,
    examine: fn(&mut Examiner) -> Result<()>,
}

pub(crate) const STUDIES: [Study; 6] = [
    Study {
        name: "playouts",
        paper: "Komatsu, Narisawa and Shinohara, “Effective algorithm for decision making on hand-composing game”",
        file: include_str!("../../experiments/playouts.toml"),
        opening: &opening::PLAYOUTS,
        examine: playouts::examine,
    },
    Study {
        name: "che-calls",
        paper: "「鳴きを考慮した麻雀AI」, on Harada et al.'s Complete Hand Extraction",
        file: include_str!("../../experiments/che-calls.toml"),
        opening: &opening::CHE_CALLS,
        examine: che_calls::examine,
    },
    Study {
        name: "fast-win",
        paper: "Nakano, 「素早く和了を目指す麻雀ゲームAIの開発」, 2021",
        file: include_str!("../../experiments/fast-win.toml"),
        opening: &opening::FAST_WIN,
        examine: fast_win::examine,
    },
    Study {
        name: "balanced",
        paper: "Hidaka, 「麻雀ゲームにおけるAIの開発」, 2013",
        file: include_str!("../../experiments/balanced.toml"),
        opening: &opening::BALANCED,
        examine: balanced::examine,
    },
    Study {
        name: "support",
        paper: "Asao and Onishi, “A method of entertaining mah-jong client by cooperative support”",
        file: include_str!("../../experiments/support.toml"),
        opening: &opening::SUPPORT,
        examine: support::examine,
    },
    Study {
        name: "league",
        paper: "Every method that tries to win, on shared walls",
        file: include_str!("../../experiments/league.toml"),
        opening: &opening::LEAGUE,
        examine: league::examine,
    },
];

pub(crate) fn find(name: &str) -> Result<Study> {
    names::look_up("study", name, &STUDIES.map(|study| (study.name, study)))
}

impl Study {
    /// Runs the checks on the default reading, and again on each other one.
    pub(crate) fn findings(&self, evidence: &Evidence, readings: &[Reading]) -> Result<Findings> {
        let examined = |evidence, measures| -> Result<Examiner> {
            let mut examiner =
                Examiner { study: self.name, evidence, measures, checks: Vec::new(), exhibits: Vec::new() };
            (self.examine)(&mut examiner).map(|()| examiner)
        };
        let Examiner { checks, exhibits, .. } = examined(evidence, None)?;
        let rankings = self
            .opening
            .rankings(evidence, if self.name == "support" { support::condition } else { |label| label })?;
        let is_league = self.name == "league";
        let mut findings =
            Findings { paper: self.paper, opening: self.opening, rankings, is_league, checks, exhibits };
        for reading in readings {
            findings.add_reading(reading, &examined(&reading.evidence, reading.measures)?.checks);
        }
        findings.conclude(readings);
        Ok(findings)
    }
}
