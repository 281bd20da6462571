//! Draws a plot as SVG, PNG or PDF.

mod canvas;
mod marks;
mod pdf;
mod scale;

use std::sync::Once;

use plotters::{prelude::*, style::register_font};

use self::canvas::{FINE, FONT, Picture};
use crate::{
    Error, Result,
    base::error::failed,
    exhibit::{Layout, Plot},
};

const WIDTH: u32 = 720;

fn size(plot: &Plot) -> (u32, u32) {
    match plot.layout {
        Layout::Ranking => (WIDTH, 130 + 26 * plot.series.len() as u32),
        Layout::Lines => (WIDTH, 440 + marks::LEGEND_LINE as u32 * marks::legend_lines(plot, WIDTH.into())),
        Layout::Scatter => (WIDTH, 500),
    }
}

fn undrawable(cause: impl std::fmt::Display) -> Error {
    failed!("cannot draw a plot: {cause}")
}

fn draw(backend: impl DrawingBackend, plot: &Plot) -> Result<()> {
    // The font is compiled in, so that no system library is needed.
    static REGISTER: Once = Once::new();
    REGISTER.call_once(|| _ = register_font(FONT, FontStyle::Normal, dejavu::sans::regular()));
    let canvas = Picture::new(backend.into_drawing_area());
    marks::title(&canvas, &plot.title, WIDTH.into());
    marks::draw(&canvas, plot, size(plot));
    canvas.finish().map_err(undrawable)
}

pub(super) fn svg(plot: &Plot) -> Result<String> {
    let ((width, height), mut text) = (size(plot), String::new());
    let fine = (width * FINE, height * FINE);
    draw(SVGBackend::with_string(&mut text, fine), plot)?;
    let sized = |(width, height)| format!("width=\"{width}\" height=\"{height}\"");
    Ok(text.replacen(&sized(fine), &sized((width, height)), 1))
}

/// Without the title, since a paper gives it a caption.
pub(super) fn pdf(plot: &Plot) -> Result<Vec<u8>> {
    let page = pdf::Page::new(size(plot), marks::TITLE_HEIGHT).map_err(undrawable)?;
    marks::draw(&page, plot, size(plot));
    page.finish().map_err(undrawable)
}

/// Drawn at twice its final size and averaged down, which smooths the lines.
pub(super) fn png(plot: &Plot) -> Result<Vec<u8>> {
    let (width, height) = size(plot);
    let (width, height) = ((width * FINE) as usize, (height * FINE) as usize);
    let mut fine = vec![0; 3 * width * height];
    draw(BitMapBackend::with_buffer(&mut fine, (width as u32, height as u32)), plot)?;
    let mut pixels = Vec::with_capacity(fine.len() / 4);
    for (upper, lower) in fine.chunks_exact(6 * width).map(|rows| rows.split_at(3 * width)) {
        for (upper, lower) in upper.chunks_exact(6).zip(lower.chunks_exact(6)) {
            let mean = |at: usize| {
                [upper[at], upper[at + 3], lower[at], lower[at + 3]].map(u16::from).iter().sum::<u16>() / 4
            };
            pixels.extend([0, 1, 2].map(|channel| mean(channel) as u8));
        }
    }
    let mut bytes = Vec::new();
    let mut encoder = png::Encoder::new(&mut bytes, width as u32 / 2, height as u32 / 2);
    encoder.set_color(png::ColorType::Rgb);
    let mut writer = encoder.write_header().map_err(undrawable)?;
    writer.write_image_data(&pixels).and_then(|()| writer.finish()).map_err(undrawable)?;
    Ok(bytes)
}
