//! The flux of any bound orbit, summed over modes.

use super::input::{Elements, KerrOptions, read_options};
use crate::growing::{self, Growing};
use crate::output::{KerrFluxes, Real, Rounder};
use crate::status::{Cause, deliver};
use crate::total::{forecast, sum};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Aim, Request};

/// The flux of an orbit. At a resonance it is the mean over the initial phases.
#[repr(C)]
pub struct KerrTotalResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The flux at infinity.
    pub infinity: KerrFluxes,
    /// The flux into the black hole, if the options asked for it. Superradiance can make it negative.
    pub horizon: KerrFluxes,
    /// The sum of the two, if the options asked for the horizon.
    pub total: KerrFluxes,
    /// The estimated relative error of the least accurate result, rounding included. Its value is at least DBL_MIN.
    pub relative_error: Real,
    /// How many modes were summed, counting (l, m, k, n) and (l, -m, -k, -n) once.
    pub modes: i64,
    /// The highest multipole summed.
    pub l_max: i64,
    /// dp/dt over the mass ratio, if the options asked for the rates.
    pub p_dot: Real,
    /// The same for e.
    pub e_dot: Real,
    /// The same for x.
    pub x_dot: Real,
}

// SAFETY: a size and plain numbers, of which the last is a `Real`.
unsafe impl Growing for KerrTotalResult {}

fn request(options: KerrOptions) -> Result<Request, Error> {
    let mut request = options.request()?;
    request.aim = if options.rates == 0 { Aim::Fluxes } else { Aim::Rates };
    Ok(request)
}

/// The time and workspace that emri_flux_kerr_total will take, or why it would refuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_total_cost(
    elements: Elements,
    options: *const KerrOptions,
    result: *mut Cost,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit) = unsafe { (read_options(options)?, elements.read_orbit()?) };
        Ok(forecast(&orbit, &request(options)?, options.backend())?.into())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

/// The flux of any bound orbit, however long that takes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_total(
    elements: Elements,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut KerrTotalResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit, workspace) =
            unsafe { (read_options(options)?, elements.read_orbit()?, Workspace::borrow(workspace, workspace_bytes)?) };
        let request = request(options)?;
        let (total, digits) = (sum(&orbit, &request, options.backend(), workspace)?, request.digits);
        let mut round = Rounder::new(digits);
        let rounded = KerrTotalResult {
            size: size_of::<KerrTotalResult>(),
            infinity: round.kerr_fluxes(total.infinity, total.carter_infinity),
            horizon: round.kerr_fluxes(total.horizon, total.carter_horizon),
            total: round.kerr_fluxes(
                total.horizon.map(|horizon| horizon + total.infinity),
                total.carter_horizon.map(|horizon| horizon + total.carter_infinity),
            ),
            relative_error: Real::bound(&total.rounded_error(digits)),
            modes: total.modes as i64,
            l_max: total.l_max.into(),
            p_dot: round.real(total.rates.map(|rates| rates.p)),
            e_dot: round.real(total.rates.map(|rates| rates.e)),
            x_dot: round.real(total.rates.map(|rates| rates.x)),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
