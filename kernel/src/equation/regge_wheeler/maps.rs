//! Maps between solutions of the Teukolsky, Regge-Wheeler and Zerilli equations.
//!
//! Regge-Wheeler and Zerilli solutions come with dX/dr*, and Teukolsky ones with dR/dr.

use super::series::potential;
use crate::number::{Complex, Field, Jet, Real};
use crate::spectrum::Side;

type Solution<T> = Jet<Complex<T>>;

/// g and dg/dr* in `eqn:RWtrans2`, which reads Z = (3 dX/dr* + g X)/[`zerilli_divisor`], given 1/(λ + 3/r).
#[inline(always)]
pub(crate) fn zerilli_factor<T: Real>(lambda: i64, inverse_r: T, f: T, inverse_lambda: T) -> (T, T) {
    let shape = inverse_r.square() * inverse_lambda * 9;
    let slope = shape * f * inverse_r * (inverse_r * (f * inverse_lambda * 3 + 6) - 2);
    (shape * f + lambda * (lambda + 1), slope)
}

/// λ(λ + 1) ± 3iω, which keeps the unit amplitude of the wave e^(±iωr*) that leaves at a side.
pub(crate) fn zerilli_divisor<T: Real>(lambda: i64, omega: T, side: Side) -> Complex<T> {
    Complex::new(T::int(lambda * (lambda + 1)), omega * if side == Side::Infinity { 3 } else { -3 })
}

/// `eqn:RWtrans2`, for the solution that leaves at `side`.
pub(crate) fn zerilli<T: Real>(l: i64, omega: T, r: T, side: Side, solution: Solution<T>) -> Solution<T> {
    let Jet { value: x, slope } = solution;
    let (lambda, inverse_r) = ((l - 1) * (l + 2) / 2, r.recip());
    let f = (r - 2) * inverse_r;
    let (g, g_slope) = zerilli_factor(lambda, inverse_r, f, (inverse_r * 3 + lambda).recip());
    let second = x * (potential(l, inverse_r, f) - omega.square());
    let divisor = zerilli_divisor(lambda, omega, side);
    Jet { value: (slope * 3 + x * g) / divisor, slope: (second * 3 + x * g_slope + slope * g) / divisor }
}

/// `eqn:RWtrans1`. `eqn:radial` gives the higher derivatives of R.
pub(crate) fn regge_wheeler<T: Real>(l: i64, omega: T, r: T, Jet { value, slope: first }: Solution<T>) -> Solution<T> {
    let (u, pole) = (r.recip(), (r - 2).recip());
    let numerator = Complex::new((omega * r).square(), omega * (r - 3) * -4);
    let teukolsky_potential = numerator * (r * pole) - (l - 1) * (l + 2);
    let potential_slope =
        Complex::new(omega.square() * r * 2, omega * -4) * (r * pole) - numerator * (pole.square() * 2);
    let second = (first * ((r - 1) * 2) - teukolsky_potential * value) * (u * pole);
    let third = (first * 2 - teukolsky_potential * first - potential_slope * value) * (u * pole);
    // r² times the derivatives of S = R/r², and those of g = iω/f.
    let s1 = first - value * u * 2;
    let s2 = second - (first * 4 - value * u * 6) * u;
    let s3 = third - (second * 6 - (first * 18 - value * u * 24) * u) * u;
    let [g, g1, g2] =
        [r * pole, pole.square() * -2, pole.square() * pole * 4].map(|part| Complex::imaginary(omega * part));
    let x = (s2 - g * s1 * 2 + (g.square() - g1) * value) * r;
    let rest = s3 - g * s2 * 2 + (g.square() - g1 * 3) * s1 + (g * g1 * 2 - g2) * value;
    Jet { value: x, slope: (x * u * 3 + rest * r) * ((r - 2) * u) }
}

/// 4(1 − 2iω)(1 − 4iω).
fn horizon_factor<T: Real>(omega: T) -> Complex<T> {
    Complex::new(T::int(4), omega * -8) * Complex::new(T::int(1), omega * -4)
}

/// (l − 1)l(l + 1)(l + 2) − 12iω.
fn starobinsky<T: Real>(l: i64, omega: T) -> Complex<T> {
    Complex::new(T::int(l * (l + 1)) * (l * (l + 1) - 2), omega * -12)
}

/// What turns the incident amplitude of R⁻ into that of X⁻, and what turns the reflected one.
pub(crate) fn amplitude_factors<T: Real>(l: i64, omega: T, is_zerilli: bool) -> (Complex<T>, Complex<T>) {
    let (inverse, constant) = (-horizon_factor(omega).recip(), starobinsky(l, omega));
    // The Zerilli divisors are a quarter of that constant, and of its conjugate.
    let reflected = if is_zerilli { constant.conj() } else { constant };
    (inverse * omega.square(), inverse * reflected * (omega.square() * 16).recip())
}

/// Chandrasekhar's inverse map (r − 2)² (d/dr + iω/f)² (rX), normalised for the solution that leaves at `side`.
pub(crate) fn teukolsky<T: Real>(l: i64, omega: T, r: T, side: Side, solution: Solution<T>) -> Solution<T> {
    let Jet { value: x, slope } = solution;
    let (u, product, i_omega) = (r.recip(), l * (l + 1), Complex::imaginary(omega));
    let (f, raised) = ((r - 2) * u, slope + i_omega * x);
    let (a, a_slope) = ((i_omega * r.square() + r - 3) * r * 2, i_omega * r.square() * 6 + r * 4 - 6);
    let (b, b_slope) = ((r - 2) * (u * -6 + product), u.square() * -12 + product);
    let along_tortoise = a * (x * potential(l, u, f) + i_omega * raised) + slope * b;
    let norm = match side {
        Side::Infinity => Complex::real((omega.square() * -4).recip()),
        Side::Horizon => horizon_factor(omega) * 4 / starobinsky(l, omega),
    };
    Jet {
        value: (a * raised + x * b) * norm,
        slope: (a_slope * raised + x * b_slope + along_tortoise * f.recip()) * norm,
    }
}
