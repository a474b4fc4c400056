//! The eccentricity at which a function is evaluated.

use crate::Error;
use crate::real::BigReal;

/// e and x = 1 − e², each to the working precision.
pub(super) struct Point {
    pub e: BigReal,
    pub x: BigReal,
}

impl Point {
    pub fn new(e: &BigReal, bits: usize) -> Self {
        Self { e: e.with_bits(bits), x: one_minus_square(e, bits) }
    }

    /// log(1 − e²), which keeps its digits at small e.
    pub fn log_x(&self) -> BigReal {
        let (z, bits) = (self.e.powi(2), self.e.bits());
        match -z.log2_abs() {
            zeros if zeros > bits as f64 => -z,
            zeros if zeros > 1.0 => (-z.with_bits(2 * bits) + 1).ln().with_bits(bits),
            _ => self.x.ln(),
        }
    }
}

/// 1 − e² to `bits`, however near e is to 1.
pub(crate) fn one_minus_square(e: &BigReal, bits: usize) -> BigReal {
    let e = e.with_bits(e.bits().max(bits));
    ((-&e + 1) * (e + 1)).with_bits(bits)
}

pub(crate) fn check_eccentricity(e: &BigReal) -> Result<(), Error> {
    if e.is_negative() || *e >= BigReal::one(2) {
        return Err(Error::Refused("the eccentricity e must be at least 0 and less than 1".to_owned()));
    }
    Ok(())
}
