//! The spheroidal harmonics of spin weight −2.

use std::collections::BTreeMap;

use rug::{Complex, Float};

use super::{indices::check_l_and_m, spherical::Angle, spheroidal::Spheroidal};
use crate::reference::{
    Error, Exact,
    error::require,
    numerics::confirm::{Numbers, bits_for, bits_to_resolve, confirm},
    radial::MAX_OMEGA,
};

/// A harmonic in the spherical basis: S(θ) = Σ bⱼ ₋₂Y_jm(θ, 0), in Goldberg's signs, with Σ bⱼ² = 1 and b_l > 0.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Harmonic {
    /// The eigenvalue λ, which is (l − 1)(l + 2) at aω = 0.
    pub lambda: Float,
    /// bⱼ by j, each to its own digits. Those that are left out are below 10^−digits.
    pub coefficients: BTreeMap<i32, Float>,
}

/// A harmonic at one angle.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct HarmonicValue {
    /// S(θ), with 2π ∫ S² sin θ dθ = 1.
    pub s: Float,
    /// dS/dθ.
    pub ds: Float,
}

/// The harmonic of spheroidicity `a_omega` to `digits` digits, for 2 ≤ l ≤ 500, |m| ≤ l and |aω| ≤ 100.
pub fn harmonic(l: i32, m: i32, a_omega: &Exact, digits: u32) -> Result<Harmonic, Error> {
    check(l, m, a_omega)?;
    let wanted = bits_for(digits)?;
    // The least coefficient that is kept lies `wanted` bits below the largest.
    confirm(wanted, wanted, |bits| {
        let spheroidal = Spheroidal::new(l, m, &a_omega.real(bits))?;
        let kept = spheroidal.coefficients().filter(|(_, b)| b.log2() > -i64::from(wanted));
        Ok(Harmonic { coefficients: kept.map(|(j, b)| (j, b.0.clone())).collect(), lambda: spheroidal.lambda.0 })
    })
}

/// The same harmonic and its derivative at the angle `theta`, in radians.
pub fn harmonic_at(l: i32, m: i32, a_omega: &Exact, theta: &Exact, digits: u32) -> Result<HarmonicValue, Error> {
    check(l, m, a_omega)?;
    confirm(bits_for(digits)?, bits_to_resolve(&[a_omega.rational(), theta.rational()]), |bits| {
        let (spheroidal, angle) = (Spheroidal::new(l, m, &a_omega.real(bits))?, Angle::new(&theta.real(bits)));
        let [lowered, s, raised] = [-3, -2, -1].map(|s| spheroidal.with_spin_weight(s).at(&angle));
        // ∂_θ = −(ð + ð̄)/2, which unlike either part has no pole.
        Ok(HarmonicValue { s: s.0, ds: ((lowered - raised) / 2).0 })
    })
}

fn check(l: i32, m: i32, a_omega: &Exact) -> Result<(), Error> {
    check_l_and_m(l, m)?;
    require(a_omega.rational().abs() <= MAX_OMEGA, &format!("|aω| must be at most {MAX_OMEGA}"))
}

impl Numbers for Harmonic {
    fn numbers(&self) -> Vec<Complex> {
        [&self.lambda].into_iter().chain(self.coefficients.values()).cloned().map(Complex::from).collect()
    }
}

impl Numbers for HarmonicValue {
    fn numbers(&self) -> Vec<Complex> {
        vec![self.s.clone().into(), self.ds.clone().into()]
    }
}
