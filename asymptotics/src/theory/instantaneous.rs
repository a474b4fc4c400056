//! The instantaneous flux through 3PN, and its change from the time eccentricity e_t to Darwin's e.
//!
//! Every function here is a polynomial in q = √(1 − e²) and 1/q, so the change of variable is exact.

use crate::algebra::Laurent;
use crate::{Rational, ratio};

pub(crate) type InQ = Laurent<Rational>;

/// (c₀ + c₁e² + …) / q^power
pub(super) fn over_q(power: i64, coefficients: &[(i64, i64)]) -> InQ {
    let constant = |&(numerator, denominator): &(i64, i64)| InQ::constant(&ratio(numerator, denominator));
    coefficients.iter().rev().fold(InQ::new([]), |sum, c| sum * e_squared() + constant(c)) * InQ::monomial(-power)
}

fn e_squared() -> InQ {
    InQ::monomial(0) - InQ::monomial(2)
}

/// I₀ to I₃ without the logarithm, in e_t of modified harmonic coordinates. They are the results of Peters and Mathews
/// and of Arun, Blanchet, Iyer and Qusailah, as quoted in `eqn:edot0` to `eqn:edot3`.
#[rustfmt::skip]
pub(super) fn in_time_eccentricity() -> [InQ; 4] {
    [
        over_q(7, &[(1, 1), (73, 24), (37, 96)]),
        over_q(9, &[(-1247, 336), (10475, 672), (10043, 384), (2179, 1792)]),
        over_q(11, &[(-203471, 9072), (-3807197, 18144), (-268447, 24192), (1307105, 16128), (86567, 64512)])
            + over_q(10, &[(35, 2), (6425, 48), (5065, 64), (185, 96)]),
        over_q(13, &[(2193295679, 9979200), (20506331429, 19958400), (-3611354071, 13305600),
                     (4786812253, 26611200), (21505140101, 141926400), (-8977637, 11354112)])
            + over_q(12, &[(-14047483, 151200), (36863231, 100800), (759524951, 403200),
                           (1399661203, 2419200), (185, 48)]),
    ]
}

/// The coefficients of y, y² and y³ in e_t²/e², `eqn:etToe`.
pub(crate) fn eccentricity_map() -> [InQ; 3] {
    [
        over_q(0, &[(-6, 1)]),
        over_q(3, &[(-15, 1), (15, 1)]) + over_q(2, &[(19, 1), (-15, 1)]),
        over_q(5, &[(30, 1), (-75, 1), (45, 1)]) + over_q(4, &[(-38, 1), (59, 1), (-18, 1)]),
    ]
}

/// Ĩ₀ to Ĩ₃ of `eqn:tiIK0` to `eqn:tiI3`, by Taylor's theorem in e_t² − e².
pub(super) fn in_darwin_eccentricity() -> [InQ; 4] {
    let [d1, d2, d3] = &eccentricity_map().map(|coefficient| coefficient * e_squared());
    let slope = &|function: &InQ| function.derivative() * InQ::monomial(-1) * (-1, 2);
    let [i0, i1, i2, i3] = &in_time_eccentricity();
    let (i0_slope, i1_slope) = (&slope(i0), &slope(i1));
    let i0_curve = &slope(i0_slope);
    [
        i0.clone(),
        i1 + d1 * i0_slope,
        i2 + d1 * i1_slope + d2 * i0_slope + d1 * d1 * i0_curve * (1, 2),
        i3 + d1 * slope(i2)
            + d2 * i1_slope
            + d3 * i0_slope
            + d1 * d1 * slope(i1_slope) * (1, 2)
            + d1 * d2 * i0_curve
            + d1 * d1 * d1 * slope(i0_curve) * (1, 6),
    ]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[rustfmt::skip]
    fn the_change_of_variable_gives_the_papers_functions() {
        // `eqn:tiIK0` to `eqn:tiI3`.
        let printed = [
            over_q(7, &[(1, 1), (73, 24), (37, 96)]),
            over_q(9, &[(-1247, 336), (-15901, 672), (-9253, 384), (-4037, 1792)]),
            over_q(11, &[(-203471, 9072), (-1430873, 18144), (2161337, 24192), (231899, 2304), (499451, 64512)])
                + over_q(10, &[(35, 2), (1715, 48), (-2975, 64), (-1295, 192)]),
            over_q(13, &[(2193295679, 9979200), (55022404229, 19958400), (68454474929, 13305600),
                         (40029894853, 26611200), (-32487334699, 141926400), (-233745653, 11354112)])
                + over_q(12, &[(-14047483, 151200), (-75546769, 100800), (-210234049, 403200),
                               (1128608203, 2419200), (617515, 10752)]),
        ];
        for (order, (derived, printed)) in in_darwin_eccentricity().iter().zip(printed).enumerate() {
            assert!((derived - printed).terms().all(|term| term.1.is_zero()), "{order}PN");
        }
    }
}
