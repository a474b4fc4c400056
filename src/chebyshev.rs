//! Functions of one variable as Chebyshev series on neighbouring pieces.
//!
//! The crates for this take `f64` alone, and an inspiral can have more digits than that.

use emri_flux_kernel::number::{Field, Float, Real};
use emri_flux_kernel::special::cis;
use std::ops::{Add, Div, Mul, Sub};

/// Bisection alone would reach the last bit of any number here in fewer.
const MOST_STEPS: u32 = 400;

/// Numbers of 60 digits.
pub(crate) type Precise = Float<4>;

pub(crate) trait Scalar:
    Copy + Add<Output = Self> + Sub<Output = Self> + Mul<Output = Self> + Div<Output = Self>
{
    /// A relative step below which Newton's next one is rounding.
    const SETTLED: f64;

    fn of(value: f64) -> Self;

    fn rough(self) -> f64;

    /// cos(π `turns`/`parts`).
    fn cosine(turns: usize, parts: usize) -> Self;
}

impl Scalar for f64 {
    const SETTLED: f64 = 1e-9;

    fn of(value: f64) -> Self {
        value
    }

    fn rough(self) -> f64 {
        self
    }

    fn cosine(turns: usize, parts: usize) -> Self {
        (std::f64::consts::PI * turns as f64 / parts as f64).cos()
    }
}

impl Scalar for Precise {
    const SETTLED: f64 = 1e-30;

    fn of(value: f64) -> Self {
        Self::splat(value)
    }

    fn rough(self) -> f64 {
        self.to_f64()
    }

    fn cosine(turns: usize, parts: usize) -> Self {
        match turns {
            0 => Self::int(1),
            _ => cis(Self::pi() * turns as i64 / parts as i64).re,
        }
    }
}

/// A stretch of the variable, with nodes at the extrema of a Chebyshev polynomial. Both ends are among them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Piece {
    pub start: f64,
    pub end: f64,
    pub nodes: usize,
}

impl Piece {
    /// Equal pieces, none longer than `longest`.
    pub fn split(self, longest: f64) -> impl Iterator<Item = Self> {
        let count = (self.length() / longest).ceil().max(1.0) as usize;
        let edge = move |index: usize| {
            if index == count { self.end } else { self.start + self.length() * index as f64 / count as f64 }
        };
        (0..count).map(move |index| Self { start: edge(index), end: edge(index + 1), ..self })
    }

    pub fn length(&self) -> f64 {
        self.end - self.start
    }

    fn half_length<T: Scalar>(&self) -> T {
        (T::of(self.end) - T::of(self.start)) * T::of(0.5)
    }

    /// The nodes, in rising order.
    pub fn points<T: Scalar>(self) -> impl Iterator<Item = T> {
        (0..self.nodes).map(move |node| {
            T::of(self.start) + self.half_length::<T>() * (T::of(1.0) - T::cosine(node, self.nodes - 1))
        })
    }

    /// A place as the argument of the polynomials, from −1 to 1.
    pub fn argument<T: Scalar>(&self, place: T) -> T {
        (place - T::of(self.start)) / self.half_length() - T::of(1.0)
    }

    /// The factor of the value at each node in each coefficient, with a row for each coefficient.
    pub fn transform<T: Scalar>(&self) -> Vec<Vec<T>> {
        let degree = self.nodes - 1;
        let cosines: Vec<T> = (0..2 * degree).map(|turns| T::cosine(turns, degree) / T::of(degree as f64)).collect();
        let half_at_the_ends = |index: usize| if index.is_multiple_of(degree) { 0.5 } else { 1.0 };
        let factor = |order: usize, node: usize| {
            cosines[order * (degree - node) % (2 * degree)]
                * T::of(2.0 * half_at_the_ends(order) * half_at_the_ends(node))
        };
        (0..=degree).map(|order| (0..=degree).map(|node| factor(order, node)).collect()).collect()
    }
}

/// T₀(x), T₁(x), …
pub(crate) fn polynomials(x: f64) -> impl Iterator<Item = f64> {
    std::iter::successors(Some((1.0, x)), move |&(now, next)| Some((next, 2.0 * x * next - now))).map(|(now, _)| now)
}

/// What a series leaves out, about, given the sizes of its three or more coefficients. The last can be small by accident.
pub(crate) fn tail(sizes: &[f64]) -> f64 {
    let [.., earlier, before, last] = *sizes else { return f64::INFINITY };
    last.max(before * (before / earlier).min(1.0))
}

/// A function on one piece.
#[derive(Clone)]
pub(crate) struct Series<T> {
    pub piece: Piece,
    pub coefficients: Vec<T>,
}

impl<T: Scalar> Series<T> {
    /// The series through a value at each node.
    pub fn through(piece: Piece, values: &[T]) -> Self {
        let coefficient =
            |row: Vec<T>| row.into_iter().zip(values).fold(T::of(0.0), |sum, (factor, &value)| sum + factor * value);
        Self { piece, coefficients: piece.transform().into_iter().map(coefficient).collect() }
    }

    /// The value and the slope, by Clenshaw's recurrence.
    fn jet(&self, place: T) -> (T, T) {
        let (x, zero) = (self.piece.argument(place), T::of(0.0));
        let ((mut near, mut far), (mut near_slope, mut far_slope)) = ((zero, zero), (zero, zero));
        for &coefficient in self.coefficients[1..].iter().rev() {
            (near_slope, far_slope) = ((x + x) * near_slope - far_slope + near + near, near_slope);
            (near, far) = ((x + x) * near - far + coefficient, near);
        }
        (x * near - far + self.coefficients[0], (x * near_slope - far_slope + near) / self.piece.half_length())
    }

    fn at_the_end(&self) -> T {
        self.coefficients.iter().fold(T::of(0.0), |sum, &coefficient| sum + coefficient)
    }

    /// The integral that has the value `first` at the start.
    fn integral(&self, first: T) -> Self {
        let own = |order: usize| self.coefficients.get(order).copied().unwrap_or(T::of(0.0));
        let below = |order: usize| if order == 1 { own(0) + own(0) } else { own(order - 1) };
        let term =
            |order: usize| (below(order) - own(order + 1)) * self.piece.half_length() / T::of(2.0 * order as f64);
        let terms: Vec<T> = (1..=self.coefficients.len()).map(term).collect();
        let constant = terms
            .iter()
            .enumerate()
            .fold(first, |sum, (index, &term)| if index % 2 == 0 { sum + term } else { sum - term });
        Self { piece: self.piece, coefficients: [constant].into_iter().chain(terms).collect() }
    }

    /// Where a series that rises reaches `value`, by Newton's method within a bracket.
    fn reach(&self, value: T) -> T {
        let (mut low, mut high) = (T::of(self.piece.start), T::of(self.piece.end));
        let mut place = low;
        for _ in 0..MOST_STEPS {
            let (own, slope) = self.jet(place);
            let step = (value - own) / slope;
            if step.rough().abs() < T::SETTLED * self.piece.length() {
                return place + step;
            }
            *if (value - own).rough() > 0.0 { &mut low } else { &mut high } = place;
            let is_inside = (place + step - low).rough() > 0.0 && (high - place - step).rough() > 0.0;
            place = if is_inside { place + step } else { (low + high) * T::of(0.5) };
        }
        place
    }
}

/// A function on one or more pieces in a row. Beyond the last it goes on straight.
#[derive(Clone)]
pub(crate) struct Curve<T>(pub Vec<Series<T>>);

impl<T: Scalar> Curve<T> {
    /// The curve through a value at each node of each piece in turn.
    pub fn through(pieces: &[Piece], values: impl IntoIterator<Item = T>) -> Self {
        let mut values = values.into_iter();
        Self(
            pieces
                .iter()
                .map(|&piece| Series::through(piece, &values.by_ref().take(piece.nodes).collect::<Vec<_>>()))
                .collect(),
        )
    }

    pub fn map<U>(&self, convert: impl Fn(T) -> U) -> Curve<U> {
        let convert = |series: &Series<T>| Series {
            piece: series.piece,
            coefficients: series.coefficients.iter().map(|&c| convert(c)).collect(),
        };
        Curve(self.0.iter().map(convert).collect())
    }

    /// The integral from the start.
    pub fn integral(&self) -> Self {
        let mut so_far = T::of(0.0);
        let integrate = |series: &Series<T>| {
            let integral = series.integral(so_far);
            so_far = integral.at_the_end();
            integral
        };
        Self(self.0.iter().map(integrate).collect())
    }

    /// The end, and the value and the slope there.
    fn last(&self) -> (T, T, T) {
        let last = &self.0[self.0.len() - 1];
        let (value, slope) = last.jet(T::of(last.piece.end));
        (T::of(last.piece.end), value, slope)
    }

    pub fn at(&self, place: T) -> T {
        match self.0.get(self.0.partition_point(|series| series.piece.end < place.rough())) {
            Some(series) => series.jet(place).0,
            None => {
                let (end, value, slope) = self.last();
                value + slope * (place - end)
            }
        }
    }

    /// Where a curve that rises reaches `value`.
    pub fn reach(&self, value: T) -> T {
        match self.0.get(self.0.partition_point(|series| (value - series.at_the_end()).rough() > 0.0)) {
            Some(series) => series.reach(value),
            None => {
                let (end, last, slope) = self.last();
                // A slope that is lost in rounding can have either sign.
                if slope.rough() > 0.0 { end + (value - last) / slope } else { end + end }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use emri_flux_kernel::special::{exp, ln};

    #[test]
    fn the_integral_of_an_exponential_is_inverted_to_many_digits() {
        let pieces: Vec<_> = Piece { start: 0.0, end: 3.0, nodes: 32 }.split(1.25).collect();
        let curve =
            Curve::through(&pieces, pieces.iter().flat_map(|piece| piece.points::<Precise>()).map(exp)).integral();
        for value in [0.001, 1.0, 7.5, 19.0].map(Precise::of) {
            assert!((curve.reach(value) - ln(value + 1)).rough().abs() < 1e-48);
        }
        let rough = curve.map(Scalar::rough);
        assert!(
            (rough.at(rough.reach(30.0)) - 30.0).abs() < 1e-12
                && (rough.at(4.0) - (2.0 * 3f64.exp() - 1.0)).abs() < 1e-9
        );
    }
}
