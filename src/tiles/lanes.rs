//! Kinds and counts with one hand or pool in each lane. A word has a bit for each of the 27 number kinds, or for
//! each of the 7 honours.

use super::{KindSet, TileCounts};
use crate::base::lanes::{Lanes, MOST_WORDS, Words};

/// The place of the first honour in a set of kinds.
pub(crate) const FIRST_HONOUR: u32 = 27;
pub(crate) const RUN_STARTS: u32 = numbers(KindSet::ranks(0x7f).0);
/// One copy of each kind, in a suit of [`TileCounts`].
pub(crate) const ONES: u32 = 0o111_111_111;

#[inline(always)]
pub(crate) const fn numbers(kinds: u64) -> u32 {
    (kinds & !KindSet::HONOURS.0) as u32
}

#[inline(always)]
pub(crate) const fn honours(kinds: u64) -> u32 {
    (kinds >> FIRST_HONOUR) as u32
}

/// The set of kinds that [`numbers`] and [`honours`] took apart.
#[inline(always)]
pub(crate) const fn joined(numbers: u32, honours: u32) -> u64 {
    numbers as u64 | (honours as u64) << FIRST_HONOUR
}

/// The four suits of a vector of `tiles` from `at` on, each with those of `more`. Lanes past the end have only those.
/// The lanes must be native ones.
#[inline(always)]
pub(crate) fn suits_at<L: Lanes>(
    lanes: L,
    tiles: &[TileCounts],
    at: usize,
    more: TileCounts,
) -> [L::Words; 4] {
    let [m, p, s, z] = if let Some(whole) = tiles.get(at..at + L::WORDS) {
        lanes.columns(TileCounts::rows(whole))
    } else {
        lanes.columns(&last_rows(&tiles[at..]))
    };
    let more = more.suits();
    [m + more[0], p + more[1], s + more[2], z + more[3]]
}

#[inline(never)]
fn last_rows(tiles: &[TileCounts]) -> [[u32; 4]; MOST_WORDS] {
    std::array::from_fn(|at| tiles.get(at).map_or([0; 4], |counts| counts.suits()))
}

/// One copy of each kind that a suit holds at least so often.
#[inline(always)]
pub(crate) fn at_least<W: Words>(suit: W, copies: u32) -> W {
    (suit + (4 - copies) * ONES) >> 2 & ONES
}

/// Sets of kinds, as two words in each lane.
#[derive(Clone, Copy)]
pub(crate) struct Kinds<W> {
    pub(crate) numbers: W,
    pub(crate) honours: W,
}

impl<W: Words> Kinds<W> {
    #[inline(always)]
    pub(crate) fn any(self) -> W {
        (self.numbers | self.honours).is_nonzero()
    }

    #[inline(always)]
    pub(crate) fn among(self, kinds: u64) -> Self {
        Self { numbers: self.numbers & numbers(kinds), honours: self.honours & honours(kinds) }
    }

    #[inline(always)]
    pub(crate) fn count(self) -> W {
        self.numbers.count_ones() + self.honours.count_ones()
    }
}

/// Counts of kinds in binary: the ones, the twos and the fours.
#[derive(Clone, Copy)]
pub(crate) struct Digits<W>(pub(crate) [W; 3]);

impl<W: Words> Digits<W> {
    /// From one suit of [`TileCounts`], with three bits a kind.
    #[inline(always)]
    fn of_suit(counts: W) -> Self {
        #[inline(always)]
        fn gather<W: Words>(fields: W) -> W {
            let bits = fields & ONES;
            let threes = (bits | bits >> 2 | bits >> 4) & 0o7_007_007;
            (threes | threes >> 6 | threes >> 12) & 511
        }
        Self([gather(counts), gather(counts >> 1), gather(counts >> 2)])
    }

    #[inline(always)]
    pub(crate) fn of_numbers([m, p, s, _]: [W; 4]) -> Self {
        let (m, p, s) = (Self::of_suit(m).0, Self::of_suit(p).0, Self::of_suit(s).0);
        Self([m[0] | p[0] << 9 | s[0] << 18, m[1] | p[1] << 9 | s[1] << 18, m[2] | p[2] << 9 | s[2] << 18])
    }

    #[inline(always)]
    pub(crate) fn of_honours(suits: [W; 4]) -> Self {
        Self::of_suit(suits[3])
    }

    #[inline(always)]
    pub(crate) fn present(self) -> W {
        self.0[0] | self.pairs()
    }

    #[inline(always)]
    pub(crate) fn pairs(self) -> W {
        self.0[1] | self.0[2]
    }

    #[inline(always)]
    pub(crate) fn triplets(self) -> W {
        self.0[0] & self.0[1] | self.0[2]
    }

    #[inline(always)]
    pub(crate) fn run_starts(self) -> W {
        let present = self.present();
        present & present >> 1 & present >> 2 & RUN_STARTS
    }

    /// With one copy fewer of the `singles` and three fewer of the `triplets`, which are other kinds.
    #[inline(always)]
    pub(crate) fn without(self, singles: W, triplets: W) -> Self {
        let ([ones, twos, fours], taken) = (self.0, singles | triplets);
        Self([ones ^ taken, (twos ^ singles & ones.not()) & triplets.not(), fours & taken.not()])
    }

    /// With two copies fewer of each kind that has as many.
    #[inline(always)]
    pub(crate) fn without_pairs(self) -> Self {
        Self([self.0[0], self.0[2], self.0[2].all(0)])
    }

    /// The kinds of which this holds more copies than `other`.
    #[inline(always)]
    pub(crate) fn exceeding(self, other: Self) -> W {
        let ([a, b, c], [x, y, z]) = (self.0, other.0);
        c & z.not() | (c ^ z).not() & (b & y.not() | (b ^ y).not() & a & x.not())
    }
}
