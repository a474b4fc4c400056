//! One mode of Teukolsky's equation.

use super::input::{Elements, KerrOptions, read_options};
use crate::growing::{self, Growing};
use crate::input::unsigned;
use crate::output::{Complex, KerrFluxes, Real, Rounder};
use crate::status::{Cause, deliver};
use crate::workspace::{Cost, Workspace};
use core::ffi::{c_int, c_void};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{self, Solver, kerr_mode_seconds, spherical_strain_seconds};
use emri_flux_kernel::orbit::Orbit;

/// The name of a mode.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct Indices {
    /// The multipole, from 2.
    pub l: c_int,
    /// The azimuthal number, from -l to l.
    pub m: c_int,
    /// The polar harmonic.
    pub k: c_int,
    /// The radial harmonic.
    pub n: c_int,
}

/// One mode (l, m, k, n), without its mirror image (l, -m, -k, -n).
#[repr(C)]
pub struct KerrModeResult {
    /// The sizeof of this struct.
    pub size: usize,
    /// The frequency m omega_phi + k omega_theta + n omega_r, in 1/M.
    pub omega: Real,
    /// The eigenvalue of the spheroidal harmonic.
    pub lambda: Real,
    /// The flux at infinity.
    pub infinity: KerrFluxes,
    /// The flux into the black hole, if the options asked for it.
    pub horizon: KerrFluxes,
    /// The amplitude of the outgoing wave; absent for a static mode.
    pub z_plus: Complex,
    /// The amplitude of the ingoing wave, if the options asked for the horizon; absent for a static mode.
    pub z_minus: Complex,
    /// H = -2 z_plus/omega^2. Far away, h+ - i hx is mu/r times the sum of H S(theta) exp(i m phi - i omega (t - r*)).
    /// With EMRI_FLUX_SPHERICAL it is the amplitude that goes with the spherical harmonic (l, m).
    pub strain: Complex,
}

// SAFETY: a size and `Real`s.
unsafe impl Growing for KerrModeResult {}

impl From<Indices> for flux::Indices {
    fn from(Indices { l, m, k, n }: Indices) -> Self {
        Self { l: unsigned(l), m, k, n }
    }
}

fn forecast(orbit: &Orbit, indices: Indices, options: KerrOptions) -> Result<Cost, Error> {
    let (request, backend) = (&options.request()?, options.backend());
    let (seconds, words) = kerr_mode_seconds(orbit, request, backend, indices.into())?;
    if !options.is_spherical() {
        return Ok(Cost::new(seconds, words));
    }
    let (more_seconds, own_words) = spherical_strain_seconds(orbit, request, backend, indices.into())?;
    Ok(Cost::new(seconds + more_seconds, words.max(own_words)))
}

/// The time and workspace that emri_flux_kerr_mode will take, or why it would refuse.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_mode_cost(
    elements: Elements,
    indices: Indices,
    options: *const KerrOptions,
    result: *mut Cost,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit) = unsafe { (read_options(options)?, elements.read_orbit()?) };
        Ok(forecast(&orbit, indices, options)?.into())
    };
    // SAFETY: the header's rule for pointers.
    unsafe { deliver(result, cause, work) }
}

/// One mode of any bound orbit.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn emri_flux_kerr_mode(
    elements: Elements,
    indices: Indices,
    options: *const KerrOptions,
    workspace: *mut c_void,
    workspace_bytes: usize,
    result: *mut KerrModeResult,
    cause: *mut Cause,
) -> c_int {
    let work = || {
        // SAFETY: the header's rule for pointers.
        let (options, orbit, workspace) =
            unsafe { (read_options(options)?, elements.read_orbit()?, Workspace::borrow(workspace, workspace_bytes)?) };
        let request = options.request()?;
        let mode = workspace.run(forecast(&orbit, indices, options), |words| {
            let mut solver = Solver::new(&orbit, options.backend(), words);
            let mut mode = solver.kerr_mode(&request, indices.into(), &mut ())?;
            if options.is_spherical() {
                mode.strain = solver.spherical_strain(&request, indices.into(), &mut ())?;
            }
            Ok(mode)
        })?;
        let mut round = Rounder::new(request.digits);
        let rounded = KerrModeResult {
            size: size_of::<KerrModeResult>(),
            omega: round.real(mode.omega),
            lambda: round.real(mode.lambda),
            infinity: round.kerr_fluxes(mode.infinity, mode.carter_infinity),
            horizon: round.kerr_fluxes(mode.horizon, mode.carter_horizon),
            z_plus: round.complex(mode.z_plus),
            z_minus: round.complex(mode.z_minus),
            strain: round.complex(mode.strain),
        };
        Ok(round.finish(rounded))
    };
    // SAFETY: the header's rule for pointers.
    unsafe { growing::deliver(result, cause, work) }
}
