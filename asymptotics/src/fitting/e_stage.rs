//! The second stage: a function of e as a power series in x = e².
//!
//! Leading coefficients that are known are subtracted and the rest is divided by their power of x, so the same
//! eccentricities reach further into the series. A circular orbit gives the first coefficient in just that way.

use super::estimate::Size;
use super::ladder::{Ladder, truncation};
use super::y_stage::Point;
use super::{Estimate, FitError};
use crate::real::BigReal;

pub(super) struct Expansion {
    /// The values of e² that are not zero, falling.
    nodes: Vec<BigReal>,
    ladder: Ladder,
    /// The least by which one more power of e² should shrink the truncation error.
    gain: Size,
}

impl Expansion {
    pub fn new(eccentricities: &[BigReal], stop: &dyn Fn() -> bool) -> Result<Self, FitError> {
        let nodes: Vec<BigReal> = eccentricities.iter().filter(|e| !e.is_zero()).map(|e| e * e).collect();
        let powers = |x: &BigReal| (0..nodes.len()).map(|n| x.powi(n as i64)).collect();
        let ladder = Ladder::new(nodes.iter().map(powers).collect(), stop)?;
        let gain = Size(nodes.first().map_or(0.0, |largest| (largest.log10_abs() + 1.0).min(0.0)));
        Ok(Self { nodes, ladder, gain })
    }

    /// The coefficients that follow the `known` ones. A point beyond the nodes is that of the circular orbit.
    pub fn coefficients(&self, points: &[Point], known: &[BigReal], y_gain: Size) -> Vec<Estimate> {
        let (eccentric, circular) = points.split_at(self.nodes.len());
        let circular = circular.first().filter(|_| known.is_empty());
        let remainder = |(point, x): (&Point, &BigReal)| match circular {
            Some(first) => Point {
                value: (&point.value - &first.value) / x,
                changes: [0, 1].map(|i| (&point.changes[i] - &first.changes[i]) / x),
                noise: (point.noise + first.noise) / Size::of(x),
            },
            None => {
                let start = known.iter().rev().fold(BigReal::zero(2), |tail, c| tail * x + c);
                let power = x.powi(known.len() as i64);
                Point {
                    value: (&point.value - start) / &power,
                    changes: point.changes.each_ref().map(|change| change / &power),
                    noise: point.noise / Size::of(&power),
                }
            }
        };
        let remainders: Vec<Point> = eccentric.iter().zip(&self.nodes).map(remainder).collect();
        circular.map(|first| first.estimate(y_gain)).into_iter().chain(self.solve(&remainders, y_gain)).collect()
    }

    /// The polynomial in e² through one value at each eccentricity, in the order of the points of a function.
    pub fn interpolate(&self, values: &[BigReal]) -> Vec<BigReal> {
        let (eccentric, circular) = values.split_at(self.nodes.len());
        let remainder =
            |(value, x): (&BigReal, &BigReal)| circular.first().map_or(value.clone(), |first| (value - first) / x);
        let remainders: Vec<BigReal> = eccentric.iter().zip(&self.nodes).map(remainder).collect();
        let fits = self.ladder.solve(&remainders, self.ladder.len());
        circular.iter().cloned().chain(fits.into_iter().filter_map(|mut sizes| sizes.pop())).collect()
    }

    /// Each coefficient from the fit that gives it the smallest error.
    fn solve(&self, points: &[Point], y_gain: Size) -> Vec<Estimate> {
        let size = self.ladder.len();
        let solve = |part: &dyn Fn(&Point) -> &BigReal| {
            self.ladder.solve(&points.iter().map(|point| part(point).clone()).collect::<Vec<_>>(), size)
        };
        let values = solve(&|point| &point.value);
        let y_changes = [0, 1].map(|i| solve(&|point| &point.changes[i]));
        let noise = self.ladder.propagate(&points.iter().map(|point| point.noise).collect::<Vec<_>>(), size);
        let estimate = |n: usize, m: usize| {
            let [last, earlier] = [m, m - 1].map(|m| Size::of(&(&values[n][m] - &values[n][m - 1])));
            let [y_last, y_earlier] = y_changes.each_ref().map(|change| Size::of(&change[n][m]));
            let error = truncation(last, earlier, self.gain) + truncation(y_last, y_earlier, y_gain) + noise[n][m];
            Estimate { value: values[n][m].clone(), error }
        };
        let best = |n| (n + 2..=size).map(|m| estimate(n, m)).min_by(|a, b| a.error.0.total_cmp(&b.error.0));
        (0..size).map_while(best).collect()
    }
}
