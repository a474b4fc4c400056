//! Homogeneous radial solutions with spin, and their amplitudes.

use super::input::{KerrOptions, read_options};
use crate::growing::{self, Growing};
use crate::input::{Number, unsigned};
use crate::output::{Complex, Real, Rounder};
use crate::radial::read_equation;
use crate::status::{Cause, Failure};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::radial::{Method, Problem};

/// A radial equation, and the radius at which its solutions are wanted.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct RadialProblem {
    /// EMRI_FLUX_TEUKOLSKY, or without spin either of the other equations.
    pub equation: c_int,
    /// The spin, in M.
    pub a: Number,
    /// The multipole, from 2.
    pub l: c_int,
    /// The azimuthal number, from -l to l.
    pub m: c_int,
    /// The frequency, in 1/M, of either sign or 0.
    pub omega: Number,
    /// The Boyer-Lindquist radius, in M.
    pub r: Number,
}

/// The homogeneous solutions at one radius, and what the ingoing one is made of at infinity.
///
/// There it tends to incidence exp(-i omega r*) + reflection exp(i omega r*). In Teukolsky's equation the first term
/// has the further factor 1/r, and the second r^3.
#[repr(C)]
pub struct KerrRadialResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The eigenvalue of the spheroidal harmonic.
    pub lambda: Real,
    /// The renormalised angular momentum, on the branch with l - 1/2 <= Re nu <= l and Im nu >= 0.
    pub nu: Complex,
    /// cos(2 pi nu).
    pub cos_2pi_nu: Real,
    /// The solution that is ingoing at the horizon. Teukolsky's tends to Delta^2 exp(-i (omega - m a/(2 r+)) r*) there.
    pub x_in: Complex,
    /// Its r derivative.
    pub dx_in: Complex,
    /// The solution that is outgoing at infinity.
    pub x_up: Complex,
    /// Its r derivative.
    pub dx_up: Complex,
    /// The amplitude of the wave that comes in; absent at omega = 0.
    pub incidence: Complex,
    /// The amplitude of the wave that goes out; absent at omega = 0.
    pub reflection: Complex,
}

// SAFETY: a size and `Real`s.
unsafe impl Growing for KerrRadialResult {}

impl RadialProblem {
    /// # Safety
    ///
    /// As for [`Number::read`].
    unsafe fn read(self, method: Method) -> Result<Problem, Failure> {
        // SAFETY: passed on to the caller.
        let (a, omega, r) = unsafe { (self.a.read("a")?, self.omega.read("omega")?, self.r.read("r")?) };
        let mut problem = Problem::new(unsigned(self.l), &omega, &r);
        (problem.equation, problem.method) = (read_equation(self.equation)?, method);
        (problem.a, problem.m) = (a, self.m);
        Ok(problem)
    }
}

/// The solutions of a radial equation, with their amplitudes. emri_flux_radial_workspace_bytes sizes the workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_radial(
    problem: RadialProblem,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut KerrRadialResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (request, workspace) =
            unsafe { (read_options(options)?.request()?, Workspace::borrow(workspace, workspace_bytes)?) };
        // SAFETY: the header's rule for pointers.
        let (problem, digits) = (unsafe { problem.read(request.method) }?, request.digits);
        let (harmonic, cost) = (problem.harmonic()?, Cost::new(problem.seconds(digits)?, 0));
        let (lambda, nu, solutions, amplitudes) = workspace.run(Ok(cost), |words| {
            Ok((
                harmonic.lambda(digits, words, &mut ())?,
                problem.nu(digits, words, &mut ())?,
                problem.solve(digits, words, &mut ())?,
                problem.amplitudes(digits, words, &mut ())?,
            ))
        })?;
        let mut round = Rounder::new(digits);
        let rounded = KerrRadialResult {
            size: size_of::<KerrRadialResult>(),
            lambda: round.real(lambda),
            nu: round.complex(nu.minus_l + i64::from(problem.l)),
            cos_2pi_nu: round.real(nu.cos_2pi_nu),
            x_in: round.complex(solutions.x_in),
            dx_in: round.complex(solutions.dx_in),
            x_up: round.complex(solutions.x_up),
            dx_up: round.complex(solutions.dx_up),
            incidence: round.complex(amplitudes.map(|amplitudes| amplitudes.incidence)),
            reflection: round.complex(amplitudes.map(|amplitudes| amplitudes.reflection)),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
