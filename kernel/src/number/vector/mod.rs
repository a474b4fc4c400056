//! Multiword numbers across the lanes of vector registers, for any instruction set.

mod add;
mod mul;
mod part;
mod register;
mod transpose;
mod words;

#[cfg(target_arch = "aarch64")]
pub(super) use register::Neon as Fused;
#[cfg(target_arch = "x86_64")]
pub(super) use register::{Avx2 as Fused, Ifma};

use super::double::{Generic, Pack};
use super::float::{LIMB, kept_bits};
use super::{Alternation, Field, Float, LANES, Lanes, PerLane, Real, Wide, operators, refine_reciprocal};
use mul::Walk;
use part::{Fixed, Part};
use register::{Register, enabled};
use words::{LIMB_UNIT, Words};

/// A closure's result for each register.
macro_rules! by_parts {
    (|$part:pat_param| $body:expr) => {
        R::parts(
            #[inline(always)]
            |$part| $body,
        )
    };
}

/// A [`Float`] in each lane. Each register's lanes are worked apart, so that their limbs can stay in registers.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub struct Vector<R: Register, const N: usize>(R::Parts<Part<R, N>>);

// SAFETY: it is nothing but its parts.
#[allow(unsafe_code)]
unsafe impl<R: Register, const N: usize> crate::workspace::Plain for Vector<R, N> {}

impl<R: Register, const N: usize> Vector<R, N> {
    #[inline(always)]
    fn part(&self, index: usize) -> &Part<R, N> {
        &self.0.as_ref()[index]
    }

    #[inline(always)]
    fn plus(&self, other: &Self) -> Self {
        Self(by_parts!(|part| add::sum(self.part(part), other.part(part), 0)))
    }

    #[inline(always)]
    fn minus(&self, other: &Self) -> Self {
        Self(by_parts!(|part| add::sum(self.part(part), other.part(part), -1)))
    }

    #[inline(always)]
    fn times(&self, other: &Self) -> Self {
        Self(by_parts!(|part| mul::product(self.part(part), other.part(part))))
    }

    #[inline(always)]
    fn negated(&self) -> Self {
        Self(by_parts!(|part| self.part(part).negated()))
    }

    #[inline(always)]
    fn times_int(&self, k: i64) -> Self {
        Self(by_parts!(|part| mul::times_int(self.part(part), k)))
    }

    /// The words of all lanes in one field.
    #[inline(always)]
    fn words(&self, field: impl Fn(&Part<R, N>) -> &R) -> Words {
        Words::from_fn(|lane| field(self.part(lane / R::WIDTH)).word(lane))
    }

    #[inline(always)]
    fn of_float(value: &Float<N>) -> Self {
        Self(by_parts!(|_| Part::splat(value)))
    }

    #[inline(always)]
    fn resized<const M: usize>(&self) -> Vector<R, M> {
        Vector(by_parts!(|part| self.part(part).resized()))
    }

    /// The mantissa of each lane, to an `f64`.
    #[inline(always)]
    fn mantissas(&self) -> PerLane {
        self.words(|part| &part.limbs[N - 1]).fractions()
            + self.words(|part| &part.limbs[N - 2]).fractions() * LIMB_UNIT
    }

    #[inline(never)]
    fn rough_reciprocal(&self) -> Self {
        let inverse = Self::from_lanes(enabled!(self.mantissas().max(PerLane::splat(0.5)).map(f64::recip)));
        Self(by_parts!(|part| inverse.part(part).over_power_of(self.part(part))))
    }

    #[inline(never)]
    fn over_int(&self, k: i64) -> Self {
        self.times(&Self::of_float(&(Float::int(1) / k)))
    }

    /// A seed for 1/self from `M` limbs, and the bits to which it is right.
    #[inline(always)]
    fn narrow_reciprocal<const M: usize>(&self) -> (Self, u32) {
        (self.resized::<M>().recip().resized(), kept_bits(M) - 2)
    }
}

operators!(never [R: Register, const N: usize] Vector<R, N>);

impl<R: Register, const N: usize> Field for Vector<R, N> {
    const BITS: u32 = kept_bits(N);
    const HAS_VECTORS: bool = true;
    const NANOSECONDS: f64 = R::SLOWNESS * (14.0 + (4.0 + 0.4 * N as f64) * N as f64);

    #[inline(always)]
    fn int(k: i64) -> Self {
        Self(by_parts!(|_| Part::int(k)))
    }

    #[inline(never)]
    fn recip(self) -> Self {
        // The early Newton steps run on fewer limbs. Conditions that are constants leave the other widths uncompiled.
        let (seed, bits) = if const { N <= 2 } {
            (self.rough_reciprocal(), 50)
        } else if const { N <= 4 } {
            self.narrow_reciprocal::<2>()
        } else if const { N <= 11 } {
            self.narrow_reciprocal::<4>()
        } else if const { N <= 22 } {
            self.narrow_reciprocal::<8>()
        } else {
            self.narrow_reciprocal::<14>()
        };
        refine_reciprocal(self, seed, bits)
    }

    #[inline(always)]
    fn log2(&self) -> PerLane {
        enabled!(
            self.words(|part| &part.limbs[N - 1]).fractions() * 2.0
                + (self.words(|part| &part.exponent).floats() - 2.0)
        )
    }

    #[inline(never)]
    fn scaled(self, exponent: PerLane) -> Self {
        let exponents = &Words::of_integers(exponent);
        Self(by_parts!(|part| self.part(part).scaled(exponents, part)))
    }
}

impl<R: Register, const N: usize> Real for Vector<R, N> {
    #[inline(never)]
    fn from_lanes(values: PerLane) -> Self {
        let bits = &Words::from_fn(|lane| values.0[lane].to_bits() as i64);
        Self(by_parts!(|part| Part::of_bits(bits, part)))
    }

    #[inline(always)]
    fn to_lanes(&self) -> PerLane {
        enabled!({
            // In two factors the power of two reaches beyond both ends of an `f64`.
            let (exponent, signs) =
                (self.words(|part| &part.exponent).floats(), self.words(|part| &part.sign).floats());
            let half = (exponent * 0.5).round();
            let size = self.mantissas() * Generic::power_of_two(half) * Generic::power_of_two(exponent - half);
            size * (signs * 2.0 + 1.0) + 0.0
        })
    }

    #[inline(never)]
    fn from_wide(value: &Wide) -> Self {
        Self::of_float(&value.resized())
    }

    #[inline(never)]
    fn to_wide(&self, lane: usize) -> Wide {
        self.part(lane % LANES / R::WIDTH).lane(lane).resized()
    }
}

impl<R: Register, const N: usize> Lanes for Vector<R, N> {
    type Fixed = Fixed<R, N>;

    #[inline(never)]
    fn to_fixed(self) -> Self::Fixed {
        by_parts!(|part| add::to_fixed(self.part(part)))
    }

    #[inline(always)]
    fn fixed_mul(a: &Self::Fixed, b: &Self::Fixed) -> Self::Fixed {
        by_parts!(|part| mul::fixed_product(&a.as_ref()[part], &b.as_ref()[part]))
    }

    #[inline(always)]
    fn fixed_mul_add(
        result: &mut Self::Fixed,
        (p, a, b): (i64, &Self::Fixed, &Self::Fixed),
        (q, c): (i64, &Self::Fixed),
    ) {
        for (part, result) in result.as_mut().iter_mut().enumerate() {
            mul::mul_add(result, (p, &a.as_ref()[part], &b.as_ref()[part]), (q, &c.as_ref()[part]));
        }
    }

    #[inline(always)]
    fn fixed_transpose(rows: &[Self::Fixed; LANES], columns: &mut [Self::Fixed; LANES]) {
        transpose::transpose::<R, _>(rows, columns);
    }

    #[inline(always)]
    fn alternate_dot(coefficients: &[Self::Fixed], lanes: Alternation, powers: &[[Self::Fixed; LANES]]) -> Self {
        let dropped = (lanes.spare_bits / LIMB) as usize;
        let (walk, powers) = (Walk { lane: lanes.first, is_alternating: true, dropped }, powers.as_flattened());
        Self(by_parts!(|part| mul::dot(coefficients, walk, (powers, part))))
    }

    #[inline(always)]
    fn dot(coefficients: &[Self::Fixed], lane: usize, powers: &[Self::Fixed]) -> Self {
        let walk = Walk { lane, is_alternating: false, dropped: 0 };
        Self(by_parts!(|part| mul::dot(coefficients, walk, (powers, part))))
    }

    #[inline(always)]
    fn broadcast(&self, lane: usize) -> Self {
        Self(by_parts!(|_| self.part(lane % LANES / R::WIDTH).broadcast(lane)))
    }

    #[inline(never)]
    fn transpose(rows: &[Self; LANES]) -> [Self; LANES] {
        let mut result = *rows;
        transpose::transpose::<R, _>(rows, &mut result);
        result
    }
}
