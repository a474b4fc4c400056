//! Figures of points and lines, written as SVG or PNG with no system font or library.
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

mod draw;
mod file;
mod spectrum;

pub use file::check_path;
pub use spectrum::spectrum;

use crate::Real;

/// log₁₀ of the size of a result, whatever its exponent; −∞ for zero.
pub fn log10(value: &Real) -> f64 {
    let (mantissa, exponent) = value.as_str().split_once(['e', 'E']).unwrap_or((value.as_str(), "0"));
    let read = |text: &str| text.parse().unwrap_or(f64::NAN);
    read(mantissa).abs().log10() + read(exponent)
}

/// Panels, two to a row.
#[derive(Clone, Debug)]
pub struct Figure {
    panels: Vec<Panel>,
}

impl Figure {
    /// A figure of these panels.
    pub fn new(panels: impl IntoIterator<Item = Panel>) -> Self {
        Self { panels: panels.into_iter().collect() }
    }
}

/// One pair of axes, scaled to fit its series, with a legend above it.
#[derive(Clone, Debug)]
pub struct Panel {
    title: String,
    x_label: String,
    y_label: String,
    series: Vec<Series>,
}

impl Panel {
    /// Empty axes with these labels.
    pub fn new(x_label: &str, y_label: &str) -> Self {
        Self { title: String::new(), x_label: printable(x_label), y_label: printable(y_label), series: Vec::new() }
    }

    /// Sets the title.
    pub fn title(self, title: &str) -> Self {
        Self { title: printable(title), ..self }
    }

    /// Adds a series. Those with equal labels share a colour and a legend entry; an empty label gets no entry.
    pub fn with(mut self, series: Series) -> Self {
        self.series.push(series);
        self
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Mark {
    Points,
    Line,
}

/// Labelled (x, y) data. Points that are not finite are left out.
#[derive(Clone, Debug)]
pub struct Series {
    label: String,
    mark: Mark,
    points: Vec<(f64, f64)>,
}

impl Series {
    /// Separate dots.
    pub fn points(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        let points = points.into_iter().filter(|(x, y)| x.abs() < 1e300 && y.abs() < 1e300).collect();
        Self { label: printable(label), mark: Mark::Points, points }
    }

    /// A line through the points in order.
    pub fn line(label: &str, points: impl IntoIterator<Item = (f64, f64)>) -> Self {
        Self { mark: Mark::Line, ..Self::points(label, points) }
    }
}

/// XML has no escape for control characters. The SVG back end escapes markup.
fn printable(text: &str) -> String {
    text.replace(char::is_control, " ")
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
            assert!(Figure::new([panel]).to_svg().unwrap().contains("<text"));
        }
    }

    #[test]
    fn logarithms_pass_the_range_of_f64() {
        assert_eq!(log10(&Real("-1.0e-1000".to_owned())), -1000.0);
        assert_eq!(log10(&Real("0".to_owned())), f64::NEG_INFINITY);
    }
}
