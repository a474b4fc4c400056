//! A stable bound orbit and its constants.

use rug::{Complex, Float};

use super::{
    geodesic::Geodesic,
    hole::{Hole, check_spin, spin_guard_bits},
    potential::{self, Elements},
};
use crate::reference::{
    Error, Exact,
    error::require,
    numerics::confirm::{Numbers, bits_for, bits_to_resolve, confirm, lost_bits},
};

/// The precision at which an orbit's stability is judged. One that is within half these bits of the separatrix is
/// taken to be on it.
const STABILITY_BITS: u32 = 4096;
/// The digits of the separatrix in a refusal.
const QUOTED_DIGITS: u32 = 12;

/// A geodesic outside the separatrix.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Orbit {
    pub(super) a: Exact,
    pub(super) p: Exact,
    pub(super) e: Exact,
    pub(super) x: Exact,
    /// The bits that cancel in r₂ − r₃, which vanishes at the separatrix.
    separatrix_bits: u32,
}

/// The constants of the motion and the fundamental frequencies.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The specific energy E.
    pub energy: Float,
    /// The specific angular momentum L about the spin axis.
    pub angular_momentum: Float,
    /// Carter's constant Q.
    pub carter: Float,
    /// Ω_r.
    pub omega_r: Float,
    /// Ω_θ.
    pub omega_theta: Float,
    /// Ω_φ, which on a polar orbit includes Ω_θ.
    pub omega_phi: Float,
    /// The p of the separatrix at this a, e and x.
    pub separatrix: Float,
}

impl Orbit {
    /// The orbit with spin `a`, semi-latus rectum `p`, eccentricity `e` and cosine of the inclination `x`.
    pub fn new(a: Exact, p: Exact, e: Exact, x: Exact) -> Result<Self, Error> {
        check_shape(&a, &e, &x)?;
        let orbit = Self { a, p, e, x, separatrix_bits: 0 };
        let stable = orbit.elements(STABILITY_BITS).potential();
        match stable.map(|potential| lost_bits(-(potential.r2 - potential.r3).log2())) {
            Some(separatrix_bits) if separatrix_bits < STABILITY_BITS / 2 => Ok(Self { separatrix_bits, ..orbit }),
            _ => {
                let (p, digits) = (separatrix(&orbit.a, &orbit.e, &orbit.x, QUOTED_DIGITS)?, QUOTED_DIGITS as usize);
                Err(Error::Input(format!("the orbit must lie outside the separatrix, p = {p:.digits$}")))
            }
        }
    }

    /// The same from text, as [`Exact`] reads it.
    pub fn parse(a: &str, p: &str, e: &str, x: &str) -> Result<Self, Error> {
        Self::new(a.parse()?, p.parse()?, e.parse()?, x.parse()?)
    }

    /// E, L, Q, the three frequencies and the separatrix to `digits` digits.
    pub fn constants(&self, digits: u32) -> Result<Constants, Error> {
        let separatrix = separatrix(&self.a, &self.e, &self.x, digits)?;
        confirm(bits_for(digits)?, self.guard_bits(), |bits| {
            let geodesic = self.geodesic(bits)?;
            Ok(Constants {
                omega_phi: geodesic.omega_phi().0,
                omega_r: geodesic.omega_r.0,
                omega_theta: geodesic.omega_theta.0,
                energy: geodesic.potential.energy.0,
                angular_momentum: geodesic.potential.angular_momentum.0,
                carter: geodesic.potential.carter.0,
                separatrix: separatrix.clone(),
            })
        })
    }

    pub(super) fn geodesic(&self, bits: u32) -> Result<Geodesic, Error> {
        Geodesic::new(self.elements(bits))
    }

    fn elements(&self, bits: u32) -> Elements {
        Elements {
            hole: Hole::new(self.a.real(bits)),
            p: self.p.real(bits),
            e: self.e.real(bits),
            x: self.x.real(bits),
        }
    }

    /// The bits that keep 1/p, and the gaps to every edge of the range of orbits, from being rounded away.
    pub(super) fn guard_bits(&self) -> u32 {
        let (p, e, x) = (self.p.rational(), self.e.rational(), self.x.rational());
        spin_guard_bits(&self.a) + self.separatrix_bits + bits_to_resolve(&[p.recip(), e - 1, x.abs() - 1])
    }
}

/// The least p of the stable orbits with this spin, eccentricity and inclination, to `digits` digits.
pub fn separatrix(a: &Exact, e: &Exact, x: &Exact, digits: u32) -> Result<Float, Error> {
    check_shape(a, e, x)?;
    let guard = spin_guard_bits(a) + bits_to_resolve(&[e.rational() - 1]);
    let run = |bits| Ok(potential::separatrix(&Hole::new(a.real(bits)), &e.real(bits), &x.real(bits)).complex().0);
    Ok(confirm(bits_for(digits)?, guard, run)?.into_real_imag().0)
}

fn check_shape(a: &Exact, e: &Exact, x: &Exact) -> Result<(), Error> {
    check_spin(a)?;
    require((0..1).contains(&e.rational()), "the eccentricity must be at least 0 and below 1")?;
    require(x.rational().abs() <= 1, "x, the cosine of the inclination, must be between −1 and 1")
}

impl Numbers for Constants {
    fn numbers(&self) -> Vec<Complex> {
        [&self.energy, &self.angular_momentum, &self.carter, &self.omega_r, &self.omega_theta, &self.omega_phi]
            .map(|value| value.clone().into())
            .into()
    }
}
