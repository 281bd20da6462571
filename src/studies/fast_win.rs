//! Nakano: efficiency play, with and without calls and folding.

use super::{
    check::Check,
    examiner::{Claim, Examiner},
};
use crate::{
    Result,
    exhibit::{Cell, Table},
    stats::{Row, Stat, Summary, Unit, Z95, binomial_p_value},
};

const GONE: &str =
    "The paper's three opponents came with a game that is gone; closed, pinfu and betaori sit in for them.";
const A: &str = "nakano-a";
const B: &str = "nakano-b";
const C: &str = "nakano-c";
const D: &str = "nakano-d";
const PAPER_GAMES: f64 = 300.0;
/// Each place's share among equal players.
const EVEN: f64 = 0.25;

pub(super) fn examine(examiner: &mut Examiner) -> Result<()> {
    let Some(variants) = examiner.part("variants") else { return Ok(()) };
    examiner.compare("table1", "each against three other players", |examiner, player, column| {
        let Some(row) = variants.player(player) else { return Ok(None) };
        let measured = match column.parse()? {
            Stat::Hands => examiner.measure(row, Stat::HandsAGame, variants.games)?.in_games(PAPER_GAMES),
            stat => examiner.measure(row, stat, variants.games)?,
        };
        Ok(Some(measured.unless(GONE)))
    })?;
    let claims: [(_, _, &[_]); 4] = [
        ("Calls raise the win rate (the smaller of B less A and D less C)", Stat::Win, &[(B, A), (D, C)]),
        ("Folding cuts deal-ins (the smaller of A less C and B less D)", Stat::DealIn, &[(A, C), (B, D)]),
        (
            "B is the strongest (placement of its nearest rival less its own)",
            Stat::Placement,
            &[(A, B), (C, B), (D, B)],
        ),
        ("Folding combines badly with calls (placement of D less B)", Stat::Placement, &[(D, B)]),
    ];
    for (item, stat, pairs) in claims {
        examiner.claim(Claim { item, stat, pairs, table: Some("table1") }, variants, |player| player)?;
    }
    binomial_test(examiner, variants)?;
    resolution(examiner, variants)
}

fn nakanos(variants: &Summary) -> impl Iterator<Item = &Row> {
    [A, B, C, D].into_iter().filter_map(|player| variants.player(player))
}

fn binomial_test(examiner: &mut Examiner, variants: &Summary) -> Result<()> {
    let header = ["player", "place", "paper", "paper's p", "ours", "our p"];
    let mut table = Table::new("binomial", "The binomial test: first and last places against 25%", header);
    let reach = Z95 * (EVEN * (1.0 - EVEN) / PAPER_GAMES).sqrt();
    table.note = format!("In 300 games, chance alone moves a rate by up to {}.", Unit::Percent.number(reach));
    let p_value = |rate: f64, games: f64| {
        Cell::Number(binomial_p_value((rate * games).round() as u64, games as u64, EVEN), Unit::PValue)
    };
    for (row, place) in nakanos(variants).flat_map(|row| [(row, Stat::First), (row, Stat::Fourth)]) {
        let (printed, ours) =
            (examiner.published("table1").value(row.label(), place.key())?, row.get(place)?);
        table.rows.push(vec![
            row.label().into(),
            place.key().into(),
            Cell::Number(printed, Unit::Percent),
            p_value(printed, PAPER_GAMES),
            Cell::Estimate(ours, Unit::Percent),
            p_value(ours.mean, variants.games as f64),
        ]);
        if (printed - EVEN).abs() > reach {
            let (sign, side) = if printed > EVEN { (1.0, "more") } else { (-1.0, "less") };
            let item = format!(
                "Binomial test: {} is {} {side} often than 25% (by how much)",
                row.label(),
                place.key()
            );
            examiner.check(Check::claim(
                &item,
                &[(Some(sign * (printed - EVEN)), ours.plus(-EVEN).times(sign))],
                place,
            ));
        }
    }
    examiner.table(table);
    Ok(())
}

/// The variance of one game's placement.
fn variance(row: &Row) -> Result<f64> {
    let (mean, places) =
        (row.get(Stat::Placement)?.mean, [Stat::First, Stat::Second, Stat::Third, Stat::Fourth]);
    places
        .into_iter()
        .zip(1..)
        .map(|(place, number)| Ok(row.get(place)?.mean * (f64::from(number) - mean).powi(2)))
        .sum()
}

fn resolution(examiner: &mut Examiner, variants: &Summary) -> Result<()> {
    let header =
        ["placement of", "less", "paper", "what 300 games resolve", "ours, paired", "games to resolve"];
    let mut table = Table::new("resolution", "What 300 games can resolve", header);
    table.note =
        "The fourth column is the 95% error of a difference between two unpaired runs of 300 games.".into();
    let named = |label: Option<&str>| nakanos(variants).find(|row| Some(row.label()) == label);
    let printed = |row: &Row| examiner.published("table1").value(row.label(), Stat::Placement.key());
    for row in &variants.differences {
        let (Some(one), Some(other)) = (named(Some(row.label())), named(row.against_label.as_deref())) else {
            continue;
        };
        let reach = Z95 * ((variance(one)? + variance(other)?) / PAPER_GAMES).sqrt();
        let numbers =
            [printed(one)? - printed(other)?, reach].map(|number| Cell::Number(number, Unit::Hundredths));
        let ours = [
            Cell::Estimate(row.get(Stat::Placement)?, Unit::Thousandths),
            row.counts.get(Stat::GamesToResolve).into(),
        ];
        table.rows.push([[one.label().into(), other.label().into()], numbers, ours].concat());
    }
    examiner.table(table);
    Ok(())
}
