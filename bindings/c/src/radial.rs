//! Homogeneous radial solutions.

use crate::input::{Number, Options, unsigned};
use crate::output::{Complex, Real, Rounder};
use crate::status::{Cause, deliver};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::radial::{Equation, WORKSPACE_WORDS, seconds, solve};
use emri_flux_kernel::{Error, mst};

/// Equation: odd parity. The solutions tend to exp(-i omega r*) at the horizon and exp(i omega r*) at infinity.
pub const EMRI_FLUX_REGGE_WHEELER: c_int = 0;
/// Equation: even parity, normalised in the same way.
pub const EMRI_FLUX_ZERILLI: c_int = 1;
/// Equation: spin -2. The solutions tend to r^4 f^2 and r^3 times those waves.
pub const EMRI_FLUX_TEUKOLSKY: c_int = 2;

/// The renormalised angular momentum and the two homogeneous solutions at one radius.
#[repr(C)]
pub struct RadialResult {
    /// On the branch with l - 1/2 <= Re nu <= l and Im nu >= 0.
    pub nu: Complex,
    /// cos(2 pi nu).
    pub cos_2pi_nu: Real,
    /// The solution that is ingoing at the horizon.
    pub x_in: Complex,
    /// Its r derivative.
    pub dx_in: Complex,
    /// The solution that is outgoing at infinity.
    pub x_up: Complex,
    /// Its r derivative.
    pub dx_up: Complex,
}

/// A size of workspace that serves any call for radial solutions or harmonics, with any input.
#[unsafe(no_mangle)]
pub extern "C" fn emri_flux_radial_workspace_bytes() -> usize {
    // One more word makes up for any alignment.
    (WORKSPACE_WORDS + 1) * size_of::<u64>()
}

/// The solutions of an equation for the multipole l and the frequency omega, at the radius r.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_radial(
    equation: c_int,
    l: c_int,
    omega: Number,
    r: Number,
    options: Options,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut RadialResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (omega, r, workspace) =
            unsafe { (omega.read("omega")?, r.read("r")?, Workspace::borrow(workspace, workspace_bytes)?) };
        let (request, l) = (options.request()?, unsigned(l));
        let how = (read_equation(equation)?, request.method);
        // Only the time is forecast. WORKSPACE_WORDS is for the worst input, and far more than most need.
        let cost = seconds(request.method, l, &omega, &r, request.digits).map(|time| Cost::new(time, 0));
        let solutions = workspace.run(cost, |words| solve(how, l, &omega, &r, request.digits, words))?;
        let (nu, mut round) = (mst::nu(l, &omega, request.digits)?, Rounder::new(request.digits));
        let rounded = RadialResult {
            nu: round.complex(nu.minus_l + i64::from(l)),
            cos_2pi_nu: round.real(nu.cos_2pi_nu),
            x_in: round.complex(solutions.x_in),
            dx_in: round.complex(solutions.dx_in),
            x_up: round.complex(solutions.x_up),
            dx_up: round.complex(solutions.dx_up),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

pub fn read_equation(equation: c_int) -> Result<Equation, Error> {
    match equation {
        EMRI_FLUX_REGGE_WHEELER => Ok(Equation::ReggeWheeler),
        EMRI_FLUX_ZERILLI => Ok(Equation::Zerilli),
        EMRI_FLUX_TEUKOLSKY => Ok(Equation::Teukolsky),
        _ => Err(Error::Refused("the equation must be EMRI_FLUX_REGGE_WHEELER, _ZERILLI or _TEUKOLSKY")),
    }
}
