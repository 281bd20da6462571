//! What the strategist believes about the game, as measured on its own games.

use std::sync::LazyLock;

use serde::{Deserialize, Serialize};

use crate::{
    Result,
    base::{error::require, input},
    game::View,
    tiles::Kind,
};

pub(crate) const FORMAT: u32 = 1;
pub(crate) const STAGES: usize = 6;
pub(crate) const SHAPES: usize = 7;
pub(crate) const CLUES: usize = 5;

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Constants {
    pub(crate) format: u32,
    /// The games that these were measured on.
    pub(crate) games: u64,
    /// The weight of one combination of unseen tiles as a wait, by shape and clue: see `each_wait`.
    pub(crate) wait_weights: [[f64; CLUES]; SHAPES],
    /// The chance that a player not in riichi is tenpai, by open melds and stage of the hand.
    pub(crate) tenpai: [[f64; STAGES]; 4],
    /// A non-dealer's mean ron: in riichi, closed in dama, open with no dora shown.
    pub(crate) ron_points: [f64; 3],
    /// How often three opponents discard a tile, relative to one's own draws, by its class: a wait while
    /// nobody is in riichi, a wait of one's own riichi, and a tile that is useful before tenpai.
    pub(crate) discard_rates: [[f64; 4]; 3],
    /// The chance that another player wins within a turn while none is in riichi, by stage.
    pub(crate) quiet_hazard: [f64; STAGES],
    /// The chance that another player declares the first riichi within a turn, by stage.
    pub(crate) onset: [f64; STAGES],
    /// The chance that a player in riichi wins within a turn.
    pub(crate) riichi_hazard: f64,
    /// For the first player in riichi, the chance within a turn that another wins, and the points dealt in.
    pub(crate) declared_hazard: f64,
    pub(crate) declared_loss: f64,
    /// The standard deviation, over one hand, of the gap between two players.
    pub(crate) swing: f64,
}

impl Constants {
    /// Round figures that fitting starts from, and that the network learns under.
    pub(crate) const ROUGH: Self = Self {
        format: FORMAT,
        games: 0,
        wait_weights: [
            [1.0, 0.4, 0.9, 0.9, 0.5],
            [0.35, 0.1, 0.2, 0.2, 0.2],
            [0.25, 0.05, 0.2, 0.2, 0.1],
            [0.6, 0.1, 0.4, 0.1, 0.3],
            [0.4; CLUES],
            [0.2, 0.1, 0.2, 0.1, 0.1],
            [0.4; CLUES],
        ],
        tenpai: [
            [0.0, 0.005, 0.01, 0.02, 0.03, 0.06],
            [0.01, 0.05, 0.15, 0.25, 0.3, 0.4],
            [0.05, 0.1, 0.3, 0.4, 0.5, 0.55],
            [0.3, 0.5, 0.6, 0.7, 0.75, 0.8],
        ],
        ron_points: [6000.0, 4500.0, 3500.0],
        discard_rates: [[3.5, 2.6, 1.6, 1.0], [2.6, 1.4, 1.0, 0.6], [3.8, 2.8, 1.8, 1.1]],
        quiet_hazard: [0.001, 0.005, 0.02, 0.04, 0.06, 0.1],
        onset: [0.002, 0.025, 0.1, 0.17, 0.18, 0.12],
        riichi_hazard: 0.1,
        declared_hazard: 0.06,
        declared_loss: 125.0,
        swing: 8000.0,
    };

    pub(crate) fn built_in() -> &'static Self {
        static BUILT_IN: LazyLock<Constants> = LazyLock::new(|| {
            Constants::parse(include_str!("../../data/strategist.json"))
                .expect("the tests play with the built-in constants")
        });
        &BUILT_IN
    }

    pub(crate) fn parse(text: &str) -> Result<Self> {
        let read: Self = input::parse_versioned_json(text, "constants file from `haipai fit`", FORMAT)?;
        let by_stage = read.tenpai.iter().chain([&read.quiet_hazard, &read.onset]).flatten();
        require!(
            by_stage
                .chain([&read.riichi_hazard, &read.declared_hazard])
                .all(|chance| (0.0..=1.0).contains(chance)),
            "a chance is not between 0 and 1"
        );
        let tables = read.wait_weights.iter().flatten().chain(read.discard_rates.iter().flatten());
        require!(
            tables
                .chain(&read.ron_points)
                .chain([&read.declared_loss, &read.swing])
                .all(|&size| size > 0.0 && size < 1e6),
            "a weight, rate or payment is not between 0 and a million"
        );
        Ok(read)
    }
}

/// Three turns make a stage.
pub(crate) fn stage(turn: usize) -> usize {
    (turn / 3).min(STAGES - 1)
}

/// Honours, terminals, twos and eights, the rest.
pub(crate) fn class(kind: Kind) -> usize {
    if kind.is_honour() { 0 } else { kind.number().min(10 - kind.number()).min(3) }
}

pub(crate) fn open_melds(view: &View, seat: usize) -> usize {
    view.melds(seat).iter().filter(|meld| meld.is_open()).count().min(3)
}

/// In riichi, closed in dama, open.
pub(crate) fn posture(view: &View, seat: usize) -> usize {
    if view.in_riichi(seat) { 0 } else { 1 + usize::from(view.is_open(seat)) }
}
