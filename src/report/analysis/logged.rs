//! A position taken from a log.

use std::str::FromStr;

use crate::{
    Error, Result,
    base::error::{invalid, require},
    game::{Action, Spot},
    logs::{Faced, GameLog, Mismatch},
    tiles::{Rng, Wind},
};

/// A seat by its number, or by its wind in the hand at issue.
#[derive(Clone, Copy)]
pub(crate) enum Seat {
    Number(usize),
    Wind(Wind),
}

impl Seat {
    pub(crate) fn number(self, dealer: usize) -> usize {
        match self {
            Self::Number(number) => number,
            Self::Wind(wind) => (dealer + wind as usize) % 4,
        }
    }
}

impl FromStr for Seat {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let number = text.trim().parse().ok().filter(|&number| number < 4).map(Self::Number);
        let seat = number.or_else(|| text.parse().ok().map(Self::Wind));
        seat.ok_or_else(|| invalid!("`{text}` is no seat: write E, S, W or N, or 0 to 3"))
    }
}

/// A choice that a log's player made.
pub(crate) struct Logged {
    pub(crate) spot: Spot,
    pub(crate) played: Action,
    pub(crate) hand: usize,
    pub(crate) move_number: usize,
}

/// The choice at this move, and the hand's mismatches. Without a seat, it is the choice of the one who acted,
/// or else of the first who passed.
pub(crate) fn find_choice(
    log: &GameLog,
    hand: usize,
    move_number: usize,
    seat: Option<Seat>,
) -> Result<(Faced, Vec<Mismatch>)> {
    require!((1..=log.hands()).contains(&hand), "there is no hand {hand}: they are 1 to {}", log.hands());
    let is_wanted =
        |number, own, dealer| number == hand && seat.is_none_or(|seat| seat.number(dealer) == own);
    let (replay, choices) = log.choices(is_wanted);
    let faults: Vec<_> = replay.mismatches.into_iter().filter(|own| own.hand == hand).collect();
    let numbers = || choices.iter().map(|choice| choice.move_number);
    let nearest = [numbers().rfind(|&own| own < move_number), numbers().find(|&own| own > move_number)];
    let here = choices.into_iter().filter(|choice| choice.move_number == move_number);
    if let Some(choice) = here.min_by_key(|choice| choice.played == Some(Action::Pass)) {
        return Ok((choice, faults));
    }
    let others: Vec<_> = nearest.iter().flatten().map(|number| format!("--move {number}")).collect();
    let way_out = match faults.iter().find(|own| !own.label_only && own.move_number <= move_number) {
        Some(fault) => format!("; the log breaks off at {fault}"),
        None if others.is_empty() => String::new(),
        None => format!("; try {}", others.join(" or ")),
    };
    let who = match log.subject().filter(|_| !log.shows_all()) {
        Some(shown) if seat.is_some() => {
            format!("the log shows only seat {shown}, and the seat asked for has no")
        }
        Some(shown) => format!("the log shows only seat {shown}, which has no"),
        None => if seat.is_some() { "that seat has no" } else { "nobody has a" }.into(),
    };
    Err(invalid!("{who} choice at move {move_number} of hand {hand}{way_out}"))
}

/// The players' random stream, which `analyze` and `review` share so that they give the same values.
pub(crate) fn stream_at(seed: u64, hand: usize, move_number: usize) -> Rng {
    Rng::new(&[seed, hand as u64, move_number as u64])
}
