//! An opponent's hand as real ones are: a tenpai, less as many tiles as hands lack at this turn.

use arrayvec::ArrayVec;

use super::groups::{Group, Groups, MELDS, PAIR, PARTIALS, Urn, groups};
use crate::{
    game::View,
    model::{
        Risks,
        constants::{Constants, STAGES, open_melds, stage},
        waits::{HANDS_PER_WAIT, each_wait, suited},
    },
    tiles::{Kind, Rng, TileCounts},
};

/// The mean number of tiles taken out of a hand that is not tenpai, by its open melds and the stage. They were set so
/// that sampled hands have the mean shanten of `strategist`'s, which a test holds.
const LACKING: [[f32; STAGES]; 3] =
    [[6.0, 3.3, 2.3, 2.0, 2.1, 2.2], [3.2, 2.3, 1.8, 1.6, 1.6, 1.7], [2.0, 1.7, 1.4, 1.3, 1.3, 1.4]];
/// What a group's chance is multiplied by if the seat has discarded one of its kinds, and if it does not suit the
/// seat's melds. Set by hand.
const DISCARDED: f32 = 0.4;
const UNSUITED: f32 = 0.1;
/// The draws for one group, and the starts for one hand, before the model gives up.
const TRIES: usize = 20;
/// Two for each kind, and in each suit 8 shapes of neighbours and 7 with a gap.
const MOST_WAITS: usize = 2 * Kind::COUNT + 3 * (8 + 7);

#[derive(Clone)]
pub(super) struct Opponent {
    pub(super) seat: usize,
    tenpai: f64,
    lacking: f32,
    melds: Groups,
    pairs: Groups,
    partials: Groups,
    waits: Urn<TileCounts, MOST_WAITS>,
}

/// A group from the tiles that are `left` of the unseen ones.
#[inline(always)]
fn draw(groups: &Groups, unseen: TileCounts, left: TileCounts, rng: &mut Rng) -> Option<Group> {
    for _ in 0..TRIES {
        let group = groups.draw(rng)?;
        if rng.below(group.ways(unseen) as usize) < group.ways(left) as usize {
            return Some(group);
        }
    }
    None
}

impl Opponent {
    pub(super) fn new(view: &View, seat: usize, risks: &Risks) -> Self {
        let (suited, mut waits) = (suited(view, seat), ArrayVec::<_, MOST_WAITS>::new());
        each_wait(view, seat, |wait| {
            waits.push((
                wait.tiles(),
                (wait.weight(Constants::built_in()) * HANDS_PER_WAIT[wait.shape]) as f32,
            ));
        });
        let appeal = |group: Group| {
            let discarded = if group.kinds().meets(view.discarded(seat)) { DISCARDED } else { 1.0 };
            discarded * if (group.kinds() - suited).is_empty() { 1.0 } else { UNSUITED }
        };
        let of = |shapes: &[[u8; 3]]| groups(shapes, view.unseen(), appeal);
        Self {
            seat,
            tenpai: risks.tenpai(seat),
            lacking: LACKING[open_melds(view, seat).min(LACKING.len() - 1)][stage(view.river(seat).len())],
            melds: of(&MELDS),
            pairs: of(&[PAIR]),
            partials: of(&PARTIALS),
            waits: waits.into_iter().collect(),
        }
    }

    /// The tiles that the model gives it. Random ones fill the rest of the hand. Only a seat in riichi can fail.
    #[inline(always)]
    pub(super) fn hand(&self, view: &View, left: TileCounts, rng: &mut Rng) -> Option<TileCounts> {
        if view.in_riichi(self.seat) {
            return (0..TRIES).find_map(|_| {
                self.waiting(view, left, rng).filter(|&hand| view.could_have_declared(self.seat, hand))
            });
        }
        let tenpai =
            (rng.fraction() < self.tenpai).then(|| (0..TRIES).find_map(|_| self.waiting(view, left, rng)));
        Some(tenpai.flatten().unwrap_or_else(|| self.building(view, left, rng)))
    }

    /// Adds a pair if there is room for one, and melds, as far as the tiles allow.
    #[inline(always)]
    fn filled(&self, view: &View, mut hand: TileCounts, left: TileCounts, rng: &mut Rng) -> TileCounts {
        let (room, unseen) = (view.held_by(self.seat) - hand.len(), view.unseen());
        for groups in (0..room.div_ceil(3)).map(|at| if at < room / 3 { &self.melds } else { &self.pairs }) {
            hand += draw(groups, unseen, left - hand, rng).map_or(TileCounts::EMPTY, Group::tiles);
        }
        hand
    }

    #[inline(always)]
    fn waiting(&self, view: &View, left: TileCounts, rng: &mut Rng) -> Option<TileCounts> {
        let size = view.held_by(self.seat);
        let fits = |wait: &TileCounts| {
            wait.len() <= size && wait.kinds().all(|kind| wait.get(kind) <= left.get(kind))
        };
        let wait = self.waits.draw(rng).filter(fits)?;
        Some(self.filled(view, wait, left, rng)).filter(|hand| hand.len() == size)
    }

    #[inline(always)]
    fn building(&self, view: &View, left: TileCounts, rng: &mut Rng) -> TileCounts {
        let size = view.held_by(self.seat);
        let Some(partial) = draw(&self.partials, view.unseen(), left, rng).filter(|_| size > 1) else {
            return TileCounts::EMPTY;
        };
        let mut tiles: ArrayVec<Kind, 13> = self.filled(view, partial.tiles(), left, rng).iter().collect();
        // Within one either way of the mean, rounded at random.
        let lacking = (self.lacking - 0.5 + (rng.fraction() + rng.fraction()) as f32) as usize;
        let mut kept = TileCounts::EMPTY;
        rng.choose(&mut tiles, size.saturating_sub(lacking.max(1)), |kind| kept += kind);
        kept
    }
}
