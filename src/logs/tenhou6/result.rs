//! A hand's result: a word, and for a win the payments and a few strings such as `30符2飜2000点` and `平和(1飜)`.

use serde_json::Value;
use unicode_normalization::UnicodeNormalization;

use crate::{
    Result,
    base::error::{invalid, require},
    game::DrawReason,
    logs::{
        json::part,
        record::{DrawLog, HandLog, WinLog},
        words::{Outcome, outcome_named, yaku_named},
    },
    score::YAKUMAN_HAN,
};

const HAN: [&str; 4] = ["飜", "翻", "番", "han"];
const FU: [&str; 2] = ["符", "fu"];
const POINTS: [&str; 3] = ["点", "點", "p"];

pub(super) fn read(hand: &mut HandLog, result: &[Value]) -> Result<()> {
    let word: String = part(result, 0, "the result")?;
    let (reason, even) = match outcome_named(&word).ok_or_else(|| invalid!("`{word}` is no result"))? {
        Outcome::Unknown => return Ok(()),
        Outcome::Win => {
            return result[1..].chunks(2).try_for_each(|pair| {
                let details: Vec<Value> = part(pair, 1, "a win's details")?;
                hand.push_win(win(part(pair, 0, "a win's payments")?, &details)?)
            });
        }
        Outcome::EvenDraw { tenpai } => (DrawReason::Exhausted, Some([tenpai; 4])),
        Outcome::Draw(reason) => (reason, None),
    };
    let has_payments =
        result.get(1).is_some_and(|deltas| deltas.as_array().is_none_or(|all| !all.is_empty()));
    let deltas: [i32; 4] = if has_payments { part(result, 1, "the payments")? } else { [0; 4] };
    let by_payments =
        (reason == DrawReason::Exhausted && deltas != [0; 4]).then(|| deltas.map(|delta| delta > 0));
    hand.drawn = Some(DrawLog {
        reason: Some(reason),
        tenpai: even.or(by_payments),
        deltas: Some(deltas),
        ..DrawLog::default()
    });
    Ok(())
}

/// The first number that one of the units follows.
fn number_before(text: &str, units: &[&str]) -> Option<u32> {
    let mut places = units.iter().flat_map(|unit| text.match_indices(unit));
    places.find_map(|(at, _)| {
        text[..at].trim_end().rsplit(|letter: char| !letter.is_ascii_digit()).next()?.parse().ok()
    })
}

fn win(deltas: [i32; 4], details: &[Value]) -> Result<WinLog> {
    let (seat, from): (usize, usize) = (part(details, 0, "the winner")?, part(details, 1, "the loser")?);
    require!(seat < 4 && from < 4, "a win names a seat beyond 3");
    let plain = |text: &str| text.nfkc().filter(|&letter| letter != ',').collect::<String>().to_lowercase();
    let mut texts = details.iter().skip(3).filter_map(Value::as_str).map(plain);
    let value = texts.next().unwrap_or_default();
    let from_each = value.contains('∀') || value.ends_with("all") || value.ends_with("オール");
    let points = number_before(&value, &POINTS).map(|last| match number_before(&value, &["-"]) {
        Some(each) => last.saturating_add(each.saturating_mul(2)),
        None => last.saturating_mul(if from_each { 3 } else { 1 }),
    });
    let entry = |text: String| {
        let (name, worth) = text.rsplit_once('(').unwrap_or((&text, ""));
        (yaku_named(name), number_before(worth, &HAN).unwrap_or(YAKUMAN_HAN.into()))
    };
    let entries: Vec<_> = texts.map(entry).filter(|&(_, han)| han > 0).collect();
    let yaku: Option<Vec<_>> = entries.iter().map(|&(yaku, han)| Some((yaku?, han))).collect();
    // Names that we do not know still tell the han.
    let summed = yaku.is_none().then(|| entries.iter().fold(0u32, |sum, entry| sum.saturating_add(entry.1)));
    let (han, fu) = (number_before(&value, &HAN).or(summed), number_before(&value, &FU));
    let yaku = yaku.filter(|yaku| !yaku.is_empty());
    Ok(WinLog { seat, from, han, fu, points, yaku, deltas: Some(deltas), ..WinLog::default() })
}
