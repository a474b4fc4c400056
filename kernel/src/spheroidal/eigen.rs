//! The eigenvalue and the coefficients of a spheroidal harmonic.
//!
//! At large aω eigenvalues come in pairs as close as e^(−2aω), so the one that is wanted is first fenced in by counting
//! those below it. Inverse iteration with shifts inside that fence cannot then go to another.

use super::matrix::Matrix;
use super::spherical::{Colatitude, Cosine, Lowered};
use super::window::Window;
use crate::Error;
use crate::accuracy::{Measure, Size, Sizes, margin};
use crate::number::{LANES, PerLane, Real};
use crate::watch::Meter;
use crate::workspace::Scratch;

/// No other eigenvalue is within this many widths of a fence, so each iteration gains at least this factor.
const CLEARANCE: i64 = 3;
/// The first shift lies this many times less than a fence's width from the diagonal, where a pivot would vanish.
const FIRST_OFFSET: i64 = 64;
/// Iterations converge cubically, so this is far more than any width needs.
const MOST_ITERATIONS: u32 = 24;

/// The spheroidal harmonic of each mode.
pub(crate) struct Spheroid<'a, T> {
    pub window: Window,
    /// λ − (l − 1)(l + 2).
    pub excess: T,
    /// bⱼ for the j of the window.
    pub coefficients: &'a [T],
    /// Bounds on the length of the error of b, and on the error of λ.
    pub error: Sizes,
    pub lambda_error: Sizes,
    cosines: &'a [Cosine<T>],
}

/// The eigenvalue lies from `low` to `width` above it, and the others are `gap` or more from that interval.
struct Fence<T> {
    low: T,
    width: T,
    gap: Sizes,
}

impl<'a, T: Real> Spheroid<'a, T> {
    /// The harmonics of the spheroidicities `c`, or `None` if these numbers cannot tell their eigenvalues from others.
    #[inline(never)]
    pub fn new(window: Window, c: T, meter: &dyn Meter, scratch: &mut Scratch<'a>) -> Result<Option<Self>, Error> {
        let (cosines, vector) = (Cosine::table(&window, scratch)?, scratch.take::<T>(window.len())?);
        let mut scratch = scratch.rest();
        let (mut matrix, product) = (Matrix::new(&window, c, cosines, &mut scratch)?, scratch.take::<T>(window.len())?);
        meter.count::<T>(window.set_up_operations())?;
        let (down, up) = window.shifts();
        let noise = margin::EIGEN_ROUNDING * Size::rounding::<T>() * (down + up + 2.0 * window.l as f64);
        let Some(fence) = Fence::new(&window, &mut matrix, noise, meter)? else { return Ok(None) };
        let own = (window.l - window.lowest) as usize;
        vector.fill(T::int(0));
        vector[own] = T::int(1);
        let (mut eigenvalue, mut residual) =
            (matrix.diagonal(own) - fence.width / FIRST_OFFSET, Sizes::from(Size::UNBOUNDED));
        for _ in 0..MOST_ITERATIONS {
            matrix.factor(fence.within(eigenvalue));
            matrix.solve(vector);
            let before = residual;
            (eigenvalue, residual) = rayleigh(&matrix, vector, own, product);
            meter.count::<T>(1.5 * window.pass_operations())?;
            // A residual that is small and no longer falls is the rounding of the factors.
            let has_stalled = |mode| {
                let now = residual.of_mode(mode);
                now < fence.gap.of_mode(mode) * margin::STALLED_EIGENVECTOR && now * 2.0 > before.of_mode(mode)
            };
            let enough = window.tolerance.of(fence.gap).max(noise);
            if (0..LANES).all(|mode| residual.of_mode(mode) < enough.of_mode(mode) || has_stalled(mode)) {
                break;
            }
        }
        if fence.holds(eigenvalue).contains(&false) {
            return Ok(None);
        }
        // The rows beyond the window would meet the last coefficients.
        let is_cut = |index: usize| index > 0 || window.lowest > window.floor();
        let edges = [0, window.len() - 1].into_iter().filter(|&index| is_cut(index));
        let cut = edges.fold(Sizes::ZERO, |most, index| most.max(vector[index].size())) * (down + up);
        let excess = eigenvalue + c * (c - 2 * window.m);
        let error = (residual + cut + noise) / fence.gap * margin::EIGENVECTOR;
        let rounding = Size::rounding::<T>() * Size::of(window.l as f64 + window.spheroidicity + 1.0).square();
        let lambda_error = error.square() * fence.gap + noise + rounding;
        Ok(Some(Self { window, excess, coefficients: vector, error, lambda_error, cosines }))
    }

    pub fn lambda(&self) -> T {
        self.excess + (self.window.l - 1) * (self.window.l + 2)
    }

    /// Fills in the spherical harmonics of the window at some angles.
    pub fn spherical(&self, theta: &Colatitude<T>, harmonics: &mut [Lowered<T>]) {
        Lowered::fill(&self.window, self.cosines, theta, harmonics);
    }
}

/// Gives a vector unit length and a positive element `own`. Returns its Rayleigh quotient, and the length of its residual.
#[inline(never)]
fn rayleigh<T: Real>(matrix: &Matrix<T>, vector: &mut [T], own: usize, product: &mut [T]) -> (T, Sizes) {
    fast!(T, {
        let inner = |a: &[T], b: &[T]| a.iter().zip(b).fold(T::int(0), |sum, (&a, &b)| sum + a * b);
        let sign = vector[own].size().scale().remove(vector[own]).to_lanes().map(|x| if x < 0.0 { -1.0 } else { 1.0 });
        let norm = T::from_lanes(sign) / inner(vector, vector).sqrt();
        for element in vector.iter_mut() {
            *element = *element * norm;
        }
        matrix.apply(vector, product);
        let quotient = inner(vector, product);
        for (product, &element) in product.iter_mut().zip(vector.iter()) {
            *product = *product - quotient * element;
        }
        (quotient, inner(product, product).size().sqrt())
    })
}

impl<T: Real> Fence<T> {
    /// Bisects until the eigenvalue of each mode is clear of the others, or gives up when the width is down to `noise`.
    #[inline(never)]
    fn new(window: &Window, matrix: &mut Matrix<T>, noise: Size, meter: &dyn Meter) -> Result<Option<Self>, Error> {
        let ((down, up), own) = (window.shifts(), (window.l - window.lowest) as usize);
        let mut fence = Self { low: T::splat(-down), width: T::splat(down + up), gap: Sizes::ZERO };
        if window.is_separated() {
            return Ok(Some(Self { gap: Sizes::from(2.0 * window.l as f64 - (down + up)), ..fence }));
        }
        let mut gaps = [Size::ZERO; LANES];
        while fence.width.size().largest() > noise {
            for _ in 0..2 {
                fence.width = fence.width / 2;
                let counts = matrix.count_below(fence.low + fence.width);
                fence.low = fence.low + fence.width * indicator::<T>(|mode| counts[mode] <= own);
            }
            let below = matrix.count_below(fence.low - fence.width * CLEARANCE);
            let above = matrix.count_below(fence.low + fence.width * (CLEARANCE + 1));
            meter.count::<T>(2.0 * window.pass_operations())?;
            for mode in (0..LANES).filter(|&mode| (below[mode], above[mode]) == (own, own + 1)) {
                gaps[mode] = gaps[mode].max(fence.width.size().largest() * CLEARANCE as f64);
            }
            if gaps.iter().all(|&gap| gap > noise) {
                return Ok(Some(Self { gap: Sizes::from_fn(|mode| gaps[mode]), ..fence }));
            }
        }
        Ok(None)
    }

    /// Whether each mode's `value` is inside the fence.
    #[inline(never)]
    fn holds(&self, value: T) -> [bool; LANES] {
        let (offset, width) = ((value - self.low - self.width / 2).size(), self.width.size());
        // Sizes are rough, so this lets in a little more than the fence, which the clearance allows.
        core::array::from_fn(|mode| offset.of_mode(mode) <= width.of_mode(mode) * 0.6)
    }

    /// `value` for each mode where that is inside the fence, and the middle of the fence for the others.
    #[inline(never)]
    fn within(&self, value: T) -> T {
        let holds = self.holds(value);
        let is_inside = indicator::<T>(|mode| holds[mode]);
        value * is_inside + (self.low + self.width / 2) * (-is_inside + 1)
    }
}

/// 1 for the modes of which something holds, and 0 for the others.
fn indicator<T: Real>(holds: impl Fn(usize) -> bool) -> T {
    T::from_lanes(PerLane::from_fn(|mode| f64::from(u8::from(holds(mode)))))
}
