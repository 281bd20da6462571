//! Runs long work with Python players in it, and keeps Python's signals, warnings and progress going meanwhile.

use std::{
    sync::{
        Arc, Mutex, MutexGuard, PoisonError,
        atomic::{AtomicBool, Ordering::SeqCst},
        mpsc,
    },
    time::{Duration, Instant},
};

use haipai::{experiment::Observer, game::Action};
use pyo3::prelude::*;

use crate::{
    dataset::PATIENCE,
    desk::Desk,
    errors::{Error, OrRaise, guarded},
    guest::{Guest, Guests, Request},
};

/// Threads stop between games. One that is still in its game after this long is left to end by itself.
const GRACE: Duration = Duration::from_millis(1500);
/// More are of no use, and an outside bot can cause one at every move.
const MOST_MESSAGES: usize = 50;

/// What `haipai._progress.Progress` has yet to be told.
#[derive(Default)]
struct News {
    part: String,
    done: u64,
    total: u64,
    /// Each with whether it is a warning.
    messages: Vec<(bool, String)>,
    told: usize,
}

pub struct Host {
    guests: Mutex<Guests>,
    /// Without one, the games are played on the calling thread, which asks its players itself.
    pub desk: Option<Desk>,
    progress: Py<PyAny>,
    news: Mutex<News>,
    polled: Mutex<Instant>,
    failure: Mutex<Option<PyErr>>,
    stopped: AtomicBool,
}

pub fn lock<T>(shared: &Mutex<T>) -> MutexGuard<'_, T> {
    shared.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Host {
    pub fn new(guests: Vec<Guest>, desk: Option<Desk>, progress: Py<PyAny>) -> Arc<Self> {
        let (guests, polled) = (Mutex::new(Guests::new(guests)), Mutex::new(Instant::now()));
        let (news, failure, stopped) = Default::default();
        Arc::new(Self { guests, desk, progress, news, polled, failure, stopped })
    }

    /// A player's answer. After a failure there is none, and the game that asked is thrown away.
    pub fn ask(&self, request: Request) -> Option<Action> {
        match &self.desk {
            _ if self.stopped.load(SeqCst) => None,
            Some(desk) => desk.ask(request),
            None => Python::attach(|py| self.or_stop(lock(&self.guests).answer(py, &[request])))?.pop()?,
        }
    }

    fn or_stop<T>(&self, outcome: PyResult<T>) -> Option<T> {
        let error = match outcome {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        lock(&self.failure).get_or_insert(error);
        self.stopped.store(true, SeqCst);
        self.desk.iter().for_each(Desk::close);
        None
    }

    fn report(&self, py: Python) -> PyResult<()> {
        *lock(&self.polled) = Instant::now();
        py.check_signals()?;
        let mut news = lock(&self.news);
        let update = (news.part.clone(), news.done, news.total, std::mem::take(&mut news.messages));
        drop(news);
        self.progress.call_method1(py, "update", update).map(drop)
    }

    fn is_report_due(&self) -> bool {
        lock(&self.polled).elapsed() >= PATIENCE
    }

    fn tell(&self, is_warning: bool, message: &str) {
        let mut news = lock(&self.news);
        news.told += 1;
        match news.told {
            ..MOST_MESSAGES => news.messages.push((is_warning, message.into())),
            MOST_MESSAGES => news.messages.push((true, "further warnings are not shown".into())),
            _ => {}
        }
    }

    /// The work's result, or the first exception of a player or a signal.
    pub fn run<T: Send + 'static>(
        self: &Arc<Self>,
        py: Python,
        work: impl FnOnce(&Self) -> haipai::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let outcome = match &self.desk {
            None => Some(py.detach(|| guarded(|| work(self)))),
            Some(desk) => self.serve(py, desk, work)?,
        };
        self.or_stop(self.report(py));
        let failure = lock(&self.failure).take();
        failure.map_or_else(|| outcome.unwrap_or(Err(haipai::Error::Interrupted)).or_raise(), Err)
    }

    fn serve<T: Send + 'static>(
        self: &Arc<Self>,
        py: Python,
        desk: &Desk,
        work: impl FnOnce(&Self) -> haipai::Result<T> + Send + 'static,
    ) -> PyResult<Option<haipai::Result<T>>> {
        let ((sender, outcome), host) = (mpsc::channel(), self.clone());
        let play = move || {
            let _ = sender.send(guarded(|| work(&host)));
            host.desk.iter().for_each(Desk::close);
        };
        std::thread::Builder::new()
            .spawn(play)
            .map_err(|cause| Error::new_err(format!("cannot start a thread: {cause}")))?;
        while !desk.is_closed() {
            let (requests, replies) = py.detach(|| desk.collect(PATIENCE));
            if let Some(actions) = self.or_stop(lock(&self.guests).answer(py, &requests)) {
                desk.answer(replies, actions);
            }
            if self.is_report_due() {
                self.or_stop(self.report(py));
            }
        }
        Ok(py.detach(move || outcome.recv_timeout(GRACE).ok()))
    }
}

impl Observer for Host {
    fn start(&self, part: &str, done: u64, games: u64) {
        let mut news = lock(&self.news);
        (news.part, news.done, news.total) = (part.into(), done, games);
    }

    fn advance(&self, games: u64) {
        lock(&self.news).done += games;
    }

    fn note(&self, message: &str) {
        self.tell(false, message);
    }

    fn warn(&self, message: &str) {
        self.tell(true, message);
    }

    fn should_stop(&self) -> bool {
        if self.desk.is_none() && self.is_report_due() {
            Python::attach(|py| self.or_stop(self.report(py)));
        }
        self.stopped.load(SeqCst)
    }
}
