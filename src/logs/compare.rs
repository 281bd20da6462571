//! Holds what our table computed against what a log recorded.

use std::fmt::Debug;

use super::record::{DrawLog, GameEnd, HandLog, WinLog};
use crate::{
    game::{DrawReason, Position, RIICHI_STICK, Rules, Win},
    score::{Score, YAKUMAN_HAN, YakuSet},
};

/// The differences found so far, in words.
#[derive(Default)]
pub(super) struct Differences {
    pub(super) found: Vec<String>,
    /// Whether any is more than a label that is off.
    pub(super) substantial: bool,
}

impl Differences {
    fn check_label<T: PartialEq + Debug>(&mut self, what: &str, logged: Option<T>, ours: T) -> bool {
        let differing = logged.filter(|logged| *logged != ours);
        self.found.extend(
            differing.iter().map(|logged| format!("{what}: the log has {logged:?}, the rules give {ours:?}")),
        );
        differing.is_some()
    }

    fn check<T: PartialEq + Debug>(&mut self, what: &str, logged: Option<T>, ours: T) {
        self.substantial |= self.check_label(what, logged, ours);
    }

    pub(super) fn position(&mut self, hand: &HandLog, ours: Position) {
        self.check("the deal (0 is East 1)", hand.deal, ours.deal);
        self.check("the dealer", hand.dealer, ours.dealer());
        self.check("honba", hand.honba, ours.honba);
        self.check("riichi sticks", hand.sticks, ours.sticks);
        self.check("scores at the deal", hand.scores, ours.scores);
    }

    fn payments(&mut self, logged: [Option<[i32; 4]>; 3], before: [i32; 4], deltas: [i32; 4]) {
        self.check("scores before the payment", logged[0], before);
        self.check("payments", logged[1], deltas);
        self.check(
            "scores after the payment",
            logged[2],
            std::array::from_fn(|seat| before[seat] + deltas[seat]),
        );
    }

    /// `honba` is what the hand's repeat counters are worth.
    pub(super) fn win(&mut self, logged: &WinLog, ours: &Win, before: [i32; 4], honba: i32) {
        let score = ours.score;
        self.check("the seat that dealt in", Some(logged.from), ours.from);
        self.check("the winning tile", logged.tile, ours.tile);
        self.check("han", logged.han.filter(|_| !score.is_yakuman()), score.han());
        score.fu().into_iter().for_each(|fu| _ = self.check_label("fu", logged.fu, fu));
        self.check("points", logged.points, score.points());
        logged.yaku.iter().for_each(|yaku| self.yaku(yaku, &score));
        match logged.deltas.and_then(|deltas| bookkeeping_slip(deltas, ours, honba)) {
            Some(slip) => self.found.push(format!("payments: the log {slip}")),
            None => {
                self.payments([logged.scores_before, logged.deltas, logged.scores_after], before, ours.deltas)
            }
        }
    }

    fn yaku(&mut self, logged: &[(YakuSet, u32)], score: &Score) {
        // Logs do not tell a double yakuman from a single one.
        let ours = |set: YakuSet| -> u64 {
            let own = score.yaku().filter(|&(yaku, _)| set.contains(yaku));
            own.map(|(yaku, han)| if yaku.is_yakuman() { YAKUMAN_HAN.into() } else { u64::from(han) }).sum()
        };
        let han_of = |&(set, han): &(YakuSet, u32)| {
            u64::from(if set.0 & YakuSet::YAKUMAN.0 == 0 { han } else { han.min(YAKUMAN_HAN.into()) })
        };
        let theirs = |set: YakuSet| -> u64 { logged.iter().filter(|entry| entry.0 == set).map(han_of).sum() };
        if logged.iter().all(|&(set, _)| ours(set) == theirs(set))
            && score.yaku().all(|(yaku, _)| logged.iter().any(|(set, _)| set.contains(yaku)))
        {
            return;
        }
        self.substantial |= logged.iter().map(han_of).sum::<u64>() != ours(YakuSet(u64::MAX));
        let name = |set: YakuSet| set.iter().map(|yaku| yaku.name()).collect::<Vec<_>>().join("/");
        let theirs: Vec<_> = logged.iter().map(|&(set, han)| format!("{} {han}", name(set))).collect();
        let own: Vec<_> = score.yaku().map(|(yaku, han)| format!("{yaku} {han}")).collect();
        self.found.push(format!(
            "yaku: the log has {}; the rules give {}",
            theirs.join(", "),
            own.join(", ")
        ));
    }

    pub(super) fn draw(
        &mut self,
        logged: &DrawLog,
        reason: DrawReason,
        tenpai: [bool; 4],
        deltas: [i32; 4],
        before: [i32; 4],
    ) {
        self.check_label("the kind of draw", logged.reason, reason);
        if matches!(reason, DrawReason::Exhausted | DrawReason::NagashiMangan) {
            self.check("tenpai", logged.tenpai, tenpai);
        }
        self.payments([logged.scores_before, logged.deltas, logged.scores_after], before, deltas);
    }

    /// akochan ends a game with the scores `before_sticks`, which pass too where they are given.
    pub(super) fn end(
        &mut self,
        logged: &GameEnd,
        last: Position,
        rules: &Rules,
        before_sticks: Option<[i32; 4]>,
    ) {
        let scores = last.final_scores_under(rules);
        self.check("final scores", logged.scores.filter(|&own| Some(own) != before_sticks), scores);
        // Lobbies differ in uma and rounding, so only the order of the results is checked.
        let (places, ours) = (Position { scores, ..last }.places(), rules.results(scores));
        let reversed =
            |results: &[f64; 4]| (0..4).any(|a| (0..4).any(|b| ours[a] > ours[b] && results[a] < results[b]));
        if let Some(results) = logged.results.filter(reversed) {
            self.found.push(format!(
                "placings: the log's results are {results:?}, the rules give places {:?}",
                places.map(|p| p + 1)
            ));
        }
    }
}

/// Converters from Mahjong Soul work out the payments themselves, and some get the sticks or the honba wrong.
/// The next hand's scores are the server's, and are still checked.
fn bookkeeping_slip(logged: [i32; 4], ours: &Win, honba: i32) -> Option<String> {
    let differs_by = |winner: i32, loser: i32| {
        let mut deltas = ours.deltas;
        deltas[ours.seat] += winner;
        deltas[ours.from] += loser;
        winner != 0 && deltas == logged
    };
    let (sticks, by_ron) = (ours.deltas.iter().sum::<i32>(), ours.from != ours.seat);
    let takes_no_honba = ours.deltas[ours.seat] == ours.score.points() as i32;
    if differs_by(-sticks, 0) {
        Some(format!("leaves out the {sticks} points of riichi sticks that the winner takes"))
    } else if by_ron && differs_by(RIICHI_STICK, 0) {
        Some("gives the winner a riichi stick that was never paid".into())
    } else if by_ron && takes_no_honba && differs_by(honba, -honba) {
        Some("pays the honba to a second winner too".into())
    } else {
        None
    }
}
