//! PDF, SVG and PNG output.

use super::Figure;
use super::layout::Page;
use super::pdf::{Font, Sheet};
use super::text::SCALE;
use crate::{Error, output_file};
use plotters::prelude::{BitMapBackend, SVGBackend};
use std::path::Path;

enum Format {
    Pdf,
    Svg,
    Png,
}

fn format_of(path: &Path) -> Result<Format, Error> {
    match path.extension().map(|extension| extension.to_ascii_lowercase()) {
        Some(extension) if extension == "pdf" => Ok(Format::Pdf),
        Some(extension) if extension == "svg" => Ok(Format::Svg),
        Some(extension) if extension == "png" => Ok(Format::Png),
        _ => Err(Error::refused(format!("the plot file {path:?} must end in .pdf, .svg or .png"))),
    }
}

/// Checks before a long computation that [`Figure::save`] will take this path.
pub fn check_path(path: &Path) -> Result<(), Error> {
    format_of(path)?;
    output_file::check(path)
}

fn not_drawn(cause: impl std::fmt::Display) -> Error {
    Error::failed(format!("the figure could not be drawn: {cause}"))
}

/// Width and height in drawing units.
fn size(page: &Page) -> (u32, u32) {
    (page.width * SCALE, page.height * SCALE)
}

impl Figure {
    /// One `<svg>` element, which can stand alone or inside HTML.
    pub fn to_svg(&self) -> Result<String, Error> {
        let page = Page::of(self);
        let (width, height) = size(&page);
        let mut svg = String::new();
        self.draw(&page, SVGBackend::with_string(&mut svg, (width, height))).map_err(not_drawn)?;
        let size = |scale| format!(r#"width="{}" height="{}""#, width / scale, height / scale);
        // Mitred joins would overshoot the sharp peaks of a waveform.
        Ok(svg.replacen(&size(1), &format!(r#"{} stroke-linejoin="round""#, size(SCALE)), 1))
    }

    /// Writes the figure in the format that the extension names, `.pdf`, `.svg` or `.png`.
    ///
    /// The file is written whole or not at all, and a store is refused.
    pub fn save(&self, path: &Path) -> Result<(), Error> {
        let bytes = match format_of(path)? {
            Format::Pdf => self.to_pdf()?,
            Format::Svg => self.to_svg()?.into_bytes(),
            Format::Png => self.to_png()?,
        };
        output_file::write(path, |file| file.write_all(&bytes))
    }

    pub(super) fn to_pdf(&self) -> Result<Vec<u8>, Error> {
        let page = Page::of(self);
        let mut sheet = Sheet::new(size(&page), Font::new().map_err(not_drawn)?);
        self.draw(&page, &mut sheet).map_err(not_drawn)?;
        sheet.finish().map_err(not_drawn)
    }

    fn to_png(&self) -> Result<Vec<u8>, Error> {
        let page = Page { cuts_turns: true, ..Page::of(self) };
        let (width, height) = size(&page);
        let row = 3 * width as usize;
        let mut fine = vec![0; row * height as usize];
        self.draw(&page, BitMapBackend::with_buffer(&mut fine, (width, height))).map_err(not_drawn)?;
        // The back end does not smooth thick lines, so average blocks of 2 × 2 pixels.
        let mut pixels = Vec::with_capacity(fine.len() / 4);
        for rows in fine.chunks_exact(2 * row) {
            for at in (0..row).filter(|at| at % 6 < 3) {
                let sum: u16 = [at, at + 3, at + row, at + row + 3].map(|i| u16::from(rows[i])).iter().sum();
                pixels.push((sum / 4) as u8);
            }
        }
        let mut bytes = Vec::new();
        let mut encoder = png::Encoder::new(&mut bytes, width / 2, height / 2);
        encoder.set_color(png::ColorType::Rgb);
        encoder.set_compression(png::Compression::Best);
        let mut writer = encoder.write_header().map_err(not_drawn)?;
        writer.write_image_data(&pixels).and_then(|()| writer.finish()).map_err(not_drawn)?;
        Ok(bytes)
    }
}

#[cfg(test)]
mod tests {
    use crate::plot::{Figure, Panel, Series};

    #[test]
    fn a_dense_wave_stays_within_its_axes() {
        let wave = (0..3000).map(|step| (f64::from(step), (2.9 * f64::from(step)).sin()));
        let bytes = Figure::new([Panel::new("t", "h").wide().with(Series::line("", wave))]).to_png().unwrap();
        let mut reader = png::Decoder::new(&bytes[..]).read_info().unwrap();
        let top_row = reader.next_row().unwrap().unwrap();
        assert!(top_row.data().iter().all(|&part| part == u8::MAX));
    }
}
