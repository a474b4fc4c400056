//! Chooses the cheapest way to a value, and checks that it reached the digits.

use super::estimate::Estimate;
use super::near_one::{self, horner};
use super::point::{Point, check_eccentricity};
use super::{Function, bessel_sum};
use crate::Error;
use crate::real::{BigReal, bits_for};
use std::f64::consts::LOG10_2;
use std::fmt;

const MOST_DIGITS: u32 = 1200;
/// A method is not tried if its cost model gives more than this.
const MOST_SECONDS: f64 = 90.0;
/// Rounding leaves half a unit in the last place, and this keeps the estimated error far below the other half.
const SPARE_DIGITS: f64 = 2.0;
const ATTEMPTS: usize = 8;

/// What a method should need.
struct Plan {
    /// Terms or harmonics.
    terms: usize,
    /// Rough CPU time.
    seconds: f64,
}

/// The seconds of one operation on numbers of `bits` bits, as fitted to timings.
fn operation(bits: f64) -> f64 {
    2e-7 * (1.0 + bits / 700.0 + (bits / 1200.0).powi(2))
}

/// A way to evaluate a function.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Method {
    /// The series in e², which is a closed form where it terminates.
    Series,
    /// The sum over harmonics.
    BesselSum,
    /// The expansion about e = 1, matched to the series. It needs e ≥ 1/2.
    NearOne,
}

impl Method {
    /// Every method.
    pub const ALL: &[Self] = &[Self::Series, Self::BesselSum, Self::NearOne];
}

impl fmt::Display for Method {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Series => "series",
            Self::BesselSum => "bessel",
            Self::NearOne => "near-one",
        })
    }
}

/// A value of an enhancement function.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Value {
    /// The function, singular factor included.
    pub value: BigReal,
    /// How it was found.
    pub method: Method,
    /// How many terms or harmonics that took.
    pub terms: usize,
}

impl Function {
    /// The value at 0 ≤ `e` < 1 to `digits` digits, by `method` or else the cheapest that can reach them.
    /// `e` is taken as exact.
    pub fn value(self, e: &BigReal, digits: u32, method: Option<Method>) -> Result<Value, Error> {
        check_eccentricity(e)?;
        self.reach(e, digits, method.as_ref().map_or(Method::ALL, std::slice::from_ref))
    }

    /// The sum at e = 1 of the series that [`Function::series`] gives: the coefficient of the singular factor.
    pub fn limit_at_one(self, digits: u32) -> Result<BigReal, Error> {
        Ok(self.reach(&BigReal::one(64), digits, Method::ALL)?.value)
    }

    fn reach(self, e: &BigReal, digits: u32, methods: &[Method]) -> Result<Value, Error> {
        self.check()?;
        if !(1..=MOST_DIGITS).contains(&digits) {
            return Err(Error::Refused(format!("digits must be from 1 to {MOST_DIGITS}, not {digits}")));
        }
        let rough = Point::new(e, 64);
        let cheapest = |aim: f64| {
            let plans = methods.iter().filter_map(|&method| Some((method, self.plan(method, &rough, aim)?)));
            plans
                .filter(|(_, plan)| plan.seconds <= MOST_SECONDS)
                .min_by(|(_, a), (_, b)| a.seconds.total_cmp(&b.seconds))
        };
        let wanted = f64::from(digits) + SPARE_DIGITS;
        let (mut shortfall, mut last_try) = (0.0, None);
        for _ in 0..ATTEMPTS {
            let Some((method, Plan { terms, .. })) = cheapest(wanted + shortfall) else { break };
            // At tiny e one term is worth more digits than the shortfall, so the plan alone could repeat a failed try.
            let terms = match last_try {
                Some((same, fewer))
                    if same == method && self.closed_form_terms().is_none_or(|_| method != Method::Series) =>
                {
                    terms.max(fewer + 1)
                }
                _ => terms,
            };
            last_try = Some((method, terms));
            let point = Point::new(e, bits_for((wanted + shortfall) as u32) + 64);
            let estimate = match method {
                Method::BesselSum => bessel_sum::sum(self, &point, terms),
                _ => self.by_series(&point, terms, method == Method::NearOne),
            };
            if estimate.digits() >= wanted {
                return Ok(Value { value: estimate.value, method, terms });
            }
            shortfall += (wanted - estimate.digits()).min(wanted + shortfall) + 2.0;
        }
        let within_reach =
            (1..digits).rev().find(|&fewer| cheapest(f64::from(fewer) + SPARE_DIGITS + shortfall).is_some());
        let by = if let [only] = methods { format!(" by the method {only}") } else { String::new() };
        let offer =
            within_reach.map_or("choose another method".to_owned(), |most| format!("about {most} are within reach"));
        Err(Error::Unreached(format!("{self} cannot be computed to {digits} digits at this e{by}; {offer}")))
    }

    /// Nothing if `method` cannot serve this point.
    fn plan(self, method: Method, point: &Point, digits: f64) -> Option<Plan> {
        // Fitted too. The rationals of the tails grow faster.
        let exact_series = |terms: f64| if self.is_tail() { 1e-6 * (1.0 + terms / 27.0) } else { 3e-9 } * terms.powi(3);
        // The coefficients start to fall only past the singular power.
        let lead_in = f64::from(self.twice_singular_power()) / 2.0 + 8.0;
        let digits_per_term = -2.0 * point.e.log10_abs();
        match (method, self.closed_form_terms()) {
            (Method::Series, Some(terms)) => Some(Plan { terms, seconds: 0.0 }),
            (Method::Series, None) => {
                let terms = lead_in + (digits - point.x.log10_abs()) / digits_per_term;
                (digits_per_term > 0.0).then(|| Plan { terms: terms as usize, seconds: exact_series(terms) })
            }
            (Method::BesselSum, _) => {
                let harmonics = bessel_sum::harmonics_for(self, point, digits)?;
                let (n, bits) = (harmonics as f64, 3.4 * digits + 64.0);
                // The orders of J that matter on either side of n, which fall by β = e / (1 + √x) each.
                let orders = bits / ((point.x.sqrt() + 1).log2_abs() - point.e.log2_abs());
                let per_harmonic = (n + orders) * if self.is_tail() { 7.0 } else { 3.0 };
                Some(Plan { terms: harmonics, seconds: n * per_harmonic * operation(bits) })
            }
            (Method::NearOne, None) if digits_per_term <= 2.0001 * LOG10_2 => {
                // Measured digits per term at e = 1. The tails have two families of branch terms to match.
                let gain = if self.is_tail() { 0.18 } else { 0.27 };
                let terms = 2.0 * lead_in + (digits - 13.0).max(0.0) / (gain + 0.8 * digits_per_term);
                let elimination = (near_one::unknowns(self, terms as usize) as f64).powi(3) * operation(5.0 * terms);
                Some(Plan { terms: terms as usize, seconds: exact_series(terms) + elimination })
            }
            (Method::NearOne, _) => None,
        }
    }

    /// The function from `terms` terms of its series and, if `matched`, the sum of the rest. At e = 1, the series alone.
    fn by_series(self, point: &Point, terms: usize, matched: bool) -> Estimate {
        let bits = point.e.bits();
        // The match is ill-conditioned by about two bits a term.
        let coefficients = self.rounded_series(terms, if matched { bits + 3 * terms } else { bits });
        let z = point.e.powi(2);
        let mut sum = horner(&coefficients, &z);
        let size = |k: usize| coefficients[k].log10_abs() + if k == 0 { 0.0 } else { k as f64 * z.log10_abs() };
        let largest = |range: std::ops::Range<usize>| range.map(size).fold(f64::NEG_INFINITY, f64::max);
        let truncation = if matched {
            sum += near_one::remainder(self, &coefficients, &point.x);
            let fewer = &coefficients[..terms - 3 - terms / 16];
            (horner(fewer, &z) + near_one::remainder(self, fewer, &point.x) - &sum).log10_abs()
        } else if self.closed_form_terms().is_some() {
            f64::NEG_INFINITY
        } else {
            largest(terms - 3..terms) - point.x.log10_abs()
        };
        let mut estimate = Estimate::new(sum.with_bits(bits), truncation, largest(0..terms));
        if !point.x.is_zero() {
            let singular = point.x.sqrt().powi(-i64::from(self.twice_singular_power()));
            if self == Self::Chi {
                let f = Self::CAPITAL_F;
                estimate.value -=
                    horner(&f.rounded_series(f.closed_form_terms().unwrap_or(0), bits), &z) * point.log_x() * 3 / 2;
            }
            estimate.value *= &singular;
            estimate.log10_error += singular.log10_abs();
        }
        estimate
    }
}
