use emri_flux_harness::bridge::{agreeing_digits, to_complex};
use emri_flux_harness::rug::{Complex, Float};
use emri_flux_kernel::flux::Observer;
use emri_flux_kernel::number::{self, Wide};
use emri_flux_kernel::orbit::Orbit;
use quickcheck::{Arbitrary, Gen, QuickCheck, Testable};

/// The time that a solver has counted.
#[derive(Default)]
pub struct Counted(pub f64);

impl Observer for Counted {
    fn worked(&mut self, seconds: f64) {
        self.0 += seconds;
    }
}

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a whole number"))
}

pub fn seed() -> u64 {
    setting("EMRI_SEED", 2016)
}

/// Checks a property on `cases` seeded cases, with the stack that the widest numbers need.
pub fn check(cases: u64, property: impl Testable + Send) {
    eprintln!("EMRI_SEED={}", seed());
    let cases = cases * setting("EMRI_REPEAT", 1);
    on_large_stack(|| QuickCheck::new().rng(Gen::from_size_and_seed(100, seed())).tests(cases).quickcheck(property));
}

pub fn on_large_stack(test: impl FnOnce() + Send) {
    std::thread::scope(|scope| {
        std::thread::Builder::new().stack_size(16 << 20).spawn_scoped(scope, test).unwrap().join().unwrap()
    });
}

pub fn between(g: &mut Gen, low: f64, high: f64) -> f64 {
    // quickcheck favours extreme integers; the multiplier spreads them out.
    low + (high - low) * (u64::arbitrary(g).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 11) as f64 / (1u64 << 53) as f64
}

pub fn whole(g: &mut Gen, low: i32, high: i32) -> i32 {
    between(g, f64::from(low), f64::from(high) + 1.0).floor() as i32
}

pub fn wide(text: &str) -> Wide {
    number::parse(text).unwrap()
}

pub fn orbit(p: &str, e: &str) -> Orbit {
    Orbit::new(&wide(p), &wide(e)).unwrap()
}

pub fn digits_shared(value: &number::Complex<Wide>, truth: &number::Complex<Wide>) -> f64 {
    agreeing_digits(&to_complex(value), &to_complex(truth))
}

pub fn modulus(z: &Complex) -> Float {
    Float::with_val(64, z.abs_ref())
}

pub fn float(text: &str) -> Float {
    Float::with_val(5400, Float::parse(text).unwrap())
}
