//! The matrix j(j + 1) − l(l + 1) − c² cos²θ − 4c cos θ among the ₋₂Y_jm, where c = aω, and its factors LDLᵀ.

use super::spherical::Cosine;
use super::window::Window;
use crate::Error;
use crate::accuracy::{Measure, Scale};
use crate::number::{LANES, PerLane, Real};
use crate::workspace::{Scratch, plain_struct};

plain_struct! {
    /// One row, from the diagonal to the right. Among the factors the diagonal is 1/D, and the rest is Lᵀ.
    struct Row<T> {
        diagonal: T,
        first: T,
        second: T,
    }
}

pub(super) struct Matrix<'a, T> {
    rows: &'a [Row<T>],
    factors: &'a mut [Row<T>],
}

impl<'a, T: Real> Matrix<'a, T> {
    /// `cosines` run from the lowest j that exists to one beyond the window.
    #[inline(never)]
    pub fn new(window: &Window, c: T, cosines: &[Cosine<T>], scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let (rows, factors) = (scratch.take::<Row<T>>(window.len())?, scratch.take(window.len())?);
        fast!(T, {
            let (square, linear) = (c.square(), c * 4);
            for (row, j) in rows.iter_mut().zip(window.lowest..) {
                let index = (j - window.floor()) as usize;
                let (here, next) = (&cosines[index], &cosines[index + 1]);
                let below = if index == 0 { T::int(0) } else { cosines[index - 1].raising };
                let mean_square = below.square() + here.level.square() + here.raising.square();
                *row = Row {
                    diagonal: -(square * mean_square + linear * here.level) + (j * (j + 1) - window.l * (window.l + 1)),
                    first: -(square * (here.level + next.level) + linear) * here.raising,
                    second: -square * here.raising * next.raising,
                };
            }
        });
        Ok(Self { rows, factors })
    }

    pub fn diagonal(&self, index: usize) -> T {
        self.rows[index].diagonal
    }

    /// Factors the matrix less `shift`.
    #[inline(never)]
    pub fn factor(&mut self, shift: T) {
        fast!(T, {
            // This keeps a shift that is exactly an eigenvalue from dividing by zero.
            let nudge = Scale::two_to(-2 * T::BITS as i32).apply(T::int(1));
            // What the rows above have taken from the next two diagonal elements, and from the one between them.
            let (mut near, mut far, mut between) = (T::int(0), T::int(0), T::int(0));
            for (row, factor) in self.rows.iter().zip(self.factors.iter_mut()) {
                let (inverse, first) = ((row.diagonal - shift - near + nudge).recip(), row.first - between);
                *factor = Row { diagonal: inverse, first: first * inverse, second: row.second * inverse };
                (near, far, between) = (far + first * factor.first, row.second * factor.second, first * factor.second);
            }
        });
    }

    /// How many eigenvalues lie below `shift`, for each mode: as many as there are negative pivots.
    #[inline(never)]
    pub fn count_below(&mut self, shift: T) -> [usize; LANES] {
        self.factor(shift);
        fast!(T, {
            let mut counts = [0; LANES];
            for factor in self.factors.iter() {
                let PerLane(signs) = factor.diagonal.size().scale().remove(factor.diagonal).to_lanes();
                for (count, sign) in counts.iter_mut().zip(signs) {
                    *count += usize::from(sign < 0.0);
                }
            }
            counts
        })
    }

    /// Divides a vector by the matrix that was factored last.
    #[inline(never)]
    pub fn solve(&self, vector: &mut [T]) {
        fast!(T, {
            let (mut near, mut far) = (T::int(0), T::int(0));
            for (element, factor) in vector.iter_mut().zip(self.factors.iter()) {
                let reduced = *element - near;
                (near, far) = (far + factor.first * reduced, factor.second * reduced);
                *element = reduced * factor.diagonal;
            }
            (near, far) = (T::int(0), T::int(0));
            for (element, factor) in vector.iter_mut().zip(self.factors.iter()).rev() {
                *element = *element - factor.first * near - factor.second * far;
                (near, far) = (*element, near);
            }
        });
    }

    /// The matrix times a vector.
    #[inline(never)]
    pub fn apply(&self, vector: &[T], product: &mut [T]) {
        fast!(T, {
            let (mut near, mut far) = (T::int(0), T::int(0));
            for (index, (row, product)) in self.rows.iter().zip(product).enumerate() {
                let (own, beyond) = (vector[index], |step| vector.get(index + step).copied().unwrap_or(T::int(0)));
                *product = near + row.diagonal * own + row.first * beyond(1) + row.second * beyond(2);
                (near, far) = (far + row.first * own, row.second * own);
            }
        });
    }
}
