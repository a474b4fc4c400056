//! Moving numbers into, out of and between lanes.

use super::add::{all, bounded};
use super::{Ifma, words};
use crate::number::float::{LIMB, MASK};
use crate::number::{Float, LANES, PerLane};
use core::arch::x86_64::*;

const LIMB_UNIT: f64 = 1.0 / (1u64 << LIMB) as f64;

pub(super) fn lane<const N: usize>(value: &Ifma<N>, lane: usize) -> Float<N> {
    let word = |vector| words(vector)[lane % LANES];
    Float {
        limbs: value.limbs.each_ref().map(|limb| word(limb) as u64),
        exponent: word(&value.exponent),
        sign: word(&value.sign),
    }
}

#[inline(always)]
fn vector(values: &PerLane) -> __m512d {
    // SAFETY: both types are eight `f64`s.
    unsafe { core::mem::transmute(*values) }
}

#[inline(always)]
fn per_lane(vector: __m512d) -> PerLane {
    // SAFETY: both types are eight `f64`s.
    unsafe { core::mem::transmute(vector) }
}

with_ifma! {
    #[inline(never)]
    pub(super) fn splat<const N: usize>(value: &Float<N>) -> Ifma<N> {
        let mut limbs = [all(0); N];
        for i in 0..N {
            limbs[i] = all(value.limbs[i] as i64);
        }
        Ifma { limbs, exponent: all(value.exponent), sign: all(value.sign) }
    }

    #[inline(never)]
    pub(super) fn from_int<const N: usize>(k: i64) -> Ifma<N> {
        let value = Float::<2>::from_f64(k as f64);
        let mut limbs = [all(0); N];
        limbs[N - 1] = all(value.limbs[1] as i64);
        Ifma { limbs, exponent: all(value.exponent), sign: all(value.sign) }
    }

    #[inline(never)]
    pub(super) fn from_lanes<const N: usize>(values: &PerLane) -> Ifma<N> {
        let bits = _mm512_castpd_si512(vector(values));
        let biased = _mm512_and_si512(_mm512_srli_epi64::<52>(bits), all(0x7ff));
        let normal = _mm512_test_epi64_mask(biased, biased);
        let significand = _mm512_maskz_or_epi64(normal, _mm512_and_si512(bits, all(MASK as i64)), all(1 << LIMB));
        let mut limbs = [all(0); N];
        limbs[N - 1] = _mm512_srli_epi64::<1>(significand);
        limbs[N - 2] = _mm512_slli_epi64::<51>(_mm512_and_si512(significand, all(1)));
        let exponent = bounded(_mm512_sub_epi64(biased, all(1022)), limbs[N - 1]);
        Ifma { limbs, exponent, sign: _mm512_srai_epi64::<63>(bits) }
    }

    #[inline]
    fn mantissa<const N: usize>(value: &Ifma<N>) -> __m512d {
        let (high, low) = (_mm512_cvtepi64_pd(value.limbs[N - 1]), _mm512_cvtepi64_pd(value.limbs[N - 2]));
        _mm512_mul_pd(_mm512_fmadd_pd(low, _mm512_set1_pd(LIMB_UNIT), high), _mm512_set1_pd(LIMB_UNIT))
    }

    #[inline(never)]
    pub(super) fn to_lanes<const N: usize>(value: &Ifma<N>) -> PerLane {
        let size = _mm512_scalef_pd(mantissa(value), _mm512_cvtepi64_pd(value.exponent));
        per_lane(_mm512_mask_sub_pd(size, _mm512_movepi64_mask(value.sign), _mm512_setzero_pd(), size))
    }

    #[inline]
    pub(super) fn rough_log2<const N: usize>(value: &Ifma<N>) -> PerLane {
        let whole = _mm512_cvtepi64_pd(_mm512_sub_epi64(value.exponent, all(2)));
        per_lane(_mm512_fmadd_pd(_mm512_cvtepi64_pd(value.limbs[N - 1]), _mm512_set1_pd(2.0 * LIMB_UNIT), whole))
    }

    #[inline]
    pub(super) fn rough_reciprocal<const N: usize>(value: &Ifma<N>) -> Ifma<N> {
        let inverse = _mm512_div_pd(_mm512_set1_pd(1.0), _mm512_max_pd(mantissa(value), _mm512_set1_pd(0.5)));
        let inverse = from_lanes::<N>(&per_lane(inverse));
        Ifma { exponent: _mm512_sub_epi64(inverse.exponent, value.exponent), sign: value.sign, ..inverse }
    }

    #[inline(never)]
    pub(super) fn scaled<const N: usize>(value: &Ifma<N>, exponent: &PerLane) -> Ifma<N> {
        let exponent = _mm512_add_epi64(value.exponent, _mm512_cvttpd_epi64(vector(exponent)));
        Ifma { exponent: bounded(exponent, value.limbs[N - 1]), ..*value }
    }

    #[inline(never)]
    pub(super) fn negated<const N: usize>(value: &Ifma<N>) -> Ifma<N> {
        Ifma { sign: _mm512_xor_si512(value.sign, all(-1)), ..*value }
    }

    #[inline(never)]
    pub(super) fn resized<const N: usize, const M: usize>(value: &Ifma<N>) -> Ifma<M> {
        let mut limbs = [all(0); M];
        let shared = N.min(M);
        limbs[M - shared..].copy_from_slice(&value.limbs[N - shared..]);
        Ifma { limbs, exponent: value.exponent, sign: value.sign }
    }

    #[inline(never)]
    pub(super) fn broadcast<const N: usize>(value: &Ifma<N>, lane: usize) -> Ifma<N> {
        let mut result = *value;
        for vector in result.limbs.iter_mut().chain([&mut result.exponent, &mut result.sign]) {
            *vector = _mm512_permutexvar_epi64(all(lane as i64), *vector);
        }
        result
    }

    #[inline(never)]
    pub(super) fn transpose<const N: usize>(rows: &[Ifma<N>; LANES]) -> [Ifma<N>; LANES] {
        let mut result = *rows;
        for (lane, target) in result.iter_mut().enumerate() {
            for (index, row) in rows.iter().enumerate() {
                let take = |into: &mut __m512i, from: &__m512i| *into = _mm512_mask_set1_epi64(*into, 1 << index, words(from)[lane]);
                for i in 0..N {
                    take(&mut target.limbs[i], &row.limbs[i]);
                }
                take(&mut target.exponent, &row.exponent);
                take(&mut target.sign, &row.sign);
            }
        }
        result
    }
}
