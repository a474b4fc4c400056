//! A multiply-add as the inner loops use it: one term of a power series, for one number, with every limb in play.

use crate::timing::{DIGITS, Sweep, Work};
use emri_flux_harness::bridge::{WIDE_BITS, agreeing_digits, to_float, to_wide};
use emri_flux_harness::rug::{Assign, Float};
use emri_flux_kernel::number::{Backend, Job, LANES, Lanes, Width};
use std::hint::black_box;
use std::time::{Duration, Instant};

const WORK: Work = Work { name: "multiply-add", growth: 2.0, most_digits: 1000 };
const TERMS: usize = 16;

/// Factors of both signs and of about one size.
fn factors(bits: u32) -> [Vec<Float>; 2] {
    let factor = |k: usize| Float::with_val(bits, 4 * k + 2).sqrt() / if k.is_multiple_of(3) { -16 } else { 16 };
    [(0..TERMS).map(factor).collect(), (TERMS..2 * TERMS).map(factor).collect()]
}

/// The time of so many multiply-adds, and the sum of one series.
struct Series(u64);

impl Job for Series {
    type Output = (Duration, Float);

    fn run<T: Lanes>(self) -> Self::Output {
        let [a, b] = factors(WIDE_BITS)
            .map(|factors| factors.iter().map(|x| T::from_wide(&to_wide(x)).to_fixed()).collect::<Vec<_>>());
        let (calls, start) = (self.0.div_ceil((TERMS * LANES) as u64), Instant::now());
        T::fast(
            #[inline(always)]
            || {
                for call in 0..calls as usize {
                    black_box(&T::dot(black_box(&a), call % LANES, black_box(&b)));
                }
            },
        );
        let share = self.0 as f64 / (calls as f64 * (TERMS * LANES) as f64);
        (start.elapsed().mul_f64(share), to_float(&T::dot(&a, 0, &b).to_wide(0)))
    }
}

fn mpfr(bits: u32, fused: bool, count: u64) -> (Duration, Float) {
    let ([a, b], mut sum, mut product) = (factors(bits), Float::new(bits), Float::new(bits));
    let (calls, start) = (count.div_ceil(TERMS as u64), Instant::now());
    for _ in 0..calls {
        sum.assign(0);
        for (a, b) in black_box(&a).iter().zip(&b) {
            if fused {
                sum += a * b;
            } else {
                product.assign(a * b);
                sum += &product;
            }
        }
    }
    (start.elapsed().mul_f64(count as f64 / (calls * TERMS as u64) as f64), sum)
}

pub fn run(sweep: &mut Sweep) {
    if !sweep.wants(WORK) {
        return;
    }
    let truth = mpfr(WIDE_BITS, true, 1).1.into();
    // The widest numbers can agree with the truth in every bit.
    let achieved = |sum: Float| agreeing_digits(&sum.into(), &truth).min(f64::from(WIDE_BITS) * 2f64.log10());
    for digits in DIGITS {
        // Whole 64-bit words, so that 200 digits are 704 bits; the low precisions get what double-double has.
        let exact = (f64::from(digits) * 10f64.log2()).ceil() as u32;
        let bits = if digits <= 30 { exact } else { exact.next_multiple_of(64) };
        let Some(width) = Width::all().find(|width| width.bits() >= bits) else { continue };
        for backend in crate::backends() {
            let seconds = sweep.sample(WORK, backend.name(), digits, 0.0, |count| backend.run(width, Series(count)).0);
            sweep.record(WORK, backend.name(), digits, seconds, achieved(Backend::run(backend, width, Series(1)).1));
        }
        // MPFR is credited with the faster of its two ways.
        let ways = [("MPFR fused", true), ("MPFR in two steps", false)];
        let [fused, apart] =
            ways.map(|(code, fused)| sweep.sample(WORK, code, digits, 0.0, |count| mpfr(bits, fused, count).0));
        sweep.record(WORK, crate::MPFR, digits, fused.min(apart), achieved(mpfr(bits, fused < apart, 1).1));
    }
}
