//! One mode of an orbit.

use crate::input::{Number, Options, read_orbit, unsigned};
use crate::output::{Complex, Fluxes, Real, Rounder};
use crate::status::{Cause, deliver};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Solver, mode_seconds};
use emri_flux_kernel::orbit::Orbit;

/// One mode (l, m, n), without its mirror image (l, -m, -n).
#[repr(C)]
pub struct ModeResult {
    /// The frequency m omega_phi + n omega_r, in 1/M.
    pub omega: Real,
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if the options asked for it.
    pub horizon: Fluxes,
    /// The amplitude of the outgoing wave, in mu; absent for a static mode.
    pub c_plus: Complex,
    /// The amplitude of the ingoing wave, if the options asked for the horizon; absent for a static mode.
    pub c_minus: Complex,
}

fn forecast(orbit: &Orbit, indices: (u32, i32, i32), options: Options) -> Result<Cost, Error> {
    let (seconds, words) = mode_seconds(orbit, &options.request()?, options.backend(), indices)?;
    Ok(Cost::new(seconds, words))
}

/// The time and workspace that emri_flux_mode will take, or why it would refuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_mode_cost(
    p: Number,
    e: Number,
    l: c_int,
    m: c_int,
    n: c_int,
    options: Options,
    result: *mut Cost,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let orbit = unsafe { read_orbit(p, e) }?;
        Ok(forecast(&orbit, (unsigned(l), m, n), options)?.into())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

/// The mode (l, m, n) of the orbit with semi-latus rectum p and eccentricity e.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_mode(
    p: Number,
    e: Number,
    l: c_int,
    m: c_int,
    n: c_int,
    options: Options,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut ModeResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (orbit, workspace) = unsafe { (read_orbit(p, e)?, Workspace::borrow(workspace, workspace_bytes)?) };
        let (request, l) = (options.request()?, unsigned(l));
        let cost = forecast(&orbit, (l, m, n), options);
        let mode =
            workspace.run(cost, |words| Solver::new(&orbit, options.backend(), words).mode(&request, l, m, n))?;
        let mut round = Rounder::new(request.digits);
        let rounded = ModeResult {
            omega: round.real(mode.omega),
            infinity: round.fluxes(mode.infinity),
            horizon: round.fluxes(mode.horizon),
            c_plus: round.complex(mode.c_plus),
            c_minus: round.complex(mode.c_minus),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}
