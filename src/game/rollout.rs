//! Playing on at a table, with players of the caller's choice.

use super::{Action, Decision, Notes, Player, Table, Waiting};
use crate::{Result, base::error::require, tiles::Rng};

impl Table {
    /// What a player would do in a seat that is asked. It sees only that seat's view.
    #[inline(always)]
    pub fn ask(&self, seat: usize, player: &mut dyn Player, rng: &mut Rng) -> Action {
        let (view, legal) = (self.view(seat), self.legal(seat));
        player.act(&mut Decision { view, legal, rng, notes: &mut Notes::default() })
    }

    /// Plays the running hand to its end, each seat by its player. [`position`](Self::position) then has the scores.
    /// At a sampled table it allocates nothing, unless a player does.
    pub fn play_hand(&mut self, players: &mut [&mut dyn Player; 4], rng: &mut Rng) -> Result<()> {
        require!(
            !players.iter().any(|player| player.observes()),
            "a player that follows a game from its start, as an outside bot does, cannot join in mid-hand"
        );
        while let Waiting::Seat(seat) = self.waiting() {
            self.act(seat, self.ask(seat, players[seat], rng))?;
        }
        Ok(())
    }
}
