//! A game played through our rules, and what disagrees.

use super::{
    driver::{Moment, Run, Step, drive},
    inference::name_rules,
    mismatch::Mismatch,
    record::GameLog,
    transcript::Transcript,
};
use crate::{Result, base::error::invalid};

/// A game played through our rules.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Replay {
    /// What our table made of it.
    pub transcript: Transcript,
    /// The wins that our table paid.
    pub wins: usize,
    /// Every disagreement. After one in the play, the replay goes on with the next hand.
    pub mismatches: Vec<Mismatch>,
}

fn refusal(mismatch: &Mismatch) -> crate::Error {
    invalid!("it does not replay clean: {mismatch}")
}

impl Replay {
    /// The transcript, or the first disagreement as an error.
    pub fn clean(self) -> Result<Transcript> {
        self.mismatches.first().map_or(Ok(self.transcript), |first| Err(refusal(first)))
    }

    /// The transcript and the disagreements that are [only of labels](Mismatch::label_only), or the first
    /// other one as an error.
    pub fn sound(self) -> Result<(Transcript, Vec<Mismatch>)> {
        match self.mismatches.iter().find(|mismatch| !mismatch.label_only) {
            Some(first) => Err(refusal(first)),
            None => Ok((self.transcript, self.mismatches)),
        }
    }
}

impl GameLog {
    /// Plays the log through our rules.
    pub fn replay(&self) -> Replay {
        self.replay_with(|_| {})
    }

    /// As [`replay`](Self::replay), showing `on_step` each decision at which there was a choice.
    pub fn replay_with(&self, mut on_step: impl FnMut(Step)) -> Replay {
        self.replay_watched(&mut |moment| {
            if let Moment::Choice(step) = moment {
                on_step(step);
            }
        })
    }

    pub(super) fn replay_watched(&self, watch: &mut dyn FnMut(Moment)) -> Replay {
        let mut run = drive(self, self.rules, self.length_known, watch);
        name_rules(self, &mut run.mismatches);
        self.replay_of(run)
    }

    pub(super) fn replay_of(&self, Run { events, wins, mismatches }: Run) -> Replay {
        let results = self.end.as_ref().and_then(|end| end.results);
        let transcript =
            Transcript { names: self.names.clone(), length_known: self.length_known, results, events };
        Replay { transcript, wins, mismatches }
    }
}
