//! The distinct distance vectors, one byte each, and what happens when two are merged.

use std::collections::BTreeMap;

use crate::{distances::SHARES, patterns::MOST_TILES};

type Vector = [u8; SHARES];

#[derive(Default)]
pub struct Classes {
    ids: BTreeMap<Vector, u8>,
    /// Each class with the fewest tiles that give it.
    list: Vec<(Vector, u8)>,
}

/// The ways to deal `share` out to two groups of tiles.
fn splits(share: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..=share).filter(move |own| own % 5 <= share % 5).map(move |own| (own, share - own))
}

/// The fewest tiles that two groups together lack for a share.
fn least(share: usize, a: &Vector, b: &Vector) -> u8 {
    splits(share).map(|(own, rest)| a[own] + b[rest]).min().unwrap_or(0)
}

fn merge(a: &Vector, b: &Vector) -> Vector {
    std::array::from_fn(|share| least(share, a, b))
}

impl Classes {
    pub fn intern(&mut self, vector: Vector, tiles: u8) -> u8 {
        let id = *self.ids.entry(vector).or_insert_with(|| {
            self.list.push((vector, tiles));
            u8::try_from(self.list.len() - 1).expect("a class fits in a byte")
        });
        let fewest = &mut self.list[usize::from(id)].1;
        *fewest = tiles.min(*fewest);
        id
    }

    /// `[a][b]`: the class of two groups together, where they fit in one hand.
    pub fn merge_all(&mut self) -> Vec<u8> {
        let mut merged = vec![0; 1 << 16];
        loop {
            let known = self.list.clone();
            for (a, (first, tiles)) in known.iter().enumerate() {
                for (b, (second, more)) in known.iter().enumerate() {
                    if tiles + more <= MOST_TILES {
                        merged[a << 8 | b] = self.intern(merge(first, second), tiles + more);
                    }
                }
            }
            if known == self.list {
                return merged;
            }
        }
    }

    /// `[melds][a][b]`: the tiles that two groups together lack for that many melds and the pair.
    pub fn whole_hand_distances(&self) -> Vec<u8> {
        self.by_melds_and_classes(least)
    }

    fn by_melds_and_classes<T: Clone + Default>(
        &self,
        entry: impl Fn(usize, &Vector, &Vector) -> T,
    ) -> Vec<T> {
        let mut table = vec![T::default(); 5 << 16];
        for (a, (first, _)) in self.list.iter().enumerate() {
            for (b, (second, _)) in self.list.iter().enumerate() {
                for melds in 0..5 {
                    table[melds << 16 | a << 8 | b] = entry(5 + melds, first, second);
                }
            }
        }
        table
    }

    /// `[class]`: the most melds that it holds whole, and how many of them a pair costs; 255 if it has none.
    pub fn whole_melds(&self) -> Vec<u8> {
        let entry = |class: usize| {
            let vector = self.list.get(class).map_or([0; SHARES], |&(vector, _)| vector);
            let most =
                |shares: &[u8]| shares.iter().rposition(|&missing| missing == 0).map(|melds| melds as u8);
            let alone = most(&vector[..5]).unwrap_or(0);
            [alone, most(&vector[5..]).map_or(u8::MAX, |beside_pair| alone - beside_pair)]
        };
        (0..256).flat_map(entry).collect()
    }

    /// `[melds][suit][rest]`: the shares (bit 0 is share 1) that the suit takes in some nearest win.
    pub fn best_shares(&self) -> Vec<u8> {
        let table = self.by_melds_and_classes(|share, suit, rest| {
            let least = least(share, suit, rest);
            let best = splits(share).filter(|&(own, other)| suit[own] + rest[other] == least);
            best.fold(0u16, |shares, (own, _)| shares | 1 << own) >> 1
        });
        table.into_iter().flat_map(u16::to_le_bytes).collect()
    }
}
