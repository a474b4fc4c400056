//! Polynomials of each mode at the samples of a chunk, by Horner's rule.

use crate::number::{Lanes, Real, Rough, roughly};

/// Σ cⱼ xʲ of one mode for `K` polynomials at once, whose steps then overlap. Each has `count` coefficients. Beyond the
/// first `precise`, which is at least 1, they are so small that an `f64` holds their sum.
#[inline(always)]
pub(crate) fn polynomials<'a, T: Lanes, const K: usize>(
    coefficients: impl Fn(usize) -> [&'a T; K],
    (count, precise): (usize, usize),
    mode: usize,
    x: &T,
) -> [T; K] {
    let (mut left, mut sums) = (count, [T::int(0); K]);
    if const { T::IS_DOUBLE_DOUBLE } && precise < count {
        let (mut rough, x) = ([Rough::splat(0.0); K], roughly(x));
        for j in (precise..count).rev() {
            for (sum, coefficient) in rough.iter_mut().zip(coefficients(j)) {
                *sum = *sum * x + roughly(&coefficient.broadcast(mode));
            }
        }
        for (sum, rough) in sums.iter_mut().zip(rough) {
            *sum = T::from_lanes(rough.to_lanes());
        }
        left = precise;
    }
    for j in (0..left).rev() {
        for (sum, coefficient) in sums.iter_mut().zip(coefficients(j)) {
            *sum = if j + 1 == count { coefficient.broadcast(mode) } else { *sum * *x + coefficient.broadcast(mode) };
        }
    }
    sums
}
