//! The playout paper's table of the win search. A unit is one random hand, searched for each number of draws.

use std::time::Instant;

use serde::Serialize;

use super::{MILLISECONDS_A_NANOSECOND, Stage, Totals, Worker, Workload};
use crate::{
    Result,
    base::cpu,
    experiment::summary::{Row, Summary},
    game::{SolitaireRules, Spot, View},
    hand::pool::forms_in,
    score::WinSearch,
    search::playouts::RandomPlayouts,
    tiles::{Kind, Rng, Sampler, Wall},
};

const DRAWS: std::ops::RangeInclusive<usize> = 1..=17;
/// Forms and times are given for this many playouts.
const REPORTED_PLAYOUTS: f64 = 10_000.0;

#[derive(Serialize)]
pub(crate) struct Bench {
    pub(crate) playouts: u64,
}

impl Bench {
    fn search(&self, view: &View, rng: &mut Rng, totals: &mut Totals) {
        let (draws, playouts) = (view.draws_left(), self.playouts as i64);
        let search = WinSearch::new(view.hand(), &[], &view.situation(true));
        let (mut sampler, held) = (Sampler::new(view.unseen()), view.hand().counts());
        let (mut points, mut hits, mut forms) = (0, 0, 0);
        cpu::dispatch(
            #[inline(always)]
            || {
                // Counting forms is no part of a playout, so it goes over the same samples apart.
                let (mut again, mut same_stream) = (sampler.clone(), rng.clone());
                let started = Instant::now();
                search.sift(
                    &mut sampler,
                    rng,
                    (self.playouts, draws),
                    #[inline(always)]
                    |sample| {
                        let best = search.best_in(sample);
                        (points, hits) = (points + i64::from(best.points), hits + i64::from(best.points > 0));
                    },
                );
                totals
                    .times
                    .observe((draws, 0, "pi_draw_ms"), [started.elapsed().as_nanos() as i64, playouts]);
                search.sift(
                    &mut again,
                    &mut same_stream,
                    (self.playouts, draws),
                    #[inline(always)]
                    |sample| forms += forms_in(held + sample) as i64,
                );
            },
        );
        totals.counts.observe((draws, 0, "forms"), [forms, playouts]);
        totals.counts.observe((draws, 0, "hit"), [hits, playouts]);
        totals.counts.observe((draws, 0, "points"), [points, hits]);
    }

    fn play_out(&self, view: &View, rng: &mut Rng, totals: &mut Totals) {
        let (draws, playouts, started) = (view.draws_left(), self.playouts as i64, Instant::now());
        let (points, hits) = RandomPlayouts::new(view).run(self.playouts, rng);
        totals.times.observe((draws, 0, "mc_ms"), [started.elapsed().as_nanos() as i64, playouts]);
        totals.counts.observe((draws, 0, "mc_hit"), [hits as i64, playouts]);
        totals.counts.observe((draws, 0, "mc_points"), [points.iter().sum::<u64>() as i64, hits as i64]);
    }

    fn measure(&self, stage: &Stage, hand: u64, totals: &mut Totals) -> Result<()> {
        let (wall, mut rng) = (Wall::seeded(stage.seed, hand, 0, false), Rng::new(&[stage.seed, hand]));
        let dora = Kind::at(rng.below(Kind::COUNT));
        for draws in DRAWS {
            stage.check_stop()?;
            let rules = SolitaireRules { draws, ..SolitaireRules::default() };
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

    fn summarise(&self, totals: &Totals, hands: u64) -> Summary {
        let row = |draws| {
            let of = |name| totals.counts.get((draws, 0, name));
            let time = |name| {
                totals
                    .times
                    .get((draws, 0, name))
                    .estimate()
                    .times(REPORTED_PLAYOUTS * MILLISECONDS_A_NANOSECOND)
            };
            let estimates = [
                ("forms", of("forms").estimate().times(REPORTED_PLAYOUTS)),
                ("hit", of("hit").share()),
                ("points", of("points").estimate()),
                ("mc_hit", of("mc_hit").share()),
                ("mc_points", of("mc_points").estimate()),
            ];
            Row {
                counts: [("k", draws as u64)].into_iter().collect(),
                estimates: estimates.into_iter().collect(),
                times: ["pi_draw_ms", "mc_ms"].into_iter().map(|name| (name, time(name))).collect(),
                ..Row::default()
            }
        };
        Summary { games: hands, rows: DRAWS.map(row).collect(), ..Summary::default() }
    }
}
