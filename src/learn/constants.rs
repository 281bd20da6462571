//! Measures the strategist's constants on games that it plays against itself.

use std::array::from_fn;

use rayon::prelude::*;

use crate::{
    Result,
    game::{Event, GameSeed, Rules, Seated, Table, View, Win, play_seated},
    hand::shanten_and_ukeire,
    model::{
        constants::{CLUES, Constants, FORMAT, SHAPES, STAGES, class, open_melds, posture, stage},
        threats::multiplier,
        waits::{HANDS_PER_WAIT, Wait, each_wait},
    },
    players::strategist::{Strategist, Style},
    tiles::{Kind, TileCounts},
};

/// A rate is taken from the games only if it had this many chances to happen. Set by hand.
const FEWEST_CHANCES: f64 = 20.0;
/// Rates are stored to four decimals.
const RESOLUTION: f64 = 1e4;
/// The games played at a time, which bounds the memory.
const BATCH: u64 = 256;
/// Tiles are counted as useful to a hand of at most this shanten.
const NEAR_SHANTEN: i8 = 2;

/// A sum, and the sum that it is a share of.
#[derive(Clone, Copy, Default)]
struct Share(f64, f64);

impl Share {
    fn add(&mut self, part: f64, whole: f64) {
        *self = Self(self.0 + part, self.1 + whole);
    }

    /// The share, to four digits, or `before` where there is too little to go by.
    fn or(self, before: f64) -> f64 {
        if self.1 < FEWEST_CHANCES || self.0 == 0.0 {
            before
        } else {
            (self.0 / self.1 * RESOLUTION).ceil() / RESOLUTION
        }
    }
}

/// What was seen in some games, with every hand open to the observer.
#[derive(Clone, Default)]
struct Observations {
    /// Each sort of wait as found, against as predicted.
    waits: [[Share; CLUES]; SHAPES],
    tenpai: [[Share; STAGES]; 4],
    ron_points: [Share; 3],
    discard_rates: [[Share; 4]; 3],
    quiet_hazard: [Share; STAGES],
    onset: [Share; STAGES],
    riichi_hazard: Share,
    declared_hazard: Share,
    declared_loss: Share,
    swing: Share,
    scores: [i32; 4],
    first_in_riichi: Option<usize>,
}

/// The constants that these East-only games show, when all four players believe `before`.
pub(crate) fn measure(
    before: &Constants,
    seed: u64,
    games: std::ops::Range<u64>,
    played: &(dyn Fn() + Sync),
) -> Result<Constants> {
    let play = |game| {
        let mut players: [_; 4] = from_fn(|_| Strategist::new(before.clone(), Style::USUAL));
        let (mut seated, mut seen) =
            (players.each_mut().map(|own| Seated::new(own, false)), Observations::default());
        play_seated(Rules::TENHOU_EAST, GameSeed::new(seed, game), &mut seated, |table, event| {
            seen.see(before, table, event)
        })?;
        played();
        Ok(seen)
    };
    let mut all = Observations::default();
    // Sums are taken in the games' order, so that the threads cannot change them.
    for first in games.clone().step_by(BATCH as usize) {
        let batch: Vec<_> =
            (first..games.end.min(first + BATCH)).into_par_iter().map(play).collect::<Result<_>>()?;
        for mut seen in batch {
            all.shares().zip(seen.shares()).for_each(|(own, theirs)| own.add(theirs.0, theirs.1));
        }
    }
    Ok(all.constants(before, games.end - games.start))
}

/// A seat's tiles without the one that it may have drawn since the event.
fn between_turns(view: &View) -> TileCounts {
    let hand = view.hand().counts();
    view.drawn().map_or(hand, |drawn| hand - drawn.kind())
}

/// Whether a seat that waits holds this wait's tiles and wins on its kinds.
fn holds(theirs: &View, wait: &Wait) -> bool {
    let hand = between_turns(theirs);
    let fits = match wait.shape {
        0..=2 => (wait.held - hand.kinds()).is_empty(),
        3 | 4 => wait.held.meets(hand.at_least(2)) && (theirs.waits() & hand.at_least(2)).len() >= 2,
        _ => wait.held.meets(hand.kinds()),
    };
    fits && (wait.wins_on - theirs.waits()).is_empty()
}

impl Observations {
    fn see(&mut self, constants: &Constants, table: &Table, event: &Event) {
        match *event {
            Event::StartHand { position, .. } => {
                (self.scores, self.first_in_riichi) = (position.scores, None)
            }
            Event::Riichi { seat } if self.first_in_riichi.is_none() => {
                self.first_in_riichi = Some(seat);
                // Three of the four seats see it as another's.
                self.onset[stage(table.view(seat).river(seat).len())].add(3.0, 0.0);
            }
            Event::Discard { seat, tile, .. } => self.see_discard(constants, table, seat, tile.kind()),
            Event::Win(win) => self.see_win(&table.view(win.seat), &win),
            Event::EndHand => {
                let after = table.position().scores;
                let change = |seat: usize| f64::from(after[seat % 4] - self.scores[seat % 4]);
                let gaps = (0..4).map(|seat| change(seat) - change(seat + 1));
                self.swing.add(gaps.map(|gap| gap * gap).sum(), 4.0);
            }
            _ => {}
        }
    }

    fn see_win(&mut self, view: &View, win: &Win) {
        let points = f64::from(win.score.points());
        if win.from != win.seat {
            self.ron_points[posture(view, win.seat)].add(points / multiplier(view, win.seat), 1.0);
        }
        self.riichi_hazard.add(f64::from(view.in_riichi(win.seat)), 0.0);
        match self.first_in_riichi {
            None => self.quiet_hazard[stage(view.river(win.seat).len())].add(3.0, 0.0),
            Some(first) if first != win.seat => {
                self.declared_hazard.add(1.0, 0.0);
                self.declared_loss.add(if win.from == first { points } else { 0.0 }, 0.0);
            }
            Some(_) => {}
        }
    }

    fn see_discard(&mut self, constants: &Constants, table: &Table, seat: usize, kind: Kind) {
        let view = table.view(seat);
        let turn = stage(view.river(seat).len());
        if view.in_riichi(seat) {
            self.riichi_hazard.add(0.0, 1.0);
        } else {
            self.tenpai[open_melds(&view, seat)][turn].add(f64::from(!view.waits().is_empty()), 1.0);
        }
        let (quiet, first) = (self.first_in_riichi.is_none(), self.first_in_riichi == Some(seat));
        [&mut self.quiet_hazard[turn], &mut self.onset[turn]]
            .into_iter()
            .for_each(|own| own.add(0.0, quiet.into()));
        [&mut self.declared_hazard, &mut self.declared_loss]
            .into_iter()
            .for_each(|own| own.add(0.0, first.into()));
        for other in view.opponents() {
            let (theirs, declared) = (table.view(other), view.in_riichi(other));
            let ((shanten, wanted), unseen) = (
                shanten_and_ukeire(between_turns(&theirs)),
                theirs.unseen() + kind + (theirs.hand().counts() - between_turns(&theirs)),
            );
            let rates = &mut self.discard_rates[if shanten > 0 { 2 } else { usize::from(declared) }];
            for wanted in wanted.filter(|_| shanten <= NEAR_SHANTEN && (declared || quiet)) {
                let drawn = f64::from(unseen.get(wanted)) / unseen.len() as f64;
                rates[class(wanted)].add(3.0 * f64::from(wanted == kind), drawn);
            }
            if shanten == 0 {
                self.see_wait(constants, &view, &theirs);
            }
        }
    }

    fn see_wait(&mut self, constants: &Constants, view: &View, theirs: &View) {
        let (mut predicted, mut found) = ([[0.0; CLUES]; SHAPES], None::<Wait>);
        each_wait(view, theirs.seat(), |wait| {
            let Wait { shape, clue, ways, .. } = wait;
            predicted[shape][clue] += ways * constants.wait_weights[shape][clue] * HANDS_PER_WAIT[shape];
            if holds(theirs, &wait) && found.is_none_or(|plainer| shape < plainer.shape) {
                found = Some(wait);
            }
        });
        let (Some(found), total) = (found, predicted.iter().flatten().sum::<f64>()) else { return };
        self.waits[found.shape][found.clue].add(1.0, 0.0);
        let cells = self.waits.iter_mut().flatten().zip(predicted.iter().flatten());
        cells.for_each(|(share, weight)| share.add(0.0, weight / total));
    }

    fn shares(&mut self) -> impl Iterator<Item = &mut Share> {
        let by_stage = self.tenpai.iter_mut().chain([&mut self.quiet_hazard, &mut self.onset]).flatten();
        let tables = self.waits.iter_mut().flatten().chain(self.discard_rates.iter_mut().flatten());
        let singles =
            [&mut self.riichi_hazard, &mut self.declared_hazard, &mut self.declared_loss, &mut self.swing];
        by_stage.chain(tables).chain(&mut self.ron_points).chain(singles)
    }

    /// The wait weights take one step of iterative scaling.
    fn constants(&self, before: &Constants, games: u64) -> Constants {
        let scaled =
            |shape: usize, clue: usize| before.wait_weights[shape][clue] * self.waits[shape][clue].or(1.0);
        let chances =
            |seen: &[Share; STAGES], before: &[f64; STAGES]| from_fn(|at| seen[at].or(before[at]).min(1.0));
        Constants {
            format: FORMAT,
            games,
            wait_weights: from_fn(|shape| {
                from_fn(|clue| (scaled(shape, clue) / scaled(0, 0) * RESOLUTION).ceil() / RESOLUTION)
            }),
            tenpai: from_fn(|melds| chances(&self.tenpai[melds], &before.tenpai[melds])),
            ron_points: from_fn(|at| self.ron_points[at].or(before.ron_points[at]).round()),
            discard_rates: from_fn(|wary| {
                from_fn(|at| self.discard_rates[wary][at].or(before.discard_rates[wary][at]))
            }),
            quiet_hazard: chances(&self.quiet_hazard, &before.quiet_hazard),
            onset: chances(&self.onset, &before.onset),
            riichi_hazard: self.riichi_hazard.or(before.riichi_hazard).min(1.0),
            declared_hazard: self.declared_hazard.or(before.declared_hazard).min(1.0),
            declared_loss: self.declared_loss.or(before.declared_loss).ceil(),
            swing: self.swing.or(before.swing * before.swing).sqrt().round(),
        }
    }
}
