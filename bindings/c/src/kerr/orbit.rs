//! Geodesics: from the elements to the constants of the motion, and back.

use super::input::{Elements, KerrOptions, read_options};
use crate::growing::{self, Growing};
use crate::input::Number;
use crate::output::{Real, Rounder};
use crate::status::{Cause, Failure, Outcome};
use core::ffi::c_int;
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::orbit::{self, Constants, Orbit, separatrix};

/// Frequencies lose up to 12 digits of the elements next to the separatrix, so elements that are found get more.
const SPARE_DIGITS: u32 = 20;

/// The constants of the motion round a black hole of some spin.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Conserved {
    /// The spin, in M.
    pub a: Number,
    /// The specific energy.
    pub energy: Number,
    /// The specific angular momentum about the axis, in M.
    pub angular_momentum: Number,
    /// Carter's constant, in M^2.
    pub carter: Number,
}

/// The elements, the constants and the frequencies of an orbit.
#[repr(C)]
pub struct KerrOrbitResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The semi-latus rectum, in M.
    pub p: Real,
    /// The eccentricity.
    pub e: Real,
    /// The cosine of the inclination.
    pub x: Real,
    /// The specific energy.
    pub energy: Real,
    /// The specific angular momentum about the axis, in M.
    pub angular_momentum: Real,
    /// Carter's constant, in M^2.
    pub carter: Real,
    /// The radial frequency, in 1/M; absent for a circular orbit inside p = 6 without spin.
    pub omega_r: Real,
    /// The polar frequency, in 1/M.
    pub omega_theta: Real,
    /// The azimuthal frequency, in 1/M.
    pub omega_phi: Real,
    /// The post-Newtonian parameter |omega_phi|^(2/3).
    pub y: Real,
    /// The p of the separatrix at this spin, eccentricity and inclination.
    pub separatrix: Real,
}

/// Where bound orbits end.
#[repr(C)]
pub struct SeparatrixResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The semi-latus rectum of the separatrix, in M.
    pub p: Real,
}

// SAFETY: a size and `Real`s.
unsafe impl Growing for KerrOrbitResult {}
// SAFETY: a size and a `Real`.
unsafe impl Growing for SeparatrixResult {}

fn describe(
    elements: &orbit::Elements,
    constants: &Constants,
    digits: u32,
) -> Result<Outcome<KerrOrbitResult>, Failure> {
    let mut round = Rounder::new(digits);
    let rounded = KerrOrbitResult {
        size: size_of::<KerrOrbitResult>(),
        p: round.real(elements.p),
        e: round.real(elements.e),
        x: round.real(elements.x),
        energy: round.real(constants.energy),
        angular_momentum: round.real(constants.angular_momentum),
        carter: round.real(constants.carter),
        omega_r: round.real(constants.omega_r),
        omega_theta: round.real(constants.omega_theta),
        omega_phi: round.real(constants.omega_phi),
        y: round.real(constants.y),
        separatrix: round.real(separatrix(&elements.a, &elements.e, &elements.x, digits)?),
    };
    Ok(round.finish(rounded))
}

/// The constants and the frequencies of any bound orbit. This needs no workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_orbit(
    elements: Elements,
    options: *const KerrOptions,
    result: *mut KerrOrbitResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, elements) = unsafe { (read_options(options)?, elements.read()?) };
        let digits = options.request()?.digits;
        describe(&elements, &Orbit::kerr(&elements)?.constants(digits)?, digits)
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}

/// The stable bound orbit that has these constants of the motion. This needs no workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_orbit_of(
    conserved: Conserved,
    options: *const KerrOptions,
    result: *mut KerrOrbitResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (digits, conserved) = unsafe {
            let Conserved { a, energy, angular_momentum, carter } = conserved;
            let (a, energy) = (a.read("a")?, energy.read("energy")?);
            let (angular_momentum, carter) = (angular_momentum.read("angular_momentum")?, carter.read("carter")?);
            (read_options(options)?.request()?.digits, orbit::Conserved::new(&a, &energy, &angular_momentum, &carter))
        };
        let elements = conserved.elements((digits + SPARE_DIGITS).min(MAX_DIGITS))?;
        let mut constants = Orbit::kerr(&elements)?.constants(digits)?;
        // Q would cancel next to the equator, if it were found again from x.
        constants.carter = conserved.carter;
        describe(&elements, &constants, digits)
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}

/// The separatrix for the spin a, the eccentricity e and the cosine x of the inclination. This needs no workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_separatrix(
    a: Number,
    e: Number,
    x: Number,
    options: *const KerrOptions,
    result: *mut SeparatrixResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, a, e, x) = unsafe { (read_options(options)?, a.read("a")?, e.read("e")?, x.read("x")?) };
        let digits = options.request()?.digits;
        let mut round = Rounder::new(digits);
        let p = round.real(separatrix(&a, &e, &x, digits)?);
        Ok(round.finish(SeparatrixResult { size: size_of::<SeparatrixResult>(), p }))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
