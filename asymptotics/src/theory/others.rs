//! The orders of the other three fluxes that are closed forms, and the first tail of the angular momentum.
//!
//! The Newtonian functions are those of Peters (1964) and Hut (1981). The rest are exact forms from `fit --identify`.

use super::instantaneous::over_q;
use super::term::Term;
use crate::Error;
use crate::enhancement::{check_eccentricity, one_minus_square, torque_tail};
use crate::fitting::Quantity;
use crate::real::{BigReal, bits_for};

/// The fractions that multiply e⁰, e², …
type Polynomial<'a> = &'a [(i64, i64)];

/// The terms at 0, 1 and 2PN, from the polynomials that multiply their singular factors.
fn whole_orders(
    quantity: Quantity,
    polynomials: [Polynomial; 3],
    e: &BigReal,
    digits: u32,
) -> Result<Vec<Term>, Error> {
    check_eccentricity(e)?;
    let (q, twice_b) = (one_minus_square(e, bits_for(digits) + 64).sqrt(), i64::from(quantity.twice_singular_power()));
    let term = |(twice_pn, polynomial): (u32, Polynomial)| {
        let mut function = over_q(twice_b + i64::from(twice_pn), polynomial);
        // The radial period has a term in (1 − e²)^(3/2)/p², which enters through y.
        if twice_pn == 4 {
            function = function + over_q(twice_b + 1, polynomials[0]) * (5 * twice_b, 2);
        }
        Term { twice_pn, log_power: 0, coefficient: function.at(&q) }
    };
    Ok([0, 2, 4].into_iter().zip(polynomials).map(term).collect())
}

/// Through 2PN.
pub(super) fn angular_momentum_infinity(e: &BigReal, digits: u32) -> Result<Vec<Term>, Error> {
    let polynomials: [Polynomial; 3] = [
        &[(1, 1), (7, 8)],
        &[(-1247, 336), (-2777, 336), (-5713, 2688)],
        &[(-135431, 9072), (-190087, 6048), (192133, 24192), (3499, 2304)],
    ];
    let mut terms = whole_orders(Quantity::AngularMomentumInfinity, polynomials, e, digits)?;
    let tail = torque_tail(e, digits)?;
    terms.insert(2, Term { twice_pn: 3, log_power: 0, coefficient: BigReal::pi(tail.bits()) * tail * 4 });
    Ok(terms)
}

/// Through 2.5PN. The half-integer orders vanish.
#[rustfmt::skip]
pub(super) fn energy_horizon(e: &BigReal, digits: u32) -> Result<Vec<Term>, Error> {
    let polynomials: [Polynomial; 3] = [
        &[(1, 1), (31, 2), (255, 8), (185, 16), (25, 64)],
        &[(4, 1), (147, 2), (799, 8), (-2635, 16), (-13515, 128), (-275, 64)],
        &[(-181, 14), (1336, 21), (25097, 24), (42743, 48), (489245, 768), (360197, 768), (6025, 256)],
    ];
    whole_orders(Quantity::EnergyHorizon, polynomials, e, digits)
}

/// Through 2.5PN. The half-integer orders vanish.
pub(super) fn angular_momentum_horizon(e: &BigReal, digits: u32) -> Result<Vec<Term>, Error> {
    let polynomials: [Polynomial; 3] = [
        &[(1, 1), (15, 2), (45, 8), (5, 16)],
        &[(4, 1), (42, 1), (15, 4), (-40, 1), (-195, 64)],
        &[(-38, 7), (197, 1), (7965, 16), (1175, 16), (37825, 256), (495, 32)],
    ];
    whole_orders(Quantity::AngularMomentumHorizon, polynomials, e, digits)
}
