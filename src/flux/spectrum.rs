//! Gathering the spectrum, with only the digits of each mode that are right.

use super::gather::Gather;
use crate::Real;
use emri_flux_kernel::flux::{Band, Line};

/// One line of the spectrum: the flux of (l, m, k, n) and (l, −m, −k, −n) together, with the digits that are right.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct ModeFlux {
    /// The multipole.
    pub l: u32,
    /// The azimuthal number, never negative.
    pub m: i32,
    /// The polar harmonic, which is 0 on the equator.
    pub k: i32,
    /// The radial harmonic.
    pub n: i32,
    /// The frequency mΩ_φ + kΩ_θ + nΩ_r.
    pub omega: Real,
    /// Energy flux at infinity.
    pub energy_infinity: Real,
    /// Angular momentum flux at infinity.
    pub angular_momentum_infinity: Real,
    /// Energy flux into the black hole.
    pub energy_horizon: Option<Real>,
    /// Angular momentum flux into the black hole.
    pub angular_momentum_horizon: Option<Real>,
    /// The flux of Carter's constant at infinity, from [`crate::kerr::flux`].
    pub carter_infinity: Option<Real>,
    /// The same into the black hole.
    pub carter_horizon: Option<Real>,
}

/// Which lines are wanted.
pub(super) struct Spectrum {
    pub is_wanted: bool,
    pub has_horizon: bool,
    /// Whether the orbit was given with spin and inclination.
    pub is_general: bool,
}

impl Gather for Spectrum {
    type Part = Vec<ModeFlux>;
    type Whole = Vec<ModeFlux>;

    fn wants_lines(&self) -> bool {
        self.is_wanted
    }

    fn line(&self, part: &mut Self::Part, band: Band, line: &Line) {
        part.push(self.rounded(band.l, line));
    }

    fn add(&self, whole: &mut Self::Whole, part: Self::Part) {
        whole.extend(part);
    }
}

impl Spectrum {
    fn rounded(&self, l: u32, line: &Line) -> ModeFlux {
        let ([infinity, horizon], [far_digits, near_digits]) = (&line.fluxes, line.digits);
        let (far, near) =
            (|value| Real::new(value, far_digits), |value| self.has_horizon.then(|| Real::new(value, near_digits)));
        let [far_carter, near_carter] = &line.carter;
        let sign = if line.m < 0 { -1 } else { 1 };
        ModeFlux {
            l,
            m: sign * line.m,
            k: sign * line.k,
            n: sign * line.n,
            omega: Real::new(&(line.omega * i64::from(sign)), line.omega_digits),
            energy_infinity: far(&infinity.energy),
            angular_momentum_infinity: far(&infinity.angular_momentum),
            energy_horizon: near(&horizon.energy),
            angular_momentum_horizon: near(&horizon.angular_momentum),
            carter_infinity: self.is_general.then(|| far(far_carter)),
            carter_horizon: near(near_carter).filter(|_| self.is_general),
        }
    }
}
