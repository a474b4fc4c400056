//! Numbers sized at compile time, and the traits that the physics is written over.
//!
//! # Error budgets
//!
//! With u = 2^−[`Field::BITS`], a product is right to u of itself, a sum to u of its larger operand, and a quotient or
//! square root to 4u of itself. [`crate::special`] states the budgets of the functions.

mod backend;
mod complex;
mod constants;
mod decimal;
mod double;
pub(crate) mod elementary;
mod fixed;
mod float;
mod jet;
mod ladder;
mod per_lane;
mod portable;
mod scalar;
#[cfg(any(target_arch = "x86_64", all(target_arch = "aarch64", target_feature = "neon")))]
mod vector;

pub use backend::Backend;
pub use complex::Complex;
pub use decimal::{Decimal, parse};
pub(crate) use float::limbs_for;
pub use float::{Float, Wide};
pub(crate) use jet::Jet;
pub(crate) use ladder::{Arithmetic, SCALAR_LIMBS, ScalarJob, run_coarse, run_scalar};
pub use ladder::{Job, Width};
pub use per_lane::{LANES, PerLane};
pub(crate) use per_lane::{NOTHING, greater, lesser, rough_sqrt};
pub(crate) use scalar::Scalar;

use crate::workspace::Plain;
use core::ops::{Add, Div, Mul, Neg, Sub};

/// An `f64` in each lane, for planning and for the last terms of a series.
pub(crate) type Rough = double::Double<double::Generic>;

/// The leading `f64` of each lane.
#[inline(always)]
pub(crate) fn roughly<T: Real>(x: &T) -> Rough {
    Rough::from_lanes(x.to_lanes())
}

/// What real and complex numbers have in common. Integer operands must be below 2⁵² in size.
pub trait Field:
    Plain
    + Add<Output = Self>
    + Sub<Output = Self>
    + Mul<Output = Self>
    + Div<Output = Self>
    + Neg<Output = Self>
    + Add<i64, Output = Self>
    + Sub<i64, Output = Self>
    + Mul<i64, Output = Self>
    + Div<i64, Output = Self>
{
    /// The bits that one operation keeps.
    const BITS: u32;

    /// The time of a multiply-add in all lanes, among the other work of a solver, on a 3 GHz core.
    const NANOSECONDS: f64;

    /// Whether these are multiword numbers across vector registers.
    #[doc(hidden)]
    const HAS_VECTORS: bool = false;

    /// The integer `k` in every lane.
    fn int(k: i64) -> Self;

    /// The reciprocal. That of zero is some number of no meaning.
    fn recip(self) -> Self;

    /// log₂ of the size: at most 0.1 too small (0.6 for a complex number), and below −10¹¹ for zero.
    fn log2(&self) -> PerLane;

    /// The product with 2^`exponent`, which must hold integers.
    fn scaled(self, exponent: PerLane) -> Self;

    /// The square.
    #[inline(always)]
    fn square(self) -> Self {
        self * self
    }

    /// Runs a hot loop with this type's processor instructions enabled.
    #[inline(always)]
    fn fast<R>(work: impl FnOnce() -> R) -> R {
        work()
    }

    /// Runs one compound operation. Multiword types keep it out of line, which keeps their many widths quick to compile.
    #[inline(never)]
    fn operation<R>(work: impl FnOnce() -> R) -> R {
        work()
    }
}

/// A real number in each of [`LANES`] lanes. A scalar counts as the same number in all of them.
pub trait Real: Field {
    /// Whether these are pairs of `f64`s, so that terms which need only 50 bits are best left to one.
    const IS_DOUBLE_DOUBLE: bool = false;

    /// Whether this is one number for all lanes, so that terms which need fewer bits are best left to a shorter one.
    #[doc(hidden)]
    const IS_SCALAR: bool = false;

    /// Each lane's value, exactly.
    fn from_lanes(values: PerLane) -> Self;

    /// Each lane to about 50 bits; zero or infinite beyond the range of an `f64`.
    fn to_lanes(&self) -> PerLane;

    /// `value`, cut to this width, in every lane.
    fn from_wide(value: &Wide) -> Self;

    /// The value in one lane.
    fn to_wide(&self, lane: usize) -> Wide;

    /// `value` in every lane, exactly.
    #[inline(always)]
    fn splat(value: f64) -> Self {
        Self::from_lanes(PerLane::splat(value))
    }

    /// The greater of two numbers' [`Field::log2`], which some types find with one logarithm.
    #[doc(hidden)]
    #[inline(always)]
    fn log2_of_greater(&self, other: &Self) -> PerLane {
        self.log2().max(other.log2())
    }

    /// The sum of two products, which some types form for less than its three operations.
    #[inline(always)]
    fn sum_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        a.0 * a.1 + b.0 * b.1
    }

    /// The same with the second product subtracted.
    #[inline(always)]
    fn difference_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        a.0 * a.1 - b.0 * b.1
    }

    /// The product, which may be out by 2^`log2_error` where it would be nearer. Long scalars form a small one sooner so.
    #[doc(hidden)]
    #[inline(always)]
    fn times_within(self, other: Self, _log2_error: f64) -> Self {
        self * other
    }

    /// The square root of a number that is not negative.
    fn sqrt(self) -> Self {
        let half = self.log2().map(|size| libm::floor(size.max(-1e9) / 2.0));
        let x = self.scaled(half * -2.0);
        let mut inverse = Self::from_lanes(x.to_lanes().map(|x| if x > 0.0 { 1.0 / libm::sqrt(x) } else { 0.0 }));
        let mut bits = 48;
        while 2 * bits < Self::BITS + 8 {
            inverse = inverse - inverse * (x * inverse.square() - 1).scaled(PerLane::splat(-1.0));
            bits = 2 * bits - 1;
        }
        // The last Newton step acts on the root itself (Karp and Markstein).
        let root = x * inverse;
        (root + (inverse * (x - root.square())).scaled(PerLane::splat(-1.0))).scaled(half)
    }

    /// π.
    fn pi() -> Self {
        Self::from_wide(&constants::PI)
    }

    /// log 2.
    fn ln2() -> Self {
        Self::from_wide(&constants::LN2)
    }

    /// Euler's constant γ.
    fn euler() -> Self {
        Self::from_wide(&constants::EULER)
    }
}

/// What [`Lanes::alternate_dot`] sums.
#[derive(Clone, Copy)]
#[doc(hidden)]
pub struct Alternation {
    /// The first lane, 0 or 1.
    pub first: usize,
    /// The error of each term may be larger by 2 to this power.
    pub spare_bits: u32,
}

impl Alternation {
    /// Each coefficient, its lane and its power.
    #[inline(always)]
    fn terms<'a, X>(
        self,
        coefficients: &'a [X],
        powers: &'a [[X; LANES]],
    ) -> impl Iterator<Item = (&'a X, usize, &'a X)> {
        let lanes = move |(c, x): (&'a X, &'a [X; LANES])| (self.first..LANES).step_by(2).map(move |i| (c, i, &x[i]));
        coefficients.iter().zip(powers).flat_map(lanes)
    }
}

/// [`LANES`] separate numbers, with the fixed-point form in which power series are summed.
pub trait Lanes: Real {
    /// Numbers below 1 in size, without an exponent.
    type Fixed: Plain;

    /// Whether [`Lanes::add_rough_dot`] is cheaper than a longer [`Lanes::dot`].
    const HAS_ROUGH_DOT: bool = false;

    /// This number, which must be below 1 in size, to an absolute error of 2^−`BITS`.
    fn to_fixed(self) -> Self::Fixed;

    /// The product, to an absolute error of 2^−`BITS`.
    fn fixed_mul(a: &Self::Fixed, b: &Self::Fixed) -> Self::Fixed;

    /// p a b + q c for p and q among ±1, ±2 and ±4, to an absolute error of |p| 2^−`BITS`. It must be below 1 in size.
    #[doc(hidden)]
    fn fixed_mul_add(result: &mut Self::Fixed, product: (i64, &Self::Fixed, &Self::Fixed), addend: (i64, &Self::Fixed));

    /// [`Lanes::transpose`] in fixed point.
    #[doc(hidden)]
    fn fixed_transpose(rows: &[Self::Fixed; LANES], columns: &mut [Self::Fixed; LANES]);

    /// Σⱼ Σᵢ cⱼᵢ xⱼᵢ over every other lane i of `coefficients[j]`, with the errors of [`Lanes::dot`].
    #[doc(hidden)]
    fn alternate_dot(coefficients: &[Self::Fixed], lanes: Alternation, powers: &[[Self::Fixed; LANES]]) -> Self;

    /// Σⱼ cⱼ xⱼ, where cⱼ is one lane of `coefficients[j]`. Each term adds an error of 2^−`BITS` max(1, Σ |cⱼ|).
    /// That sum must be below 500. Small coefficients cost less.
    fn dot(coefficients: &[Self::Fixed], lane: usize, powers: &[Self::Fixed]) -> Self;

    /// `head` plus [`Lanes::dot`] of terms so small that 50 bits of them are enough.
    #[inline(always)]
    fn add_rough_dot(head: Self, coefficients: &[Self::Fixed], lane: usize, powers: &[Self::Fixed]) -> Self {
        head + Self::dot(coefficients, lane, powers)
    }

    /// [`Lanes::dot`] of two series of one length. Beyond the first `precise`, 50 bits of each term are enough.
    #[inline(always)]
    fn dots([first, second]: [&[Self::Fixed]; 2], _precise: usize, lane: usize, powers: &[Self::Fixed]) -> [Self; 2] {
        [Self::dot(first, lane, powers), Self::dot(second, lane, powers)]
    }

    /// The value of one lane in all lanes.
    fn broadcast(&self, lane: usize) -> Self;

    /// Lane i of result j is lane j of row i.
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES];

    /// The sum over lanes, in every lane.
    #[inline(always)]
    fn total(&self) -> Self {
        operation!(Self, {
            let mut sum = self.broadcast(0);
            for lane in 1..LANES {
                sum = sum + self.broadcast(lane);
            }
            sum
        })
    }
}

/// One of `values` in each lane. Spare lanes repeat the last.
pub(crate) fn in_lanes<T: Lanes>(values: &[Wide]) -> T {
    values.iter().enumerate().fold(T::int(0), |sum, (index, value)| {
        let is_its_lane = PerLane::from_fn(|lane| f64::from(u8::from(lane.min(values.len() - 1) == index)));
        sum + T::from_wide(value) * T::from_lanes(is_its_lane)
    })
}

/// 1/x by third-order Newton steps from a seed that is right to `bits` bits.
#[inline(always)]
fn refine_reciprocal<T: Field>(x: T, mut seed: T, mut bits: u32) -> T {
    while bits < T::BITS {
        let defect = x * seed - 1;
        let correction = if 2 * bits >= T::BITS + 2 { defect } else { defect - defect.square() };
        seed = seed - seed * correction;
        bits = 3 * bits - 1;
    }
    seed
}

/// The operators of a type with the methods `plus`, `minus`, `times`, `negated`, `times_int` and `over_int`.
///
/// Each is called if the first word is `never`, or else is inlined round a call of [`Field::operation`].
macro_rules! operators {
    ($inline:ident [$($generics:tt)*] $type:ty) => {
        $crate::number::operators!(@ $inline [$($generics)*] $type, Add add $type, |a, b| a.plus(&b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Sub sub $type, |a, b| a.minus(&b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Mul mul $type, |a, b| a.times(&b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Div div $type, |a, b| *a * b.recip());
        $crate::number::operators!(@ $inline [$($generics)*] $type, Add add i64, |a, b| *a + Self::int(b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Sub sub i64, |a, b| *a - Self::int(b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Mul mul i64, |a, b| a.times_int(b));
        $crate::number::operators!(@ $inline [$($generics)*] $type, Div div i64, |a, b| a.over_int(b));
        impl<$($generics)*> core::ops::Neg for $type {
            type Output = Self;
            #[inline($inline)]
            fn neg(self) -> Self {
                $crate::number::operators!(@ $inline self.negated())
            }
        }
    };
    (@ $inline:ident [$($generics:tt)*] $type:ty, $trait:ident $method:ident $other:ty, |$a:ident, $b:ident| $body:expr) => {
        impl<$($generics)*> core::ops::$trait<$other> for $type {
            type Output = Self;
            #[inline($inline)]
            #[allow(clippy::suspicious_arithmetic_impl, reason = "division is by the reciprocal")]
            fn $method(self, $b: $other) -> Self {
                let $a = &self;
                $crate::number::operators!(@ $inline $body)
            }
        }
    };
    (@ never $body:expr) => {
        $body
    };
    (@ always $body:expr) => {
        operation!(Self, $body)
    };
}
use operators;
