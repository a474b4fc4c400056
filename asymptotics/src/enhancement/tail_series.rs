//! The exact series of the 2.5PN tail.
//!
//! The work is done in β = e / (1 + √(1 − e²)), in which e, √(1 − e²) and every Fourier coefficient are rational. K terms
//! then take K³ operations, where a series in e would take K⁴.

use super::Function;
use super::tail::{Ellipse, Tail};
use crate::algebra::{Ring, Series, factorial};
use crate::{Integer, ratio};

/// The function in powers of e, to `terms` terms.
pub(super) fn series(function: Function, terms: usize) -> Series {
    let length = terms + 8;
    let plus = |power: i64| Series::binomial(1, 2 * power, length);
    let minus = |power: i64| Series::binomial(-1, 2 * power, length);
    let ellipse = Ellipse {
        one: plus(0),
        e: Series::polynomial(1, &[2], length).times(&plus(-1)),
        q: minus(1).times(&plus(-1)),
        over_x: plus(2).times(&minus(-2)),
        beta: Series::polynomial(1, &[1], length),
        // This clears the denominators, and leaves each Fourier coefficient a short polynomial.
        scale: plus(4).times(&minus(2)),
    };
    let tail = Tail::new(function, &ellipse, length);
    // The octupole's harmonic n starts at β^(2n−6).
    let harmonics = (1..terms + 3).map(|n| tail.harmonic(n, &bessel_table(n, terms + 3 - n)));
    let in_beta = harmonics.fold(Series::polynomial(0, &[], terms), |sum, harmonic| sum.plus(&harmonic));
    // βʳ = Σ r/(r + 2i) C(r + 2i, i) (e/2)^(r+2i)
    let in_half_e = in_beta
        .times(&plus(-8))
        .times(&minus(-4))
        .substituted(|r, i| ((r + 2 * i) * (r + 2 * i + 1), (i + 1) * (r + i + 1)));
    in_half_e
        .weighted(|power| Integer::ONE << (2 * terms - power as usize))
        .scaled(&ratio(1, Integer::ONE << (2 * terms)))
}

/// Jₛ(ne) in powers of β, for every order s that reaches the first `terms` terms of an amplitude.
fn bessel_table(n: usize, terms: usize) -> Vec<Series> {
    let top = n + terms + 3;
    let denominator = factorial(top + terms) * factorial(terms);
    // Jₛ/nˢ = Σ (−n²)ⁱ (e/2)^(s+2i) / (i! (s+i)!), with (e/2)ʳ = βʳ (1 + β²)^(−r).
    let seed = |s: usize| {
        let mut numerators = vec![&denominator / factorial(s)];
        for i in 1..terms {
            numerators.push(-&numerators[i - 1] * (n * n) / (i * (s + i)));
        }
        Series::new(s as i64, numerators, denominator.clone()).substituted(|r, i| (-(r + i), i + 1))
    };
    let mut falling = vec![seed(top + 1), seed(top)];
    for s in (1..=top).rev() {
        let (above, here) = (&falling[top - s], &falling[top - s + 1]);
        let two_s_over_e = Series::polynomial(-1, &[s as i64; 2], terms);
        falling.push(two_s_over_e.times(here).plus(&above.scaled(&ratio(n * n, -1))));
    }
    let rising = falling.iter().rev().enumerate();
    rising
        .map(|(s, reduced)| reduced.truncated((top + 1 - s).min(terms)).scaled(&Integer::from(n).pow(s).into()))
        .collect()
}
