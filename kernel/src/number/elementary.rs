//! Powers, exponentials, logarithms, sine and cosine. Decimal input needs them, and [`crate::special`] exports them.

use super::{Complex, Field, PerLane, Real};
use core::f64::consts::{FRAC_2_PI, LN_2, LOG2_E};

/// xᵏ, to (|k| + 4) u of itself for k ≥ 0 and 5 |k| u for k < 0; three times that for a complex x.
#[inline(never)]
pub fn powi<F: Field>(x: F, k: i64) -> F {
    fast!(F, {
        let Some(top) = k.unsigned_abs().checked_ilog2() else { return F::int(1) };
        let mut power = x;
        for bit in (0..top).rev() {
            power = power.square();
            if k.unsigned_abs() >> bit & 1 == 1 {
                power = power * x;
            }
        }
        if k < 0 { power.recip() } else { power }
    })
}

/// The product of powers of numbers whose modulus is 1, with the errors of [`powi`]. They share their squarings.
#[inline(never)]
pub(crate) fn unit_powers<T: Real>(powers: &[(&Complex<T>, i32)]) -> Complex<T> {
    fast!(T, {
        let all = powers.iter().fold(0, |all, (_, k)| all | k.unsigned_abs());
        let (mut product, mut is_one) = (Complex::int(1), true);
        for bit in (0..u32::BITS - all.leading_zeros()).rev() {
            if !is_one {
                product = product.square();
            }
            for &(z, k) in powers.iter().filter(|(_, k)| k.unsigned_abs() >> bit & 1 == 1) {
                let factor = if k < 0 { z.conj() } else { *z };
                (product, is_one) = (if is_one { factor } else { product * factor }, false);
            }
        }
        product
    })
}

/// How often to halve an argument of size 2^`size`, and how many terms of the exponential series it then needs.
fn halvings_and_terms(size: f64, bits: u32) -> (i32, i64) {
    let bits = f64::from(bits);
    let halvings = libm::ceil(size + 0.6 * libm::sqrt(bits)).clamp(0.0, 128.0);
    let (mut terms, mut term) = (1, 0.0);
    // Each term gains at least four bits.
    while term > -bits && terms < 2000 {
        terms += 1;
        term += size + 0.1 - halvings - f64::from(i64::ilog2(terms));
    }
    (halvings as i32, terms - 1)
}

/// x/d₁ + x²/(d₁d₂) + … to so many terms, for small positive or negative integers dₖ.
///
/// Terms are taken in groups whose divisors are gathered in one integer, which saves most of the divisions.
#[inline(always)]
fn factorial_series<T: Real>(x: T, terms: i64, divisor: impl Fn(i64) -> i64) -> T {
    /// With one more divisor this stays below the limit on an integer operand.
    const MOST_GATHERED: i64 = 1 << 28;
    // The sum from the term k on, over the term before it, is `sum`/`gathered`.
    let (mut sum, mut gathered) = (T::int(0), 1);
    for k in (1..=terms).rev() {
        if i64::abs(gathered) > MOST_GATHERED {
            (sum, gathered) = (sum / gathered, 1);
        }
        (sum, gathered) = (x * (sum + gathered), gathered * divisor(k));
    }
    sum / gathered
}

/// eˣ, to (2 |x| + 64) u of itself, for |x| < 10¹¹.
pub fn exp<T: Real>(x: T) -> T {
    exp_to(x, T::BITS)
}

/// The same with u = 2^−`bits`.
#[inline(never)]
fn exp_to<T: Real>(x: T, bits: u32) -> T {
    fast!(T, {
        let octaves = (x.to_lanes() * LOG2_E).round();
        let reduced = x - T::ln2() * T::from_lanes(octaves);
        let (halvings, terms) = halvings_and_terms(reduced.log2().highest(), bits);
        let small = reduced.scaled(PerLane::splat(-f64::from(halvings)));
        // eˣ − 1 keeps its relative accuracy through the doublings.
        let mut excess = factorial_series(small, terms, |k| k);
        for _ in 0..halvings {
            excess = excess * (excess + 2);
        }
        (excess + 1).scaled(octaves)
    })
}

/// cos x + i sin x, each to an absolute error of (2 |x| + 64) u, for |x| < 10³⁰⁰.
pub fn cis<T: Real>(x: T) -> Complex<T> {
    cis_to(x, T::BITS)
}

/// The same with u = 2^−`bits`.
#[inline(never)]
pub(crate) fn cis_to<T: Real>(x: T, bits: u32) -> Complex<T> {
    fast!(T, {
        let quarter_turn = T::pi().scaled(PerLane::splat(-1.0));
        let (mut reduced, mut quarters) = (x, PerLane::splat(0.0));
        // A pass removes about 50 bits of a large argument.
        for _ in 0..24 {
            let count = (reduced.to_lanes() * FRAC_2_PI).map(libm::round);
            reduced = reduced - quarter_turn * T::from_lanes(count);
            quarters = quarters + count.map(|count| count - 4.0 * libm::floor(count / 4.0));
            if reduced.log2().highest() < 0.0 {
                break;
            }
        }
        let (halvings, terms) = halvings_and_terms(reduced.log2().highest(), bits);
        let small = reduced.scaled(PerLane::splat(-f64::from(halvings)));
        let square = small.square();
        let mut sine = small + small * factorial_series(square, terms / 2, |k| -2 * k * (2 * k + 1));
        let mut versine = -factorial_series(square, terms / 2 + 1, |k| -2 * k * (2 * k - 1));
        for _ in 0..halvings {
            (sine, versine) =
                ((sine - sine * versine).scaled(PerLane::splat(1.0)), sine.square().scaled(PerLane::splat(1.0)));
        }
        let turn = |cycle: [f64; 4]| quarters.map(|count| cycle[count as usize % 4]);
        let rotation =
            Complex::new(T::from_lanes(turn([1.0, 0.0, -1.0, 0.0])), T::from_lanes(turn([0.0, 1.0, 0.0, -1.0])));
        Complex::new(T::int(1) - versine, sine) * rotation
    })
}

/// log(1 + z) for |z| < 2⁻⁴⁰.
#[inline(always)]
fn small_ln<F: Field>(z: F, bits: u32) -> F {
    let (mut sum, mut power) = (z, z);
    for k in 2..=i64::from(bits / 40) {
        power = -(power * z);
        sum = sum + power / k;
    }
    sum
}

/// log x for x > 0, to an absolute error of (4 |log x| + 80) u.
pub fn ln<T: Real>(x: T) -> T {
    ln_to(x, T::BITS)
}

/// The same with u = 2^−`bits`.
#[inline(never)]
pub(crate) fn ln_to<T: Real>(x: T, bits: u32) -> T {
    fast!(T, {
        let octaves = x.log2().round();
        let mantissa = x.scaled(-octaves);
        let guess = T::from_lanes(mantissa.to_lanes().map(libm::log));
        T::ln2() * T::from_lanes(octaves) + guess + small_ln(mantissa * exp_to(-guess, bits) - 1, bits)
    })
}

/// xʸ for x > 0, to (8 |y log x| + 80 |y| + 64) u of itself.
pub fn pow<T: Real>(x: T, y: T) -> T {
    exp(y * ln(x))
}

/// eᶻ, to (4 |z| + 192) u of its modulus.
pub fn complex_exp<T: Real>(z: Complex<T>) -> Complex<T> {
    complex_exp_to(z, T::BITS)
}

/// The same with u = 2^−`bits`.
#[inline(never)]
pub(crate) fn complex_exp_to<T: Real>(z: Complex<T>, bits: u32) -> Complex<T> {
    cis_to(z.im, bits) * exp_to(z.re, bits)
}

/// The principal logarithm of z ≠ 0, to an absolute error of (4 |log z| + 256) u.
pub fn complex_ln<T: Real>(z: Complex<T>) -> Complex<T> {
    complex_ln_to(z, T::BITS)
}

/// The same with u = 2^−`bits`.
#[inline(never)]
pub(crate) fn complex_ln_to<T: Real>(z: Complex<T>, bits: u32) -> Complex<T> {
    let octaves = z.log2().round();
    let mantissa = z.scaled(-octaves);
    // Adding zero turns −0 into +0, so that the negative axis has the argument +π.
    let (re, im) = (mantissa.re.to_lanes(), mantissa.im.to_lanes() + 0.0);
    let modulus = re.zip(im, |re, im| libm::log2(libm::hypot(re, im)) * LN_2);
    let guess = Complex::new(T::from_lanes(modulus), T::from_lanes(im.zip(re, libm::atan2)));
    guess + small_ln(mantissa * complex_exp_to(-guess, bits) - 1, bits) + T::ln2() * T::from_lanes(octaves)
}
