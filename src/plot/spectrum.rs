//! The mode spectrum, the paper's `fig:fluxSpectra`.

use super::{Colour, Figure, Panel, Series, log10};
use crate::ModeFlux;
use std::collections::BTreeMap;
use std::ops::RangeInclusive;

/// More dots than this would hide one another and swell the file, so sums over m take their place.
const MOST_DOTS: usize = 12_000;
/// Sums that are this few get a dot each, on their line.
const MOST_DOTTED_SUMS: usize = 600;
/// Of more multipoles than this, the legend names evenly spaced ones.
const MOST_NAMED: u32 = 12;

/// The picture goes at least this many decades under the last multipole.
const LEAST_DEPTH: f64 = 5.0;

const FLUX: &str = "log₁₀ energy flux at infinity, in (μ/M)²";
const RADIAL: &str = "radial harmonic n";

/// A mode or a sum of modes.
#[derive(Clone, Copy)]
struct Point {
    l: u32,
    /// The index that it is drawn against.
    index: i32,
    /// log₁₀ of its flux.
    level: f64,
}

/// The energy flux at infinity, coloured by l: against the radial harmonic n of an eccentric orbit, against the polar
/// harmonic k of an inclined one, and against l if the orbit is neither. The modes of an inclined orbit, and very
/// many modes of any, are summed over their other indices.
pub fn spectrum(modes: &[ModeFlux], title: &str) -> Figure {
    let against = |index: fn(&ModeFlux) -> i32| -> Vec<Point> {
        let point = |mode: &ModeFlux| Point { l: mode.l, index: index(mode), level: log10(&mode.energy_infinity) };
        modes.iter().map(point).filter(|point| point.level.is_finite()).collect()
    };
    let multipoles = 2..=modes.iter().map(|mode| mode.l).fold(2, u32::max);
    let summed = |axis: &str, over: &str, index| {
        let panel = Panel::new(axis, FLUX).title(&format!("summed over {over}"));
        with_sums(panel, &above_floor(significant(&sums(&against(index)))), &multipoles)
    };
    let polar = |over| summed("polar harmonic k", over, |mode| mode.k);
    let panels = match (modes.iter().any(|mode| mode.n != 0), modes.iter().any(|mode| mode.k != 0)) {
        (true, true) => vec![summed(RADIAL, "m and k", |mode| mode.n), polar("m and n")],
        (false, true) => vec![polar("m")],
        (true, false) if modes.len() > MOST_DOTS => vec![summed(RADIAL, "m", |mode| mode.n)],
        (true, false) => vec![with_dots(Panel::new(RADIAL, FLUX), &above_floor(against(|mode| mode.n)), &multipoles)],
        (false, false) => vec![circular(&against(|mode| mode.l as i32), &multipoles)],
    };
    Figure::new(panels).title(title)
}

/// The axis tells the multipoles apart here, so they need no legend.
fn circular(modes: &[Point], multipoles: &RangeInclusive<u32>) -> Panel {
    let sums = sums(modes);
    let panel =
        Panel::new("multipole l", FLUX).with(Series::line("sum over m", places(&sums)).coloured(Colour::Computed));
    let modes = significant(modes);
    let (title, dots) = if modes.len() > MOST_DOTS { ("", &sums) } else { ("a dot for each m", &modes) };
    by_multipole(dots, multipoles, Series::points)
        .fold(panel.title(title), |panel, series| panel.with(Series { label: String::new(), ..series }))
}

fn with_dots(panel: Panel, points: &[Point], multipoles: &RangeInclusive<u32>) -> Panel {
    by_multipole(points, multipoles, Series::points).fold(panel, Panel::with)
}

fn with_sums(panel: Panel, sums: &[Point], multipoles: &RangeInclusive<u32>) -> Panel {
    // A line breaks where it dips out of the picture.
    let stretches = sums.chunk_by(|a, b| a.l == b.l && a.index + 1 == b.index);
    let lines = stretches.flat_map(|stretch| by_multipole(stretch, multipoles, Series::line));
    lines.fold(panel, if sums.len() <= MOST_DOTTED_SUMS { Panel::with_dotted } else { Panel::with })
}

fn by_multipole(
    points: &[Point],
    multipoles: &RangeInclusive<u32>,
    series: impl Fn(&str, Vec<(f64, f64)>) -> Series,
) -> impl Iterator<Item = Series> {
    let spacing = (multipoles.end() - 1).div_ceil(MOST_NAMED);
    multipoles.clone().filter_map(move |l| {
        let label = if (l - 2).is_multiple_of(spacing) { format!("l = {l}") } else { String::new() };
        let own = places(points.iter().filter(|point| point.l == l));
        (!own.is_empty()).then(|| series(&label, own).coloured(Colour::of_multipole(l, multipoles)))
    })
}

fn places<'a>(points: impl IntoIterator<Item = &'a Point>) -> Vec<(f64, f64)> {
    points.into_iter().map(|point| (point.index.into(), point.level)).collect()
}

/// One point for each l and index, in their order. The fluxes themselves may be too small for `f64`.
fn sums(points: &[Point]) -> Vec<Point> {
    let mut levels = BTreeMap::new();
    for point in points {
        let add = |sum: &mut f64| *sum = sum.max(point.level) + (1.0 + 10f64.powf(-(*sum - point.level).abs())).log10();
        levels.entry((point.l, point.index)).and_modify(add).or_insert(point.level);
    }
    levels.into_iter().map(|((l, index), level)| Point { l, index, level }).collect()
}

/// The points down to as far under the last multipole's peak as that lies under the first's. Lower sums lack modes
/// that were too weak to compute, and a circular orbit's modes of low m would take up most of the picture.
fn significant(points: &[Point]) -> Vec<Point> {
    let peak = |l| points.iter().filter(|point| Some(point.l) == l).map(|point| point.level).fold(f64::MIN, f64::max);
    let multipoles = || points.iter().map(|point| point.l);
    let (first, last) = (peak(multipoles().min()), peak(multipoles().max()));
    points.iter().copied().filter(|point| point.level >= last - (first - last).max(LEAST_DEPTH)).collect()
}

/// The picture ends at the level where the sum over the index does, since the nearly static modes of a wide orbit lie
/// hundreds of decades lower.
fn above_floor(mut points: Vec<Point>) -> Vec<Point> {
    let indices = || points.iter().map(|point| point.index);
    let ends = [indices().min(), indices().max()];
    let outermost = points.iter().filter(|point| ends.contains(&Some(point.index)));
    let floor = outermost.map(|point| point.level).fold(f64::INFINITY, f64::min);
    points.retain(|point| point.level >= floor);
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fluxes_beyond_f64_are_summed() {
        let point = |index, flux: f64| Point { l: 2, index, level: flux.log10() - 1000.0 };
        let found = sums(&[point(1, 2.0), point(0, 1.0), point(1, 8.0)]);
        assert_eq!(found.iter().map(|sum| sum.index).collect::<Vec<_>>(), [0, 1]);
        assert!(found[0].level == -1000.0 && (found[1].level + 999.0).abs() < 1e-12);
    }
}
