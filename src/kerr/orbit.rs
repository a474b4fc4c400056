//! Geodesics: from the elements to the constants of the motion, and back.

use super::Elements;
use crate::run::on_large_stack;
use crate::{Error, Number, Real};
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::Wide;
use emri_flux_kernel::orbit as kernel;
use serde::Serialize;

/// Next to the separatrix the frequencies lose up to this many digits of the elements.
const SEPARATRIX_DIGITS: u32 = 16;

/// The constants and the frequencies of an orbit.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Orbit {
    /// The specific energy E.
    pub energy: Real,
    /// The specific angular momentum L about the axis of the black hole.
    pub angular_momentum: Real,
    /// Carter's constant Q.
    pub carter: Real,
    /// The radial frequency; `None` for a circular orbit inside p = 6 without spin.
    pub omega_r: Option<Real>,
    /// The polar frequency.
    pub omega_theta: Real,
    /// The azimuthal frequency.
    pub omega_phi: Real,
    /// The p of the separatrix at this spin, eccentricity and inclination.
    pub separatrix: Real,
}

/// The constants of the motion round a black hole of some spin.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conserved {
    /// The spin.
    pub a: Number,
    /// The specific energy E.
    pub energy: Number,
    /// The specific angular momentum L about the axis.
    pub angular_momentum: Number,
    /// Carter's constant Q.
    pub carter: Number,
}

/// The orbit that has some constants of the motion.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct FoundOrbit {
    /// The semi-latus rectum.
    pub p: Real,
    /// The eccentricity.
    pub e: Real,
    /// The cosine of the inclination.
    pub x: Real,
    /// Its constants and frequencies.
    #[serde(flatten)]
    pub orbit: Orbit,
}

impl Conserved {
    /// The constants, which [`orbit_of`] checks.
    pub fn new(a: Number, energy: Number, angular_momentum: Number, carter: Number) -> Self {
        Self { a, energy, angular_momentum, carter }
    }
}

/// The constants and the frequencies of an orbit, to `digits` digits.
///
/// ```
/// use emri_flux::kerr;
/// let orbit = kerr::Elements::new("0.9".parse()?, "6".parse()?, "0.5".parse()?, "0.5".parse()?);
/// assert_eq!(kerr::orbit(&orbit, 8)?.energy.as_str(), "9.4486630e-1");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn orbit(elements: &Elements, digits: u32) -> Result<Orbit, Error> {
    on_large_stack(|| describe(&elements.values(), digits))
}

/// The stable bound orbit that has some constants of the motion, to `digits` digits.
pub fn orbit_of(conserved: &Conserved, digits: u32) -> Result<FoundOrbit, Error> {
    on_large_stack(|| {
        let Conserved { a, energy, angular_momentum, carter } = conserved;
        let finer = if digits == 0 { 0 } else { (digits + SEPARATRIX_DIGITS).min(MAX_DIGITS.max(digits)) };
        let elements = kernel::Conserved::new(a.value(), energy.value(), angular_momentum.value(), carter.value())
            .elements(finer)?;
        let [p, e, x] = [&elements.p, &elements.e, &elements.x].map(|value| Real::new(value, digits));
        // Next to the equator Q would lose its digits on the way through x.
        let [energy, angular_momentum, carter] = [energy, angular_momentum, carter].map(|given| given.to_real(digits));
        Ok(FoundOrbit { p, e, x, orbit: Orbit { energy, angular_momentum, carter, ..describe(&elements, digits)? } })
    })
}

/// The p of the separatrix for a spin, an eccentricity and an inclination, to `digits` digits.
pub fn separatrix(a: &Number, e: &Number, x: &Number, digits: u32) -> Result<Real, Error> {
    on_large_stack(|| Ok(Real::new(&kernel::separatrix(a.value(), e.value(), x.value(), digits)?, digits)))
}

fn describe(elements: &kernel::Elements, digits: u32) -> Result<Orbit, Error> {
    let (constants, real) =
        (kernel::Orbit::kerr(elements)?.constants(digits)?, |value: &Wide| Real::new(value, digits));
    Ok(Orbit {
        energy: real(&constants.energy),
        angular_momentum: real(&constants.angular_momentum),
        carter: real(&constants.carter),
        omega_r: constants.omega_r.as_ref().map(real),
        omega_theta: real(&constants.omega_theta),
        omega_phi: real(&constants.omega_phi),
        separatrix: real(&kernel::separatrix(&elements.a, &elements.e, &elements.x, digits)?),
    })
}
