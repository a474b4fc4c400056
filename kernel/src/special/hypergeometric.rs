//! Gauss's ₂F₁ on the negative axis, and Tricomi's confluent function Ψ.
//!
//! Their budget is that of the Γ functions and powers in the connection formulas, times the ratio of the largest term
//! to the result. That ratio is large when b − a or c is near an integer, and e^|z| for Ψ.

use super::{complex_exp, complex_ln, gamma, ln};
use crate::Error;
use crate::number::{Complex, Field, Real};

/// Σ Π(upper)ₖ zᵏ/((lower)ₖ k!).
fn series<T: Real>(upper: &[Complex<T>], lower: Complex<T>, z: Complex<T>) -> Result<Complex<T>, Error> {
    // A term can be tiny where a parameter passes zero, and large again after the lower one has.
    let settled = upper.iter().chain([&lower]).map(|a| -a.re.to_lanes().lowest()).fold(0.0, f64::max) + 2.0;
    let (mut sum, mut term) = (Complex::int(1), Complex::int(1));
    for k in 0..200_000 {
        let ratio = upper.iter().fold(z, |product, &a| product * (a + k)) / ((lower + k) * (k + 1));
        term = term * ratio;
        sum = sum + term;
        let negligible = term.log2().all_below(sum.log2() - f64::from(T::BITS + 3));
        if k as f64 > settled && negligible && ratio.log2().highest() < 0.0 {
            return Ok(sum);
        }
    }
    Err(Error::Failed("a hypergeometric series did not converge"))
}

/// ₂F₁(a, b; c; x) for x ≤ 0. Below x = −2, b − a must not be an integer.
pub fn hypergeometric_2f1<T: Real>(a: Complex<T>, b: Complex<T>, c: Complex<T>, x: T) -> Result<Complex<T>, Error> {
    let y = T::int(1) - x;
    let (inverse, log) = (Complex::real(y.recip()), ln(y));
    if x.to_lanes().lowest() > -2.0 {
        // Pfaff's transformation.
        return Ok(complex_exp(-a * log) * series(&[a, c - b], c, -inverse * x)?);
    }
    let branch = |a: Complex<T>, b: Complex<T>| -> Result<Complex<T>, Error> {
        let factor = complex_exp(-a * log) * gamma(b - a)? / (gamma(b)? * gamma(c - a)?);
        Ok(factor * series(&[a, c - b], a - b + 1, inverse)?)
    };
    Ok(gamma(c)? * (branch(a, b)? + branch(b, a)?))
}

/// Ψ(a, c; z) for c that is not an integer, from two of Kummer's functions.
pub fn tricomi_psi<T: Real>(a: Complex<T>, c: Complex<T>, z: Complex<T>) -> Result<Complex<T>, Error> {
    let excess = c - 1;
    let regular = gamma(-excess)? / gamma(a - excess)? * series(&[a], c, z)?;
    let singular = gamma(excess)? / gamma(a)? * series(&[a - excess], -excess + 1, z)?;
    Ok(regular + complex_exp(-excess * complex_ln(z)) * singular)
}
