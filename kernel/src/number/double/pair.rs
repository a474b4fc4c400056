//! Double-double numbers: the unrounded sum of two `f64`s (Dekker 1971).

use super::Pack;
use crate::number::{Alternation, Field, Float, LANES, Lanes, PerLane, Real, Wide, operators};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct DoubleDouble<P> {
    high: P,
    low: P,
}

/// The rounded sum and its exact error (Knuth).
#[inline(always)]
fn two_sum<P: Pack>(a: P, b: P) -> (P, P) {
    let sum = a.add(b);
    let b_part = sum.sub(a);
    (sum, a.sub(sum.sub(b_part)).add(b.sub(b_part)))
}

impl<P: Pack> DoubleDouble<P> {
    #[inline(always)]
    fn normalised(large: P, small: P) -> Self {
        let high = large.add(small);
        Self { high, low: small.sub(high.sub(large)) }
    }

    #[inline(always)]
    fn with_tail(self, tail: P) -> Self {
        let (high, low) = two_sum(self.high, self.low.add(tail));
        Self { high, low }
    }

    /// The product as a rounded leading part and the rest.
    #[inline(always)]
    fn product_parts(&self, other: &Self) -> (P, P) {
        let product = self.high.mul(other.high);
        let error = self.high.product_error(other.high, product);
        (product, self.high.mul_add(other.low, self.low.mul_add(other.high, error)))
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        let (sum, error) = two_sum(self.high, other.high);
        Self::normalised(sum, error.add(self.low.add(other.low)))
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        self.plus(&other.negated())
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        let (product, rest) = self.product_parts(other);
        Self::normalised(product, rest)
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self { high: P::load(-self.high.store()), low: P::load(-self.low.store()) }
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        let factor = P::splat(k as f64);
        let product = self.high.mul(factor);
        Self::normalised(product, self.low.mul_add(factor, self.high.product_error(factor, product)))
    }

    #[inline(always)]
    fn over_int(&self, k: i64) -> Self {
        let (divisor, inverse) = (P::splat(k as f64), P::splat(1.0 / k as f64));
        let quotient = self.high.mul(inverse);
        let product = quotient.mul(divisor);
        let remainder = self.high.sub(product).sub(quotient.product_error(divisor, product)).add(self.low);
        Self::normalised(quotient, remainder.mul(inverse))
    }
}

operators!(always [P: Pack] DoubleDouble<P>);

impl<P: Pack> Field for DoubleDouble<P> {
    const BITS: u32 = 102;
    const NANOSECONDS: f64 = 5.0 * P::NANOSECONDS;

    #[inline(always)]
    fn int(k: i64) -> Self {
        Self::splat(k as f64)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        operation!(Self, {
            let inverse = P::splat(1.0).div(self.high);
            let product = inverse.mul(self.high);
            let excess = self.low.mul_add(inverse, inverse.product_error(self.high, product));
            Self::normalised(inverse, P::splat(1.0).sub(product).sub(excess).mul(inverse))
        })
    }

    #[inline(always)]
    fn log2(&self) -> PerLane {
        operation!(Self, self.high.log2())
    }

    #[inline(always)]
    fn scaled(self, exponent: PerLane) -> Self {
        operation!(Self, {
            let factor = P::power_of_two(exponent);
            Self { high: self.high.mul(factor), low: self.low.mul(factor) }
        })
    }

    #[inline(always)]
    fn fast<R>(work: impl FnOnce() -> R) -> R {
        P::looping(work)
    }

    #[inline(always)]
    fn operation<R>(work: impl FnOnce() -> R) -> R {
        #[inline(never)]
        fn called<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        if const { P::LACKS_FMA } { called(work) } else { P::enabled(work) }
    }
}

impl<P: Pack> Real for DoubleDouble<P> {
    const IS_DOUBLE_DOUBLE: bool = true;

    #[inline(always)]
    fn from_lanes(values: PerLane) -> Self {
        Self { high: P::load(values), low: P::splat(0.0) }
    }

    #[inline(always)]
    fn to_lanes(&self) -> PerLane {
        self.high.store()
    }

    fn from_wide(value: &Wide) -> Self {
        let high = value.to_f64();
        Self { high: P::splat(high), low: P::splat((value.resized::<3>() - Float::splat(high)).to_f64()) }
    }

    fn to_wide(&self, lane: usize) -> Wide {
        (Float::<4>::splat(self.high.lane(lane)) + Float::splat(self.low.lane(lane))).resized()
    }

    #[inline(always)]
    fn log2_of_greater(&self, other: &Self) -> PerLane {
        self.high.log2_of_greater(other.high)
    }

    /// The products are not normalised before they are added.
    #[inline(always)]
    fn sum_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        let ((first, first_rest), (second, second_rest)) = (a.0.product_parts(&a.1), b.0.product_parts(&b.1));
        Self { high: first, low: first_rest }.plus(&Self { high: second, low: second_rest })
    }

    #[inline(always)]
    fn difference_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        Self::sum_of_products(a, (b.0.negated(), b.1))
    }

    fn sqrt(self) -> Self {
        operation!(Self, {
            let root = self.high.sqrt();
            let slope = P::load(root.store().map(|root| if root > 0.0 { 0.5 / root } else { 0.0 }));
            Self::normalised(root, (self - Self::from_lanes(root.store()).square()).high.mul(slope))
        })
    }
}

impl<P: Pack> Lanes for DoubleDouble<P> {
    type Fixed = Self;

    const HAS_ROUGH_DOT: bool = true;

    #[inline(always)]
    fn to_fixed(self) -> Self {
        self
    }

    #[inline(always)]
    fn fixed_mul(a: &Self, b: &Self) -> Self {
        a.times(b)
    }

    fn fixed_mul_add(result: &mut Self, (p, a, b): (i64, &Self, &Self), (q, c): (i64, &Self)) {
        *result = *a * *b * p + *c * q;
    }

    fn fixed_transpose(rows: &[Self; LANES], columns: &mut [Self; LANES]) {
        *columns = Self::transpose(rows);
    }

    fn alternate_dot(coefficients: &[Self], lanes: Alternation, powers: &[[Self; LANES]]) -> Self {
        lanes.terms(coefficients, powers).fold(Self::int(0), |sum, (c, lane, x)| sum + c.broadcast(lane) * *x)
    }

    #[inline(always)]
    fn dot(coefficients: &[Self], lane: usize, powers: &[Self]) -> Self {
        // The leading parts are summed without error; the rest is normalised once, at the end.
        let (mut high, mut low) = (P::splat(0.0), P::splat(0.0));
        for (coefficient, power) in coefficients.iter().zip(powers) {
            let (product, rest) = coefficient.broadcast(lane).product_parts(power);
            let (sum, error) = two_sum(high, product);
            (high, low) = (sum, low.add(error.add(rest)));
        }
        let (high, low) = two_sum(high, low);
        Self { high, low }
    }

    #[inline(always)]
    fn add_rough_dot(head: Self, coefficients: &[Self], lane: usize, powers: &[Self]) -> Self {
        let count = coefficients.len().min(powers.len());
        head.with_tail(P::dots::<1>(count, |_, j| coefficients[j].high.lane(lane), |j| powers[j].high)[0])
    }

    #[inline(always)]
    fn dots([first, second]: [&[Self]; 2], precise: usize, lane: usize, powers: &[Self]) -> [Self; 2] {
        let (tails, far) = ([&first[precise..], &second[precise..first.len()]], &powers[precise..first.len()]);
        let rough: [P; 2] = P::dots(far.len(), |k, j| tails[k][j].high.lane(lane), |j| far[j].high);
        [
            Self::dot(&first[..precise], lane, powers).with_tail(rough[0]),
            Self::dot(&second[..precise], lane, powers).with_tail(rough[1]),
        ]
    }

    #[inline(always)]
    fn broadcast(&self, lane: usize) -> Self {
        Self { high: P::splat(self.high.lane(lane)), low: P::splat(self.low.lane(lane)) }
    }

    #[inline(always)]
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES] {
        let (high, low) = (P::transpose(|row| rows[row].high), P::transpose(|row| rows[row].low));
        core::array::from_fn(|row| Self { high: high[row], low: low[row] })
    }
}
