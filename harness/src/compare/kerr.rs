//! Orbits, harmonics, radial solutions, modes and totals with spin.

use super::row::{EXTRA_DIGITS, EXTRA_TOTAL_DIGITS, Row, flux_rows};
use crate::kernel::{self, NamedOrbit, request};
use crate::reference::{self, kerr};
use emri_flux_kernel::flux::Indices;
use emri_flux_kernel::number::{Backend, parse};
use emri_flux_kernel::orbit::separatrix;
use emri_flux_kernel::radial::{Equation, Problem, WORKSPACE_WORDS};
use emri_flux_kernel::spheroidal::Harmonic;
use std::error::Error;

fn reference_orbit(NamedOrbit { a, p, e, x }: &NamedOrbit) -> Result<kerr::Orbit, reference::Error> {
    kerr::Orbit::parse(a, p, e, x)
}

/// The constants, the frequencies and the separatrix.
pub fn orbit(named: &NamedOrbit, digits: u32) -> Result<Vec<Row>, Box<dyn Error>> {
    let (ours, truth) = (named.orbit()?.constants(digits)?, reference_orbit(named)?.constants(digits + EXTRA_DIGITS)?);
    let edge = separatrix(&parse(&named.a)?, &parse(&named.e)?, &parse(&named.x)?, digits)?;
    Ok(vec![
        Row::real("energy", &ours.energy, truth.energy),
        Row::real("angular_momentum", &ours.angular_momentum, truth.angular_momentum),
        Row::real("carter", &ours.carter, truth.carter),
        Row::real("omega_r", &ours.omega_r.ok_or("the kernel gave no radial frequency")?, truth.omega_r),
        Row::real("omega_theta", &ours.omega_theta, truth.omega_theta),
        Row::real("omega_phi", &ours.omega_phi, truth.omega_phi),
        Row::real("separatrix", &edge, truth.separatrix),
    ])
}

/// λ, and the harmonic and its derivative at an angle.
pub fn harmonic((l, m): (u32, i32), spheroidicity: &str, theta: &str, digits: u32) -> Result<Vec<Row>, Box<dyn Error>> {
    let (ours, workspace) = (Harmonic::new(l, m, &parse(spheroidicity)?)?, &mut vec![0; WORKSPACE_WORDS]);
    let (lambda, value) =
        (ours.lambda(digits, workspace, &mut ())?, ours.at(&parse(theta)?, digits, workspace, &mut ())?);
    let (c, more) = (spheroidicity.parse()?, digits + EXTRA_DIGITS);
    let truth = kerr::harmonic_at(l as i32, m, &c, &theta.parse()?, more)?;
    Ok(vec![
        Row::real("lambda", &lambda, kerr::harmonic(l as i32, m, &c, more)?.lambda),
        Row::real("s", &value.s, truth.s),
        Row::real("ds_dtheta", &value.ds_dtheta, truth.ds),
    ])
}

/// The solutions of Teukolsky's equation at one radius, their amplitudes and ν.
pub fn radial(a: &str, (l, m): (u32, i32), omega: &str, r: &str, digits: u32) -> Result<Vec<Row>, Box<dyn Error>> {
    let (mut problem, workspace) = (Problem::new(l, &parse(omega)?, &parse(r)?), &mut vec![0; WORKSPACE_WORDS]);
    (problem.equation, problem.a, problem.m) = (Equation::Teukolsky, parse(a)?, m);
    let (ours, amplitudes) =
        (problem.solve(digits, workspace, &mut ())?, problem.amplitudes(digits, workspace, &mut ())?);
    let nu = problem.nu(digits, workspace, &mut ())?;
    let truth = kerr::radial(&a.parse()?, l as i32, m, &omega.parse()?, &r.parse()?, digits + EXTRA_DIGITS)?;
    Ok(vec![
        Row::real("cos_2pi_nu", &nu.cos_2pi_nu, truth.cos_2pi_nu),
        Row::complex("x_in", Some(ours.x_in), Some(truth.x_in)),
        Row::complex("dx_in", Some(ours.dx_in), Some(truth.dx_in)),
        Row::complex("x_up", Some(ours.x_up), Some(truth.x_up)),
        Row::complex("dx_up", Some(ours.dx_up), Some(truth.dx_up)),
        Row::complex("incidence", amplitudes.map(|ours| ours.incidence), truth.incidence),
        Row::complex("reflection", amplitudes.map(|ours| ours.reflection), truth.reflection),
    ])
}

/// Every quantity of one mode, from the kernel on each of `backends`.
pub fn mode(
    named: &NamedOrbit,
    indices: Indices,
    digits: u32,
    backends: &[Backend],
) -> Result<Vec<Row>, Box<dyn Error>> {
    let (orbit, Indices { l, m, k, n }) = (named.orbit()?, indices);
    let modes = backends.iter().map(|&backend| kernel::kerr_mode(&orbit, indices, &request(digits), backend));
    let modes = modes.collect::<Result<Vec<_>, _>>()?;
    let truth = kerr::mode(&reference_orbit(named)?, kerr::Indices { l: l as i32, m, k, n }, digits + EXTRA_DIGITS)?;
    let mut rows = Vec::new();
    for ours in modes {
        let (kerr::Mode { omega, lambda, z_plus, z_minus, fluxes, .. }, horizon) =
            (truth.clone(), ours.horizon.zip(ours.carter_horizon));
        let (horizon, carter_horizon) = horizon.ok_or("the kernel gave no flux at the horizon")?;
        rows.extend([
            Row::real("omega", &ours.omega, omega),
            Row::real("lambda", &ours.lambda, lambda),
            Row::complex("z_plus", ours.z_plus, z_plus),
            Row::complex("z_minus", ours.z_minus, z_minus),
            Row::real("energy_infinity", &ours.infinity.energy, fluxes.energy_infinity),
            Row::real("angular_momentum_infinity", &ours.infinity.angular_momentum, fluxes.angular_momentum_infinity),
            Row::real("carter_infinity", &ours.carter_infinity, fluxes.carter_infinity),
            Row::real("energy_horizon", &horizon.energy, fluxes.energy_horizon),
            Row::real("angular_momentum_horizon", &horizon.angular_momentum, fluxes.angular_momentum_horizon),
            Row::real("carter_horizon", &carter_horizon, fluxes.carter_horizon),
        ]);
    }
    Ok(rows)
}

/// The four total fluxes of an equatorial orbit, from the kernel on each of `backends`.
pub fn flux(named: &NamedOrbit, digits: u32, backends: &[Backend]) -> Result<Vec<Row>, Box<dyn Error>> {
    let (orbit, truth) = (named.orbit()?, kerr::total_flux(&reference_orbit(named)?, digits + EXTRA_TOTAL_DIGITS)?);
    let mut rows = Vec::new();
    for &backend in backends {
        let ours = kernel::total(&orbit, &request(digits), backend)?;
        rows.extend(flux_rows(ours.infinity, ours.horizon, truth.fluxes.clone())?);
    }
    Ok(rows)
}
