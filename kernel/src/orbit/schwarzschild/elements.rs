//! The elements of an orbit without spin, and its rates in `f64`.

use crate::Error;
use crate::limits::{self, MIN_SEPARATION, SLACK};
use crate::number::{Complex, Field, PerLane, Real, Rough, Wide};
use crate::orbit::shape::{OffAxis, Shape, argument, modulus, root};
use crate::orbit::strip::{Rates, Spacetime, Surroundings};

/// The elements of an orbit that is within the limits.
#[derive(Clone)]
pub(crate) struct Elements {
    pub p: Wide,
    pub e: Wide,
    /// p − 6 − 2e, kept apart because it is small near the separatrix.
    pub separation: Wide,
}

/// A shape, as an orbit without spin.
pub(super) struct Darwin(pub Shape);

impl Elements {
    /// The elements, or why they are refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        limits::check_eccentricity(e)?;
        limits::check_width(p)?;
        let separation = limits::snapped(*p - 6 - *e * 2);
        Err(Error::Refused(match e.is_zero() {
            true if (*p - 3).to_f64() < MIN_SEPARATION / SLACK => {
                "a circular orbit needs p > 3, outside the light ring by at least 1e-12"
            }
            false if separation.to_f64() < MIN_SEPARATION / SLACK => {
                "an eccentric orbit needs p > 6 + 2e, outside the separatrix by at least 1e-12"
            }
            _ => return Ok(Self { p: *p, e: *e, separation }),
        }))
    }

    pub(super) fn shape(&self) -> Shape {
        Shape::new(self.p.to_f64(), self.e.to_f64(), if self.e.is_zero() { &self.p } else { &self.separation }.to_f64())
    }
}

impl Darwin {
    /// dφ/dt at a radius.
    pub fn angular_velocity(&self, r: f64) -> f64 {
        let Shape { p, e, .. } = self.0;
        (1.0 - 2.0 / r) / r / r * p * libm::sqrt(p / ((p - 2.0) * (p - 2.0) - 4.0 * e * e))
    }

    fn f(&self, at: &OffAxis) -> Complex<Rough> {
        at.closeness * Rough::splat(-2.0 / self.0.p) + 1
    }
}

impl Spacetime for Darwin {
    fn rates(&self, at: &OffAxis) -> Rates<Complex<Rough>> {
        let Shape { p, e, separation, .. } = self.0;
        let angle = at.chi_rate / root(at.rise * Rough::splat(2.0 / p) + Rough::splat(separation / p));
        let scale = Rough::splat(libm::sqrt((1.0 - (2.0 + 2.0 * e) / p) * (1.0 - (2.0 - 2.0 * e) / p)));
        Rates { time: angle * scale / (at.closeness.square() * self.f(at)), angle, polar: Complex::int(0) }
    }

    fn surroundings(&self, at: &OffAxis, rates: &Rates<Complex<Rough>>) -> Surroundings {
        let (r, f) = (at.closeness.recip() * Rough::splat(self.0.p), self.f(at));
        Surroundings {
            tortoise: r.im.to_lanes() + argument(r - 2) * 2.0,
            twist: PerLane::splat(0.0),
            radius: modulus(r * (root(f) + 1) - 1) * 0.5,
            // dt/dψ/(r f)².
            source: modulus(rates.time * (at.closeness / f).square()),
        }
    }

    fn fastest(&self) -> f64 {
        self.angular_velocity(self.0.inner())
    }
}
