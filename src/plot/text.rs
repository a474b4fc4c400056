//! The one font, and text made fit to draw.

use plotters::style::{FontDesc, FontStyle, IntoFont, register_font};
use std::sync::Once;

/// Drawing units to a pixel. plotters rounds to whole units, so finer ones give smooth curves.
pub(super) const SCALE: u32 = 4;
/// As an SVG file names it, which leaves the font to its reader.
const FAMILY: &str = "DejaVu Sans, sans-serif";
/// A word keeps this many characters at each end, so that an input of 200 digits still fits in a title.
const WORD_ENDS: usize = 12;

pub(super) fn font_file() -> &'static [u8] {
    dejavu::sans::regular()
}

/// The font whose lines are `size` pixels high.
pub(super) fn font(size: u32) -> FontDesc<'static> {
    static REGISTER: Once = Once::new();
    // A font that fails to load shows up as an error from the first text drawn.
    REGISTER.call_once(|| drop(register_font(FAMILY, FontStyle::Normal, font_file())));
    (FAMILY, size * SCALE).into_font()
}

/// In pixels.
pub(super) fn width(text: &str, size: u32) -> u32 {
    font(size).box_size(text).map_or(0, |(width, _)| width.div_ceil(SCALE))
}

/// The largest font up to `size`, and down to half of that, in which `text` takes at most `room` pixels.
pub(super) fn font_to_fit(text: &str, size: u32, room: u32) -> FontDesc<'static> {
    font((size * room / width(text, size).max(1)).clamp(size / 2, size))
}

/// XML has no escape for control characters. The back ends escape the rest.
pub(super) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// The same text with the middle of each very long word left out.
pub(super) fn abridged(text: &str) -> String {
    let abridge = |word: &str| match word.chars().collect::<Vec<_>>() {
        all if all.len() <= 3 * WORD_ENDS => word.to_owned(),
        all => all[..WORD_ENDS].iter().chain(&['…']).chain(&all[all.len() - WORD_ENDS..]).collect(),
    };
    text.split(' ').map(abridge).collect::<Vec<_>>().join(" ")
}

/// A whole number or a fraction, raised.
pub(crate) fn superscript(number: &str) -> String {
    let raise = |c: char| "0123456789-/".find(c).and_then(|place| "⁰¹²³⁴⁵⁶⁷⁸⁹⁻ᐟ".chars().nth(place)).unwrap_or(c);
    number.chars().map(raise).collect()
}
