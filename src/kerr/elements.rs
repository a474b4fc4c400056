//! The four numbers that name an orbit.

use crate::{Error, Number};
use emri_flux_kernel::orbit;
use std::fmt;

/// A black hole's spin, and the size, shape and inclination of an orbit round it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Elements {
    /// The spin, in units of the mass. (−a, −x) is the mirror image of (a, x).
    pub a: Number,
    /// The semi-latus rectum.
    pub p: Number,
    /// The eccentricity: r runs between p/(1 + e) and p/(1 − e).
    pub e: Number,
    /// The cosine of the inclination: |cos θ| reaches √(1 − x²), and x has the sign of L. Zero is the limit from above.
    pub x: Number,
}

impl Elements {
    /// The elements, which the calls that take them check.
    pub fn new(a: Number, p: Number, e: Number, x: Number) -> Self {
        Self { a, p, e, x }
    }

    pub(crate) fn orbit(&self) -> Result<orbit::Orbit, Error> {
        Ok(orbit::Orbit::kerr(&self.values())?)
    }

    pub(crate) fn values(&self) -> orbit::Elements {
        orbit::Elements::new(self.a.value(), self.p.value(), self.e.value(), self.x.value())
    }

    /// Whether the orbit is one of the paper's: a = 0 and x = 1.
    pub(super) fn is_the_papers(&self) -> bool {
        self.a.value().is_zero() && (*self.x.value() - 1).is_zero()
    }
}

impl fmt::Display for Elements {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "a = {}, p = {}, e = {}, x = {}", self.a, self.p, self.e, self.x)
    }
}
