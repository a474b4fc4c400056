//! Source integrals with the MST series in powers of r, one of which serves the whole orbit: the weak field.

use super::projections::{Projections, Wanted};
use crate::Error;
use crate::accuracy::{Scale, Size, Sizes, Tolerance, margin};
use crate::mst::{Connected, Multiples, Powers};
use crate::number::{Complex, Field, Lanes};
use crate::quadrature::{Integral, Integrand, Sampling, annulus_operations, integrate_laurent};
use crate::series::Annulus;
use crate::spectrum::Sides;
use crate::watch::{Load, Meter};
use crate::workspace::Scratch;

impl Wanted {
    /// Where the connection and the series that make up a solution are cut.
    pub fn of_each_series(self) -> Tolerance {
        self.tolerance / self.survival / margin::ONE_SERIES
    }
}

/// The connection must be cut at [`Wanted::of_each_series`], and `annulus` holds the samples.
#[inline(never)]
pub(crate) fn integrate<T: Lanes, C: Connected<T>>(
    integrand: &impl Integrand<T, Weight = C::Coefficient>,
    connected: &C,
    (wanted, annulus): (Wanted, Annulus),
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Projections<T>, Error> {
    let (connection, powers) = (connected.connection(), connected.connection().powers());
    let (Wanted { horizon, survival, .. }, tolerance) = (wanted, wanted.of_each_series());
    // The falling solution counts in full in the wave into the black hole. At infinity it needs fewer bits or none.
    let falling_tolerance = if horizon { tolerance } else { connection.weak_tolerance(tolerance) };
    let growing = connected.floquet(&connection.growing, tolerance, &mut scratch)?;
    let falling = (falling_tolerance.size() < Size::ONE)
        .then(|| connected.floquet(&connection.falling, falling_tolerance, &mut scratch))
        .transpose()?;
    meter.count::<T>(powers.operations(tolerance, solutions(falling.is_some())))?;
    let (of_growing, of_falling) = integrate_laurent(
        integrand,
        (&growing.series, tolerance * survival),
        falling.as_ref().map(|falling| (&falling.series, falling_tolerance * survival)),
        annulus,
        meter,
        scratch,
    )?;
    let falling = of_falling.as_ref().zip(falling.as_ref().map(|falling| &falling.multiples));
    // This error covers the connection, which has the Wronskian in it.
    let error = connection.error(tolerance * survival);
    Ok(Projections::of_floquet((&of_growing, &growing.multiples), falling, connection.wronskian, horizon, error))
}

impl<T: Lanes> Projections<T> {
    /// The projections from the integral of each Floquet solution, and its multiples.
    #[inline(never)]
    pub(super) fn of_floquet(
        growing: (&Integral<T>, &Multiples<T>),
        falling: Option<(&Integral<T>, &Multiples<T>)>,
        wronskian: Complex<T>,
        horizon: bool,
        error: Sizes,
    ) -> Self {
        let inverse_wronskian = wronskian.recip();
        let sides = Sides::from_fn(horizon, |side| {
            let part = |(integral, multiples): (&Integral<T>, &Multiples<T>)| {
                integral.times(multiples.leaving_at(side.opposite()) * inverse_wronskian, Scale::ONE)
            };
            falling.map_or_else(|| part(growing), |falling| part(growing).plus(&part(falling)))
        });
        Self { errors: sides.map(|_, _| error), sides, of_wronskian: Sizes::ZERO }
    }
}

fn solutions(has_falling: bool) -> f64 {
    if has_falling { 2.0 } else { 1.0 }
}

/// What [`integrate`] takes, with its connection.
pub(crate) fn load(powers: &Powers, sampling: &Sampling, wanted: Wanted) -> Load {
    let (tolerance, horizon) = (wanted.of_each_series(), wanted.horizon);
    let (terms, solutions) = (powers.terms(tolerance) as f64, solutions(horizon));
    let series = if powers.has_spin { 2.0 * solutions } else { solutions };
    let operations = powers.operations(tolerance, solutions) + annulus_operations(sampling, terms, series);
    // Each real series has its coefficients, and is twice in fixed point. The powers and the scratch are shared.
    Load { operations, numbers: (3.0 * series + 3.0) * terms }
}
