//! The glyphs that a page uses, embedded so that its text looks the same everywhere and can be searched.

use super::write_stream;
use crate::plot::text::font_file;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Finish, Name, Pdf, Rect, Ref, Str};
use std::collections::BTreeMap;
use subsetter::GlyphRemapper;
use ttf_parser::{Face, FaceParsingError, GlyphId};

/// In ems. The font's tables do not give it.
pub const CAPITAL_HEIGHT: f32 = 0.73;
/// PDF's font metrics count thousandths of an em.
const PER_EM: f32 = 1000.0;
/// A hint to a reader that must substitute another font, in those units.
const STEM_WIDTH: f32 = 90.0;
const IDENTITY: SystemInfo = SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

pub struct Font {
    face: Face<'static>,
    used: GlyphRemapper,
    /// By their codes in the page.
    characters: BTreeMap<u16, char>,
}

/// Text as the page holds it.
pub struct Line {
    pub codes: Vec<u8>,
    /// Its width.
    pub ems: f32,
}

impl Font {
    pub fn new() -> Result<Self, FaceParsingError> {
        Ok(Self { face: Face::parse(font_file(), 0)?, used: GlyphRemapper::new(), characters: BTreeMap::new() })
    }

    /// plotters sizes a font by the height of its lines.
    pub fn em_for_line(&self, height: f32) -> f32 {
        height / self.ems(self.face.height())
    }

    /// A character that the font lacks becomes its empty box.
    pub fn set(&mut self, text: &str) -> Line {
        let mut line = Line { codes: Vec::new(), ems: 0.0 };
        for character in text.chars() {
            let glyph = self.face.glyph_index(character);
            let code = self.used.remap(glyph.unwrap_or_default().0);
            self.characters.insert(code, glyph.map_or(char::REPLACEMENT_CHARACTER, |_| character));
            line.codes.extend(code.to_be_bytes());
            line.ems += self.advance(glyph.unwrap_or_default());
        }
        line
    }

    /// Writes the font's objects, numbered from `next` on, and returns the one that a page refers to.
    pub fn embed(&self, pdf: &mut Pdf, next: &mut Ref) -> Result<Ref, subsetter::Error> {
        let [font, glyphs, descriptor, file, to_unicode] = [(); 5].map(|()| next.bump());
        let subset = subsetter::subset(font_file(), 0, &self.used)?;
        let name = format!("{}+DejaVuSans", subset_tag(&subset));
        let name = Name(name.as_bytes());
        let encoding = Name(b"Identity-H");
        pdf.type0_font(font)
            .base_font(name)
            .encoding_predefined(encoding)
            .descendant_font(glyphs)
            .to_unicode(to_unicode);

        let mut entry = pdf.cid_font(glyphs);
        entry.subtype(CidFontType::Type2).base_font(name).system_info(IDENTITY).font_descriptor(descriptor);
        entry.cid_to_gid_map_predefined(Name(b"Identity"));
        entry.widths().consecutive(0, self.used.remapped_gids().map(|glyph| PER_EM * self.advance(GlyphId(glyph))));
        entry.finish();

        let (metric, bounds) = (|units| PER_EM * self.ems(units), self.face.global_bounding_box());
        pdf.font_descriptor(descriptor)
            .name(name)
            .flags(FontFlags::SYMBOLIC)
            .bbox(Rect::new(metric(bounds.x_min), metric(bounds.y_min), metric(bounds.x_max), metric(bounds.y_max)))
            .italic_angle(0.0)
            .ascent(metric(self.face.ascender()))
            .descent(metric(self.face.descender()))
            .cap_height(PER_EM * CAPITAL_HEIGHT)
            .stem_v(STEM_WIDTH)
            .font_file2(file);
        write_stream(pdf, file, &subset);

        let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
        self.characters.iter().for_each(|(&code, &character)| map.pair(code, character));
        pdf.cmap(to_unicode, &map.finish());
        Ok(font)
    }

    fn advance(&self, glyph: GlyphId) -> f32 {
        self.ems(self.face.glyph_hor_advance(glyph).unwrap_or(0))
    }

    fn ems(&self, units: impl Into<f32>) -> f32 {
        units.into() / f32::from(self.face.units_per_em())
    }
}

/// Six capitals that tell this subset from those of a paper's other figures.
fn subset_tag(subset: &[u8]) -> String {
    let hash = crc32fast::hash(subset);
    (0..6).map(|place| char::from(b'A' + (hash / 26u32.pow(place) % 26) as u8)).collect()
}
