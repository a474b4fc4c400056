//! The polar motion, and its parts of ṫ and φ̇: aL − a²E(1 − z²) and L/(1 − z²).
//!
//! z = √(1 − x²) cos χ with χ̇² = ℓ² + β(1 − z²), so cos χ and sin χ are sn and cn of K(1 − 2q_θ/π). Near the poles
//! L/(1 − z²) is sharp. It is the rate of a great circle's azimuth, ±atan2(sin χ, |x| cos χ), which needs no
//! quadrature, plus the smooth drift −xβ/(χ̇ + ℓ).

use crate::reference::{
    Error,
    kerr::potential::{Elements, Potential},
    numerics::{
        Real,
        elliptic::{Elliptic, Jacobi},
        fourier::{Integral, midpoints},
    },
};

pub struct PolarMotion {
    /// Υ_θ.
    pub upsilon: Real,
    /// The sign of x, which is 1 on a polar orbit.
    pub sense: i32,
    x: Real,
    z_max: Real,
    jacobi: Jacobi,
    /// χ̇ at the equator.
    fastest: Real,
    /// ṫ = `t_dot_at_equator` + `t_dot_swing` cos²χ.
    t_dot_at_equator: Real,
    t_dot_swing: Real,
    /// −xβ.
    drift_scale: Real,
    /// The integrals over q_θ of cos²χ and of 1/(χ̇ + ℓ).
    cos_squared: Integral,
    drift: Integral,
}

/// The body on its way from the largest z to the least.
pub struct PolarPoint {
    /// The Mino phase q_θ.
    pub phase: Real,
    pub z: Real,
    pub sin_theta: Real,
    pub theta_dot: Real,
    /// The parts of t and φ that oscillate with θ.
    pub delta_t: Real,
    pub delta_phi: Real,
}

impl PolarMotion {
    pub fn new(elements: &Elements, potential: &Potential) -> Result<Self, Error> {
        let (a, x) = (&elements.hole.a, &elements.x);
        let Potential { energy, binding, ell, angular_momentum, .. } = potential;
        let beta = a.square() * binding;
        let fastest = (ell.square() + &beta).sqrt();
        let jacobi = Jacobi::new(&((ell.square() + &beta * x.square()) / (ell.square() + &beta)))?;
        let elliptic = |cos: &Real| jacobi.at(cos.clone(), (1 - cos.square()).sqrt());
        Ok(Self {
            upsilon: &fastest / &jacobi.stretch,
            sense: if x.0 < 0 { -1 } else { 1 },
            x: x.clone(),
            z_max: elements.z_max_squared().sqrt(),
            t_dot_at_equator: a * (angular_momentum - a * energy),
            t_dot_swing: a.square() * energy * elements.z_max_squared(),
            drift_scale: -x * beta,
            cos_squared: Integral::new(x.bits(), |cos| elliptic(cos).sn.square())?,
            drift: Integral::new(x.bits(), |cos| 1 / &(elliptic(cos).dn * &fastest + ell))?,
            jacobi,
            fastest,
        })
    }

    pub fn mean_t_dot(&self) -> Real {
        &self.t_dot_at_equator + &self.t_dot_swing * &self.cos_squared.mean
    }

    /// ⟨L/(1 − z²)⟩ ∓ Υ_θ.
    pub fn mean_drift(&self) -> Real {
        &self.drift_scale * &self.drift.mean
    }

    pub fn mean_z_squared(&self) -> Real {
        self.z_max.square() * &self.cos_squared.mean
    }

    /// The midpoints of `intervals` equal steps of q_θ from 0 to π. None is at a pole, even on a polar orbit.
    pub fn points(&self, intervals: usize) -> Vec<PolarPoint> {
        let [times, drifts] =
            [&self.cos_squared, &self.drift].map(|integral| integral.oscillation_at_midpoints(intervals));
        let point = |(phase, (time, drift)): (Real, (Real, Real))| {
            let turn = phase.cis();
            let Elliptic { sn: cos_chi, cn: sin_chi, dn } = self.jacobi.at(turn.re(), turn.im());
            let across = self.x.abs() * &cos_chi;
            let sin_theta = (sin_chi.square() + across.square()).sqrt();
            let great_circle = Real(sin_chi.0.clone().atan2(&across.0));
            PolarPoint {
                z: &self.z_max * cos_chi,
                theta_dot: &self.z_max * sin_chi * &self.fastest * dn / &sin_theta,
                sin_theta,
                delta_t: time * &self.t_dot_swing / &self.upsilon,
                delta_phi: self.sense * (great_circle - &phase) + drift * &self.drift_scale / &self.upsilon,
                phase,
            }
        };
        midpoints(intervals, self.x.bits()).zip(times.into_iter().zip(drifts)).map(point).collect()
    }
}
