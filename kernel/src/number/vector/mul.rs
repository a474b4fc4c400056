//! Products across lanes. Only the high half of each is formed.

use super::add::{carry, funnel, normalised};
use super::part::{Fixed, FixedPart, Part, bounded, limb_bits};
use super::register::{Columns, Register, enabled};
use crate::number::{Float, LANES};

/// Normalises a product of mantissas in [1/2, 1), which needs at most two doublings once it is cut.
#[inline(always)]
fn finished<R: Register, const N: usize>(mut columns: [R; N], exponent: R, sign: R) -> Part<R, N> {
    carry(&mut columns);
    let right = columns[N - 1].bit_length();
    let left = limb_bits::<R>().sub(right);
    for i in (0..N).rev() {
        columns[i] = funnel(columns[i], if i > 0 { columns[i - 1] } else { R::splat(0) }, left, right);
    }
    Part { exponent: bounded(exponent.sub(left), columns[N - 1]), limbs: columns, sign }
}

#[inline(always)]
pub(super) fn product<R: Register, const N: usize>(a: &Part<R, N>, b: &Part<R, N>) -> Part<R, N> {
    enabled!(finished(R::product(&a.limbs, &b.limbs, true), a.exponent.add(b.exponent), a.sign.xor(b.sign)))
}

#[inline(always)]
pub(super) fn times_int<R: Register, const N: usize>(a: &Part<R, N>, k: i64) -> Part<R, N> {
    enabled!({
        let integer = Float::<2>::from_f64(k as f64);
        let (limb, mut columns) = (R::splat(integer.limbs[1] as i64).factor(), [R::splat(0); N]);
        for i in 0..N {
            let (high, low) = R::halves(limb, a.limbs[i].factor());
            columns[i] = high;
            if i > 0 {
                columns[i - 1] = columns[i - 1].add(low);
            }
        }
        finished(columns, a.exponent.add(R::splat(integer.exponent)), a.sign.xor(R::splat(integer.sign)))
    })
}

#[inline(always)]
pub(super) fn fixed_product<R: Register, const N: usize>(a: &FixedPart<R, N>, b: &FixedPart<R, N>) -> FixedPart<R, N> {
    enabled!({
        let mut limbs = R::product(&a.limbs, &b.limbs, false);
        carry(&mut limbs);
        for limb in &mut limbs {
            *limb = limb.factor();
        }
        FixedPart { limbs, sign: a.sign.xor(b.sign), live: a.live }
    })
}

/// One part of Σ cⱼ xⱼ, for the cⱼ in one lane.
#[inline(always)]
pub(super) fn dot<R: Register, const N: usize>(
    (coefficients, lane): (&[Fixed<R, N>], usize),
    (powers, part): (&[Fixed<R, N>], usize),
) -> Part<R, N> {
    enabled!({
        let (mut columns, mut terms) = (Columns::zero(), 0);
        for (coefficient, power) in coefficients.iter().zip(powers) {
            let (coefficient, power) = (&coefficient.as_ref()[lane % LANES / R::WIDTH], &power.as_ref()[part]);
            // A column holds 2⁶², and a term adds less than 2N · 2⁵².
            if terms == 500 / N {
                carry(&mut columns.sums);
                terms = 0;
            }
            terms += 1;
            let (sign, live) = (coefficient.sign.of_lane(lane).xor(power.sign), coefficient.live.word(lane) as usize);
            R::add_product(&mut columns, sign, (&coefficient.limbs, lane), live, &power.limbs);
        }
        normalised(columns.sums, R::splat(0), columns.sign)
    })
}
