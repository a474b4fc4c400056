//! Between this package's inputs, results and errors and those of the asymptotics crate.

use crate::{Error, Number, Real};
use emri_flux_asymptotics::Error as Cause;
use emri_flux_asymptotics::real::{BigReal, bits_for};

pub(super) const MOST_DIGITS: u32 = 1000;
/// The guard digits to try in turn, when terms cancel.
pub(crate) const GUARDS: [u32; 4] = [1, 12, 48, 190];
/// All that [`Number::to_real`] gives.
const INPUT_DIGITS: u32 = 1200;

pub(crate) fn error(cause: Cause) -> Error {
    match cause {
        Cause::Refused(message) => Error::refused(message),
        other => Error::failed(other.to_string()),
    }
}

pub(crate) fn check_digits(digits: u32) -> Result<(), Error> {
    match digits {
        1..=MOST_DIGITS => Ok(()),
        _ => Err(Error::refused(format!("digits must be from 1 to {MOST_DIGITS}, not {digits}"))),
    }
}

pub(crate) fn read(value: &Real) -> Result<BigReal, Error> {
    BigReal::parse(value.as_str(), bits_for(INPUT_DIGITS))
        .ok_or_else(|| Error::refused("a number's exponent is out of range"))
}

pub(crate) fn input(number: &Number) -> Result<BigReal, Error> {
    read(&number.to_real(INPUT_DIGITS))
}

/// An eccentricity whose distance from 1 is held to `digits` digits and more.
pub(crate) fn eccentricity(number: &Number, name: &str, digits: u32) -> Result<BigReal, Error> {
    let e = input(number)?;
    let gap = -&e + 1;
    if e.is_negative() || gap.is_negative() || gap.is_zero() {
        return Err(Error::refused(format!("{name} must be at least 0 and less than 1, not {number}")));
    }
    let most_zeros = INPUT_DIGITS - 50 - digits;
    if -gap.log10_abs() > f64::from(most_zeros) {
        return Err(Error::refused(format!("for {digits} digits, 1 - {name} must be at least 1e-{most_zeros}")));
    }
    Ok(e)
}

pub(crate) fn rounded(value: &BigReal, digits: u32) -> Real {
    Real(value.to_decimal(digits))
}

/// Whether a coarser evaluation confirms every number of a finer one, which catches any that is close to a zero.
pub(crate) fn confirms(coarse: Vec<BigReal>, fine: Vec<BigReal>, digits: u32) -> bool {
    fine.into_iter().zip(coarse).all(|(a, b)| (&a - b).log10_abs() <= a.log10_abs() - f64::from(digits + 1))
}

/// Twice a post-Newtonian order.
pub(super) fn twice(order: f64) -> Result<u32, Error> {
    if (0.0..=7.0).contains(&order) && (2.0 * order).fract() == 0.0 {
        return Ok((2.0 * order) as u32);
    }
    Err(Error::refused(format!("the order must be one of 0, 0.5, 1, ..., 7, not {order}")))
}

/// Half of `twice`, as `5` or `13/2`.
pub(super) fn half(twice: i64) -> String {
    if twice % 2 == 0 { (twice / 2).to_string() } else { format!("{twice}/2") }
}
