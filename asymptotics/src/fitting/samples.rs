//! The data of a fit, and the choice of which orbits to use.

use super::{FitError, Model, Term};
use crate::real::BigReal;

/// More terms or eccentricities than these cost minutes, and are used only if the order asked needs them.
const MOST_TERMS: usize = 200;
const MOST_ECCENTRICITIES: usize = 200;

/// The flux of one orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sample {
    /// The eccentricity. Orbits that share one must give exactly equal values.
    pub e: BigReal,
    /// The post-Newtonian parameter Ω_φ^(2/3).
    pub y: BigReal,
    /// The flux.
    pub flux: BigReal,
    /// The significant digits to which `y` and `flux` are right.
    pub digits: u32,
    /// The part of the flux that the model leaves out because it is known, to as many digits.
    pub known: Option<BigReal>,
}

impl Sample {
    /// A sample with no known part.
    pub fn new(e: BigReal, y: BigReal, flux: BigReal, digits: u32) -> Self {
        Self { e, y, flux, digits, known: None }
    }

    fn is_physical(&self) -> bool {
        let in_unit_range = |x: &BigReal| !x.is_negative() && *x < BigReal::one(2);
        in_unit_range(&self.e) && in_unit_range(&self.y) && !self.y.is_zero() && !self.flux.is_zero()
    }
}

/// A rectangle of samples with one orbit for each term of the model.
pub(super) struct Selection<'a> {
    /// One row for each eccentricity, by falling e and then falling y.
    pub rows: Vec<Vec<&'a Sample>>,
    pub orders: Vec<Vec<Term>>,
}

/// Takes the largest rectangle that the model can use.
pub(super) fn select<'a>(samples: &'a [Sample], model: &Model) -> Result<Selection<'a>, FitError> {
    if let Some(bad) = samples.iter().find(|sample| !sample.is_physical()) {
        let limits = "a fit needs 0 ≤ e < 1, 0 < y < 1 and a flux that is not zero";
        return Err(FitError::Unusable(format!("the orbit with e = {:.6}, y = {:.6}: {limits}", bad.e, bad.y)));
    }
    let mut rows = by_eccentricity(samples);
    let needed = model.separations_needed();
    let area = |width: &usize| width * rows.iter().filter(|row| row.len() >= *width).count();
    let Some(width) = rows.iter().map(Vec::len).filter(|&width| width >= needed).max_by_key(area) else {
        let most = rows.iter().map(Vec::len).max().unwrap_or(0);
        return Err(FitError::Unusable(format!(
            "too few orbits: a fit through {} needs {needed} values of p at each eccentricity, and the most at any is \
             {most}; add {} or lower the order",
            model.highest(),
            needed - most
        )));
    };
    rows.retain(|row| row.len() >= width);
    let rows = spread(&rows, MOST_ECCENTRICITIES);

    // An order that is below the last digit of every orbit can add nothing.
    let reach = rows.iter().flatten().map(|s| f64::from(s.digits) / -s.y.log10_abs()).fold(0.0, f64::max) + 1.0;
    let mut terms = 0;
    let fits = |order: &Vec<Term>| {
        terms += order.len();
        terms <= needed || (terms <= width.min(MOST_TERMS) && order[0].pn() <= reach)
    };
    let orders: Vec<Vec<Term>> = model.orders().take_while(fits).collect();
    let terms = orders.iter().map(Vec::len).sum();
    Ok(Selection { rows: rows.iter().map(|row| spread(row, terms)).collect(), orders })
}

/// Rows without repeated orbits, of which the one with the most digits stays.
fn by_eccentricity(samples: &[Sample]) -> Vec<Vec<&Sample>> {
    let mut sorted: Vec<&Sample> = samples.iter().collect();
    sorted.sort_by(|a, b| (&b.e, &b.y).cmp(&(&a.e, &a.y)));
    sorted.dedup_by(|next, kept| {
        let resolution = kept.y.log10_abs() + 2.0 - f64::from(next.digits.min(kept.digits));
        let same = next.e == kept.e && (&next.y - &kept.y).log10_abs() < resolution;
        if same && next.digits > kept.digits {
            *kept = next;
        }
        same
    });
    sorted.chunk_by(|a, b| a.e == b.e).map(<[_]>::to_vec).collect()
}

/// At most `count` items, evenly spaced and with both ends.
fn spread<T: Clone>(items: &[T], count: usize) -> Vec<T> {
    let count = count.min(items.len());
    (0..count).map(|i| items[i * (items.len() - 1) / (count - 1).max(1)].clone()).collect()
}
