//! Homogeneous radial solutions with spin, and their amplitudes.

use crate::radial::{problem, solve};
use crate::run::{Watcher, on_large_stack, with_workspace};
use crate::{Complex, Equation, Error, Number, Options, Real};
use serde::Serialize;

/// The homogeneous solutions at one radius, and what the ingoing one is made of at infinity.
///
/// There it tends to `incidence` e^(−iωr*) + `reflection` e^(iωr*). In Teukolsky's equation the first term has the
/// further factor 1/r, and the second r³.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Radial {
    /// The eigenvalue of the spheroidal harmonic.
    pub lambda: Real,
    /// ν and the solutions.
    #[serde(flatten)]
    pub solutions: crate::Radial,
    /// The amplitude of the wave that comes in; `None` at ω = 0.
    pub incidence: Option<Complex>,
    /// That of the wave that goes out.
    pub reflection: Option<Complex>,
}

/// The solutions of `equation` for the spin `a`, at the radius `r`. Only Teukolsky's takes a spin other than zero.
///
/// ```
/// use emri_flux::{Equation, Options, kerr};
/// let (a, omega, r) = ("0.8".parse()?, "0.01".parse()?, "10".parse()?);
/// let radial = kerr::radial(Equation::Teukolsky, &a, (2, 2), &omega, &r, &Options::digits(8))?;
/// assert_eq!(radial.lambda.as_str(), "3.9466836e0");
/// # Ok::<(), emri_flux::Error>(())
/// ```
pub fn radial(
    equation: Equation,
    a: &Number,
    (l, m): (u32, i32),
    omega: &Number,
    r: &Number,
    options: &Options,
) -> Result<Radial, Error> {
    on_large_stack(|| {
        let (mut problem, digits) = (problem(equation, l, omega, r, options), options.digits);
        (problem.a, problem.m) = (*a.value(), m);
        let harmonic = problem.harmonic()?;
        let seconds = problem.seconds(digits)? + problem.amplitude_seconds(digits)? + harmonic.seconds(digits)?;
        let watcher = &mut Watcher::new(seconds, options)?;
        let lambda = with_workspace(0, |workspace| harmonic.lambda(digits, workspace, watcher))?;
        let amplitudes = with_workspace(0, |workspace| problem.amplitudes(digits, workspace, watcher))?;
        Ok(Radial {
            lambda: Real::new(&lambda, digits),
            solutions: solve(&problem, digits, watcher)?,
            incidence: amplitudes.map(|amplitudes| Complex::new(&amplitudes.incidence, digits)),
            reflection: amplitudes.map(|amplitudes| Complex::new(&amplitudes.reflection, digits)),
        })
    })
}
