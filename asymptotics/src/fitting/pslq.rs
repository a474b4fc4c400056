//! The PSLQ algorithm of Ferguson, Bailey and Arno, in fixed point.
//!
//! It reduces a lower trapezoidal matrix H, whose columns span the plane normal to x, by integer row operations. The
//! same operations act on a basis of the integer lattice, and drive the product of one basis vector with x to zero.

use dashu_base::{BitTest, SquareRoot, UnsignedAbs};
use dashu_int::{IBig, UBig};

/// log₂ of PSLQ's γ = √(4/3), which sets how strongly a swap prefers the late rows.
const LOG2_GAMMA: f64 = 0.2075187496394219;

/// Integers a, not all zero, with |a·x| ≤ Σ |aᵢ| errorᵢ. No entry of `x` may be zero.
///
/// Some such vector always exists, so the caller must judge whether the one returned means anything. `None` if the
/// step limit is reached or `stop` returns true.
pub(super) fn relation(x: &[IBig], errors: &[UBig], stop: &dyn Fn() -> bool) -> Option<Vec<IBig>> {
    let bits = x.iter().map(size).max()? + 32;
    let mut search = Search::new(x, bits);
    search.reduce(1, x.len());
    // A search takes about 1.5 steps for each bit and each dimension.
    for _ in 0..20 * x.len() * bits {
        if let Some(found) = search.within(errors) {
            return Some(found);
        }
        if stop() {
            break;
        }
        let row = search.swap()?;
        search.reduce(row + 1, row + 2);
    }
    None
}

struct Search {
    bits: usize,
    h: Vec<Vec<IBig>>,
    vectors: Vec<Vec<IBig>>,
    /// Each vector's product with x, exactly.
    residuals: Vec<IBig>,
}

impl Search {
    fn new(x: &[IBig], bits: usize) -> Self {
        let n = x.len();
        let wide: Vec<IBig> = x.iter().map(|entry| entry << bits).collect();
        let tails: Vec<IBig> = (0..n).map(|j| wide[j..].iter().map(IBig::sqr).sum::<UBig>().sqrt().into()).collect();
        let entry = |i: usize, j: usize| match i.cmp(&j) {
            std::cmp::Ordering::Less => IBig::ZERO,
            std::cmp::Ordering::Equal => (&tails[j + 1] << bits) / &tails[j],
            std::cmp::Ordering::Greater => -((&wide[i] * &wide[j]) << bits) / (&tails[j] * &tails[j + 1]),
        };
        Self {
            bits,
            h: (0..n).map(|i| (0..n - 1).map(|j| entry(i, j)).collect()).collect(),
            vectors: (0..n).map(|i| (0..n).map(|j| IBig::from(i == j)).collect()).collect(),
            residuals: x.to_vec(),
        }
    }

    /// Hermite reduction of the rows from `first_row` on, in the columns before `columns`.
    fn reduce(&mut self, first_row: usize, columns: usize) {
        for i in first_row..self.h.len() {
            for j in (0..i.min(columns)).rev() {
                let Some(t) = nearest_quotient(&self.h[i][j], &self.h[j][j]) else { continue };
                let (above, below) = self.h.split_at_mut(i);
                for (entry, pivot) in below[0].iter_mut().zip(&above[j][..=j]) {
                    *entry -= &t * pivot;
                }
                let (above, below) = self.vectors.split_at_mut(i);
                for (entry, other) in above[j].iter_mut().zip(&below[0]) {
                    *entry += &t * other;
                }
                let change = &t * &self.residuals[i];
                self.residuals[j] += change;
            }
        }
    }

    /// Swaps the row with the largest γʲ |Hⱼⱼ| with the next, restores the shape of H, and returns the row.
    fn swap(&mut self) -> Option<usize> {
        let last = self.h.len() - 2;
        let weight = |j: &usize| *j as f64 * LOG2_GAMMA + log2(&self.h[*j][*j]);
        let m = (0..=last).max_by(|a, b| weight(a).total_cmp(&weight(b)))?;
        self.h.swap(m, m + 1);
        self.vectors.swap(m, m + 1);
        self.residuals.swap(m, m + 1);
        if m < last {
            let (a, b) = (&self.h[m][m], &self.h[m][m + 1]);
            let length = IBig::from((a.sqr() + b.sqr()).sqrt());
            if length.is_zero() {
                return None;
            }
            let (cos, sin) = ((a << self.bits) / &length, (b << self.bits) / &length);
            for row in &mut self.h[m..] {
                let turned = (&cos * &row[m] + &sin * &row[m + 1]) >> self.bits;
                row[m + 1] = (&cos * &row[m + 1] - &sin * &row[m]) >> self.bits;
                row[m] = turned;
            }
        }
        Some(m)
    }

    /// The shortest basis vector whose residual the errors can explain.
    fn within(&self, errors: &[UBig]) -> Option<Vec<IBig>> {
        let explained = |(vector, residual): &(&Vec<IBig>, &IBig)| {
            let largest = vector.iter().zip(errors).map(|(a, error)| size(a) + error.bit_len()).max().unwrap_or(0);
            let bound = || vector.iter().zip(errors).map(|(a, error)| a.unsigned_abs() * error).sum::<UBig>();
            size(residual) <= largest + 16 && residual.unsigned_abs() <= bound()
        };
        let candidates = self.vectors.iter().zip(&self.residuals).filter(explained);
        candidates.map(|(vector, _)| vector).min_by_key(|vector| vector.iter().map(size).sum::<usize>()).cloned()
    }
}

fn size(n: &IBig) -> usize {
    let words = n.as_sign_words().1;
    words.last().map_or(0, |top| words.len() * dashu_int::Word::BITS as usize - top.leading_zeros() as usize)
}

/// log₂ |n|, or −∞ for zero.
pub(super) fn log2(n: &IBig) -> f64 {
    let words = n.as_sign_words().1;
    let width = f64::from(dashu_int::Word::BITS);
    let skipped = words.len().saturating_sub(2);
    let top = words[skipped..].iter().rev().fold(0.0, |sum, &word| sum * width.exp2() + word as f64);
    top.log2() + width * skipped as f64
}

/// The integer nearest to a/b, unless that is zero or undefined.
fn nearest_quotient(a: &IBig, b: &IBig) -> Option<IBig> {
    let log_ratio = log2(a) - log2(b);
    if b.is_zero() || log_ratio <= -1.0 {
        return None;
    }
    // Nearly every quotient is small, and a near miss in rounding one only leaves H a little less reduced.
    Some(if log_ratio < 20.0 { IBig::from(log_ratio.exp2().round() as i64) * (a.sign() * b.sign()) } else { a / b })
}
