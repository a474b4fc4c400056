//! The frequencies of a Schwarzschild geodesic, as complete elliptic integrals.

use crate::Error;
use crate::enhancement::{check_eccentricity, one_minus_square};
use crate::real::BigReal;

/// y = Ω_φ^(2/3) of the orbit (`p`, `e`), to `bits`. Circular orbits may have any p > 3.
pub fn y_of_orbit(p: &BigReal, e: &BigReal, bits: usize) -> Result<BigReal, Error> {
    check_eccentricity(e)?;
    if e.is_zero() && *p > BigReal::integer(3, 64) {
        return Ok(BigReal::one(bits) / p.with_bits(bits));
    }
    let [_, azimuthal] = frequencies(p, e, bits + 16)?;
    Ok(azimuthal.pow_fraction(2, 3).with_bits(bits))
}

/// Ω_r and Ω_φ of the stable orbit (`p`, `e`), to `bits`.
pub fn frequencies(p: &BigReal, e: &BigReal, bits: usize) -> Result<[BigReal; 2], Error> {
    check_eccentricity(e)?;
    let given = p.bits().max(e.bits());
    let gap = p.with_bits(given) - 6 - e * 2;
    // A gap at the level of the inputs' rounding is no gap.
    if gap.is_negative() || gap.log2_abs() < 32.0 - given as f64 {
        return Err(Error::Refused("p must lie outside the separatrix p = 6 + 2e, or above 3 if e = 0".to_owned()));
    }
    let wide = bits + 64;
    let (x, apastron) = (one_minus_square(e, wide), (-e.with_bits(given.max(wide)) + 1).with_bits(wide));
    let (p, e, gap, one) = (p.with_bits(wide), e.with_bits(wide), gap.with_bits(wide), BigReal::one(wide));
    // With U = 1 + e cos χ and W² = p − 4 − 2U, dφ/dχ = √p / W and dt/dχ = p² √((p−2)² − 4e²) / ((p − 2U) U² W).
    // Whatever is linear in U is given by its values at periastron and apastron.
    let (u, unit) = ([&e + 1, apastron], [one.clone(), one]);
    let w_squared = [gap.clone(), gap + &e * 4];
    let mean = |above: &[BigReal; 2], below: &[BigReal; 2]| mean_over_root(above, below, &w_squared);
    let (over_u, b) = (mean(&unit, &u), &p - 4);
    // The mean of d(e sin χ W/U)/dχ vanishes, which removes the double pole.
    let over_u_squared = ((&b + &x) * &over_u - mean(&u, &unit)) / (x * b);
    let partial_fractions = over_u_squared * &p + over_u * 2 + mean(&unit, &u.each_ref().map(|u| &p - u * 2)) * 4;
    let time = partial_fractions * ((&p - 2).powi(2) - e.powi(2) * 4).sqrt();
    Ok([time.powi(-1), mean(&unit, &unit) * p.sqrt() / time].map(|omega| omega.with_bits(bits)))
}

/// The mean over χ of `above` / (`below` √`radicand`), by Bulirsch's iteration `cel`.
fn mean_over_root(above: &[BigReal; 2], below: &[BigReal; 2], radicand: &[BigReal; 2]) -> BigReal {
    let bits = radicand[0].bits();
    let (mut k, mut p) = ((&radicand[1] / &radicand[0]).sqrt(), (&below[1] / &below[0]).sqrt());
    let (mut a, mut b, mut m) = (above[0].clone(), &above[1] / &p, BigReal::one(bits));
    // The means first close in on each other's exponent, and then double their digits.
    for _ in 0..bits.ilog2() + (k.log2_abs().abs() as u32 + 1).ilog2() + 2 {
        let product = &k * &m;
        let g = &product / &p;
        (a, b) = (&a + &b / &p, (b + a * &g) * 2);
        p += g;
        (m, k) = (m + k, product.sqrt() * 2);
    }
    (b + a * &m) / ((&m + p) * m) / &below[0] / radicand[0].sqrt()
}

/// Refuses a y that no stable orbit of eccentricity `e` has, and no circular one outside the light ring.
pub fn check_y(y: &BigReal, e: &BigReal) -> Result<(), Error> {
    check_eccentricity(e)?;
    // On the separatrix an orbit whirls for ever at its periastron.
    let highest = if e.is_zero() { BigReal::one(y.bits()) / 3 } else { (e + 1) / (e * 2 + 6) };
    if y.is_negative() || y.is_zero() || (&highest - y).log2_abs() < 32.0 - y.bits() as f64 || *y > highest {
        return Err(Error::Refused(format!(
            "y must be above 0 and below {highest:.6}, where bound orbits of this e end"
        )));
    }
    Ok(())
}
