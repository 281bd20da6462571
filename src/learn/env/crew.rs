//! The threads that share a step.

use std::sync::{Mutex, PoisonError};

use rayon::{ThreadPool, ThreadPoolBuilder};

use crate::{
    Result,
    base::error::{failed, require},
};

const MOST_THREADS: usize = 1024;

/// The calling thread and its helpers. The caller works too, which spares a step two waits for a thread to wake.
pub(super) struct Crew {
    helpers: Option<ThreadPool>,
    /// The process that the helpers live in. A forked child has none of them.
    process: u32,
}

impl Crew {
    pub(super) fn new(threads: usize) -> Result<Self> {
        require!((1..=MOST_THREADS).contains(&threads), "threads is {threads}: it must be from 1 to 1,024");
        let helpers = (threads > 1).then(|| ThreadPoolBuilder::new().num_threads(threads - 1).build());
        let helpers =
            helpers.transpose().map_err(|cause| failed!("cannot start {threads} threads: {cause}"))?;
        Ok(Self { helpers, process: std::process::id() })
    }

    /// Does every job, and returns the first one's error if any fail.
    pub(super) fn run<T: Send>(&mut self, jobs: Vec<T>, work: impl Fn(T) -> Result<()> + Sync) -> Result<()> {
        if let Some(lost) = self.helpers.take_if(|_| self.process != std::process::id()) {
            *self = Self::new(lost.current_num_threads() + 1)?;
            std::mem::forget(lost);
        }
        let Some(helpers) = self.helpers.as_ref().filter(|_| jobs.len() > 1) else {
            return jobs.into_iter().try_for_each(work);
        };
        let wanted = helpers.current_num_threads().min(jobs.len() - 1);
        let (jobs, failures) = (Mutex::new(jobs.into_iter().enumerate()), Mutex::new(Vec::new()));
        // The caller starts from one end and the helpers from the other, so most tables stay in one core's cache.
        let work_through = |from_front: bool| loop {
            let mut left = jobs.lock().unwrap_or_else(PoisonError::into_inner);
            let Some((number, job)) = (if from_front { left.next() } else { left.next_back() }) else {
                return;
            };
            drop(left);
            if let Err(error) = work(job) {
                failures.lock().unwrap_or_else(PoisonError::into_inner).push((number, error));
            }
        };
        helpers.in_place_scope(|scope| {
            (0..wanted).for_each(|_| scope.spawn(|_| work_through(false)));
            work_through(true);
        });
        let failures = failures.into_inner().unwrap_or_else(PoisonError::into_inner);
        failures.into_iter().min_by_key(|failure| failure.0).map_or(Ok(()), |(_, error)| Err(error))
    }
}
