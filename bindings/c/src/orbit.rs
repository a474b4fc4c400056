//! The constants of an orbit.

use crate::input::{Number, Options, read_orbit};
use crate::output::{Real, Rounder};
use crate::status::{Cause, deliver};
use core::ffi::c_int;

/// The constants of an orbit.
#[repr(C)]
pub struct OrbitResult {
    /// The specific energy.
    pub energy: Real,
    /// The specific angular momentum, in M.
    pub angular_momentum: Real,
    /// The radial frequency, in 1/M; absent for a circular orbit inside p = 6.
    pub omega_r: Real,
    /// The azimuthal frequency, in 1/M.
    pub omega_phi: Real,
    /// The post-Newtonian parameter omega_phi^(2/3).
    pub y: Real,
}

/// The constants of the orbit with semi-latus rectum p and eccentricity e. This needs no workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_orbit(
    p: Number,
    e: Number,
    options: Options,
    result: *mut OrbitResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (orbit, digits) = (unsafe { read_orbit(p, e) }?, options.request()?.digits);
        let (constants, mut round) = (orbit.constants(digits)?, Rounder::new(digits));
        let rounded = OrbitResult {
            energy: round.real(constants.energy),
            angular_momentum: round.real(constants.angular_momentum),
            omega_r: round.real(constants.omega_r),
            omega_phi: round.real(constants.omega_phi),
            y: round.real(constants.y),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}
