//! Values near e = 1, by matching the expansion about that point to the Maclaurin series.
//!
//! With z = e² and x = 1 − z, a series without its singular factor is a function analytic at x = 0 plus families of
//! branch terms x^(p+j) or x^(p+j) log x, j = 0, 1, … They start where the sum over harmonics differs from an integral,
//! at the order x⁰ of the whole function. The branch terms alone set the late Maclaurin coefficients, so the last
//! coefficients that were computed give their amplitudes, and these give the sum of all the rest. Each term is
//! divided by zʲ, which makes the match an inverse factorial series and speeds it up.

use super::Function;
use crate::real::BigReal;

/// Twice the first power p of each family. Whole powers carry log x.
fn families(function: Function) -> Vec<i64> {
    // The 1PN frequency shift starts one power of x early, and χ − u brings in √x.
    if function.is_tail() { vec![10, 11] } else { vec![function.twice_singular_power().into()] }
}

/// How many branch terms `terms` coefficients can determine. More would magnify the next singularity, at e² ≈ 21.
pub(super) fn unknowns(function: Function, terms: usize) -> usize {
    terms.saturating_sub(function.twice_singular_power() as usize / 2) * 3 / 8
}

/// The sum of the series from the first power past `coefficients` on, for 1/4 ≤ z ≤ 1.
pub(super) fn remainder(function: Function, coefficients: &[BigReal], x: &BigReal) -> BigReal {
    let (terms, bits) = (coefficients.len(), coefficients[0].bits());
    let x = x.with_bits(bits);
    let z = -&x + 1;
    let (root, log) = if x.is_zero() { (x.clone(), x.clone()) } else { (x.sqrt(), x.ln()) };
    let (families, count) = (families(function), unknowns(function, terms));
    let mut rows = vec![Vec::new(); count + 1];
    for (j, first) in (0..).flat_map(|j| families.iter().map(move |first| (j, first))).take(count) {
        let twice_power = first + 2 * j as i64;
        let taylor = branch_series(twice_power, terms + j, bits);
        let whole = x.powi(twice_power / 2) * if twice_power % 2 == 0 { &log } else { &root };
        rows[count].push((whole - horner(&taylor, &z)) / z.powi(j as i64));
        for (row, coefficient) in rows.iter_mut().zip(&taylor[terms + j - count..]) {
            row.push(coefficient.clone());
        }
    }
    for (row, coefficient) in rows.iter_mut().zip(coefficients[terms - count..].iter().chain([&BigReal::zero(bits)])) {
        row.push(coefficient.clone());
    }
    -schur_complement(rows)
}

/// The Maclaurin series in z of x^p, times log x if p is whole.
fn branch_series(twice_power: i64, terms: usize, bits: usize) -> Vec<BigReal> {
    // The logarithm is the derivative of the binomial series with respect to p.
    let (mut binomial, mut derivative) = (BigReal::one(bits), BigReal::zero(bits));
    let mut series = Vec::with_capacity(terms);
    for k in 0..terms as i64 {
        series.push(if twice_power % 2 == 0 { derivative.clone() } else { binomial.clone() });
        derivative = (derivative * (2 * k - twice_power) - &binomial * 2) / (2 * k + 2);
        binomial = binomial * (2 * k - twice_power) / (2 * k + 2);
    }
    series
}

/// d − cᵀA⁻¹b of the matrix [A b; cᵀ d], by elimination. A's leading minors are those of a Chebyshev system, so none
/// vanishes and there is no need to pivot.
fn schur_complement(mut rows: Vec<Vec<BigReal>>) -> BigReal {
    let last = rows.len() - 1;
    for column in 0..last {
        let (done, rest) = rows.split_at_mut(column + 1);
        for row in rest {
            let factor = &row[column] / &done[column][column];
            for (entry, above) in row.iter_mut().zip(&done[column]).skip(column + 1) {
                *entry -= above * &factor;
            }
        }
    }
    rows[last][last].clone()
}

pub(super) fn horner(coefficients: &[BigReal], z: &BigReal) -> BigReal {
    coefficients.iter().rev().fold(BigReal::zero(z.bits()), |sum, coefficient| sum * z + coefficient)
}
