use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{Rng as _, SeedableRng},
};

/// A seeded random stream. Everything is derived here from xoshiro256++'s raw output, so that no update
/// of a dependency can change a published result.
#[derive(Clone, Debug)]
pub struct Rng(Xoshiro256PlusPlus);

/// Small numbers taken from one 64-bit word. Five below 137 are uniform to within 3 parts in 10^9.
const NUMBERS_PER_WORD: usize = 5;

impl Rng {
    /// The stream named by these numbers, such as a seed, a game and a hand.
    pub fn new(key: &[u64]) -> Self {
        // SplitMix64's published step and finaliser.
        let mix = |state: u64, &part: &u64| {
            let mut z = (state ^ part).wrapping_add(0x9e37_79b9_7f4a_7c15);
            z = (z ^ z >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
            z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
            z ^ z >> 31
        };
        Self(Xoshiro256PlusPlus::seed_from_u64(key.iter().fold(key.len() as u64, mix)))
    }

    /// The next 64 random bits.
    #[inline(always)]
    pub fn next_u64(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number from 0 up to but not including `bound`; 0 if the bound is 0.
    #[inline(always)]
    pub fn below(&mut self, bound: usize) -> usize {
        take_below(&mut self.next_u64(), bound)
    }

    /// A number from 0 up to but not including 1.
    pub fn fraction(&mut self) -> f64 {
        (self.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    /// Moves a uniform sample of `count` items to the front, showing each to `visit`.
    #[inline(always)]
    pub(crate) fn choose<T: Copy>(&mut self, items: &mut [T], count: usize, mut visit: impl FnMut(T)) {
        let (count, mut position) = (count.min(items.len()), 0);
        while position < count {
            let mut word = self.next_u64();
            for _ in 0..NUMBERS_PER_WORD {
                let other = position + take_below(&mut word, items.len() - position);
                let (displaced, chosen) = (items[position], items[other]);
                (items[other], items[position]) = (displaced, chosen);
                visit(chosen);
                position += 1;
                if position == count || items.len() > 136 {
                    break;
                }
            }
        }
    }

    /// Puts the items in a uniformly random order.
    #[inline(always)]
    pub fn shuffle<T: Copy>(&mut self, items: &mut [T]) {
        self.choose(items, items.len(), |_| {});
    }
}

/// Takes a number below `bound` from the top of a random word, and leaves the rest of its bits.
#[inline(always)]
pub(crate) fn take_below(word: &mut u64, bound: usize) -> usize {
    let product = u128::from(*word) * bound as u128;
    *word = product as u64;
    (product >> 64) as usize
}
