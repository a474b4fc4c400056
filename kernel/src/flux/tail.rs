//! When a sweep over n may end.
//!
//! Spectra have zeros and lobes, so single modes say little. The sweep compares blocks of modes about as long as a lobe,
//! and ends once a block is negligible and smaller than the one before it.

use crate::number::{NOTHING, log2_sum};
use crate::orbit::Orbit;

/// The last two blocks of a sweep, as log₂ of their shares of the total flux.
pub(super) struct Tail {
    length: usize,
    filled: usize,
    /// The flux of the open block, and its error.
    open: [f64; 2],
    before: f64,
    /// A bound on all that lies beyond the last whole block, if it gives one.
    bound: Option<f64>,
}

impl Tail {
    pub fn new(orbit: &Orbit) -> Self {
        // A lobe spans about as many harmonics as the passage through periastron is shorter than the period.
        let lobe = orbit.shape.e * orbit.shape.angular_velocity(orbit.shape.inner()) / orbit.rate;
        let length = lobe as usize + 2;
        Self { length, filled: 0, open: [NOTHING; 2], before: NOTHING, bound: None }
    }

    /// Takes the next mode. `receding` says that the sweep is moving away from all points of stationary phase.
    pub fn push(&mut self, share: f64, error: f64, receding: bool) {
        self.open = [log2_sum(self.open[0], share), log2_sum(self.open[1], error)];
        self.filled += 1;
        if self.filled < self.length {
            return;
        }
        let [share, error] = self.open;
        let block = log2_sum(share, error);
        let ratio = libm::exp2(block - self.before);
        self.bound = match share < error + 2.0 {
            // A block that is lost in rounding shows no trend. It has cancelled, and the next will cancel more.
            true => receding.then_some(block + 2.0),
            false => (ratio < 0.9).then(|| block + libm::log2((2.0 * ratio / (1.0 - ratio)).max(1.0))),
        };
        (self.filled, self.open, self.before) = (0, [NOTHING; 2], block);
    }

    /// Whether the rest of the sweep is below `threshold`.
    pub fn is_below(&self, threshold: f64) -> bool {
        self.bound.is_some_and(|bound| bound < threshold)
    }
}
