//! One table of an environment, which plays one game after another.

use super::{
    options::{EnvOptions, Setting},
    step::{Recorded, Transition},
    table::LearnerTable,
    watcher::Watcher,
};
use crate::{
    Result,
    base::error::failed,
    game::{Action, Legal, SolitaireGame, Spot, Table, View},
    model::{ACTIONS, ActionMask, Encoder, History, action_at},
};

// Boxing the larger variant would add a cache miss to every step.
#[allow(clippy::large_enum_variant)]
enum Game {
    Table(LearnerTable),
    Solitaire(SolitaireGame),
}

impl Game {
    /// What the seat that is asked sees and may do.
    #[inline(always)]
    fn asked(&self) -> (View<'_>, &Legal) {
        match self {
            Self::Table(game) => {
                let (table, seat) = game.asked();
                (table.view(seat), table.legal(seat))
            }
            Self::Solitaire(game) => (game.spot().view(), game.spot().legal()),
        }
    }
}

pub(super) struct Slot {
    game: Game,
    history: History,
    /// Table `i` of `n` plays the games `i`, `i + n`, `i + 2n` and so on.
    number: u64,
    table: usize,
    tables: usize,
    pub(super) finished: Vec<Recorded>,
}

/// Deals the game with this number, or the table's next one in which the learner has a choice to make.
fn deal(options: &EnvOptions, number: &mut u64, tables: usize, last: Option<&mut Game>) -> Result<Game> {
    let (rules, mut opponents) = match (&options.setting, last) {
        (Setting::Solitaire(rules), _) => {
            return SolitaireGame::new(*rules, options.seed, *number).map(Game::Solitaire);
        }
        (Setting::SelfPlay(rules), _) => (*rules, Vec::new()),
        (Setting::Against(rules, _), Some(Game::Table(last))) => (*rules, last.take_opponents()),
        (Setting::Against(rules, entrants), _) => (*rules, entrants.iter().map(|own| own.player()).collect()),
    };
    loop {
        let (mut table, mut opening) =
            (LearnerTable::new(options, rules, *number, opponents)?, Transition::default());
        table.play_on(&mut opening, &mut ())?;
        if !opening.done {
            table.owe(opening.reward);
            return Ok(Game::Table(table));
        }
        (*number, opponents) = (*number + tables as u64, table.take_opponents());
    }
}

impl Slot {
    pub(super) fn new(options: &EnvOptions, table: usize, tables: usize) -> Result<Self> {
        let mut number = table as u64;
        let game = deal(options, &mut number, tables, None)?;
        Ok(Self { game, history: History::EMPTY, number, table, tables, finished: Vec::new() })
    }

    /// Leaves the game for the table's next one, or with `from_first` for its first.
    pub(super) fn restart(&mut self, options: &EnvOptions, from_first: bool) -> Result<()> {
        self.number = if from_first { self.table as u64 } else { self.number + self.tables as u64 };
        self.game = deal(options, &mut self.number, self.tables, Some(&mut self.game))?;
        self.history = History::EMPTY;
        Ok(())
    }

    pub(super) fn number(&self) -> u64 {
        self.number
    }

    /// Writes what the seat that is asked sees and may do, and returns that seat and its mask.
    #[inline(always)]
    pub(super) fn observe(
        &mut self,
        encoder: Encoder,
        row: &mut [u8],
        flags: &mut [bool; ACTIONS],
    ) -> (u8, ActionMask) {
        let (view, legal) = self.game.asked();
        encoder.encode_next(&view, legal, &mut self.history, row);
        let mask = ActionMask::of(&view, legal);
        mask.write(flags);
        (view.seat() as u8, mask)
    }

    pub(super) fn spot(&self) -> Spot {
        match &self.game {
            Game::Table(game) => game.asked().0.spot(game.asked().1),
            Game::Solitaire(game) => game.spot().clone(),
        }
    }

    pub(super) fn write_hidden(&self, row: &mut [u8]) {
        if let Game::Table(game) = &self.game {
            Encoder::encode_hidden(game.asked().0, game.asked().1, row);
        }
    }

    /// The transition of a game in which the learner has yet to act.
    pub(super) fn opening(&self) -> Transition {
        match &self.game {
            Game::Table(game) => Transition { scores: game.scores(), ..Transition::default() },
            Game::Solitaire(_) => Transition::default(),
        }
    }

    #[inline(always)]
    pub(super) fn step(&mut self, options: &EnvOptions, index: usize) -> Result<Transition> {
        let (view, legal) = self.game.asked();
        let action = action_at(&view, legal, index).ok_or_else(|| failed!("action {index} is not legal"))?;
        self.play(options, action, &mut ())
    }

    /// The four-player table and the seat that it asks.
    pub(super) fn asked(&self) -> Result<(&Table, usize)> {
        match &self.game {
            Game::Table(game) => Ok(game.asked()),
            Game::Solitaire(_) => Err(failed!("`neural` learns at a table of four, and not in solitaire")),
        }
    }

    #[inline(always)]
    pub(super) fn play(
        &mut self,
        options: &EnvOptions,
        action: Action,
        watcher: &mut impl Watcher,
    ) -> Result<Transition> {
        let mut transition = Transition::default();
        match &mut self.game {
            Game::Table(game) => game.step(action, &mut transition, watcher)?,
            Game::Solitaire(game) => {
                if let Some(points) = game.act(action) {
                    (transition.hand_done, transition.done) = (true, true);
                    (transition.reward[0], transition.scores[0]) = (points as f32 / 1000.0, points as i32);
                }
            }
        }
        if transition.done {
            self.finish(options)?;
        } else if transition.hand_done {
            self.history = History::EMPTY;
        }
        Ok(transition)
    }

    #[inline(never)]
    fn finish(&mut self, options: &EnvOptions) -> Result<()> {
        if let Game::Table(game) = &mut self.game
            && let Some(transcript) = game.take_transcript(&options.setting)
        {
            self.finished.push(Recorded { table: self.table, game: self.number, transcript });
        }
        self.restart(options, false)
    }
}
