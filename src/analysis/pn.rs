//! The post-Newtonian model of one orbit's energy flux.

use super::Variable;
use super::convert::{GUARDS, check_digits, confirms, eccentricity, error, input, rounded, twice};
use crate::{Error, Number, Real};
use emri_flux_asymptotics::Error as Cause;
use emri_flux_asymptotics::pn::{self as model, Term};
use emri_flux_asymptotics::real::{BigReal, bits_for};
use serde::Serialize;

/// The paper tests its model down to this p, and up to this e.
const TESTED: (i64, f64) = (30, 0.6);

/// How wide the orbit is.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Separation {
    /// The semi-latus rectum, in M.
    P(Number),
    /// y = (MΩ_φ)^(2/3).
    Y(Number),
}

/// The orbit's eccentricity, which is also the one that the flux is written in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Eccentricity {
    /// Darwin's e, through 7PN.
    Darwin(Number),
    /// The time eccentricity e_t in modified harmonic coordinates, through 3PN.
    Time(Number),
}

/// The model's flux, and how far to trust it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Pn {
    /// The highest post-Newtonian order included.
    pub order: f64,
    /// The post-Newtonian parameter Ω_φ^(2/3).
    pub y: Real,
    /// Darwin's eccentricity.
    pub e: Real,
    /// The time eccentricity by the 3PN map; `None` where the field is too strong for that.
    pub e_t: Option<Real>,
    /// The model's energy flux at infinity, in (μ/M)².
    pub energy_infinity: Real,
    /// The likely relative distance of the model from the true flux.
    pub relative_error: Real,
    /// How many of the digits describe the true flux, by that estimate.
    pub accurate_digits: u32,
    /// The terms that add up to the flux.
    pub terms: Vec<PnTerm>,
    /// Each way in which the orbit is outside the model's range.
    pub warnings: Vec<String>,
}

/// One term: (32/5) `coefficient` y^(5 + `pn`) log(y)^`log_power`.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct PnTerm {
    /// The post-Newtonian order.
    pub pn: f64,
    /// The power of log y.
    pub log_power: u32,
    /// The function of eccentricity, singular factor included.
    pub coefficient: Real,
    /// The term's part of the flux.
    pub energy_infinity: Real,
}

/// The model through `order` (0, 0.5, …, 7; by default all there is), evaluated to `digits` digits.
pub fn pn(separation: &Separation, shape: &Eccentricity, order: Option<f64>, digits: u32) -> Result<Pn, Error> {
    check_digits(digits)?;
    let (given, variable, order) = match shape {
        Eccentricity::Darwin(e) => (eccentricity(e, "e", digits)?, Variable::Darwin, order.unwrap_or(7.0)),
        Eccentricity::Time(e_t) => (eccentricity(e_t, "e_t", digits)?, Variable::Time, order.unwrap_or(3.0)),
    };
    let (Separation::P(size) | Separation::Y(size)) = separation;
    let (size, from_p) = (input(size)?, matches!(separation, Separation::P(_)));
    let request = Request { size, from_p, given, variable, twice_order: twice(order)? };
    let found = request.settle(digits)?;
    let relative_error =
        model::truncation_error(&found.e, &found.y, variable, request.twice_order).map_err(error)? / found.total.abs();
    let accurate_digits = ((-relative_error.log10_abs()) as u32).min(digits);
    let term = |term: &Term| PnTerm {
        pn: f64::from(term.twice_pn) / 2.0,
        log_power: term.log_power,
        coefficient: rounded(&term.coefficient, digits),
        energy_infinity: rounded(&term.flux(&found.y), digits),
    };
    Ok(Pn {
        order,
        y: rounded(&found.y, digits),
        e: rounded(&found.e, digits),
        e_t: found.e_t.as_ref().map(|e_t| rounded(e_t, digits)),
        energy_infinity: rounded(&found.total, digits),
        relative_error: rounded(&relative_error, 2),
        accurate_digits,
        terms: found.terms.iter().map(term).collect(),
        warnings: warnings(&found, order, accurate_digits)?,
    })
}

struct Request {
    size: BigReal,
    from_p: bool,
    given: BigReal,
    variable: Variable,
    twice_order: u32,
}

struct Evaluation {
    y: BigReal,
    e: BigReal,
    e_t: Option<BigReal>,
    terms: Vec<Term>,
    total: BigReal,
}

impl Request {
    /// An evaluation that a less precise one confirms.
    fn settle(&self, digits: u32) -> Result<Evaluation, Error> {
        let numbers = |found: &Evaluation| {
            let coefficients = found.terms.iter().map(|term| term.coefficient.clone());
            coefficients.chain(found.e_t.clone()).chain([found.e.clone(), found.total.clone()]).collect::<Vec<_>>()
        };
        for guard in GUARDS {
            let (fine, coarse) = (self.evaluate(digits + guard + 2)?, self.evaluate(digits + guard)?);
            if !fine.total.is_zero() && confirms(numbers(&coarse), numbers(&fine), digits) {
                return Ok(fine);
            }
        }
        Err(Error::failed(format!("the model's terms cancel too closely at this orbit to give {digits} digits")))
    }

    fn evaluate(&self, digits: u32) -> Result<Evaluation, Error> {
        let bits = bits_for(digits) + 32;
        // The map to e_t needs y to the precision of 1 − e as well.
        let y_bits = bits + 96 + (-(-&self.given + 1).log2_abs()) as usize;
        let y_at = |e: &BigReal| match self.from_p {
            true => model::y_of_orbit(&self.size, e, y_bits),
            false => model::check_y(&self.size, e).map(|()| self.size.with_bits(y_bits)),
        };
        let in_time = self.variable == Variable::Time;
        let e = if in_time {
            model::darwin_eccentricity(&self.given, y_at, bits).map_err(error)?
        } else {
            self.given.clone()
        };
        let y = y_at(&e).map_err(error)?;
        let e_t = if in_time { Some(self.given.clone()) } else { model::time_eccentricity(&e, &y, bits) };
        let terms =
            model::terms(&self.given, self.variable, self.twice_order, digits).map_err(|cause| match cause {
                Cause::Unreached(cause) => {
                    Error::failed(format!("the model's tails need three spare digits, and {cause}"))
                }
                other => error(other),
            })?;
        Ok(Evaluation { total: Term::total_flux(&terms, &y), y, e, e_t, terms })
    }
}

fn warnings(found: &Evaluation, order: f64, accurate_digits: u32) -> Result<Vec<String>, Error> {
    let (p, e) = TESTED;
    let strongest = model::y_of_orbit(&BigReal::integer(p, 128), &found.e, 128).map_err(error)?;
    let cases = [
        (
            (&found.y / strongest).to_f64() > 1.0,
            format!("the model is tested only down to p = {p}; the flux command has no such limit"),
        ),
        (
            order > 3.0 && found.e.to_f64() > e,
            format!("the terms past 3PN are short series in e, tested only up to e = {e}"),
        ),
        (accurate_digits == 0, "no digit of the model can be trusted for this orbit".to_owned()),
    ];
    Ok(cases.into_iter().filter_map(|(applies, warning)| applies.then_some(warning)).collect())
}
