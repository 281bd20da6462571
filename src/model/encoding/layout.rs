//! Rows of bytes with named fields, and the ways in which tiles are written into them.

use crate::tiles::{Kind, KindSet, RedFives, Tile, TileCounts};

pub(super) const KINDS: usize = Kind::COUNT;
/// The kinds, then the three red fives.
pub(super) const TILES: usize = KINDS + 3;
/// Points are written in this unit, so that a dealer's yakuman fits a byte.
const POINTS_UNIT: u32 = 200;

/// A named part of a row of bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Field {
    /// Its name.
    pub name: &'static str,
    /// Its first byte.
    pub start: usize,
    /// Its dimensions, the last of which runs fastest.
    pub shape: &'static [usize],
    /// No byte of it is higher.
    pub high: u8,
    /// What it holds.
    pub meaning: &'static str,
}

/// Declares a row: a struct of mutable slices, one for each field, with the list of those fields.
macro_rules! row {
    ($row:ident { $(#[doc = $meaning:literal] $name:ident: [$($size:expr),+] up to $high:expr,)+ }) => {
        pub(super) struct $row<'a> {
            $($name: &'a mut [u8; 1 $(* $size)+],)+
        }

        impl<'a> $row<'a> {
            pub(super) const LEN: usize = 0 $(+ 1 $(* $size)+)+;

            pub(super) fn fields(mut start: usize) -> Vec<super::layout::Field> {
                let mut next = |name, shape: &'static [usize], high, meaning: &'static str| {
                    let field = super::layout::Field { name, start, shape, high, meaning: meaning.trim() };
                    start += shape.iter().product::<usize>();
                    field
                };
                vec![$(next(stringify!($name), &[$($size),+], $high, $meaning)),+]
            }

            /// Clears the row's bytes and names them.
            #[inline(always)]
            fn over(bytes: &'a mut [u8]) -> Self {
                let mut rest = &mut bytes[..Self::LEN];
                rest.fill(0);
                Self { $($name: super::layout::split_off(&mut rest),)+ }
            }
        }
    };
}
pub(super) use row;

#[inline(always)]
pub(super) fn split_off<'a, const N: usize>(rest: &mut &'a mut [u8]) -> &'a mut [u8; N] {
    let (first, after) =
        std::mem::take(rest).split_first_chunk_mut().expect("a row is as long as its fields");
    *rest = after;
    first
}

/// The plane with this number in a field of several.
#[inline(always)]
pub(super) fn plane(planes: &mut [u8], number: usize) -> &mut [u8; KINDS] {
    &mut planes.as_chunks_mut().0[number]
}

/// Its kind's index, or 34 to 36 for a red five.
#[inline(always)]
pub(super) const fn tile_index(tile: Tile) -> usize {
    if tile.is_red() { KINDS + tile.kind().suit() } else { tile.kind().index() }
}

#[inline(always)]
pub(super) const fn tile_at(index: usize) -> Tile {
    if index < KINDS { Tile::coloured(Kind::at(index), false) } else { red_five(index - KINDS) }
}

#[inline(always)]
const fn red_five(suit: usize) -> Tile {
    Tile::coloured(Kind::at(9 * suit + 4), true)
}

/// A tile's index + 1, which leaves 0 for no tile.
#[inline(always)]
pub(super) const fn tile_code(tile: Tile) -> u8 {
    tile_index(tile) as u8 + 1
}

#[inline(always)]
pub(super) fn by_suit(reds: RedFives) -> [u8; 3] {
    [reds.of(red_five(0).kind()), reds.of(red_five(1).kind()), reds.of(red_five(2).kind())]
}

/// Copies a few bytes without a call, which `copy_from_slice` makes in a build without link-time optimisation.
#[inline(always)]
fn put<const N: usize>(plane: &mut [u8], first: usize, bytes: [u8; N]) {
    if let Some(place) = plane[first..].first_chunk_mut() {
        *place = bytes;
    }
}

pub(super) fn points_code(points: u32) -> u8 {
    points.div_ceil(POINTS_UNIT).min(u8::MAX.into()) as u8
}

/// For each number below `N`, its fields of `width` bits, one to a byte.
const fn unpacking<const N: usize, const BYTES: usize>(width: usize) -> [[u8; BYTES]; N] {
    let (mut table, mut at) = ([[0; BYTES]; N], 0);
    while at < N * BYTES {
        table[at / BYTES][at % BYTES] = ((at / BYTES) >> (at % BYTES * width) & ((1 << width) - 1)) as u8;
        at += 1;
    }
    table
}
static EIGHT_BITS: [[u8; 8]; 256] = unpacking(1);
static THREE_COUNTS: [[u8; 4]; 512] = unpacking(3);

#[inline(always)]
pub(super) fn write_kinds(kinds: KindSet, plane: &mut [u8; KINDS]) {
    // The last eight overlap those before them.
    for eight in 0..KINDS.div_ceil(8) {
        let first = (8 * eight).min(KINDS - 8);
        put(plane, first, EIGHT_BITS[usize::from((kinds.bits() >> first) as u8)]);
    }
}

#[inline(always)]
pub(super) fn write_counts(counts: TileCounts, plane: &mut [u8; KINDS]) {
    let suits = counts.suits();
    // Each write spills a zero into the byte that the next one starts at.
    for three in 0..KINDS / 3 {
        let packed = suits[three / 3] >> (9 * (three % 3)) & 511;
        put(plane, 3 * three, THREE_COUNTS[packed as usize]);
    }
    plane[KINDS - 1] = counts.get(Kind::at(KINDS - 1));
}
