//! Each processor's vectors against the portable ones.

use rand_xoshiro::{
    Xoshiro256PlusPlus,
    rand_core::{Rng, SeedableRng},
};

use super::{InLanes, in_lanes};
use crate::base::lanes::{Lanes, Portable, SMALL_TABLE, Words};

/// What each operation makes of the words, whatever the length of a vector.
struct Operations<'a>(&'a [u32]);

impl InLanes for Operations<'_> {
    type Output = Vec<Vec<u32>>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<Vec<u32>> {
        let table: &[u32; SMALL_TABLE] = self.0.first_chunk().unwrap();
        let (left, right) = self.0.split_at(self.0.len() / 2);
        let mut results = vec![Vec::new(); 18];
        let bytes: Vec<u8> = table.iter().flat_map(|word| word.to_le_bytes()).collect();
        for (a, b) in left.chunks(L::WORDS).zip(right.chunks(L::WORDS)) {
            let (a, b) = (lanes.words(a), lanes.words(b));
            let is_odd = (b & 1).is_nonzero();
            let plain =
                [a + b, a - b, a * b, a & b, a | b, a ^ b, a << (b & 63), a >> (b & 63), a.min(b), a.max(b)];
            let others = [
                (a & 3).equals(b & 3),
                (a >> 1).exceeds(b >> 1),
                a.count_ones(),
                a.look_up(table),
                a.lowest(),
                (a & 511).gather(&bytes),
            ];
            for (list, result) in results.iter_mut().zip(plain.iter().chain(&others)) {
                list.extend(&result.to_array()[..L::WORDS]);
            }
            results[16].extend(&a.compress(is_odd.bits()).to_array()[..is_odd.bits().count_ones() as usize]);
        }
        for rows in self.0.as_chunks().0.chunks(L::WORDS) {
            let columns = lanes.columns(rows).map(Words::to_array);
            results[17].extend((0..L::WORDS).flat_map(|lane| columns.map(|column| column[lane])));
        }
        results
    }
}

#[test]
fn every_operation_equals_its_portable_twin() {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(1);
    let words: Vec<u32> = (0..4096).map(|_| rng.next_u64() as u32).collect();
    assert_eq!(in_lanes(Operations(&words)), Operations(&words).run(Portable));
}
