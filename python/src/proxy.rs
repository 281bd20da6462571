//! Stands for a Python player at a table.

use std::{
    collections::BTreeSet,
    sync::{Arc, Mutex},
    thread::ThreadId,
};

use haipai::{
    game::{self, Action, Event, Player},
    logs::MjaiStream,
    players::{Method, Roster},
};

use crate::{
    decision::{Decision, Rng},
    guest::{Guest, Notice, Request},
    host::{Host, lock},
};

/// What a Python player's proxies need to know of it.
pub struct Card {
    guest: usize,
    name: String,
    is_batch: bool,
    observes: bool,
    fingerprint: u64,
    /// The numbers of its copies that are seated now.
    seated: Mutex<BTreeSet<usize>>,
}

pub fn cards(guests: &[Guest]) -> Vec<Card> {
    let card = |(guest, &Guest { ref name, is_batch, observes, fingerprint, .. }): (usize, &Guest)| Card {
        guest,
        name: name.clone(),
        is_batch,
        observes,
        fingerprint,
        seated: Mutex::default(),
    };
    guests.iter().enumerate().map(card).collect()
}

/// The built-in players and these.
pub fn roster(cards: Vec<Card>, host: &Arc<Host>) -> Roster {
    cards.into_iter().map(Arc::new).fold(Roster::standard(), |roster, card| {
        let (own, host) = (card.clone(), host.clone());
        let build = move |_: &_| Ok(Proxy::unseated(own.clone(), host.clone()));
        roster.with(Method::new(&card.name, "a Python player", build).outside(card.fingerprint))
    })
}

struct Proxy {
    card: Arc<Card>,
    host: Arc<Host>,
    /// The original, which the others are cloned from, has neither of these.
    copy: Option<usize>,
    thread: Option<ThreadId>,
    notices: Vec<Notice>,
    messages: MjaiStream,
}

impl Proxy {
    fn unseated(card: Arc<Card>, host: Arc<Host>) -> Self {
        Self { card, host, copy: None, thread: None, notices: Vec::new(), messages: MjaiStream::default() }
    }

    fn ask(&mut self, decision: Option<Decision>) -> Option<Action> {
        let (copy, notices) = (self.copy.unwrap_or(0), std::mem::take(&mut self.notices));
        self.host.ask(Request { guest: self.card.guest, copy, notices, decision })
    }
}

impl Clone for Proxy {
    fn clone(&self) -> Self {
        let (mut proxy, mut seated) =
            (Self::unseated(self.card.clone(), self.host.clone()), lock(&self.card.seated));
        proxy.copy = (0..).find(|&copy| seated.insert(copy));
        proxy.thread = self.host.desk.as_ref().map(|desk| desk.arrive());
        proxy
    }
}

impl Drop for Proxy {
    fn drop(&mut self) {
        self.copy.inspect(|copy| _ = lock(&self.card.seated).remove(copy));
        self.host.desk.iter().zip(self.thread).for_each(|(desk, thread)| desk.leave(thread));
    }
}

impl Player for Proxy {
    fn act(&mut self, decision: &mut game::Decision) -> Action {
        // As in the environment, a network is not asked where there is nothing to choose.
        if let Some(only) = decision.legal.get(0).filter(|_| self.card.is_batch && decision.legal.len() == 1)
        {
            return only;
        }
        let held = Decision::new(decision.spot(), Rng::of(decision.rng.clone()));
        let action = self.ask(Some(held.clone()));
        *decision.rng = held.rng.with(|rng| rng.clone());
        held.notes().iter().for_each(|&(action, value)| decision.note(action, value));
        action.unwrap_or_else(|| decision.default_action())
    }

    fn sit(&mut self, seat: usize, seats: [usize; 4]) -> haipai::Result<()> {
        self.notices.extend((!self.card.is_batch).then_some(Notice::Sit(seat, seats)));
        Ok(())
    }

    fn observes(&self) -> bool {
        self.card.observes
    }

    fn observe(&mut self, seat: usize, event: &Event) {
        self.notices.extend(self.messages.encode(event).map(|message| Notice::Observe(seat, message)));
        if matches!(event, Event::EndGame { .. }) {
            self.ask(None);
        }
    }
}
