//! Where the threads that play games leave their requests for the one thread that runs Python.
//!
//! A batch is what has gathered here once every game waits. So the runner, its checkpoints and its order of
//! games are the same as for any other player.

use std::{
    collections::{HashMap, VecDeque},
    sync::{
        Condvar, Mutex, MutexGuard, PoisonError,
        mpsc::{SyncSender, sync_channel},
    },
    thread::{self, ThreadId},
    time::Duration,
};

use haipai::game::Action;

use crate::guest::Request;

pub type Reply = SyncSender<Option<Action>>;

#[derive(Default)]
struct State {
    requests: Vec<(Request, Reply)>,
    /// Answers that are held back, so that no more games run at once than there are cores for.
    answers: VecDeque<(Reply, Option<Action>)>,
    /// The Python players that each thread has seated.
    seated: HashMap<ThreadId, usize>,
    waiting: usize,
    is_closed: bool,
}

pub struct Desk {
    state: Mutex<State>,
    all_wait: Condvar,
    most_running: usize,
}

impl Desk {
    pub fn new(most_running: usize) -> Self {
        Self { state: Mutex::default(), all_wait: Condvar::new(), most_running }
    }

    fn lock(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Lets games go on while there is room for them, and wakes the Python thread once none runs.
    fn settle(&self, mut state: MutexGuard<State>) {
        let room = self.most_running.saturating_sub(state.seated.len().saturating_sub(state.waiting));
        let released = room.min(state.answers.len());
        let answers: Vec<_> = state.answers.drain(..released).collect();
        state.waiting -= released;
        let all_wait = state.is_full();
        drop(state);
        answers.into_iter().for_each(|(reply, action)| _ = reply.send(action));
        if all_wait {
            self.all_wait.notify_one();
        }
    }

    pub fn arrive(&self) -> ThreadId {
        let id = thread::current().id();
        *self.lock().seated.entry(id).or_default() += 1;
        id
    }

    pub fn leave(&self, id: ThreadId) {
        let mut state = self.lock();
        state.seated.entry(id).and_modify(|players| *players -= 1);
        state.seated.retain(|_, players| *players > 0);
        self.settle(state);
    }

    /// Waits for Python's answer. There is none once the desk is closed.
    pub fn ask(&self, request: Request) -> Option<Action> {
        let ((reply, answer), mut state) = (sync_channel(1), self.lock());
        if state.is_closed {
            return None;
        }
        state.requests.push((request, reply));
        state.waiting += 1;
        self.settle(state);
        answer.recv().ok().flatten()
    }

    /// The requests, once every game waits, the desk is closed, or this much time has passed.
    pub fn collect(&self, longest: Duration) -> (Vec<Request>, Vec<Reply>) {
        let is_early = |state: &mut State| !state.is_full() && !state.is_closed;
        let woken = self.all_wait.wait_timeout_while(self.lock(), longest, is_early);
        woken.unwrap_or_else(PoisonError::into_inner).0.requests.drain(..).unzip()
    }

    pub fn answer(&self, replies: Vec<Reply>, actions: Vec<Option<Action>>) {
        let mut state = self.lock();
        state.answers.extend(replies.into_iter().zip(actions));
        self.settle(state);
    }

    /// Turns away every request, now and later.
    pub fn close(&self) {
        let mut state = self.lock();
        state.is_closed = true;
        state.requests.clear();
        state.answers.clear();
        self.all_wait.notify_one();
    }

    pub fn is_closed(&self) -> bool {
        self.lock().is_closed
    }
}

impl State {
    fn is_full(&self) -> bool {
        !self.requests.is_empty() && self.requests.len() >= self.seated.len()
    }
}
