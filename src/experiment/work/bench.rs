//! The playout paper's table of the win search. A unit is one random hand, searched for each number of draws.

use std::time::Instant;

use serde::Serialize;

use super::{
    totals::{Sheet, Totals},
    workload::{Stage, Worker, Workload},
};
use crate::{
    Result,
    game::{SolitaireRules, Spot, View},
    hand::count_forms,
    score::WinSearch,
    search::playouts::RandomPlayouts,
    stats::{Column, Row, Stat, Summary},
    tiles::{CountSampler, Kind, Rng, Wall},
};

const DRAWS: std::ops::RangeInclusive<usize> = 1..=17;
/// Forms and times are given for this many playouts.
const REPORTED_PLAYOUTS: f64 = 10_000.0;

#[derive(Serialize)]
pub(crate) struct Bench {
    pub(crate) playouts: u64,
    /// The playouts of `pi-draw`, where it gets another number than `mc`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) samples: Option<u64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) seven_pairs_fu: Option<u32>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub(crate) no_winning_tile: bool,
}

impl Bench {
    fn search(&self, view: &View, rng: &mut Rng, totals: &mut Totals) {
        let (draws, samples) = (view.draws_left(), self.samples.unwrap_or(self.playouts));
        let playouts = samples as i64;
        let search = WinSearch::new(view.hand(), &[], &view.situation(true))
            .naming_winning_tile(!self.no_winning_tile);
        let (mut sampler, held) = (CountSampler::new(view.unseen()), view.hand().counts());
        let (mut points, mut hits, mut forms) = (0, 0, 0);
        // Counting forms is no part of a playout, so it goes over the same samples apart.
        let (mut again, mut same_stream) = (sampler.clone(), rng.clone());
        let started = Instant::now();
        search.play_out(&mut sampler, rng, (samples, draws), &mut |found| {
            for best in found {
                (points, hits) = (points + i64::from(best.points), hits + i64::from(best.points > 0));
            }
        });
        totals.times.observe(
            Column::DrawsLeft(draws),
            Stat::PiDrawMs,
            [started.elapsed().as_nanos() as i64, playouts],
        );
        search.sift(&mut again, &mut same_stream, (samples, draws), &mut |kept| {
            forms += kept.iter().map(|&sample| count_forms(held + sample) as i64).sum::<i64>();
        });
        totals.counts.observe(Column::DrawsLeft(draws), Stat::Forms, [forms, playouts]);
        totals.counts.observe(Column::DrawsLeft(draws), Stat::Hit, [hits, playouts]);
        totals.counts.observe(Column::DrawsLeft(draws), Stat::Points, [points, hits]);
    }

    fn play_out(&self, view: &View, rng: &mut Rng, totals: &mut Totals) {
        let (draws, playouts, started) = (view.draws_left(), self.playouts as i64, Instant::now());
        let (points, hits) = RandomPlayouts::new(view).run(self.playouts, rng);
        totals.times.observe(
            Column::DrawsLeft(draws),
            Stat::McMs,
            [started.elapsed().as_nanos() as i64, playouts],
        );
        totals.counts.observe(Column::DrawsLeft(draws), Stat::McHit, [hits as i64, playouts]);
        totals.counts.observe(
            Column::DrawsLeft(draws),
            Stat::McPoints,
            [points.iter().sum::<u64>() as i64, hits as i64],
        );
    }

    fn measure(&self, stage: &Stage, hand: u64, totals: &mut Totals) -> Result<()> {
        let (wall, mut rng) = (Wall::seeded(stage.seed, hand, 0, false), Rng::new(&[stage.seed, hand]));
        let dora = Kind::at(rng.below(Kind::COUNT));
        for draws in DRAWS {
            stage.check_stop()?;
            let usual = SolitaireRules::default();
            let rules = SolitaireRules {
                draws,
                seven_pairs_fu: self.seven_pairs_fu.unwrap_or(usual.seven_pairs_fu),
                ..usual
            };
            let spot = Spot::solitaire(rules, &wall.tiles()[..14], &[], &[], &[])?.with_dora(dora);
            self.search(&spot.view(), &mut rng, totals);
            self.play_out(&spot.view(), &mut rng, totals);
        }
        Ok(())
    }
}

impl Workload for Bench {
    fn games_a_unit(&self) -> u64 {
        1
    }

    fn players(&self) -> Vec<&str> {
        vec!["pi-draw", "mc"]
    }

    fn settings(&self) -> serde_json::Value {
        serde_json::json!({ "bench": self })
    }

    fn worker<'a>(&'a self, stage: &'a Stage) -> Worker<'a> {
        Box::new(move |hand, totals| self.measure(stage, hand, totals))
    }

    fn summarise(&self, sheet: Sheet) -> Result<Summary> {
        let row = |draws| {
            let column = Column::DrawsLeft(draws);
            let mut estimates =
                sheet.estimates(column, [Stat::Hit, Stat::Points, Stat::McHit, Stat::McPoints])?;
            estimates
                .0
                .insert(0, (Stat::Forms, sheet.estimate(column, Stat::Forms)?.times(REPORTED_PLAYOUTS)));
            let times = sheet.times(column, [Stat::PiDrawMs, Stat::McMs], REPORTED_PLAYOUTS);
            Ok(Row {
                counts: [(Stat::DrawsLeft, draws as u64)].into_iter().collect(),
                estimates,
                times,
                ..Row::default()
            })
        };
        Ok(Summary { games: sheet.units, rows: DRAWS.map(row).collect::<Result<_>>()?, ..Summary::default() })
    }
}
