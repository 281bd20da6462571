//! How one seat's hand will end: a log-linear model over its features.
//!
//! The caps on the counts were set by hand, where larger ones become rare. The stored weights depend on them.

use std::array::from_fn;

use super::{
    follower::Seat,
    payoffs::{SIZES, size_class},
    weights::{LANES, LuckModel, SEAT_ROWS},
};
use crate::{
    base::cpu,
    hand::shanten_and_ukeire,
    model::{
        constants::class,
        is_suji,
        value::{
            FOR_TABLE, LANES as DRAWS, Node,
            features::{Features, Tables, YES_OR_NO, describe, log2, up_to},
            network::{FURTHEST_SHANTEN, NARROW, add_scaled, exp2},
        },
    },
    score::Yaku,
    tiles::{KindSet, TileCounts},
};

pub(crate) type Lanes = [f32; LANES];

/// What each lane of a seat's weights is for. The sizes of its win follow the last.
#[derive(Clone, Copy)]
pub(crate) enum Output {
    Tsumo,
    Ron,
    DealIn,
    Tenpai,
    Sizes,
}

/// Closed, in riichi, open.
const POSTURES: usize = 3;
/// The draws left, in twos.
const STAGES: usize = up_to(8);
/// Honours, terminals, twos and eights, the rest.
pub(super) const TILE_CLASSES: usize = 4;
/// Bring the inputs from the value network, and the logarithms, to a size near 1.
const UNIT_SCALE: f32 = 0.25;
const LOG_SCALE: f32 = 0.5;
const USUAL_POINTS: f32 = 500.0;
const USUAL_UKEIRE: f32 = 6.0;

#[derive(Clone, Copy)]
pub(crate) struct Prospect {
    pub(super) hand: TileCounts,
    pub(super) shanten: usize,
    pub(super) in_riichi: bool,
    /// The kinds that it waits on, and those of them that it can ron.
    pub(super) waits: KindSet,
    pub(crate) rons: KindSet,
    /// Its odds of a tsumo, of a ron and of dealing in, against a drawn hand.
    pub(crate) odds: [f32; 3],
    /// The chance that it is tenpai if the wall runs out.
    pub(crate) tenpai: f32,
    /// The chance of each size, if it wins.
    pub(crate) sizes: [f32; SIZES.len()],
}

impl Prospect {
    /// A seat's features, and its prospect but for what the weights add. `stock` is what can still be drawn.
    #[inline(always)]
    pub(crate) fn describe(seat: &Seat, stock: TileCounts, features: &mut Features) -> Self {
        let (hand, open) = (seat.hand.counts(), seat.laid.open);
        let (shanten, ukeire) = shanten_and_ukeire(hand);
        let (shanten, live) = (shanten.max(0) as usize, stock.count_of(ukeire));
        let (posture, stage) =
            (usize::from(seat.in_riichi) + 2 * usize::from(open), seat.draws_left.div_ceil(2));
        let node = Node {
            hand,
            reds: seat.hand.reds(),
            unseen: seat.unseen,
            discarded: seat.discarded,
            laid: &seat.laid,
        };
        describe(&node, &seat.setting, 0.0, features);
        let (_, units) = FOR_TABLE.layers(features);
        let points = FOR_TABLE.output(&units, shanten.min(FURTHEST_SHANTEN), seat.draws_left.min(DRAWS - 1));

        let mut rows = Tables::new(features);
        rows.one([up_to(5), POSTURES, STAGES], [shanten, posture, stage]);
        rows.one(
            [up_to(3), up_to(4), YES_OR_NO],
            [shanten, seat.laid.melds.len(), usize::from(seat.setting.is_dealers())],
        );
        let (width, worth, hidden) = (
            rows.table([up_to(4), POSTURES]),
            rows.table([up_to(4), YES_OR_NO]),
            rows.table([up_to(2), YES_OR_NO, NARROW]),
        );
        rows.put(
            width,
            [shanten, posture],
            LOG_SCALE * log2((live + 1) as f32 / USUAL_UKEIRE / (1 + 2 * shanten) as f32),
        );
        rows.put(worth, [shanten, usize::from(open)], LOG_SCALE * log2((points + 10.0) / USUAL_POINTS));
        (0..NARROW)
            .for_each(|unit| rows.put(hidden, [shanten, usize::from(open), unit], UNIT_SCALE * units[unit]));
        let laid_dora = seat.situation.dora.han_of(seat.laid.counts) + seat.laid.reds;
        let dora = laid_dora + seat.situation.dora.han_of(hand) + seat.hand.red_count();
        rows.one(
            [up_to(5), YES_OR_NO, YES_OR_NO],
            [dora as usize, usize::from(open), usize::from(shanten == 0)],
        );
        rows.one([up_to(2), up_to(3), POSTURES], [seat.threats, shanten, posture]);
        let safe_tiles = if seat.threats == 0 || seat.in_riichi { 0 } else { 1 + hand.count_of(seat.safe) };
        rows.one([up_to(5), up_to(2)], [safe_tiles, shanten]);

        let waits = if shanten == 0 { ukeire } else { KindSet::EMPTY };
        let (tenpai, by_live, late) = (
            rows.table([YES_OR_NO, YES_OR_NO, POSTURES, YES_OR_NO]),
            rows.table([up_to(8), POSTURES]),
            rows.table([up_to(4), STAGES]),
        );
        let (by_size, by_wait) =
            (rows.table([SIZES.len(), POSTURES, YES_OR_NO]), rows.table([TILE_CLASSES, POSTURES, up_to(2)]));
        let (mut rons, mut best) = (KindSet::EMPTY, 0);
        for kind in waits {
            let won = seat.win_on(kind.into(), false, seat.situation.flags);
            let declared = if open || seat.in_riichi {
                won
            } else {
                seat.win_on(kind.into(), false, seat.situation.flags.with(Yaku::Riichi))
            };
            rons |= won.map_or(KindSet::EMPTY, |_| kind.into());
            best = declared.map_or(0, |score| score.base()).max(best);
            let copies =
                [stock.get(kind), seat.unseen.get(kind) - stock.get(kind).min(seat.unseen.get(kind))];
            rows.put(
                by_wait,
                [class(kind), posture, usize::from(is_suji(kind, seat.discarded))],
                UNIT_SCALE * f32::from(copies[0]),
            );
            rows.put(by_wait, [class(kind), posture, 2], UNIT_SCALE * f32::from(copies[1]));
        }
        let is_furiten = waits.meets(seat.passed);
        if shanten == 0 {
            rows.put(
                tenpai,
                [usize::from(rons.is_empty()), usize::from(is_furiten), posture, usize::from(seat.is_fresh)],
                1.0,
            );
            rows.put(by_live, [live, posture], 1.0);
            rows.put(late, [live, stage], 1.0);
            rows.put(by_size, [size_class(best), posture, usize::from(seat.is_fresh)], 1.0);
        }
        rows.finish(SEAT_ROWS);
        let rons = if is_furiten { KindSet::EMPTY } else { rons };
        Self {
            hand,
            shanten,
            in_riichi: seat.in_riichi,
            waits,
            rons,
            odds: [0.0; 3],
            tenpai: 0.0,
            sizes: Default::default(),
        }
    }

    #[inline(always)]
    pub(crate) fn weighed(self, rows: &[(u16, f32)], model: &LuckModel) -> Self {
        let mut sums = [0.0; LANES];
        rows.iter().for_each(|&(row, weight)| add_scaled(&mut sums, &model.seat[usize::from(row)], weight));
        let odds = sums.map(exp2);
        let (sizes, tenpai) = (&odds[Output::Sizes as usize..][..SIZES.len()], odds[Output::Tenpai as usize]);
        let all_sizes: f32 = sizes.iter().sum();
        Self {
            odds: from_fn(|at| odds[at]),
            tenpai: tenpai / (1.0 + tenpai),
            sizes: from_fn(|size| sizes[size] / all_sizes),
            ..self
        }
    }

    pub(super) fn of(seat: &Seat, stock: TileCounts, model: &LuckModel) -> Self {
        cpu::dispatch(
            #[inline(always)]
            || {
                let mut features = Features::NONE;
                Self::describe(seat, stock, &mut features).weighed(features.rows(), model)
            },
        )
    }
}
