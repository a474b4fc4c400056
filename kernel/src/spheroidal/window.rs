//! Which spherical harmonics a spheroidal one needs.

use crate::accuracy::{Size, Tolerance};
use crate::watch::Load;

/// Even the least spheroidicity gets this many on each side, so that λ has its term in (aω)².
const FEWEST: i64 = 3;
/// Bounds on the eigenvalue allow for this spheroidicity at least, so that they leave room for a shift beside it.
const LEAST_SHIFT: f64 = 1e-12;

/// The j from `lowest` to `highest`, for one l and m and spheroidicities up to some size.
#[derive(Clone, Copy)]
pub(crate) struct Window {
    pub l: i64,
    pub m: i64,
    pub lowest: i64,
    pub highest: i64,
    /// The largest |aω|.
    pub spheroidicity: f64,
    pub tolerance: Tolerance,
}

impl Window {
    pub fn new(l: i64, m: i64, spheroidicity: f64, tolerance: Tolerance) -> Self {
        let mut window = Self { l, m, lowest: l, highest: l, spheroidicity, tolerance };
        (window.lowest, window.highest) = (window.edge(-1), window.edge(1));
        window
    }

    /// The lowest j that exists.
    pub fn floor(&self) -> i64 {
        self.m.abs().max(2)
    }

    pub fn len(&self) -> usize {
        (self.highest - self.lowest + 1) as usize
    }

    /// How far −c² cos²θ − 4c cos θ can move an eigenvalue down, and up.
    pub(super) fn shifts(&self) -> (f64, f64) {
        let c = self.spheroidicity.max(LEAST_SHIFT);
        (c * c + 4.0 * c, (4.0 * c).min(4.0))
    }

    /// Whether those shifts keep each eigenvalue nearer to its own place than to any other's.
    pub(super) fn is_separated(&self) -> bool {
        let (down, up) = self.shifts();
        3.0 * (down + up) < 2.0 * self.l as f64
    }

    /// The last j on one side whose bⱼ can be above the tolerance.
    fn edge(&self, direction: i64) -> i64 {
        let (c, (down, up)) = (self.spheroidicity, self.shifts());
        let (mut j, mut size) = (self.l, Size::ONE);
        // The ratios fall like c/j, so this ends.
        while j + direction >= self.floor() && ((j - self.l).abs() < FEWEST || size > self.tolerance.size()) {
            j += direction;
            // Bounds on the two bands beside the diagonal, and on how far the diagonal is from the eigenvalue.
            let (first, second) =
                (2.0 * c + c * c * (2.0 * self.m.abs() as f64 / (j * j) as f64).min(0.5), c * c / 4.0);
            let distance = (j * (j + 1) - self.l * (self.l + 1)).abs() as f64 - (down + up + first + second);
            if distance > first + second {
                // The ratio ρ of neighbours has distance ρ² = first ρ + second.
                size = size * ((first + libm::sqrt(first * first + 4.0 * second * distance)) / (2.0 * distance));
            }
        }
        j
    }

    /// The multiply-adds that set up the matrix, and those of one pass over it.
    pub(super) fn set_up_operations(&self) -> f64 {
        40.0 * (self.highest - self.floor() + 2) as f64
    }

    pub(super) fn pass_operations(&self) -> f64 {
        20.0 * self.len() as f64
    }

    /// What the eigenvector takes.
    pub fn load(&self) -> Load {
        // Each iteration triples the bits. Crowded eigenvalues are first told apart by some dozens of counts.
        let iterations = 1.0 + libm::log2(self.tolerance.bits() / 8.0).max(0.0) / 1.58;
        let passes = 1.5 * iterations + if self.is_separated() { 0.0 } else { 15.0 + 2.0 * self.spheroidicity };
        let numbers = 2 * (self.highest - self.floor() + 2) + 8 * self.len() as i64;
        Load { operations: self.set_up_operations() + passes * self.pass_operations(), numbers: numbers as f64 }
    }
}
