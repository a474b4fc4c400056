//! An orbit, as users name it.

use super::constants::{Compactness, Constants};
use super::kerr::{Elements, Kerr};
use super::schwarzschild::Schwarzschild;
use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::number::{Wide, run_scalar};

/// A bound orbit.
#[derive(Clone)]
pub struct Orbit(Geometry);

#[derive(Clone)]
#[allow(clippy::large_enum_variant, reason = "the kernel does not allocate")]
enum Geometry {
    Paper(Schwarzschild),
    /// Without spin an inclined orbit is one of the paper's, rotated.
    Rotated(Schwarzschild, Kerr),
    Spinning(Kerr),
}

impl Orbit {
    /// The orbit with semi-latus rectum p and Darwin eccentricity e round a black hole without spin, or why it is refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        Schwarzschild::new(p, e).map(|orbit| Self(Geometry::Paper(orbit)))
    }

    /// Any bound orbit, or why it is refused. Without spin a circular one may be unstable, as with [`Orbit::new`].
    pub fn kerr(elements: &Elements) -> Result<Self, Error> {
        elements.check()?;
        if !elements.a.is_zero() {
            return Kerr::new(elements).map(|orbit| Self(Geometry::Spinning(orbit)));
        }
        // Each gives the better reason for one kind of refusal.
        let paper = Schwarzschild::new(&elements.p, &elements.e);
        let kerr = if elements.e.is_zero() {
            paper.as_ref().map_err(|&error| error).and_then(|_| Kerr::new(elements))
        } else {
            Kerr::new(elements)
        }?;
        Ok(Self(Geometry::Rotated(paper?, kerr)))
    }

    /// Whether e = 0.
    pub fn is_circular(&self) -> bool {
        match &self.0 {
            Geometry::Paper(orbit) | Geometry::Rotated(orbit, _) => orbit.is_circular(),
            Geometry::Spinning(orbit) => orbit.is_spherical(),
        }
    }

    /// The constants to `digits` digits.
    pub fn constants(&self, digits: u32) -> Result<Constants, Error> {
        let tolerance = Tolerance::of_digits(digits)?;
        let mut constants = match &self.0 {
            Geometry::Paper(orbit) | Geometry::Rotated(orbit, _) => self.rotated_constants(orbit, tolerance),
            Geometry::Spinning(orbit) => orbit.constants(tolerance)?,
        };
        constants.y = run_scalar((tolerance / margin::ORBIT_MEANS).limbs(), Compactness(&constants.omega_phi));
        Ok(constants)
    }

    fn rotated_constants(&self, orbit: &Schwarzschild, tolerance: Tolerance) -> Constants {
        let plane = orbit.frequencies(tolerance);
        let (total, omega) = (plane.angular_momentum, plane.omega_phi);
        let mut constants = Constants {
            energy: plane.energy,
            angular_momentum: total,
            carter: Wide::ZERO,
            omega_r: plane.omega_r,
            omega_theta: omega,
            omega_phi: omega,
            y: Wide::ZERO,
        };
        if let Some(Kerr { elements, .. }) = self.with_spin() {
            (constants.angular_momentum, constants.carter) = (total * elements.x, total * total * elements.tilt());
            constants.omega_phi = omega * i64::from(elements.sense());
        }
        constants
    }

    /// The orbit as Teukolsky's road takes it, if it was made by [`Orbit::kerr`].
    pub(crate) fn with_spin(&self) -> Option<&Kerr> {
        match &self.0 {
            Geometry::Paper(_) => None,
            Geometry::Rotated(_, orbit) | Geometry::Spinning(orbit) => Some(orbit),
        }
    }

    /// The orbit in its own plane, if the black hole has no spin.
    pub(crate) fn in_its_plane(&self) -> Option<&Schwarzschild> {
        match &self.0 {
            Geometry::Paper(orbit) | Geometry::Rotated(orbit, _) => Some(orbit),
            Geometry::Spinning(_) => None,
        }
    }

    /// The orbit, if it is one of the paper's as it stands.
    pub(crate) fn of_the_paper(&self) -> Result<&Schwarzschild, Error> {
        let is_rotated = self.with_spin().is_some_and(|orbit| orbit.is_inclined() || orbit.elements.sense() < 0);
        let orbit = self.in_its_plane().filter(|_| !is_rotated);
        orbit.ok_or(Error::Refused("the Regge-Wheeler-Zerilli modes and fields need the spin a = 0 and x = 1"))
    }
}
