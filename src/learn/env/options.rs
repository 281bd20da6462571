//! What an environment plays, and what it pays.

use std::str::FromStr;

use crate::{
    Error, Result,
    base::{error::require, names},
    game::{Position, Rules, SolitaireRules},
    model::Encoder,
    players::Entrant,
};

/// The game, and who plays it.
#[derive(Clone)]
#[non_exhaustive]
pub enum Setting {
    /// The learner plays all four seats.
    SelfPlay(Rules),
    /// The learner plays seat `game % 4`, and these players follow it in turn order.
    Against(Rules, Box<[Entrant; 3]>),
    /// The learner plays alone, in seat 0.
    Solitaire(SolitaireRules),
}

/// What each seat is paid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Default)]
#[non_exhaustive]
pub enum Reward {
    /// At the end of each hand, the change of its score, in thousands.
    #[default]
    Score,
    /// At the end of the game, 2.5 less its placement: from 1.5 for first to -1.5 for last.
    Placement,
    /// At the end of the game, its result with uma and oka, in thousands.
    Result,
}

impl FromStr for Reward {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        let known = [("score", Self::Score), ("placement", Self::Placement), ("result", Self::Result)];
        names::look_up("reward", name, &known)
    }
}

impl Reward {
    /// The pay for a hand that took the scores from `before` to `after`, and ended the game if `over`.
    pub fn of_hand(self, rules: &Rules, before: [i32; 4], after: [i32; 4], over: bool) -> [f32; 4] {
        match self {
            Self::Score => std::array::from_fn(|seat| (after[seat] - before[seat]) as f32 / 1000.0),
            _ if !over => [0.0; 4],
            Self::Placement => {
                Position { scores: after, ..Position::start(rules) }.places().map(|place| 1.5 - place as f32)
            }
            Self::Result => rules.results(after).map(|result| result as f32),
        }
    }
}

/// How a [`VecEnv`](super::VecEnv) is set up.
#[derive(Clone)]
#[non_exhaustive]
pub struct EnvOptions {
    /// The game, and who plays it.
    pub setting: Setting,
    /// With a game's number, it fixes the walls and the opponents' random streams.
    pub seed: u64,
    /// The threads that step the tables. They do not change what happens.
    pub threads: usize,
    /// What writes the observations.
    pub encoder: Encoder,
    /// Whether the hidden state is written too.
    pub hidden: bool,
    /// What each seat is paid.
    pub reward: Reward,
    /// Whether finished games are kept for [`take_games`](super::VecEnv::take_games).
    pub record: bool,
}

impl EnvOptions {
    /// Seed 0, one thread, plain observations, and the score as reward.
    pub fn new(setting: Setting) -> Self {
        let (encoder, reward) = (Encoder::PLAIN, Reward::Score);
        Self { setting, seed: 0, threads: 1, encoder, hidden: false, reward, record: false }
    }

    pub(super) fn check(&self) -> Result<()> {
        match &self.setting {
            Setting::SelfPlay(_) => {}
            Setting::Against(_, opponents) => {
                for opponent in opponents.iter() {
                    let label = opponent.label();
                    require!(
                        !opponent.player().observes(),
                        "`{label}` follows one game from its start, as outside bots do, so it cannot sit at \
                         many tables: meet it in a match"
                    );
                }
            }
            Setting::Solitaire(_) => {
                require!(self.reward == Reward::Score, "solitaire has no placement: its reward is `score`");
                require!(!self.hidden, "solitaire has no opponents, so it has no hidden state");
                require!(!self.record, "solitaire cannot be recorded: the log formats hold four players");
            }
        }
        Ok(())
    }

    pub(super) fn hidden_size(&self) -> usize {
        if self.hidden { Encoder::HIDDEN_SIZE } else { 0 }
    }
}
