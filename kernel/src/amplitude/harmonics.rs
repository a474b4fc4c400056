//! Finding the peak of a row of radial harmonics.

use crate::accuracy::Size;
use crate::limits;

/// Beyond the limit on n, and clear of overflow.
pub(super) const FAR_HARMONIC: f64 = 1e9;

/// The n near which `strength` peaks. Below `slowest`, where the phase is stationary at apastron, it only falls.
pub(super) fn climb(slowest: f64, lowest: i32, strength: impl Fn(i32) -> Size) -> i32 {
    let mut best = (libm::round(slowest) as i32).min(limits::MAX_N).max(lowest);
    let mut height = strength(best);
    // The steps grow by an eighth, so they soon reach the limit.
    loop {
        let next = best + ((best - lowest) / 8).max(1);
        let next_height = strength(next);
        if !(next_height > height) || next > limits::MAX_N {
            return best;
        }
        (best, height) = (next, next_height);
    }
}
