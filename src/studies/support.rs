//! Asao and Onishi: three players help a fourth to win.

use super::{
    check::Check,
    examiner::{Claim, Examiner, Measured},
    published::Printed,
};
use crate::{
    Result,
    exhibit::{Axis, Cell, Role, Series, Table, lines},
    stats::{Estimate, Stat, Summary, Unit, WAIT_CLASSES},
};

const THE_TARGETS: &str =
    "The paper itself says that this may come from its target, which it does not describe.";
/// In the order of [`WAIT_CLASSES`], which is that of rising risk.
const CLASS_NAMES: [&str; 5] = ["honours", "1, 9", "2, 8", "3, 7", "4, 5, 6"];
/// The paper weighs waits on one kind and on two so, after its Table 4.
const WIDTH_WEIGHTS: [f64; 2] = [24.0, 17.0];
const UNDESCRIBED: &str = "The paper does not describe its target or its unsupporting players; nakano-a and ukeire sit in for them.";

const NONE: &str = "ukeire:wins=false";
const SOLO_12: &str = "support:mode=solo,start=12";
const SOLO_6: &str = "support:mode=solo,start=6";
const COOP_12: &str = "support:mode=coop,start=12";
const COOP_6: &str = "support:mode=coop,start=6";
const CONDITIONS: [(&str, &str); 5] =
    [("none", NONE), ("solo 12", SOLO_12), ("solo 6", SOLO_6), ("coop 12", COOP_12), ("coop 6", COOP_6)];

pub(super) fn condition(supporter: &str) -> &str {
    CONDITIONS.iter().find(|known| known.1 == supporter).map_or(supporter, |known| known.0)
}

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    if let Some(conditions) = examiner.part("conditions") {
        ron_rates(examiner, conditions)?;
        wait_ranks(examiner, conditions)?;
        waits(examiner, conditions)?;
    }
    analytic_ranks(examiner)
}

fn ron_rates(examiner: &mut Examiner, conditions: &Summary) -> Result<()> {
    examiner.compare("table2", "the target's ron wins a hand", |examiner, subject, _| {
        let row = conditions.players.iter().find(|row| condition(row.label()) == subject);
        row.map(|row| Ok(examiner.measure(row, Stat::Ron, conditions.games)?.unless(UNDESCRIBED))).transpose()
    })?;
    // Support helps, cooperation helps, and so does an early start. The paper does not rank solo 6 against coop 12.
    let steps = [(SOLO_12, NONE), (COOP_12, SOLO_12), (COOP_6, SOLO_6), (SOLO_6, SOLO_12), (COOP_6, COOP_12)];
    let mut claim = |item: &str, pairs: &[_]| {
        examiner.claim(Claim { item, stat: Stat::Ron, pairs, table: Some("table2") }, conditions, condition)
    };
    claim("Support raises the target's ron rate in the paper's order (the least certain step)", &steps)?;
    steps.into_iter().try_for_each(|(higher, lower)| {
        claim(&format!("Ron rate: {} is above {}", condition(higher), condition(lower)), &[(higher, lower)])
    })
}

/// The paper's last rank is that of hands that end without a win, so every rank here is.
fn wait_ranks(examiner: &mut Examiner, conditions: &Summary) -> Result<()> {
    let curve = |label: &str| {
        let turns = conditions.rows.iter().filter(|row| row.label() == label);
        let points = turns.map(|row| Ok((row.total(Stat::Turn)? as f64, row.get(Stat::DrawnWaitRank)?)));
        Ok(Series {
            label: condition(label).into(),
            points: points.collect::<Result<_>>()?,
            role: Role::Measured,
        })
    };
    let series = conditions.players.iter().map(|row| curve(row.label())).collect::<Result<_>>()?;
    let plot = lines("", "", Axis::of(Stat::Turn), Axis::of(Stat::DrawnWaitRank), series);
    examiner.plot(
        "figure1",
        "Figure 1: how risky the supporters find the target's wait (1 is riskiest)",
        plot,
    );
    examiner.compare(
        "figure1",
        "the rank at the last turn, in hands that end without a win",
        |examiner, subject, _| {
            let last = conditions.rows.iter().rfind(|row| condition(row.label()) == subject);
            last.map(|row| {
                Ok(examiner.measure(row, Stat::DrawnWaitRank, conditions.games)?.unless(UNDESCRIBED))
            })
            .transpose()
        },
    )?;
    let claims = [
        (
            "Figure 1: starting at 6 reads the wait better than at 12 (final rank)",
            Stat::DrawnFinalRank,
            [(SOLO_12, SOLO_6), (COOP_12, COOP_6)],
        ),
        (
            "Figure 1: coop reads the wait better than solo from turn 17 (mean rank)",
            Stat::DrawnLateRank,
            [(SOLO_6, COOP_6), (SOLO_12, COOP_12)],
        ),
    ];
    // A part that does not follow the waits has no ranks to compare.
    for (item, stat, pairs) in claims.into_iter().filter(|_| !conditions.rows.is_empty()) {
        examiner.claim(Claim { item, stat, pairs: &pairs, table: None }, conditions, condition)?;
    }
    Ok(())
}

fn waits(examiner: &mut Examiner, conditions: &Summary) -> Result<()> {
    let Some(target) = conditions.player(COOP_6).filter(|_| !conditions.rows.is_empty()) else {
        return Ok(());
    };
    let share =
        |examiner: &Examiner, stat| Ok(examiner.measure(target, stat, conditions.games)?.unless(UNDESCRIBED));
    examiner.compare("table4", "the target's waits, under coop 6", |examiner, subject, _| {
        share(examiner, if subject.contains("one kind") { Stat::WaitOneKind } else { Stat::WaitGoneEarly })
            .map(Some)
    })?;
    examiner.compare(
        "table5",
        "the tiles waited on by class, under coop 6",
        |examiner, subject, column| {
            let class = CLASS_NAMES.iter().position(|&name| name == subject);
            class
                .map(|class| share(examiner, WAIT_CLASSES[class].1[usize::from(column == "two-sided")]))
                .transpose()
        },
    )?;
    let table = examiner.published("table5");
    let of_class =
        |class| Ok::<_, crate::Error>(table.value(class, "other")? + table.value(class, "two-sided")?);
    let value = crate::stats::rounded(of_class("3, 7")? / 2.0 - of_class("4, 5, 6")? / 3.0);
    let printed = Printed { text: Unit::Percent.number(value), value, rounding: 0.0 };
    let item = "Table 5: a 3 or 7 is waited on more than a 4, 5 or 6 (share of waits for each number)";
    examiner.check(Check::not_comparable(
        item,
        &printed,
        target.get(Stat::Wait37Less456)?,
        Unit::Percent,
        THE_TARGETS,
    ));
    Ok(())
}

/// The expected first-turn rank of a wait on random kinds.
fn analytic_ranks(examiner: &mut Examiner) -> Result<()> {
    let sizes = WAIT_CLASSES.map(|(kinds, _)| kinds.len() as f64);
    let all: f64 = sizes.iter().sum();
    let at_most = |class: usize| sizes[..class].iter().sum::<f64>() / all;
    let rank = |class: usize| 1.0 + sizes[class + 1..].iter().sum::<f64>();
    // A wait on several kinds takes the class of its riskiest.
    let chance = |class: usize, kinds: i32| at_most(class + 1).powi(kinds) - at_most(class).powi(kinds);
    examiner.compare(
        "table3",
        "a random wait's class, in 34ths for one kind and 1156ths for two",
        |_, subject, column| {
            let value = |class| match column {
                "one kind" => chance(class, 1) * all,
                "two kinds" => chance(class, 2) * all * all,
                _ => rank(class),
            };
            Ok(CLASS_NAMES
                .iter()
                .position(|&name| name == subject)
                .map(|class| Measured::new(Estimate::exact(value(class)), Unit::Whole)))
        },
    )?;
    let expected = |rank: &dyn Fn(usize) -> f64| {
        let [one, two] =
            [1, 2].map(|kinds| (0..sizes.len()).map(|class| chance(class, kinds) * rank(class)).sum::<f64>());
        [one, two, (WIDTH_WEIGHTS[0] * one + WIDTH_WEIGHTS[1] * two) / WIDTH_WEIGHTS.iter().sum::<f64>()]
    };
    let (ours, slipped) =
        (expected(&rank), expected(&|class| rank(class + usize::from(CLASS_NAMES[class] == "2, 8"))));
    let subjects = ["one kind", "two kinds", "overall"];
    examiner.compare("expected", "the expected rank at the first turn", |examiner, subject, column| {
        let Some(at) = subjects.iter().position(|&own| own == subject) else { return Ok(None) };
        let printed = examiner.published("expected").get(subject, column);
        let follows = printed.is_some_and(|printed| (printed.value - slipped[at]).abs() <= printed.rounding);
        let cause = follows.then_some("The paper's value follows if 2 and 8 are ranked 10 in place of 16.");
        Ok(Some(Measured { cause, ..Measured::new(Estimate::exact(ours[at]), Unit::Hundredths) }))
    })?;
    let mut slips = Table::new("slip", "The expected rank if 2 and 8 are ranked 10", subjects);
    slips.rows.push(slipped.map(|value| Cell::Number(value, Unit::Hundredths)).to_vec());
    examiner.table(slips);
    Ok(())
}
