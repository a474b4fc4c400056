//! The mode spectrum, the paper's `fig:fluxSpectra`.

use super::{Figure, Panel, Series, log10};
use crate::ModeFlux;

/// More multipoles than this share colours, in groups of neighbours.
const MOST_COLOURS: u32 = 14;

/// Each mode's energy flux at infinity against its harmonic n, coloured by l.
pub fn spectrum(modes: &[ModeFlux], title: &str) -> Figure {
    let l_max = modes.iter().map(|mode| mode.l).fold(2, u32::max);
    let group = (l_max - 1).div_ceil(MOST_COLOURS);
    let axes = Panel::new("radial harmonic n", "log₁₀ energy flux at infinity, in (μ/M)²").title(title);
    Figure::new([(2..=l_max).step_by(group as usize).fold(axes, |panel, first| {
        let last = l_max.min(first + group - 1);
        let label = if first == last { format!("l = {first}") } else { format!("l = {first}–{last}") };
        let members = modes.iter().filter(|mode| (first..=last).contains(&mode.l));
        panel.with(Series::points(&label, members.map(|mode| (f64::from(mode.n), log10(&mode.energy_infinity)))))
    })])
}
