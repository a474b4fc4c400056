//! The leading post-Newtonian fluxes (Peters 1964; Poisson 2004 for the horizon), from which tolerances start.

use crate::accuracy::Size;
use crate::orbit::Shape;
use crate::spectrum::{Carried, Side};

/// The fluxes of an equatorial orbit without spin.
pub(super) fn leading_fluxes(&Shape { p, e, .. }: &Shape, side: Side, radial_action: bool) -> Carried<Size> {
    let x = e * e;
    let flux =
        |power: f64, shape: f64| Size::of(6.4 * (1.0 - x) * libm::sqrt(1.0 - x) * shape) / Size::of(p).power(power);
    let (energy, angular_momentum) = match side {
        Side::Infinity => (flux(5.0, 1.0 + x * (73.0 / 24.0 + x * 37.0 / 96.0)), flux(3.5, 1.0 + x * 7.0 / 8.0)),
        Side::Horizon => (
            flux(9.0, 1.0 + x * (15.5 + x * (255.0 / 8.0 + x * 185.0 / 16.0))),
            flux(7.5, 1.0 + x * (7.5 + x * 45.0 / 8.0)),
        ),
    };
    // (Ė − ΩL̇)/Ω, to within a few percent.
    let action = match side {
        Side::Infinity => flux(3.5, 3.67 + x * 0.75) / (1.0 - x) / libm::sqrt(1.0 - x),
        Side::Horizon => flux(7.5, 9.5 + x * (36.0 + x * 14.0)) / (1.0 - x) / libm::sqrt(1.0 - x),
    };
    Carried {
        energy,
        angular_momentum,
        carter: None,
        radial_action: radial_action.then(|| action * Size::of(e).square()),
    }
}

/// How many values of m have a flux within the factor `depth` of m = l on an equatorial orbit.
pub(super) fn orders_within(depth: Size) -> f64 {
    // Going down in m costs a band about 2 bits a step, and more when e is small.
    2.0 + depth.bits() / 2.0
}
