//! Which rules a game was played under, found by replaying it under others.

use super::{driver::drive, mismatch::Mismatch, record::GameLog};
use crate::game::{Length, MultipleRon, Rules};

/// No real game is this long, and each other rule costs a replay.
const MOST_HANDS: usize = 100;
/// Servers round a result to a whole thousand, and give the remainder to first place.
const RESULT_ROUNDING: f64 = 2.0;

/// Rules that differ from these in one option, and then the presets, of which one hand may need several options.
fn alternatives(rules: Rules, any_length: bool) -> impl Iterator<Item = Rules> {
    let switches: [fn(&mut Rules) -> &mut bool; 20] = [
        |rules| &mut rules.open_tanyao,
        |rules| &mut rules.double_yakuman,
        |rules| &mut rules.round_up_mangan,
        |rules| &mut rules.counted_yakuman,
        |rules| &mut rules.kokushi_robs_closed_kan,
        |rules| &mut rules.abortive_draws,
        |rules| &mut rules.nagashi_mangan,
        |rules| &mut rules.immediate_kan_dora,
        |rules| &mut rules.pao_whole_hand,
        |rules| &mut rules.pao_suukantsu,
        |rules| &mut rules.riichi_without_draw,
        |rules| &mut rules.riichi_without_points,
        |rules| &mut rules.ippatsu,
        |rules| &mut rules.ura,
        |rules| &mut rules.last_tile_yaku,
        |rules| &mut rules.bust,
        |rules| &mut rules.extension,
        |rules| &mut rules.long_extension,
        |rules| &mut rules.tenpai_yame,
        |rules| &mut rules.agari_yame,
    ];
    let switched = switches.map(|switch| {
        let mut other = rules;
        *switch(&mut other) ^= true;
        other
    });
    let lengths = [Length::East, Length::EastSouth].map(|length| Rules { length, ..rules });
    let rons = [MultipleRon::Double, MultipleRon::Triple].map(|multiple_ron| Rules { multiple_ron, ..rules });
    let sets = [[0; 3], [1; 3], Rules::FOUR_RED_FIVES].map(|counts| rules.with_reds(counts));
    let amounts = [
        Rules { double_wind_fu: 6 - rules.double_wind_fu, ..rules },
        Rules { honba_points: if rules.honba_points == 300 { 1500 } else { 300 }, ..rules },
        Rules { shared_uma: !rules.shared_uma, ..rules },
    ];
    let presets = [Rules::TENHOU, Rules::MAJSOUL, Rules::MLEAGUE].map(|preset| {
        Rules { length: rules.length, start_points: rules.start_points, ..preset }
            .with_reds(rules.reds().by_suit())
    });
    let all = lengths.into_iter().filter(move |_| any_length).chain(rons).chain(sets).chain(switched);
    all.chain(amounts).chain(presets).filter(move |other| *other != rules)
}

fn faults(log: &GameLog, rules: Rules, checks_length: bool) -> Vec<Mismatch> {
    drive(log, rules, checks_length, &mut |_| {}).mismatches
}

fn is_among(fault: &Mismatch, before: &[Mismatch]) -> bool {
    let same = |old: &Mismatch| {
        (old.hand, old.move_number, &old.message) == (fault.hand, fault.move_number, &fault.message)
    };
    before.iter().any(same)
}

/// Gives each mismatch the rule, if there is one, under which it vanishes and its hand gains no other.
pub(super) fn name_rules(log: &GameLog, found: &mut [Mismatch]) {
    if found.is_empty() || log.hands.len() > MOST_HANDS {
        return;
    }
    for other in alternatives(log.rules, log.length_known) {
        let left = faults(log, other, log.length_known);
        let worse: Vec<_> =
            left.iter().filter(|fault| !is_among(fault, found)).map(|fault| fault.hand).collect();
        for fault in found.iter_mut().filter(|fault| fault.rule.is_none()) {
            if !is_among(fault, &left) && !worse.contains(&fault.hand) {
                fault.rule = Some(match other.changes_from(&log.rules)[..] {
                    [_, _, ..] if other.name() != "custom" => format!("preset = \"{}\"", other.name()),
                    ref changes => changes.join(", "),
                });
            }
        }
    }
}

/// Takes on other rules, a step at a time, while one removes faults and adds none. It returns the faults left.
fn search(log: &GameLog, mut rules: Rules, checks_length: bool) -> (Rules, Vec<Mismatch>) {
    let mut found = faults(log, rules, checks_length);
    let weight =
        |faults: &[Mismatch]| (faults.iter().filter(|fault| !fault.label_only).count(), faults.len());
    while !found.is_empty() {
        let mut best = (rules, found.clone());
        for other in alternatives(rules, checks_length && !log.length_known) {
            if log.rules_known && (Rules { length: rules.length, ..other }) != rules {
                continue;
            }
            let left = faults(log, other, checks_length);
            if weight(&left) < weight(&best.1)
                && left.iter().all(|fault| fault.label_only || is_among(fault, &found))
            {
                best = (other, left);
            }
            if best.1.is_empty() {
                break;
            }
        }
        if best.0 == rules {
            break;
        }
        (rules, found) = best;
    }
    (rules, found)
}

/// The start points, and the uma that gives the log's results.
fn with_stakes(log: &GameLog, mut rules: Rules) -> Rules {
    let first = log.hands.first().filter(|hand| hand.deal == Some(0) && hand.honba == Some(0));
    if let Some([points, ..]) =
        first.and_then(|hand| hand.scores).filter(|scores| scores.iter().all(|own| *own == scores[0]))
    {
        rules = Rules { start_points: points, ..rules }.checked().unwrap_or(rules);
    }
    let Some((scores, results)) = log.end.as_ref().and_then(|end| end.scores.zip(end.results)) else {
        return rules;
    };
    let fits = |rules: &Rules| {
        rules.results(scores).iter().zip(results).all(|(own, logged)| (own - logged).abs() < RESULT_ROUNDING)
    };
    let mut bonuses: [_; 4] = std::array::from_fn(|seat| {
        (results[seat] - f64::from(scores[seat] - rules.start_points) / 1000.0).round() as i32
    });
    bonuses.sort_unstable_by(|a, b| b.cmp(a));
    let lobbies = [rules, Rules::MAJSOUL, Rules::MLEAGUE, Rules { uma: bonuses, ..Rules::MAJSOUL }];
    let mut stakes =
        lobbies.into_iter().filter_map(|Rules { uma, oka, .. }| Rules { uma, oka, ..rules }.checked().ok());
    stakes.find(fits).unwrap_or(rules)
}

/// Settles what a log leaves open, and notes what was assumed.
pub(super) fn infer(log: &mut GameLog) {
    if log.rules_known && log.length_known {
        return;
    }
    let (usual, length_stated) = (log.rules, log.length_known);
    if !log.rules_known {
        log.rules = with_stakes(log, usual);
    }
    if !log.shows_all() {
        log.length_known = infer_length_unplayed(log) || length_stated;
    } else if log.hands.len() > MOST_HANDS {
        // What the log says stands.
    } else if !length_stated && log.end.is_some() && faults(log, log.rules, true).is_empty() {
        // The usual case, settled by one replay in place of two.
        log.length_known = true;
    } else {
        let (rules, left) = search(log, log.rules, length_stated);
        log.rules = rules;
        if !length_stated && log.end.is_some() {
            let (ending, with_length) = search(log, rules, true);
            if with_length.iter().all(|fault| is_among(fault, &left)) {
                (log.rules, log.length_known) = (ending, true);
            }
        }
    }
    if !log.rules_known {
        let server = if usual.kokushi_robs_closed_kan { "Mahjong Soul's" } else { "Tenhou's" };
        let changes = Rules { length: usual.length, ..log.rules }.changes_from(&usual).join(", ");
        let shown =
            if changes.is_empty() { changes } else { format!(", but for `{changes}`, which the play shows") };
        log.assumed
            .push(format!("the log does not give all its rules: {server} ranked rules are assumed{shown}"));
    }
    if !length_stated {
        let length = match (log.rules.length, log.length_known) {
            (Length::East, true) => "East-only is assumed, which fits where it ends",
            (_, true) => "East-South is assumed, which fits where it ends",
            (Length::East, false) => "East-only is assumed, and its end is not checked",
            (_, false) => "East-South is assumed, and its end is not checked",
        };
        log.assumed.push(format!("the log does not give the game's length: {length}"));
    }
}

/// A log of one seat cannot be replayed. It is East-only if it ends with East 4 and nobody is bust.
fn infer_length_unplayed(log: &mut GameLog) -> bool {
    let Some(end) = log.end.as_ref().filter(|_| !log.length_known) else { return false };
    let bust = end.scores.is_some_and(|scores| scores.iter().any(|&score| score < 0));
    let east = !bust && log.hands.last().and_then(|hand| hand.deal) == Some(Rules::TENHOU_EAST.last_deal());
    if east {
        log.rules.length = Length::East;
    }
    east
}
