//! π, Euler's γ, ζ(3) and logarithms of integers, each kept at the highest precision asked so far.

use super::BigReal;
use crate::Integer;
use std::collections::BTreeMap;
use std::sync::{Mutex, PoisonError};

#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Key {
    Pi,
    EulerGamma,
    Zeta3,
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
    /// π, by the Gauss-Legendre iteration.
    pub fn pi(bits: usize) -> Self {
        cached(Key::Pi, bits, |bits| {
            let (mut a, mut b, mut t) = (Self::one(bits), (Self::one(bits) / 2).sqrt(), Self::one(bits) / 4);
            for step in 0..bits.ilog2() {
                let mean = (&a + &b) / 2;
                t -= (&a - &mean).powi(2).times_power_of_two(step as isize);
                (a, b) = (mean, (a * b).sqrt());
            }
            (a + b).powi(2) / (t * 4)
        })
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

    /// ζ(3) = (5/2) Σ (−1)^(k+1) / (k³ C(2k, k)), Markov's series.
    pub fn zeta3(bits: usize) -> Self {
        cached(Key::Zeta3, bits, |bits| {
            let (mut binomial_inverse, mut sum) = (-(Integer::ONE << bits), Integer::ZERO);
            for k in 1..=bits as i64 / 2 {
                binomial_inverse = -binomial_inverse * k / (4 * k - 2);
                sum += &binomial_inverse / (k * k * k);
            }
            Self::from_parts(sum * 5, -(bits as isize) - 1, bits)
        })
    }

    /// The logarithm of a positive integer, remembered for the next call.
    pub fn log_of(n: u32, bits: usize) -> Self {
        cached(Key::Log(n), bits, |bits| Self::integer(n, bits).ln())
    }
}
