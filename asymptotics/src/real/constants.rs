//! π, Euler's γ, ζ(n) and logarithms of integers, each kept at the highest precision asked so far.

use super::{BigReal, Binary};
use crate::Integer;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Pi,
    EulerGamma,
    Zeta(u32),
    Log(u32),
}

/// Runs `compute` with guard bits unless a value of that precision is at hand.
fn cached(key: Key, bits: usize, compute: impl FnOnce(usize) -> BigReal) -> BigReal {
    static CACHE: Mutex<BTreeMap<Key, BigReal>> = Mutex::new(BTreeMap::new());
    let cache = || CACHE.lock().unwrap_or_else(PoisonError::into_inner);
    if let Some(known) = cache().get(&key).filter(|known| known.bits() >= bits + 64) {
        return known.with_bits(bits);
    }
    let value = compute((bits + 64).next_multiple_of(256));
    let rounded = value.with_bits(bits);
    cache().insert(key, value);
    rounded
}

impl BigReal {
    /// π.
    pub fn pi(bits: usize) -> Self {
        cached(Key::Pi, bits, |bits| Self(Binary::pi(bits)))
    }

    /// Euler's constant, by Brent and McMillan's ratio of Bessel series, whose error is about exp(−4n).
    pub fn euler_gamma(bits: usize) -> Self {
        cached(Key::EulerGamma, bits, |bits| {
            let n = bits as i64 / 5 + 1;
            let (mut a, mut b) = (-Self::integer(n, bits).ln(), Self::one(bits));
            let (mut numerator, mut denominator) = (a.clone(), b.clone());
            for k in 1..=4 * n {
                b = b * (n * n) / (k * k);
                a = (a * (n * n) / k + &b) / k;
                numerator += &a;
                denominator += &b;
            }
            numerator / denominator
        })
    }

    /// ζ(3).
    pub fn zeta3(bits: usize) -> Self {
        Self::zeta(3, bits)
    }

    /// ζ(s) for s ≥ 2, by Borwein's Chebyshev weights on the alternating series, whose error is (3 + √8)⁻ⁿ.
    pub(crate) fn zeta(s: u32, bits: usize) -> Self {
        cached(Key::Zeta(s), bits, |bits| {
            let n = bits * 2 / 5 + 1;
            let (mut step, mut weight, mut sum) = (Integer::ONE << (2 * n - 1), Integer::ZERO, Integer::ZERO);
            for k in (1..=n).rev() {
                weight += &step;
                let term = &weight / Integer::from(k).pow(s as usize);
                sum += if k % 2 == 1 { term } else { -term };
                step = step * (2 * k * (2 * k - 1)) / (4 * (n + k - 1) * (n - k + 1));
            }
            let alternating = Self::integer(sum, bits) / Self::integer(weight + step, bits);
            alternating / (-Self::one(bits).times_power_of_two(1 - s as isize) + 1)
        })
    }

    /// The logarithm of a positive integer, remembered for the next call.
    pub fn log_of(n: u32, bits: usize) -> Self {
        cached(Key::Log(n), bits, |bits| Self::integer(n, bits).ln())
    }
}
