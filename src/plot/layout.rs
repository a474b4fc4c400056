//! Where the parts of a figure go, in pixels. With 560 of them to a journal's column, text is 7 to 8 points high.

use super::axis::Axis;
use super::text::width;
use super::{Figure, Panel};

pub(super) const COLUMN: u32 = 560;
pub(super) const TICK_FONT: u32 = 19;
pub(super) const LABEL_FONT: u32 = 21;
pub(super) const LEGEND_FONT: u32 = 18;
/// The length of a legend's sample of a line, with the gap after it.
pub(super) const LEGEND_KEY: u32 = 27;
pub(super) const MARGIN: u32 = 8;
pub(super) const RIGHT_MARGIN: u32 = 22;
/// The room under the axes for the ticks and the label.
pub(super) const BELOW_AXES: u32 = 54;

const TITLE_ROW: u32 = 28;
const LEGEND_ROW: u32 = 22;
const LEGEND_GAP: u32 = 16;
const MOST_LEGEND_ROWS: u32 = 8;
/// The room beside the labels of the ticks for their marks and for the axis's label.
const BESIDE_TICKS: u32 = 48;
const AXES_HEIGHT: u32 = 340;
const WIDE_AXES_HEIGHT: u32 = 190;
const PIXELS_PER_X_TICK: u32 = 70;
const PIXELS_PER_Y_TICK: u32 = 28;
const MOST_TICKS: u32 = 11;

#[derive(Clone, Copy)]
pub(super) struct Place {
    pub x: u32,
    pub y: u32,
}

pub(super) struct Page<'a> {
    pub width: u32,
    pub height: u32,
    /// From the left of a cell to its axes. It is the same in all, so that they line up.
    pub indent: u32,
    pub cells: Vec<Cell<'a>>,
    /// Whether lines are drawn in pieces between their sharp turns, for a back end that would put long spikes there.
    pub cuts_turns: bool,
}

/// A panel's part of the page.
pub(super) struct Cell<'a> {
    pub panel: &'a Panel,
    pub corner: Place,
    pub width: u32,
    /// The room above the axes for the title and the legend, where they can hide no data.
    pub heading: u32,
    pub axes_height: u32,
    pub x: Axis,
    pub y: Axis,
    /// Placed from the corner of the cell.
    pub legend: Vec<(&'a str, Place)>,
}

impl<'a> Page<'a> {
    pub fn of(figure: &'a Figure) -> Self {
        let mut cells: Vec<Cell> = figure.panels.iter().map(Cell::new).collect();
        let tick_widths = |cell: &Cell| cell.y.ticks().iter().map(|&y| width(&cell.y.tick_label(y), TICK_FONT)).max();
        let indent = BESIDE_TICKS + cells.iter().filter_map(tick_widths).max().unwrap_or(0);
        cells.iter_mut().for_each(|cell| cell.place_legend(indent));
        let (mut width, mut height) = (COLUMN, if figure.title.is_empty() { 0 } else { TITLE_ROW });
        let neighbours = cells.chunk_by_mut(|a, b| !a.panel.is_wide && !b.panel.is_wide);
        for row in neighbours.flat_map(|run| run.chunks_mut(2)) {
            let (heading, mut x) = (row.iter().map(|cell| cell.heading).max().unwrap_or(0), 0);
            for cell in row.iter_mut() {
                (cell.corner, cell.heading) = (Place { x, y: height }, heading);
                x += cell.width;
            }
            (width, height) = (width.max(x), height + row[0].height());
        }
        Self { width, height: height.max(TITLE_ROW), indent, cells, cuts_turns: false }
    }
}

impl<'a> Cell<'a> {
    fn new(panel: &'a Panel) -> Self {
        let (width, axes_height) = if panel.is_wide { (2 * COLUMN, WIDE_AXES_HEIGHT) } else { (COLUMN, AXES_HEIGHT) };
        let points = panel.series.iter().flat_map(|series| &series.points);
        let ticks = |room: u32| room.min(MOST_TICKS) as usize;
        let x = Axis::new(&panel.x_label, points.clone().map(|point| point.0), ticks(width / PIXELS_PER_X_TICK));
        let y = Axis::new(&panel.y_label, points.map(|point| point.1), ticks(axes_height / PIXELS_PER_Y_TICK));
        let heading = MARGIN + if panel.title.is_empty() { 0 } else { TITLE_ROW };
        Self { panel, corner: Place { x: 0, y: 0 }, width, heading, axes_height, x, y, legend: Vec::new() }
    }

    pub fn height(&self) -> u32 {
        self.heading + self.axes_height + BELOW_AXES + MARGIN
    }

    /// Sets the entries in columns of equal width if that takes no more rows than filling each row does.
    fn place_legend(&mut self, indent: u32) {
        let labels = super::labels(&self.panel.series);
        let needs = |label: &str| LEGEND_KEY + width(label, LEGEND_FONT) + LEGEND_GAP;
        let widest = labels.iter().map(|label| needs(label)).max().unwrap_or(0);
        let flow = |step: &dyn Fn(&str) -> u32| {
            let mut next = Place { x: indent, y: self.heading };
            let place = |&label: &&'a str| {
                if next.x > indent && next.x + step(label) > self.width + LEGEND_GAP - MARGIN {
                    next = Place { x: indent, y: next.y + LEGEND_ROW };
                }
                let place = next;
                next.x += step(label);
                (label, place)
            };
            let lowest = self.heading + MOST_LEGEND_ROWS * LEGEND_ROW;
            labels.iter().map(place).take_while(|(_, place)| place.y < lowest).collect::<Vec<_>>()
        };
        let bottom = |legend: &[(&str, Place)]| legend.last().map(|(_, place)| place.y + LEGEND_ROW);
        let (even, tight) = (flow(&|_| widest), flow(&needs));
        self.legend = if bottom(&even) == bottom(&tight) && even.len() == tight.len() { even } else { tight };
        self.heading = bottom(&self.legend).unwrap_or(self.heading) + MARGIN / 2;
    }
}
