//! Maclaurin series with the singular factor removed.

use super::{Function, quadrupole_series::weighted_sum, tail_series};
use crate::algebra::{Ring, Series};
use crate::closed_form::{ClosedForm, prime_factors};
use crate::real::BigReal;
use crate::{Error, Integer, Rational, ratio};
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

/// The function is (1 − e²)^(−[`Function::twice_singular_power`] / 2) Σ `coefficients[k]` e²ᵏ.
/// For χ add −(3/2) F(e) log(1 − e²), as in `eqn:chiExp`.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Expansion {
    /// The coefficients of e⁰, e², …
    pub coefficients: Vec<ClosedForm>,
    /// If the series terminates, all of its coefficients.
    pub polynomial: Option<Vec<Rational>>,
}

impl Function {
    /// The most terms of the exact series that [`Function::series`] computes, a minute or two of work.
    pub fn most_terms(self) -> usize {
        match self {
            Self::Moment(_) => 2000,
            Self::Chi => 300,
            _ => 250,
        }
    }

    /// The first `terms` coefficients, exactly.
    pub fn series(self, terms: usize) -> Result<Expansion, Error> {
        self.check()?;
        if !(1..=self.most_terms()).contains(&terms) {
            return Err(Error::Refused(format!(
                "terms must be from 1 to {} for {self}, not {terms}",
                self.most_terms()
            )));
        }
        let mut coefficients: Vec<ClosedForm> = self.rational_part(terms).into_iter().map(ClosedForm::from).collect();
        if self == Self::Chi {
            for prime in (2..=terms as u32 + 2).filter(|&n| prime_factors(n).len() == 1) {
                let multiplicity = |n: usize| prime_factors(n as u32).iter().filter(|&&p| p == prime).count() as i64;
                let part = chi_part(|n| (multiplicity(n) - multiplicity(2)).into(), terms);
                for (sum, multiple) in coefficients.iter_mut().zip(part) {
                    *sum = std::mem::take(sum) + ClosedForm::log(prime) * multiple;
                }
            }
        }
        Ok(Expansion { coefficients, polynomial: self.polynomial() })
    }

    fn polynomial(self) -> Option<Vec<Rational>> {
        self.closed_form_terms().map(|terms| self.rational_part(terms))
    }

    /// The coefficients as numbers of `bits` bits.
    pub(super) fn rounded_series(self, terms: usize, bits: usize) -> Vec<BigReal> {
        let mut coefficients: Vec<BigReal> =
            self.rational_part(terms).iter().map(|c| BigReal::rational(c, bits)).collect();
        if self == Self::Chi {
            // The harmonics cancel by under two bits a term, and the coefficients fall as a power.
            let point = bits + 2 * terms + 128;
            let log = |n: usize| {
                prime_factors(n as u32).iter().fold(BigReal::zero(point), |sum, &p| sum + BigReal::log_of(p, point))
            };
            let logs = chi_part(|n| (log(n) - log(2)).times_power_of_two(point as isize).round(), terms);
            for (sum, part) in coefficients.iter_mut().zip(&logs) {
                *sum += BigReal::rational(part, bits).times_power_of_two(-(point as isize));
            }
        }
        coefficients
    }

    /// The coefficients without χ's logarithms of primes. The longest series so far is kept for the next call.
    fn rational_part(self, terms: usize) -> Vec<Rational> {
        static KNOWN: Mutex<BTreeMap<Function, Vec<Rational>>> = Mutex::new(BTreeMap::new());
        let known = || KNOWN.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(enough) = known().get(&self).and_then(|series| series.get(..terms)) {
            return enough.to_vec();
        }
        let coefficients = match self {
            Self::Moment(k) => {
                let sum = weighted_sum(|n| Integer::from(n).pow(k as usize), terms);
                self.regular(&sum.scaled(&ratio(1, Integer::ONE << k as usize)), terms)
            }
            Self::Chi => {
                // (3/2) log(1 − e²) times the polynomial of F.
                let f = Self::CAPITAL_F.polynomial().unwrap_or_default();
                let term = |k: usize| {
                    f.iter().take(k).enumerate().fold(Rational::ZERO, |sum, (j, c)| sum + c * ratio(-3, 2 * (k - j)))
                };
                (0..terms).map(term).collect()
            }
            _ => self.regular(&tail_series::series(self, terms), terms),
        };
        known().insert(self, coefficients.clone());
        coefficients
    }

    fn regular(self, whole: &Series, terms: usize) -> Vec<Rational> {
        Series::binomial(-1, self.twice_singular_power().into(), terms).times(whole).coefficients(terms)
    }
}

/// `eqn:chiSum` with `log(n)` in place of log(n/2).
fn chi_part(log: impl Fn(usize) -> Integer, terms: usize) -> Vec<Rational> {
    Function::Chi.regular(&weighted_sum(|n| log(n) * (n * n), terms).scaled(&ratio(1, 4)), terms)
}
