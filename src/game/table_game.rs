//! A whole game that its caller steps.

use super::{Action, Event, GameSeed, Player, Rules, Table, Waiting};
use crate::{Result, tiles::Rng};

/// East 1 to North 4.
const DEALS: usize = 16;

/// A [`Table`] that deals its own hands. Walls and the players' random streams are those of
/// [`play_game`](super::play_game) with [`Dealing::Paired`](super::Dealing::Paired).
///
/// ```
/// use haipai::game::{Rules, TableGame, Waiting};
/// let mut game = TableGame::new(Rules::TENHOU_EAST, 1, 0)?;
/// while let Waiting::Seat(seat) = game.table().waiting() {
///     let first = game.table().legal(seat).get(0).expect("a seat that is asked has an action");
///     game.act(seat, first)?;
/// }
/// assert_eq!(game.table().position().scores.iter().sum::<i32>(), 100_000);
/// # Ok::<(), haipai::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct TableGame {
    table: Table,
    seed: GameSeed,
    repeats: [u32; DEALS],
    streams: [Rng; 4],
}

impl TableGame {
    /// Game number `game` of this seed, with its first hand dealt.
    pub fn new(rules: Rules, seed: u64, game: u64) -> Result<Self> {
        let seed = GameSeed::new(seed, game);
        let streams = std::array::from_fn(|seat| seed.stream(0, seat));
        let mut game = Self { table: Table::new(rules.checked()?), seed, repeats: [0; DEALS], streams };
        game.deal().map(|()| game)
    }

    /// The table. It never waits for a deal.
    #[inline(always)]
    pub fn table(&self) -> &Table {
        &self.table
    }

    /// A seat's random stream for this hand.
    pub fn stream(&self, seat: usize) -> Rng {
        self.streams[seat].clone()
    }

    /// Plays a seat's action. If that ends the hand, it deals the next one and returns the scores in between.
    #[inline(always)]
    pub fn act(&mut self, seat: usize, action: Action) -> Result<Option<[i32; 4]>> {
        self.table.act(seat, action)?;
        match self.table.waiting() {
            Waiting::Seat(_) => return Ok(None),
            Waiting::Deal => self.deal()?,
            Waiting::Over => {}
        }
        Ok(Some(self.table.position().scores))
    }

    /// What a player would do in a seat that is asked.
    pub(crate) fn ask(&mut self, seat: usize, player: &mut dyn Player) -> Action {
        self.table.ask(seat, player, &mut self.streams[seat])
    }

    /// Forgets the events so far, or moves them to the end of `kept`.
    #[inline(always)]
    pub(crate) fn drain_events(&mut self, kept: Option<&mut Vec<Event>>) {
        if let Some(kept) = kept {
            kept.extend_from_slice(self.table.events());
        }
        self.table.clear_events();
    }

    fn deal(&mut self) -> Result<()> {
        let deal = usize::from(self.table.position().deal);
        let hand = deal as u64 + DEALS as u64 * u64::from(self.repeats[deal]);
        self.repeats[deal] += 1;
        self.streams = std::array::from_fn(|seat| self.seed.stream(hand, seat));
        self.table.deal(self.seed.wall(hand, self.table.rules().reds()))
    }
}
