//! Multiword floating point on 52-bit limbs, the layout that the vector lanes share.
//!
//! The 12 spare bits of a word let sums gather many terms before any carry. Results are cut, not rounded.

mod add;
mod mul;

pub(super) use add::shift_right;

use super::{Field, NOTHING, PerLane, Real, operators, refine_reciprocal};

pub(super) const LIMB: u32 = 52;
pub(super) const MASK: u64 = (1 << LIMB) - 1;
/// The exponent of zero, and the negative of the largest exponent.
pub(super) const ZERO_EXPONENT: i64 = NOTHING as i64;

/// The bits that an operation on `limbs` limbs keeps: a cut product is short by under 8 · `limbs` last places.
pub(super) const fn kept_bits(limbs: usize) -> u32 {
    LIMB * limbs as u32 - 3 - limbs.next_power_of_two().ilog2()
}

/// The limbs of a number that holds so many bits.
pub(crate) fn limbs_for(bits: f64) -> usize {
    (bits / f64::from(LIMB)) as usize + 1
}

/// ±0.limbs × 2^exponent, with `N` ≥ 2 limbs of 52 bits. The exponent reaches ±2⁴⁰; there is no infinity or NaN.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C)]
pub struct Float<const N: usize> {
    /// Lowest first. Bit 51 of the last is set unless all are zero.
    pub(super) limbs: [u64; N],
    pub(super) exponent: i64,
    /// 0, or −1 for a negative number.
    pub(super) sign: i64,
}

/// The widest number, 1,560 digits, in which inputs and results pass between widths.
pub type Wide = Float<100>;

impl<const N: usize> Float<N> {
    /// Zero.
    pub const ZERO: Self = Self { limbs: [0; N], exponent: ZERO_EXPONENT, sign: 0 };

    /// ±0.limbs × 2^exponent, from limbs of 52 bits, lowest first. Higher bits of a limb are ignored.
    pub fn from_parts(negative: bool, limbs: [u64; N], exponent: i64) -> Self {
        let exponent = exponent.clamp(ZERO_EXPONENT, -ZERO_EXPONENT);
        Self::normalised(limbs.map(|limb| (limb & MASK) as i64), exponent, -i64::from(negative))
    }

    /// The arguments of [`Float::from_parts`] that give this number.
    pub fn parts(&self) -> (bool, &[u64; N], i64) {
        (self.is_negative(), &self.limbs, self.exponent)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.limbs[N - 1] == 0
    }

    /// Whether this is below zero.
    pub fn is_negative(&self) -> bool {
        self.sign != 0 && !self.is_zero()
    }

    /// The absolute value.
    pub fn abs(self) -> Self {
        Self { sign: 0, ..self }
    }

    /// The value to the last place of an `f64`; zero or infinite beyond its range.
    #[inline(never)]
    pub fn to_f64(&self) -> f64 {
        let size = libm::scalbn(self.mantissa(), self.exponent.clamp(-2000, 2000) as i32);
        if self.is_negative() { -size } else { size }
    }

    /// log₂ of the size, to the accuracy of an `f64`.
    pub(crate) fn log2_size(&self) -> f64 {
        if self.is_zero() { NOTHING } else { self.exponent as f64 + libm::log2(self.mantissa()) }
    }

    fn mantissa(&self) -> f64 {
        let unit = 1.0 / (1u64 << LIMB) as f64;
        (self.limbs[N - 1] as f64 + self.limbs[N - 2] as f64 * unit) * unit
    }

    /// The same number, cut or padded to `M` limbs.
    #[inline(never)]
    pub(crate) fn resized<const M: usize>(&self) -> Float<M> {
        let mut limbs = [0; M];
        let shared = N.min(M);
        limbs[M - shared..].copy_from_slice(&self.limbs[N - shared..]);
        Float { limbs, exponent: self.exponent, sign: self.sign }
    }

    /// `value` exactly. Subnormal numbers count as zero.
    #[inline]
    pub(super) fn from_f64(value: f64) -> Self {
        let bits = value.to_bits();
        let (biased, significand) = ((bits >> 52 & 0x7ff) as i64, bits & MASK | 1 << LIMB);
        let mut result = Self::ZERO;
        if biased != 0 {
            result.limbs[N - 1] = significand >> 1;
            result.limbs[N - 2] = (significand & 1) << (LIMB - 1);
            result.exponent = biased - 1022;
            result.sign = bits as i64 >> 63;
        }
        result
    }

    #[inline]
    pub(super) fn rough_log2(&self) -> f64 {
        (self.exponent - 2) as f64 + self.limbs[N - 1] as i64 as f64 / (1u64 << (LIMB - 1)) as f64
    }

    #[inline]
    pub(crate) fn shifted(mut self, exponent: i64) -> Self {
        self.shift(exponent);
        self
    }

    /// Multiplies by 2^`exponent` in place, which saves copies of a long number.
    #[inline]
    pub(crate) fn shift(&mut self, exponent: i64) {
        if !self.is_zero() {
            self.exponent = self.exponent.saturating_add(exponent).clamp(ZERO_EXPONENT, -ZERO_EXPONENT);
        }
    }

    /// The product of the leading `M` limbs.
    #[inline(always)]
    fn narrow_product<const M: usize>(&self, other: &Self) -> Self {
        (self.resized::<M>() * other.resized()).resized()
    }

    #[inline]
    fn negated(&self) -> Self {
        Self { sign: !self.sign, ..*self }
    }
}

operators!(never [const N: usize] Float<N>);

impl<const N: usize> Field for Float<N> {
    const BITS: u32 = kept_bits(N);
    const NANOSECONDS: f64 = 15.0 + (3.75 + 0.3 * N as f64) * N as f64;

    #[inline(never)]
    fn int(k: i64) -> Self {
        Self::from_f64(k as f64)
    }

    #[inline(never)]
    fn recip(self) -> Self {
        // The early Newton steps run on a third of the limbs.
        let (seed, bits) = match N {
            ..=2 => {
                let inverse = Self::from_f64(1.0 / self.mantissa().max(0.5)).shifted(-self.exponent);
                (Self { sign: self.sign, ..inverse }, 51)
            }
            3..=4 => (self.resized::<2>().recip().resized(), kept_bits(2) - 2),
            5..=11 => (self.resized::<4>().recip().resized(), kept_bits(4) - 2),
            12..=19 => (self.resized::<8>().recip().resized(), kept_bits(8) - 2),
            _ => (self.resized::<19>().recip().resized(), kept_bits(19) - 2),
        };
        refine_reciprocal(self, seed, bits)
    }

    #[inline]
    fn log2(&self) -> PerLane {
        PerLane::splat(self.rough_log2())
    }

    #[inline(never)]
    fn scaled(self, exponent: PerLane) -> Self {
        self.shifted(exponent.0[0] as i64)
    }
}

impl<const N: usize> Real for Float<N> {
    const IS_SCALAR: bool = true;

    #[inline(never)]
    fn from_lanes(values: PerLane) -> Self {
        Self::from_f64(values.0[0])
    }

    fn to_lanes(&self) -> PerLane {
        PerLane::splat(self.to_f64())
    }

    fn from_wide(value: &Wide) -> Self {
        value.resized()
    }

    fn to_wide(&self, _lane: usize) -> Wide {
        self.resized()
    }

    #[inline(always)]
    fn times_within(self, other: Self, log2_error: f64) -> Self {
        // Cutting the factors loses less than cutting their product does, which takes one bit more.
        let bits = (self.exponent + other.exponent + 1) as f64 - log2_error;
        let holds = |limbs: usize| bits <= f64::from(kept_bits(limbs));
        // These are widths of the scalar ladder, whose products are compiled anyway.
        if const { N > 8 } && holds(8) {
            self.narrow_product::<8>(&other)
        } else if const { N > 16 } && holds(16) {
            self.narrow_product::<16>(&other)
        } else if const { N > 36 } && holds(36) {
            self.narrow_product::<36>(&other)
        } else if const { N > 68 } && holds(68) {
            self.narrow_product::<68>(&other)
        } else {
            self * other
        }
    }
}
