//! Spheroidal harmonics of spin weight −2.

use super::input::{KerrOptions, read_options};
use crate::growing::{self, Growing};
use crate::input::{Number, unsigned};
use crate::list::{List, ListResult};
use crate::output::{Real, Rounder};
use crate::status::{Cause, Failure};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::number::{Complex, Field, Wide};
use emri_flux_kernel::spheroidal::Harmonic;

/// The name of a spheroidal harmonic of spin weight -2.
///
/// S(theta) is the sum of b_j times the spherical harmonic (j, m) at phi = 0, with Goldberg's signs. The b_j have unit
/// length, and b_l > 0.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Spheroid {
    /// The multipole, from 2.
    pub l: c_int,
    /// The azimuthal number, from -l to l.
    pub m: c_int,
    /// The spin times the frequency, from -100 to 100.
    pub spheroidicity: Number,
}

/// A spheroidal harmonic at one angle.
#[repr(C)]
pub struct HarmonicResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The eigenvalue, which is (l - 1)(l + 2) at a spheroidicity of 0.
    pub lambda: Real,
    /// S(theta).
    pub s: Real,
    /// Its derivative.
    pub ds_dtheta: Real,
}

/// The part of one spherical harmonic in a spheroidal one.
#[repr(C)]
pub struct Coefficient {
    /// The spherical multipole.
    pub j: c_int,
    /// b_j. Like a part of a complex number, it ends at the last place of the length of them all, which is 1.
    pub b: Real,
}

// SAFETY: a size and `Real`s.
unsafe impl Growing for HarmonicResult {}

impl Spheroid {
    /// # Safety
    ///
    /// As for [`Number::read`].
    unsafe fn read(self) -> Result<Harmonic, Failure> {
        // SAFETY: passed on to the caller.
        Ok(Harmonic::new(unsigned(self.l), self.m, &unsafe { self.spheroidicity.read("spheroidicity") }?)?)
    }
}

/// A harmonic at an angle from 0 to pi, and its eigenvalue. emri_flux_radial_workspace_bytes sizes the workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_harmonic(
    spheroid: Spheroid,
    theta: Number,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut HarmonicResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, harmonic, theta, workspace) = unsafe {
            let workspace = Workspace::borrow(workspace, workspace_bytes)?;
            (read_options(options)?, spheroid.read()?, theta.read("theta")?, workspace)
        };
        let digits = options.request()?.digits;
        let (value, lambda) = workspace.run(Ok(Cost::new(harmonic.seconds(digits)?, 0)), |words| {
            Ok((harmonic.at(&theta, digits, words, &mut ())?, harmonic.lambda(digits, words, &mut ())?))
        })?;
        let mut round = Rounder::new(digits);
        let rounded = HarmonicResult {
            size: size_of::<HarmonicResult>(),
            lambda: round.real(lambda),
            s: round.real(value.s),
            ds_dtheta: round.real(value.ds_dtheta),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}

/// The coefficients of a harmonic in order of j, without those that are 0 to the last place. `list` has room for
/// `capacity` of them, and may be null if that is 0. emri_flux_radial_workspace_bytes sizes the workspace.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_coefficients(
    spheroid: Spheroid,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    list: *mut Coefficient,
    capacity: usize,
    result: *mut ListResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, harmonic, workspace, mut list) = unsafe {
            let workspace = Workspace::borrow(workspace, workspace_bytes)?;
            (read_options(options)?, spheroid.read()?, workspace, List::borrow(list, capacity)?)
        };
        let digits = options.request()?.digits;
        workspace.run(Ok(Cost::new(harmonic.seconds(digits)?, 0)), |words| {
            list.clear();
            harmonic.coefficients(digits, words, &mut (), &mut |j, b| {
                let b = Rounder::new(digits).complex(Complex::new(*b, Wide::int(1))).re;
                if !b.is_zero() {
                    list.push(Coefficient { j: j as c_int, b });
                }
            })
        })?;
        Ok(list.finish())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
