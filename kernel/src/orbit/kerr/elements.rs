//! The four numbers that name an orbit.

use crate::number::Wide;
use crate::{Error, limits};

/// A black hole's spin, and the size, shape and inclination of an orbit round it.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Elements {
    /// The spin, in units of the mass. (−a, −x) is the mirror image of (a, x).
    pub a: Wide,
    /// The semi-latus rectum.
    pub p: Wide,
    /// The eccentricity: r runs between p/(1 + e) and p/(1 − e).
    pub e: Wide,
    /// The cosine of the inclination: |cos θ| reaches √(1 − x²), and x has the sign of L. Zero is the limit from above.
    pub x: Wide,
}

impl Elements {
    /// The elements, unchecked.
    pub fn new(a: &Wide, p: &Wide, e: &Wide, x: &Wide) -> Self {
        Self { a: *a, p: *p, e: *e, x: *x }
    }

    /// Refuses what is past a limit, whatever the separatrix.
    pub(crate) fn check(&self) -> Result<(), Error> {
        limits::check_spin(&self.a)?;
        limits::check_inclination(&self.x)?;
        limits::check_eccentricity(&self.e)?;
        limits::check_width(&self.p)
    }

    /// 1 − x².
    pub(crate) fn tilt(&self) -> Wide {
        limits::snapped(-self.x.abs() + 1) * (self.x.abs() + 1)
    }

    /// The sign of x.
    pub(crate) fn sense(&self) -> i32 {
        if self.x.is_negative() { -1 } else { 1 }
    }
}
