//! The time of one `pi-draw` playout for each number of draws left.

#[allow(dead_code)]
#[path = "../tests/engine/generate.rs"]
mod generate;

use std::time::Duration;

use criterion::{BenchmarkId, Criterion, Throughput, criterion_group, criterion_main};
use generate::Playouts;
use haipai::tiles::Rng;

/// Hands differ widely in cost, so every iteration plays from each of many.
const HANDS: u64 = 250;
/// As many as `pi-draw` has for a decision.
const PLAYOUTS: usize = 400;

fn win_search(criterion: &mut Criterion) {
    let mut rng = Rng::new(&[1]);
    let mut hands: Vec<Playouts> = (0..HANDS).map(|_| Playouts::new(&mut rng)).collect();
    let mut group = criterion.benchmark_group("win_search");
    group.throughput(Throughput::Elements(HANDS * PLAYOUTS as u64));
    for draws in 1..=17 {
        group.bench_function(BenchmarkId::from_parameter(format!("K={draws:02}")), |bencher| {
            bencher.iter(|| {
                hands.iter_mut().map(|hand| hand.play(PLAYOUTS, draws, &mut rng)[0].points).sum::<u32>()
            });
        });
    }
    group.finish();
}

criterion_group! {
    name = benches;
    config = Criterion::default().warm_up_time(Duration::from_millis(300)).measurement_time(Duration::from_secs(2)).sample_size(50);
    targets = win_search
}
criterion_main!(benches);
