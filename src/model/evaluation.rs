//! The hand evaluation that Nakano's and Hidaka's players share.

use std::sync::{
    LazyLock,
    atomic::{AtomicU64, Ordering::Relaxed},
};

use crate::{
    base::cpu,
    game::View,
    hand::tables::{PATTERNS, Suit},
    tiles::{Hand, Kind, KindSet, Layers, Meld, TileCounts},
};

/// The best ways to take melds and at most one pair out of a hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Split {
    /// The most melds and pair that it holds at once.
    pub groups: u32,
    /// The kinds that would extend what some best split leaves over: a pair to a triplet, a single tile to
    /// the missing pair, two neighbours to a run.
    pub extensions: KindSet,
}

/// One suit's best splits, in a word. Without a pair: the melds (bits 0-2), their extensions (8-16) and the
/// tiles left over (24-32). With a pair: the melds and pair (4-6) and their extensions (40-48).
#[derive(Clone, Copy)]
struct SuitSplit(u64);

const KNOWN: u64 = 1 << 63;

/// Filled as patterns turn up: a number suit's first, then the honours'.
static MEMO: LazyLock<Vec<AtomicU64>> =
    LazyLock::new(|| (0..2 * PATTERNS).map(|_| AtomicU64::new(0)).collect());

impl SuitSplit {
    #[inline(always)]
    fn of(memo: &[AtomicU64], counts: u32, suit: usize) -> Self {
        let slot = &memo[Suit::new(counts).pattern() + PATTERNS * (suit / 3)];
        match slot.load(Relaxed) {
            0 => Self::compute(slot, counts, suit < 3),
            known => Self(known),
        }
    }

    #[cold]
    fn compute(slot: &AtomicU64, counts: u32, has_runs: bool) -> Self {
        let layer =
            |least| (0..9).filter(|rank| counts >> (3 * rank) & 7 >= least).map(|rank| 1 << rank).sum();
        let mut best = [(0, 0, 0); 2];
        Self::explore(Layers([1, 2, 3, 4].map(layer)), 0, 0, has_runs, &mut best);
        let [(melds, extensions, left), (groups, paired_extensions, _)] = best;
        let word = KNOWN | melds | groups << 4 | extensions << 8 | left << 24 | paired_extensions << 40;
        slot.store(word, Relaxed);
        Self(word)
    }

    fn explore(left: Layers, melds: u64, from: usize, has_runs: bool, best: &mut [(u64, u64, u64); 2]) {
        let mut record = |paired: usize, Layers([single, double, ..]): Layers| {
            let (adjacent, gapped) = (single & single >> 1, single & single >> 2);
            let runs = if has_runs { (adjacent >> 1 | adjacent << 2 | gapped << 1) & 511 } else { 0 };
            let (groups, most) = (melds + paired as u64, &mut best[paired]);
            if groups >= most.0 {
                let kept = if groups == most.0 { *most } else { (0, 0, 0) };
                *most = (groups, kept.1 | double | runs, kept.2 | single);
            }
        };
        record(0, left);
        KindSet(left.0[1]).for_each(|pair| record(1, left.without_pairs(pair.bit())));
        for rank in from..9 {
            if left.0[2] >> rank & 1 == 1 {
                Self::explore(left.without_triplets(1 << rank), melds + 1, rank, has_runs, best);
            }
            if has_runs && left.0[0] >> rank & 7 == 7 {
                Self::explore(left.without(7 << rank), melds + 1, rank, has_runs, best);
            }
        }
    }

    #[inline(always)]
    fn join(suits: [Self; 4]) -> Split {
        // What the pair adds in each suit: 1 where it is free, 0 where it costs a meld, less where there is none.
        let gains =
            suits.map(
                |suit| if suit.0 >> 4 & 7 == 0 { -1 } else { (suit.0 >> 4 & 7) as i32 - (suit.0 & 7) as i32 },
            );
        let gain = gains.iter().fold(0, |most, &own| most.max(own));
        let holders: i32 = gains.iter().map(|&own| i32::from(own == gain)).sum();
        let (mut groups, mut extensions) = (gain as u32, 0);
        for (at, suit) in suits.into_iter().enumerate() {
            let field = |start: u32, counts: bool| (suit.0 >> start & 511) * u64::from(counts);
            let holds = gains[at] == gain;
            let ranks = field(40, holds)
                | field(8, (gain == 0) | (holders > i32::from(holds)))
                | field(24, gain == 0);
            groups += suit.0 as u32 & 7;
            extensions |= ranks << (9 * at);
        }
        Split { groups, extensions: KindSet(extensions) }
    }

    #[inline(always)]
    fn all(memo: &[AtomicU64], hand: TileCounts) -> [Self; 4] {
        let [m, p, s, z] = hand.suits();
        [Self::of(memo, m, 0), Self::of(memo, p, 1), Self::of(memo, s, 2), Self::of(memo, z, 3)]
    }
}

impl Split {
    /// The best splits of at most 14 tiles. Seven pairs and thirteen orphans are ignored.
    pub fn of(hand: TileCounts) -> Self {
        SuitSplit::join(SuitSplit::all(&MEMO, hand))
    }
}

/// A hand is worth 50 for each meld and the pair, and 1 for each unseen tile that would extend the rest,
/// unless the player has discarded its kind.
#[derive(Clone, Copy, Debug)]
pub struct Evaluation {
    unseen: TileCounts,
    discarded: KindSet,
    melds: u32,
}

/// What a meld or the pair is worth, from equation 1 of Nakano's paper.
pub(crate) const GROUP: u32 = 50;

impl Evaluation {
    /// The evaluation for a seat, with its melds.
    pub fn new(view: &View) -> Self {
        Self {
            unseen: view.unseen(),
            discarded: view.discarded(view.seat()),
            melds: view.melds(view.seat()).len() as u32,
        }
    }

    /// The evaluation once this kind is discarded too.
    #[must_use]
    pub fn discarding(self, kind: Kind) -> Self {
        Self { discarded: self.discarded | kind, ..self }
    }

    /// The sum, over every unseen tile, of what the hand of 3n+1 tiles is worth with it.
    pub fn over_draws(&self, hand: TileCounts) -> u32 {
        self.fold_draws(
            hand,
            #[inline(always)]
            |sum, copies, worth| sum + copies * worth,
        )
    }

    /// What the hand of 3n+1 tiles is worth with the best of the unseen tiles.
    pub fn with_best_draw(&self, hand: TileCounts) -> u32 {
        self.fold_draws(
            hand,
            #[inline(always)]
            |best, _, worth| worth.max(best),
        )
    }

    /// `step` is given the result so far, a kind's unseen copies, and the hand's worth with one of them.
    #[inline(always)]
    fn fold_draws(&self, hand: TileCounts, step: impl Fn(u32, u32, u32) -> u32) -> u32 {
        cpu::dispatch(
            #[inline(always)]
            || {
                let (memo, unseen) = (MEMO.as_slice(), self.unseen.layers());
                let (counts, before) = (hand.suits(), SuitSplit::all(memo, hand));
                let mut sum = 0;
                for suit in 0..4 {
                    for draw in KindSet(unseen.0[0]) & KindSet::suit(suit) {
                        let mut suits = before;
                        suits[suit] =
                            SuitSplit::of(memo, counts[suit] + (1 << (3 * (draw.index() - 9 * suit))), suit);
                        let Split { groups, extensions } = SuitSplit::join(suits);
                        let wanted = extensions - self.discarded;
                        let copies = unseen.count_of(wanted) - u32::from(wanted.contains(draw));
                        sum = step(sum, self.unseen.get(draw).into(), GROUP * (groups + self.melds) + copies);
                    }
                }
                sum
            },
        )
    }

    /// The highest [`over_draws`](Self::over_draws) after calling the offered tile for this chi or pon and
    /// discarding, and the hand that is then left.
    pub fn after_call(&self, view: &View, meld: Meld) -> Option<(u32, Hand)> {
        self.after_call_by(view, meld, Self::over_draws)
    }

    pub(crate) fn after_call_by(
        &self,
        view: &View,
        meld: Meld,
        measure: impl Fn(&Self, TileCounts) -> u32,
    ) -> Option<(u32, Hand)> {
        let (rest, discards) = view.after_call(meld)?;
        let called = Self { melds: self.melds + 1, ..*self };
        let options = discards.map(|kind| (measure(&called.discarding(kind), rest.counts() - kind), kind));
        let (worth, kind) = options.max_by_key(|&(worth, _)| worth)?;
        Some((worth, rest.without(rest.distinct().plainest(kind)).ok()?))
    }
}
