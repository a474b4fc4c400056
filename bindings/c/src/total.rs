//! The flux of an orbit, summed over modes.

use crate::input::{Number, Options, read_orbit};
use crate::output::{Fluxes, Real, Rounder};
use crate::status::{Cause, deliver};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Estimate, Request, Solver, Total};
use emri_flux_kernel::number::Backend;
use emri_flux_kernel::orbit::Orbit;

/// The flux of an orbit.
#[repr(C)]
pub struct TotalResult {
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if the options asked for it.
    pub horizon: Fluxes,
    /// The sum of the two, if the options asked for the horizon.
    pub total: Fluxes,
    /// The estimated relative error of the least accurate flux, rounding included. Its value is at least DBL_MIN.
    pub relative_error: Real,
    /// How many modes were summed, counting (l, m, n) and (l, -m, -n) once.
    pub modes: i64,
    /// The highest multipole summed.
    pub l_max: c_int,
}

fn cost(estimate: &Estimate) -> Cost {
    Cost::new(estimate.seconds, estimate.workspace_words)
}

pub fn forecast(orbit: &Orbit, request: &Request, backend: Backend) -> Result<Cost, Error> {
    Estimate::new(orbit, request, backend).map(|estimate| cost(&estimate))
}

pub fn sum(orbit: &Orbit, request: &Request, backend: Backend, workspace: Workspace) -> Result<Total, Error> {
    let estimate = Estimate::new(orbit, request, backend)?;
    // In less than the forecast, the solver would do without the tables of the multipoles.
    let more_words = if estimate.multipole_seconds > 0.0 { estimate.workspace_words } else { 0 };
    workspace.run_with_more(Ok(cost(&estimate)), more_words, |words| Solver::new(orbit, backend, words).total(request))
}

/// The time and workspace that emri_flux_total will take, or why it would refuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_total_cost(
    p: Number,
    e: Number,
    options: Options,
    result: *mut Cost,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let orbit = unsafe { read_orbit(p, e) }?;
        Ok(forecast(&orbit, &options.request()?, options.backend())?.into())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

/// The flux of the orbit with semi-latus rectum p and eccentricity e, however long that takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_total(
    p: Number,
    e: Number,
    options: Options,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut TotalResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (orbit, workspace) = unsafe { (read_orbit(p, e)?, Workspace::borrow(workspace, workspace_bytes)?) };
        let request = options.request()?;
        let (total, digits) = (sum(&orbit, &request, options.backend(), workspace)?, request.digits);
        let mut round = Rounder::new(digits);
        let rounded = TotalResult {
            infinity: round.fluxes(total.infinity),
            horizon: round.fluxes(total.horizon),
            total: round.fluxes(total.horizon.map(|horizon| horizon + total.infinity)),
            relative_error: Real::bound(&total.rounded_error(digits)),
            modes: total.modes as i64,
            l_max: total.l_max as c_int,
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}
