//! Passing, in `f64`, the orbits that are plainly possible. The kernel's own check takes a hundred times as long.

use super::Orbit;
use super::element::PerElement;
use crate::kerr::Elements;
use emri_flux_kernel::limits::{MAX_E, MAX_P, MAX_SPIN, MIN_E, MIN_SPIN};
use emri_flux_kernel::orbit::separatrix;
use std::collections::HashMap;

/// No separatrix reaches this p.
const BEYOND_EVERY_SEPARATRIX: f64 = 12.0;
const SEPARATRIX_DIGITS: u32 = 6;
/// Far more than the error of those digits.
const LEAST_CLEARANCE: f64 = 1e-3;

/// An orbit that is within every limit, and well outside its separatrix.
pub struct Clear {
    pub values: PerElement<f64>,
    pub is_inclined: bool,
    /// Roughly how far outside the separatrix p is.
    pub clearance: f64,
}

#[derive(Default)]
pub struct Screen {
    /// By the bits of a, e and x, which many orbits of a grid share.
    separatrices: HashMap<[u64; 3], Option<f64>>,
}

impl Screen {
    /// `None` leaves the orbit for the kernel to judge.
    pub fn pass(&mut self, orbit: &Orbit) -> Option<Clear> {
        let values @ PerElement([a, p, e, x]) = orbit.rounded();
        let is_zero = |number: &crate::Number| number.value().is_zero();
        // The exact values are dear, so they are consulted only where the rounded ones leave a doubt.
        let is_inclined = x.abs() != 1.0 || orbit.x.as_ref().is_some_and(|x| !(x.value().abs() - 1).is_zero());
        let within = |size: f64, least: f64, most: f64| least < size && size < most;
        let is_within_limits = p < MAX_P
            && (within(e, MIN_E, MAX_E) || is_zero(&orbit.e))
            && (within(a.abs(), MIN_SPIN, MAX_SPIN) || orbit.a.as_deref().is_none_or(is_zero))
            && (!is_inclined || within(x.abs(), MIN_SPIN, 1.0) || orbit.x.as_deref().is_some_and(is_zero));
        if !is_within_limits {
            return None;
        }
        let without_spin = 6.0 + 2.0 * e;
        // Spin moves the separatrix of a prograde or polar orbit inward.
        let is_far_outside = p > BEYOND_EVERY_SEPARATRIX || (a * x >= 0.0 && p > without_spin + 1.0);
        let separatrix = if a == 0.0 || is_far_outside {
            without_spin
        } else {
            (*self.separatrices.entry([a, e, x].map(f64::to_bits)).or_insert_with(|| separatrix_of(orbit)))?
        };
        let clearance = p - separatrix;
        (clearance > LEAST_CLEARANCE).then_some(Clear { values, is_inclined, clearance })
    }
}

fn separatrix_of(orbit: &Orbit) -> Option<f64> {
    let Elements { a, e, x, .. } = orbit.elements();
    separatrix(a.value(), e.value(), x.value(), SEPARATRIX_DIGITS).ok().map(|p| p.to_f64())
}

/// An error for each orbit that no request could compute, naming the orbit and its line.
#[cfg(feature = "cli")]
pub fn impossible(orbits: &[Orbit]) -> impl Iterator<Item = crate::Error> {
    use emri_flux_kernel::orbit as kernel;
    let mut screen = Screen::default();
    orbits.iter().filter(move |orbit| screen.pass(orbit).is_none()).filter_map(|orbit| {
        let Elements { a, p, e, x } = orbit.elements();
        let cause = kernel::Orbit::kerr(&kernel::Elements::new(a.value(), p.value(), e.value(), x.value())).err()?;
        Some(orbit.blame(&cause.into()))
    })
}
