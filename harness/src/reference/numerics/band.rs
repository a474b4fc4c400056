//! One eigenpair of a symmetric five-band matrix, chosen by its rank in the spectrum.
//!
//! The negative pivots of A − σ count the eigenvalues below σ (Sylvester's law of inertia). Bisection on that count
//! isolates the eigenvalue however close its neighbours are, and Rayleigh quotient iteration then refines it.

use std::ops::Range;

use super::Real;
use crate::reference::Error;

/// Other eigenvalues must be this many widths from the bracket, so that each iteration gains ten bits or more.
const CLEARANCE: i32 = 1024;
/// A test of the clearance costs two halvings, so it is made only after this many.
const HALVINGS_PER_TEST: u32 = 8;
const MAX_ITERATIONS: usize = 100;

/// The entries of a row up to the diagonal; those left of the first column are zero.
pub struct Row {
    pub diagonal: Real,
    pub one_left: Real,
    pub two_left: Real,
}

pub struct FiveBand {
    pub rows: Vec<Row>,
}

pub struct Eigenpair {
    pub value: Real,
    /// Of unit length.
    pub vector: Vec<Real>,
}

/// A − σ = L D Lᵀ, with D on the diagonal and the unit triangle L to its left.
struct Factors {
    rows: Vec<Row>,
}

impl FiveBand {
    /// The pair with `rank` eigenvalues below it. Its vector's entry at `rank` must not vanish, and is made positive.
    pub fn eigenpair(&self, rank: usize) -> Result<Eigenpair, Error> {
        let (bound, bits) = (self.spectral_bound(), self.bits());
        let bracket = self.isolate(rank, -&bound..bound.clone())?;
        let mut shift = (&bracket.start + &bracket.end) / 2;
        let mut vector: Vec<Real> = (0..self.rows.len()).map(|i| Real::new(bits, i32::from(i == rank))).collect();
        // The quotient may leave the bracket by a little when the eigenvalue is at its edge.
        let reach = &bracket.end - &bracket.start;
        let centre = shift.clone();
        let mut was_close = false;
        for _ in 0..MAX_ITERATIONS {
            let image = self.factor(&shift).solve(&vector);
            let length = Real(dot(&image, &image).sqrt().0.copysign(&image[rank].0));
            let value = &shift + dot(&image, &vector) / length.square();
            vector = image.iter().map(|entry| entry / &length).collect();
            // The residual is 1/length. With 3/4 of the bits it is a quarter of them below the gap to any neighbour,
            // and convergence is cubic, so one more iteration leaves only rounding.
            if was_close {
                return Ok(Eigenpair { value, vector });
            }
            was_close = -length.log2() < bound.log2() - i64::from(3 * bits / 4);
            if (&value - &centre).abs().0 < reach.0 {
                shift = value;
            }
        }
        Err(Error::Precision("the iteration for an eigenvector does not settle".into()))
    }

    fn bits(&self) -> u32 {
        self.rows[0].diagonal.bits()
    }

    /// More than the size of any eigenvalue: no row of A sums to more than five times the largest entry.
    fn spectral_bound(&self) -> Real {
        let entries = self.rows.iter().flat_map(|row| [&row.diagonal, &row.one_left, &row.two_left]);
        5 * Real(entries.fold(Real::new(self.bits(), 1).0, |largest, entry| largest.max(&entry.abs().0)))
    }

    /// Narrows `bracket` round the eigenvalue until all the others are well clear of it.
    fn isolate(&self, rank: usize, mut bracket: Range<Real>) -> Result<Range<Real>, Error> {
        let below = |shift: &Real| self.factor(shift).rows.iter().filter(|row| row.diagonal.0 < 0).count();
        // Stopping at half the bits keeps the counts, and the vector that follows, clear of the rounding noise.
        for halvings in 1..=self.bits() / 2 {
            let middle = (&bracket.start + &bracket.end) / 2;
            bracket = if below(&middle) > rank { bracket.start..middle } else { middle..bracket.end };
            let margin = CLEARANCE * (&bracket.end - &bracket.start);
            if halvings % HALVINGS_PER_TEST == 0
                && below(&(&bracket.start - &margin)) == rank
                && below(&(&bracket.end + &margin)) == rank + 1
            {
                return Ok(bracket);
            }
        }
        Err(Error::Precision("two eigenvalues are too close to tell apart".into()))
    }

    fn factor(&self, shift: &Real) -> Factors {
        let mut rows: Vec<Row> = Vec::with_capacity(self.rows.len());
        for (i, row) in self.rows.iter().enumerate() {
            let (mut pivot, mut one_left, mut two_left) =
                (&row.diagonal - shift, row.one_left.clone(), row.two_left.clone());
            if i >= 2 {
                two_left /= &rows[i - 2].diagonal;
                one_left -= &(&row.two_left * &rows[i - 1].one_left);
                pivot -= &(&two_left * &row.two_left);
            }
            if i >= 1 {
                pivot -= &(one_left.square() / &rows[i - 1].diagonal);
                one_left /= &rows[i - 1].diagonal;
            }
            if pivot.0.is_zero() {
                // As if the entry had been rounded the other way.
                pivot = Real((row.diagonal.abs() + 1).0 >> self.bits());
            }
            rows.push(Row { diagonal: pivot, one_left, two_left });
        }
        Factors { rows }
    }
}

impl Factors {
    /// (A − σ)⁻¹ times `vector`.
    fn solve(&self, vector: &[Real]) -> Vec<Real> {
        let links = |i: usize| {
            let Row { one_left, two_left, .. } = &self.rows[i];
            (0..i).rev().zip([one_left, two_left])
        };
        let mut x = vector.to_vec();
        for i in 0..x.len() {
            for (j, link) in links(i) {
                x[i] = &x[i] - link * &x[j];
            }
        }
        x.iter_mut().zip(&self.rows).for_each(|(entry, row)| *entry /= &row.diagonal);
        for i in (0..x.len()).rev() {
            for (j, link) in links(i) {
                x[j] = &x[j] - link * &x[i];
            }
        }
        x
    }
}

fn dot(left: &[Real], right: &[Real]) -> Real {
    left.iter().zip(right).fold(Real::new(left[0].bits(), 0), |sum, (left, right)| sum + left * right)
}
