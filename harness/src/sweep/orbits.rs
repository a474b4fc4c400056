//! Random orbits, with the edges of the range well represented.

use crate::kernel::NamedOrbit;
use emri_flux_kernel::Error;
use emri_flux_kernel::number::parse;
use emri_flux_kernel::orbit::separatrix;
use fastrand::Rng;

/// A kind of orbit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Family {
    /// The paper's, without spin
    Schwarzschild,
    /// With spin, and x = 1 or -1
    Equatorial,
    /// With spin, and any x
    Inclined,
}

pub(super) fn between(rng: &mut Rng, low: f64, high: f64) -> f64 {
    low + (high - low) * rng.f64()
}

fn power_of_ten(rng: &mut Rng, low: f64, high: f64) -> f64 {
    10f64.powf(between(rng, low, high))
}

fn either_sign(rng: &mut Rng, size: f64) -> f64 {
    if rng.bool() { size } else { -size }
}

/// Tiny, next to the limit or ordinary, and of either sign.
pub fn random_spin(rng: &mut Rng) -> String {
    let size = match rng.u8(..8) {
        0 => power_of_ten(rng, -20.0, -1.0),
        1 | 2 => 1.0 - power_of_ten(rng, -6.0, -1.0),
        _ => between(rng, 0.05, 0.95),
    };
    format!("{:.8e}", either_sign(rng, size))
}

/// Polar, next to the pole, next to the equator or ordinary.
fn random_inclination(rng: &mut Rng) -> String {
    let size = match rng.u8(..10) {
        0 => return "0".into(),
        1 => power_of_ten(rng, -13.0, -1.0),
        2 | 3 => 1.0 - power_of_ten(rng, -13.0, -1.0),
        _ => between(rng, 0.02, 0.98),
    };
    format!("{:.15e}", either_sign(rng, size))
}

/// An orbit that is circular or not, and next to the separatrix, in the strong field or wide.
pub fn random_orbit(family: Family, rng: &mut Rng) -> Result<NamedOrbit, Error> {
    let e = match rng.u8(..10) {
        0 => 0.0,
        1 => power_of_ten(rng, -8.0, -1.0),
        2 => between(rng, 0.8, 0.95),
        _ => between(rng, 0.01, 0.8),
    };
    let (is_circular, e) = (e == 0.0, format!("{e:.7e}"));
    let (a, x) = match family {
        Family::Schwarzschild => ("0".into(), "1".into()),
        Family::Equatorial => (random_spin(rng), either_sign(rng, 1.0).to_string()),
        Family::Inclined => (random_spin(rng), random_inclination(rng)),
    };
    let edge = match family {
        Family::Schwarzschild if is_circular => 3.5,
        _ => separatrix(&parse(&a)?, &parse(&e)?, &parse(&x)?, 17)?.to_f64(),
    };
    let (low, high) = [(-11.5, -3.0), (-3.0, 0.0), (0.0, 1.7), (0.0, 1.7), (1.7, 6.0), (6.0, 59.9)][rng.usize(..6)];
    Ok(NamedOrbit { a, p: format!("{:.14e}", edge + power_of_ten(rng, low, high)), e, x })
}
