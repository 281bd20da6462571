//! Holds what our table computed against what a log recorded.

use std::fmt::Debug;

use super::record::{DrawLog, GameEnd, HandLog, WinLog};
use crate::{
    game::{DrawReason, Position, Rules, Win},
    score::{Score, YakuSet},
};

/// The differences found so far, in words.
#[derive(Default)]
pub(super) struct Differences(pub(super) Vec<String>);

impl Differences {
    fn check<T: PartialEq + Debug>(&mut self, what: &str, logged: Option<T>, ours: T) {
        if let Some(logged) = logged.filter(|logged| *logged != ours) {
            self.0.push(format!("{what}: the log has {logged:?}, the rules give {ours:?}"));
        }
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

    pub(super) fn win(&mut self, logged: &WinLog, ours: &Win, before: [i32; 4]) {
        let score = ours.score;
        self.check("the seat that dealt in", Some(logged.from), ours.from);
        self.check("the winning tile", logged.tile, ours.tile);
        self.check("han", logged.han.filter(|_| !score.is_yakuman()), score.han());
        score.fu().into_iter().for_each(|fu| self.check("fu", logged.fu, fu));
        self.check("points", logged.points, score.points());
        if let Some(yaku) = logged.yaku.as_deref().filter(|yaku| !same_yaku(yaku, &score)) {
            let name = |set: YakuSet| set.iter().map(|yaku| yaku.name()).collect::<Vec<_>>().join("/");
            let theirs: Vec<_> = yaku.iter().map(|&(set, han)| format!("{} {han}", name(set))).collect();
            let own: Vec<_> = score.yaku().map(|(yaku, han)| format!("{yaku} {han}")).collect();
            self.0.push(format!(
                "yaku: the log has {}; the rules give {}",
                theirs.join(", "),
                own.join(", ")
            ));
        }
        let (sticks, mut without_sticks) = (ours.deltas.iter().sum::<i32>(), ours.deltas);
        without_sticks[ours.seat] -= sticks;
        if sticks > 0 && logged.deltas == Some(without_sticks) {
            return self.0.push(format!(
                "payments: the log leaves out the {sticks} points of riichi sticks that the winner takes"
            ));
        }
        self.payments([logged.scores_before, logged.deltas, logged.scores_after], before, ours.deltas);
    }

    pub(super) fn draw(
        &mut self,
        logged: &DrawLog,
        reason: DrawReason,
        tenpai: [bool; 4],
        deltas: [i32; 4],
        before: [i32; 4],
    ) {
        self.check("the kind of draw", logged.reason, reason);
        if matches!(reason, DrawReason::Exhausted | DrawReason::NagashiMangan) {
            self.check("tenpai", logged.tenpai, tenpai);
        }
        self.payments([logged.scores_before, logged.deltas, logged.scores_after], before, deltas);
    }

    pub(super) fn end(&mut self, logged: &GameEnd, last: Position, rules: &Rules) {
        let scores = last.final_scores_under(rules);
        self.check("final scores", logged.scores, scores);
        // Lobbies differ in uma and rounding, so only the order of the results is checked.
        let (places, ours) = (Position { scores, ..last }.places(), rules.results(scores));
        let reversed =
            |results: &[f64; 4]| (0..4).any(|a| (0..4).any(|b| ours[a] > ours[b] && results[a] < results[b]));
        if let Some(results) = logged.results.filter(reversed) {
            self.0.push(format!(
                "placings: the log's results are {results:?}, the rules give places {:?}",
                places.map(|p| p + 1)
            ));
        }
    }
}

fn same_yaku(logged: &[(YakuSet, u32)], score: &Score) -> bool {
    // Logs do not tell a double yakuman from a single one.
    let ours = |set: YakuSet| -> u64 {
        let own = score.yaku().filter(|&(yaku, _)| set.contains(yaku));
        own.map(|(yaku, han)| if yaku.is_yakuman() { 13 } else { han.into() }).sum()
    };
    let theirs = |set: YakuSet| -> u64 {
        let limit = if set.0 & YakuSet::YAKUMAN.0 == 0 { u32::MAX } else { 13 };
        logged.iter().filter(|entry| entry.0 == set).map(|entry| u64::from(entry.1.min(limit))).sum()
    };
    logged.iter().all(|&(set, _)| ours(set) == theirs(set))
        && score.yaku().all(|(yaku, _)| logged.iter().any(|(set, _)| set.contains(yaku)))
}
