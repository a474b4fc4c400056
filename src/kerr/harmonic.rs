//! Spheroidal harmonics of spin weight −2.

use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Complex, Error, Number, Options, Real};
use emri_flux_kernel::number::{self, Field, Wide};
use emri_flux_kernel::spheroidal;
use serde::Serialize;

/// A spheroidal harmonic S(θ) = Σ bⱼ ₋₂Y_jm(θ, 0), with Σ bⱼ² = 1 and b_l > 0 in Goldberg's signs.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Harmonic {
    /// The eigenvalue, which is (l − 1)(l + 2) at aω = 0.
    pub lambda: Real,
    /// The harmonic at the angle, if one was given.
    #[serde(flatten)]
    pub value: Option<HarmonicValue>,
}

/// A harmonic at one angle.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct HarmonicValue {
    /// S(θ).
    pub s: Real,
    /// dS/dθ.
    pub ds_dtheta: Real,
}

/// The part of one spherical harmonic in a spheroidal one.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Coefficient {
    /// The spherical multipole.
    pub j: u32,
    /// bⱼ.
    pub b: Real,
}

/// The harmonic of the spheroidicity aω, and its value at an angle from 0 to π if one is given.
///
/// ```
/// use emri_flux::{Options, kerr};
/// let harmonic = kerr::harmonic((2, 2), &"0.008".parse()?, None, &Options::digits(8))?;
/// assert_eq!(harmonic.lambda.as_str(), "3.9466836e0");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn harmonic(
    (l, m): (u32, i32),
    spheroidicity: &Number,
    theta: Option<&Number>,
    options: &Options,
) -> Result<Harmonic, Error> {
    on_large_stack(|| {
        let (harmonic, digits) = (spheroidal::Harmonic::new(l, m, spheroidicity.value())?, options.digits);
        let watcher = &mut Watcher::new(harmonic.seconds(digits)? * if theta.is_some() { 2.0 } else { 1.0 }, options)?;
        let at = |theta: &Number| with_workspace(0, |workspace| harmonic.at(theta.value(), digits, workspace, watcher));
        let value = theta.map(at).transpose()?;
        Ok(Harmonic {
            lambda: Real::new(&with_workspace(0, |workspace| harmonic.lambda(digits, workspace, watcher))?, digits),
            value: value.map(|value| HarmonicValue {
                s: Real::new(&value.s, digits),
                ds_dtheta: Real::new(&value.ds_dtheta, digits),
            }),
        })
    })
}

/// The coefficients of a harmonic, in order of j. As with the parts of a complex number, each ends at the last place of
/// their length, which is 1. Those that are zero to that place are left out.
pub fn coefficients((l, m): (u32, i32), spheroidicity: &Number, options: &Options) -> Result<Vec<Coefficient>, Error> {
    on_large_stack(|| {
        let (harmonic, digits) = (spheroidal::Harmonic::new(l, m, spheroidicity.value())?, options.digits);
        let watcher = &mut Watcher::new(harmonic.seconds(digits)?, options)?;
        with_workspace(0, |workspace| {
            let mut found = Vec::new();
            harmonic.coefficients(digits, workspace, watcher, &mut |j, b| {
                let b = Complex::new(&number::Complex::new(*b, Wide::int(1)), digits).re;
                found.extend((b.as_str() != "0").then_some(Coefficient { j, b }));
            })?;
            Ok(found)
        })
    })
}
