//! What a hand at one or two shanten becomes with each tile of its ukeire.

use super::{dangers::Dangers, prospect::Prospect};
use crate::{
    base::cpu,
    game::View,
    hand::{Form, shanten_and_ukeire, shanten_of_form},
    model::value::Node,
    score::Scorer,
    tiles::{KindSet, TileCounts},
};

// These only choose among the discards after a draw. They were set by hand.

/// A wait of this many tiles wins half as often as an endless one, and counts as wide.
const WIDE_WAIT: f32 = 6.0;
/// What any win adds to its points, and the points beyond which no win counts, in thousands.
const TEMPO: f32 = 1.5;
const MOST_POINTS: f32 = 16.0;
const FURITEN_SHARE: f32 = 0.5;
/// What a tile of a wait without a yaku is worth.
const WITHOUT_YAKU: f32 = 0.01;

/// Means over the tiles of the ukeire, each followed by its best discard.
#[derive(Clone, Copy, Default)]
pub(super) struct NextStep {
    /// The next ukeire; for a tenpai, the thousands of points that it may expect.
    pub(super) worth: f32,
    /// Of a tenpai: its winning tiles, its points, whether it is wide, and whether it is furiten or has no yaku.
    pub(super) tiles: f32,
    pub(super) points: f32,
    pub(super) wide: f32,
    pub(super) flawed: f32,
    /// What the discard risks: now, and against a later riichi.
    pub(super) cost: f32,
    pub(super) later: f32,
}

/// The kinds that a hand of this shanten can lose a tile of without being further from a win.
#[inline(always)]
fn spare_kinds(hand: TileCounts, shanten: i8) -> KindSet {
    let mut spare = 0;
    for kind in hand.kinds() {
        spare |= kind.bit() * u64::from(shanten_of_form(hand - kind, Form::Regular) == shanten);
    }
    let unpaired = hand.kinds() - (hand.at_least(2) - hand.at_least(3));
    KindSet(spare)
        | if shanten_of_form(hand, Form::SevenPairs) == shanten { unpaired } else { KindSet::EMPTY }
}

impl NextStep {
    pub(super) fn new(view: &View, dangers: &Dangers, node: &Node, prospect: &Prospect) -> Self {
        cpu::dispatch(
            #[inline(always)]
            || {
                let situation =
                    if node.laid.open { view.situation(false) } else { view.situation_with_riichi(false) };
                let (scorer, unseen) = (Scorer::new(&node.laid.melds, &situation), node.unseen.layers());
                let (shanten, mut mean) = (prospect.shanten as i8, Self::default());
                let spare = spare_kinds(node.hand, shanten);
                for draw in prospect.ukeire & node.unseen.kinds() {
                    let mut best = Self::default();
                    for discard in spare - draw {
                        let next = node.drawing(draw.into()).discarding(discard);
                        let (left, ukeire) = shanten_and_ukeire(next.hand);
                        if left >= shanten {
                            continue;
                        }
                        let tiles =
                            unseen.count_of(ukeire).saturating_sub(ukeire.contains(draw).into()) as f32;
                        let step = match left {
                            0 => Self::of_tenpai(&scorer, &next, ukeire, tiles),
                            _ => Self { worth: tiles, ..Self::default() },
                        };
                        if step.worth > best.worth {
                            best = Self {
                                cost: dangers.cost(discard.into()),
                                later: dangers.later[discard.index()],
                                ..step
                            };
                        }
                    }
                    mean.add(&best, f32::from(node.unseen.get(draw)) / prospect.tiles as f32);
                }
                mean
            },
        )
    }

    #[inline(always)]
    fn of_tenpai(scorer: &Scorer, node: &Node, waits: KindSet, all_tiles: f32) -> Self {
        let (mut tiles, mut points) = (0.0, 0.0);
        for kind in waits {
            let paid = scorer
                .score(node.hand + kind, node.reds.len() as u32, kind)
                .map_or(0, |score| score.ron_points());
            let copies = f32::from(node.unseen.get(kind) * u8::from(paid > 0));
            (tiles, points) = (tiles + copies, points + copies * (paid as f32 / 1000.0).min(MOST_POINTS));
        }
        let (points, is_furiten) = (points / tiles.max(1.0), waits.meets(node.discarded));
        let share = tiles / (tiles + WIDE_WAIT) * if is_furiten { FURITEN_SHARE } else { 1.0 };
        Self {
            worth: share * (points + TEMPO) + WITHOUT_YAKU * all_tiles,
            tiles,
            points,
            wide: u8::from(tiles >= WIDE_WAIT - 1.0).into(),
            flawed: u8::from(is_furiten | (tiles == 0.0)).into(),
            ..Self::default()
        }
    }

    #[inline(always)]
    fn add(&mut self, other: &Self, share: f32) {
        self.worth += share * other.worth;
        self.tiles += share * other.tiles;
        self.points += share * other.points;
        self.wide += share * other.wide;
        self.flawed += share * other.flawed;
        self.cost += share * other.cost;
        self.later += share * other.later;
    }
}
