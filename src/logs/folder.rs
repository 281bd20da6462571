//! Replays many logs, and reports on them.

use std::path::{Path, PathBuf};

use serde::Serialize;

use super::{mismatch::Mismatch, record::GameLog, sources::batches};
use crate::game::Rules;

/// Notes of more kinds than this are left out, so that they cannot fill the memory.
const MOST_ASSUMPTIONS: usize = 100;

/// Something wrong in a file.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Fault<T> {
    /// The file.
    pub file: String,
    /// What is wrong.
    #[serde(flatten)]
    pub fault: T,
}

/// Why a file could not be read.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Unreadable {
    /// The cause and the place.
    pub message: String,
}

/// The outcome of replaying files.
#[derive(Clone, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct ReplayReport {
    /// The games read.
    pub games: usize,
    /// Their hands.
    pub hands: usize,
    /// The wins that our table paid.
    pub wins: usize,
    /// Every disagreement.
    pub mismatches: Vec<Fault<Mismatch>>,
    /// The files that could not be read.
    pub unreadable: Vec<Fault<Unreadable>>,
    /// What was assumed where logs left it open.
    pub assumed: Vec<Assumption>,
}

/// Something that was assumed about one or more games.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Assumption {
    /// The first file that needed it.
    pub file: String,
    /// How many games needed it.
    pub games: usize,
    /// What was assumed.
    pub message: String,
}

impl Assumption {
    /// Counts a game's notes among those so far.
    pub(crate) fn tally(all: &mut Vec<Self>, file: &Path, notes: &[String]) {
        for note in notes {
            match all.iter().position(|known| known.message == *note) {
                Some(at) => all[at].games += 1,
                None if all.len() == MOST_ASSUMPTIONS => {}
                None => all.push(Self { file: file.display().to_string(), games: 1, message: note.clone() }),
            }
        }
    }
}

impl std::fmt::Display for Assumption {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.games {
            1 => write!(f, "{}: {}", self.file, self.message),
            games => write!(f, "{games} games, the first in {}: {}", self.file, self.message),
        }
    }
}

/// Replays every log at or below the paths. A bad file is reported and the rest go on.
/// `on_file` is called once for each file that is done.
pub fn replay_paths(paths: &[PathBuf], on_file: impl FnMut()) -> ReplayReport {
    replay_paths_under(None, paths, on_file)
}

/// As [`replay_paths`]. Any `rules` count in place of what the logs say or leave open.
pub fn replay_paths_under(
    rules: Option<Rules>,
    paths: &[PathBuf],
    mut on_file: impl FnMut(),
) -> ReplayReport {
    let mut report = ReplayReport::default();
    let work = |game: GameLog| {
        let game = game.under_any(rules);
        let replay = game.replay();
        (game.hands(), replay.wins, replay.mismatches, game.assumed)
    };
    for (path, games) in batches(paths, |games| games.into_iter().map(work).collect::<Vec<_>>()).flatten() {
        on_file();
        let file = || path.display().to_string();
        let games = games.unwrap_or_else(|error| {
            report.unreadable.push(Fault { file: file(), fault: Unreadable { message: error.to_string() } });
            Vec::new()
        });
        let several = games.len() > 1;
        for (number, (hands, wins, mismatches, assumed)) in games.into_iter().enumerate() {
            (report.games, report.hands, report.wins) =
                (report.games + 1, report.hands + hands, report.wins + wins);
            Assumption::tally(&mut report.assumed, &path, &assumed);
            for mut fault in mismatches {
                if several {
                    fault.round = format!("{} of game {}", fault.round, number + 1);
                }
                report.mismatches.push(Fault { file: file(), fault });
            }
        }
    }
    report
}
