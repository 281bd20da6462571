//! A statistic against a swept option.

use super::{Axis, Plot, Role, Series, lines};
use crate::{
    Result,
    base::names::file_name,
    bots::runs_a_command,
    stats::{Row, Stat},
};

/// A swept option whose largest value is this many times its smallest gets a log scale.
const LOG_SPAN: f64 = 30.0;

/// A curve with luck removed is shown if its intervals are at most this share of the raw one's.
const NARROWER: f64 = 0.9;

/// One curve for each player that sets the option, and a level for each other.
fn curves(rows: &[&Row], option: &str, stat: Stat) -> Result<Vec<Series>> {
    let mut series: Vec<Series> = Vec::new();
    for row in rows {
        let value = row.get(stat)?;
        let point = without_option(row.label(), option)
            .or(without_option(&row.player, option))
            .and_then(|(rest, x)| Some((rest, x.parse::<f64>().ok()?)));
        let Some((label, x)) = point else {
            series.push(Series {
                label: row.label().into(),
                points: vec![(f64::NAN, value)],
                role: Role::Level,
            });
            continue;
        };
        match series.iter_mut().find(|known| known.label == label && known.role == Role::Measured) {
            Some(curve) => curve.points.push((x, value)),
            None => series.push(Series { label, points: vec![(x, value)], role: Role::Measured }),
        }
    }
    series.iter_mut().for_each(|curve| curve.points.sort_by(|a, b| a.0.total_cmp(&b.0)));
    Ok(series)
}

/// A statistic against an option. Where removing luck narrows a curve, that stands beside the raw one.
pub(crate) fn against_option<'a>(
    rows: impl IntoIterator<Item = &'a Row>,
    option: &str,
    stat: Stat,
) -> Result<Plot> {
    let rows: Vec<_> = rows.into_iter().collect();
    let mut series = curves(&rows, option, stat)?;
    if let Some(adjusted) = stat.adjusted().filter(|&own| rows.iter().all(|row| row.find(own).is_some())) {
        let width = |curve: &Series| curve.points.iter().map(|(_, own)| own.high - own.low).sum::<f64>();
        let narrower = curves(&rows, option, adjusted)?
            .into_iter()
            .zip(&series)
            .filter(|(own, raw)| width(own) <= NARROWER * width(raw));
        let labelled =
            narrower.map(|(own, _)| Series { label: format!("{}, luck removed", own.label), ..own });
        series.extend(labelled.collect::<Vec<_>>());
    }
    let xs = || series.iter().flat_map(|curve| &curve.points).map(|point| point.0);
    let (least, most) = (xs().fold(f64::NAN, f64::min), xs().fold(f64::NAN, f64::max));
    let x = Axis { log: least > 0.0 && most >= LOG_SPAN * least, ..Axis::named(option) };
    let title = format!("{} against {option}", capitalised(stat.heading()));
    Ok(lines(&file_name(&format!("{} by {option}", stat.key())), &title, x, Axis::of(stat), series))
}

pub(crate) fn capitalised(text: &str) -> String {
    text[..1].to_uppercase() + &text[1..]
}

/// A description without one of its options, and that option's value.
fn without_option<'a>(description: &'a str, key: &str) -> Option<(String, &'a str)> {
    let (name, options) = description.split_once(':').filter(|_| !runs_a_command(description))?;
    let value_in = |option: &'a str| {
        option.split_once('=').filter(|pair| pair.0.trim() == key).map(|pair| pair.1.trim())
    };
    let value = options.split(',').find_map(value_in)?;
    let rest: Vec<_> = options.split(',').filter(|option| value_in(option).is_none()).collect();
    Some((if rest.is_empty() { name.into() } else { format!("{name}:{}", rest.join(",")) }, value))
}
