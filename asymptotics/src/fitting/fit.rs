//! The two stages together.

use super::e_stage::Expansion;
use super::y_stage::{self, Functions};
use super::{Estimate, FitError, Model, Sample, Term, samples};
use crate::closed_form::ClosedForm;
use crate::real::{BigReal, bits_for};

/// A model fitted to one grid of orbits. It does best when every eccentricity has the same values of p.
pub struct Fit {
    model: Model,
    terms: Vec<Term>,
    eccentricities: Vec<BigReal>,
    functions: Functions,
    pub(super) expansion: Expansion,
    separations: usize,
    last_term: Term,
    pub(super) bits: usize,
}

impl Fit {
    /// Fits `model` to `samples`. `stop` is asked now and then whether to give up.
    pub fn new(samples: &[Sample], model: &Model, stop: &dyn Fn() -> bool) -> Result<Self, FitError> {
        let terms = model.terms();
        let data = samples::select(samples, model)?;
        let separations = data.rows[0].len();
        let digits = data.rows.iter().flatten().map(|sample| sample.digits).max().unwrap_or(0);
        // Elimination without pivoting can magnify rounding errors by a few bits a step.
        let bits = bits_for(digits) + 128 + 4 * separations.max(data.rows.len());
        let eccentricities: Vec<BigReal> = data.rows.iter().map(|row| row[0].e.with_bits(bits)).collect();
        Ok(Self {
            functions: y_stage::fit(&data, model, bits, stop)?,
            expansion: Expansion::new(&eccentricities, stop)?,
            last_term: data.orders.iter().flatten().last().copied().unwrap_or(model.highest()),
            model: model.clone(),
            terms,
            eccentricities,
            separations,
            bits,
        })
    }

    /// The model that was asked for.
    pub fn model(&self) -> &Model {
        &self.model
    }

    /// The eccentricities that were used, falling. Those with too few orbits are left out.
    pub fn eccentricities(&self) -> &[BigReal] {
        &self.eccentricities
    }

    /// How many orbits were used at each eccentricity, which is also the number of terms fitted.
    pub fn separations(&self) -> usize {
        self.separations
    }

    /// The highest term fitted.
    pub fn last_term(&self) -> Term {
        self.last_term
    }

    /// The term's function of e at each of [`Fit::eccentricities`], with its singular factor removed.
    pub fn function(&self, term: Term) -> Vec<Estimate> {
        self.points(term).iter().map(|point| point.estimate(self.functions.gain)).collect()
    }

    /// The coefficients of e⁰, e², … in that function, after the first ones, which are `known`.
    pub fn series(&self, term: Term, known: &[ClosedForm]) -> Vec<Estimate> {
        let points = self.points(term);
        if points.is_empty() {
            return Vec::new();
        }
        let known: Vec<BigReal> = known.iter().map(|form| form.value(self.bits)).collect();
        self.expansion.coefficients(points, &known, self.functions.gain)
    }

    pub(super) fn points(&self, term: Term) -> &[y_stage::Point] {
        self.terms.binary_search(&term).map_or(&[], |index| &self.functions.points[index])
    }
}
