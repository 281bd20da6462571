//! Solitaire. A unit is one wall, played by every player.

use serde::Serialize;

use super::{
    rows::RowPlan,
    totals::{Sheet, Totals},
    workload::{Stage, Worker, Workload, guarded, is_timed},
};
use crate::{
    Result,
    experiment::{
        listed::{Listed, described, labels},
        signature,
    },
    game::{Player, Seated, Solitaire, SolitaireRules},
    search::solitaire::Luck,
    stats::{Column, Row, Stat, Summary, with_tests},
};

/// Adjusted points are summed in these fractions of a point.
const FRACTIONS: i64 = 100;
const ROW: [(&str, i32); 4] =
    [("points", 1), ("wins", 1), ("draws", 1), ("points_adjusted", FRACTIONS as i32)];

#[derive(Serialize)]
pub(crate) struct SolitaireWork {
    pub(crate) rules: SolitaireRules,
    pub(crate) players: Vec<Listed>,
    /// Luck is worked out for this many games. Later ones enter the adjusted mean as they are.
    pub(crate) adjusted_games: u64,
}

impl SolitaireWork {
    fn statistics(&self) -> &'static [Stat] {
        &[Stat::Points, Stat::Win, Stat::PointsAdjusted][..if self.adjusted_games > 0 { 3 } else { 2 }]
    }

    fn row_values(&self) -> &'static [(&'static str, i32)] {
        &ROW[..ROW.len() - usize::from(self.adjusted_games == 0)]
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
        let (column, mut seated, mut lucky) =
            (Column::Solo(listed), Seated::new(player, is_timed(game)), 0.0);
        let played = Solitaire::play_seated(self.rules, stage.seed, game, &mut seated, |view, tile| {
            if game < self.adjusted_games {
                lucky += luck.of_draw(&view, tile);
            }
        })?;
        // A player that fails stops the run, and plays default moves to the end of its game.
        stage.check_stop()?;
        let (points, won) = (i64::from(played.points()), i64::from(played.win.is_some()));
        totals.counts.observe(column, Stat::WinPoints, [points, won]);
        totals.counts.observe(column, Stat::WinTurn, [won * played.draws as i64, won]);
        let hits = [seated.notes.scoring_playouts as i64, seated.notes.playouts as i64];
        totals.counts.observe(column, Stat::Hit, hits);
        totals.counts.observe(column, Stat::PlayoutsAGame, [hits[1], 1]);
        if seated.timed {
            let thinking = seated.thinking.as_nanos() as i64;
            totals.times.observe(column, Stat::DecisionMs, [thinking, seated.decisions as i64]);
            totals.times.observe(column, Stat::GameMs, [thinking, 1]);
        }
        let adjusted = points * FRACTIONS - (lucky * FRACTIONS as f64).round() as i64;
        if stage.keeps_rows {
            let values = [points, won, played.draws as i64, adjusted];
            totals.rows.push(game, [0, 0, listed], &values[..self.row_values().len()]);
        }
        Ok([[points, 1], [won, 1], [adjusted, FRACTIONS]])
    }

    fn row(&self, sheet: Sheet, listed: usize, label: String) -> Result<Row> {
        let column = Column::Solo(listed);
        let playouts = sheet.total(column, Stat::PlayoutsAGame)?;
        let of_playouts = [Stat::Hit, Stat::PlayoutsAGame].into_iter().filter(|_| playouts > 0);
        let stats =
            self.statistics().iter().copied().chain([Stat::WinPoints, Stat::WinTurn]).chain(of_playouts);
        let counts = [
            (Stat::Games, sheet.units),
            (Stat::Wins, sheet.total(column, Stat::Win)?),
            (Stat::Playouts, playouts),
            (Stat::ScoringPlayouts, sheet.total(column, Stat::Hit)?),
        ];
        Ok(Row {
            player: self.players[listed].description.clone(),
            label,
            counts: counts.into_iter().collect(),
            estimates: sheet.estimates(column, stats)?,
            times: sheet.times(column, [Stat::DecisionMs, Stat::GameMs], 1.0),
            ..Row::default()
        })
    }
}

impl Workload for SolitaireWork {
    fn games_a_unit(&self) -> u64 {
        1
    }

    fn players(&self) -> Vec<&str> {
        self.players.iter().map(|own| own.description.as_str()).collect()
    }

    fn settings(&self) -> serde_json::Value {
        serde_json::json!({ "solitaire": self, "luck": (self.adjusted_games > 0).then(|| signature::pinned(signature::LUCK)) })
    }

    fn row_plan(&self) -> Option<RowPlan> {
        let (players, rows_a_unit) = (described(&self.players), self.players.len() as u64);
        Some(RowPlan { values: self.row_values(), players, has_tables: false, rows_a_unit })
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a> {
        let mut players: Vec<_> = self.players.iter().map(|label| stage.player(label)).collect();
        let mut luck = Luck::default();
        Box::new(move |game, totals| {
            let mut first = Default::default();
            for (listed, player) in players.iter_mut().enumerate() {
                stage.check_stop()?;
                let values = guarded(|| self.play(stage, (game, listed), player.as_mut(), &mut luck, totals))
                    .map_err(|error| {
                        error.at(format_args!("player `{}`, game {game}", self.players[listed].name))
                    })?;
                if listed == 0 {
                    first = values;
                }
                for (at, &stat) in self.statistics().iter().enumerate() {
                    totals.counts.observe(Column::Solo(listed), stat, values[at]);
                    if listed > 0 {
                        totals.counts.observe_pair(
                            Column::SoloLessFirst(listed),
                            stat,
                            values[at],
                            first[at],
                        );
                    }
                }
            }
            Ok(())
        })
    }

    fn summarise(&self, sheet: Sheet) -> Result<Summary> {
        let labels = labels(self.players.iter().map(|own| &own.name)).into_iter().enumerate();
        let players =
            labels.map(|(listed, label)| self.row(sheet, listed, label)).collect::<Result<Vec<_>>>()?;
        let difference = |listed: usize| {
            let paired = sheet.estimates(Column::SoloLessFirst(listed), self.statistics().iter().copied())?;
            Ok(players[listed].less(&players[0], paired))
        };
        let differences = (1..players.len()).map(difference).collect::<Result<_>>()?;
        Ok(Summary {
            games: sheet.units,
            differences: with_tests(differences, Stat::Points, sheet.units)?,
            players,
            ..Summary::default()
        })
    }
}
