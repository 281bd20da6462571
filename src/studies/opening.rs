//! What a reader who does not know the paper is told first.

use super::Evidence;
use crate::{Result, stats::Stat};

/// A result names at most this many players.
const MOST_NAMED: usize = 5;

#[derive(Debug)]
pub(crate) struct Opening {
    pub(crate) question: &'static str,
    /// Each method's name, and a sentence on it.
    pub(crate) methods: &'static [(&'static str, &'static str)],
    /// The parts whose players answer the question, each with its statistic and the words that lead up to it.
    results: &'static [(&'static str, Stat, &'static str)],
}

/// One part's players, best first, each with its figure.
#[derive(Clone, Debug)]
pub(crate) struct Ranking {
    pub(crate) lead: String,
    pub(crate) players: Vec<(String, String)>,
}

impl Opening {
    pub(super) fn rankings(&self, evidence: &Evidence, name_of: fn(&str) -> &str) -> Result<Vec<Ranking>> {
        let mut rankings = Vec::new();
        for &(part, stat, lead) in self.results {
            let Some((_, summary)) = evidence.parts.iter().find(|own| own.0 == part) else { continue };
            let shown = summary.narrowest(stat);
            let notes = [stat.better().map(|own| own.words()), (shown != stat).then_some("luck removed")];
            let players = summary.ranked(shown)?.into_iter().take(MOST_NAMED);
            rankings.push(Ranking {
                lead: format!("{lead} ({})", notes.into_iter().flatten().collect::<Vec<_>>().join("; ")),
                players: players
                    .map(|(row, own)| (name_of(row.label()).into(), stat.unit().estimate(&own)))
                    .collect(),
            });
        }
        Ok(rankings)
    }
}

pub(super) const PLAYOUTS: Opening = Opening {
    question: "Can random trials find good discards in solitaire, where one player draws 18 times and tries to win?",
    methods: &[
        (
            "mc",
            "tries each discard in many playouts, which are games played on at random, and keeps the one that won most.",
        ),
        (
            "pi-draw",
            "picks the draws to come at random, finds the best win among them and the hand, and lets go the tiles that such wins do not need.",
        ),
    ],
    results: &[("claims", Stat::Points, "Points a game")],
};

pub(super) const CHE_CALLS: Opening = Opening {
    question: "Does a player that lists its possible wins place better if it may also call other players' discards?",
    methods: &[
        (
            "che",
            "adds a few random tiles to its hand, lists every win among them, and lets go the tiles that the wins need least.",
        ),
        ("che-call", "does the same, and calls when the wins after the call average 1,000 points."),
        ("perceptron", "has learnt from game records which hand to keep."),
        ("tsumogiri", "discards whatever it draws."),
    ],
    results: &[("together", Stat::Placement, "Mean placement at one table")],
};

pub(super) const FAST_WIN: Opening = Opening {
    question: "How much do calling and folding add to a player that only hurries toward a win?",
    methods: &[
        ("nakano-a", "keeps the hand with the most melds and the most tiles that would add one."),
        ("nakano-b", "also calls."),
        ("nakano-c", "does not call, but folds: it prefers safe tiles against a riichi."),
        ("nakano-d", "calls and folds."),
    ],
    results: &[(
        "variants",
        Stat::Placement,
        "Mean placement against three stand-ins for the paper's opponents",
    )],
};

pub(super) const BALANCED: Opening = Opening {
    question: "Does a player that weighs attack against defence, and watches the scores, beat players of one style?",
    methods: &[
        (
            "hidaka",
            "hurries toward a win, folds against a riichi, and lets the scores decide on riichi and ron.",
        ),
        ("closed", "keeps its hand closed, and never folds."),
        ("pinfu", "aims at hands of runs."),
        ("betaori", "plays as closed until somebody threatens, and then folds completely."),
    ],
    results: &[("table", Stat::Placement, "Mean placement against our stand-ins for the paper's opponents")],
};

pub(super) const SUPPORT: Opening = Opening {
    question: "Can three computer players help a fourth, the target, to win without seeing its hand?",
    methods: &[
        (
            "support",
            "guesses from the target's discards what it waits on, and from its 6th or 12th turn discards that.",
        ),
        ("solo", "means that each supporter learns only from its own discards that the target let pass."),
        ("coop", "means that each learns from all three supporters'."),
    ],
    results: &[("conditions", Stat::Ron, "Hands that our stand-in target wins on another's discard")],
};

pub(super) const LEAGUE: Opening = Opening {
    question: "Which method plays best, when all meet under one set of rules and on the same walls?",
    methods: &[
        ("expectimax", "searches the ways in which its hand can change, for the most points on average."),
        ("strategist", "does so too, weighs each tile's risk of dealing in, and plays for its placement."),
        ("neural", "is a network that has learnt by playing against itself, and makes no search."),
        ("ukeire", "keeps the hand that is nearest a win, with the most tiles that would bring it nearer."),
        ("The others", "are the papers' players, as we read them."),
    ],
    results: &[
        ("table", Stat::Placement, "Mean placement at the table"),
        ("solitaire", Stat::Points, "Points a game in solitaire"),
    ],
};
