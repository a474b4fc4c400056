//! The 3PN map between Darwin's e and the time eccentricity e_t (`eqn:etToe`), in both directions.

use crate::Error;
use crate::enhancement::{check_eccentricity, one_minus_square};
use crate::real::BigReal;
use crate::theory::instantaneous::eccentricity_map;

const MOST_STEPS: usize = 100;

/// e_t to `bits`, or `None` where the field is so strong that the truncated map gives no e_t in [0, 1).
pub fn time_eccentricity(e: &BigReal, y: &BigReal, bits: usize) -> Option<BigReal> {
    check_eccentricity(e).ok()?;
    if e.is_zero() {
        return Some(BigReal::zero(bits));
    }
    // Keep the digits of 1 − e_t too, on which the flux depends.
    let wide = bits + 64 + (-one_minus_square(e, 64).log2_abs()) as usize;
    let (q, y) = (one_minus_square(e, wide).sqrt(), y.with_bits(wide));
    let square = eccentricity_map().iter().rev().fold(BigReal::zero(wide), |sum, c| (sum + c.at(&q)) * &y) + 1;
    (!square.is_negative()).then(|| square.sqrt() * e.with_bits(wide)).filter(|e_t| check_eccentricity(e_t).is_ok())
}

/// The e that the map takes to `e_t`, to `bits`, by the secant method. `y_at` gives y for a trial e, so that the orbit
/// may be fixed by p.
pub fn darwin_eccentricity(
    e_t: &BigReal,
    y_at: impl Fn(&BigReal) -> Result<BigReal, Error>,
    bits: usize,
) -> Result<BigReal, Error> {
    check_eccentricity(e_t)?;
    let none = || Error::Refused("the 3PN map gives no bound orbit with this e_t; use Darwin's e".to_owned());
    let x_bits = (-one_minus_square(e_t, 64).log2_abs()) as usize;
    let miss = |e: &BigReal| {
        check_eccentricity(e).map_err(|_| none())?;
        Ok(time_eccentricity(e, &y_at(e)?, bits).ok_or_else(none)? - e_t)
    };
    let mut e = e_t.with_bits(bits + x_bits + 64);
    let (mut error, mut slope) = (miss(&e)?, BigReal::one(64));
    for _ in 0..MOST_STEPS {
        let step = &error / &slope;
        if step.is_zero() || step.log2_abs() - e.log2_abs() < -((bits + x_bits) as f64) {
            return Ok(e);
        }
        e -= &step;
        let last = std::mem::replace(&mut error, miss(&e)?);
        slope = (last - &error) / step;
        // Past a fold of the truncated map, a root would belong to no orbit.
        if slope.is_negative() || slope.is_zero() {
            break;
        }
    }
    Err(none())
}
