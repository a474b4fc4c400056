//! How fast the fluxes fall with l: the WKB tunnelling of a wave with large l from periastron to where it runs free.
//!
//! A wave whose axis is tilted is taken as an equatorial one that feels the part of the spin along that axis.

use crate::accuracy::Size;
use crate::orbit::kerr::Kerr;

const STEPS: u32 = 48;
/// The barrier is followed inward to this part of the gap at periastron. To stop early only overstates the flux.
const DEEPEST: f64 = 1e-4;

/// A wave with a large l.
#[derive(Clone, Copy)]
struct Wave {
    /// m/l.
    axis: f64,
    /// ω/l.
    omega: f64,
}

/// The factor on a wave with m = l that turns with the body at periastron, for each unit of l.
pub(super) fn outward_tunnelling(orbit: &Kerr) -> Size {
    // Out to r = 1/ω and a little more.
    let (start, wave) = (2.0 * orbit.annulus().inner, Wave::turning_with(orbit));
    wave.tunnelling(orbit, (start, 1.0 / wave.omega + start))
}

/// The same toward the horizon, for the wave that passes most easily. That one need not turn with the body.
pub(super) fn inward_tunnelling(orbit: &Kerr) -> Size {
    let (start, integrals) = (2.0 * orbit.annulus().inner, &orbit.outline.integrals);
    let gaps = (DEEPEST * start.min(integrals.width), start);
    // Where the body crosses the equator it also drives waves round the hole's own axis, which the spin drags in.
    let equatorial = Wave { axis: 1.0, omega: integrals.x * orbit.fastest() };
    Wave::turning_with(orbit).tunnelling(orbit, gaps).max(equatorial.tunnelling(orbit, gaps))
}

impl Wave {
    fn turning_with(orbit: &Kerr) -> Self {
        Self { axis: orbit.outline.integrals.x, omega: orbit.fastest() }
    }

    /// exp(−∫ √(λΔ − K²) dr/Δ) over l between two gaps, in even steps of their logarithm.
    fn tunnelling(self, orbit: &Kerr, (from, to): (f64, f64)) -> Size {
        let integrals = &orbit.outline.integrals;
        let (a, omega, step) = (integrals.a * self.axis, self.omega, libm::log(to / from) / f64::from(STEPS));
        let depth = |k: u32| {
            let gap = from * libm::exp((f64::from(k) + 0.5) * step);
            let (r, delta) = (gap + integrals.horizon, gap * (gap + integrals.width));
            let wave = ((r * r + a * a) * omega - a) / (1.0 - a * omega);
            (1.0 - a * omega) * gap * libm::sqrt((delta - wave * wave).max(0.0)) / delta
        };
        Size::e_to(-step * (0..STEPS).map(depth).sum::<f64>())
    }
}
