//! Spherical harmonics on the equator.

use crate::number::Real;

/// Y_lm(π/2, 0) for even l + m, and ∂_θ Y_lm(π/2, 0) for odd l + m, with the Condon-Shortley sign.
#[inline(never)]
pub(crate) fn equatorial_harmonic<T: Real>(l: i64, m: i64) -> T {
    // 4π times the square is (2l + 1) Π k!!/(k − 1)!! over k = l ± m in the odd case, and has the inverse in the even.
    let mut square = T::int(2 * l + 1);
    let (mut odd_factors, mut even_factors) = (1, 1);
    for k in (2..=l + m).rev().step_by(2).chain((2..=l - m).rev().step_by(2)) {
        if odd_factors >> 36 != 0 || even_factors >> 36 != 0 {
            square = square * odd_factors / even_factors;
            (odd_factors, even_factors) = (1, 1);
        }
        odd_factors *= (k - 1) | 1;
        even_factors *= k & !1;
    }
    let size = (square * odd_factors / (T::pi() * (4 * even_factors))).sqrt();
    if (l + m + 1) / 2 % 2 == 0 { size } else { -size }
}
