//! The paper's modes, totals and radial solutions.

use super::row::{EXTRA_DIGITS, EXTRA_TOTAL_DIGITS, Row, flux_rows};
use crate::kernel::{self, request};
use crate::reference;
use emri_flux_kernel::number::{Backend, parse};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::radial::{self, Equation, Method};
use std::error::Error;

/// Every quantity of one mode, from the kernel on each of `backends`.
pub fn mode(
    (p, e): (&str, &str),
    (l, m, n): (u32, i32, i32),
    digits: u32,
    backends: &[Backend],
) -> Result<Vec<Row>, Box<dyn Error>> {
    let orbit = Orbit::new(&parse(p)?, &parse(e)?)?;
    let ours: Result<Vec<_>, _> =
        backends.iter().map(|&backend| kernel::mode(&orbit, (l, m, n), digits, Method::Auto, backend)).collect();
    let (ours, truth) =
        (ours?, reference::mode(&reference::Orbit::parse(p, e)?, l as i32, m, n, digits + EXTRA_DIGITS)?);
    let mut rows = Vec::new();
    for ours in ours {
        let truth = truth.clone();
        rows.push(Row::real("omega", &ours.omega, truth.omega));
        rows.extend(flux_rows(ours.infinity, ours.horizon, truth.fluxes)?);
        rows.push(Row::complex("c_plus", ours.c_plus, truth.c_plus));
        rows.push(Row::complex("c_minus", ours.c_minus, truth.c_minus));
    }
    Ok(rows)
}

/// The four total fluxes of an orbit, from the kernel on each of `backends`.
pub fn flux((p, e): (&str, &str), digits: u32, backends: &[Backend]) -> Result<Vec<Row>, Box<dyn Error>> {
    let orbit = Orbit::new(&parse(p)?, &parse(e)?)?;
    let totals = backends.iter().map(|&backend| kernel::total(&orbit, &request(digits), backend));
    let totals = totals.collect::<Result<Vec<_>, _>>()?;
    let truth = reference::total_flux(&reference::Orbit::parse(p, e)?, digits + EXTRA_TOTAL_DIGITS)?;
    let mut rows = Vec::new();
    for ours in totals {
        rows.extend(flux_rows(ours.infinity, ours.horizon, truth.fluxes.clone())?);
    }
    Ok(rows)
}

/// ν and the radial solutions at one radius.
pub fn radial(equation: Equation, l: u32, omega: &str, r: &str, digits: u32) -> Result<Vec<Row>, Box<dyn Error>> {
    let workspace = &mut vec![0; radial::WORKSPACE_WORDS];
    let ours = radial::solve((equation, Method::Auto), l, &parse(omega)?, &parse(r)?, digits, workspace)?;
    let nu = emri_flux_kernel::mst::nu(l, &parse(omega)?, digits)?;
    let equation = match equation {
        Equation::Zerilli => reference::Equation::Zerilli,
        Equation::Teukolsky => reference::Equation::Teukolsky,
        _ => reference::Equation::ReggeWheeler,
    };
    let truth = reference::radial(equation, l as i32, &omega.parse()?, &r.parse()?, digits + EXTRA_DIGITS)?;
    Ok(vec![
        Row::complex("nu - l", Some(nu.minus_l), Some(truth.nu.minus_l)),
        Row::real("cos_2pi_nu", &nu.cos_2pi_nu, truth.nu.cos_2pi_nu),
        Row::complex("x_in", Some(ours.x_in), Some(truth.x_in)),
        Row::complex("dx_in", Some(ours.dx_in), Some(truth.dx_in)),
        Row::complex("x_up", Some(ours.x_up), Some(truth.x_up)),
        Row::complex("dx_up", Some(ours.dx_up), Some(truth.dx_up)),
    ])
}
