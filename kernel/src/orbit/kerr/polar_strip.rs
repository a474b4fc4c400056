//! The size of a mode's polar integrand off the real axis of χ.
//!
//! Without spin it is a sum of harmonics within l of σm + k. Spin widens it through the spheroidal harmonic, through the
//! small oscillations of the phases, and through the double pole at r + iaz = 0.

use super::integrals::Integrals;
use super::outline::Outline;
use crate::accuracy::Size;
use crate::orbit::strip::Harmonic;
use crate::quadrature::{Growth, HEIGHTS};

/// The model of the polar phases is their lowest harmonic, which holds this far toward their singularity.
const CLEARANCE: f64 = 0.7;

#[derive(Clone)]
pub(crate) struct PolarStrip {
    outline: Outline,
    half_width: f64,
    lines: [Line; HEIGHTS.len()],
}

/// What all modes share on the line Im χ = σ.
#[derive(Clone, Copy)]
struct Line {
    sigma: f64,
    cosh: f64,
    sinh: f64,
    pole: Size,
}

impl PolarStrip {
    /// The orbit must be inclined.
    pub(super) fn new(outline: &Outline) -> Self {
        let oblateness = outline.integrals.oblateness();
        let half_width = (CLEARANCE * outline.integrals.polar_half_width()).min(libm::acosh(1.0 / oblateness));
        let lines = HEIGHTS.map(|fraction| {
            let sigma = fraction * half_width;
            let (cosh, sinh) = (libm::cosh(sigma), libm::sinh(sigma));
            Line { sigma, cosh, sinh, pole: Size::of((1.0 - oblateness) / (1.0 - oblateness * cosh)).square() }
        });
        Self { outline: *outline, half_width, lines }
    }

    pub fn growth(&self, mode: Harmonic) -> Growth {
        let (Outline { integrals, sense, .. }, half_width) = (&self.outline, self.half_width);
        let &Integrals { a, height, energy, total, beta, .. } = integrals;
        let (turns, spheroidicity) = (f64::from(sense * mode.m + mode.k), (a * mode.omega).abs());
        // Twice the amplitude of sin 2χ in the phase.
        let unevenness = (turns.abs() + f64::from(mode.m.abs())) * beta.abs() / (4.0 * total * total);
        let ripple = height * height * (unevenness + spheroidicity * a.abs() * energy / (2.0 * total));
        // The factors aω sin θ, aE sin θ and θ̇ add up to two more harmonics when there is spin.
        let shift = integrals.oblateness() + spheroidicity * height;
        let [mut above, mut below] = [[Size::ONE; HEIGHTS.len()]; 2];
        for (line, &Line { sigma, cosh, sinh, pole }) in self.lines.iter().enumerate() {
            let spread = f64::from(mode.l) * sigma + (spheroidicity * height + 2.0 * ripple * cosh) * sinh;
            let common = Size::e_to(spread) * pole * Size::of(1.0 + shift * sinh).square();
            (above[line], below[line]) = (common / Size::e_to(turns * sigma), common * Size::e_to(turns * sigma));
        }
        Growth { half_width, above, below }
    }
}
