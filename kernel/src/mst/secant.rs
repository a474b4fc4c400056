//! The root ν of `eqn:nuRoot`, by the secant method.

use super::recurrence::Recurrence;
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::number::{Complex, PerLane, Real};
use crate::series::terms_until;
use crate::watch::Meter;

const NO_ROOT: Error = Error::Failed("the search for the renormalised angular momentum did not converge");
/// Each step multiplies the bits by 1.6, so this is far more than any width needs.
const MOST_STEPS: usize = 40;
/// The values of `eqn:nuRoot` that a run takes, with those of the narrower runs that find its seed.
const TYPICAL_STEPS: f64 = 4.0;
/// The first step of [`refine`], relative to its seed. It is within the seed's own error.
const FIRST_STEP: i32 = -70;
/// A step above this, relative to the seed, is no refinement of it.
const WILD_STEP: Size = Size::two_to(-40.0);

/// How deep the continued fractions must go: beyond n = 2l + 2ε each level gains (ε/n)².
pub(super) fn depth(l: i64, epsilon: f64, tolerance: Tolerance) -> usize {
    let start = libm::floor(2.0 * epsilon);
    start as usize + terms_until(tolerance, |level| libm::pow(epsilon / (start + level), 2.0)) + 2 * l as usize + 4
}

/// The complex multiply-adds of one value of `eqn:nuRoot`.
fn residual_operations(depth: usize) -> f64 {
    40.0 * depth as f64
}

/// The complex multiply-adds of [`refine`].
pub(super) fn refine_operations(l: i64, epsilon: f64, tolerance: Tolerance) -> f64 {
    TYPICAL_STEPS * residual_operations(depth(l, epsilon, tolerance))
}

/// Improves δ = ν − l, already right to 50 bits or more, to the tolerance or as far as the numbers allow.
///
/// It works on the numerator of `eqn:nuRoot`, because at large ε a pole can sit right next to the root.
#[inline(never)]
pub(crate) fn refine<T: Real>(
    recurrence: &Recurrence<Complex<T>>,
    (seed, tolerance): (Complex<T>, Tolerance),
    meter: &dyn Meter,
) -> Result<Complex<T>, Error> {
    let epsilon = libm::sqrt(recurrence.epsilon_squared.re.to_lanes().highest());
    let depth = depth(recurrence.l, epsilon, tolerance);
    let residual =
        |delta| meter.count::<Complex<T>>(residual_operations(depth)).map(|()| recurrence.residual(delta, depth).0);
    let relative = |step: Complex<T>| (step.size() / seed.size()).largest();
    let (mut delta, mut step) = (seed, Scale::two_to(FIRST_STEP).apply(seed));
    let (mut before, first) = (residual(delta - step)?, relative(step));
    for _ in 0..MOST_STEPS {
        let now = residual(delta)?;
        let next = step * now / (before - now);
        // A step that no longer shrinks is rounding noise, which the comparison of two widths will expose.
        let has_converged = relative(step) < first / 2.0;
        if !(relative(next) < WILD_STEP) || (has_converged && !(relative(next) < relative(step))) {
            return if has_converged { Ok(delta) } else { Err(NO_ROOT) };
        }
        // A secant step leaves an error of about its product with the step before.
        if relative(next) * relative(step) * margin::NU_CURVATURE < tolerance.size() {
            return Ok(delta + next);
        }
        (delta, step, before) = (delta + next, next, now);
    }
    Err(NO_ROOT)
}

/// δ = ν − l for ε ≤ [`SMALL_EPSILON`](super::connection::SMALL_EPSILON), starting from its ε² term.
///
/// It is right to the tolerance of itself, or with spin to the rounding of the terms of order ε that cancel in it.
#[inline(never)]
pub(super) fn small_root<T: Real>(recurrence: &Recurrence<T>, depth: usize, tolerance: Tolerance) -> Result<T, Error> {
    let (&Recurrence { l, epsilon_squared, .. }, rounding) = (recurrence, Sizes::from(Size::rounding::<T>()));
    let residual = |delta: T| {
        let (numerator, denominator) = recurrence.residual(delta, depth);
        numerator / denominator
    };
    let product = l * (l + 1);
    let mut delta = epsilon_squared * -(15 * product * product + 13 * product + 24)
        / (2 * product * (2 * l + 1))
        / (4 * product - 3);
    let (seed_error, noise) = match epsilon_squared.size().sqrt() {
        epsilon if recurrence.has_spin() => (epsilon * margin::SPINNING_NU_SEED, rounding / epsilon),
        epsilon => (epsilon.square() * margin::NU_SEED, rounding),
    };
    if seed_error.all_below(tolerance.size()) {
        return Ok(delta);
    }
    let (mut now, mut inverse_slope) = (residual(delta), T::int(1) / (2 * l + 1));
    // A secant step leaves the product of its own relative size and the relative error of its slope.
    let mut slope_error = seed_error * margin::NU_SLOPE;
    for _ in 0..MOST_STEPS {
        let step = now * inverse_slope;
        delta = delta - step;
        let relative = step.size() / delta.size();
        if (slope_error * relative).all_below(noise.max(tolerance.size())) {
            return Ok(delta);
        }
        let before = now;
        now = residual(delta);
        // A mode whose step is lost in rounding keeps its slope.
        let moving = above::<T>(relative / noise, margin::LOST_STEP);
        let change = (before - now) * moving + (-moving + 1);
        (inverse_slope, slope_error) = (step * moving / change + inverse_slope * (-moving + 1), relative);
    }
    Err(NO_ROOT)
}

/// 1 for each mode whose size is above a bound, and 0 for the others.
fn above<T: Real>(sizes: Sizes, bound: Size) -> T {
    T::from_lanes(PerLane::from_fn(|mode| f64::from(u8::from(sizes.of_mode(mode) > bound))))
}
