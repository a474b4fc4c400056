//! Exact series of Σ w(n) g(n, e), for any weight w.
//!
//! With z = e², x = 1 − z, D = z d/dz and Y = Jₙ(ne)², Bessel's equation turns `eqn:gfunc` into
//!
//! ```text
//! 6z² g = 6x D²Y + n² [6x² D² − 3x(4 − 3z) D + 3xz + z²] Y,
//! Y = Σ_{k ≥ n} (−1)^(k−n) C(2k, k−n) n^(2k) zᵏ / (4ᵏ k!²),
//! ```
//!
//! so each power of z takes finitely many harmonics, and K terms take K² operations.

use crate::algebra::{Ring, Series, factorial};
use crate::{Integer, ratio};

/// Σ weight(n) g(n, e) in powers of e, to `terms` terms.
pub(super) fn weighted_sum(weight: impl Fn(usize) -> Integer, terms: usize) -> Series {
    let length = terms + 2;
    let [plain, with_n_squared] = bessel_squares(weight, length);
    let d = |series: &Series| series.weighted(|power| (power / 2).into());
    let over_z_squared = |polynomial: &[i64], series: &Series| Series::polynomial(-4, polynomial, length).times(series);
    over_z_squared(&[6, -6], &d(&d(&plain)))
        .plus(&over_z_squared(&[6, -12, 6], &d(&d(&with_n_squared))))
        .plus(&over_z_squared(&[-12, 21, -9], &d(&with_n_squared)))
        .plus(&over_z_squared(&[0, 3, -2], &with_n_squared))
        .scaled(&ratio(1, 6))
}

/// Σ weight(n) Y and Σ weight(n) n² Y.
fn bessel_squares(weight: impl Fn(usize) -> Integer, length: usize) -> [Series; 2] {
    let (mut plain, mut with_n_squared) = (vec![Integer::ZERO; length], vec![Integer::ZERO; length]);
    for n in 1..length {
        let mut term = weight(n) * Integer::from(n).pow(2 * n);
        for k in n..length {
            plain[k] += &term;
            with_n_squared[k] += &term * (n * n);
            term = -term * (n * n * (2 * k + 1) * (2 * k + 2)) / ((k + 1 - n) * (k + 1 + n));
        }
    }
    [plain, with_n_squared].map(|mut numerators| {
        // Bring 1 / (4ᵏ k!²) to the denominator of the last term.
        let mut scale = Integer::ONE;
        for (k, numerator) in numerators.iter_mut().enumerate().rev() {
            *numerator *= &scale;
            scale *= 4 * k * k;
        }
        Series::new(0, numerators, factorial(length - 1).pow(2) << (2 * length - 2))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_harmonic_starts_as_the_paper_says() {
        // `eqn:gexp`, times e⁴ so that the first harmonic fits too.
        for n in 1..12i64 {
            let harmonic = weighted_sum(|k| u8::from(k as i64 == n).into(), 16);
            let found = Series::polynomial(4, &[1], 16).times(&harmonic).coefficients(n as usize + 3);
            let front = ratio(n, 2).pow(2 * n as usize) / factorial(n as usize - 1).pow(2);
            let printed = [
                ratio((n - 1).pow(2), 1),
                ratio(-(n - 1) * (n * n + 4 * n - 2), 2),
                ratio(6 * n.pow(4) + 45 * n.pow(3) + 18 * n * n - 48 * n + 8, 48),
            ];
            assert_eq!(found[n as usize..], printed.map(|c| c * &front), "n = {n}");
            assert!(found[..n as usize].iter().all(|c| c.is_zero()));
        }
    }
}
