//! Figures of points and lines, written as PDF, SVG or PNG with no system font or library.
//!
//! Axes are linear. For a logarithmic one pass logarithms, as [`log10`] gives them: fluxes leave the range of `f64`.
//!
//! ```
//! use emri_flux::plot::{Figure, Panel, Series};
//! let parabola = Series::line("x²", (0..=10).map(f64::from).map(|x| (x, x * x)));
//! let svg = Figure::new([Panel::new("x", "y").with(parabola)]).to_svg()?;
//! assert!(svg.starts_with("<svg"));
//! # Ok::<(), emri_flux::Error>(())
//! ```

mod axis;
mod colour;
mod draw;
mod file;
mod layout;
mod pdf;
mod spectrum;
mod text;

pub(crate) use colour::Colour;
pub use file::check_path;
pub use spectrum::spectrum;
pub(crate) use text::superscript;

use crate::Real;
use plotters::style::RGBColor;
use text::{abridged, printable};

/// log₁₀ of the size of a result, whatever its exponent; −∞ for zero.
pub fn log10(value: &Real) -> f64 {
    let (mantissa, exponent) = value.as_str().split_once(['e', 'E']).unwrap_or((value.as_str(), "0"));
    let read = |text: &str| text.parse().unwrap_or(f64::NAN);
    read(mantissa).abs().log10() + read(exponent)
}

/// Panels, two to a row.
#[derive(Clone, Debug)]
pub struct Figure {
    title: String,
    panels: Vec<Panel>,
}

impl Figure {
    /// A figure of these panels.
    pub fn new(panels: impl IntoIterator<Item = Panel>) -> Self {
        Self { title: String::new(), panels: panels.into_iter().collect() }
    }

    /// Sets a title above all the panels.
    pub(crate) fn title(self, title: &str) -> Self {
        Self { title: abridged(&printable(title)), ..self }
    }

    fn colour_of(&self, series: &Series) -> RGBColor {
        let all = self.panels.iter().flat_map(|panel| &panel.series);
        let labels = labels(all.filter(|other| other.colour == Colour::ByLabel));
        series.colour.rgb(labels.iter().position(|&label| label == series.label))
    }
}

/// The distinct labels that are not empty, in order of first use.
fn labels<'a>(series: impl IntoIterator<Item = &'a Series>) -> Vec<&'a str> {
    let mut labels = Vec::new();
    for Series { label, .. } in series {
        if !label.is_empty() && !labels.contains(&label.as_str()) {
            labels.push(label);
        }
    }
    labels
}

/// One pair of axes, scaled to fit its series, with a legend above it.
#[derive(Clone, Debug)]
pub struct Panel {
    title: String,
    x_label: String,
    y_label: String,
    series: Vec<Series>,
    is_wide: bool,
}

impl Panel {
    /// Empty axes with these labels.
    pub fn new(x_label: &str, y_label: &str) -> Self {
        let (x_label, y_label) = (printable(x_label), printable(y_label));
        Self { title: String::new(), x_label, y_label, series: Vec::new(), is_wide: false }
    }

    /// Sets the title.
    pub fn title(self, title: &str) -> Self {
        Self { title: abridged(&printable(title)), ..self }
    }

    /// Makes it low, and gives it a row of its own.
    pub(crate) fn wide(self) -> Self {
        Self { is_wide: true, ..self }
    }

    /// Adds a line with a dot at each of its points.
    pub(crate) fn with_dotted(self, line: Series) -> Self {
        self.with(line.clone()).with(Series { mark: Mark::Points, ..line })
    }

    /// Adds a series. Those with equal labels share a legend entry, and a colour throughout the figure. One with an
    /// empty label is black and gets no entry.
    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Points,
    Line,
    Dashed,
}

/// Labelled (x, y) data. Points that are not finite are left out.
#[derive(Clone, Debug)]
pub struct Series {
    label: String,
    mark: Mark,
    colour: Colour,
    points: Vec<(f64, f64)>,
}

impl Series {
    /// Separate dots.
    pub fn points(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points.into_iter().filter(|(x, y)| x.abs() < 1e300 && y.abs() < 1e300).collect();
        Self { label: printable(label), mark: Mark::Points, colour: Colour::ByLabel, points }
    }

    /// A line through the points in order.
    pub fn line(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { mark: Mark::Line, ..Self::points(label, points) }
    }

    /// A line that lets another show through.
    pub(crate) fn dashed(self) -> Self {
        Self { mark: Mark::Dashed, ..self }
    }

    pub(crate) fn coloured(self, colour: Colour) -> Self {
        Self { colour, ..self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn labels_stay_text() {
        let panel = Panel::new("<x>", "a & b\u{1}").title("</svg>").with(Series::points("<script>", [(1.0, 2.0)]));
        let svg = Figure::new([panel]).to_svg().unwrap();
        assert!(svg.contains("&lt;script&gt;") && svg.contains("a &amp; b") && !svg.contains('\u{1}'));
        assert_eq!(svg.matches("</svg>").count(), 1);
    }

    #[test]
    fn degenerate_data_still_draws() {
        let flat = [(1e20, 1.0), (1e20, 1.0 + f64::EPSILON)];
        for points in [&[][..], &[(f64::NAN, 0.0)], &[(0.0, 0.0)], &flat, &[(1e-320, -1e299), (0.0, 1e299)]] {
            let panel = Panel::new("x", "y").with(Series::line("", points.iter().copied()));
            let figure = Figure::new([panel]);
            assert!(figure.to_svg().unwrap().contains("<text") && figure.to_pdf().unwrap().starts_with(b"%PDF"));
        }
    }

    #[test]
    fn a_label_keeps_its_colour_from_panel_to_panel() {
        let line = |label| Series::line(label, [(0.0, 0.0), (1.0, 1.0)]);
        let panel = |labels: [&'static str; 2]| labels.map(line).into_iter().fold(Panel::new("x", "y"), Panel::with);
        let figure = Figure::new([panel(["a", "b"]), panel(["b", "c"]), panel(["", "a"])]);
        let colours: Vec<_> =
            figure.panels.iter().flat_map(|panel| &panel.series).map(|s| figure.colour_of(s)).collect();
        let first_use = |colour| colours.iter().position(|other| other == colour).unwrap();
        assert_eq!(colours.iter().map(first_use).collect::<Vec<_>>(), [0, 1, 1, 3, 4, 0]);
    }

    #[test]
    fn logarithms_pass_the_range_of_f64() {
        assert_eq!(log10(&Real("-1.0e-1000".to_owned())), -1000.0);
        assert_eq!(log10(&Real("0".to_owned())), f64::NEG_INFINITY);
    }
}
