//! The perceptron that a study trains on its logs, and how well it foretells them.

use std::{path::PathBuf, sync::Arc};

use super::{observer::Observer, spec::Training};
use crate::{
    Result,
    base::names::fingerprint,
    game::Rules,
    learn::records::{Records, Share},
    players::{Entrant, Roster, perceptron},
    stats::{Column, Stat, Tally},
};

pub(super) struct Learned {
    pub(super) training: Training,
    pub(super) perceptron: Entrant,
    pub(super) agreement: Tally,
}

impl Learned {
    /// Trains on half of the games, and measures the agreement with that half and with the other.
    pub(super) fn new(
        logs: &[String],
        rules: Option<Rules>,
        training: Training,
        observer: &dyn Observer,
    ) -> Result<Self> {
        let paths: Vec<PathBuf> = logs.iter().map(PathBuf::from).collect();
        let Training { honours, skip_callable } = training;
        let records = |share| Records { honours, skip_callable, rules, ..Records::new(&paths, share) };
        let weights = records(Share::Even).learn(&mut |warning| observer.warn(&warning))?;
        let files = fingerprint(weights.to_json().as_bytes());
        let mut perceptron =
            Roster::standard().with(perceptron::method_with(Arc::new(weights))).entrant("perceptron")?;
        perceptron.files = files;
        let mut agreement = Tally::default();
        for (set, share) in [Share::Even, Share::Odd].into_iter().enumerate() {
            for game in records(share).agreement(&perceptron, &mut |_| {})? {
                for best in 1..game.len() {
                    agreement.observe(
                        Column::Top { set, best },
                        Stat::Agreement,
                        [game[best].into(), game[0].into()],
                    );
                }
            }
        }
        Ok(Self { training, perceptron, agreement })
    }
}
