//! A back end for plotters that writes one page of vector PDF.

mod font;

use super::layout::COLUMN;
use super::text::SCALE;
pub(super) use font::Font;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};
use plotters_backend::text_anchor::{HPos, VPos};
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};
use std::convert::Infallible;

/// A column is 3.4 inches wide, as in the Physical Review.
const POINTS_PER_UNIT: f32 = 3.4 * 72.0 / (COLUMN * SCALE) as f32;
const FONT_NAME: Name = Name(b"F");
const COMPRESSION_LEVEL: u8 = 6;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// A page that is being drawn, in drawing units from its top left corner.
pub(super) struct Sheet {
    size: (u32, u32),
    content: Content,
    font: Font,
}

impl Sheet {
    pub fn new(size: (u32, u32), font: Font) -> Self {
        let mut content = Content::new();
        content.transform([POINTS_PER_UNIT, 0.0, 0.0, -POINTS_PER_UNIT, 0.0, size.1 as f32 * POINTS_PER_UNIT]);
        content.set_line_join(LineJoinStyle::RoundJoin).set_line_cap(LineCapStyle::RoundCap);
        Self { size, content, font }
    }

    /// The whole file. It has no date, so equal figures give equal bytes.
    pub fn finish(self) -> Result<Vec<u8>, subsetter::Error> {
        let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
        let [catalogue, pages, page, content] = [(); 4].map(|()| next.bump());
        let font = self.font.embed(&mut pdf, &mut next)?;
        pdf.catalog(catalogue).pages(pages);
        pdf.pages(pages).kids([page]).count(1);
        let [width, height] = [self.size.0, self.size.1].map(|length| length as f32 * POINTS_PER_UNIT);
        let mut entry = pdf.page(page);
        entry.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
        entry.resources().fonts().pair(FONT_NAME, font);
        entry.finish();
        write_stream(&mut pdf, content, &self.content.finish());
        Ok(pdf.finish())
    }

    fn stroke(&mut self, path: impl IntoIterator<Item = BackendCoord>, width: u32, colour: BackendColor) -> Drawn {
        let mut path = path.into_iter().map(|(x, y)| (x as f32, y as f32));
        if let Some((x, y)) = path.next().filter(|_| colour.alpha > 0.0) {
            let [red, green, blue] = shares(colour);
            self.content.set_stroke_rgb(red, green, blue).set_line_width(width as f32).move_to(x, y);
            path.fold(&mut self.content, |content, (x, y)| content.line_to(x, y)).stroke();
        }
        Ok(())
    }

    fn fill_with(&mut self, colour: BackendColor) -> &mut Content {
        let [red, green, blue] = shares(colour);
        self.content.set_fill_rgb(red, green, blue)
    }
}

fn write_stream(pdf: &mut Pdf, id: Ref, bytes: &[u8]) {
    pdf.stream(id, &miniz_oxide::deflate::compress_to_vec_zlib(bytes, COMPRESSION_LEVEL)).filter(Filter::FlateDecode);
}

fn shares(BackendColor { rgb: (red, green, blue), .. }: BackendColor) -> [f32; 3] {
    [red, green, blue].map(|part| f32::from(part) / 255.0)
}

/// Figures have only opaque colours, and their circles and rectangles are all filled.
impl DrawingBackend for &mut Sheet {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        self.stroke([at, at], 1, colour)
    }

    fn draw_line<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<S: BackendStyle, I: IntoIterator<Item = BackendCoord>>(&mut self, path: I, style: &S) -> Drawn {
        self.stroke(path, style.stroke_width(), style.color())
    }

    /// A line of no length with round ends is a disc, in far fewer bytes than four curves.
    fn draw_circle<S: BackendStyle>(&mut self, centre: BackendCoord, radius: u32, style: &S, _: bool) -> Drawn {
        self.stroke([centre, centre], 2 * radius, style.color())
    }

    fn draw_rect<S: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &S, _: bool) -> Drawn {
        let [x, y, width, height] = [from.0, from.1, to.0 - from.0, to.1 - from.1].map(|length| length as f32);
        self.fill_with(style.color()).rect(x, y, width, height).fill_nonzero();
        Ok(())
    }

    fn draw_text<S: BackendTextStyle>(&mut self, text: &str, style: &S, (x, y): BackendCoord) -> Drawn {
        let (line, em) = (self.font.set(text), self.font.em_for_line(style.size() as f32));
        let back = match style.anchor().h_pos {
            HPos::Left => 0.0,
            HPos::Center => line.ems / 2.0,
            HPos::Right => line.ems,
        };
        let down = match style.anchor().v_pos {
            VPos::Top => font::CAPITAL_HEIGHT,
            VPos::Center => font::CAPITAL_HEIGHT / 2.0,
            VPos::Bottom => 0.0,
        };
        let (cos, sin) = match style.transform() {
            FontTransform::None => (em, 0.0),
            FontTransform::Rotate90 => (0.0, em),
            FontTransform::Rotate180 => (-em, 0.0),
            FontTransform::Rotate270 => (0.0, -em),
        };
        let (x, y) = (x as f32 - back * cos - down * sin, y as f32 - back * sin + down * cos);
        let content = self.fill_with(style.color()).begin_text().set_font(FONT_NAME, 1.0);
        content.set_text_matrix([cos, sin, sin, -cos, x, y]).show(Str(&line.codes)).end_text();
        Ok(())
    }
}
