//! Drawing, the same for every back end.

use super::colour;
use super::layout::{BELOW_AXES, Cell, LABEL_FONT, LEGEND_FONT, LEGEND_KEY, MARGIN, Page, RIGHT_MARGIN, TICK_FONT};
use super::text::{SCALE, font, font_to_fit};
use super::{Figure, Mark, Series};
use plotters::coord::Shift;
use plotters::element::DashedPathElement;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const GRID: RGBColor = RGBColor(232, 232, 232);
/// A panel with more points than this gets finer dots and lines.
const CROWD: usize = 1500;
const DASH: u32 = 7 * SCALE;
const DASH_GAP: u32 = 5 * SCALE;

type Drawn<B> = Result<(), DrawingAreaErrorKind<<B as DrawingBackend>::ErrorType>>;

/// The sizes of marks, in drawing units.
#[derive(Clone, Copy)]
struct Pen {
    radius: u32,
    stroke: u32,
}

const BOLD: Pen = Pen { radius: 3 * SCALE, stroke: 2 * SCALE };
const FINE: Pen = Pen { radius: SCALE + 1, stroke: SCALE + 1 };

fn at(x: u32, y: u32) -> (i32, i32) {
    ((x * SCALE) as i32, (y * SCALE) as i32)
}

impl Figure {
    pub(super) fn draw<B: DrawingBackend>(&self, page: &Page, backend: B) -> Drawn<B> {
        let paper = backend.into_drawing_area();
        paper.fill(&WHITE)?;
        draw_title(&paper, &self.title, page.indent)?;
        for cell in &page.cells {
            let area = paper.clone().shrink(at(cell.corner.x, cell.corner.y), at(cell.width, cell.height()));
            draw_title(&area, &cell.panel.title, page.indent)?;
            self.draw_legend(&area, cell)?;
            draw_axis_labels(&area, cell, page.indent)?;
            self.draw_chart(&area, cell, page)?;
        }
        paper.present()
    }

    fn draw_chart<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, cell: &Cell, page: &Page) -> Drawn<B> {
        let Cell { panel, x, y, .. } = cell;
        let mut chart = ChartBuilder::on(area)
            .margin_top(cell.heading * SCALE)
            .margin_right(RIGHT_MARGIN * SCALE)
            .margin_bottom(MARGIN * SCALE)
            .x_label_area_size(BELOW_AXES * SCALE)
            .y_label_area_size(page.indent * SCALE)
            .build_cartesian_2d(x.range.clone(), y.range.clone())?;
        let frame = colour::BLACK.stroke_width(SCALE);
        chart
            .configure_mesh()
            .x_labels(x.most_ticks)
            .y_labels(y.most_ticks)
            .x_label_formatter(&|&value| x.tick_label(value))
            .y_label_formatter(&|&value| y.tick_label(value))
            .label_style(font(TICK_FONT))
            .set_all_tick_mark_size(5 * SCALE)
            .max_light_lines(0)
            .bold_line_style(GRID.stroke_width(SCALE))
            .axis_style(frame)
            .draw()?;
        let far_sides = [(x.range.start, y.range.end), (x.range.end, y.range.end), (x.range.end, y.range.start)];
        chart.draw_series(LineSeries::new(far_sides, frame))?;
        let pen =
            if panel.series.iter().map(|series| series.points.len()).sum::<usize>() > CROWD { FINE } else { BOLD };
        let (left, top) = area.get_base_pixel();
        for series in &panel.series {
            let places = series.points.iter().map(|point| chart.backend_coord(&(point.0 / x.unit, point.1 / y.unit)));
            let mut places: Vec<_> = places.map(|(x, y)| (x - left, y - top)).collect();
            places.dedup();
            let pieces =
                if page.cuts_turns && series.mark == Mark::Line { between_turns(&places) } else { vec![&places[..]] };
            pieces.into_iter().try_for_each(|piece| self.draw_marks(area, series, piece.to_vec(), pen))?;
        }
        Ok(())
    }

    fn draw_legend<B: DrawingBackend>(&self, area: &DrawingArea<B, Shift>, cell: &Cell) -> Drawn<B> {
        for &(label, place) in &cell.legend {
            let key = |along: u32| at(place.x + along, place.y + LEGEND_FONT / 2);
            let length = LEGEND_KEY - 6;
            let first_with =
                |mark| cell.panel.series.iter().find(|series| series.label == label && series.mark == mark);
            for series in [Mark::Line, Mark::Dashed, Mark::Points].into_iter().filter_map(first_with) {
                let places =
                    if series.mark == Mark::Points { vec![key(length / 2)] } else { vec![key(0), key(length)] };
                self.draw_marks(area, series, places, BOLD)?;
            }
            area.draw_text(label, &font(LEGEND_FONT).into(), at(place.x + LEGEND_KEY, place.y + 3))?;
        }
        Ok(())
    }

    fn draw_marks<B: DrawingBackend>(
        &self,
        area: &DrawingArea<B, Shift>,
        series: &Series,
        places: Vec<(i32, i32)>,
        pen: Pen,
    ) -> Drawn<B> {
        let colour = self.colour_of(series);
        let stroke = colour.stroke_width(pen.stroke);
        match series.mark {
            Mark::Line => area.draw(&PathElement::new(places, stroke)),
            Mark::Dashed => area.draw(&DashedPathElement::new(places, DASH, DASH_GAP, stroke)),
            Mark::Points => places.iter().try_for_each(|&at| area.draw(&Circle::new(at, pen.radius, colour.filled()))),
        }
    }
}

/// A line cut wherever it turns by more than a right angle.
fn between_turns(line: &[(i32, i32)]) -> Vec<&[(i32, i32)]> {
    let is_sharp = |&at: &usize| {
        let [a, b, c] = [line[at - 1], line[at], line[at + 1]];
        (b.0 - a.0) * (c.0 - b.0) + (b.1 - a.1) * (c.1 - b.1) < 0
    };
    let last = line.len().saturating_sub(1);
    let cuts: Vec<usize> = [0].into_iter().chain((1..last).filter(is_sharp)).chain([last]).collect();
    cuts.windows(2).filter_map(|ends| line.get(ends[0]..=ends[1])).collect()
}

fn draw_title<B: DrawingBackend>(area: &DrawingArea<B, Shift>, title: &str, indent: u32) -> Drawn<B> {
    if title.is_empty() {
        return Ok(());
    }
    let room = (area.dim_in_pixel().0 / SCALE).saturating_sub(indent + MARGIN);
    area.draw_text(title, &font_to_fit(title, LABEL_FONT, room).into(), at(indent, MARGIN + 2))
}

fn draw_axis_labels<B: DrawingBackend>(area: &DrawingArea<B, Shift>, cell: &Cell, indent: u32) -> Drawn<B> {
    let centred = |font: FontDesc<'static>| TextStyle::from(font).pos(Pos::new(HPos::Center, VPos::Top));
    let (across, bottom) = (cell.width.saturating_sub(indent + RIGHT_MARGIN), cell.heading + cell.axes_height);
    let level = font_to_fit(&cell.x.label, LABEL_FONT, across);
    area.draw_text(&cell.x.label, &centred(level), at(indent + across / 2, bottom + BELOW_AXES - LABEL_FONT + 2))?;
    let upright = font_to_fit(&cell.y.label, LABEL_FONT, cell.axes_height + 2 * MARGIN);
    let upright = centred(upright.transform(FontTransform::Rotate270));
    area.draw_text(&cell.y.label, &upright, at(MARGIN + 2, bottom - cell.axes_height / 2))
}
