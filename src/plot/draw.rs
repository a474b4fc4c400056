//! Layout and drawing, the same for every back end.

use super::{Figure, Mark, Panel};
use plotters::coord::Shift;
use plotters::prelude::*;
use std::ops::Range;
use std::sync::Once;

/// Drawing units to a pixel. plotters rounds to whole units, so finer ones give smooth curves.
pub(super) const SCALE: u32 = 3;
const FONT: &str = "sans-serif";
const LEGEND_ROW: u32 = 20;
const PLOT_LEFT: u32 = 72;

/// The first seven are Okabe and Ito's, which colour-blind readers can tell apart.
const COLOURS: [u32; 15] = [
    0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x222222, 0x7b3294, 0x8c510a, 0x999933, 0x888888,
    0xb2182b, 0x44aa99, 0x332288, 0xee3377,
];

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

impl Figure {
    fn rows_and_columns(&self) -> (usize, usize) {
        (self.panels.len().div_ceil(2).max(1), self.panels.len().clamp(1, 2))
    }

    /// Width and height in drawing units.
    pub(super) fn size(&self) -> (u32, u32) {
        let (rows, columns) = self.rows_and_columns();
        let (width, height) = if columns == 1 { (760, 540) } else { (1120, 440 * rows as u32) };
        (width * SCALE, height * SCALE)
    }

    pub(super) fn draw<B: DrawingBackend>(&self, backend: B) -> Drawn<B> {
        static REGISTER: Once = Once::new();
        // A font that fails to load shows up below, as an error from the first text drawn.
        REGISTER.call_once(|| drop(plotters::style::register_font(FONT, FontStyle::Normal, dejavu::sans::regular())));
        let page = backend.into_drawing_area();
        page.fill(&WHITE)?;
        for (panel, area) in self.panels.iter().zip(page.split_evenly(self.rows_and_columns())) {
            panel.draw(&area)?;
        }
        page.present()
    }
}

impl Panel {
    fn draw<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>) -> Drawn<B> {
        let top = self.draw_heading(area)?;
        let points = || self.series.iter().flat_map(|series| &series.points);
        let (x_range, y_range) = (padded_range(points().map(|p| p.0)), padded_range(points().map(|p| p.1)));
        let mut chart = ChartBuilder::on(area)
            .margin_top(top + 6 * SCALE)
            .margin_right(20 * SCALE)
            .margin_bottom(6 * SCALE)
            .margin_left(6 * SCALE)
            .x_label_area_size(44 * SCALE)
            .y_label_area_size((PLOT_LEFT - 6) * SCALE)
            .build_cartesian_2d(x_range.clone(), y_range.clone())?;
        chart
            .configure_mesh()
            .x_desc(&self.x_label)
            .y_desc(&self.y_label)
            .x_label_formatter(&|&x| tick(x, &x_range))
            .y_label_formatter(&|&y| tick(y, &y_range))
            .label_style(font(15))
            .axis_desc_style(font(17))
            .set_all_tick_mark_size(4 * SCALE)
            .max_light_lines(0)
            .bold_line_style(RGBColor(228, 228, 228).stroke_width(SCALE))
            .axis_style(BLACK.stroke_width(SCALE))
            .draw()?;
        let radius = if points().count() > 1000 { 4 * SCALE / 3 } else { 3 * SCALE };
        for series in &self.series {
            let (colour, points) = (self.colour(&series.label), series.points.iter().copied());
            match series.mark {
                Mark::Line => chart.draw_series(LineSeries::new(points, colour.stroke_width(2 * SCALE)))?,
                Mark::Points => chart.draw_series(points.map(|at| Circle::new(at, radius, colour.filled())))?,
            };
        }
        Ok(())
    }

    /// Draws the title and the legend, where they can hide no data, and returns the height that they take.
    fn draw_heading<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
    ) -> Result<u32, DrawingAreaErrorKind<B::ErrorType>> {
        let at = |x: u32, y: u32| ((x * SCALE) as i32, (y * SCALE) as i32);
        let (mut x, mut y) = (PLOT_LEFT, 10);
        if !self.title.is_empty() {
            area.draw_text(&self.title, &font(18), at(x, y))?;
            y += 26;
        }
        let (right, lowest) = (area.dim_in_pixel().0 / SCALE, area.dim_in_pixel().1 / SCALE / 3);
        for label in self.labels().into_iter().filter(|label| !label.is_empty()) {
            let width = 36 + area.estimate_text_size(label, &font(15))?.0 / SCALE;
            if x > PLOT_LEFT && x + width > right {
                (x, y) = (PLOT_LEFT, y + LEGEND_ROW);
            }
            if y > lowest {
                break;
            }
            let colour = self.colour(label);
            let has = |mark| self.series.iter().any(|series| series.label == label && series.mark == mark);
            if has(Mark::Line) {
                area.draw(&PathElement::new([at(x, y + 7), at(x + 18, y + 7)], colour.stroke_width(2 * SCALE)))?;
            }
            if has(Mark::Points) {
                area.draw(&Circle::new(at(x + 9, y + 7), 3 * SCALE, colour.filled()))?;
            }
            area.draw_text(label, &font(15), at(x + 22, y + 1))?;
            x += width;
        }
        Ok((y + LEGEND_ROW) * SCALE)
    }

    /// The distinct labels, in order of first use.
    fn labels(&self) -> Vec<&str> {
        let mut labels = Vec::new();
        for series in &self.series {
            if !labels.contains(&series.label.as_str()) {
                labels.push(&series.label);
            }
        }
        labels
    }

    fn colour(&self, label: &str) -> RGBColor {
        let index = self.labels().iter().position(|known| *known == label).unwrap_or(0);
        let [_, red, green, blue] = COLOURS[index % COLOURS.len()].to_be_bytes();
        RGBColor(red, green, blue)
    }
}

fn font(size: u32) -> TextStyle<'static> {
    (FONT, size * SCALE).into()
}

/// A range round the values that is never empty, nor too narrow for `f64` to place ticks in.
fn padded_range(values: impl Iterator<Item = f64>) -> Range<f64> {
    let (low, high) =
        values.fold(None, |ends, v| Some(ends.map_or((v, v), |(a, b)| (v.min(a), v.max(b))))).unwrap_or((0.0, 1.0));
    let size = low.abs().max(high.abs());
    let pad = match high - low {
        _ if size < 1e-290 => 1.0,
        span if span < 1e-9 * size => 0.05 * size,
        span => 0.04 * span,
    };
    low - pad..high + pad
}

/// A tick label with the figures that tell it from its neighbours.
fn tick(value: f64, range: &Range<f64>) -> String {
    let (span, size) = (range.end - range.start, range.start.abs().max(range.end.abs()));
    let trim = |text: &str| text.trim_end_matches('0').trim_end_matches('.').to_owned();
    let text = if value.abs() < 1e-6 * span {
        "0".to_owned()
    } else if (1e-3..1e5).contains(&size) {
        trim(&format!("{value:.*}", (3.0 - span.log10()).max(1.0) as usize))
    } else {
        let text = format!("{value:.*e}", (3.0 + (size / span).log10()) as usize);
        text.split_once('e').map_or(text.clone(), |(mantissa, exponent)| format!("{}e{exponent}", trim(mantissa)))
    };
    text.replace('-', "−")
}
