//! A four-player game that stops only where the learner has a choice that matters.

use super::{
    options::{EnvOptions, Reward, Setting},
    step::Transition,
    watcher::Watcher,
};
use crate::{
    Result,
    game::{Action, Event, Player, Rules, Table, TableGame, Waiting},
    logs::Transcript,
};

pub(super) struct LearnerTable {
    game: TableGame,
    /// The seat that is asked.
    seat: usize,
    /// The learner's seat among opponents.
    learner: usize,
    /// The three that follow the learner in turn order; none in self-play.
    opponents: Vec<Box<dyn Player>>,
    /// The highest rank among the answers to the tile on offer.
    claimed: u8,
    reward: Reward,
    scores: [i32; 4],
    /// The reward of hands that ended before the learner's first choice.
    owed: [f32; 4],
    events: Option<Vec<Event>>,
}

impl LearnerTable {
    /// Deals a game. [`play_on`](Self::play_on) then brings it to the learner's first choice.
    pub(super) fn new(
        options: &EnvOptions,
        rules: Rules,
        number: u64,
        mut opponents: Vec<Box<dyn Player>>,
    ) -> Result<Self> {
        let learner = (number % 4) as usize;
        let seats = std::array::from_fn(|listed| (learner + listed) % 4);
        opponents.iter_mut().zip(&seats[1..]).try_for_each(|(player, &seat)| player.sit(seat, seats))?;
        Ok(Self {
            game: TableGame::new(rules, options.seed, number)?,
            seat: 0,
            learner,
            opponents,
            claimed: 0,
            reward: options.reward,
            scores: [rules.start_points; 4],
            owed: [0.0; 4],
            events: options.record.then(Vec::new),
        })
    }

    #[inline(always)]
    pub(super) fn asked(&self) -> (&Table, usize) {
        (self.game.table(), self.seat)
    }

    pub(super) fn scores(&self) -> [i32; 4] {
        self.scores
    }

    /// Adds this reward to the next step's.
    pub(super) fn owe(&mut self, reward: [f32; 4]) {
        self.owed = reward;
    }

    pub(super) fn take_opponents(&mut self) -> Vec<Box<dyn Player>> {
        std::mem::take(&mut self.opponents)
    }

    pub(super) fn take_transcript(&mut self, setting: &Setting) -> Option<Transcript> {
        let name = |seat: usize| match (setting, (seat + 4 - self.learner) % 4) {
            (Setting::Against(_, opponents), listed @ 1..) => opponents[listed - 1].label().to_owned(),
            (Setting::Against(..), _) => "learner".to_owned(),
            _ => format!("learner {seat}"),
        };
        let events = self.events.take()?;
        Some(Transcript::new(std::array::from_fn(name), events))
    }

    /// Plays the learner's action, and on to its next choice or the end of the game.
    #[inline(always)]
    pub(super) fn step(
        &mut self,
        action: Action,
        transition: &mut Transition,
        watcher: &mut impl Watcher,
    ) -> Result<()> {
        transition.reward = std::mem::take(&mut self.owed);
        self.act(self.seat, action, transition, watcher)?;
        self.play_on(transition, watcher)
    }

    #[inline(always)]
    pub(super) fn play_on(&mut self, transition: &mut Transition, watcher: &mut impl Watcher) -> Result<()> {
        while let Waiting::Seat(first) = self.game.table().waiting() {
            let (seat, outranked) = self.next_to_answer(first);
            let listed = (seat + 4 - self.learner) % 4;
            let legal = self.game.table().legal(seat);
            let action = match self.opponents.get_mut(listed.wrapping_sub(1)) {
                Some(opponent) => self.game.ask(seat, opponent.as_mut()),
                None if outranked => Action::Pass,
                None if legal.len() == 1 => legal.get(0).unwrap_or(Action::Pass),
                None => {
                    self.seat = seat;
                    break;
                }
            };
            self.act(seat, action, transition, watcher)?;
        }
        self.game.drain_events(self.events.as_mut());
        transition.scores = self.scores;
        Ok(())
    }

    /// The seat with the strongest claim, and whether an answer already given beats all of its own.
    #[inline(always)]
    fn next_to_answer(&self, first: usize) -> (usize, bool) {
        let table = self.game.table();
        let (mut strongest, mut best) = (first, 0);
        if table.view(first).offered().is_some() {
            for seat in first..4 {
                let rank = table.best_claim_rank(seat);
                (strongest, best) = if rank > best { (seat, rank) } else { (strongest, best) };
            }
        }
        (strongest, best > 0 && best < self.claimed)
    }

    #[inline(always)]
    fn act(
        &mut self,
        seat: usize,
        action: Action,
        transition: &mut Transition,
        watcher: &mut impl Watcher,
    ) -> Result<()> {
        let table = self.game.table();
        watcher.before(table, seat, action);
        let answering = table.view(seat).offered().is_some();
        self.claimed = if answering { self.claimed.max(table.claim_rank(seat, action)) } else { 0 };
        let ended = self.game.act(seat, action)?;
        watcher.after(self.game.table(), ended.is_some());
        if let Some(scores) = ended {
            let table = self.game.table();
            (transition.hand_done, transition.done) = (true, table.waiting() == Waiting::Over);
            let paid = self.reward.of_hand(table.rules(), self.scores, scores, transition.done);
            transition.reward = std::array::from_fn(|seat| transition.reward[seat] + paid[seat]);
            self.scores = scores;
        }
        Ok(())
    }
}
