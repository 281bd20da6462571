//! Reads a plain draw or discard straight from the text. Nine lines in ten of a log are one, so they set
//! the pace of training from logs.

use crate::tiles::{Kind, Tile};

/// A `tsumo` or `dahai` with a known tile and no other keys than those that matter.
#[derive(Debug, PartialEq)]
pub(super) struct Turn {
    pub(super) is_draw: bool,
    pub(super) actor: usize,
    pub(super) tile: Tile,
    pub(super) tsumogiri: Option<bool>,
}

/// Skips spaces, and then these bytes if they come next.
#[inline(always)]
fn take<const N: usize>(rest: &mut &[u8], wanted: &[u8; N]) -> bool {
    while let [b' ' | b'\n' | b'\r', after @ ..] = *rest {
        *rest = after;
    }
    rest.split_first_chunk().filter(|(first, _)| *first == wanted).map(|(_, after)| *rest = after).is_some()
}

#[inline(always)]
fn one_of<const A: usize, const B: usize>(rest: &mut &[u8], yes: &[u8; A], no: &[u8; B]) -> Option<bool> {
    if take(rest, yes) { Some(true) } else { take(rest, no).then_some(false) }
}

#[inline(always)]
fn seat(rest: &mut &[u8]) -> Option<usize> {
    take(rest, b"");
    let [digit @ b'0'..=b'3', after @ ..] = *rest else { return None };
    *rest = after;
    Some(usize::from(digit - b'0'))
}

#[inline(always)]
fn tile(rest: &mut &[u8]) -> Option<Tile> {
    let place = |letters: &[u8], letter: &u8| letters.iter().position(|known| known == letter);
    take(rest, b"");
    let (index, is_red, after) = match *rest {
        [b'"', honour, b'"', after @ ..] => (27 + place(b"ESWNPFC", honour)?, false, after),
        [b'"', b'5', suit, b'r', b'"', after @ ..] => (9 * place(b"mps", suit)? + 4, true, after),
        [b'"', digit @ b'1'..=b'9', suit, b'"', after @ ..] => {
            (9 * place(b"mps", suit)? + usize::from(digit - b'1'), false, after)
        }
        _ => return None,
    };
    *rest = after;
    Some(Tile::coloured(Kind::at(index), is_red))
}

/// The turn that the text starts with, and its length in bytes; `None` for anything else.
pub(super) fn turn(text: &str) -> Option<(Turn, usize)> {
    let rest = &mut text.as_bytes();
    let (mut is_draw, mut actor, mut pai, mut tsumogiri) = (None, None, None, None);
    take(rest, b"{").then_some(())?;
    loop {
        if take(rest, b"\"type\":") {
            is_draw = Some(one_of(rest, b"\"tsumo\"", b"\"dahai\"")?);
        } else if take(rest, b"\"actor\":") {
            actor = Some(seat(rest)?);
        } else if take(rest, b"\"pai\":") {
            pai = Some(tile(rest)?);
        } else if take(rest, b"\"tsumogiri\":") {
            tsumogiri = Some(one_of(rest, b"true", b"false")?);
        } else {
            return None;
        }
        if one_of(rest, b"}", b",")? {
            let turn = Turn { is_draw: is_draw?, actor: actor?, tile: pai?, tsumogiri };
            return Some((turn, text.len() - rest.len()));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::tiles::Wall;

    #[test]
    fn every_tile_is_read_in_any_order_of_keys_and_nothing_unusual_is() {
        for &tile in Wall::seeded(0, 0, 0, true).tiles() {
            let line =
                format!(r#"{{"pai": "{}", "tsumogiri":false,"actor":2, "type":"dahai"}}"#, tile.mjai_name());
            let read = Turn { is_draw: false, actor: 2, tile, tsumogiri: Some(false) };
            assert_eq!(turn(&format!("\n{line}\n{{")), Some((read, line.len() + 1)));
        }
        let plain = r#"{"type":"tsumo","actor":1,"pai":"5m"}"#;
        assert!(turn(plain).is_some_and(|(read, _)| read.is_draw));
        for (from, to) in
            [("1", "10"), ("1", "4"), ("5m", "?"), ("5m", "4mr"), ("}", ",}"), ("}", ""), ("pai", "pie")]
        {
            assert_eq!(turn(&plain.replace(from, to)), None);
        }
    }
}
