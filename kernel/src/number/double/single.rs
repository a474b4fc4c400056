//! One `f64` a lane, for modes so weak that a few of their digits suffice.

use super::Pack;
use crate::number::{Alternation, Field, LANES, Lanes, PerLane, Real, Wide, operators};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Double<P>(P);

impl<P: Pack> Double<P> {
    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self(self.0.add(other.0))
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self(self.0.sub(other.0))
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self(self.0.mul(other.0))
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self(P::load(-self.0.store()))
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        self.times(&Self::int(k))
    }

    #[inline(always)]
    fn over_int(&self, k: i64) -> Self {
        Self(self.0.mul(P::splat(1.0 / k as f64)))
    }
}

operators!(always [P: Pack] Double<P>);

impl<P: Pack> Field for Double<P> {
    const BITS: u32 = 52;
    const NANOSECONDS: f64 = P::NANOSECONDS;

    #[inline(always)]
    fn int(k: i64) -> Self {
        Self::splat(k as f64)
    }

    #[inline(always)]
    fn recip(self) -> Self {
        Self(P::splat(1.0).div(self.0))
    }

    #[inline(always)]
    fn log2(&self) -> PerLane {
        operation!(Self, self.0.log2())
    }

    #[inline(always)]
    fn scaled(self, exponent: PerLane) -> Self {
        operation!(Self, Self(self.0.mul(P::power_of_two(exponent))))
    }

    #[inline(always)]
    fn fast<R>(work: impl FnOnce() -> R) -> R {
        P::looping(work)
    }

    #[inline(always)]
    fn operation<R>(work: impl FnOnce() -> R) -> R {
        P::enabled(work)
    }
}

impl<P: Pack> Real for Double<P> {
    #[inline(always)]
    fn from_lanes(values: PerLane) -> Self {
        Self(P::load(values))
    }

    #[inline(always)]
    fn to_lanes(&self) -> PerLane {
        self.0.store()
    }

    fn from_wide(value: &Wide) -> Self {
        Self::splat(value.to_f64())
    }

    fn to_wide(&self, lane: usize) -> Wide {
        Wide::splat(self.0.lane(lane))
    }

    #[inline(always)]
    fn log2_of_greater(&self, other: &Self) -> PerLane {
        self.0.log2_of_greater(other.0)
    }

    #[inline(always)]
    fn sum_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        Self(a.0.0.mul_add(a.1.0, b.0.times(&b.1).0))
    }

    #[inline(always)]
    fn difference_of_products(a: (Self, Self), b: (Self, Self)) -> Self {
        Self(a.0.0.mul_sub(a.1.0, b.0.times(&b.1).0))
    }

    #[inline(always)]
    fn sqrt(self) -> Self {
        operation!(Self, Self(self.0.sqrt()))
    }
}

impl<P: Pack> Lanes for Double<P> {
    type Fixed = Self;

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
        let count = coefficients.len().min(powers.len());
        Self(P::dots::<1>(count, |_, j| coefficients[j].0.lane(lane), |j| powers[j].0)[0])
    }

    #[inline(always)]
    fn dots([first, second]: [&[Self]; 2], _: usize, lane: usize, powers: &[Self]) -> [Self; 2] {
        let (series, powers) = ([first, &second[..first.len()]], &powers[..first.len()]);
        let [first, second] = P::dots(first.len(), |k, j| series[k][j].0.lane(lane), |j| powers[j].0);
        [Self(first), Self(second)]
    }

    #[inline(always)]
    fn broadcast(&self, lane: usize) -> Self {
        Self::splat(self.0.lane(lane))
    }

    #[inline(always)]
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES] {
        P::transpose(|row| rows[row].0).map(Self)
    }
}
