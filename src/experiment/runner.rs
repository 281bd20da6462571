//! Plays units on every thread, and hands on what is finished every few seconds.

use std::{
    collections::VecDeque,
    ops::Range,
    sync::{Mutex, MutexGuard, PoisonError},
    time::{Duration, Instant},
};

use super::{
    block::{Block, Units},
    work::{Stage, Workload, guarded},
};
use crate::{Error, Result};

/// A thread takes about this much work at a time: little enough that all threads end together.
const CHUNK: Duration = Duration::from_millis(10);
const SAVE_EVERY: Duration = Duration::from_secs(2);

/// Stores a block, or says why it cannot.
pub(super) type Save<'a> = &'a mut (dyn FnMut(&Block) -> Result<()> + Send);

struct Shared<'a> {
    waiting: VecDeque<Range<u64>>,
    done: &'a mut Block,
    unsaved: Block,
    saved_at: Instant,
    save: Save<'a>,
    /// The failure at the earliest unit.
    failure: Option<(u64, Error)>,
}

impl Shared<'_> {
    fn take(&mut self, most: u64) -> Option<Range<u64>> {
        let gap = self.waiting.pop_front().filter(|_| self.failure.is_none())?;
        let end = gap.end.min(gap.start + most);
        if end < gap.end {
            self.waiting.push_front(end..gap.end);
        }
        Some(gap.start..end)
    }

    fn fail(&mut self, unit: u64, error: Error) {
        if self.failure.as_ref().is_none_or(|earlier| unit < earlier.0) {
            self.failure = Some((unit, error));
        }
    }

    fn save(&mut self) {
        let block = std::mem::take(&mut self.unsaved);
        self.saved_at = Instant::now();
        if block.len() > 0 {
            self.done.add(&block);
            (self.save)(&block).unwrap_or_else(|error| self.fail(0, error));
        }
    }
}

fn lock<'a, 'b>(shared: &'a Mutex<Shared<'b>>) -> MutexGuard<'a, Shared<'b>> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Plays the units of `wanted` that `done` lacks, and adds them to it. Without a count of `threads`, it plays
/// on rayon's pool.
pub(super) fn play(
    work: &dyn Workload,
    stage: &Stage,
    wanted: &Units,
    done: &mut Block,
    save: Save,
    threads: Option<usize>,
) -> Result<()> {
    let waiting = done.missing(wanted);
    let units = waiting.iter().map(|gap| gap.end - gap.start).sum();
    let shared = Mutex::new(Shared {
        waiting,
        done,
        unsaved: Block::default(),
        saved_at: Instant::now(),
        save,
        failure: None,
    });
    let play = || work_through(work, stage, &shared);
    match threads {
        None => rayon::scope(|scope| (0..rayon::current_num_threads()).for_each(|_| scope.spawn(|_| play()))),
        Some(threads) => std::thread::scope(|scope| {
            // Threads change no result, so the run makes do with as many as the system gives it.
            (1..(threads as u64).min(units))
                .for_each(|_| _ = std::thread::Builder::new().spawn_scoped(scope, play));
            play();
        }),
    }
    let mut shared = lock(&shared);
    shared.save();
    shared.failure.take().map_or(Ok(()), |(_, error)| Err(error))
}

fn work_through(work: &dyn Workload, stage: &Stage, shared: &Mutex<Shared>) {
    let (mut worker, mut size) = (None, 1);
    loop {
        let Some(chunk) = lock(shared).take(size) else { return };

        let (mut block, started) = (Block { units: vec![chunk.clone()], ..Block::default() }, Instant::now());
        for unit in chunk {
            if let Err(error) =
                guarded(|| worker.get_or_insert_with(|| work.worker(stage))(unit, &mut block.totals))
            {
                let mut shared = lock(shared);
                shared.fail(unit, error);
                // Another thread may be deep in a game that the user will not wait for.
                return shared.save();
            }
        }
        block.totals.whole_units = block.len();
        size = if started.elapsed() < CHUNK { 2 * block.len() } else { block.len().div_ceil(2) };
        stage.observer.advance(block.len() * work.games_a_unit());
        let mut shared = lock(shared);
        shared.unsaved.add(&block);
        if shared.saved_at.elapsed() >= SAVE_EVERY {
            shared.save();
        }
    }
}
