//! Powers, exp and ln, each good to about one unit in the last place.
//!
//! dashu-float 0.4.5 has exp and ln, but they take 35 and 40 times as long as these at 200 digits, and 150 times at
//! 1,000. Near 1 its ln is slower still. χ takes a logarithm for every harmonic, and a fit one for every orbit.

use super::BigReal;

const GUARD_BITS: usize = 32;

impl BigReal {
    /// An integer power.
    pub fn powi(&self, power: i64) -> Self {
        let size = power.unsigned_abs();
        let length = u64::BITS - size.leading_zeros();
        let mut result = Self::one(self.bits() + length as usize + 4);
        for bit in (0..length).rev() {
            result = &result * &result;
            if size >> bit & 1 == 1 {
                result *= self;
            }
        }
        if power < 0 { Self::one(result.bits()) / result } else { result }.with_bits(self.bits())
    }

    /// A positive number to the power `numerator / denominator`.
    pub(crate) fn pow_fraction(&self, numerator: i64, denominator: i64) -> Self {
        (self.with_bits(self.bits() + GUARD_BITS).ln() * numerator / denominator).exp().with_bits(self.bits())
    }

    /// The exponential, by a Taylor series of the halved argument and repeated squaring.
    pub fn exp(&self) -> Self {
        let smallness = (self.bits() as f64).sqrt().ceil();
        let halvings = (self.log2_abs() + smallness).ceil().max(0.0) as usize;
        let bits = self.bits() + halvings + GUARD_BITS;
        let small = self.with_bits(bits).times_power_of_two(-(halvings as isize));
        let terms = (bits as f64 / smallness).ceil() as i64;
        let series = (1..=terms).rev().fold(Self::one(bits), |tail, k| tail * &small / k + 1);
        (0..halvings).fold(series, |power, _| &power * &power).with_bits(self.bits())
    }

    /// The natural logarithm of a positive number, by square roots toward 1 and then log x = 2 artanh((x−1)/(x+1)).
    pub fn ln(&self) -> Self {
        assert!(!self.is_negative() && !self.is_zero(), "logarithm of a number that is not positive");
        let smallness = (self.bits() as f64 / 8.0).sqrt().ceil() + 1.0;
        let roots = (self.log2_abs().abs().log2() + smallness).ceil().max(0.0) as usize;
        let bits = self.bits() + smallness as usize + GUARD_BITS;
        let near_one = (0..roots).fold(self.with_bits(bits), |x, _| x.sqrt());
        let z = (&near_one - 1) / (&near_one + 1);
        let z_squared = &z * &z;
        let terms = (bits as f64 / -z_squared.log2_abs()).ceil() as i64;
        let series =
            (0..=terms).rev().fold(Self::zero(bits), |tail, k| tail * &z_squared + Self::one(bits) / (2 * k + 1));
        (series * z).times_power_of_two(roots as isize + 1).with_bits(self.bits())
    }
}
