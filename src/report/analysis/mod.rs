//! One position: how far its hand is from a win, and what players would do with it.

mod described;
mod logged;
mod opinion;

use std::cmp::Reverse;

pub(crate) use described::{Described, Setting};
pub(crate) use logged::{Logged, Seat, find_choice, stream_at};
pub(crate) use opinion::Opinion;
use serde::Serialize;

use crate::{
    game::{Action, Spot, View},
    hand::{shanten, useful},
    model::Risks,
    tiles::{Meld, Tile, TileCounts},
};

/// How far a hand of 3n+1 tiles is from tenpai, and what brings it nearer.
#[derive(Clone, Serialize)]
pub(crate) struct Shape {
    pub(crate) shanten: i8,
    pub(crate) useful: Vec<Tile>,
    /// The unseen copies of the useful tiles.
    pub(crate) useful_count: usize,
}

impl Shape {
    fn of(hand: TileCounts, view: &View) -> Self {
        let (shanten, kinds) = useful(hand);
        Self { shanten, useful: kinds.map(Tile::from).collect(), useful_count: view.unseen().count_of(kinds) }
    }
}

/// The hand that a discard leaves.
#[derive(Serialize)]
pub(crate) struct Discard {
    pub(crate) tile: Tile,
    #[serde(flatten)]
    pub(crate) shape: Shape,
    /// At a table, the chance that it deals in.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) deal_in: Option<f64>,
}

/// What the seat can tell of one opponent.
#[derive(Serialize)]
pub(crate) struct Threat {
    pub(crate) seat: usize,
    /// The chance that it is tenpai.
    pub(crate) tenpai: f64,
}

impl Threat {
    pub(crate) fn of_each(spot: &Spot) -> Vec<Self> {
        let risks = Risks::new(&spot.view());
        spot.view().opponents().map(|seat| Self { seat, tenpai: risks.tenpai(seat) }).collect()
    }
}

/// A chi or pon, with the discard after it that leaves the best shape.
#[derive(Serialize)]
pub(crate) struct Call {
    #[serde(serialize_with = "as_text")]
    pub(crate) call: Meld,
    #[serde(flatten)]
    pub(crate) then: Discard,
}

/// What can be counted in a position without asking a player.
#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Shapes {
    /// With 3n+1 tiles.
    Waiting {
        #[serde(flatten)]
        shape: Shape,
        calls: Vec<Call>,
    },
    /// With 3n+2 tiles. The best shape comes first.
    Discarding { shanten: i8, discards: Vec<Discard> },
}

impl Shapes {
    pub(crate) fn of(spot: &Spot) -> Self {
        let view = spot.view();
        let hand = view.hand().counts();
        if hand.len() % 3 == 2 {
            let discards = ranked_discards(hand, spot.legal().discards(), &view);
            return Self::Discarding { shanten: shanten(hand), discards };
        }
        let calls = spot.legal().calls().filter(|meld| !meld.is_kan()).filter_map(|call| {
            let (rest, kinds) = view.after_call(call)?;
            let discards = ranked_discards(rest.counts(), rest.distinct().of_kinds(kinds), &view);
            Some(Call { call, then: discards.into_iter().next()? })
        });
        Self::Waiting { shape: Shape::of(hand, &view), calls: calls.collect() }
    }

    /// The hand that a discard, a pass, a chi or a pon leaves.
    pub(crate) fn after(&self, action: Action) -> Option<&Shape> {
        match self {
            Self::Waiting { shape, .. } if action == Action::Pass => Some(shape),
            Self::Waiting { calls, .. } => {
                calls.iter().find(|own| action == Action::Call(own.call)).map(|own| &own.then.shape)
            }
            Self::Discarding { discards, .. } => {
                discards.iter().find(|own| action.discarded() == Some(own.tile)).map(|own| &own.shape)
            }
        }
    }
}

fn ranked_discards(hand: TileCounts, tiles: impl Iterator<Item = Tile>, view: &View) -> Vec<Discard> {
    let risks = (!view.is_solitaire()).then(|| Risks::new(view));
    let discard = |tile: Tile| Discard {
        tile,
        shape: Shape::of(hand - tile.kind(), view),
        deal_in: risks.as_ref().map(|risks| risks.deal_in(tile.kind())),
    };
    let mut discards: Vec<_> = tiles.map(discard).collect();
    discards.sort_by_key(|own| (own.shape.shanten, Reverse(own.shape.useful_count), own.tile.is_red()));
    discards
}

fn as_text<S: serde::Serializer>(value: &impl std::fmt::Display, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(value)
}
