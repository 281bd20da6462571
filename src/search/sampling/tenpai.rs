//! Tenpai hands, each as likely as a random deal makes it.
//!
//! Think of every copy of a tile as different. A proposal draws the groups of a tenpai one by one, each uniformly
//! among all that the stock can make, and fails if two share a tile. A hand then comes up once for each way to split
//! it into such groups, so it is kept with a chance of one over that number.

use super::groups::{Group, Groups, MELDS, PAIR, PARTIALS, SINGLE, Urn, choices, groups};
use crate::tiles::{KindSet, Rng, TileCounts};

#[derive(Clone, Copy)]
enum Shape {
    /// Melds, a pair and two tiles that wait for a meld.
    PairAndPartial,
    /// Melds and a tile that waits for a pair.
    Single,
    SevenPairs,
    ThirteenOrphans,
}

const FACTORIALS: [f32; 7] = [1.0, 1.0, 2.0, 6.0, 24.0, 120.0, 720.0];
/// Seven pairs waits with six.
const PAIRS: usize = 6;

#[derive(Clone)]
pub(super) struct TenpaiHands {
    stock: TileCounts,
    melds: Groups,
    pairs: Groups,
    partials: Groups,
    singles: Groups,
    /// The ways to hold a tenpai of thirteen orphans.
    orphans: f32,
}

/// Each tenpai of thirteen orphans: all thirteen, or one in place of another.
fn orphan_hands(stock: TileCounts) -> impl Iterator<Item = (TileCounts, f32)> {
    let (all, absent): (TileCounts, _) = (KindSet::ORPHANS.collect(), KindSet::ORPHANS - stock.kinds());
    let lacking = if absent.is_empty() { KindSet::ORPHANS } else { absent };
    let others = lacking.flat_map(move |gone| (KindSet::ORPHANS - gone).map(move |twice| all - gone + twice));
    [all].into_iter().chain(others).map(move |hand| (hand, ways(hand, stock)))
}

fn ways(hand: TileCounts, stock: TileCounts) -> f32 {
    hand.kinds().map(|kind| choices(stock.get(kind), hand.get(kind)) as f32).product()
}

/// The sum of the ways of [`orphan_hands`], without listing them.
fn orphan_ways(stock: TileCounts) -> f32 {
    // By whether a kind is lacking so far, and whether one is doubled.
    let ways =
        KindSet::ORPHANS.fold([1.0, 0.0, 0.0, 0.0], |[whole, lacking, doubled, both]: [f32; 4], kind| {
            let [one, two] = [1, 2].map(|copies| choices(stock.get(kind), copies) as f32);
            [
                whole * one,
                lacking * one + whole,
                doubled * one + whole * two,
                both * one + lacking * two + doubled,
            ]
        });
    ways[0] + ways[3]
}

/// The ways to split tiles into melds and, as far as they are wanted, one pair, one partial and one single.
fn splits(hand: TileCounts, [pair, partial, single]: [bool; 3]) -> u32 {
    // One copy of the lowest kind is in some group: try each.
    let Some(lowest) = hand.kinds().next() else { return u32::from(!(pair || partial || single)) };
    let rest = hand - lowest;
    let with = |shape: [u8; 3], wanted: [bool; 3]| {
        let Some(others) = Group::new(lowest, [shape[0] - 1, shape[1], shape[2]]) else { return 0 };
        match others.ways(rest) {
            0 => 0,
            ways => ways * splits(rest - others.tiles(), wanted),
        }
    };
    let mut count = MELDS.iter().map(|&meld| with(meld, [pair, partial, single])).sum();
    if pair {
        count += with(PAIR, [false, partial, single]);
    }
    if partial {
        count += PARTIALS.iter().map(|&shape| with(shape, [pair, false, single])).sum::<u32>();
    }
    if single {
        count += with(SINGLE, [pair, partial, false]);
    }
    count
}

impl TenpaiHands {
    pub(super) fn new(stock: TileCounts) -> Self {
        let of = |shapes: &[[u8; 3]]| groups(shapes, stock, |_| 1.0);
        Self {
            stock,
            melds: of(&MELDS),
            pairs: of(&[PAIR]),
            partials: of(&PARTIALS),
            singles: of(&[SINGLE]),
            orphans: orphan_ways(stock),
        }
    }

    /// Each shape, by the ways to choose its groups.
    #[inline(always)]
    fn shapes(&self, melds: usize) -> Urn<Shape, 4> {
        let several = |groups: &Groups, count: usize| {
            (0..count).fold(1.0 / FACTORIALS[count], |ways, _| ways * groups.total())
        };
        let (is_whole, singles) = (f32::from(melds == 4), self.singles.total());
        let two_groups = melds.checked_sub(1).map_or(0.0, |rest| several(&self.melds, rest));
        [
            (Shape::PairAndPartial, two_groups * self.pairs.total() * self.partials.total()),
            (Shape::Single, several(&self.melds, melds) * singles),
            (Shape::SevenPairs, is_whole * several(&self.pairs, PAIRS) * singles),
            (Shape::ThirteenOrphans, is_whole * self.orphans),
        ]
        .into_iter()
        .collect()
    }

    /// One proposal of `size` tiles, which fails unless they are `left`. Those that succeed are uniform among the hands
    /// that lack one tile of a win, which may be a fifth copy.
    #[inline(always)]
    pub(super) fn propose(&self, size: usize, mut left: TileCounts, rng: &mut Rng) -> Option<TileCounts> {
        let (before, melds, luck, mut chance) = (left, size / 3, rng.fraction() as f32, 1.0);
        let shape = self.shapes(melds).draw(rng)?;
        let wanted = match shape {
            Shape::PairAndPartial => [(&self.melds, melds - 1), (&self.pairs, 1), (&self.partials, 1)],
            Shape::Single => [(&self.melds, melds), (&self.singles, 1), (&self.pairs, 0)],
            Shape::SevenPairs => [(&self.pairs, PAIRS), (&self.singles, 1), (&self.melds, 0)],
            Shape::ThirteenOrphans => return self.thirteen_orphans(left, luck, rng),
        };
        for (groups, count) in wanted {
            for _ in 0..count {
                let group = groups.draw(rng)?;
                chance *= group.ways(left) as f32 / group.ways(self.stock) as f32;
                if chance <= luck {
                    return None;
                }
                left -= group.tiles();
            }
        }
        let hand = before - left;
        let is_seven_pairs = hand.kinds().len() == PAIRS + 1 && hand.at_least(2).len() == PAIRS;
        if matches!(shape, Shape::SevenPairs) && !is_seven_pairs {
            return None;
        }
        let regular = splits(hand, [true, true, false]) + splits(hand, [false, false, true]);
        (chance > luck * (regular + u32::from(is_seven_pairs)) as f32).then_some(hand)
    }

    #[cold]
    fn thirteen_orphans(&self, left: TileCounts, luck: f32, rng: &mut Rng) -> Option<TileCounts> {
        let hand = orphan_hands(self.stock).collect::<Urn<_, { 1 + 13 * 12 }>>().draw(rng)?;
        (ways(hand, left) > luck * ways(hand, self.stock)).then_some(hand)
    }
}
