//! The numbers in the lanes of one register, and the operations that only move their words.

use super::register::{Register, enabled};
use super::words::Words;
use crate::number::Float;
use crate::number::float::{LIMB, MASK, ZERO_EXPONENT};
use crate::workspace::Plain;

/// A [`Float`] in each lane, with its own exponent and sign.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct Part<R, const N: usize> {
    pub(super) limbs: [R; N],
    pub(super) exponent: R,
    pub(super) sign: R,
}

/// A fixed-point number in each lane. Its limbs are [`Register::factor`]s, and those from `live` up are zero.
#[derive(Clone, Copy)]
#[repr(C)]
pub struct FixedPart<R, const N: usize> {
    pub(super) limbs: [R; N],
    pub(super) sign: R,
    pub(super) live: R,
}

/// The same in all lanes.
pub(super) type Fixed<R, const N: usize> = <R as Register>::Parts<FixedPart<R, N>>;

// SAFETY: both are nothing but registers.
#[allow(unsafe_code)]
const _: () = {
    unsafe impl<R: Register, const N: usize> Plain for Part<R, N> {}
    unsafe impl<R: Register, const N: usize> Plain for FixedPart<R, N> {}
};

#[inline(always)]
pub(super) fn limb_bits<R: Register>() -> R {
    R::splat(LIMB.into())
}

/// Keeps exponents in range, and gives zeros theirs.
#[inline(always)]
pub(super) fn bounded<R: Register>(exponent: R, top_limb: R) -> R {
    let lowest = R::splat(ZERO_EXPONENT);
    R::select(top_limb.is_zero(), lowest, exponent.min(R::splat(-ZERO_EXPONENT)).max(lowest))
}

impl<R: Register, const N: usize> Part<R, N> {
    #[inline(always)]
    pub(super) fn splat(value: &Float<N>) -> Self {
        enabled!({
            let mut limbs = [R::splat(0); N];
            for i in 0..N {
                limbs[i] = R::splat(value.limbs[i] as i64);
            }
            Self { limbs, exponent: R::splat(value.exponent), sign: R::splat(value.sign) }
        })
    }

    #[inline(always)]
    pub(super) fn int(k: i64) -> Self {
        enabled!({
            let (value, mut limbs) = (Float::<2>::from_f64(k as f64), [R::splat(0); N]);
            limbs[N - 1] = R::splat(value.limbs[1] as i64);
            Self { limbs, exponent: R::splat(value.exponent), sign: R::splat(value.sign) }
        })
    }

    /// One part of some `f64`s, given their bits.
    #[inline(always)]
    pub(super) fn of_bits(bits: &Words, part: usize) -> Self {
        enabled!({
            let (bits, zero, one) = (R::load(&bits.0, part), R::splat(0), R::splat(1));
            let biased = bits.shifted_right(limb_bits()).and(R::splat(0x7ff));
            let significand =
                R::select(biased.is_zero(), zero, bits.and(R::splat(MASK as i64)).or(R::splat(1 << LIMB)));
            let mut limbs = [zero; N];
            limbs[N - 1] = significand.shifted_right(one);
            limbs[N - 2] = significand.and(one).shifted_left(R::splat(i64::from(LIMB) - 1));
            let exponent = bounded(biased.sub(R::splat(1022)), limbs[N - 1]);
            Self { limbs, exponent, sign: R::select(bits.is_negative(), R::splat(-1), zero) }
        })
    }

    pub(super) fn lane(&self, lane: usize) -> Float<N> {
        let limbs = self.limbs.each_ref().map(|limb| limb.word(lane) as u64);
        Float { limbs, exponent: self.exponent.word(lane), sign: self.sign.word(lane) }
    }

    #[inline(always)]
    pub(super) fn broadcast(&self, lane: usize) -> Self {
        enabled!({
            let mut limbs = [R::splat(0); N];
            for i in 0..N {
                limbs[i] = self.limbs[i].of_lane(lane);
            }
            Self { limbs, exponent: self.exponent.of_lane(lane), sign: self.sign.of_lane(lane) }
        })
    }

    #[inline(always)]
    pub(super) fn negated(&self) -> Self {
        enabled!(Self { sign: self.sign.xor(R::splat(-1)), ..*self })
    }

    /// The product with 2 to the power of one part of `exponents`.
    #[inline(always)]
    pub(super) fn scaled(&self, exponents: &Words, part: usize) -> Self {
        let part = part as i64;
        enabled!(|part| Self {
            exponent: bounded(self.exponent.add(R::load(&exponents.0, part as usize)), self.limbs[N - 1]),
            ..*self
        })
    }

    /// A positive number over the power of two and the sign of another.
    #[inline(always)]
    pub(super) fn over_power_of(&self, other: &Self) -> Self {
        enabled!(Self { exponent: self.exponent.sub(other.exponent), sign: other.sign, ..*self })
    }

    #[inline(always)]
    pub(super) fn resized<const M: usize>(&self) -> Part<R, M> {
        enabled!({
            let (mut limbs, shared) = ([R::splat(0); M], N.min(M));
            limbs[M - shared..].copy_from_slice(&self.limbs[N - shared..]);
            Part { limbs, exponent: self.exponent, sign: self.sign }
        })
    }
}
