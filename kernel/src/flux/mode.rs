//! One mode, to its own digits.

use super::batch::Batch;
use super::observer::Observer;
use super::{Fluxes, Request, Solver, Values};
use crate::number::Field as _;
use crate::number::{Complex, LANES, Wide};
use crate::orbit::{Harmonic, Orbit, Side};
use crate::{Error, limits};

pub(super) const MOST_ATTEMPTS: u32 = 16;
pub(super) const UNSETTLED: Error = Error::Failed("more digits and samples did not settle the source integral");

/// One mode (l, m, n), without its mirror image (l, −m, −n).
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Mode {
    /// mΩ_φ + nΩ_r.
    pub omega: Wide,
    /// C⁺ of `eqn:EHSC`; `None` for a static mode, whose solutions have no unit normalisation.
    pub c_plus: Option<Complex<Wide>>,
    /// C⁻, if the horizon was asked for and the mode is not static.
    pub c_minus: Option<Complex<Wide>>,
    /// The flux at infinity.
    pub infinity: Fluxes,
    /// The flux into the black hole, if it was asked for.
    pub horizon: Option<Fluxes>,
}

/// The first attempt at a mode: the bits of the result, and those that the source integral is sure to cancel.
pub(super) fn first_batch(orbit: &Orbit, request: &Request, (l, m, n): (u32, i32, i32)) -> Result<Batch, Error> {
    let bits = limits::bits_for(request.digits)?;
    limits::check_multipole(l, m)?;
    if n.unsigned_abs() > limits::MAX_N as u32 {
        return Err(Error::Refused("|n| is past the limit of 1000000"));
    }
    let n = if orbit.is_circular() { 0 } else { n };
    Ok(single(orbit, request, (l, m, n), bits + 1.0))
}

pub(super) fn single(orbit: &Orbit, request: &Request, (l, m, n): (u32, i32, i32), bits: f64) -> Batch {
    let decay = orbit.strip.growth(Harmonic { l, m, omega: orbit.frequency(m, n) }, Side::Infinity).decay();
    Batch {
        l,
        m,
        first: n,
        count: 1,
        horizon: request.horizon,
        method: request.method,
        bits: bits + 10.0 - decay,
        oversampling: 1.0,
    }
}

impl Solver<'_> {
    /// One mode, with each number to the digits asked.
    pub fn mode(&mut self, request: &Request, l: u32, m: i32, n: i32) -> Result<Mode, Error> {
        self.observed_mode(request, (l, m, n), &mut ())
    }

    /// [`Solver::mode`] with an observer.
    pub fn observed_mode(
        &mut self,
        request: &Request,
        (l, m, n): (u32, i32, i32),
        observer: &mut dyn Observer,
    ) -> Result<Mode, Error> {
        let batch = first_batch(self.orbit, request, (l, m, n))?;
        let bits = limits::bits_for(request.digits)? + 1.0;
        let values = match (m, n) {
            (0, 0) => Values::ZERO,
            _ if n != 0 && self.orbit.is_circular() => {
                Values { omega: silent_frequency(self.orbit, m, n, bits)?, ..Values::ZERO }
            }
            _ => self.confirmed(batch, bits, observer)?,
        };
        let radiates = !values.omega.is_zero();
        Ok(Mode {
            omega: values.omega,
            c_plus: radiates.then_some(values.amplitudes[0]),
            c_minus: (radiates && request.horizon).then_some(values.amplitudes[1]),
            infinity: values.fluxes[0],
            horizon: request.horizon.then_some(values.fluxes[1]),
        })
    }

    /// A mode's amplitudes to `bits` bits by their error bounds, confirmed by a run with more bits and other samples.
    pub(super) fn confirmed(
        &mut self,
        mut batch: Batch,
        bits: f64,
        observer: &mut dyn Observer,
    ) -> Result<Values, Error> {
        let (sides, mut values) = (1 + usize::from(batch.horizon), [Values::ZERO; LANES]);
        let mut earlier: Option<Values> = None;
        for _ in 0..MOST_ATTEMPTS {
            if !observer.keep_going() {
                return Err(Error::Cancelled);
            }
            let outcome = self
                .attempt(&batch, Some(&mut values))
                .map_err(|error| error.in_mode(batch.l, batch.m, batch.first))?;
            let accuracy = outcome.sides[..sides].iter().map(|sizes| sizes.value.0[0] - sizes.error.0[0]);
            let accuracy = accuracy.fold(f64::MAX, |least, bits| if bits.is_finite() { least.min(bits) } else { 0.0 });
            if outcome.aliased || accuracy < bits {
                // An amplitude that is lost in rounding gives no hint of how much smaller it is.
                batch.bits += if accuracy < 4.0 { bits + batch.bits / 2.0 } else { (bits - accuracy).max(0.0) + 4.0 };
                batch.oversampling *= if outcome.aliased { 1.5 } else { 1.0 };
                continue;
            }
            let agrees = |earlier: &Values| {
                (0..sides).all(|side| {
                    let amplitude = values[0].amplitudes[side];
                    (amplitude - earlier.amplitudes[side]).log2().all_below(amplitude.log2() - (bits - 1.0))
                })
            };
            if earlier.as_ref().is_some_and(agrees) {
                return Ok(values[0]);
            }
            earlier = Some(values[0]);
            batch.bits += 16.0;
            batch.oversampling *= 1.3;
        }
        Err(UNSETTLED.in_mode(batch.l, batch.m, batch.first))
    }
}

/// mΩ_φ + nΩ_r of a circular orbit, whose modes with n ≠ 0 have a frequency and no amplitude.
fn silent_frequency(orbit: &Orbit, m: i32, n: i32, bits: f64) -> Result<Wide, Error> {
    // Both frequencies are algebraic, so the widest numbers cost little, and they tell an exact resonance.
    let constants = orbit.constants_to(5000.0);
    let omega_r = constants
        .omega_r
        .ok_or(Error::Refused("n must be 0 on a circular orbit with p < 6, which has no radial frequency"))?;
    let omega = constants.omega_phi * i64::from(m) + omega_r * i64::from(n);
    match constants.omega_phi.size() - omega.size() {
        cancellation if cancellation > 4950.0 => Ok(Wide::ZERO),
        cancellation if cancellation > 4950.0 - bits => Err(Error::TOO_WIDE),
        _ => Ok(omega),
    }
}
