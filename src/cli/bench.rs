use serde_json::{Map, Value, json};

use super::{
    context::{Context, Outcome},
    playing::{Output, count},
};
use crate::{
    Result,
    experiment::{
        Experiment, signature,
        spec::{BenchSpec, WorkSpec},
    },
    stats::{Row, Stat},
};

/// Measure the win search for each number of draws from 1 to 17
#[derive(clap::Args)]
#[command(after_help = "Example:\n  haipai bench --hands 1000 --playouts 1000")]
pub(super) struct Args {
    /// Random hands of 14 tiles; the playout paper took 10000
    #[arg(long, default_value = "1000", value_name = "N", value_parser = count)]
    hands: u64,
    /// Playouts for each hand and number of draws; the paper took 10000
    #[arg(long, default_value = "1000", value_name = "N", value_parser = count)]
    playouts: u64,
    /// Print instead each player's signature: a hash of how it plays a fixed workload
    #[arg(long)]
    signature: bool,
    #[command(flatten)]
    output: Output,
}

impl Args {
    pub(super) fn run(self, context: &Context) -> Result<Outcome> {
        if self.signature {
            let lines = signature::measure_all(&context.roster)?;
            let by_name = lines
                .lines()
                .filter_map(|line| line.split_once(' '))
                .map(|(name, hash)| (name.into(), hash.into()));
            context
                .console
                .answer(&json!({ "signatures": by_name.collect::<Map<_, _>>() }), || lines.clone())?;
            return Ok(Outcome::Clean);
        }
        let work = WorkSpec::Bench(BenchSpec { playouts: Some(self.playouts), ..BenchSpec::default() });
        let results =
            self.output.play(context, Experiment::of(work).games(self.hands), Default::default())?;
        let rows: Vec<_> = results.parts[0].summary.rows.iter().map(with_plain_means).collect();
        let answer = json!({ "hands": self.hands, "playouts": self.playouts, "rows": rows });
        context.console.answer(&answer, || self.output.written(&results.tables()))?;
        Ok(Outcome::Clean)
    }
}

fn with_plain_means(row: &Row) -> Value {
    let estimates = || row.estimates.0.iter().chain(&row.times.0);
    let mut plain = json!({ "k": row.counts.get(Stat::DrawsLeft) });
    estimates().for_each(|(name, estimate)| plain[name.key()] = estimate.mean.into());
    plain["intervals"] = estimates().map(|(name, estimate)| (name.key(), json!(estimate))).collect();
    plain
}
