//! The kernel beside the reference, quantity by quantity.

use crate::bridge::{agreeing_digits, to_complex, to_float};
use crate::reference;
use emri_flux_kernel::flux::{Estimate, Fluxes, Request, Solver, mode_seconds};
use emri_flux_kernel::number::{self, Backend, Wide, parse};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::radial::{self, Equation, Method};
use rug::{Complex, Float};
use std::error::Error;

/// The reference computes this many more digits than the kernel is asked for.
pub const EXTRA_DIGITS: u32 = 8;
/// The same for a total. It is fewer, since each digit there costs the reference many more modes.
pub const EXTRA_TOTAL_DIGITS: u32 = 2;

/// One quantity from both codes, unrounded.
#[derive(Clone, Debug)]
pub struct Row {
    /// Its JSON key.
    pub name: &'static str,
    /// The kernel's value.
    pub kernel: Complex,
    /// The reference's value.
    pub reference: Complex,
}

impl Row {
    fn real(name: &'static str, kernel: &Wide, reference: Float) -> Self {
        Self { name, kernel: to_float(kernel).into(), reference: reference.into() }
    }

    fn complex(name: &'static str, kernel: Option<number::Complex<Wide>>, reference: Option<Complex>) -> Self {
        let zero = || Complex::new(64);
        Self { name, kernel: kernel.as_ref().map_or_else(zero, to_complex), reference: reference.unwrap_or_else(zero) }
    }

    /// How many digits agree.
    pub fn digits(&self) -> f64 {
        agreeing_digits(&self.kernel, &self.reference)
    }

    /// Whether rounding the kernel's value to `digits` digits is sure to be right to one unit of the last place.
    pub fn holds(&self, digits: u32) -> bool {
        self.digits() >= f64::from(digits) + 2f64.log10()
    }
}

/// The energy and angular momentum fluxes at infinity and at the horizon.
fn flux_rows(infinity: Fluxes, horizon: Option<Fluxes>, truth: reference::Fluxes) -> Result<[Row; 4], Box<dyn Error>> {
    let horizon = horizon.ok_or("the kernel gave no flux at the horizon")?;
    Ok([
        Row::real("energy_infinity", &infinity.energy, truth.energy_infinity),
        Row::real("angular_momentum_infinity", &infinity.angular_momentum, truth.angular_momentum_infinity),
        Row::real("energy_horizon", &horizon.energy, truth.energy_horizon),
        Row::real("angular_momentum_horizon", &horizon.angular_momentum, truth.angular_momentum_horizon),
    ])
}

/// The kernel's mode, with the horizon.
pub fn kernel_mode(
    orbit: &Orbit,
    (l, m, n): (u32, i32, i32),
    digits: u32,
    method: Method,
    backend: Backend,
) -> Result<emri_flux_kernel::flux::Mode, emri_flux_kernel::Error> {
    let mut request = Request::digits(digits);
    (request.horizon, request.method) = (true, method);
    let (_, words) = mode_seconds(orbit, &request, backend, (l, m, n))?;
    Solver::new(orbit, backend, &mut vec![0; words]).mode(&request, l, m, n)
}

/// Every quantity of one mode, from the kernel on each of `backends`.
pub fn mode(
    (p, e): (&str, &str),
    (l, m, n): (u32, i32, i32),
    digits: u32,
    backends: &[Backend],
) -> Result<Vec<Row>, Box<dyn Error>> {
    let orbit = Orbit::new(&parse(p)?, &parse(e)?)?;
    let ours: Result<Vec<_>, _> =
        backends.iter().map(|&backend| kernel_mode(&orbit, (l, m, n), digits, Method::Auto, backend)).collect();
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
    let (orbit, mut request) = (Orbit::new(&parse(p)?, &parse(e)?)?, Request::digits(digits));
    request.horizon = true;
    let total = |&backend| {
        let words = Estimate::new(&orbit, &request, backend)?.workspace_words;
        Solver::new(&orbit, backend, &mut vec![0; words]).total(&request)
    };
    let totals = backends.iter().map(total).collect::<Result<Vec<_>, _>>()?;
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
