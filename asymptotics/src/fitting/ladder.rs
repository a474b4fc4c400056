//! Nested fits: the first m functions through the first m points, for every m at once.
//!
//! Elimination without pivoting factors every leading block of A[point][function] as LU. So with z = L⁻¹ data, the
//! fit through m points has the coefficients cₖ(m) = Σ_{r<m} U⁻¹ₖᵣ zᵣ, as in Newton's form of interpolation. No pivot
//! vanishes, because the leading functions of both stages form Chebyshev systems.

use super::FitError;
use super::estimate::Size;
use crate::real::BigReal;

/// The factor by which a change between fits is enlarged to count as an error.
const SAFETY: Size = Size(1.0);

pub(super) struct Ladder {
    /// Row i holds L's entries before the diagonal, whose own are 1.
    lower: Vec<Vec<BigReal>>,
    lower_inverse: Vec<Vec<Size>>,
    /// Row r holds column r of U⁻¹, down to the diagonal.
    upper_inverse: Vec<Vec<BigReal>>,
}

impl Ladder {
    /// Factors a square matrix. If rounding makes a pivot zero, the ladder ends before it.
    pub fn new(mut matrix: Vec<Vec<BigReal>>, stop: &dyn Fn() -> bool) -> Result<Self, FitError> {
        let mut ladder = Self { lower: Vec::new(), lower_inverse: Vec::new(), upper_inverse: Vec::new() };
        let mut lower_inverse: Vec<Vec<BigReal>> = Vec::new();
        for r in 0..matrix.len() {
            if stop() {
                return Err(FitError::Stopped);
            }
            let (above, rest) = matrix.split_at_mut(r);
            let row = &mut rest[0];
            for (s, pivot_row) in above.iter().enumerate() {
                let multiplier = &row[s] / &pivot_row[s];
                for (entry, pivot) in row.iter_mut().zip(pivot_row).skip(s + 1) {
                    *entry -= &multiplier * pivot;
                }
                row[s] = multiplier;
            }
            if row[r].is_zero() {
                break;
            }
            let one = BigReal::one(row[r].bits());
            let reciprocal = &one / &row[r];
            let column = next_inverse_line(&ladder.upper_inverse, |s| &above[s][r], &one);
            ladder.upper_inverse.push(column.iter().map(|entry| entry * &reciprocal).collect());
            lower_inverse.push(next_inverse_line(&lower_inverse, |s| &row[s], &one));
            ladder.lower_inverse.push(lower_inverse[r].iter().map(Size::of).collect());
            ladder.lower.push(row[..r].to_vec());
        }
        Ok(ladder)
    }

    /// The number of points in the largest fit.
    pub fn len(&self) -> usize {
        self.lower.len()
    }

    /// `[k][m]` is coefficient k of the fit through m points, and zero while that fit lacks function k.
    pub fn solve(&self, data: &[BigReal], functions: usize) -> Vec<Vec<BigReal>> {
        let mut z: Vec<BigReal> = Vec::new();
        for (row, datum) in self.lower.iter().zip(data) {
            z.push(row.iter().zip(&z).fold(datum.clone(), |rest, (l, z)| rest - l * z));
        }
        let coefficient = |k: usize| {
            let mut sums = vec![BigReal::zero(2); k + 1];
            for r in k..self.len() {
                sums.push(&sums[r] + &self.upper_inverse[r][k] * &z[r]);
            }
            sums
        };
        (0..functions.min(self.len())).map(coefficient).collect()
    }

    /// Bounds on what errors of the sizes `noise` in the data do to the results of [`Ladder::solve`].
    pub fn propagate(&self, noise: &[Size], functions: usize) -> Vec<Vec<Size>> {
        let weigh = |row: &Vec<Size>| row.iter().zip(noise).map(|(&weight, &noise)| weight * noise).sum();
        let z: Vec<Size> = self.lower_inverse.iter().map(weigh).collect();
        let coefficient = |k: usize| {
            let mut sums = vec![Size::ZERO; k + 1];
            for r in k..self.len() {
                sums.push(sums[r] + Size::of(&self.upper_inverse[r][k]) * z[r]);
            }
            sums
        };
        (0..functions.min(self.len())).map(coefficient).collect()
    }
}

/// The next line of a triangular inverse with a unit diagonal: −Σₛ entry(s) · line s, and then 1.
fn next_inverse_line<'a>(lines: &[Vec<BigReal>], entry: impl Fn(usize) -> &'a BigReal, one: &BigReal) -> Vec<BigReal> {
    let element = |k: usize| (k..lines.len()).fold(BigReal::zero(2), |sum, s| sum - entry(s) * &lines[s][k]);
    (0..lines.len()).map(element).chain([one.clone()]).collect()
}

/// The truncation error of a fit, from its change since the next smaller fit and from the change before that.
///
/// The last change is about the error of the smaller fit, so it overstates this one's, unless it is small by accident.
/// Against that stands the earlier change times `gain`, the least by which one step should shrink it.
pub(super) fn truncation(last_change: Size, earlier_change: Size, gain: Size) -> Size {
    SAFETY * last_change.max(earlier_change * gain)
}
