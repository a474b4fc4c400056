//! A polynomial of each mode at the samples of a chunk, by Horner's rule.

use crate::number::Lanes;

/// Σ cⱼ xʲ for one mode, given `count` coefficients. Beyond the first `precise`, which is at least 1, they are so small
/// that an `f64` holds their sum.
#[inline(always)]
pub(crate) fn polynomial<'a, T: Lanes>(
    coefficient: impl Fn(usize) -> &'a T,
    (count, precise): (usize, usize),
    mode: usize,
    x: T,
) -> T {
    let (mut left, mut sum) = (count - 1, coefficient(count - 1).broadcast(mode));
    if T::HAS_ROUGH_DOT && precise < left {
        let (mut rough, x) = (sum.to_lanes(), x.to_lanes());
        for j in (precise..left).rev() {
            rough = rough * x + coefficient(j).broadcast(mode).to_lanes();
        }
        (left, sum) = (precise, T::from_lanes(rough));
    }
    for j in (0..left).rev() {
        sum = sum * x + coefficient(j).broadcast(mode);
    }
    sum
}
