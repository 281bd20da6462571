//! Learns from the discards in game records, and measures how well a player foretells them.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::perceptron::{self, Example};
use crate::{
    Result,
    base::error::{failed, require},
    game::{Advice, Event, Rules, Spot},
    logs::{Assumption, GameLog, Mismatch, read_in_batches},
    model::perceptron::Weights,
    players::Entrant,
    tiles::{KindSet, Rng, Tile},
};

/// Which games are used, by their number in reading order, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Share {
    All,
    Even,
    Odd,
}

impl Share {
    fn holds(self, number: usize) -> bool {
        self == Self::All || number.is_multiple_of(2) == (self == Self::Even)
    }
}

/// The games to work on. One that cannot be read, or whose play breaks the rules, is skipped with a warning.
pub(crate) struct Records<'a> {
    pub(crate) paths: &'a [PathBuf],
    pub(crate) share: Share,
    /// The rules that count in place of what the logs say or leave open.
    pub(crate) rules: Option<Rules>,
    /// Reading stops after this many games, those outside the share among them.
    pub(crate) most_games: usize,
    /// Leaves out a seat's discard if it could have called chi, pon or kan since its discard before.
    pub(crate) skip_callable: bool,
    /// Whether training gives the perceptron's honour features a weight.
    pub(crate) honours: bool,
    /// Told how many more files are done.
    pub(crate) on_files: &'a dyn Fn(usize),
}

impl<'a> Records<'a> {
    /// Every position in a share of the games at or below the paths.
    pub(crate) fn new(paths: &'a [PathBuf], share: Share) -> Self {
        Self {
            paths,
            share,
            rules: None,
            most_games: usize::MAX,
            skip_callable: false,
            honours: true,
            on_files: &|_| {},
        }
    }

    pub(crate) fn learn(&self, warn: &mut dyn FnMut(String)) -> Result<Weights> {
        let examples = |_, choices: &[Choice]| -> Vec<Example> {
            choices.iter().map(|choice| Example::new(&choice.spot.view(), choice.played)).collect()
        };
        Ok(perceptron::train(self.map(warn, examples)?.into_iter().flatten().collect(), self.honours))
    }

    /// One row a game: its positions, then those where the played kind is in the entrant's top 1 to 5.
    pub(crate) fn agreement(&self, entrant: &Entrant, warn: &mut dyn FnMut(String)) -> Result<Vec<[u32; 6]>> {
        require!(
            !entrant.player().observes(),
            "`{}` follows a game from its start, so it cannot be asked about single positions",
            entrant.label()
        );
        self.map(warn, |number, choices| {
            let (mut player, mut rng) = (entrant.player(), Rng::new(&[number as u64]));
            let mut row = [choices.len() as u32, 0, 0, 0, 0, 0];
            for Choice { spot, played } in choices {
                let rank =
                    spot.decide(player.as_mut(), &mut rng, true).and_then(|advice| rank_of(*played, &advice));
                row.iter_mut().skip(1 + rank.unwrap_or(5)).for_each(|hits| *hits += 1);
            }
            row
        })
    }

    /// Runs `work` on each game's number and choices in parallel, and keeps the reading order.
    fn map<T: Send>(
        &self,
        warn: &mut dyn FnMut(String),
        work: impl Fn(usize, &[Choice]) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (mut results, mut positions, skip_callable) = (Vec::new(), 0, self.skip_callable);
        let of_game = |number, game: &GameLog| {
            choices(game, skip_callable)
                .map(|(choices, labels)| ((choices.len(), work(number, &choices)), labels))
        };
        self.each_game(warn, of_game, |_, (count, result)| {
            positions += count;
            results.push(result);
        })?;
        if positions == 0 {
            return Err(failed!("the logs hold no closed hand that went on to riichi or a win"));
        }
        Ok(results)
    }

    /// Runs `work` on each game and its number in parallel, and hands `collect` each outcome in the reading order.
    /// `work` also returns the labels of the log that are off.
    pub(crate) fn each_game<T: Send>(
        &self,
        warn: &mut dyn FnMut(String),
        work: impl Fn(usize, &GameLog) -> Result<(T, Vec<Mismatch>)> + Sync,
        mut collect: impl FnMut(&Path, T),
    ) -> Result<()> {
        let (mut assumed, mut read, mut used) = (Vec::new(), 0, 0);
        let under_rules =
            |games: Vec<GameLog>| games.into_iter().map(|game| game.under_any(self.rules)).collect();
        for batch in read_in_batches(self.paths) {
            let batch: Vec<(_, Result<Vec<_>>)> =
                batch.into_iter().map(|(path, games)| (path, games.map(under_rules))).collect();
            let mut chosen = Vec::new();
            for (path, games) in &batch {
                match games {
                    _ if read == self.most_games => break,
                    Err(error) => warn(format!("skipped {}: {error}", path.display())),
                    Ok(games) => {
                        let numbered = (read..self.most_games).zip(games);
                        read += numbered.len();
                        let shared = numbered.filter(|&(number, _)| self.share.holds(number));
                        chosen.extend(shared.map(|(number, game)| (path, number, game)));
                    }
                }
            }
            chosen.iter().for_each(|(path, _, game)| Assumption::tally(&mut assumed, path, game.assumed()));
            let outcomes = chosen.into_par_iter().map(|(path, number, game)| (path, work(number, game)));
            for (path, outcome) in outcomes.collect::<Vec<_>>() {
                match outcome {
                    Ok((result, labels)) => {
                        labels.iter().for_each(|label| warn(format!("{}: {label}", path.display())));
                        used += 1;
                        collect(path, result);
                    }
                    Err(error) => warn(format!("skipped a game in {}: {error}", path.display())),
                }
            }
            (self.on_files)(batch.len());
            if read == self.most_games {
                break;
            }
        }
        assumed.iter().for_each(|note| warn(note.to_string()));
        if used == 0 {
            return Err(failed!("no usable game is left: give logs that `haipai replay` finds clean"));
        }
        Ok(())
    }
}

/// A position in a record, and the discard that was made in it.
struct Choice {
    spot: Spot,
    played: Tile,
}

/// The discards without a meld, up to and with the riichi, of each hand that went on to riichi or a win.
/// Beside them are the game's labels that are off.
fn choices(game: &GameLog, skip_callable: bool) -> Result<(Vec<Choice>, Vec<Mismatch>)> {
    let mut candidates = Vec::new();
    // The hand in which each seat was last able to call, until its next discard.
    let mut could_call = [None; 4];
    let replay = game.replay_with(|step| {
        let (seat, view) = (step.seat, step.table.view(step.seat));
        let free = view.melds(seat).is_empty() && !view.in_riichi(seat);
        if step.table.legal(seat).calls().next().is_some() {
            could_call[seat] = Some(step.hand);
        }
        let Some(played) = step.action.discarded() else { return };
        let callable = could_call[seat].take() == Some(step.hand);
        if free && !(skip_callable && callable) {
            candidates.push((step.hand - 1, seat, Choice { spot: step.table.spot(seat), played }));
        }
    });
    let (transcript, labels) = replay.sound()?;
    let hands = transcript.events().split(|event| matches!(event, Event::StartHand { .. })).skip(1);
    let attacks = |events: &[Event], own: usize| {
        events.iter().any(|event| match *event {
            Event::Riichi { seat } => seat == own,
            Event::Win(win) => win.seat == own,
            _ => false,
        })
    };
    let attackers: Vec<_> = hands.map(|events| [0, 1, 2, 3].map(|seat| attacks(events, seat))).collect();
    let kept = candidates.into_iter().filter(|&(hand, seat, _)| attackers[hand][seat]);
    Ok((kept.map(|found| found.2).collect(), labels))
}

/// How many kinds the advice puts before the played one; `None` if it does not rank that at all.
fn rank_of(played: Tile, advice: &Advice) -> Option<usize> {
    let actions = std::iter::once(advice.action).chain(advice.values.iter().map(|&(action, _)| action));
    let mut before = KindSet::EMPTY;
    for kind in actions.filter_map(|action| action.discarded()).map(Tile::kind) {
        if kind == played.kind() {
            return Some(before.len());
        }
        before |= kind;
    }
    None
}
