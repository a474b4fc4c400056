//! The orbits whose rates a pass takes, how well it needs each, and the slopes that they give.

use super::motion::{Motion, Slopes};
use super::start::{Gradient, Place, Start, on_the_way, precise};
use crate::chebyshev::{Precise, Scalar};
use crate::flux::Task;
use crate::{Error, Options};
use emri_flux_kernel::flux::{Aim, Request};
use emri_flux_kernel::number::{Field, Real, Wide};
use emri_flux_kernel::orbit::{Elements, Orbit, Rates};
use emri_flux_kernel::special::ln;

/// A rate is never asked for more roughly than this, so that it keeps its sign.
const ROUGHEST: f64 = 0.03;
/// An x that ends nearer to zero than this is beyond the limits.
const LEAST_X: f64 = 1e-120;
/// At a fixed p, ṗ, ė/e and ẋ change with e only by e² and (e/δ)². An e that is this far below
/// what would matter stands in for any smaller one, whose weak harmonics would need wide numbers.
const NEARLY_CIRCULAR: f64 = 0.01;
/// The digits of a frequency beyond those of the rates beside it.
const FREQUENCY_DIGITS: u32 = 4;

/// The errors in the slopes of log e and of the tilt that match a relative error of 1 in the time.
#[derive(Clone, Copy)]
pub(super) struct Scales {
    pub log_e: f64,
    pub tilt: f64,
}

/// One orbit whose rates are wanted.
pub(super) struct Probe {
    place: Place,
    gap: Precise,
    elements: Elements,
    /// The orbit whose modes are summed in its place.
    pub summed: Elements,
    /// The errors allowed in ṗ/p, ė/e and ẋ/(1 − x²), in units of 1/p⁴.
    pub errors: Rates<f64>,
}

/// What turns the rates of a probe into slopes.
pub(super) struct Geometry<'a> {
    probe: &'a Probe,
    gradient: Gradient,
    omega_r: Precise,
}

/// The digits of the frequencies on a path of some accuracy.
pub(super) fn frequency_digits(accuracy: f64) -> u32 {
    -accuracy.log10() as u32 + FREQUENCY_DIGITS
}

/// How much the elements change for a unit of s. Next to the separatrix that is little, and rough rates will do.
fn weight(guide: &Motion, s: Precise, gap: f64, p: f64) -> f64 {
    (gap / p).max(guide.slopes.log_e.at(s).rough().abs() / 2.0)
}

impl Scales {
    /// The scales of a path that ends at some s. Each printed digit of x must be right, however near to zero it ends.
    pub fn new(start: &Start, guide: &Motion, end: Precise) -> Self {
        let log_e = weight(guide, Precise::ZERO, start.gap.rough(), start.elements.p.to_f64());
        let x = (precise(&start.elements.x) + start.x_change(guide.place(end).tilt)).rough().abs().max(LEAST_X);
        Self { log_e, tilt: log_e * (x / end.rough().min(1.0)).min(1.0) }
    }
}

impl Probe {
    /// The orbit of the guide at some s, with the errors that leave the path some relative accuracy.
    pub fn new(start: &Start, (guide, scales): (&Motion, Scales), s: Precise, accuracy: f64) -> Result<Self, Error> {
        let (place, gap) = (guide.place(s), start.gap_at(s));
        let (elements, rough_gap) = (start.elements_at(place)?, gap.rough());
        let (p, least_e, mut summed) =
            (elements.p.to_f64(), NEARLY_CIRCULAR * accuracy.sqrt() * rough_gap.min(1.0), elements);
        if !elements.e.is_zero() && elements.e.to_f64() < least_e {
            summed.e = Wide::splat(least_e);
        }
        let speed = (guide.slopes.log_speed.at(s).rough() + 4.0 * p.ln()).exp();
        let relative = (accuracy * scales.log_e / weight(guide, s, rough_gap, p)).min(ROUGHEST);
        // The separatrix moves by about 2e times the rate of log e, and by at most 3 times that of the tilt.
        let (of_p, of_e) = (relative * speed * rough_gap / p, accuracy * scales.log_e * speed);
        let of_gap = |gradient: f64| relative * speed * rough_gap / (4.0 * gradient);
        let x = elements.x.to_f64();
        let of_x = (accuracy * scales.tilt * speed).min(of_gap(3.0 * elements.a.to_f64().abs() * (1.0 - x * x)));
        Ok(Self {
            place,
            gap,
            elements,
            summed,
            errors: Rates { p: of_p, e: of_e.min(of_gap(2.0 * elements.e.to_f64())), x: of_x },
        })
    }

    pub fn blame(&self, error: impl Into<Error>) -> Error {
        on_the_way(error.into(), &self.elements.p)
    }

    /// The sum that gives its rates.
    pub fn task(&self, options: &Options) -> Result<Task, Error> {
        let mut request = Request::digits(1);
        (request.aim, request.method) = (Aim::RatesWithin(self.errors), options.method);
        let orbit = Orbit::kerr(&self.summed).map_err(|error| self.blame(error))?;
        Task::new(orbit, request, options).map_err(|error| self.blame(error))
    }

    pub fn geometry(&self, accuracy: f64) -> Result<Geometry<'_>, Error> {
        let omega_r = Orbit::kerr(&self.elements)?.constants(frequency_digits(accuracy))?.omega_r;
        let omega_r = precise(&omega_r.ok_or_else(|| Error::failed("the orbit has no radial frequency"))?);
        Ok(Geometry {
            probe: self,
            gradient: Gradient::new(&self.elements).map_err(|error| self.blame(error))?,
            omega_r,
        })
    }
}

impl Geometry<'_> {
    /// The slopes that follow from the rates, once each is moved by some multiple of the error that it may have.
    pub fn slopes(&self, rates: &Rates, moved_by: Rates<f64>) -> Result<Slopes<Precise>, Error> {
        let Probe { place, gap, summed: elements, errors, .. } = self.probe;
        let (p, tilt) = (precise(&elements.p), precise(&(-elements.x + 1)) * precise(&(elements.x + 1)));
        // An element that symmetry holds still has no error either.
        let relative = |rate, unit: Precise, error: f64| match precise(rate) {
            rate if rate.is_zero() => rate,
            rate => rate / unit + Precise::of(error) / p.square().square(),
        };
        let of_p = relative(&rates.p, p, moved_by.p * errors.p);
        let (of_e, of_x) = (
            relative(&rates.e, precise(&elements.e), moved_by.e * errors.e),
            relative(&rates.x, tilt, moved_by.x * errors.x),
        );
        let speed = (self.gradient.of_e * of_e + self.gradient.of_x * of_x - p * of_p) / *gap;
        if speed.is_negative() || speed.is_zero() {
            return Err(self.probe.blame(Error::failed("the orbit does not draw nearer to the separatrix")));
        }
        Ok(Slopes {
            log_e: of_e / speed,
            tilt: (-place.tilt.square() + 1) * of_x / speed,
            phi_r: self.omega_r / speed,
            log_speed: ln(speed),
        })
    }
}
