//! A surface that becomes a one-page PDF, with the glyphs that it uses embedded.

use std::{cell::RefCell, collections::BTreeMap};

use pdf_writer::{
    Content, Name, Pdf, Rect, Ref, Str,
    types::{CidFontType, FontFlags, LineCapStyle, LineJoinStyle, SystemInfo, UnicodeCmap},
};
use plotters::style::{RGBAColor, RGBColor, text_anchor::HPos};
use subsetter::GlyphRemapper;
use ttf_parser::{Face, GlyphId};

use super::canvas::{BAND, Canvas, INK, Point, Text};

/// Points to a pixel. A plot then fits an `article`'s text as it is.
const SCALE: f32 = 0.45;
/// Plotters' sizes are this much larger than the font's em.
const LINE_HEIGHT: f64 = 1.24;
/// How far the middle of a line is above its baseline, in ems.
const MIDDLE: f64 = 0.33;
const TRANSLUCENT: Name = Name(b"Band");
const FONT: Name = Name(b"F");
/// A subset's name starts with any six capitals.
const FONT_NAME: Name = Name(b"HAIPAI+DejaVuSans");
const GLYPH_IDS: SystemInfo =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub(super) struct Page {
    size: [f32; 2],
    face: Face<'static>,
    content: RefCell<Content>,
    glyphs: RefCell<GlyphRemapper>,
    /// Each glyph of the subset, with its letter and its width in ems.
    letters: RefCell<BTreeMap<u16, (char, f32)>>,
}

fn shares(RGBColor(red, green, blue): RGBColor) -> [f32; 3] {
    [red, green, blue].map(|own| f32::from(own) / 255.0)
}

impl Page {
    /// The part of a picture of this size that is below `top`.
    pub(super) fn new((width, height): (u32, u32), top: f64) -> Result<Self, String> {
        let mut content = Content::new();
        content.transform([SCALE, 0.0, 0.0, -SCALE, 0.0, SCALE * height as f32]);
        content.set_line_cap(LineCapStyle::ButtCap).set_line_join(LineJoinStyle::RoundJoin);
        Ok(Self {
            size: [SCALE * width as f32, SCALE * (height as f32 - top as f32)],
            face: Face::parse(dejavu::sans::regular(), 0).map_err(|cause| cause.to_string())?,
            content: content.into(),
            glyphs: GlyphRemapper::new().into(),
            letters: RefCell::default(),
        })
    }

    fn path(points: &[Point], content: &mut Content) {
        for (at, &(x, y)) in points.iter().enumerate() {
            if at == 0 {
                content.move_to(x as f32, y as f32)
            } else {
                content.line_to(x as f32, y as f32)
            };
        }
    }

    pub(super) fn finish(self) -> Result<Vec<u8>, String> {
        let [catalog, tree, page, stream, font, cid_font, descriptor, file, to_unicode] =
            std::array::from_fn(|at| Ref::new(at as i32 + 1));
        let mut pdf = Pdf::new();
        // The newest that pdflatex takes without a warning.
        pdf.set_version(1, 5);
        pdf.catalog(catalog).pages(tree);
        pdf.pages(tree).kids([page]).count(1);
        let frame = Rect::new(0.0, 0.0, self.size[0], self.size[1]);
        {
            let mut page = pdf.page(page);
            page.media_box(frame).parent(tree).contents(stream);
            let mut resources = page.resources();
            resources.fonts().pair(FONT, font);
            let mut states = resources.ext_g_states();
            states
                .insert(TRANSLUCENT)
                .start::<pdf_writer::writers::ExtGraphicsState>()
                .non_stroking_alpha(BAND as f32);
        }
        pdf.stream(stream, &self.content.into_inner().finish());

        let letters = self.letters.into_inner();
        pdf.type0_font(font)
            .base_font(FONT_NAME)
            .encoding_predefined(Name(b"Identity-H"))
            .descendant_font(cid_font)
            .to_unicode(to_unicode);
        {
            let mut cid_font = pdf.cid_font(cid_font);
            cid_font.subtype(CidFontType::Type2).base_font(FONT_NAME).system_info(GLYPH_IDS);
            cid_font.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
            let mut widths = cid_font.widths();
            letters.iter().for_each(|(&glyph, &(_, width))| _ = widths.consecutive(glyph, [1000.0 * width]));
        }
        let thousandths = |units: i16| 1000.0 * f32::from(units) / f32::from(self.face.units_per_em());
        let bounds = self.face.global_bounding_box();
        let [left, bottom, right, top] =
            [bounds.x_min, bounds.y_min, bounds.x_max, bounds.y_max].map(thousandths);
        pdf.font_descriptor(descriptor)
            .name(FONT_NAME)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(left, bottom, right, top))
            .italic_angle(0.0)
            .ascent(thousandths(self.face.ascender()))
            .descent(thousandths(self.face.descender()))
            .cap_height(thousandths(self.face.capital_height().unwrap_or(self.face.ascender())))
            .stem_v(0.0)
            .font_file2(file);
        let subset = subsetter::subset(dejavu::sans::regular(), 0, &self.glyphs.into_inner());
        pdf.stream(file, &subset.map_err(|cause| cause.to_string())?);
        let mut names = UnicodeCmap::new(Name(b"Custom"), GLYPH_IDS);
        letters.iter().for_each(|(&glyph, &(letter, _))| names.pair(glyph, letter));
        pdf.cmap(to_unicode, &names.finish());
        Ok(pdf.finish())
    }
}

impl Canvas for Page {
    fn line(&self, points: &[Point], colour: RGBColor, width: f64) {
        let (content, [red, green, blue]) = (&mut *self.content.borrow_mut(), shares(colour));
        if points.len() > 1 {
            Self::path(points, content.set_stroke_rgb(red, green, blue).set_line_width(width as f32));
            content.stroke();
        }
    }

    fn shape(&self, corners: &[Point], RGBAColor(red, green, blue, opacity): RGBAColor) {
        let (content, [red, green, blue]) =
            (&mut *self.content.borrow_mut(), shares(RGBColor(red, green, blue)));
        content.save_state().set_fill_rgb(red, green, blue);
        if opacity < 1.0 {
            content.set_parameters(TRANSLUCENT);
        }
        Self::path(corners, content);
        content.fill_nonzero().restore_state();
    }

    fn write(&self, Text { text, at: (x, y), size, anchor, is_upright }: Text) {
        let (mut codes, mut width) = (Vec::new(), 0.0);
        for letter in text.chars() {
            let glyph = self.face.glyph_index(letter).unwrap_or(GlyphId(0));
            let advance = f32::from(self.face.glyph_hor_advance(glyph).unwrap_or(0))
                / f32::from(self.face.units_per_em());
            let code = self.glyphs.borrow_mut().remap(glyph.0);
            self.letters.borrow_mut().insert(code, (letter, advance));
            codes.extend(code.to_be_bytes());
            width += f64::from(advance);
        }
        let em = size / LINE_HEIGHT;
        let back = em
            * width
            * match anchor {
                HPos::Left => 0.0,
                HPos::Center => 0.5,
                HPos::Right => 1.0,
            };
        let matrix = match is_upright {
            true => [0.0, -1.0, -1.0, 0.0, x + MIDDLE * em, y + back],
            false => [1.0, 0.0, 0.0, -1.0, x - back, y + MIDDLE * em],
        };
        let (content, [red, green, blue]) = (&mut *self.content.borrow_mut(), shares(INK));
        content.set_fill_rgb(red, green, blue).begin_text().set_font(FONT, em as f32);
        content.set_text_matrix(matrix.map(|own| own as f32)).show(Str(&codes)).end_text();
    }
}
