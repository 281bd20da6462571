//! Shanten and ukeire of many hands, a vector of them at a time.

use super::{
    shanten::{OUT_OF_REACH, TOO_MANY_TILES, shanten, useful},
    tables::lanes::{Suit, distance, merge},
};
use crate::{
    base::{
        cpu::{self, InLanes},
        lanes::{Lanes, Words},
    },
    tiles::{
        KindSet, TileCounts,
        lanes::{Digits, Kinds, at_least, honours, joined, numbers, suits_at},
    },
};

/// The [`shanten`] of each hand. With AVX-512 it is faster than one call for each.
///
/// ```
/// use haipai::{hand::shanten_of_each, tiles::Hand};
/// let hands = ["123456789m1122p".parse::<Hand>()?.counts(), "147m258p369s1234z".parse::<Hand>()?.counts()];
/// assert_eq!(shanten_of_each(&hands), [0, 6]);
/// # Ok::<(), haipai::Error>(())
/// ```
pub fn shanten_of_each(hands: &[TileCounts]) -> Vec<i8> {
    cpu::in_lanes(Shanten(hands))
}

/// The shanten and ukeire of each hand, as [`useful`] gives them.
pub fn shanten_and_ukeire_of_each(hands: &[TileCounts]) -> Vec<(i8, KindSet)> {
    cpu::in_lanes(Ukeire(hands))
}

struct Shanten<'a>(&'a [TileCounts]);
struct Ukeire<'a>(&'a [TileCounts]);

/// What needs no table.
#[derive(Clone, Copy)]
struct Totals<W> {
    melds: W,
    kinds: W,
    pairs: W,
    orphan_pairs: W,
    /// The tiles missing for seven pairs, and for thirteen orphans.
    distances: [W; 2],
}

/// How many kinds are held at least so often, and how many orphans.
#[inline(always)]
fn held<W: Words>([m, p, s, z]: [W; 4], copies: u32) -> (W, W) {
    let numbers = at_least(m, copies) | at_least(p, copies) << 1 | at_least(s, copies) << 2;
    let honours = at_least(z, copies).count_ones();
    (numbers.count_ones() + honours, (numbers & 0o700_000_007).count_ones() + honours)
}

impl<W: Words> Totals<W> {
    #[inline(always)]
    fn new(suits: [W; 4]) -> Self {
        let ((kinds, orphan_kinds), (pairs, orphan_pairs)) = (held(suits, 1), held(suits, 2));
        let (tiles, whole) = (kinds + pairs + held(suits, 3).0 + held(suits, 4).0, kinds.all(14));
        assert!(tiles.exceeds(whole).bits() == 0, "{TOO_MANY_TILES}");
        let unless_closed = tiles.all(13).exceeds(tiles) & OUT_OF_REACH;
        let distances = [
            (whole - pairs - kinds.min(kinds.all(7))) | unless_closed,
            (whole - orphan_kinds - orphan_pairs.min(kinds.all(1))) | unless_closed,
        ];
        Self { melds: tiles.thirds(), kinds, pairs, orphan_pairs, distances }
    }

    /// The numbers, or the honours, that help an irregular form whose distance is `least`.
    #[inline(always)]
    fn irregular_ukeire(&self, least: W, held: Digits<W>, part: fn(u64) -> u32) -> W {
        let wanted = least.all(7).exceeds(self.kinds) & part(KindSet::ALL.0) | held.present();
        let seven_pairs = wanted & held.pairs().not() & least.all(7).exceeds(self.pairs);
        let thirteen_orphans =
            (self.orphan_pairs.is_zero() | held.present().not()) & part(KindSet::ORPHANS.0);
        seven_pairs & self.distances[0].equals(least) | thirteen_orphans & self.distances[1].equals(least)
    }
}

struct Analysis<W> {
    totals: Totals<W>,
    suits: [Suit<W>; 4],
    /// The classes of the first two suits together, and of the last two.
    halves: [W; 2],
    /// The tiles missing for melds and a pair, and for the nearest form.
    regular: W,
    least: W,
}

impl<W: Words> Analysis<W> {
    #[inline(always)]
    fn new(counts @ [m, p, s, z]: [W; 4]) -> Self {
        let totals = Totals::new(counts);
        let suits @ [m, p, s, z] =
            [Suit::new(m, false), Suit::new(p, false), Suit::new(s, false), Suit::new(z, true)];
        let halves = [merge(m.class, p.class), merge(s.class, z.class)];
        let regular = distance(halves[0], halves[1], totals.melds);
        Self {
            totals,
            suits,
            halves,
            regular,
            least: regular.min(totals.distances[0]).min(totals.distances[1]),
        }
    }
}

/// The tiles missing for a win, and the kinds that help.
#[inline(always)]
fn ukeire<W: Words>(suits: [W; 4]) -> (W, Kinds<W>) {
    let Analysis { totals, suits: [m, p, s, z], halves: [first, last], regular, least } =
        Analysis::new(suits);
    let melds = totals.melds;
    let helping_numbers = m.useful(merge(p.class, last), melds)
        | p.useful(merge(m.class, last), melds) << 9
        | s.useful(merge(first, z.class), melds) << 18;
    let helping_honours = z.useful(merge(first, s.class), melds);
    let kinds = Kinds {
        numbers: helping_numbers & regular.equals(least)
            | totals.irregular_ukeire(least, Digits::of_numbers(suits), numbers),
        honours: helping_honours & regular.equals(least)
            | totals.irregular_ukeire(least, Digits::of_honours(suits), honours),
    };
    (least, kinds)
}

impl InLanes for Shanten<'_> {
    type Output = Vec<i8>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<i8> {
        if !L::IS_NATIVE {
            return self.0.iter().map(|&hand| shanten(hand)).collect();
        }
        let mut found = vec![0; self.0.len().next_multiple_of(L::WORDS)];
        for (at, found) in (0..).step_by(L::WORDS).zip(found.chunks_exact_mut(L::WORDS)) {
            let least = Analysis::new(suits_at(lanes, self.0, at, TileCounts::EMPTY)).least.to_array();
            found.iter_mut().zip(least).for_each(|(shanten, least)| *shanten = least as i8 - 1);
        }
        found.truncate(self.0.len());
        found
    }
}

impl InLanes for Ukeire<'_> {
    type Output = Vec<(i8, KindSet)>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Self::Output {
        if !L::IS_NATIVE {
            return self.0.iter().map(|&hand| useful(hand)).collect();
        }
        let mut found = Vec::with_capacity(self.0.len().next_multiple_of(L::WORDS));
        for at in (0..self.0.len()).step_by(L::WORDS) {
            let (least, kinds) = ukeire(suits_at(lanes, self.0, at, TileCounts::EMPTY));
            let (least, numbers, honours) =
                (least.to_array(), kinds.numbers.to_array(), kinds.honours.to_array());
            found.extend(
                (0..L::WORDS)
                    .map(|lane| (least[lane] as i8 - 1, KindSet(joined(numbers[lane], honours[lane])))),
            );
        }
        found.truncate(self.0.len());
        found
    }
}
