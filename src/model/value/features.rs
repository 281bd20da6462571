//! What the value network is told about a hand of 3n+1 tiles.
//!
//! Each feature is a small table, of which the hand picks one row of the first layer. The caps on the counts were
//! set by hand, where larger ones become rare. Stored networks depend on every size here.

use super::node::{Node, PATTERNS, SANSHOKU_PATTERNS};
use crate::{
    game::View,
    hand::{Form, shanten_and_ukeire_of_form},
    score::Dora,
    tiles::{Kind, KindSet},
};

/// What decides the worth of a hand's tiles.
#[derive(Clone, Copy)]
pub(crate) struct Setting {
    dora: Dora,
    /// The honours whose triplet is worth one han or more, and two.
    values: [KindSet; 2],
    open_tanyao: bool,
    /// Whether the network knows of calls and furiten.
    at_table: bool,
    /// Which of a value network's two games is meant.
    variant: bool,
}

impl Setting {
    pub(crate) fn new(view: &View, at_table: bool, variant: bool) -> Self {
        let situation = view.situation(true);
        let double = KindSet::from(situation.seat.kind()) & situation.round.kind();
        let (values, open_tanyao) = ([situation.value_honours(), double], view.rules().open_tanyao);
        Self { dora: view.dora(), values, open_tanyao, at_table, variant }
    }

    #[inline(always)]
    pub(crate) fn dora(&self) -> KindSet {
        self.dora.kinds()
    }

    pub(crate) fn with_dora(self, dora: Dora) -> Self {
        Self { dora, ..self }
    }

    /// At the table, the second of the network's two games is the dealer's.
    pub(crate) fn is_dealers(&self) -> bool {
        self.variant
    }

    pub(crate) fn plain_honours(&self) -> KindSet {
        KindSet::HONOURS - self.values[0] - self.dora()
    }
}

/// The size of an axis that counts from 0 to `most`.
pub(crate) const fn up_to(most: usize) -> usize {
    most + 1
}

pub(crate) const YES_OR_NO: usize = 2;
/// Closed; open with a value triplet; open and still in need of a yaku.
const MODES: usize = 3;
/// A number tile's distance from the suit's end.
const RANKS: usize = 5;
/// The values of [`SIDES`], and of their coarser form.
const NEIGHBOURS: usize = 6;
const COARSE_NEIGHBOURS: usize = 4;
/// More than any hand has.
const MOST_FEATURES: usize = 64;
/// The ukeire of a typical tenpai, and what each shanten adds: the feature is the ratio to that.
const USUAL_UKEIRE: (usize, usize) = (6, 12);
/// The same for what a tenpai earns by waiting, with an offset that keeps the logarithm finite.
const USUAL_POINTS: f32 = 2000.0;
const POINTS_OFFSET: f32 = 100.0;
/// Brings those logarithms to the size of the other inputs.
const LOG_SCALE: f32 = 0.5;
/// The layout of an IEEE 754 single.
pub(super) const MANTISSA_BITS: u32 = 23;
pub(super) const EXPONENT_BIAS: f32 = 127.0;

/// The rows that [`describe`] uses.
pub(crate) const ROWS: usize = 1560;

/// Rows of the network's first layer, each with its weight.
#[derive(Clone)]
pub(crate) struct Features {
    rows: [(u16, f32); MOST_FEATURES],
    len: usize,
}

impl Features {
    pub(crate) const NONE: Self = Self { rows: [(0, 0.0); MOST_FEATURES], len: 0 };

    #[inline(always)]
    pub(crate) fn rows(&self) -> &[(u16, f32)] {
        &self.rows[..self.len]
    }
}

/// Hands out the rows, one table after another.
pub(crate) struct Tables<'a> {
    features: &'a mut Features,
    len: usize,
    used: usize,
}

/// A table of rows: where it starts, and its size along each axis.
#[derive(Clone, Copy)]
pub(crate) struct Table<const N: usize>(usize, [usize; N]);

impl<'a> Tables<'a> {
    #[inline(always)]
    pub(crate) fn new(features: &'a mut Features) -> Self {
        Self { features, len: 0, used: 0 }
    }

    /// Ends the list, of a layer that has room for so many rows.
    #[inline(always)]
    pub(crate) fn finish(self, rows: usize) {
        debug_assert!(
            self.used <= rows && self.len <= MOST_FEATURES,
            "{} rows and {} features",
            self.used,
            self.len
        );
        self.features.len = self.len;
    }

    #[inline(always)]
    pub(crate) fn table<const N: usize>(&mut self, sizes: [usize; N]) -> Table<N> {
        let start = self.used;
        let mut rows = 1;
        for size in &sizes {
            rows *= size;
        }
        self.used += rows;
        Table(start, sizes)
    }

    /// A value beyond its axis counts as the last on it.
    #[inline(always)]
    pub(crate) fn put<const N: usize>(
        &mut self,
        Table(start, sizes): Table<N>,
        values: [usize; N],
        weight: f32,
    ) {
        let mut row = 0;
        for axis in 0..N {
            row = row * sizes[axis] + values[axis].min(sizes[axis] - 1);
        }
        self.features.rows[self.len % MOST_FEATURES] = ((start + row) as u16, weight);
        self.len += 1;
    }

    #[inline(always)]
    pub(crate) fn one<const N: usize>(&mut self, sizes: [usize; N], values: [usize; N]) {
        let table = self.table(sizes);
        self.put(table, values, 1.0);
    }
}

/// For the two counts below a tile and the two above it: twice the nearer, up to 2, and whether the further is held.
static SIDES: [[u8; 64]; 2] = {
    const fn side(near: usize, far: usize) -> u8 {
        2 * if near < 2 { near as u8 } else { 2 } + (far > 0) as u8
    }
    let (mut sides, mut at) = ([[0; 64]; 2], 0);
    while at < 64 {
        (sides[0][at], sides[1][at]) = (side(at / 8, at % 8), side(at % 8, at / 8));
        at += 1;
    }
    sides
};

/// For each rank and its two [`SIDES`]: the distance from the suit's end, and the outer and the inner side.
static MIRRORED: [[u8; 4]; 9 << 6] = {
    let (mut table, mut at) = ([[0; 4]; 9 << 6], 0);
    while at < 9 << 6 {
        let (rank, below, above) = ((at >> 6) as u8, (at >> 3 & 7) as u8, (at & 7) as u8);
        let is_mirrored = rank > 4 || rank == 4 && below > above;
        table[at] = if is_mirrored { [8 - rank, above, below, 0] } else { [rank, below, above, 0] };
        at += 1;
    }
    table
};

/// A number tile's distance from the suit's end, its copies, and its neighbours on the outer and inner side.
#[inline(always)]
fn surroundings(suits: &[u32; 4], kind: Kind) -> [usize; 4] {
    let (suit, rank) = PLACES[kind.index() % 32];
    let window = (u64::from(suits[usize::from(suit & 3)]) << 6 >> (3 * rank)) as usize;
    let (below, above) = (usize::from(SIDES[0][window & 63]), usize::from(SIDES[1][window >> 9 & 63]));
    let [from_end, outer, inner, _] = &MIRRORED[usize::from(rank) << 6 | below << 3 | above];
    [usize::from(*from_end), window >> 6 & 7, usize::from(*outer), usize::from(*inner)]
}

/// Each number kind's suit and rank. Looking them up is quicker than dividing.
static PLACES: [(u8, u8); 32] = {
    let (mut places, mut at) = ([(0, 0); 32], 0);
    while at < 32 {
        places[at as usize] = (at / 9, at % 9);
        at += 1;
    }
    places
};

/// A rough base-2 logarithm that is the same on every processor.
#[inline(always)]
pub(crate) fn log2(number: f32) -> f32 {
    number.to_bits() as f32 / (1 << MANTISSA_BITS) as f32 - EXPONENT_BIAS
}

/// `waiting` is what the hand is worth if it only waits: 0 unless it is tenpai.
#[inline(always)]
pub(crate) fn describe(node: &Node, setting: &Setting, waiting: f32, features: &mut Features) {
    let (laid, owned, mut rows) = (node.laid, node.hand + node.laid.counts, Tables::new(features));
    let (hand, melds) = if setting.at_table { (node.hand, laid.melds.len()) } else { (owned, 0) };
    let (held, unseen, open) = (hand.layers(), node.unseen.layers(), setting.at_table && laid.open);
    let (kinds, pairs, triplets) = (KindSet(held.0[0]), KindSet(held.0[1]), KindSet(held.0[2]));
    let (triplets, values) = (triplets | laid.triplets, setting.values[0]);

    let mode = usize::from(open) * (1 + usize::from(!triplets.meets(values)));
    let copies = |kinds: KindSet| held.count_of(kinds) as usize;

    let (shanten, ukeire) = shanten_and_ukeire_of_form(node.hand, Form::Regular);
    let (shanten, useful) = (shanten.max(0) as usize, unseen.count_of(ukeire) as f32);
    // Speed, and what a tenpai pays.
    rows.one([up_to(6), up_to(4), MODES], [shanten, melds, mode]);
    let width = rows.table([up_to(4), YES_OR_NO]);
    rows.put(
        width,
        [shanten, usize::from(open)],
        LOG_SCALE * log2((useful + 1.0) / (USUAL_UKEIRE.0 + USUAL_UKEIRE.1 * shanten) as f32),
    );
    let worth = rows.table([1]);
    if waiting > 0.0 {
        rows.put(worth, [0], LOG_SCALE * log2((waiting + POINTS_OFFSET) / USUAL_POINTS));
    }
    let furiten = if setting.at_table { (ukeire & node.discarded).len() } else { 0 };
    rows.one([up_to(3), up_to(2)], [shanten, furiten]);
    let (dead_singles, live_pairs) = (kinds - pairs - KindSet(unseen.0[1]), pairs & KindSet(unseen.0[0]));
    // Seven pairs and toitoi.
    rows.one(
        [up_to(6), up_to(3), up_to(2)],
        [pairs.len(), triplets.len(), usize::from(open) + usize::from(open & laid.has_run)],
    );
    rows.one(
        [up_to(3), up_to(2), up_to(2)],
        [pairs.len().saturating_sub(3), dead_singles.len(), (pairs - live_pairs).len()],
    );
    // Dora and value honours.
    let mut bonus = node.reds.len() + laid.reds as usize;
    for kind in setting.dora.kinds() {
        bonus += usize::from(setting.dora.times(kind) * owned.get(kind));
    }
    rows.one([up_to(6), MODES, YES_OR_NO], [bonus, mode, usize::from(setting.variant)]);
    rows.one(
        [up_to(2), up_to(2), YES_OR_NO],
        [(triplets & values).len(), ((live_pairs - triplets) & values).len(), usize::from(open)],
    );

    // Tanyao; the last row says that the melds rule it out.
    let no_tanyao = open & (laid.kinds.meets(KindSet::ORPHANS) | !setting.open_tanyao);
    let orphans = if no_tanyao { 7 } else { copies(KindSet::ORPHANS).min(6) };
    rows.one([up_to(7), up_to(1), MODES], [orphans, (pairs & KindSet::ORPHANS).len(), mode]);
    // A flush, likewise.
    let mut off_suit = 8;
    for suit in 0..3 {
        let others = KindSet::ALL - KindSet::HONOURS - KindSet::suit(suit);
        off_suit = off_suit.min(if laid.kinds.meets(others) { 8 } else { copies(others).min(7) });
    }
    rows.one([up_to(8), up_to(3), MODES], [off_suit, copies(KindSet::HONOURS).div_ceil(2), mode]);
    // Sanshoku and ittsu, from four of their nine kinds on.
    let (mut most, mut second, mut straight) = (0, 0, 0);
    for (at, &pattern) in PATTERNS.iter().enumerate() {
        let covered =
            ((kinds | laid.kinds).0 & pattern).count_ones() as usize * usize::from(laid.strays[at] < 2);
        if at < SANSHOKU_PATTERNS {
            (most, second) = (most.max(covered), second.max(most.min(covered)));
        } else {
            straight = straight.max(covered);
        }
    }
    rows.one([up_to(5), YES_OR_NO, MODES], [most.saturating_sub(4), usize::from(second == most), mode]);
    rows.one([up_to(5), MODES], [straight.saturating_sub(4), mode]);
    // Chanta, and thirteen orphans from seven kinds on.
    let middles = if laid.outside { copies(KindSet::ranks(0b111 << 3)).min(3) } else { 4 };
    let ends = (kinds & KindSet::TERMINALS | pairs & KindSet::HONOURS).len() + melds;
    rows.one([up_to(4), up_to(3), MODES], [middles, ends.saturating_sub(2), mode]);
    rows.one(
        [up_to(6), up_to(1)],
        [(kinds & KindSet::ORPHANS).len().saturating_sub(7), (pairs & KindSet::ORPHANS).len()],
    );

    // Each kind held, by its copies and neighbours; then each dora and red five.
    let suits = hand.suits();
    let (numbers, honours) =
        (rows.table([RANKS, up_to(2), NEIGHBOURS, NEIGHBOURS]), rows.table([up_to(2), up_to(3), up_to(3)]));
    for kind in kinds - KindSet::HONOURS {
        let [rank, own, outer, inner] = surroundings(&suits, kind);
        rows.put(numbers, [rank, own - 1, outer, inner], 1.0);
    }
    let han = |kind| usize::from(values.contains(kind)) + usize::from(setting.values[1].contains(kind));
    for kind in (kinds | laid.kinds) & KindSet::HONOURS {
        rows.put(honours, [han(kind), usize::from(owned.get(kind)) - 1, node.unseen.get(kind).into()], 1.0);
    }
    let (number_dora, honour_dora, reds) = (
        rows.table([RANKS, up_to(3), COARSE_NEIGHBOURS, COARSE_NEIGHBOURS]),
        rows.table([up_to(3), up_to(2)]),
        rows.table([up_to(2), COARSE_NEIGHBOURS, COARSE_NEIGHBOURS]),
    );
    let coarse = |side: usize| side.min(2 + side % 2);
    for kind in node.reds {
        let [_, own, outer, inner] = surroundings(&suits, kind);
        rows.put(reds, [own - 1, coarse(outer), coarse(inner)], 1.0);
    }
    for kind in setting.dora.kinds() {
        let times = setting.dora.times(kind).into();
        if kind.is_honour() {
            rows.put(honour_dora, [hand.get(kind).into(), node.unseen.get(kind).into()], times);
        } else {
            let [rank, own, outer, inner] = surroundings(&suits, kind);
            rows.put(number_dora, [rank, own, coarse(outer), coarse(inner)], times);
        }
    }
    rows.finish(ROWS);
}
