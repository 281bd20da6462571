//! The tenpai sampler against a brute-force enumeration.

use std::collections::HashMap;

use super::tenpai::TenpaiHands;
use crate::{
    hand::waits,
    tiles::{Hand, Kind, Rng, TileCounts},
};

/// Every hand of `size` tiles in the stock, with the ways to take it.
fn hands(stock: TileCounts, size: usize) -> Vec<(TileCounts, f64)> {
    let Some(kind): Option<Kind> = stock.kinds().next().filter(|_| size > 0 && stock.len() >= size) else {
        return if size == 0 { vec![(TileCounts::EMPTY, 1.0)] } else { Vec::new() };
    };
    let (copies, mut all) = (usize::from(stock.get(kind)), Vec::new());
    let (rest, mut taken, mut ways) =
        ((0..copies).fold(stock, |rest, _| rest - kind), TileCounts::EMPTY, 1.0);
    for count in 0..=copies.min(size) {
        all.extend(hands(rest, size - count).into_iter().map(|(hand, more)| (hand + taken, ways * more)));
        ways *= (copies - count) as f64 / (count + 1) as f64;
        taken = if count < copies { taken + kind } else { taken };
    }
    all
}

fn tenpai_hands(stock: TileCounts, size: usize) -> Vec<(TileCounts, f64)> {
    hands(stock, size).into_iter().filter(|own| !waits(own.0).is_empty()).collect()
}

/// Fails unless Pearson's statistic is within four standard deviations of its mean. Rare outcomes are pooled.
fn assert_frequencies<T: std::hash::Hash + Eq + std::fmt::Debug>(
    ways: Vec<(T, f64)>,
    mut sample: impl FnMut() -> T,
) {
    const SAMPLES: usize = 30_000;
    let (total, mut seen) = (ways.iter().map(|own| own.1).sum::<f64>(), HashMap::<T, f64>::new());
    (0..SAMPLES).for_each(|_| *seen.entry(sample()).or_default() += 1.0);
    let mut cells = vec![(0.0, 0.0)];
    for (outcome, ways) in ways {
        let last = cells.len() - 1;
        cells[last] = (
            cells[last].0 + seen.remove(&outcome).unwrap_or(0.0),
            cells[last].1 + SAMPLES as f64 * ways / total,
        );
        cells.extend((cells[last].1 >= 10.0).then_some((0.0, 0.0)));
    }
    assert!(seen.is_empty(), "impossible outcomes: {seen:?}");
    let pearson: f64 =
        cells.iter().map(|(found, expected)| (found - expected).powi(2) / expected.max(1.0)).sum();
    let cells = cells.len() as f64;
    assert!(cells > 10.0 && pearson < cells + 4.0 * (2.0 * cells).sqrt(), "{pearson} over {cells} cells");
}

fn counts(tiles: &str) -> TileCounts {
    tiles.parse::<Hand>().unwrap().counts()
}

fn propose(source: &TenpaiHands, size: usize, left: TileCounts, rng: &mut Rng) -> Option<TileCounts> {
    source.propose(size, left, rng).filter(|&hand| !waits(hand).is_empty())
}

#[test]
fn one_hand_is_uniform_among_the_tenpai() {
    let stocks = [
        ("1112223334455667m789p11z", 13),
        ("1111222333345678m99p", 10),
        ("1122m4455p8899s1122334z", 13),
        ("119m1199p19s11234567z23m", 13),
        ("11223345m5556p777z", 4),
        ("1123456789m5556p777z", 1),
    ];
    for (tiles, size) in stocks {
        let (stock, rng) = (counts(tiles), &mut Rng::new(&[size as u64]));
        let source = TenpaiHands::new(stock);
        assert_frequencies(tenpai_hands(stock, size), || {
            loop {
                if let Some(hand) = propose(&source, size, stock, rng) {
                    break hand;
                }
            }
        });
    }
}

#[test]
fn two_hands_are_uniform_together() {
    let (stock, rng) = (counts("1122334m5567p777z"), &mut Rng::new(&[2]));
    let source = TenpaiHands::new(stock);
    let with_second = |(first, ways): (TileCounts, f64)| {
        tenpai_hands(stock - first, 4).into_iter().map(move |(second, more)| ((first, second), ways * more))
    };
    assert_frequencies(tenpai_hands(stock, 7).into_iter().flat_map(with_second).collect(), || {
        loop {
            if let Some(first) = propose(&source, 7, stock, rng)
                && let Some(second) = propose(&source, 4, stock - first, rng)
            {
                break (first, second);
            }
        }
    });
}
