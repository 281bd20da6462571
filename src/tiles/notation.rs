//! Tiles to and from text.

use std::{fmt, str::FromStr};

use unicode_normalization::UnicodeNormalization;

use super::{Kind, KindSet, Tile, Wind};
use crate::{
    Error, Result,
    base::{
        error::{invalid, require},
        names,
    },
};

const MISPLACED_MARK: &str = "`r` marks a red five, as in 5mr or r5m, and no other tile";

/// Reads tiles in the order written: `123m406p11z`, in either case and with any spaces or commas, MJAI
/// names (`5mr`, `E`, `P`), `r5m` for a red five, kanji, full-width characters or Unicode tile glyphs.
pub fn parse_tiles(text: &str) -> Result<Vec<Tile>> {
    read(text).map_err(|error| error.at(format_args!("`{}`", text.chars().take(80).collect::<String>())))
}

fn read(text: &str) -> Result<Vec<Tile>> {
    let mut tiles = Vec::new();
    let mut digits = Vec::new();
    let text: Vec<char> = text.nfkc().collect();
    let marks_lead = red_marks_lead(&text);
    let mut letters = text.iter().copied().peekable();
    while let Some(letter) = letters.next() {
        if is_red_mark(letter) {
            require!(letters.next().and_then(digit_of) == Some(5), "{MISPLACED_MARK}");
            digits.push(0);
        } else if let Some(digit) = digit_of(letter) {
            digits.push(digit);
        } else if let Some(suit) = suit_of(letter).filter(|_| !digits.is_empty()) {
            let leads = marks_lead && letters.clone().nth(1).and_then(digit_of) == Some(5);
            if letters.next_if(|&next| is_red_mark(next) && !leads).is_some() {
                require!(digits.pop() == Some(5) && suit < 3, "{MISPLACED_MARK}");
                digits.push(0);
            }
            for digit in digits.drain(..) {
                tiles.push(numbered(digit, suit)?);
            }
        } else if let Some(kind) = named(letter) {
            require!(digits.is_empty(), "the digits before `{letter}` have no suit: add m, p, s or z");
            tiles.push(kind.into());
        } else if suit_of(letter).is_some() {
            return Err(invalid!("the suit `{letter}` has no digits before it"));
        } else if !is_separator(letter) {
            return Err(invalid!("`{}` is no tile; write tiles like 123m406p789s11z", letter.escape_debug()));
        }
    }
    require!(digits.is_empty(), "the last digits have no suit: add m, p, s or z");
    Ok(tiles)
}

fn is_red_mark(letter: char) -> bool {
    matches!(letter, 'r' | 'R' | '赤')
}

/// `5mr5p` can be read either way. A mark that follows no five shows that the writer puts them first.
fn red_marks_lead(text: &[char]) -> bool {
    let follows_a_five = |at: usize| matches!(text[..at], [.., five, suit] if digit_of(five) == Some(5) && suit_of(suit).is_some());
    (0..text.len()).any(|at| is_red_mark(text[at]) && !follows_a_five(at))
}

fn numbered(digit: usize, suit: usize) -> Result<Tile> {
    require!(suit < 3 || (1..=7).contains(&digit), "there is no {digit}z: honours are 1z to 7z");
    Ok(Tile::coloured(Kind::at(suit * 9 + if digit == 0 { 4 } else { digit - 1 }), digit == 0))
}

fn digit_of(letter: char) -> Option<usize> {
    let kanji = || "一二三四五六七八九".chars().position(|known| known == letter).map(|at| at + 1);
    letter.to_digit(10).map(|digit| digit as usize).or_else(kanji)
}

fn suit_of(letter: char) -> Option<usize> {
    ["mM萬万", "pP筒", "sS索", "zZ"].iter().position(|letters| letters.contains(letter))
}

/// A tile that one character names. A lower-case `s` or `p` is always a suit.
fn named(letter: char) -> Option<Kind> {
    const HONOURS: [&str; 7] = ["Ee東东", "S南", "Ww西", "Nn北", "P白", "Ff發発发", "Cc中"];
    let index = match (letter as usize).checked_sub('🀀' as usize) {
        Some(glyph @ 0..4) => 27 + glyph,
        // Unicode runs red, green, white, then characters, bamboo, circles.
        Some(glyph @ 4..7) => 37 - glyph,
        Some(glyph @ 7..16) => glyph - 7,
        Some(glyph @ 16..25) => glyph + 2,
        Some(glyph @ 25..34) => glyph - 16,
        _ => 27 + HONOURS.iter().position(|letters| letters.contains(letter))?,
    };
    Kind::new(index)
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || ",、;[]\"'\u{fe0e}\u{fe0f}\u{feff}\u{200b}".contains(letter)
}

/// Writes tiles with each suit's letter once after its digits.
pub(super) fn write_tiles(f: &mut fmt::Formatter, tiles: impl IntoIterator<Item = Tile>) -> fmt::Result {
    let mut tiles = tiles.into_iter().peekable();
    while let Some(tile) = tiles.next() {
        write!(f, "{}", if tile.is_red() { 0 } else { tile.kind().number() })?;
        if tiles.peek().is_none_or(|next| next.kind().suit() != tile.kind().suit()) {
            write!(f, "{}", ['m', 'p', 's', 'z'][tile.kind().suit()])?;
        }
    }
    Ok(())
}

impl FromStr for Tile {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        match parse_tiles(text)?[..] {
            [tile] => Ok(tile),
            ref tiles => Err(invalid!("`{text}` is {} tiles, where one is wanted", tiles.len())),
        }
    }
}

impl fmt::Display for Tile {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_tiles(f, [*self])
    }
}

impl fmt::Display for KindSet {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write_tiles(f, self.map(Into::into))
    }
}

impl FromStr for Wind {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let names_it =
            |name: &str| [name, &name[..1]].iter().any(|form| form.eq_ignore_ascii_case(text.trim()));
        let position = ["east", "south", "west", "north"].into_iter().position(names_it);
        let as_tile = || text.parse::<Tile>().ok()?.kind().index().checked_sub(27).filter(|&at| at < 4);
        let wind = position.or_else(as_tile).map(Self::after_east);
        wind.ok_or_else(|| names::unknown("wind", text, ["E", "S", "W", "N"]))
    }
}
