//! Makes the files in `data/` that `expectimax` and `strategist` play by, from their own games alone.

use super::{
    constants::measure,
    value::{Trainer, solitaire, table},
};
use crate::{
    Result,
    base::output::pretty_json,
    model::constants::Constants,
    search::{expectation::Memory, solitaire::Objective},
};

/// The seed of the built-in files. Results are reported on lower ones.
pub(crate) const USUAL_SEED: u64 = 1000;

/// One game in so many goes to the first of the constants' two rounds. Set by hand.
const FIRST_ROUND: u64 = 4;
/// One game in so many trains the network for chances on tenpai, and the rest on the win. Set by hand.
const TENPAI_ONCE_IN: u64 = 4;

/// What can be fitted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
pub(crate) enum Part {
    /// The strategist's rates and risks, measured on its games against itself
    Constants,
    /// The strategist's network
    Table,
    /// The network of expectimax for points
    Points,
    /// The network of expectimax for the chances of a win and of tenpai
    Chances,
    /// The value function that removes luck at the table
    Luck,
}

impl Part {
    /// The games or comparisons behind the built-in file.
    pub(crate) fn usual_size(self) -> u64 {
        match self {
            Self::Constants => 1200,
            Self::Table => 4_000_000,
            Self::Points => 1_500_000,
            Self::Chances => 600_000,
            Self::Luck => 4000,
        }
    }

    /// The text of the part's file. `progress` is told how many more games or comparisons are done.
    pub(crate) fn fit(self, seed: u64, size: u64, progress: &(dyn Fn(u64) + Sync)) -> Result<String> {
        if self == Self::Luck {
            return Ok(super::luck::fit(seed, size, &|| progress(1))?.into_json());
        }
        if self == Self::Constants {
            // The second round believes what the first found, which settles the weights of the waits.
            let first = measure(&Constants::ROUGH, seed, 0..size / FIRST_ROUND, &|| progress(1))?;
            return pretty_json(&measure(&first, seed, size / FIRST_ROUND..size, &|| progress(1))?);
        }
        let (mut trainer, memory, mut game) = (Trainer::new(seed, size), &mut Memory::default(), 0);
        while !trainer.is_done() {
            let before = trainer.trained();
            let objective = match self {
                Self::Points => Some(Objective::Points),
                Self::Chances => Some(if game % TENPAI_ONCE_IN == TENPAI_ONCE_IN - 1 {
                    Objective::Tenpai
                } else {
                    Objective::Win
                }),
                _ => None,
            };
            match objective {
                Some(objective) => solitaire::self_play(&mut trainer, memory, objective, seed, game)?,
                None => table::self_play(&mut trainer, memory, seed, game)?,
            }
            progress(trainer.trained() - before);
            game += 1;
        }
        Ok(trainer.network.into_json())
    }
}
