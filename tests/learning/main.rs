//! The observation, the action index, the vector environment and the data set.

mod actions;
mod dataset;
mod env;
mod observation;

use haipai::{
    game::{Action, Legal, Rules, Table, TableGame, Waiting},
    learn::{EnvOptions, StepBuffers, Transition, VecEnv},
    model::{ACTIONS, Encoder},
    tiles::Rng,
};
use proptest::test_runner::{Config, RngSeed};

fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// Tenhou's rules, rules with two reds in a suit and robbed closed kans, and rules with the head bump.
fn rule_sets() -> [Rules; 3] {
    let options = "preset = 'majsoul-east'\nred_five_counts = [2, 3, 1]";
    let head_bump = "preset = 'tenhou-east'\nmultiple_ron = 'head-bump'";
    [Rules::TENHOU_EAST, Rules::from_toml(options).unwrap(), Rules::from_toml(head_bump).unwrap()]
}

/// Wins when it can, often calls, and mostly discards towards tenpai, so that every sort of action turns up.
fn lively(hand: haipai::tiles::TileCounts, legal: &Legal, rng: &mut Rng) -> Action {
    let shanten = |action: &Action| action.discarded().map(|tile| haipai::hand::shanten(hand - tile.kind()));
    let least = legal.iter().filter_map(|action| shanten(&action)).min();
    let good: Vec<_> =
        legal.iter().filter(|action| shanten(action).is_none_or(|own| Some(own) == least)).collect();
    let passes = legal.contains(Action::Pass) && rng.below(2) == 0;
    legal.win().unwrap_or(if passes { Action::Pass } else { good[rng.below(good.len())] })
}

/// Shows `visit` each decision of a lively game.
fn each_decision(rules: Rules, seed: u64, mut visit: impl FnMut(&Table, usize)) {
    let (mut game, mut rng) = (TableGame::new(rules, seed, 0).unwrap(), Rng::new(&[seed]));
    while let Waiting::Seat(seat) = game.table().waiting() {
        let table = game.table();
        visit(table, seat);
        let action = lively(table.view(seat).hand().counts(), table.legal(seat), &mut rng);
        game.act(seat, action).unwrap();
    }
}

/// An environment with buffers of its own.
struct Stepper {
    env: VecEnv,
    seen: Seen,
}

#[derive(Clone, Debug, PartialEq)]
struct Seen {
    observations: Vec<u8>,
    masks: Vec<bool>,
    hidden: Vec<u8>,
    transitions: Vec<Transition>,
}

impl Seen {
    fn buffers(&mut self) -> StepBuffers<'_> {
        let Self { observations, masks, hidden, transitions } = self;
        StepBuffers { observations, masks, hidden, transitions }
    }
}

impl Stepper {
    fn new(tables: usize, options: EnvOptions) -> Self {
        let mut seen = Seen {
            observations: vec![0xff; tables * options.encoder.size()],
            masks: vec![true; tables * ACTIONS],
            hidden: vec![0xff; tables * Encoder::HIDDEN_SIZE * usize::from(options.hidden)],
            transitions: vec![Transition::default(); tables],
        };
        let mut env = VecEnv::new(tables, options).unwrap();
        env.reset(None, seen.buffers()).unwrap();
        Self { env, seen }
    }

    fn step(&mut self, actions: &[i64]) -> haipai::Result<()> {
        self.env.step(actions, self.seen.buffers())
    }
}
