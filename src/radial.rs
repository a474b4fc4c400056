//! Homogeneous radial solutions.

use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Complex, Equation, Error, Number, Options, Real};
use emri_flux_kernel::radial::Problem;
use serde::Serialize;

/// The renormalised angular momentum and the two homogeneous solutions at one radius.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Radial {
    /// ν, on the branch with l − 1/2 ≤ Re ν ≤ l and Im ν ≥ 0.
    pub nu: Complex,
    /// cos 2πν.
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

/// The solutions of `equation` for the multipole `l` and the frequency `omega`, at the radius `r`.
///
/// ```
/// use emri_flux::{Equation, Options, radial};
/// let radial = radial(Equation::ReggeWheeler, 2, &"0.1".parse()?, &"10".parse()?, &Options::digits(8))?;
/// assert_eq!(radial.x_in.re.as_str(), "9.3120970e1");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn radial(equation: Equation, l: u32, omega: &Number, r: &Number, options: &Options) -> Result<Radial, Error> {
    on_large_stack(|| {
        let problem = problem(equation, l, omega, r, options);
        solve(&problem, options.digits, &mut Watcher::new(problem.seconds(options.digits)?, options)?)
    })
}

/// The problem without spin.
pub(crate) fn problem(equation: Equation, l: u32, omega: &Number, r: &Number, options: &Options) -> Problem {
    let mut problem = Problem::new(l, omega.value(), r.value());
    (problem.equation, problem.method) = (equation, options.method);
    problem
}

pub(crate) fn solve(problem: &Problem, digits: u32, watcher: &mut Watcher) -> Result<Radial, Error> {
    let solutions = with_workspace(0, |workspace| problem.solve(digits, workspace, watcher))?;
    let nu = with_workspace(0, |workspace| problem.nu(digits, workspace, watcher))?;
    Ok(Radial {
        nu: Complex::new(&(nu.minus_l + i64::from(problem.l)), digits),
        cos_2pi_nu: Real::new(&nu.cos_2pi_nu, digits),
        x_in: Complex::new(&solutions.x_in, digits),
        dx_in: Complex::new(&solutions.dx_in, digits),
        x_up: Complex::new(&solutions.x_up, digits),
        dx_up: Complex::new(&solutions.dx_up, digits),
    })
}
