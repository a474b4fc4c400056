//! Source integrals with the MST series in powers of r, one of which serves the whole orbit: the weak field.

use super::harmonics::Harmonics;
use super::projections::Projections;
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Tolerance, margin};
use crate::mst::{Connection, Floquet, Powers};
use crate::number::{Field, Lanes};
use crate::quadrature::{Integral, Sampling, annulus_operations, integrate_laurent};
use crate::spectrum::{Side, Sides};
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

/// What the series need of the orbit's tables.
pub(crate) struct Tabulated<'a, T> {
    /// The Taylor coefficients of 1/Γ(1 + z).
    pub gamma_series: &'a [T],
    /// The logarithm of the annulus's outer radius.
    pub log_outer: T,
}

#[inline(never)]
pub(crate) fn integrate<T: Lanes>(
    harmonics: &Harmonics<T>,
    (powers, tabulated): (Powers, Tabulated<T>),
    (tolerance, horizon): (Tolerance, bool),
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let tolerance = tolerance / margin::ONE_SERIES;
    let connection = Connection::new(powers, harmonics.omega * 2, tabulated.gamma_series, tolerance, scratch.rest())?;
    // In X⁻ the falling solution is weaker by about y^(2l+1), so it needs fewer bits or none. It counts in full in X⁺.
    let [growing, falling] =
        [&connection.growing, &connection.falling].map(|part| part.leaving_at(Side::Horizon).size());
    let weakness = (growing / falling).smallest() * Size::of(powers.annulus.inner).power((2 * powers.l + 1) as f64);
    let falling_tolerance =
        if horizon { tolerance } else { tolerance.loosest(tolerance * weakness / margin::WEAKER_SOLUTION) };
    let growing = connection.floquet(&connection.growing, tolerance, &mut scratch)?;
    let falling = (falling_tolerance.size() < Size::ONE)
        .then(|| connection.floquet(&connection.falling, falling_tolerance, &mut scratch))
        .transpose()?;
    meter.count::<T>(powers.operations(tolerance, solutions(falling.is_some())))?;
    let (of_growing, of_falling) = integrate_laurent(
        harmonics,
        (&growing.series, tolerance),
        falling.as_ref().map(|falling| (&falling.series, falling_tolerance)),
        (powers.annulus, tabulated.log_outer),
        meter,
        scratch,
    )?;
    let inverse_wronskian = connection.wronskian.recip();
    let sides = Sides::from_fn(horizon, |side| {
        let part = |integral: &Integral<T>, solution: &Floquet<T>| {
            integral.times(solution.multiples.leaving_at(side.opposite()) * inverse_wronskian, Scale::ONE)
        };
        match (&of_falling, &falling) {
            (Some(integral), Some(solution)) => part(&of_growing, &growing).plus(&part(integral, solution)),
            _ => part(&of_growing, &growing),
        }
    });
    Ok(Projections { sides, error: connection.error(tolerance) })
}

fn solutions(has_falling: bool) -> f64 {
    if has_falling { 2.0 } else { 1.0 }
}

/// What [`integrate`] takes.
pub(crate) fn load(powers: &Powers, sampling: &Sampling, tolerance: Tolerance, horizon: bool) -> Load {
    let tolerance = tolerance / margin::ONE_SERIES;
    let (terms, solutions) = (powers.terms(tolerance) as f64, solutions(horizon));
    let operations = powers.operations(tolerance, solutions) + annulus_operations(sampling, terms, solutions);
    // Each solution has its coefficients and two series in fixed point. The powers and the scratch are shared.
    Load { operations, numbers: (3.0 * solutions + 3.0) * terms }
}
