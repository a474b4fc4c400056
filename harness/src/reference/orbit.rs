//! A bound orbit, its constants and its trajectory.

use rug::{Complex, Float};

use super::{
    Error, Exact,
    error::require,
    geodesic::Geodesic,
    numerics::confirm::{Numbers, bits_for, bits_to_resolve, confirm},
};

/// An eccentric geodesic outside the separatrix, or a circular one outside the light ring.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub(super) p: Exact,
    pub(super) e: Exact,
}

/// The constants of the motion and the fundamental frequencies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The specific energy E.
    pub energy: Float,
    /// The specific angular momentum L.
    pub angular_momentum: Float,
    /// Ω_r; `None` for the unstable circular orbits, p < 6.
    pub omega_r: Option<Float>,
    /// Ω_φ.
    pub omega_phi: Float,
    /// Ω_φ^(2/3).
    pub y: Float,
}

/// Where the particle is at some relativistic anomaly χ.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Position {
    /// The time since periastron.
    pub t: Float,
    /// The Schwarzschild radius, p/(1 + e cos χ).
    pub r: Float,
    /// The azimuth since periastron.
    pub phi: Float,
}

impl Orbit {
    /// The orbit with semi-latus rectum `p` (in units of M) and Darwin eccentricity `e`.
    pub fn new(p: Exact, e: Exact) -> Result<Self, Error> {
        let orbit = Self { p, e };
        let (p, e) = (orbit.p.rational(), orbit.e.rational());
        require((0..1).contains(&e), "the eccentricity must be at least 0 and below 1")?;
        if orbit.is_circular() {
            require(p > 3, "a circular orbit must lie outside the light ring, p = 3")?;
        } else {
            require(p > e * 2 + 6, "an eccentric orbit must lie outside the separatrix, p = 6 + 2e")?;
        }
        Ok(orbit)
    }

    /// The same from text, as [`Exact`] reads it.
    pub fn parse(p: &str, e: &str) -> Result<Self, Error> {
        Self::new(p.parse()?, e.parse()?)
    }

    /// E, L, Ω_r, Ω_φ and y to `digits` digits.
    pub fn constants(&self, digits: u32) -> Result<Constants, Error> {
        confirm(bits_for(digits)?, self.guard_bits(), |bits| Ok(Geodesic::new(self, bits)?.constants()))
    }

    /// t, r and φ at the anomaly `chi`, to `digits` digits. χ has no meaning on a circular orbit with p ≤ 6.
    pub fn position(&self, chi: &Exact, digits: u32) -> Result<Position, Error> {
        require(self.p.rational() > 6, "the anomaly χ needs p > 6")?;
        confirm(bits_for(digits)?, self.guard_bits(), |bits| Geodesic::position(self, &chi.real(bits)))
    }

    pub(super) fn is_circular(&self) -> bool {
        self.e.rational() == 0
    }

    /// The bits that keep 1/p, and the gaps to e = 1, the light ring and the separatrix, from being rounded away.
    pub(super) fn guard_bits(&self) -> u32 {
        let (p, e) = (self.p.rational(), self.e.rational());
        bits_to_resolve(&[p.clone().recip(), e.clone() - 1, p.clone() - 3, p - e * 2 - 6])
    }
}

impl Numbers for Constants {
    fn numbers(&self) -> Vec<Complex> {
        let always = [&self.energy, &self.angular_momentum, &self.omega_phi, &self.y];
        always.into_iter().chain(&self.omega_r).cloned().map(Complex::from).collect()
    }
}

impl Numbers for Position {
    fn numbers(&self) -> Vec<Complex> {
        [&self.t, &self.r, &self.phi].into_iter().cloned().map(Complex::from).collect()
    }
}
