//! One game in which three seats play themselves and one waits for a person.

use crate::{
    Result,
    game::{Action, Event, Player, Rules, Spot, TableGame, Waiting},
    players::Entrant,
};

/// What the game waits for.
pub(super) enum Pause {
    /// The person's move.
    Choice(Box<Spot>),
    /// A hand is over, and its result is on show.
    Result,
    Over,
}

pub(super) struct Game {
    table: TableGame,
    /// The person's.
    pub(super) seat: usize,
    players: Players,
    /// All so far, with nothing hidden. The table deals ahead, so they may reach into a hand not yet on show.
    events: Vec<Event>,
    /// Where the hand on show starts among them.
    hand_start: usize,
}

/// By seat, with none in the person's.
type Players = [Option<Box<dyn Player>>; 4];

/// The opponents sit in turn order after the person, who counts as the first in the list of players.
pub(super) fn seat_opponents(person: usize, opponents: &[Entrant; 3]) -> Result<Players> {
    let seats: [usize; 4] = std::array::from_fn(|listed| (person + listed) % 4);
    let mut players = Players::default();
    for (entrant, &seat) in opponents.iter().zip(&seats[1..]) {
        let mut player = entrant.player();
        player.sit(seat, seats).map_err(|error| error.at(format_args!("player `{}`", entrant.label())))?;
        players[seat] = Some(player);
    }
    Ok(players)
}

impl Game {
    pub(super) fn new(
        rules: Rules,
        seed: u64,
        number: u64,
        seat: usize,
        opponents: &[Entrant; 3],
    ) -> Result<Self> {
        let players = seat_opponents(seat, opponents)?;
        let table = TableGame::new(rules, seed, number)?;
        let mut game = Self { table, seat, players, events: Vec::new(), hand_start: 0 };
        game.collect_events();
        game.next_hand().map(|()| game)
    }

    fn next_start(&self) -> Option<usize> {
        (self.hand_start + 1..self.events.len())
            .find(|&at| matches!(self.events[at], Event::StartHand { .. }))
    }

    /// The events up to the end of the hand on show.
    pub(super) fn events(&self) -> &[Event] {
        &self.events[..self.next_start().unwrap_or(self.events.len())]
    }

    /// The start of the game, and the hand on show.
    pub(super) fn hand_events(&self) -> Vec<Event> {
        [&self.events[..1], &self.events()[self.hand_start..]].concat()
    }

    /// The hand on show, counted from 1.
    pub(super) fn hand_number(&self) -> usize {
        self.events().iter().filter(|event| matches!(event, Event::StartHand { .. })).count()
    }

    pub(super) fn pause(&self) -> Pause {
        match self.table.table().waiting() {
            _ if self.next_start().is_some() => Pause::Result,
            Waiting::Seat(_) => Pause::Choice(Box::new(self.table.table().spot(self.seat))),
            _ => Pause::Over,
        }
    }

    /// Plays the person's move, and then the others' up to the next pause.
    pub(super) fn act(&mut self, action: Action) -> Result<()> {
        self.table.act(self.seat, action)?;
        self.collect_events();
        self.play_on()
    }

    pub(super) fn next_hand(&mut self) -> Result<()> {
        self.hand_start = self.next_start().unwrap_or(self.hand_start);
        self.play_on()
    }

    /// What went wrong with the other players since the last call.
    pub(super) fn take_faults(&mut self) -> Vec<String> {
        self.players.iter_mut().flatten().flat_map(|player| player.take_faults()).collect()
    }

    fn play_on(&mut self) -> Result<()> {
        while let (Waiting::Seat(seat), None) = (self.table.table().waiting(), self.next_start()) {
            let table = self.table.table();
            let (position, legal) = (table.position(), table.legal(seat));
            let forced = legal.get(0).filter(|_| legal.len() == 1 && table.view(seat).in_riichi(seat));
            let action = match (&mut self.players[seat], forced) {
                (Some(player), _) => self.table.ask(seat, player.as_mut()),
                (None, Some(tsumogiri)) => tsumogiri,
                (None, None) => break,
            };
            self.table.act(seat, action).map_err(|error| error.at(position))?;
            self.collect_events();
        }
        Ok(())
    }

    fn collect_events(&mut self) {
        let known = self.events.len();
        self.table.drain_events(Some(&mut self.events));
        for (seat, player) in self.players.iter_mut().enumerate() {
            if let Some(player) = player.as_mut().filter(|player| player.observes()) {
                self.events[known..].iter().for_each(|event| player.observe(seat, &event.seen_by(seat)));
            }
        }
    }
}
