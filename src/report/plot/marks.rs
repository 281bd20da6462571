//! Lays out a plot's frame, curves, points and legend.

use std::f64::consts::TAU;

use plotters::{prelude::*, style::text_anchor::HPos};

use super::{
    canvas::{BAND, Canvas, INK, Point, shortened, width_of},
    scale::Scale,
};
use crate::{
    exhibit::{Layout, Plot, Role, Series},
    stats::Estimate,
};

/// Okabe and Ito's colours, which stay apart for colour-blind readers. Each comes with a marker of its own.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(0, 0, 0),
];
/// Regular polygons, as their corners and how far they are turned.
const MARKERS: [(u32, f64); 5] = [(16, 0.0), (4, 0.125), (3, 0.75), (4, 0.0), (3, 0.25)];
const GRID: RGBColor = RGBColor(228, 228, 228);
const TEXT: f64 = 17.0;
pub(super) const LEGEND_LINE: f64 = 22.0;
const MARGIN: f64 = 24.0;
pub(super) const TITLE_HEIGHT: f64 = 34.0;

struct Frame<'a> {
    canvas: &'a dyn Canvas,
    left: f64,
    right: f64,
    top: f64,
    bottom: f64,
}

/// Where each series stands in the legend: how far right, and on which line.
fn legend_places(plot: &Plot, width: f64) -> impl Iterator<Item = (f64, u32)> {
    plot.series.iter().scan((0.0, 0), move |(used, line), series| {
        let needed = 56.0 + width_of(&shortened(&series.label), TEXT);
        if *used > 0.0 && *used + needed > width - 3.0 * MARGIN {
            (*used, *line) = (0.0, *line + 1);
        }
        *used += needed;
        Some((*used - needed, *line))
    })
}

pub(super) fn legend_lines(plot: &Plot, width: f64) -> u32 {
    legend_places(plot, width).last().map_or(0, |(_, line)| line + 1)
}

fn ends(estimate: &Estimate) -> [f64; 3] {
    [estimate.low, estimate.mean, estimate.high]
}

pub(super) fn title(canvas: &dyn Canvas, title: &str, width: f64) {
    let size = 19f64.min(19.0 * (width - MARGIN) / width_of(title, 19.0));
    canvas.text(title, (width / 2.0, 22.0), size, HPos::Center);
}

/// All but the title.
pub(super) fn draw(canvas: &dyn Canvas, plot: &Plot, (width, height): (u32, u32)) {
    let (width, height) = (f64::from(width), f64::from(height));
    let legend =
        if plot.layout == Layout::Lines { f64::from(legend_lines(plot, width)) * LEGEND_LINE } else { 0.0 };
    let (top, bottom) = (TITLE_HEIGHT + 14.0, height - legend - 62.0);
    let points = || plot.series.iter().flat_map(|series| &series.points);
    let y = Scale::new(&plot.y, points().flat_map(|point| ends(&point.1)), (bottom, top));
    let row_height = (bottom - top) / plot.series.len() as f64;
    let rows = match plot.layout {
        Layout::Ranking => (0..)
            .zip(&plot.series)
            .map(|(at, own)| (top + (f64::from(at) + 0.5) * row_height, shortened(&own.label)))
            .collect(),
        _ => y.ticks(),
    };
    let widest = rows.iter().map(|(_, label)| width_of(label, TEXT)).fold(0.0, f64::max);
    let left = widest + if plot.layout == Layout::Ranking { MARGIN } else { 2.2 * MARGIN };
    let frame = Frame { canvas, left, right: width - MARGIN, top, bottom };
    let x = match plot.layout {
        Layout::Ranking => {
            Scale::new(&plot.x, points().flat_map(|point| ends(&point.1)), (left, frame.right))
        }
        // Names need room beside the outermost points.
        Layout::Scatter => Scale::new(
            &plot.x,
            points().flat_map(|point| [point.0 / 1.5, point.0 * 2.5]),
            (left, frame.right),
        ),
        Layout::Lines => Scale::new(&plot.x, points().map(|point| point.0), (left, frame.right)),
    };

    canvas.text(&plot.x.caption(), (left.midpoint(frame.right), bottom + 42.0), TEXT, HPos::Center);
    if plot.layout != Layout::Ranking {
        let caption = plot.y.caption();
        let size = TEXT.min(TEXT * (bottom - top) / width_of(&caption, TEXT));
        canvas.upright_text(&caption, (18.0, top.midpoint(bottom)), size);
    }
    frame.grid(&x.ticks(), &rows);
    match plot.layout {
        Layout::Lines => frame.curves(plot, &x, &y, width),
        Layout::Scatter => frame.named_points(&plot.series, &x, &y),
        Layout::Ranking => {
            for (point, &(row, _)) in points().zip(&rows) {
                let [low, mean, high] = ends(&point.1).map(|value| x.place(value).map(|x| (x, row)));
                frame.point_with_bar(mean, low.zip(high));
            }
        }
    }
}

impl Frame<'_> {
    fn grid(&self, columns: &[(f64, String)], rows: &[(f64, String)]) {
        let Self { canvas, left, right, top, bottom } = *self;
        for (x, label) in columns {
            canvas.line(&[(*x, top), (*x, bottom + 4.0)], GRID, 1.0);
            canvas.text(label, (*x, bottom + 16.0), TEXT, HPos::Center);
        }
        for (y, label) in rows {
            canvas.line(&[(left - 4.0, *y), (right, *y)], GRID, 1.0);
            canvas.text(label, (left - 8.0, *y), TEXT, HPos::Right);
        }
        canvas.line(&[(left, top), (left, bottom), (right, bottom)], INK, 1.0);
    }

    fn marker(&self, (x, y): Point, style: usize, hollow: bool) {
        let (corners, turn) = MARKERS[style % MARKERS.len()];
        let outline = |radius: f64| {
            let angles =
                (0..corners).map(move |corner| TAU * (f64::from(corner) / f64::from(corners) + turn));
            angles.map(move |angle| (x + radius * angle.cos(), y + radius * angle.sin())).collect::<Vec<_>>()
        };
        let radius = 3.0 + 6.0 / f64::from(corners);
        self.canvas
            .shape(&outline(radius + f64::from(u8::from(hollow))), COLOURS[style % COLOURS.len()].into());
        if hollow {
            self.canvas.shape(&outline(0.8 * radius), WHITE.into());
        }
    }

    fn point_with_bar(&self, point: Option<Point>, bar: Option<(Point, Point)>) {
        bar.into_iter().for_each(|(low, high)| self.canvas.line(&[low, high], COLOURS[0], 1.75));
        point.into_iter().for_each(|point| self.marker(point, 0, false));
    }

    fn stroke(&self, points: &[Point], markers: &[Point], style: usize, role: Role) {
        let colour = COLOURS[style % COLOURS.len()];
        match role {
            Role::Published => self.canvas.dashed(points, colour),
            _ => self.canvas.line(points, colour, 1.75),
        }
        markers
            .iter()
            .filter(|_| role != Role::Level)
            .for_each(|&point| self.marker(point, style, role == Role::Published));
    }

    fn curves(&self, plot: &Plot, x: &Scale, y: &Scale, width: f64) {
        let mut styles = 0;
        for (series, (indent, line)) in plot.series.iter().zip(legend_places(plot, width)) {
            styles += usize::from(series.role != Role::Published || styles == 0);
            let across: Vec<_> = match series.role {
                Role::Level => series
                    .points
                    .iter()
                    .flat_map(|point| [(self.left, point.1), (self.right, point.1)])
                    .collect(),
                _ => series.points.iter().filter_map(|point| Some((x.place(point.0)?, point.1))).collect(),
            };
            let middle: Vec<_> =
                across.iter().filter_map(|(x, value)| Some((*x, y.place(value.mean)?))).collect();
            // On a log scale an interval that reaches zero runs to the bottom.
            let band = |(x, value): &(f64, Estimate)| {
                y.place(value.mean)
                    .and(y.place(value.high))
                    .map(|high| ((*x, high), (*x, y.place(value.low).unwrap_or(self.bottom))))
            };
            let (upper, lower): (Vec<_>, Vec<_>) = across.iter().filter_map(band).unzip();
            let colour = COLOURS[(styles - 1) % COLOURS.len()];
            match (&upper[..], &lower[..]) {
                _ if upper == lower => {}
                (&[high], &[low]) => self.canvas.line(&[low, high], colour, 1.75),
                _ => self.canvas.shape(
                    &Vec::from_iter(upper.into_iter().chain(lower.into_iter().rev())),
                    colour.mix(BAND),
                ),
            }
            self.stroke(&middle, if middle.len() <= 40 { &middle } else { &[] }, styles - 1, series.role);
            let (left, row) = (2.0 * MARGIN + indent, self.bottom + 68.0 + f64::from(line) * LEGEND_LINE);
            self.stroke(&[(left, row), (left + 30.0, row)], &[(left + 15.0, row)], styles - 1, series.role);
            self.canvas.text(&shortened(&series.label), (left + 36.0, row), TEXT, HPos::Left);
        }
    }

    /// Each name takes the nearest place beside its point that is still free.
    fn named_points(&self, series: &[Series], x: &Scale, y: &Scale) {
        const SIZE: f64 = 14.0;
        let mut named = Vec::new();
        // Rectangles, as left, right, top and bottom.
        let mut taken: Vec<[f64; 4]> = Vec::new();
        for (own, (time, value)) in
            series.iter().flat_map(|own| own.points.iter().map(move |point| (own, point)))
        {
            let [low, mean, high] = ends(value).map(|value| x.place(*time).zip(y.place(value)));
            self.point_with_bar(mean, low.zip(high));
            named.extend(mean.map(|point| (shortened(&own.label), point)));
            taken.extend(mean.map(|(x, y)| {
                [
                    x - 4.0,
                    x + 4.0,
                    high.map_or(y, |end| end.1).min(y - 4.0),
                    low.map_or(y, |end| end.1).max(y + 4.0),
                ]
            }));
        }
        for (name, (x, y)) in named {
            let width = width_of(&name, SIZE);
            let shifts =
                (0..40).map(|step| f64::from((step + 1) / 2) * 7.0 * if step % 2 == 0 { 1.0 } else { -1.0 });
            let mut places = shifts.flat_map(|shift| {
                let gap = 7.0 + shift.abs() / 2.0;
                [x + gap, x - gap - width].map(|left| [left, left + width, y + shift - 6.5, y + shift + 6.5])
            });
            let is_free = |own: &[f64; 4]| {
                let inside = own[0] > self.left
                    && own[1] < self.right + MARGIN
                    && own[2] > self.top - 8.0
                    && own[3] < self.bottom;
                inside
                    && taken.iter().all(|other| {
                        own[1] <= other[0] || other[1] <= own[0] || own[3] <= other[2] || other[3] <= own[2]
                    })
            };
            let crowded = if x + width < self.right { x + 7.0 } else { x - 7.0 - width };
            let place = places.find(is_free).unwrap_or([crowded, crowded + width, y - 6.5, y + 6.5]);
            let (edge, anchor) = if place[0] > x { (place[0], HPos::Left) } else { (place[1], HPos::Right) };
            let row = place[2].midpoint(place[3]);
            if (row - y).abs() > 1.0 {
                self.canvas.line(&[(x, y), (edge - (edge - x).signum(), row)], RGBColor(160, 160, 160), 0.75);
            }
            self.canvas.text(&name, (edge, row), SIZE, anchor);
            taken.push(place);
        }
    }
}
