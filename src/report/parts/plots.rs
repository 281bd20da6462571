//! The plots that each kind of experiment gets.

use crate::{
    Result,
    exhibit::{Axis, Layout, Plot, Role, Series, against_option, capitalised, lines},
    experiment::{Kind, PartResult},
    stats::{Row, Stat, Summary},
};

/// More rows or curves than this cannot be told apart.
const MOST_ROWS: usize = 100;
const MOST_CURVES: usize = 16;

fn one_point_each<'a>(rows: impl IntoIterator<Item = &'a Row>, x: Stat, y: Stat) -> Result<Vec<Series>> {
    let series = |row: &Row| {
        Ok(Series {
            label: row.label().into(),
            points: vec![(row.get(x)?.mean, row.get(y)?)],
            role: Role::Measured,
        })
    };
    rows.into_iter().map(series).collect()
}

fn ranking(id: &str, summary: &Summary, stat: Stat) -> Result<Plot> {
    let rows = summary.ranked(stat)?;
    let series = one_point_each(rows.iter().take(MOST_ROWS).map(|own| own.0), stat, stat)?;
    let title = capitalised(stat.heading()) + if rows.len() > MOST_ROWS { ", the best 100" } else { "" };
    Ok(Plot { layout: Layout::Ranking, ..lines(id, &title, Axis::of(stat), Axis::named("player"), series) })
}

fn against_time(id: &str, rows: &[Row], stat: Stat) -> Result<Plot> {
    let title = format!("{} against thinking time", capitalised(stat.heading()));
    let (x, series) = (Axis::of(Stat::DecisionMs).log(), one_point_each(rows, Stat::DecisionMs, stat)?);
    Ok(Plot { layout: Layout::Scatter, ..lines(&format!("{id}-by-time"), &title, x, Axis::of(stat), series) })
}

fn scoring_playouts(rows: &[Row]) -> Result<Plot> {
    let points = rows.iter().map(|row| Ok((row.total(Stat::DrawsLeft)? as f64, row.get(Stat::Hit)?)));
    let curve =
        Series { label: "pi-draw".into(), points: points.collect::<Result<_>>()?, role: Role::Measured };
    Ok(lines("hit", "Playouts that score", Axis::of(Stat::DrawsLeft), Axis::of(Stat::Hit), vec![curve]))
}

pub(super) fn of_part(part: &PartResult) -> Result<Vec<Plot>> {
    let rows = &part.summary.players;
    let strength = match part.kind {
        Kind::Solitaire => Stat::Points,
        Kind::Match | Kind::League => Stat::Placement,
        Kind::Bench => return Ok(vec![scoring_playouts(&part.summary.rows)?]),
    };
    let swept = part
        .swept
        .iter()
        .flat_map(|option| [strength, Stat::Win].map(|stat| against_option(rows, option, stat)));
    let mut plots = swept.collect::<Result<Vec<_>>>()?;
    plots.retain(|plot| {
        plot.series.len() <= MOST_CURVES && plot.series.iter().any(|curve| curve.points.len() > 1)
    });
    let narrowest = part.summary.narrowest(strength);
    if plots.is_empty() {
        plots.push(ranking(strength.key(), &part.summary, narrowest)?);
    }
    if part.kind == Kind::League || (part.kind == Kind::Solitaire && part.swept.is_empty() && rows.len() > 2)
    {
        plots.push(against_time(strength.key(), rows, narrowest)?);
    }
    Ok(plots)
}
