//! Lines, shapes and text at fractional positions, and their drawing on any of plotters' backends.

use std::cell::RefCell;

use plotters::{
    coord::Shift,
    prelude::*,
    style::text_anchor::{HPos, Pos, VPos},
};

use crate::report::tables::printable;

/// Plotters takes whole pixels, so everything is drawn this many times larger.
pub(super) const FINE: u32 = 4;
pub(super) const FONT: &str = "DejaVu Sans, Verdana, sans-serif";
pub(super) const INK: RGBColor = RGBColor(30, 30, 30);
/// The opacity of an interval's band, the only shape that is not solid.
pub(super) const BAND: f64 = 0.18;
const LONGEST_LABEL: usize = 44;

pub(super) type Point = (f64, f64);

pub(super) struct Text {
    pub(super) text: String,
    pub(super) at: Point,
    pub(super) size: f64,
    pub(super) anchor: HPos,
    pub(super) is_upright: bool,
}

pub(super) trait Canvas {
    fn line(&self, points: &[Point], colour: RGBColor, width: f64);

    fn shape(&self, corners: &[Point], colour: RGBAColor);

    fn write(&self, text: Text);

    fn dashed(&self, points: &[Point], colour: RGBColor) {
        for ends in points.windows(2) {
            let [(x, y), (to_x, to_y)] = [ends[0], ends[1]];
            let dashes = ((to_x - x).hypot(to_y - y) / 9.0).ceil();
            let along = |steps: f64| (x + (to_x - x) * steps / dashes, y + (to_y - y) * steps / dashes);
            (0..dashes as u32)
                .map(f64::from)
                .for_each(|dash| self.line(&[along(dash + 0.2), along(dash + 0.8)], colour, 1.25));
        }
    }

    fn text(&self, text: &str, at: Point, size: f64, anchor: HPos) {
        self.write(Text { text: printable(text), at, size, anchor, is_upright: false });
    }

    fn upright_text(&self, text: &str, at: Point, size: f64) {
        self.write(Text { text: printable(text), at, size, anchor: HPos::Center, is_upright: true });
    }
}

pub(super) struct Picture<B: DrawingBackend> {
    area: DrawingArea<B, Shift>,
    failure: RefCell<Option<String>>,
}

fn fine((x, y): Point) -> (i32, i32) {
    ((x * f64::from(FINE)).round() as i32, (y * f64::from(FINE)).round() as i32)
}

/// A name cut to a length that a plot has room for.
pub(super) fn shortened(name: &str) -> String {
    let cut = name.char_indices().nth(LONGEST_LABEL).map(|(end, _)| format!("{}…", &name[..end]));
    cut.unwrap_or_else(|| name.into())
}

/// About how wide text of this size is.
pub(super) fn width_of(text: &str, size: f64) -> f64 {
    text.chars().map(|letter| if letter.is_ascii() { 0.5 } else { 0.85 } * size).sum()
}

impl<B: DrawingBackend> Picture<B> {
    pub(super) fn new(area: DrawingArea<B, Shift>) -> Self {
        let canvas = Self { area, failure: RefCell::default() };
        canvas.note(canvas.area.fill(&WHITE));
        canvas
    }

    fn note(&self, outcome: Result<(), impl ToString>) {
        if let Err(cause) = outcome {
            self.failure.borrow_mut().get_or_insert(cause.to_string());
        }
    }

    pub(super) fn finish(self) -> Result<(), String> {
        self.note(self.area.present());
        self.failure.into_inner().map_or(Ok(()), Err)
    }
}

impl<B: DrawingBackend> Canvas for Picture<B> {
    fn line(&self, points: &[Point], colour: RGBColor, width: f64) {
        let style = colour.stroke_width((width * f64::from(FINE)) as u32);
        // Segment by segment, since plotters' bitmaps put spikes on sharp corners.
        for ends in points.windows(2) {
            self.note(self.area.draw(&PathElement::new([fine(ends[0]), fine(ends[1])], style)));
        }
    }

    fn shape(&self, corners: &[Point], colour: RGBAColor) {
        let corners: Vec<_> = corners.iter().copied().map(fine).collect();
        self.note(self.area.draw(&Polygon::new(corners, colour.filled())));
    }

    fn write(&self, Text { text, at, size, anchor, is_upright }: Text) {
        let turn = if is_upright { FontTransform::Rotate270 } else { FontTransform::None };
        let font = (FONT, size * f64::from(FINE)).into_font().transform(turn);
        self.note(self.area.draw_text(
            &text,
            &font.color(&INK).pos(Pos::new(anchor, VPos::Center)),
            fine(at),
        ));
    }
}
