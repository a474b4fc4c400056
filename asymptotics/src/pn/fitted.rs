//! The sum of a fitted series at one orbit, and its likely distance from the true flux. That is an estimate, not a bound.

use crate::Error;
use crate::enhancement::{check_eccentricity, one_minus_square};
use crate::fitting::{self, Coefficient, Model, Quantity};
use crate::real::{BigReal, bits_for};
use crate::theory::{Known, Term};

/// Errors need few bits.
const BITS: usize = 64;
/// From one whole order to the next a term grows by less than this over the periastron radius.
const GROWTH: i64 = 6;
/// The next order is judged by so many before it, since any one can be small by accident or by symmetry.
const WITNESSES: u32 = 4;
/// The factor on the orders and on the powers of e that are missing. It was set by comparison with mode sums.
const SAFETY: i64 = 4;
/// The eccentricity at which a series must show its flux's own first orders.
const TELLING_E: &str = "0.01";

/// The coefficients of one flux.
#[derive(Clone, Copy, Debug)]
pub struct FittedSeries<'a> {
    quantity: Quantity,
    has_spin: bool,
    coefficients: &'a [Coefficient],
}

/// A series at one orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct FittedSum {
    /// The terms, by rising order and power of log y.
    pub terms: Vec<Term>,
    /// Their sum.
    pub flux: BigReal,
    /// Its likely distance from the true flux.
    pub error: BigReal,
}

/// One term's function of e, with its singular factor.
struct Function {
    term: Term,
    /// The sum of the sizes of its parts.
    size: BigReal,
    error: BigReal,
}

impl<'a> FittedSeries<'a> {
    /// The series of these coefficients, which are in the order of their terms and powers of e.
    ///
    /// Without spin it may start where the [`Known`] orders end, and it must not contradict them.
    pub fn new(quantity: Quantity, has_spin: bool, coefficients: &'a [Coefficient]) -> Result<Self, Error> {
        let series = Self { quantity, has_spin, coefficients };
        let first_unknown = if has_spin { 0 } else { Known::twice_first_unknown(quantity) };
        if series.twice_first() > first_unknown || series.twice_order().is_none() {
            return Err(Error::Refused("the series lacks its first orders".to_owned()));
        }
        if has_spin || series.twice_first() > 0 {
            return Ok(series);
        }
        let e = BigReal::parse(TELLING_E, BITS).expect("a decimal");
        for known in Known::new(quantity, &e, 12)?.terms().iter().filter(|term| term.twice_pn <= 2) {
            let Some(own) = series.function(fitting::Term { twice_pn: known.twice_pn, log_power: 0 }, &e, 12) else {
                continue;
            };
            if (own.term.coefficient - &known.coefficient).abs() > own.error + own.size / 1_000_000 {
                return Err(Error::Refused("the first orders of the series are those of another flux".to_owned()));
            }
        }
        Ok(series)
    }

    fn twice_first(&self) -> u32 {
        self.coefficients.first().map_or(0, |first| first.term.twice_pn)
    }

    /// The coefficients of a term, up to the first power of e that is missing.
    fn of_term(&self, term: fitting::Term) -> &'a [Coefficient] {
        let own = &self.coefficients[self.coefficients.partition_point(|c| c.term < term)..];
        let in_a_row = own.iter().zip((0..).step_by(2)).take_while(|(c, power)| (c.term, c.e_power) == (term, *power));
        &own[..in_a_row.count()]
    }

    /// Twice the last order up to which no term is missing.
    pub fn twice_order(&self) -> Option<u32> {
        let last = self.coefficients.last()?.term.twice_pn;
        let expected = Model::new(self.quantity, last).and_then(|model| model.starting_at(self.twice_first())).ok()?;
        let missing = expected.terms().into_iter().find(|&term| self.of_term(term).is_empty());
        missing.map_or(Some(last), |term| term.twice_pn.checked_sub(1))
    }

    /// The sum through the order `twice_order` / 2, evaluated to `digits` digits of its largest part.
    pub fn sum(&self, e: &BigReal, y: &BigReal, twice_order: u32, digits: u32) -> Result<FittedSum, Error> {
        check_eccentricity(e)?;
        let last = self.twice_order().unwrap_or(0);
        if twice_order > last {
            return Err(Error::Refused(format!("this series is complete only through {}PN", f64::from(last) / 2.0)));
        }
        let mut functions = Vec::new();
        if self.twice_first() > 0 {
            let exact =
                |term: &Term| Function { size: term.coefficient.abs(), error: BigReal::zero(BITS), term: term.clone() };
            let known = Known::new(self.quantity, e, digits)?;
            functions.extend(known.terms().iter().filter(|term| term.twice_pn < self.twice_first()).map(exact));
        }
        let fitted = self.coefficients.chunk_by(|a, b| a.term == b.term).map(|own| own[0].term);
        functions.extend(fitted.filter(|term| term.twice_pn <= last).filter_map(|term| self.function(term, e, digits)));

        let prefactor = self.quantity.prefactor(self.has_spin);
        let (mut flux, mut left_out) = (BigReal::zero(y.bits()), BigReal::zero(BITS));
        let mut error = self.beyond(&functions, last, e, y);
        for Function { term, error: own_error, .. } in &functions {
            *if term.twice_pn <= twice_order { &mut flux } else { &mut left_out } += term.part(prefactor, y);
            error += self.size_of_part(term, own_error, y);
        }
        let terms = functions.into_iter().map(|function| function.term).filter(|term| term.twice_pn <= twice_order);
        // A tenth more covers the rounding of the error when it is printed.
        Ok(FittedSum { terms: terms.collect(), flux, error: error + left_out.abs() * 11 / 10 })
    }

    /// The size of the part of the flux that a term would be with this coefficient.
    fn size_of_part(&self, term: &Term, coefficient: &BigReal, y: &BigReal) -> BigReal {
        let term = Term { coefficient: coefficient.with_bits(BITS), ..*term };
        term.part(self.quantity.prefactor(self.has_spin), &y.with_bits(BITS)).abs()
    }

    fn function(&self, term: fitting::Term, e: &BigReal, digits: u32) -> Option<Function> {
        let (coefficients, bits) = (Some(self.of_term(term)).filter(|own| !own.is_empty())?, bits_for(digits) + 64);
        let twice_power = self.quantity.prefactor(self.has_spin).twice_singular_power() + term.twice_pn;
        let (square, mut power) =
            (e.with_bits(bits).powi(2), one_minus_square(e, bits).sqrt().powi(-i64::from(twice_power)));
        let (mut value, mut size, mut error) = (BigReal::zero(bits), BigReal::zero(BITS), BigReal::zero(BITS));
        for coefficient in coefficients {
            let part = match &coefficient.exact {
                Some(form) => form.value(bits) * &power,
                None => {
                    error += ten_to(coefficient.estimate.log10_error()) * power.with_bits(BITS);
                    coefficient.estimate.value().with_bits(bits) * &power
                }
            };
            size += part.abs().with_bits(BITS);
            value += part;
            power *= &square;
        }
        let missing = later_powers(coefficients, twice_power, e) * power.with_bits(BITS);
        let term = Term { twice_pn: term.twice_pn, log_power: term.log_power, coefficient: value };
        Some(Function { term, size: size + &missing, error: error + missing * SAFETY })
    }

    /// The size of the orders past the last.
    fn beyond(&self, functions: &[Function], last: u32, e: &BigReal, y: &BigReal) -> BigReal {
        let (x, e, y) = (one_minus_square(e, BITS), e.with_bits(BITS), y.with_bits(BITS));
        // An order may also have gained a logarithm.
        let half_step = (&y / x * (&e + 1).powi(2) * (y.ln().abs() / 8 + 1) * GROWTH).sqrt();
        let size_of_order = |twice_pn: u32| {
            let own = functions.iter().filter(|function| function.term.twice_pn == twice_pn);
            own.fold(BigReal::zero(BITS), |sum, function| sum + self.size_of_part(&function.term, &function.size, &y))
        };
        let witnesses = (last + 1).saturating_sub(WITNESSES)..=last;
        let foreseen = witnesses.map(|twice_pn| size_of_order(twice_pn) * half_step.powi((last + 1 - twice_pn).into()));
        // With little spin the first orders of a flux into the black hole are all small, and the later ones are not.
        let plain = self.quantity.prefactor(self.has_spin).at(&y, &e) * half_step.powi((last + 1).into());
        let next = foreseen.chain((last < WITNESSES).then_some(plain)).fold(BigReal::zero(BITS), BigReal::max);
        // The orders after that one, as a geometric series for as long as they fall.
        next * SAFETY / (-half_step + 1).max(BigReal::one(BITS) / 10)
    }
}

fn ten_to(power: f64) -> BigReal {
    BigReal::integer(10, BITS).powi(power.floor() as i64) * BigReal::from_f64(10f64.powf(power - power.floor()), BITS)
}

/// The size of the powers of e that follow the coefficients, over the first of those powers.
fn later_powers(coefficients: &[Coefficient], twice_singular_power: u32, e: &BigReal) -> BigReal {
    let size = |c: &Coefficient| c.log10_bound.map_or_else(|| c.estimate.value().abs().with_bits(BITS), ten_to);
    let latest = match coefficients {
        // Nothing is known of the growth, and a circular orbit can lack a term that the others have.
        [only] => size(only).max(BigReal::one(BITS)) * 4,
        // The function is a polynomial.
        [.., last] if last.log10_bound.is_some() => size(last),
        // The last may be next to a change of sign.
        [.., before, last] => size(last).max(size(before) / 2),
        [] => BigReal::zero(BITS),
    };
    // A term is about the mean of (1 + e cos χ) to its twice singular power K, whose coefficients grow by at most
    // K²/(n(n − 1)) from the power n − 2 to n. At length they fall, as slowly as 1/n.
    let growth =
        |n: i64| (BigReal::integer(twice_singular_power, BITS).powi(2) / (n * (n - 1))).max(BigReal::one(BITS));
    let (square, first) = (e.with_bits(BITS).powi(2), 2 * coefficients.len() as i64);
    let (mut part, mut sum) = (latest * growth(first), BigReal::zero(BITS));
    for n in (first + 2..=i64::from(twice_singular_power)).step_by(2) {
        sum += &part;
        part = part * growth(n) * &square;
    }
    sum + part / one_minus_square(e, BITS)
}
