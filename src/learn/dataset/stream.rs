//! Reads logs on threads of its own, one batch ahead of whoever takes them.

use std::{
    path::PathBuf,
    sync::mpsc::{Receiver, RecvTimeoutError, SyncSender, sync_channel},
    time::Duration,
};

use rayon::prelude::*;

use super::{
    batch::{Batch, Widths},
    samples::GameSamples,
    shuffle::Shuffler,
};
use crate::{
    Error, Result,
    base::{
        error::{failed, require},
        input::files_under,
    },
    game::Rules,
    logs::{GameLog, batches},
    model::Encoder,
    tiles::Rng,
};

/// About 20 GB of observations.
const MOST_SAMPLES_HELD: usize = 10_000_000;
/// Games differ in length, so each thread gets several at a time.
const GAMES_A_THREAD: usize = 4;

/// Logs to learn from. Each choice that a player made in them is one sample.
///
/// ```
/// use haipai::learn::{Dataset, Delivery};
///
/// let mut samples = 0;
/// for delivery in Dataset::new(["tests/data/random-game.json"]).batches(0)? {
///     match delivery? {
///         Delivery::Batch(batch) => samples += batch.labels.len(),
///         Delivery::Skipped(why) => eprintln!("{why}"),
///     }
/// }
/// assert!(samples > 100);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Dataset {
    /// Logs, or folders of them.
    pub paths: Vec<PathBuf>,
    /// The samples in a batch. The last one may have fewer.
    pub batch_size: usize,
    /// The samples that are held to mix them. With 0 they come in the order of play.
    pub shuffle_buffer: usize,
    /// With the epoch, it fixes the order.
    pub seed: u64,
    /// The threads that read. They do not change the order.
    pub threads: usize,
    /// `(i, n)` takes the games whose number in reading order leaves `i` when divided by `n`.
    pub share: (u64, u64),
    /// The rules that count in place of what the logs say or leave open.
    pub rules: Option<Rules>,
    /// What writes the observations.
    pub encoder: Encoder,
    /// Whether the hidden state is written too.
    pub hidden: bool,
}

/// What a pass over the logs yields.
#[derive(Clone, Debug)]
pub enum Delivery {
    /// The next batch.
    Batch(Batch),
    /// A file that cannot be read, or a game that does not replay clean, and why.
    Skipped(String),
}

/// One pass over the logs. Dropping it stops the reading.
pub struct Batches {
    /// `None` marks the end, so that a reader that dies is not taken for one that is done.
    deliveries: Receiver<Result<Option<Delivery>>>,
    ready: Option<Result<Option<Delivery>>>,
}

impl Dataset {
    /// All games at or below the paths, in shuffled batches of 4,096 plain observations.
    pub fn new(paths: impl IntoIterator<Item = impl Into<PathBuf>>) -> Self {
        Self {
            paths: paths.into_iter().map(Into::into).collect(),
            batch_size: 4096,
            shuffle_buffer: 65_536,
            seed: 0,
            threads: 1,
            share: (0, 1),
            rules: None,
            encoder: Encoder::PLAIN,
            hidden: false,
        }
    }

    /// Refuses a size that is out of range and a path that is not there.
    pub fn check(&self) -> Result<()> {
        let Self { batch_size, shuffle_buffer, threads, share: (part, parts), .. } = *self;
        let most = MOST_SAMPLES_HELD;
        require!((1..=most).contains(&batch_size), "batch_size is {batch_size}: it must be from 1 to {most}");
        require!(shuffle_buffer <= most, "shuffle_buffer is {shuffle_buffer}: it must be at most {most}");
        require!((1..=1024).contains(&threads), "threads is {threads}: it must be from 1 to 1,024");
        require!(part < parts, "share is ({part}, {parts}): the first number must be below the second");
        require!(!self.paths.is_empty(), "no logs were given");
        let exists =
            |path: &PathBuf| path.metadata().map(drop).map_err(|cause| Error::file("read", path, cause));
        self.paths.iter().try_for_each(exists)
    }

    /// Starts a pass over the logs. Each `epoch` has its own order.
    pub fn batches(&self, epoch: u64) -> Result<Batches> {
        self.check()?;
        let pool = rayon::ThreadPoolBuilder::new().num_threads(self.threads).panic_handler(drop).build();
        let pool = pool.map_err(|cause| failed!("cannot start {} threads: {cause}", self.threads))?;
        let ((sender, deliveries), dataset) = (sync_channel(1), self.clone());
        pool.spawn(move || _ = sender.send(dataset.read(epoch, &sender).map(|()| None)));
        Ok(Batches { deliveries, ready: None })
    }

    /// A share is told by counting games in reading order, so only the whole can have its files shuffled.
    fn files(&self, rng: &mut Rng) -> Vec<PathBuf> {
        if self.shuffle_buffer == 0 || self.share.1 > 1 {
            return self.paths.clone();
        }
        let mut files: Vec<_> =
            files_under(&self.paths).map(|file| file.unwrap_or_else(|(path, _)| path)).collect();
        (1..files.len()).for_each(|at| files.swap(at, rng.below(at + 1)));
        files
    }

    fn read(&self, epoch: u64, sender: &SyncSender<Result<Option<Delivery>>>) -> Result<()> {
        let send = |delivery| sender.send(Ok(Some(delivery))).map_err(|_| Error::Interrupted);
        let (mut rng, widths) = (Rng::new(&[self.seed, epoch]), Widths::new(self.encoder, self.hidden));
        let files = self.files(&mut rng);
        let send_batch = |batch| send(Delivery::Batch(batch));
        let mut shuffler = Shuffler::new(self.shuffle_buffer, self.batch_size, widths, rng, send_batch);
        let at_once = if self.threads == 1 { 1 } else { self.threads * GAMES_A_THREAD };
        let mut scratch: Vec<_> = std::iter::repeat_with(GameSamples::default).take(at_once).collect();
        let (mut numbers, mut used) = (0u64.., 0);
        let under_rules = |games: Vec<GameLog>| -> Vec<_> {
            games.into_iter().map(|game| game.under_any(self.rules)).collect()
        };
        for read in batches(&files, under_rules) {
            let mut chosen: Vec<(&PathBuf, &GameLog, u64)> = Vec::new();
            for (path, games) in &read {
                match games {
                    Ok(games) => {
                        chosen.extend(games.iter().zip(&mut numbers).map(|(log, at)| (path, log, at)))
                    }
                    Err(error) => send(Delivery::Skipped(format!("skipped {}: {error}", path.display())))?,
                }
            }
            chosen.retain(|&(_, _, number)| number % self.share.1 == self.share.0);
            for games in chosen.chunks(at_once) {
                let fill = |(samples, &(_, log, number)): (&mut GameSamples, &(_, &GameLog, u64))| {
                    samples.fill(log, number, self.encoder, self.hidden)
                };
                let outcomes: Vec<_> = scratch.par_iter_mut().zip(games).map(fill).collect();
                for ((outcome, samples), (path, ..)) in outcomes.into_iter().zip(&scratch).zip(games) {
                    if let Err(error) = outcome {
                        send(Delivery::Skipped(format!("skipped a game in {}: {error}", path.display())))?;
                        continue;
                    }
                    used += 1;
                    samples.iter(widths).try_for_each(|sample| shuffler.push(sample))?;
                }
            }
        }
        if used == 0 {
            return Err(failed!("no usable game is left: give logs that `haipai replay` finds clean"));
        }
        shuffler.finish()
    }
}

impl Batches {
    /// Waits at most this long for the next item, and says whether [`next`](Iterator::next) would return at once.
    pub fn wait(&mut self, longest: Duration) -> bool {
        if self.ready.is_none() {
            self.ready = match self.deliveries.recv_timeout(longest) {
                Ok(item) => Some(item),
                Err(RecvTimeoutError::Timeout) => None,
                Err(RecvTimeoutError::Disconnected) => {
                    Some(Err(failed!("the reading of the logs broke off")))
                }
            };
        }
        self.ready.is_some()
    }
}

impl Iterator for Batches {
    type Item = Result<Delivery>;

    fn next(&mut self) -> Option<Self::Item> {
        while !self.wait(Duration::MAX) {}
        let item = self.ready.take()?;
        if !matches!(item, Ok(Some(_))) {
            self.ready = Some(Ok(None));
        }
        item.transpose()
    }
}
