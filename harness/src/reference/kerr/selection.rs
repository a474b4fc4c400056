//! What symmetry makes exactly zero. Rounded arithmetic could never confirm a digit of it, so it is decided from the
//! exact elements.
//!
//! At a = 0 the orbit is a rotated equatorial one, and its mode (l, m, k, n) is that orbit's (l, m′, n) times Wigner's
//! d^l_(m m′), where m′ = k ± m with the sign of x.

use rug::{Integer, Rational};

use super::{indices::Indices, orbit::Orbit};

#[derive(Clone, Copy)]
pub struct Zeros {
    pub frequency: bool,
    pub amplitudes: bool,
    pub carter_flux: bool,
}

impl Zeros {
    pub fn of(orbit: &Orbit, Indices { l, m, k, n }: Indices) -> Self {
        let (p, x) = (orbit.p.rational(), orbit.x.rational());
        let (is_spinless, is_circular, is_equatorial) =
            (orbit.a.rational() == 0, orbit.e.rational() == 0, x.clone().abs() == 1);
        let m_prime = if x < 0 { k - m } else { k + m };
        // A circular orbit at a = 0 has Ω_r²/Ω_θ² = 1 − 6/p.
        let is_resonant = is_circular && m_prime * n < 0 && p * (n * n - m_prime * m_prime) == 6 * n * n;
        let rotated_away = is_spinless && !is_equatorial && wigner_vanishes(l, m, m_prime, &x);
        Self {
            frequency: (m, k, n) == (0, 0, 0) || (is_spinless && ((m_prime, n) == (0, 0) || is_resonant)),
            amplitudes: (is_circular && n != 0) || (is_equatorial && k != 0) || rotated_away,
            // In these two cases the flux of Q is proportional to m′ − mx.
            carter_flux: (is_spinless || is_equatorial) && x * m == m_prime,
        }
    }
}

/// Whether d^l_(m m′) is zero at the angle whose cosine is `x` ≠ ±1. It is proportional to
/// Σₛ C(l + m′, s) C(l − m′, l − m − s) ((x − 1)/(x + 1))ˢ.
fn wigner_vanishes(l: i32, m: i32, m_prime: i32, x: &Rational) -> bool {
    let ratio = (x.clone() - 1u32) / (x.clone() + 1u32);
    let binomial = |top: i32, bottom: i32| Integer::from(top).binomial(bottom.unsigned_abs());
    let term = |s: i32| binomial(l + m_prime, s) * binomial(l - m_prime, l - m - s);
    m_prime.abs() > l || (0..=l - m).rev().fold(Rational::new(), |sum, s| sum * &ratio + term(s)) == 0
}
