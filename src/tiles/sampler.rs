use arrayvec::ArrayVec;

use super::{Kind, Rng, TileCounts};

/// Draws samples without replacement from a fixed stock of tiles, and never allocates.
#[derive(Clone, Debug)]
pub struct Sampler(ArrayVec<Kind, 136>);

impl Sampler {
    /// A sampler over these tiles, usually those that a player cannot see.
    pub fn new(stock: TileCounts) -> Self {
        Self(stock.iter().take(136).collect())
    }

    /// `count` random tiles of the stock in random order, or all if it has fewer.
    #[inline(always)]
    pub fn sample(&mut self, count: usize, rng: &mut Rng) -> &[Kind] {
        rng.choose(&mut self.0, count, |_| {});
        &self.0[..count.min(self.0.len())]
    }

    /// As [`sample`](Self::sample), without the order.
    #[inline(always)]
    pub fn sample_counts(&mut self, count: usize, rng: &mut Rng) -> TileCounts {
        let mut sample = TileCounts::EMPTY;
        rng.choose(&mut self.0, count, |kind| sample += kind);
        sample
    }
}

/// Draws the same samples as [`Sampler::sample_counts`], in half the time: it keeps each tile as its counts.
#[derive(Clone)]
pub(crate) struct CountSampler(ArrayVec<[u32; 4], 136>);

impl CountSampler {
    pub(crate) fn new(stock: TileCounts) -> Self {
        Self(stock.iter().take(136).map(|kind| TileCounts::from(kind).suits()).collect())
    }

    /// Makes each of `samples` a new one of `size` tiles.
    #[inline(always)]
    pub(crate) fn fill(&mut self, samples: &mut [TileCounts], size: usize, rng: &mut Rng) {
        // Copies can stay in registers.
        let (mut stream, tiles) = (rng.clone(), self.0.as_mut_slice());
        for sample in samples {
            let mut suits = [0; 4];
            stream.choose(tiles, size, |tile| suits = std::array::from_fn(|suit| suits[suit] + tile[suit]));
            *sample = TileCounts::from_suits(suits);
        }
        *rng = stream;
    }
}
