//! Gauss's ₂F₁ and Tricomi's Ψ from their power series.
//!
//! The connection formulas have poles that cancel where a − b or c is an integer. Next to one they lose as many bits
//! as the distance is small, which the caller's precision must cover.

use super::{Cplx, Jet};
use crate::reference::Error;

const MAX_TERMS: i32 = 1_000_000;

/// ₂F₁(a, b; c; x) for x < 0.
pub fn gauss(a: &Cplx, b: &Cplx, c: &Cplx, x: &Jet) -> Result<Jet, Error> {
    let u = 1 - x;
    if *u.value.0.real() <= 2 {
        // DLMF 15.8.1
        return Ok(u.pow(&-a) * series(&[a, &(c - b)], c, &(-x / &u))?);
    }
    // DLMF 15.8.3
    let half = |a: &Cplx, b: &Cplx| {
        let factor = (b - a).gamma() / (b.gamma() * (c - a).gamma());
        Ok(u.pow(&-a) * series(&[a, &(c - b)], &(a - b + 1), &u.recip())? * factor)
    };
    Ok((half(a, b)? + half(b, a)?) * c.gamma())
}

/// Ψ(a, c; z), by DLMF 13.2.42.
pub fn tricomi(a: &Cplx, c: &Cplx, z: &Jet) -> Result<Jet, Error> {
    let shifted = a - c + 1;
    let regular = series(&[a], c, z)? * ((1 - c).gamma() / shifted.gamma());
    let singular = series(&[&shifted], &(2 - c), z)? * z.pow(&(1 - c)) * ((c - 1).gamma() / a.gamma());
    Ok(regular + singular)
}

/// Σ (upper)ₖ zᵏ / ((lower)ₖ k!).
fn series(upper: &[&Cplx], lower: &Cplx, z: &Jet) -> Result<Jet, Error> {
    let bits = lower.bits();
    let mut term = Cplx::new(bits, 1);
    let (mut sum, mut moment) = (term.clone(), Cplx::new(bits, 0));
    let mut largest = i64::MIN;
    // Terms can grow again until k has passed the near-zeros of (lower)ₖ.
    let last_revival = 2.0 - lower.0.real().to_f64();
    for k in 0..MAX_TERMS {
        term = upper.iter().fold(term * &z.value, |product, &a| product * (a + k)) / ((lower + k) * (k + 1));
        sum += &term;
        moment += &(&term * (k + 1));
        largest = largest.max(term.log2());
        if f64::from(k) > last_revival && term.log2() < largest - i64::from(bits) {
            return Ok(Jet { value: sum, slope: moment * &z.slope / &z.value });
        }
        if !term.0.real().is_finite() {
            return Err(Error::Precision("a hypergeometric parameter was rounded onto a pole".into()));
        }
    }
    Err(Error::Limit(format!("a hypergeometric series needs more than {MAX_TERMS} terms")))
}
