//! Timing one piece of work over the digits.

use crate::row::Row;
use criterion::{BenchmarkId, Criterion, SamplingMode};
use std::hint::black_box;
use std::time::{Duration, Instant};

pub const DIGITS: [u32; 7] = [16, 30, 60, 100, 200, 400, 1000];
/// Slower work is timed once, outside criterion, which needs ten samples.
const SAMPLED_SECONDS: f64 = 0.4;
/// A sweep ends before work that would take longer.
const LONGEST_SECONDS: f64 = 45.0;

pub struct Sweep {
    pub criterion: Criterion,
    /// From the command line: only work whose name holds this text runs.
    pub filter: Option<String>,
    pub rows: Vec<Row>,
}

/// What to time, and how its cost grows.
#[derive(Clone, Copy)]
pub struct Work {
    pub name: &'static str,
    /// The power of the digits that its time follows.
    pub growth: f64,
    pub most_digits: u32,
}

impl Sweep {
    pub fn wants(&self, work: Work) -> bool {
        self.filter.as_ref().is_none_or(|filter| work.name.contains(filter))
    }

    /// Times `run` at each number of digits, until that would take too long. `achieved` judges one result.
    pub fn over_digits<R>(
        &mut self,
        work: Work,
        code: &str,
        mut run: impl FnMut(u32) -> R,
        achieved: impl Fn(u32, &R) -> f64,
    ) {
        let mut latest = (0.0, 1.0);
        for digits in DIGITS.into_iter().filter(|&digits| digits <= work.most_digits) {
            if latest.0 * (f64::from(digits) / latest.1).powf(work.growth) > LONGEST_SECONDS {
                return;
            }
            let start = Instant::now();
            let result = run(digits);
            let mut seconds = start.elapsed().as_secs_f64();
            if seconds < SAMPLED_SECONDS {
                seconds = self.sample(work, code, digits, seconds, |repeats| {
                    let start = Instant::now();
                    (0..repeats).for_each(|_| drop(black_box(run(digits))));
                    start.elapsed()
                });
            } else {
                println!("{}/{code}/{digits}: {seconds:.2} s in one run", work.name);
            }
            self.record(work, code, digits, seconds, achieved(digits, &result));
            latest = (seconds, f64::from(digits));
        }
    }

    /// The median seconds of one repeat, over the samples that criterion takes.
    pub fn sample(
        &mut self,
        work: Work,
        code: &str,
        digits: u32,
        expected: f64,
        mut time: impl FnMut(u64) -> Duration,
    ) -> f64 {
        let mut samples = Vec::new();
        let mut group = self.criterion.benchmark_group(work.name);
        group.sample_size(10).sampling_mode(SamplingMode::Flat).warm_up_time(Duration::from_millis(200));
        group.measurement_time(Duration::from_secs_f64((13.0 * expected).max(1.0)));
        group.bench_function(BenchmarkId::new(code, digits), |bencher| {
            bencher.iter_custom(|repeats| {
                let elapsed = time(repeats);
                samples.push(elapsed.as_secs_f64() / repeats as f64);
                elapsed
            });
        });
        group.finish();
        let mut samples = samples.split_off(samples.len().saturating_sub(10));
        samples.sort_by(f64::total_cmp);
        samples.get(samples.len() / 2).copied().unwrap_or(expected)
    }

    pub fn record(&mut self, work: Work, code: &str, digits: u32, seconds: f64, digits_achieved: f64) {
        self.rows.push(Row { work: work.name.to_owned(), code: code.to_owned(), digits, seconds, digits_achieved });
    }
}
