//! The best coefficients from one or more fits, with exact forms found and fed back one at a time.

use super::coefficient::disagreement;
use super::estimate::VANISHING_PLACES;
use super::{Basis, Coefficient, Estimate, Fit, FitError, Model, NotFound, Quantity, Safeguards, Term, identify};
use crate::Rational;
use crate::closed_form::ClosedForm;
use std::collections::{BTreeMap, BTreeSet};

/// A form that is fed back spoils all that follows if it is wrong, and a search tries hundreds of numbers.
const LOG10_CHANCE: f64 = -12.0;

/// How to turn fits into coefficients. Start from [`Search::default`] and set fields.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Search {
    /// Look for exact forms with the preset bases.
    pub identify: bool,
    /// Exact forms that are known already, by term and power of e. Each is checked against the fit.
    pub known: BTreeMap<(Term, u32), ClosedForm>,
    /// How many places below 1, and below the earlier coefficients of its term, one with no digit must be bounded to
    /// count as zero. The default is 12.
    pub zero_places: Option<u32>,
}

impl Search {
    /// Every coefficient that has a digit or vanishes, by term and power of e, from the fit that gives it best.
    ///
    /// The fits must be of one quantity. Where two give the same coefficient they must agree.
    pub fn run(&self, fits: &[Fit], stop: &dyn Fn() -> bool) -> Result<Vec<Coefficient>, FitError> {
        let Some(model) = fits.first().map(Fit::model) else { return Ok(Vec::new()) };
        let kind = |model: &Model| (model.quantity(), model.has_spin());
        if fits.iter().any(|fit| kind(fit.model()) != kind(model)) {
            return Err(FitError::Unusable("the fits are of different quantities".to_owned()));
        }
        let terms: BTreeSet<Term> = fits.iter().flat_map(|fit| fit.model().terms()).collect();
        let mut found = Vec::new();
        // The higher powers of log y come first, because they fix the multiples of γ in the lower.
        for &term in terms.iter().rev() {
            let series = self.series(fits, model, term, &found, stop)?;
            found.extend(series);
        }
        found.sort_by_key(|coefficient| (coefficient.term, coefficient.e_power));
        Ok(found)
    }

    fn series(
        &self,
        fits: &[Fit],
        model: &Model,
        term: Term,
        others: &[Coefficient],
        stop: &dyn Fn() -> bool,
    ) -> Result<Vec<Coefficient>, FitError> {
        let (mut series, mut estimates, mut fed_back) = (Vec::new(), Vec::new(), Vec::new());
        refine(&mut estimates, fits, term, &fed_back)?;
        let (mut smallest, mut searching) = (0.0, self.identify);
        let mut n = 0;
        while let Some(estimate) = estimates.get(n).cloned() {
            let e_power = 2 * n as u32;
            let log10_bound = estimate.vanishes_below(smallest - self.zero_places.map_or(VANISHING_PLACES, f64::from));
            let vanishes = log10_bound.is_some();
            let exact = self.known.get(&(term, e_power)).cloned();
            let mut coefficient = Coefficient { term, e_power, estimate, log10_bound, exact, log10_chance: None };
            if let Some(given) = &coefficient.exact {
                if !coefficient.estimate.admits(&given.value(coefficient.estimate.value.bits())) {
                    return Err(FitError::Inconsistent(format!("the fit contradicts the known {term} e^{e_power}")));
                }
            } else if searching && !vanishes {
                find_form(&mut coefficient, model, &series, others, stop)?;
                // Along a series the integers grow and the digits shrink, so one failure foretells the rest.
                searching = coefficient.exact.is_some();
            }
            if let Some(form) = coefficient.exact.as_ref().filter(|_| fed_back.len() == n) {
                fed_back.push(form.clone());
                refine(&mut estimates, fits, term, &fed_back)?;
            }
            if coefficient.estimate.digits() > 0 {
                smallest = coefficient.estimate.value.log10_abs().min(smallest);
            }
            if vanishes || coefficient.estimate.digits() > 0 {
                series.push(coefficient);
            }
            n += 1;
        }
        Ok(series)
    }
}

/// Improves and extends the estimates that follow the `known` coefficients.
fn refine(estimates: &mut Vec<Estimate>, fits: &[Fit], term: Term, known: &[ClosedForm]) -> Result<(), FitError> {
    for (n, new) in fits.iter().flat_map(|fit| (known.len()..).zip(fit.series(term, known))) {
        match estimates.get_mut(n) {
            None => estimates.push(new),
            // The error of an estimate with no digit is itself unsure, so that one contradicts nothing.
            Some(old) if old.digits().min(new.digits()) > 0 && !old.agrees_with(&new) => {
                return Err(disagreement(term, 2 * n as u32, [old, &new]));
            }
            Some(old) if new.error < old.error => *old = new,
            Some(_) => {}
        }
    }
    Ok(())
}

fn find_form(
    coefficient: &mut Coefficient,
    model: &Model,
    earlier: &[Coefficient],
    others: &[Coefficient],
    stop: &dyn Fn() -> bool,
) -> Result<(), FitError> {
    let Coefficient { term, e_power, ref estimate, .. } = *coefficient;
    let gamma_part = gamma_part(model.quantity(), term, e_power, others);
    let Ok(basis) = Basis::expected(model, term, e_power, gamma_part.is_none()) else { return Ok(()) };
    let gamma_part = gamma_part.unwrap_or_default();
    let rest = Estimate { value: &estimate.value - gamma_part.value(estimate.value.bits()), error: estimate.error };
    // Denominators hold the factorials of the multipole and of the power of e.
    let largest_prime = Some(100.max(2 * term.twice_pn + e_power));
    let safeguards = Safeguards { log10_chance: LOG10_CHANCE, largest_prime };
    let earlier: Vec<&ClosedForm> = earlier.iter().filter_map(|coefficient| coefficient.exact.as_ref()).collect();
    let scaled = (!earlier.is_empty()).then(|| basis.scaled_like(&earlier));
    for basis in scaled.iter().chain([&basis]) {
        match identify(&rest, basis, &safeguards, stop) {
            Ok(relation) => {
                coefficient.exact = Some(relation.form + gamma_part);
                coefficient.log10_chance = Some(relation.log10_chance);
                break;
            }
            Err(NotFound::Stopped) => return Err(FitError::Stopped),
            Err(_) => {}
        }
    }
    Ok(())
}

/// The part of a coefficient that holds γ, if the higher powers of log y at its order are exact or vanish.
///
/// At infinity γ enters only as log y + 2γ, so Σᵢ C(i, j) (−2γ)^(i−j) cᵢ is free of it. Nothing rests on that: were
/// it false, PSLQ would find no form for the remainder.
fn gamma_part(quantity: Quantity, term: Term, e_power: u32, others: &[Coefficient]) -> Option<ClosedForm> {
    let highest = quantity.highest_log(term.twice_pn).filter(|_| !quantity.at_horizon())?;
    let (mut part, mut factor) = (ClosedForm::default(), ClosedForm::from(Rational::ONE));
    for log_power in term.log_power + 1..=highest {
        let key = (Term { log_power, ..term }, e_power);
        let higher = others.iter().find(|other| (other.term, other.e_power) == key)?;
        let form = higher.exact.clone().or(higher.log10_bound.map(|_| ClosedForm::default()))?;
        factor =
            factor * ClosedForm::euler_gamma() * crate::ratio(-2 * i64::from(log_power), log_power - term.log_power);
        part = part - form * factor.clone();
    }
    Some(part)
}
