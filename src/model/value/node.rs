//! A hand in the search.

use arrayvec::ArrayVec;

use crate::{
    game::View,
    tiles::{Kind, KindSet, MIXERS, Meld, MeldKind, Tile, TileCounts},
};

/// A run can start at seven numbers.
pub(crate) const SANSHOKU_PATTERNS: usize = 7;
/// The kinds of each sanshoku, then of each ittsu.
pub(crate) const PATTERNS: [u64; 10] = {
    let (mut patterns, mut at) = ([0; 10], 0);
    while at < 10 {
        patterns[at] = if at < SANSHOKU_PATTERNS {
            KindSet::ranks(7 << at).0
        } else {
            KindSet::suit(at - SANSHOKU_PATTERNS).0
        };
        at += 1;
    }
    patterns
};

/// A hand's melds, with what they still allow.
#[derive(Clone, Debug)]
pub(crate) struct Laid {
    pub(crate) melds: ArrayVec<Meld, 4>,
    pub(crate) open: bool,
    pub(crate) counts: TileCounts,
    pub(crate) kinds: KindSet,
    pub(crate) triplets: KindSet,
    pub(crate) reds: u32,
    pub(crate) has_run: bool,
    /// Whether every meld holds a terminal or an honour.
    pub(crate) outside: bool,
    /// For each of [`PATTERNS`], the melds that are no part of it.
    pub(crate) strays: [u8; 10],
    code: u64,
}

impl Laid {
    pub(crate) fn new(melds: &[Meld]) -> Self {
        let none = Self {
            melds: ArrayVec::new(),
            open: false,
            counts: TileCounts::EMPTY,
            kinds: KindSet::EMPTY,
            triplets: KindSet::EMPTY,
            reds: 0,
            has_run: false,
            outside: true,
            strays: [0; 10],
            code: 0,
        };
        melds.iter().fold(none, |laid, &meld| laid.with(meld))
    }

    #[inline(always)]
    pub(crate) fn with(&self, meld: Meld) -> Self {
        let (is_run, lowest) = (meld.kind() == MeldKind::Chi, meld.lowest());
        let kinds = KindSet(lowest.bit() * if is_run { 7 } else { 1 });
        let mut melds = self.melds.clone();
        melds.push(meld);
        let is_part = |at: usize| {
            is_run
                && kinds.0 & !PATTERNS[at] == 0
                && (at < SANSHOKU_PATTERNS || lowest.index().is_multiple_of(3))
        };
        Self {
            melds,
            open: self.open | meld.is_open(),
            counts: self.counts + meld.counts(),
            kinds: self.kinds | kinds,
            triplets: if is_run { self.triplets } else { self.triplets | lowest },
            reds: self.reds + meld.red_count(),
            has_run: self.has_run | is_run,
            outside: self.outside & kinds.meets(KindSet::ORPHANS),
            strays: std::array::from_fn(|at| self.strays[at] + u8::from(!is_part(at))),
            code: self.code << 7 | (2 * lowest.index() as u64 + 1 + u64::from(is_run)),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Node<'a> {
    pub(crate) hand: TileCounts,
    pub(crate) reds: KindSet,
    pub(crate) unseen: TileCounts,
    pub(crate) discarded: KindSet,
    pub(crate) laid: &'a Laid,
}

impl<'a> Node<'a> {
    pub(crate) fn of(view: &View, laid: &'a Laid) -> Self {
        let (hand, discarded) = (view.hand(), view.discarded(view.seat()));
        Self { hand: hand.counts(), reds: hand.reds(), unseen: view.unseen(), discarded, laid }
    }

    /// Each unseen tile of these kinds with its copies, given the kinds whose red tile is unseen.
    #[inline(always)]
    pub(crate) fn draws(&self, kinds: KindSet, reds: KindSet) -> impl Iterator<Item = (Tile, u8)> + use<> {
        let (unseen, kinds) = (self.unseen, kinds & self.unseen.kinds());
        let plain = kinds.map(move |kind| (kind.into(), unseen.get(kind) - u8::from(reds.contains(kind))));
        plain
            .filter(|&(_, copies)| copies > 0)
            .chain((kinds & reds).map(|kind| (Tile::coloured(kind, true), 1)))
    }

    /// The hand that has taken an unseen tile.
    #[inline(always)]
    pub(crate) fn drawing(self, tile: Tile) -> Self {
        Self { unseen: self.unseen - tile.kind(), ..self.taking(tile) }
    }

    /// The hand that has taken a tile that was already seen.
    #[inline(always)]
    pub(crate) fn taking(self, tile: Tile) -> Self {
        Self { hand: self.hand + tile.kind(), reds: self.reds | tile.red_kind(), ..self }
    }

    /// A red five is the last of its kind to go.
    #[inline(always)]
    pub(crate) fn discarding(self, kind: Kind) -> Self {
        let hand = self.hand - kind;
        let reds = KindSet(self.reds.0 & !(kind.bit() * u64::from(hand.get(kind) == 0)));
        Self { hand, reds, discarded: self.discarded | kind, ..self }
    }

    /// The hand whose tiles have made the last meld of `laid`.
    #[inline(always)]
    pub(crate) fn laying<'b>(self, meld: Meld, laid: &'b Laid) -> Node<'b> {
        let Self { hand, reds, unseen, discarded, .. } = self;
        Node { hand: hand - meld.counts(), reds: reds - meld.red_kind(), unseen, discarded, laid }
    }

    /// Tells apart the nodes of one search.
    #[inline(always)]
    pub(crate) fn key(&self) -> u64 {
        let rest = (self.laid.code << 32 | self.reds.0).wrapping_mul(MIXERS[0]);
        self.hand.mixed() ^ self.unseen.mixed().rotate_left(29) ^ rest
    }
}
