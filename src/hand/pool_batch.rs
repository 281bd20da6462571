//! The sets of melds inside many pools at once. Each takes one meld more at each level, a vector of sets at a time,
//! and those that go on are compressed into a queue. No branch depends on a single pool.

use std::cell::Cell;

use crate::{
    base::{
        cpu::Aligned,
        lanes::{Lanes, MOST_WORDS, SMALL_TABLE, Words, condition, filled_lanes},
    },
    tiles::lanes::{Digits, RUN_STARTS, at_least},
};

/// The most pools in a batch.
pub(crate) const POOLS: usize = SMALL_TABLE;
/// A word for each pool.
pub(crate) type ByPool = [u32; POOLS];

/// No run starts in a word's top seven bits, so other things are kept there.
const ABOVE_RUNS: u32 = 25;
/// Room for the sets of an ordinary batch. With more, the deeper levels are emptied first.
const CAPACITY: usize = 2048;

/// The condition that a pool may hold a win with this many melds still to take. It is never wrongly false.
///
/// A suit has at most a third as many melds as it has tiles that could be in one.
#[inline(always)]
pub(crate) fn may_hold_wins<W: Words>(suits: [W; 4], melds: u32) -> W {
    let none = suits[0].all(0);
    let (mut most, mut has_free_pair, mut pairs, mut missing) = (none, none, none, none);
    for (suit, counts) in suits.into_iter().enumerate() {
        let (present, own_pairs, triplets) = (at_least(counts, 1), at_least(counts, 2), at_least(counts, 3));
        pairs = pairs + own_pairs.count_ones();
        if suit == 3 {
            most = most + triplets.count_ones();
            has_free_pair = has_free_pair | own_pairs ^ triplets;
            missing = missing | present ^ 0o1_111_111;
        } else {
            let starts = present & present >> 3 & present >> 6;
            let usable = starts | starts << 3 | starts << 6 | triplets;
            let copies = counts & ((usable << 3) - usable);
            // Neighbours are added first, so that the sum of all has six bits.
            let tiles = (((copies & 0o707_070_707) + (copies >> 3 & 0o7_070_707)) * 0o101_010_101) >> 24 & 63;
            let thirds = tiles.thirds();
            most = most + thirds;
            has_free_pair =
                has_free_pair | own_pairs & (usable.not() | (tiles - thirds * 3).equals(none.all(2)));
            missing = missing | present.not() & 0o100_000_001;
        }
    }
    let regular = (most + (has_free_pair.is_nonzero() & 1)).exceeds(none.all(melds));
    regular | (pairs.exceeds(none.all(6)) | missing.is_zero()) & condition(melds == 4)
}

/// In each lane, melds taken from a pool, and what they leave of its number tiles.
#[derive(Clone, Copy)]
pub(crate) struct Sets<W> {
    pub(crate) left: Digits<W>,
    runs_and_honours: W,
    twins_and_pool: W,
    /// Those of number kinds.
    pub(crate) triplets: W,
}

impl<W: Words> Sets<W> {
    #[inline(always)]
    pub(crate) fn runs(&self) -> W {
        self.runs_and_honours & RUN_STARTS
    }

    /// The runs taken twice or more.
    #[inline(always)]
    pub(crate) fn twins(&self) -> W {
        self.twins_and_pool & RUN_STARTS
    }

    #[inline(always)]
    pub(crate) fn honour_triplets(&self) -> W {
        self.runs_and_honours >> ABOVE_RUNS
    }

    /// The place of its pool in the batch.
    #[inline(always)]
    pub(crate) fn pool(&self) -> W {
        self.twins_and_pool >> ABOVE_RUNS
    }
}

/// The melds that a set may take next: triplets of numbers, then runs, then triplets of honours, each from the
/// lowest up. Those before its last meld are left out, so that no set is met twice.
#[derive(Clone, Copy)]
struct Choices<W> {
    triplets: W,
    runs_and_honours: W,
}

impl<W: Words> Choices<W> {
    #[inline(always)]
    fn lanes_with_any(self) -> u32 {
        (self.triplets | self.runs_and_honours).is_nonzero().bits()
    }
}

pub(crate) struct Queue {
    /// The six words of [`Sets`] and the two of [`Choices`]. A whole vector is stored, so there is room past the end.
    columns: Aligned<[[u32; CAPACITY + MOST_WORDS]; 8]>,
    len: usize,
}

impl Queue {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn clear(&mut self) {
        self.len = 0;
    }

    /// The sets from `at` on, and the lanes that hold one.
    #[inline(always)]
    pub(crate) fn load<L: Lanes>(&self, lanes: L, at: usize) -> (Sets<L::Words>, u32) {
        let [ones, twos, fours, runs, twins, triplets, ..] = &self.columns.0;
        assert!(at <= CAPACITY);
        let sets = Sets {
            left: Digits([lanes.words(&ones[at..]), lanes.words(&twos[at..]), lanes.words(&fours[at..])]),
            runs_and_honours: lanes.words(&runs[at..]),
            twins_and_pool: lanes.words(&twins[at..]),
            triplets: lanes.words(&triplets[at..]),
        };
        (sets, filled_lanes::<L>(self.len - at))
    }

    /// Adds the sets of these lanes.
    #[inline(always)]
    pub(crate) fn push<W: Words>(&mut self, sets: Sets<W>, kept: u32) {
        self.len = self.write(self.len, sets, None, kept);
    }

    /// Returns where the sets end.
    #[inline(always)]
    fn write<W: Words>(&mut self, at: usize, sets: Sets<W>, choices: Option<Choices<W>>, kept: u32) -> usize {
        let [ones, twos, fours, runs, twins, triplets, next_triplets, next_runs] = &mut self.columns.0;
        assert!(at <= CAPACITY);
        sets.left.0[0].compress(kept).store(&mut ones[at..]);
        sets.left.0[1].compress(kept).store(&mut twos[at..]);
        sets.left.0[2].compress(kept).store(&mut fours[at..]);
        sets.runs_and_honours.compress(kept).store(&mut runs[at..]);
        sets.twins_and_pool.compress(kept).store(&mut twins[at..]);
        sets.triplets.compress(kept).store(&mut triplets[at..]);
        if let Some(choices) = choices {
            choices.triplets.compress(kept).store(&mut next_triplets[at..]);
            choices.runs_and_honours.compress(kept).store(&mut next_runs[at..]);
        }
        at + kept.count_ones() as usize
    }

    /// Gives each set its first choice, and adds the result to `longer`. A set stays while it has another choice.
    #[inline(always)]
    fn extend_into<L: Lanes>(&mut self, lanes: L, longer: &mut Self, is_last_meld: bool) {
        let (mut staying, mut added) = (0, longer.len);
        for at in (0..self.len).step_by(L::WORDS) {
            let ((sets, filled), [.., triplets, others]) = (self.load(lanes, at), &self.columns.0);
            let (triplets, others) = (lanes.words(&triplets[at..]), lanes.words(&others[at..]));
            let (triplet, other) = (triplets.lowest(), others.lowest() & triplets.is_zero());
            let rest = Choices { triplets: triplets ^ triplet, runs_and_honours: others ^ other };
            staying = self.write(staying, sets, Some(rest), filled & rest.lanes_with_any());

            let run = other & RUN_STARTS;
            let extended = Sets {
                left: sets.left.without((run << 3) - run, triplet),
                runs_and_honours: sets.runs_and_honours | other,
                twins_and_pool: sets.twins_and_pool | sets.runs_and_honours & run,
                triplets: sets.triplets | triplet,
            };
            added = if is_last_meld {
                longer.write(added, extended, None, filled)
            } else {
                // A run may be taken again.
                let possible = extended.left.run_starts() | u32::MAX << ABOVE_RUNS;
                let next = Choices { runs_and_honours: (rest.runs_and_honours | run) & possible, ..rest };
                longer.write(added, extended, Some(next), filled & next.lanes_with_any())
            };
        }
        (self.len, longer.len) = (staying, added);
    }
}

/// A search's memory: a queue for the sets of each size, and one for the caller.
pub(crate) struct Levels {
    by_size: [Queue; 5],
    spare: Queue,
}

impl Levels {
    /// Lends this thread's. They are too large to make for each search.
    #[inline(always)]
    pub(crate) fn with<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        thread_local!(static KEPT: Cell<Option<Box<Levels>>> = const { Cell::new(None) });
        let mut levels = KEPT.take().unwrap_or_else(Self::new);
        let result = work(&mut levels);
        KEPT.set(Some(levels));
        result
    }

    #[cold]
    #[inline(never)]
    fn new() -> Box<Self> {
        let empty = || Queue { columns: Aligned([[0; _]; _]), len: 0 };
        Box::new(Self { by_size: std::array::from_fn(|_| empty()), spare: empty() })
    }

    /// Starts on a vector of pools, the first of which has the place `at`.
    #[inline(always)]
    pub(crate) fn add_pools<L: Lanes>(
        &mut self,
        lanes: L,
        (at, filled): (usize, u32),
        (numbers, honours): (Digits<L::Words>, Digits<L::Words>),
        melds: usize,
    ) {
        let (none, places) = (lanes.word(0), lanes.places() + at as u32);
        let sets = Sets {
            left: numbers,
            runs_and_honours: none,
            twins_and_pool: places << ABOVE_RUNS,
            triplets: none,
        };
        let runs_and_honours = numbers.run_starts() | honours.triplets() << ABOVE_RUNS;
        let (choices, queue) =
            (Choices { triplets: numbers.triplets(), runs_and_honours }, &mut self.by_size[0]);
        let kept = if melds == 0 { filled } else { filled & choices.lanes_with_any() };
        queue.len = queue.write(queue.len, sets, Some(choices), kept);
    }

    /// Shows `visit` every set of so many melds, at most four, in one queue or several. It also gets an empty queue.
    #[inline(always)]
    pub(crate) fn each_queue<L: Lanes>(
        &mut self,
        lanes: L,
        melds: usize,
        mut visit: impl FnMut(&Queue, &mut Queue),
    ) {
        let queues = &mut self.by_size[..=melds];
        while let Some(mut size) = queues.iter().position(|queue| queue.len > 0) {
            while size < melds && queues[size].len + queues[size + 1].len > CAPACITY {
                size += 1;
            }
            match &mut queues[size..] {
                [shorter, longer] => shorter.extend_into(lanes, longer, true),
                [shorter, longer, ..] => shorter.extend_into(lanes, longer, false),
                whole => {
                    visit(&whole[0], &mut self.spare);
                    whole[0].clear();
                    self.spare.clear();
                }
            }
        }
    }
}
