//! Finds a working precision by repeating a computation until two runs agree.

use rug::{Complex, Rational};

use super::{Cplx, Real};
use crate::reference::{Error, error::require};

const MAX_DIGITS: u32 = 5000;
const MAX_BITS: u32 = 100_000;
const MAX_RUNS: usize = 10;
/// The least gap between two runs, so that their difference measures the narrower one's error.
const WIDENING: u32 = 32;

/// A result whose numbers must each agree between two runs.
pub trait Numbers {
    fn numbers(&self) -> Vec<Complex>;
}

/// The bits to which two runs must agree for `digits` digits, with two digits and a half to spare.
pub fn bits_for(digits: u32) -> Result<u32, Error> {
    require((1..=MAX_DIGITS).contains(&digits), &format!("digits must be between 1 and {MAX_DIGITS}"))?;
    Ok((f64::from(digits) * std::f64::consts::LOG2_10) as u32 + 10)
}

/// The bits that a factor of 2^`log2` costs; none if it is below one.
pub fn lost_bits(log2: i64) -> u32 {
    log2.clamp(0, MAX_BITS.into()) as u32
}

/// The bits that keep each of these small `gaps` from being rounded away beside 1. An exact zero needs none.
pub fn bits_to_resolve(gaps: &[Rational]) -> u32 {
    gaps.iter().filter(|gap| **gap != 0).map(|gap| lost_bits(-Real::new(53, gap).log2())).sum()
}

/// Calls `run` with more and more bits until two results agree to `wanted` bits, and returns the later.
///
/// `guard` must cover every small quantity that could be rounded away altogether, since two runs that both lose it
/// would agree. Any other loss shows as a disagreement.
pub fn confirm<T: Numbers>(wanted: u32, guard: u32, run: impl Fn(u32) -> Result<T, Error>) -> Result<T, Error> {
    let mut bits = (wanted + WIDENING).saturating_add(guard);
    let mut previous: Option<T> = None;
    let mut cause = format!("more than {MAX_BITS} bits are needed");
    for _ in 0..MAX_RUNS {
        if bits > MAX_BITS {
            break;
        }
        let shortfall = match run(bits) {
            Ok(result) => {
                let agreed = previous.as_ref().map(|previous| agreement(previous, &result));
                if agreed.is_some_and(|agreed| agreed >= wanted) {
                    return Ok(result);
                }
                cause = format!("the run at {bits} bits confirms {} of {wanted} bits", agreed.unwrap_or(0));
                previous = Some(result);
                // With no bit in common, the loss could be of any size.
                agreed.map_or(0, |agreed| if agreed < 4 { bits } else { wanted - agreed })
            }
            Err(Error::Precision(why)) => {
                cause = why;
                bits / 2
            }
            Err(other) => return Err(other),
        };
        bits += WIDENING + shortfall;
    }
    Err(Error::Precision(format!("the reference cannot reach the digits asked: {cause}")))
}

/// The fewest leading bits that a pair of corresponding numbers shares.
fn agreement<T: Numbers>(narrow: &T, wide: &T) -> u32 {
    let shared = |(narrow, wide): (Complex, Complex)| {
        if !(wide.real().is_finite() && wide.imag().is_finite()) {
            return 0;
        }
        if narrow == wide {
            return MAX_BITS;
        }
        let wide = Cplx(wide);
        lost_bits(wide.log2() - (&wide - Cplx(narrow)).log2())
    };
    narrow.numbers().into_iter().zip(wide.numbers()).map(shared).min().unwrap_or(0)
}

impl Numbers for Complex {
    fn numbers(&self) -> Vec<Complex> {
        vec![self.clone()]
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn widens_until_a_hidden_cancellation_is_covered() {
        let third = |bits| {
            let huge = Complex::with_val(bits, 1) << 120;
            Ok(Complex::with_val(bits, 1) / 3 + &huge - &huge)
        };
        let result: Complex = confirm(100, 0, third).unwrap();
        assert!((Cplx(result) * 3 - 1).log2() < -100);
    }

    #[test]
    fn results_that_never_settle_are_errors() {
        let drifting = confirm(50, 0, |bits| Ok(Complex::with_val(bits, bits)));
        let infinite = confirm(50, 0, |bits| Ok(Complex::with_val(bits, f64::INFINITY)));
        assert!(matches!((drifting, infinite), (Err(Error::Precision(_)), Err(Error::Precision(_)))));
    }
}
