//! Newton's series in forward differences, for functions of ε² whose Taylor series fall steeply.
//!
//! With nodes at ε² = (k + ½) h, f(ε²) = Σ binomial(t, k) Δᵏf where t = ε²/h − ½. The differences fall as the Taylor
//! series does, so the later terms are short in fixed point.

use crate::Error;
use crate::accuracy::{Size, Sizes, Tolerance};
use crate::number::{PerLane, Real};
use crate::workspace::Scratch;

/// The values of ε at which functions are known.
#[derive(Clone, Copy)]
pub(crate) struct Nodes {
    pub count: usize,
    /// The ε up to which they serve.
    pub reach: f64,
}

/// The factors of the differences for each mode of a batch.
pub(crate) struct Newton<'a, T> {
    pub binomials: &'a [T],
    /// Bounds on their sizes.
    sizes: &'a [Sizes],
}

/// Where a series ends.
pub(crate) struct Cut {
    pub terms: usize,
    /// The error that each difference may have.
    pub rounding: Size,
    /// What it leaves out, with the rounding of what it keeps.
    pub error: Sizes,
}

/// Turns values at the nodes into the differences Δᵏ at the first.
#[inline(never)]
pub(crate) fn take_differences<T: Real>(values: &mut [T]) {
    for order in 1..values.len() {
        for k in (order..values.len()).rev() {
            values[k] = values[k] - values[k - 1];
        }
    }
}

impl Nodes {
    /// h.
    pub fn spacing(&self) -> f64 {
        self.reach * self.reach / self.count as f64
    }

    /// The smallest ε.
    pub fn least(&self) -> f64 {
        libm::sqrt(self.spacing() / 2.0)
    }

    /// The ε of the nodes from `first` on. Spare lanes repeat the last.
    pub fn epsilons<T: Real>(&self, first: usize) -> T {
        let places = PerLane::from_fn(|lane| (first + lane).min(self.count - 1) as f64 + 0.5);
        (T::from_lanes(places) * T::splat(self.spacing())).sqrt()
    }

    /// About the most by which a series magnifies the errors at the nodes, up to some ε.
    pub fn magnification(&self, epsilon: f64) -> Size {
        Size::two_to(self.count as f64) + Size::of(3.0).power(epsilon * epsilon / self.spacing())
    }

    /// Δᵏ of ε²f over h/2, from the differences of f.
    #[inline(always)]
    pub fn times_square<T: Real>(differences: &[T], k: usize) -> T {
        match k.checked_sub(1) {
            Some(before) => differences[k] * (2 * k as i64 + 1) + differences[before] * (2 * k as i64),
            None => differences[0],
        }
    }
}

impl<'a, T: Real> Newton<'a, T> {
    #[inline(never)]
    pub fn new(nodes: Nodes, epsilon: T, scratch: &mut Scratch<'a>) -> Result<Self, Error> {
        let (binomials, sizes) = (scratch.take::<T>(nodes.count)?, scratch.take::<Sizes>(nodes.count)?);
        let place = epsilon.square() / T::splat(nodes.spacing()) - T::splat(0.5);
        (binomials[0], sizes[0]) = (T::int(1), Sizes::ONE);
        let rough = place.to_lanes();
        for k in 1..nodes.count {
            let passed = k as i64 - 1;
            binomials[k] = binomials[k - 1] * (place - passed) / k as i64;
            // No factor counts as small, so that the last term is a guide to those that follow it.
            let factor = Sizes::from_fn(|mode| Size::of((rough.0[mode] - passed as f64).abs().max(1.0)));
            sizes[k] = sizes[k - 1] * factor / k as f64;
        }
        Ok(Self { binomials, sizes })
    }
}

impl<T> Newton<'_, T> {
    /// The largest factor of each mode.
    pub fn largest(&self) -> Sizes {
        self.sizes.iter().fold(Sizes::ONE, |most, &size| most.max(size))
    }

    /// The factor on the errors at the nodes.
    pub fn magnification(&self) -> Sizes {
        (0..).zip(self.sizes).fold(Sizes::ZERO, |sum, (k, &size)| sum + size * Size::two_to(k.into()))
    }

    /// Cuts a series whose differences have some sizes, and are each out by `rounding` at least.
    pub fn cut(&self, differences: &[Size], rounding: Size, tolerance: Tolerance) -> Cut {
        cut(self.sizes, differences, rounding, tolerance)
    }
}

fn cut(factors: &[Sizes], differences: &[Size], rounding: Size, tolerance: Tolerance) -> Cut {
    let (count, term) = (differences.len(), |k: usize| factors[k] * differences[k]);
    let negligible = tolerance.size() / count as f64;
    let terms = (0..count).rfind(|&k| !term(k).all_below(negligible)).map_or(0, |last| last + 1);
    // The last term stands for all that follow it, even if it is summed.
    let left_out = (terms.min(count - 1)..count).fold(Sizes::ZERO, |most, k| most.max(term(k)));
    let largest = factors[..terms].iter().fold(Sizes::ONE, |most, &factor| most.max(factor));
    let rounding = rounding.max(negligible / largest.largest());
    Cut { terms, rounding, error: left_out * (count + 1 - terms) as f64 + largest * (rounding * (terms + 1) as f64) }
}
