//! Melds, pairs and waiting shapes, drawn as often as the unseen tiles can make them.

use arrayvec::ArrayVec;

use crate::tiles::{Kind, KindSet, Rng, TileCounts};

/// One to three tiles that belong together.
#[derive(Clone, Copy)]
pub(super) struct Group {
    lowest: Kind,
    /// The copies of the lowest kind and of the two above it.
    copies: [u8; 3],
}

pub(super) const SINGLE: [u8; 3] = [1, 0, 0];
pub(super) const PAIR: [u8; 3] = [2, 0, 0];
pub(super) const MELDS: [[u8; 3]; 2] = [[3, 0, 0], [1, 1, 1]];
/// The two tiles that wait for a meld.
pub(super) const PARTIALS: [[u8; 3]; 3] = [PAIR, [1, 1, 0], [1, 0, 1]];

/// The ways to choose 0 to 3 of 0 to 4 copies.
const CHOICES: [[u8; 4]; 5] = [[1, 0, 0, 0], [1, 1, 0, 0], [1, 2, 1, 0], [1, 3, 3, 1], [1, 4, 6, 4]];

#[inline(always)]
pub(super) fn choices(copies: u8, chosen: u8) -> u32 {
    CHOICES[usize::from(copies)][usize::from(chosen)].into()
}

impl Group {
    /// The group of this shape, if the suit has room for it.
    #[inline(always)]
    pub(super) fn new(lowest: Kind, copies: [u8; 3]) -> Option<Self> {
        let reach = if copies[2] > 0 { 2 } else { isize::from(copies[1]) };
        (reach == 0 || lowest.step(reach).is_some()).then_some(Self { lowest, copies })
    }

    #[inline(always)]
    fn parts(self) -> impl Iterator<Item = (Kind, u8)> {
        (0..3)
            .filter(move |&at| self.copies[at] > 0)
            .map(move |at| (Kind::at(self.lowest.index() + at), self.copies[at]))
    }

    #[inline(always)]
    pub(super) fn tiles(self) -> TileCounts {
        self.parts().fold(TileCounts::EMPTY, |all, (kind, copies)| (0..copies).fold(all, |all, _| all + kind))
    }

    pub(super) fn kinds(self) -> KindSet {
        self.parts().map(|(kind, _)| kind).collect()
    }

    /// The ways to make it from these tiles.
    #[inline(always)]
    pub(super) fn ways(self, stock: TileCounts) -> u32 {
        self.parts().map(|(kind, copies)| choices(stock.get(kind), copies)).product()
    }
}

/// At most `N` things with weights.
#[derive(Clone)]
pub(super) struct Urn<T, const N: usize> {
    items: ArrayVec<T, N>,
    running_totals: ArrayVec<f32, N>,
}

impl<T: Copy, const N: usize> FromIterator<(T, f32)> for Urn<T, N> {
    fn from_iter<I: IntoIterator<Item = (T, f32)>>(weighted: I) -> Self {
        let mut urn = Self { items: ArrayVec::new(), running_totals: ArrayVec::new() };
        for (item, weight) in weighted.into_iter().filter(|own| own.1 > 0.0) {
            urn.running_totals.push(urn.total() + weight);
            urn.items.push(item);
        }
        urn
    }
}

impl<T: Copy, const N: usize> Urn<T, N> {
    #[inline(always)]
    pub(super) fn total(&self) -> f32 {
        self.running_totals.last().copied().unwrap_or(0.0)
    }

    #[inline(always)]
    pub(super) fn draw(&self, rng: &mut Rng) -> Option<T> {
        let mark = rng.fraction() * f64::from(self.total());
        self.items.get(self.running_totals.partition_point(|&total| f64::from(total) <= mark)).copied()
    }
}

/// 34 pairs, and in each suit 8 shapes of neighbours and 7 with a gap. There are fewer melds.
pub(super) type Groups = Urn<Group, { Kind::COUNT + 3 * (8 + 7) }>;

/// Every group of these shapes, by its ways times its `appeal`.
pub(super) fn groups(shapes: &[[u8; 3]], stock: TileCounts, appeal: impl Fn(Group) -> f32) -> Groups {
    let all = shapes.iter().flat_map(|&shape| stock.kinds().filter_map(move |kind| Group::new(kind, shape)));
    all.map(|group| (group, group.ways(stock) as f32 * appeal(group))).collect()
}
