//! The mode spectrum, the paper's `fig:fluxSpectra`.

use super::{Figure, Panel, Series, log10};
use crate::ModeFlux;

/// More multipoles than this share colours, in groups of neighbours.
const MOST_COLOURS: u32 = 14;

/// Each mode's energy flux at infinity against its harmonic n, coloured by l. The picture ends at the level where the sum
/// over n does, since the nearly static modes of a wide orbit lie hundreds of decades lower.
pub fn spectrum(modes: &[ModeFlux], title: &str) -> Figure {
    let level = |mode: &ModeFlux| log10(&mode.energy_infinity);
    let ends = [modes.iter().map(|mode| mode.n).min(), modes.iter().map(|mode| mode.n).max()];
    let outermost = modes.iter().filter(|mode| ends.contains(&Some(mode.n)));
    let floor = outermost.map(level).filter(|level| level.is_finite()).fold(f64::INFINITY, f64::min);
    let modes: Vec<&ModeFlux> = modes.iter().filter(|mode| level(mode) >= floor).collect();
    let l_max = modes.iter().map(|mode| mode.l).fold(2, u32::max);
    let group = (l_max - 1).div_ceil(MOST_COLOURS);
    let axes = Panel::new("radial harmonic n", "log₁₀ energy flux at infinity, in (μ/M)²").title(title);
    Figure::new([(2..=l_max).step_by(group as usize).fold(axes, |panel, first| {
        let last = l_max.min(first + group - 1);
        let label = if first == last { format!("l = {first}") } else { format!("l = {first}–{last}") };
        let members = modes.iter().filter(|mode| (first..=last).contains(&mode.l));
        panel.with(Series::points(&label, members.map(|mode| (f64::from(mode.n), level(mode)))))
    })])
}
