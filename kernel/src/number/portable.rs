//! The portable multiword lanes: separate scalars side by side.

use super::fixed::Fixed;
use super::{Alternation, Field, Float, LANES, Lanes, PerLane, Real, Wide, operators};

#[derive(Clone, Copy)]
#[repr(C)]
pub struct Portable<const N: usize>([Float<N>; LANES]);

impl<const N: usize> Portable<N> {
    #[inline(always)]
    fn from_fn(value: impl FnMut(usize) -> Float<N>) -> Self {
        Self(core::array::from_fn(value))
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self::from_fn(|lane| self.0[lane] + other.0[lane])
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self::from_fn(|lane| self.0[lane] - other.0[lane])
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self::from_fn(|lane| self.0[lane] * other.0[lane])
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self::from_fn(|lane| -self.0[lane])
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        Self::from_fn(|lane| self.0[lane] * k)
    }

    #[inline(always)]
    fn over_int(&self, k: i64) -> Self {
        Self::from_fn(|lane| self.0[lane] / k)
    }
}

operators!(never [const N: usize] Portable<N>);

impl<const N: usize> Field for Portable<N> {
    const BITS: u32 = Float::<N>::BITS;
    const NANOSECONDS: f64 = LANES as f64 * Float::<N>::NANOSECONDS;

    #[inline(never)]
    fn int(k: i64) -> Self {
        Self([Float::int(k); LANES])
    }

    #[inline(never)]
    fn recip(self) -> Self {
        Self::from_fn(|lane| self.0[lane].recip())
    }

    #[inline(never)]
    fn log2(&self) -> PerLane {
        PerLane::from_fn(|lane| self.0[lane].rough_log2())
    }

    #[inline(never)]
    fn scaled(self, exponent: PerLane) -> Self {
        Self::from_fn(|lane| self.0[lane].shifted(exponent.0[lane] as i64))
    }
}

impl<const N: usize> Real for Portable<N> {
    #[inline(never)]
    fn from_lanes(values: PerLane) -> Self {
        Self::from_fn(|lane| Float::from_f64(values.0[lane]))
    }

    #[inline(never)]
    fn to_lanes(&self) -> PerLane {
        PerLane::from_fn(|lane| self.0[lane].to_f64())
    }

    #[inline(never)]
    fn from_wide(value: &Wide) -> Self {
        Self([value.resized(); LANES])
    }

    fn to_wide(&self, lane: usize) -> Wide {
        self.0[lane % LANES].resized()
    }
}

impl<const N: usize> Lanes for Portable<N> {
    type Fixed = [Fixed<N>; LANES];

    #[inline(never)]
    fn to_fixed(self) -> Self::Fixed {
        core::array::from_fn(|lane| Fixed::new(&self.0[lane]))
    }

    #[inline(never)]
    fn fixed_mul(a: &Self::Fixed, b: &Self::Fixed) -> Self::Fixed {
        core::array::from_fn(|lane| a[lane].times(&b[lane]))
    }

    #[inline(never)]
    fn fixed_mul_add(
        result: &mut Self::Fixed,
        (p, a, b): (i64, &Self::Fixed, &Self::Fixed),
        (q, c): (i64, &Self::Fixed),
    ) {
        for (lane, result) in result.iter_mut().enumerate() {
            *result = Fixed::mul_add((p, &a[lane], &b[lane]), (q, &c[lane]));
        }
    }

    #[inline(never)]
    fn fixed_transpose(rows: &[Self::Fixed; LANES], columns: &mut [Self::Fixed; LANES]) {
        for (lane, column) in columns.iter_mut().enumerate() {
            column.iter_mut().zip(rows).for_each(|(place, row)| *place = row[lane]);
        }
    }

    #[inline(never)]
    fn alternate_dot(coefficients: &[Self::Fixed], lanes: Alternation, powers: &[[Self::Fixed; LANES]]) -> Self {
        Self::from_fn(|own| Fixed::dot(lanes.terms(coefficients, powers).map(|(c, lane, x)| (&c[lane], &x[own]))))
    }

    #[inline(never)]
    fn dot(coefficients: &[Self::Fixed], lane: usize, powers: &[Self::Fixed]) -> Self {
        Self::from_fn(|own| Fixed::dot(coefficients.iter().zip(powers).map(|(c, x)| (&c[lane % LANES], &x[own]))))
    }

    #[inline(never)]
    fn broadcast(&self, lane: usize) -> Self {
        Self([self.0[lane % LANES]; LANES])
    }

    #[inline(never)]
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES] {
        core::array::from_fn(|row| Self::from_fn(|lane| rows[lane].0[row]))
    }
}
