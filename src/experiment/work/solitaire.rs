//! Solitaire. A unit is one wall, played by every player.

use serde::Serialize;

use super::{MILLISECONDS_A_NANOSECOND, Stage, Totals, Worker, Workload, is_timed};
use crate::{
    Result,
    experiment::{
        signature,
        summary::{Row, Summary, with_tests},
    },
    game::{Player, Seated, Solitaire, SolitaireRules},
    search::solitaire::Luck,
};

/// Adjusted points are summed in these fractions of a point.
const FRACTIONS: i64 = 100;

#[derive(Serialize)]
pub(crate) struct SolitaireWork {
    pub(crate) rules: SolitaireRules,
    pub(crate) players: Vec<String>,
    /// Luck is worked out for this many games. Later ones enter the adjusted mean as they are.
    pub(crate) adjusted_games: u64,
}

impl SolitaireWork {
    fn statistics(&self) -> &'static [&'static str] {
        &["points", "win", "points_adjusted"][..if self.adjusted_games > 0 { 3 } else { 2 }]
    }

    /// Plays one game, and returns its value of each statistic.
    fn play(
        &self,
        stage: &Stage,
        (game, listed): (u64, usize),
        player: &mut dyn Player,
        luck: &mut Luck,
        totals: &mut Totals,
    ) -> Result<[[i64; 2]; 3]> {
        let (mut seated, mut lucky) = (Seated::new(player, is_timed(game)), 0.0);
        let played = Solitaire::play_seated(self.rules, stage.seed, game, &mut seated, |view, tile| {
            if game < self.adjusted_games {
                lucky += luck.of_draw(&view, tile);
            }
        })?;
        let (points, won) = (i64::from(played.points()), i64::from(played.win.is_some()));
        totals.counts.observe((listed, 0, "win_points"), [points, won]);
        totals.counts.observe((listed, 0, "win_turn"), [won * played.draws as i64, won]);
        let hits = [seated.notes.scoring_playouts as i64, seated.notes.playouts as i64];
        totals.counts.observe((listed, 0, "hit"), hits);
        totals.counts.observe((listed, 0, "playouts_a_game"), [hits[1], 1]);
        if seated.timed {
            let thinking = seated.thinking.as_nanos() as i64;
            totals.times.observe((listed, 0, "decision_ms"), [thinking, seated.decisions as i64]);
            totals.times.observe((listed, 0, "game_ms"), [thinking, 1]);
        }
        let adjusted = points * FRACTIONS - (lucky * FRACTIONS as f64).round() as i64;
        Ok([[points, 1], [won, 1], [adjusted, FRACTIONS]])
    }

    fn row(&self, totals: &Totals, listed: usize, games: u64) -> Row {
        let of = |name| totals.counts.get((listed, 0, name));
        let playouts = of("playouts_a_game").total();
        let names = self
            .statistics()
            .iter()
            .chain(&["win_points", "win_turn"])
            .chain(["hit", "playouts_a_game"].iter().filter(|_| playouts > 0));
        let estimate =
            |name| if matches!(name, "win" | "hit") { of(name).share() } else { of(name).estimate() };
        let time = |name| totals.times.get((listed, 0, name)).estimate().times(MILLISECONDS_A_NANOSECOND);
        let counts = [
            ("games", games),
            ("wins", of("win").total()),
            ("playouts", playouts),
            ("scoring_playouts", of("hit").total()),
        ];
        Row {
            player: self.players[listed].clone(),
            counts: counts.into_iter().collect(),
            estimates: names.map(|&name| (name, estimate(name))).collect(),
            times: ["decision_ms", "game_ms"].into_iter().map(|name| (name, time(name))).collect(),
            ..Row::default()
        }
    }
}

impl Workload for SolitaireWork {
    fn games_a_unit(&self) -> u64 {
        1
    }

    fn players(&self) -> Vec<&str> {
        self.players.iter().map(String::as_str).collect()
    }

    fn settings(&self) -> serde_json::Value {
        serde_json::json!({ "solitaire": self, "luck": (self.adjusted_games > 0).then(|| signature::of(signature::LUCK)) })
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a> {
        let mut players: Vec<_> = self.players.iter().map(|label| stage.player(label)).collect();
        let mut luck = Luck::default();
        Box::new(move |game, totals| {
            let mut first = Default::default();
            for (listed, player) in players.iter_mut().enumerate() {
                stage.check_stop()?;
                let values = self.play(stage, (game, listed), player.as_mut(), &mut luck, totals).map_err(
                    |error| error.at(format_args!("player `{}`, game {game}", self.players[listed])),
                )?;
                if listed == 0 {
                    first = values;
                }
                for (at, &name) in self.statistics().iter().enumerate() {
                    totals.counts.observe((listed, 0, name), values[at]);
                    if listed > 0 {
                        totals.counts.observe_pair((listed, 1, name), values[at], first[at]);
                    }
                }
            }
            Ok(())
        })
    }

    fn summarise(&self, totals: &Totals, games: u64) -> Summary {
        let difference = |listed: usize| {
            let paired =
                self.statistics().iter().map(|&name| (name, totals.counts.get((listed, 1, name)).estimate()));
            Row::difference(&self.players[listed], &self.players[0], paired.collect())
        };
        Summary {
            games,
            players: (0..self.players.len()).map(|listed| self.row(totals, listed, games)).collect(),
            differences: with_tests((1..self.players.len()).map(difference).collect(), "points", games),
            ..Summary::default()
        }
    }
}
