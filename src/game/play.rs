//! Plays a whole game between four players.

use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::{Action, Decision, Event, Legal, Notes, Player, Rules, Table, View, Waiting};
use crate::{
    Result,
    tiles::{RedFives, Rng, Wall},
};

/// Which wall each hand of a game gets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Dealing {
    /// By the deal and its repeat. East 3 has the same wall in every game of a set, however long East 1 lasted.
    Paired,
    /// By the count of hands played. After a dealer's extra hand, every later wall goes to another seat.
    Sequential,
}

/// East 1 to North 4.
const DEALS: u64 = 16;

/// The numbers that fix a game.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GameSeed {
    seed: u64,
    walls: u64,
    game: u64,
    dealing: Dealing,
}

impl GameSeed {
    /// Game number `game` of this seed, with sequential dealing.
    pub fn new(seed: u64, game: u64) -> Self {
        Self { seed, walls: game, game, dealing: Dealing::Sequential }
    }

    /// The same game on the walls of game `walls`. The players keep their own random streams.
    #[must_use]
    pub fn on_walls_of(self, walls: u64) -> Self {
        Self { walls, ..self }
    }

    /// The same game with this dealing.
    #[must_use]
    pub fn dealt(self, dealing: Dealing) -> Self {
        Self { dealing, ..self }
    }

    #[inline(always)]
    pub(super) fn wall(self, hand: u64, reds: RedFives) -> Wall {
        Wall::seeded_with(self.seed, self.walls, hand, reds)
    }

    pub(super) fn stream(self, hand: u64, seat: usize) -> Rng {
        Rng::new(&[self.seed, self.game, hand, seat as u64])
    }
}

/// A player with the counts that are kept about it.
pub(crate) struct Seated<'a> {
    pub(crate) player: &'a mut dyn Player,
    pub(crate) notes: Notes,
    /// Reading the clock costs as much as a cheap decision, so only some games are timed.
    pub(crate) timed: bool,
    pub(crate) thinking: Duration,
    /// The timed decisions at which there was a choice.
    pub(crate) decisions: u64,
}

impl<'a> Seated<'a> {
    pub(crate) fn new(player: &'a mut dyn Player, timed: bool) -> Self {
        Self { player, notes: Notes::default(), timed, thinking: Duration::ZERO, decisions: 0 }
    }

    #[inline(always)]
    pub(super) fn decide(&mut self, view: View, legal: &Legal, rng: &mut Rng) -> Action {
        let started = (self.timed && legal.len() > 1).then(Instant::now);
        let action = self.player.act(&mut Decision { view, legal, rng, notes: &mut self.notes });
        if let Some(started) = started {
            self.thinking += started.elapsed();
            self.decisions += 1;
        }
        action
    }
}

/// Plays one game and returns the final scores. `on_event` sees every event, with nothing hidden.
/// An illegal action ends the game with an error that names the rule.
pub fn play_game(
    rules: Rules,
    seed: GameSeed,
    players: [&mut dyn Player; 4],
    mut on_event: impl FnMut(&Event),
) -> Result<[i32; 4]> {
    let mut seated = players.map(|player| Seated::new(player, false));
    seated.iter_mut().enumerate().try_for_each(|(seat, own)| own.player.sit(seat, [0, 1, 2, 3]))?;
    play_seated(rules.checked()?, seed, &mut seated, |_, event| on_event(event))
}

/// `on_event` also gets the table as it stands once the action that caused the event has run its course.
pub(crate) fn play_seated(
    rules: Rules,
    seed: GameSeed,
    players: &mut [Seated; 4],
    mut on_event: impl FnMut(&Table, &Event),
) -> Result<[i32; 4]> {
    let mut table = Table::new(rules);
    let observers: arrayvec::ArrayVec<usize, 4> =
        (0..4).filter(|&seat| players[seat].player.observes()).collect();
    let mut streams: [Rng; 4] = std::array::from_fn(|seat| seed.stream(0, seat));
    let (mut hands, mut repeats) = (0, [0; DEALS as usize]);
    loop {
        for event in table.events() {
            on_event(&table, event);
            observers.iter().for_each(|&seat| players[seat].player.observe(seat, &event.seen_by(seat)));
        }
        table.clear_events();
        match table.waiting() {
            Waiting::Over => return Ok(table.position().scores),
            Waiting::Deal => {
                let deal = usize::from(table.position().deal);
                let hand = match seed.dealing {
                    Dealing::Paired => deal as u64 + DEALS * repeats[deal],
                    Dealing::Sequential => hands,
                };
                streams = std::array::from_fn(|seat| seed.stream(hand, seat));
                table.deal(seed.wall(hand, rules.reds()))?;
                hands += 1;
                repeats[deal] += 1;
            }
            Waiting::Seat(seat) => {
                let action = players[seat].decide(table.view(seat), table.legal(seat), &mut streams[seat]);
                table.act(seat, action).map_err(|error| error.at(table.position()))?;
            }
        }
    }
}
