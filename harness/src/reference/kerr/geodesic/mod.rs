//! The geodesic at one working precision.
//!
//! In Mino time the radial and polar motions are independent, and ṫ and φ̇ are each a function of r plus one of θ.
//! r and z are elliptic functions of the Mino phases (Fujita and Hikida, arXiv:0906.1420), and t and φ are integrated
//! spectrally in those phases, which stays cheap next to the separatrix.

mod polar;
mod radial;

pub use polar::{PolarMotion, PolarPoint};
pub use radial::{RadialMotion, RadialPoint};

use super::{
    indices::Indices,
    potential::{Elements, Potential},
};
use crate::reference::{Error, numerics::Real};

pub struct Geodesic {
    pub elements: Elements,
    pub potential: Potential,
    pub radial: RadialMotion,
    pub polar: PolarMotion,
    /// Γ = ⟨ṫ⟩.
    pub gamma: Real,
    pub omega_r: Real,
    pub omega_theta: Real,
    /// Ω_φ ∓ Ω_θ, with the sign that makes it vanish at a = 0.
    precession: Real,
}

impl Geodesic {
    pub fn new(elements: Elements) -> Result<Self, Error> {
        let rounded_inside = || Error::Precision("the orbit was rounded onto the separatrix".into());
        let potential = elements.potential().ok_or_else(rounded_inside)?;
        let (radial, polar) = (RadialMotion::new(&elements, &potential)?, PolarMotion::new(&elements, &potential)?);
        let gamma = radial.mean_t_dot() + polar.mean_t_dot();
        let (omega_r, omega_theta) = (&radial.upsilon / &gamma, &polar.upsilon / &gamma);
        let precession = (radial.mean_phi_dot() + polar.mean_drift()) / &gamma;
        Ok(Self { elements, potential, radial, polar, gamma, omega_r, omega_theta, precession })
    }

    pub fn is_circular(&self) -> bool {
        self.elements.e.0.is_zero()
    }

    pub fn is_equatorial(&self) -> bool {
        self.elements.z_max_squared().0.is_zero()
    }

    pub fn omega_phi(&self) -> Real {
        self.polar.sense * &self.omega_theta + &self.precession
    }

    /// ω = mΩ_φ + kΩ_θ + nΩ_r, in a form that keeps its digits when only the precession is left.
    pub fn frequency(&self, Indices { m, k, n, .. }: Indices) -> Real {
        (self.polar.sense * m + k) * &self.omega_theta + n * &self.omega_r + m * &self.precession
    }
}
