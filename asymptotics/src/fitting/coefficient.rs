//! One coefficient of a series.

use super::estimate::Size;
use super::{Estimate, FitError, Term};
use crate::closed_form::ClosedForm;
use crate::real::BigReal;

/// The coefficient of one power of e in one term.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coefficient {
    /// The powers of y and log y.
    pub term: Term,
    /// The power of e, which is even.
    pub e_power: u32,
    /// The fitted number, never one computed from the exact form.
    pub estimate: Estimate,
    /// For a coefficient that is zero as far as the fit can tell, log₁₀ of a bound on its size.
    pub log10_bound: Option<f64>,
    /// The exact form, found or given.
    pub exact: Option<ClosedForm>,
    /// log₁₀ of the chance that the exact form is a coincidence, if it was found and not given.
    pub log10_chance: Option<f64>,
}

impl Coefficient {
    /// A coefficient with no exact form.
    pub fn new(term: Term, e_power: u32, estimate: Estimate) -> Self {
        Self { term, e_power, estimate, log10_bound: None, exact: None, log10_chance: None }
    }

    /// A coefficient that is zero to within 10^`log10_bound`.
    pub fn vanishing(term: Term, e_power: u32, log10_bound: f64) -> Self {
        let estimate = Estimate { value: BigReal::zero(64), error: Size(log10_bound) };
        Self { log10_bound: Some(log10_bound), ..Self::new(term, e_power, estimate) }
    }

    /// The coefficients that both of two independent results have, each with the digits of the worse of the two.
    ///
    /// It is an error if they differ by more than their errors.
    pub fn confirmed(first: &[Self], second: &[Self]) -> Result<Vec<Self>, FitError> {
        let partner = |own: &Self| second.iter().find(|other| (other.term, other.e_power) == (own.term, own.e_power));
        let mut confirmed = Vec::new();
        for (own, other) in first.iter().filter_map(|own| Some((own, partner(own)?))) {
            if !own.estimate.agrees_with(&other.estimate) {
                return Err(disagreement(own.term, own.e_power, [&own.estimate, &other.estimate]));
            }
            let (better, worse) = if own.estimate.error < other.estimate.error { (own, other) } else { (other, own) };
            let estimate = Estimate { value: better.estimate.value.clone(), error: worse.estimate.error };
            let admitted = |form: &ClosedForm| better.estimate.admits(&form.value(better.estimate.value.bits()));
            let named = [better, worse].into_iter().find(|found| found.exact.as_ref().is_some_and(admitted));
            confirmed.push(Self {
                log10_bound: worse.log10_bound,
                exact: named.and_then(|found| found.exact.clone()),
                log10_chance: named.and_then(|found| found.log10_chance),
                ..Self::new(own.term, own.e_power, estimate)
            });
        }
        confirmed.retain(|coefficient| coefficient.log10_bound.is_some() || coefficient.estimate.digits() > 0);
        Ok(confirmed)
    }
}

pub(super) fn disagreement(term: Term, e_power: u32, estimates: [&Estimate; 2]) -> FitError {
    let [first, second] = estimates.map(|estimate| estimate.value.to_decimal(estimate.digits().max(1)));
    FitError::Inconsistent(format!("two fits disagree on {term} e^{e_power}: {first} and {second}"))
}
