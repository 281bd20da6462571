//! Exact shanten and ukeire. No win may hold a fifth copy, so a wait on one is no wait.

use super::tables::{Suit, Totals, distance, merge};
use crate::{
    base::cpu,
    tiles::{KindSet, TileCounts},
};

/// A form of winning hand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Form {
    /// Four melds and a pair.
    Regular,
    /// Seven different pairs.
    SevenPairs,
    /// Each terminal and honour, one of them twice.
    ThirteenOrphans,
}

/// The distance of a form that a hand with calls cannot reach.
pub(super) const OUT_OF_REACH: u32 = 15;
pub(super) const TOO_MANY_TILES: &str = "a hand has at most 14 concealed tiles";

struct Analysis {
    hand: TileCounts,
    suits: [Suit; 4],
    classes: [u8; 4],
    totals: Totals,
}

impl Analysis {
    #[inline(always)]
    fn new(hand: TileCounts) -> Self {
        let suits @ [m, p, s, z] = Suit::all(hand);
        let totals = Totals::new(suits);
        assert!(totals.tiles <= 14, "{TOO_MANY_TILES}");
        Self { hand, suits, classes: [m.class(false), p.class(false), s.class(false), z.class(true)], totals }
    }

    #[inline(always)]
    fn melds(&self) -> usize {
        self.totals.tiles as usize / 3
    }

    /// The tiles missing for a win of this form.
    #[inline(always)]
    fn distance(&self, form: Form) -> u32 {
        let Totals { tiles, kinds, pairs, orphan_kinds, orphan_pairs } = self.totals;
        let [m, p, s, z] = self.classes;
        let unless_closed = if tiles < 13 { OUT_OF_REACH } else { 0 };
        match form {
            Form::Regular => distance(merge(m, p), merge(s, z), self.melds()),
            Form::SevenPairs => (14 - pairs - kinds.min(7)) | unless_closed,
            Form::ThirteenOrphans => (14 - orphan_kinds - orphan_pairs.min(1)) | unless_closed,
        }
    }

    #[inline(always)]
    fn least_distance(&self) -> u32 {
        self.distance(Form::Regular)
            .min(self.distance(Form::SevenPairs).min(self.distance(Form::ThirteenOrphans)))
    }

    /// For each suit, the class of the other three.
    #[inline(always)]
    fn rests(&self) -> [u8; 4] {
        let [m, p, s, z] = self.classes;
        let (first, last) = (merge(m, p), merge(s, z));
        [merge(p, last), merge(m, last), merge(first, z), merge(first, s)]
    }

    /// The discards of a hand of 3n+2 tiles after which this form lacks at most `most` tiles.
    #[inline(always)]
    fn spare(&self, form: Form, most: u32) -> KindSet {
        let (hand, distance_now) = (self.hand, self.distance(form));
        match form {
            _ if distance_now > most => KindSet::EMPTY,
            _ if distance_now < most => hand.kinds(),
            Form::Regular => {
                let (suits, rests, mut spare) = (hand.suits(), self.rests(), 0);
                for kind in hand.kinds() {
                    let (suit, rank) = (kind.suit() & 3, kind.number() - 1);
                    let class = Suit::new(suits[suit] - (1 << (3 * rank))).class(suit == 3);
                    spare |= kind.bit() * u64::from(distance(class, rests[suit], self.melds()) == most);
                }
                KindSet(spare)
            }
            Form::SevenPairs if self.totals.kinds > 7 => (hand.kinds() - hand.at_least(2)) | hand.at_least(3),
            Form::SevenPairs => hand.at_least(3),
            Form::ThirteenOrphans => {
                let repeated = hand.at_least(if self.totals.orphan_pairs > 1 { 2 } else { 3 });
                (hand.kinds() - KindSet::ORPHANS) | repeated
            }
        }
    }

    #[inline(always)]
    fn useful(&self, form: Form) -> KindSet {
        match form {
            Form::Regular => {
                let ([m, p, s, z], rests, melds) = (self.classes, self.rests(), self.melds());
                KindSet(
                    self.suits[0].useful(false, m, rests[0], melds)
                        | self.suits[1].useful(false, p, rests[1], melds) << 9
                        | self.suits[2].useful(false, s, rests[2], melds) << 18
                        | self.suits[3].useful(true, z, rests[3], melds) << 27,
                )
            }
            Form::SevenPairs => {
                let wanted = if self.totals.kinds < 7 { KindSet::ALL } else { self.hand.kinds() };
                if self.totals.pairs < 7 { wanted - self.hand.at_least(2) } else { KindSet::EMPTY }
            }
            Form::ThirteenOrphans if self.totals.orphan_pairs == 0 => KindSet::ORPHANS,
            Form::ThirteenOrphans => KindSet::ORPHANS - self.hand.kinds(),
        }
    }
}

/// How many exchanges the hand is from tenpai: 0 is tenpai and -1 a win.
///
/// ```
/// use haipai::{hand::shanten, tiles::Hand};
/// assert_eq!(shanten("123456789m1122p".parse::<Hand>()?.counts()), 0);
/// assert_eq!(shanten("123456789m1111p".parse::<Hand>()?.counts()), 1); // no fifth 1p
/// # Ok::<(), haipai::Error>(())
/// ```
///
/// # Panics
/// Like every function here that takes a hand, if it has more than 14 tiles.
#[inline(always)]
pub fn shanten(hand: TileCounts) -> i8 {
    Analysis::new(hand).least_distance() as i8 - 1
}

/// The discards that leave a hand of 3n+2 tiles as close to a win as any can.
pub(crate) fn closest_discards(hand: TileCounts) -> KindSet {
    cpu::dispatch(
        #[inline(always)]
        || {
            let analysis = Analysis::new(hand);
            let most = analysis.least_distance().max(1);
            analysis.spare(Form::Regular, most)
                | analysis.spare(Form::SevenPairs, most)
                | analysis.spare(Form::ThirteenOrphans, most)
        },
    )
}

/// The shanten toward one form; 14 if calls have ruled it out.
#[inline(always)]
pub fn shanten_of_form(hand: TileCounts, form: Form) -> i8 {
    Analysis::new(hand).distance(form) as i8 - 1
}

/// The shanten, and the ukeire: the kinds whose draw lowers it.
#[inline(always)]
pub fn useful(hand: TileCounts) -> (i8, KindSet) {
    let analysis = Analysis::new(hand);
    let regular = analysis.distance(Form::Regular);
    let pairs = analysis.distance(Form::SevenPairs);
    let orphans = analysis.distance(Form::ThirteenOrphans);
    let least = regular.min(pairs).min(orphans);
    let if_nearest =
        |distance: u32, kinds: KindSet| KindSet(kinds.0 & 0u64.wrapping_sub((distance == least).into()));
    let mut kinds = if_nearest(regular, analysis.useful(Form::Regular))
        | if_nearest(pairs, analysis.useful(Form::SevenPairs));
    if orphans == least {
        kinds |= analysis.useful(Form::ThirteenOrphans);
    }
    (least as i8 - 1, kinds)
}

/// The shanten toward one form, and the kinds whose draw lowers it.
#[inline(always)]
pub fn useful_for_form(hand: TileCounts, form: Form) -> (i8, KindSet) {
    let analysis = Analysis::new(hand);
    let distance = analysis.distance(form);
    (distance as i8 - 1, if distance == OUT_OF_REACH { KindSet::EMPTY } else { analysis.useful(form) })
}

/// The kinds that complete a hand of 3n+1 tiles; none unless it is tenpai.
#[inline(always)]
pub fn waits(hand: TileCounts) -> KindSet {
    if shanten(hand) == 0 { useful(hand).1 } else { KindSet::EMPTY }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tiles::{Rng, Sampler};

    #[test]
    fn the_closest_discards_are_those_that_keep_the_shanten() {
        let rng = &mut Rng::new(&[1]);
        for kinds in [KindSet::ALL, KindSet::ORPHANS | KindSet::FIVES, KindSet::suit(0), KindSet::HONOURS] {
            let mut sampler = Sampler::new(kinds.flat_map(|kind| [kind; 4]).collect());
            for size in [2, 5, 8, 11, 14, 14, 14].repeat(3000) {
                let hand = sampler.sample_counts(size, rng);
                let keeping = hand.kinds().filter(|&kind| shanten(hand - kind) == shanten(hand).max(0));
                assert_eq!(closest_discards(hand), keeping.collect(), "{hand}");
            }
        }
    }
}
