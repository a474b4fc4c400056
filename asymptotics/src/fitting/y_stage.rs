//! The first stage: at each eccentricity, the coefficients of y^k log^j y.
//!
//! The ladder starts at the tightest orbit, so each smaller fit lacks the highest order and as many of the widest
//! orbits. A change between fits thus varies the model and the data together.

use super::estimate::Size;
use super::ladder::{Ladder, truncation};
use super::samples::Selection;
use super::{Estimate, FitError, Model, Sample, Term};
use crate::real::BigReal;

/// From a sample's digits to its relative error: one unit in the last place of the flux, and of y to the 9th power.
const ROUNDING: f64 = 2.1;

/// A term's function of e at one eccentricity, with its singular factor removed.
///
/// The two changes keep their signs, because truncation errors are smooth in e when every eccentricity has the same
/// values of p. The second stage then does not amplify them as it does noise.
#[derive(Clone)]
pub(super) struct Point {
    pub value: BigReal,
    pub changes: [BigReal; 2],
    pub noise: Size,
}

impl Point {
    pub fn estimate(&self, gain: Size) -> Estimate {
        let [last, earlier] = self.changes.each_ref().map(Size::of);
        Estimate { value: self.value.clone(), error: truncation(last, earlier, gain) + self.noise }
    }
}

pub(super) struct Functions {
    /// `[term][eccentricity]`, for the terms that the model reports.
    pub points: Vec<Vec<Point>>,
    /// The least by which one more order should shrink the truncation error.
    pub gain: Size,
}

pub(super) fn fit(
    data: &Selection,
    model: &Model,
    bits: usize,
    stop: &dyn Fn() -> bool,
) -> Result<Functions, FitError> {
    let terms = data.orders.concat();
    let reported = model.terms().len();
    let mut sizes = vec![0, 0];
    for order in &data.orders {
        sizes.push(sizes[sizes.len() - 1] + order.len());
    }
    let largest_y = data.rows.iter().map(|row| row[0].y.log10_abs()).fold(f64::NEG_INFINITY, f64::max);
    // Half an order gains √y, less the growth of the coefficients and logarithms.
    let gain = Size((largest_y / 2.0 + 2.0).min(0.0));

    // `[term][level][eccentricity]`
    let mut candidates: Vec<Vec<Vec<Point>>> = vec![vec![Vec::new(); data.orders.len()]; reported];
    for row in &data.rows {
        let ladder = Ladder::new(row.iter().map(|sample| functions(sample, &terms, bits)).collect(), stop)?;
        let (values, noise): (Vec<_>, Vec<_>) = row.iter().map(|sample| relative_flux(sample, model, bits)).unzip();
        let solutions = ladder.solve(&values, reported).into_iter().zip(ladder.propagate(&noise, reported));
        for (k, (values, noise)) in solutions.enumerate() {
            for (level, window) in sizes.windows(3).enumerate() {
                let [earlier, last, size] = [window[0], window[1], window[2]];
                if k < last && size <= ladder.len() {
                    let changes = [&values[size] - &values[last], &values[last] - &values[earlier]];
                    candidates[k][level].push(Point { value: values[size].clone(), changes, noise: noise[size] });
                }
            }
        }
    }

    // A term takes the same level at every eccentricity, to keep its error smooth.
    let worst = |points: &Vec<Point>| points.iter().map(|point| point.estimate(gain).error).fold(Size::ZERO, Size::max);
    let best = |levels: Vec<Vec<Point>>| {
        let complete = levels.into_iter().filter(|points| points.len() == data.rows.len());
        complete.min_by(|a, b| worst(a).0.total_cmp(&worst(b).0))
    };
    let points = candidates.into_iter().map(best).collect::<Option<_>>();
    let cause = || FitError::Unusable("the values of p lie too close together for their digits".to_owned());
    Ok(Functions { points: points.ok_or_else(cause)?, gain })
}

/// (y/(1−e²))^k log^j y for each term.
pub(super) fn functions(sample: &Sample, terms: &[Term], bits: usize) -> Vec<BigReal> {
    let (y, e) = (sample.y.with_bits(bits), sample.e.with_bits(bits));
    let (root, log) = ((&y / (-(&e * &e) + 1)).sqrt(), y.ln());
    let mut values: Vec<BigReal> = Vec::new();
    for term in terms {
        values.push(match values.last() {
            Some(previous) if term.log_power > 0 => previous * &log,
            _ => root.powi(term.twice_pn.into()),
        });
    }
    values
}

/// The unknown part of the flux over its prefactor, and its rounding error.
pub(super) fn relative_flux(sample: &Sample, model: &Model, bits: usize) -> (BigReal, Size) {
    let scale = BigReal::one(bits) / model.prefactor().at(&sample.y.with_bits(bits), &sample.e.with_bits(bits));
    let flux = sample.flux.with_bits(bits);
    let noise = Size::of(&flux) * Size::of(&scale) * Size(ROUNDING - f64::from(sample.digits));
    (sample.known.iter().fold(flux, |rest, known| rest - known) * scale, noise)
}
