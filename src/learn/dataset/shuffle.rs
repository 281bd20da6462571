//! Mixes a stream of samples in bounded memory, and cuts it into batches.

use super::batch::{Batch, Sample, Widths};
use crate::{Result, tiles::Rng};

/// Once the pool is full, each new sample takes the place of a random one, which goes to the batch.
pub(super) struct Shuffler<S> {
    pool: Batch,
    capacity: usize,
    batch: Batch,
    batch_size: usize,
    widths: Widths,
    rng: Rng,
    send: S,
}

impl<S: FnMut(Batch) -> Result<()>> Shuffler<S> {
    /// With a `capacity` of 0 the samples keep their order.
    pub(super) fn new(capacity: usize, batch_size: usize, widths: Widths, rng: Rng, send: S) -> Self {
        Self { pool: Batch::default(), capacity, batch: Batch::default(), batch_size, widths, rng, send }
    }

    pub(super) fn push(&mut self, sample: Sample) -> Result<()> {
        if self.capacity == 0 {
            self.batch.push(sample);
        } else if self.pool.labels.len() < self.capacity {
            self.pool.push(sample);
        } else {
            let at = self.rng.below(self.capacity);
            self.batch.push(self.pool.get(at, self.widths));
            self.pool.set(at, sample);
        }
        self.send_if_full()
    }

    /// Sends what is left. The last batch may be short.
    pub(super) fn finish(mut self) -> Result<()> {
        let mut order: Vec<_> = (0..self.pool.labels.len()).collect();
        self.rng.shuffle(&mut order);
        for at in order {
            self.batch.push(self.pool.get(at, self.widths));
            self.send_if_full()?;
        }
        if self.batch.labels.is_empty() { Ok(()) } else { (self.send)(self.batch) }
    }

    fn send_if_full(&mut self) -> Result<()> {
        if self.batch.labels.len() < self.batch_size {
            return Ok(());
        }
        (self.send)(std::mem::replace(&mut self.batch, Batch::with_capacity(self.batch_size, self.widths)))
    }
}
