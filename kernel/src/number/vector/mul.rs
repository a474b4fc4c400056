//! Products across lanes. Only the high half of each is formed.

use super::add::{carry, carry_signed, funnel, normalised};
use super::part::{Fixed, FixedPart, Part, bounded, limb_bits};
use super::register::{Columns, Register, enabled};
use crate::number::float::LIMB;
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

/// p a b + q c, where the sizes of p and q are small powers of two.
#[inline(always)]
pub(super) fn mul_add<R: Register, const N: usize>(
    result: &mut FixedPart<R, N>,
    (p, a, b): (i64, &FixedPart<R, N>, &FixedPart<R, N>),
    (q, c): (i64, &FixedPart<R, N>),
) {
    enabled!({
        let (mut limbs, sign) = (R::product(&a.limbs, &b.limbs, false), a.sign.xor(b.sign).xor(R::splat(p >> 63)));
        let is_opposite = sign.xor(c.sign).xor(R::splat(q >> 63)).is_negative();
        let (p_bits, q_bits) = (R::splat(p.trailing_zeros().into()), R::splat(q.trailing_zeros().into()));
        for i in 0..N {
            limbs[i] = limbs[i].shifted_left(p_bits).add(c.limbs[i].limb().shifted_left(q_bits).negated(is_opposite));
        }
        (result.sign, result.live) = (carry_signed(&mut limbs, sign), R::splat(N as i64));
        for i in 0..N {
            result.limbs[i] = limbs[i].factor();
        }
    })
}

/// Which terms a sum of products takes.
#[derive(Clone, Copy)]
pub(super) struct Walk {
    /// The lane of the first coefficient.
    pub lane: usize,
    /// Whether it takes every other lane of each coefficient, with every other power.
    pub is_alternating: bool,
    /// How many of the lowest limbs of each coefficient it leaves out.
    pub dropped: usize,
}

/// One part of Σ cⱼ xⱼ.
#[inline(always)]
pub(super) fn dot<R: Register, const N: usize>(
    coefficients: &[Fixed<R, N>],
    Walk { lane, is_alternating, dropped }: Walk,
    (powers, part): (&[Fixed<R, N>], usize),
) -> Part<R, N> {
    enabled!({
        let (mut columns, mut rows) = (Columns::zero(), 0);
        let (first, stride, shift) = if is_alternating { (lane, 2, LANES.ilog2()) } else { (0, 1, 0) };
        for index in (first..powers.len().min(coefficients.len() << shift)).step_by(stride) {
            let lane = if is_alternating { index } else { lane } % LANES;
            let (coefficient, power) =
                (&coefficients[index >> shift].as_ref()[lane / R::WIDTH], &powers[index].as_ref()[part]);
            let limbs = coefficient.limbs.get(dropped..coefficient.live.word(lane) as usize).unwrap_or_default();
            // A column holds 2⁶², and each limb of a coefficient adds less than 2⁵³ to it.
            if rows + limbs.len() > 500 {
                carry(&mut columns.sums);
                (columns.used, rows) = (N, 0);
            }
            rows += limbs.len();
            R::add_product(&mut columns, coefficient.sign.of_lane(lane).xor(power.sign), (limbs, lane), &power.limbs);
        }
        normalised(columns.sums, R::splat(i64::from(LIMB) * dropped as i64), columns.sign)
    })
}
