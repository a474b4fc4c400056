//! A Regge-Wheeler solution at one radius, by Taylor steps or by the MST series in powers of r.

use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::equation::{Barrier, ReggeWheeler};
use crate::mst::{self, Connected, Powers};
use crate::number::{Complex, Field, Jet, Real, Scalar};
use crate::series::{Annulus, Pace, Propagator, Wave};
use crate::spectrum::{Side, Sides};
use crate::watch::Meter;
use crate::workspace::Scratch;

/// X and dX/dr* of each mode.
pub(crate) struct AtRadius<T> {
    /// The solution over `scale`.
    pub jet: Jet<Complex<T>>,
    pub scale: Scale,
    /// A bound on the error of X, and on that of its slope over the wavenumber.
    pub error: Sizes,
}

/// Whether a radius is beyond the start of the asymptotic series, far enough that steps to it would be a waste.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Zone {
    Near,
    Wave,
}

/// The factor on rounding in the phase ωr*.
pub(crate) fn phase_loss(omega: f64, gap: f64) -> Size {
    Size::of(omega * (gap + 8.0 - 2.0 * libm::log(gap.min(1.0)))).max(margin::UNIT_PHASE)
}

/// The Regge-Wheeler series in powers of r at r = 2 + `gap`.
pub(crate) fn powers_at(l: i64, omega: f64, gap: f64) -> Powers {
    let (y, epsilon) = (1.0 + gap / 2.0, 2.0 * omega);
    Powers { l, epsilon, least_epsilon: epsilon, annulus: Annulus { inner: y, outer: y }, has_spin: false }
}

impl Zone {
    pub fn of(barrier: &Barrier, pace: &Pace, gap: f64) -> Self {
        if gap > 2.0 * barrier.far_gap(pace) { Self::Wave } else { Self::Near }
    }

    /// The multiply-adds of [`by_steps`].
    pub fn operations(self, barrier: &Barrier, pace: &Pace, side: Side, gap: f64) -> f64 {
        match (side, self) {
            (Side::Infinity, _) => barrier.outgoing_operations(pace, gap),
            (Side::Horizon, Self::Near) => barrier.ingoing_operations(pace, gap),
            (Side::Horizon, Self::Wave) => {
                barrier.ingoing_operations(pace, barrier.far_gap(pace)) + 2.0 * barrier.outgoing_operations(pace, gap)
            }
        }
    }
}

/// The solution that leaves at `side`, at r = 2 + `gap`, which lies in `zone` for every mode.
#[inline(never)]
pub(crate) fn by_steps<T: Real>(
    propagator: &Propagator<T, ReggeWheeler<T>>,
    side: Side,
    gap: T,
    zone: Zone,
) -> Result<AtRadius<T>, Error> {
    let rough = gap.to_lanes().highest();
    let finished = |wave: Wave<T>| AtRadius {
        jet: wave.jet,
        scale: wave.scale,
        error: propagator.error(&wave) * propagator.amplitude(&wave),
    };
    match (side, zone) {
        (Side::Horizon, Zone::Near) => Ok(finished(propagator.arrive(propagator.ingoing(rough)?, gap)?)),
        (Side::Infinity, Zone::Near) => Ok(finished(propagator.arrive(propagator.outgoing(rough)?, gap)?)),
        (Side::Infinity, Zone::Wave) => Ok(finished(propagator.outgoing_at(gap)?)),
        // Here X⁻ is a sum of X⁺ and its conjugate, whose Wronskian is 2iω.
        (Side::Horizon, Zone::Wave) => {
            let (mut inner, outer) = (propagator.ingoing(rough)?, propagator.outgoing(0.0)?);
            propagator.walk(&mut inner, outer.gap)?;
            let (x, up, far) = (inner.jet, outer.jet, propagator.outgoing_at(gap)?);
            let unit = Complex::imaginary(propagator.equation.omega * 2).recip();
            let incident = (x.value * up.slope - x.slope * up.value) * unit;
            let reflected = (x.slope * up.value.conj() - x.value * up.slope.conj()) * unit;
            let error = propagator.error(&inner) + propagator.error(&outer) + propagator.error(&far);
            let scale = inner.scale * outer.scale * far.scale;
            Ok(AtRadius {
                jet: far.jet.map(|&part| incident * part.conj() + reflected * part),
                scale,
                error: error * incident.size() * scale.size() * margin::STANDING_WAVE,
            })
        }
    }
}

/// Both solutions at the radius r. `T` must be multiword, and `gamma_series` has the coefficients of 1/Γ(1 + z).
#[inline(never)]
pub(crate) fn by_powers<T: Real>(
    (powers, gamma_series): (Powers, &[T]),
    (omega, r): (T, T),
    tolerance: Tolerance,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Sides<AtRadius<T>>, Error> {
    let connected = mst::Schwarzschild::new(powers, omega * 2, gamma_series, tolerance, scratch.rest())?;
    sum_powers(&connected, (r / 2, (r - 2) / r.square()), tolerance, meter, scratch)
}

/// Both solutions of a connection at y. Their slopes are y d/dy times `slope_unit`.
#[inline(never)]
pub(super) fn sum_powers<T: Real>(
    connected: &impl Connected<T>,
    (y, slope_unit): (T, T),
    tolerance: Tolerance,
    meter: &dyn Meter,
    mut scratch: Scratch,
) -> Result<Sides<AtRadius<T>>, Error> {
    let (connection, zero) = (connected.connection(), Jet { value: Complex::int(0), slope: Complex::int(0) });
    let mut solutions = Sides::from_fn(true, |_| (zero, Sizes::ZERO));
    for multiples in [&connection.growing, &connection.falling] {
        let floquet = connected.floquet(multiples, tolerance, &mut scratch)?;
        let (Jet { value, slope }, peak) = floquet.series.at(y);
        let part = Jet { value, slope: slope * slope_unit };
        solutions = solutions.map(|side, (sum, envelope)| {
            let multiple = floquet.multiples.leaving_at(side);
            (sum.zip(&part, |&sum, &part| sum + part.times(multiple)), envelope.max(multiple.size() * peak))
        });
    }
    meter.count::<T>(connection.powers().operations(tolerance, 2.0))?;
    let error = connection.error(tolerance) * connection.powers().terms(tolerance) as f64;
    Ok(solutions.map(|_, &(jet, envelope)| AtRadius { jet, scale: Scale::ONE, error: error * envelope }))
}
