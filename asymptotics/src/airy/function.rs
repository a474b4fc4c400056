//! The Airy function of a positive argument (DLMF 9.4 and 9.7).

use crate::real::BigReal;
use crate::{Rational, ratio};

/// The uₖ and vₖ of Ai ∝ exp(−ξ) Σ uₖ (−ξ)⁻ᵏ and Ai′ ∝ exp(−ξ) Σ vₖ (−ξ)⁻ᵏ, with ξ = (2/3) t^(3/2).
pub fn large_argument_coefficients() -> impl Iterator<Item = [Rational; 2]> {
    (0i64..).scan(Rational::ONE, |u, k| {
        let pair = [u.clone(), &*u * ratio(6 * k + 1, 1 - 6 * k)];
        *u *= ratio((6 * k + 1) * (6 * k + 5), 72 * (k + 1));
        Some(pair)
    })
}

/// Ai(t) and Ai′(t) for t ≥ 0, to the precision of `t`.
pub fn airy(t: &BigReal) -> [BigReal; 2] {
    // The asymptotic series errs by exp(−2ξ), and the Maclaurin series cancels by as much.
    let bits = t.bits();
    let exponent_bits = 2.0 * std::f64::consts::LOG2_E * (2.0 / 3.0) * t.to_f64().powf(1.5);
    let pair = if exponent_bits > (bits + 16) as f64 {
        asymptotic(&t.with_bits(bits + 64), bits / 2 * 3 / 2 + 12, bits + 16)
    } else {
        maclaurin(&t.with_bits(bits + exponent_bits as usize + 32))
    };
    pair.map(|value| value.with_bits(bits))
}

fn asymptotic(t: &BigReal, most_terms: usize, good_bits: usize) -> [BigReal; 2] {
    let (bits, root) = (t.bits(), t.sqrt());
    let xi = t * &root * 2 / 3;
    let (mut ai, mut slope, mut power) = (BigReal::zero(bits), BigReal::zero(bits), BigReal::one(bits));
    for [u, v] in large_argument_coefficients().take(most_terms) {
        let term = &power * &u;
        if term.log2_abs() < -(good_bits as f64) {
            break;
        }
        ai += term;
        slope -= &power * &v;
        power /= -&xi;
    }
    let scale = (-xi).exp() / (BigReal::pi(bits) * &root * 4).sqrt();
    [ai * &scale, slope * scale * root]
}

fn maclaurin(t: &BigReal) -> [BigReal; 2] {
    let bits = t.bits();
    let (three, pi) = (BigReal::integer(3, bits), BigReal::pi(bits));
    // Γ(1/3)³ = 2^(4/3) π² / (3^(1/4) agm(1, cos 15°))
    let start = (BigReal::one(bits), (three.sqrt() + 2).sqrt() / 2);
    let (mean, _) = (0..=bits.ilog2()).fold(start, |(a, b), _| ((&a + &b) / 2, (a * b).sqrt()));
    let cube = BigReal::integer(2, bits).pow_fraction(4, 3) * pi.powi(2) / three.sqrt().sqrt() / mean;
    let slope_at_zero = -(cube * 3).pow_fraction(-1, 3);
    // Ai(0) Ai′(0) = −1 / (2π√3)
    let at_zero = -(pi * three.sqrt() * 2 * &slope_at_zero).powi(-1);
    // From Ai″ = t Ai, each term of Ai gives the term of Ai′ two powers on.
    let mut terms = [at_zero, &slope_at_zero * t];
    let (mut ai, mut slope, t_squared) = (BigReal::zero(bits), slope_at_zero, t * t);
    for k in 0..bits as i64 {
        for (term, power) in terms.iter_mut().zip([3 * k, 3 * k + 1]) {
            ai += &*term;
            let slope_term = &*term * &t_squared / (power + 2);
            *term = &slope_term * t / (power + 3);
            slope += slope_term;
        }
        if terms[0].log2_abs() < -(bits as f64) {
            break;
        }
    }
    [ai, slope]
}
