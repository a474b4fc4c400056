//! Powers of ten.

use crate::number::elementary::powi;
use crate::number::{Field, Float};

/// The highest power of five that is below 2⁵², and so can be an integer operand.
const FIVES: u32 = 22;

/// 10ᵏ = 5ᵏ 2ᵏ. To start from that power of five saves most of the products.
pub(super) fn ten_to<const N: usize>(k: i64) -> Float<N> {
    let (whole, rest) = (k.abs() / i64::from(FIVES), k.abs() % i64::from(FIVES));
    let fives = powi(Float::int(5i64.pow(FIVES)), whole) * 5i64.pow(rest as u32);
    if k < 0 { fives.recip() } else { fives }.shifted(k)
}
