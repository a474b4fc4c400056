//! The summation on an invented lattice with three indices, whose signed totals are known in closed form.

use super::*;
use crate::Error;
use crate::accuracy::{Bounds, Size, Sizes, Tolerance};
use crate::number::{Complex, Real, Wide};
use crate::spectrum::{Axis, Band, Batch, Effort, Lattice, Law, Modes, Outcome, PerQuantity, Row, Terms, Value, Work};

/// Mode (l, m, k, n) has the amplitude 8⁻ˡ 2^(m − l) 3^−|k| 2^−|n|, but the harmonics from −3 to −1 are missing.
///
/// Its quantities are that amplitude, and the same times (−1)ⁿ − `offset`. Each is given with the whole error allowed.
struct Invented {
    offset: f64,
    /// How often the first attempt at a batch was reported as aliased, and how many batches were accepted.
    aliased: u32,
    accepted: u32,
    sums: [Value; 2],
}

const ZERO: Value = Complex { re: Wide::ZERO, im: Wide::ZERO };

/// Σ over l ≥ 2 and |m| ≤ l of 8⁻ˡ 2^(m − l), times Σ 3^−|k|.
const OTHER_INDICES: f64 = (2.0 / 56.0 - 1.0 / 992.0) * 2.0;
/// Σ 2^−|n| and Σ (−2)^−|n| over the harmonics that are there.
const PLAIN: f64 = 3.0 - 0.875;
const ALTERNATING: f64 = 1.0 / 3.0 + 0.375;

struct Layout;

impl Lattice for Layout {
    fn rows(&self, _: Band) -> Option<Axis> {
        Some(Axis { span: i32::MIN..=i32::MAX, peak: 1, lobes: 0..=0, lobe_length: 1, ceiling: Size::UNBOUNDED })
    }

    fn harmonics(&self, _: Row) -> Option<Axis> {
        Some(Axis { span: i32::MIN..=i32::MAX, peak: 0, lobes: -4..=0, lobe_length: 2, ceiling: Size::UNBOUNDED })
    }
}

impl Modes for Invented {
    fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
        let (Row { band: Band { l, m }, index: k }, offset) = (batch.row, self.offset);
        let envelope = libm::exp2(f64::from(m) - 4.0 * f64::from(l)) * libm::pow(3.0, -f64::from(k.abs()));
        let error = effort.tolerance.of(Size::of(envelope));
        let exact = |n: i32| if (-3..0).contains(&n) { 0.0 } else { envelope * libm::exp2(-f64::from(n.abs())) };
        // Undersampled, one batch is wrong by far more than its bound.
        let is_aliased = batch.first == 5 && effort.oversampling == 1.0;
        self.aliased += u32::from(is_aliased);
        let amplitude = |mode| exact(batch.harmonic(mode)) + if is_aliased { envelope } else { error.to_f64() };
        let weights: [&dyn Fn(usize) -> f64; 2] =
            [&|_| 1.0, &|mode| f64::from(1 - 2 * (batch.harmonic(mode) & 1)) - offset];
        let size = Sizes::from_fn(|mode| Size::of(amplitude(mode)));
        let bounds = Bounds { size, error: error.into(), envelope: envelope.into(), survival: Size::ONE };
        let terms = |weight: &&dyn Fn(usize) -> f64| Terms {
            amplitude: bounds,
            law: Law::Linear,
            weight: Sizes::from_fn(|mode| Size::of(weight(mode))),
        };
        let sum = |weight: &&dyn Fn(usize) -> f64| {
            Complex::real(Wide::splat((0..batch.count).map(|mode| amplitude(mode) * weight(mode)).sum()))
        };
        self.sums = weights.each_ref().map(sum);
        let terms = weights.iter().map(terms).collect();
        Ok(Some(Outcome { terms, is_aliased, shortage: Size::ONE, work: Work::new(batch.count, 1, 1) }))
    }

    fn sums(&self) -> &[Value] {
        &self.sums
    }

    fn accepted(&mut self, _: &Batch) -> Result<(), Error> {
        self.accepted += 1;
        Ok(())
    }
}

/// The totals, their claimed relative error, and the rounds that they took.
fn totals(modes: &mut Invented, digits: u32) -> Result<([f64; 2], f64, u32), Error> {
    let guesses = PerQuantity::new(Size::of(0.1), [Size::of(0.1)]);
    let mut budget = Budget::new(Tolerance::of_digits(digits)?, &guesses, Census { modes: 1e5, rows: 2e3, bands: 1e2 });
    for round in 1.. {
        let mut sum = Multipoles::new(budget, i32::MIN);
        while let Some(band) = sum.expected {
            sum.add(&sum_band(&Layout, modes, band, &budget)?)?;
        }
        match budget.judge(&sum.tally, &sum.tally.sums.map(Size::of_modulus))? {
            Verdict::Accepted(error) => {
                return Ok(([0, 1].map(|q| sum.tally.sums[q].re.to_f64()), error.to_f64(), round));
            }
            Verdict::Again(tighter) => budget = tighter,
        }
    }
    unreachable!()
}

fn check(offset: f64, digits: u32) -> u32 {
    let mut modes = Invented { offset, aliased: 0, accepted: 0, sums: [ZERO; 2] };
    let (values, claimed, rounds) = totals(&mut modes, digits).unwrap();
    for (value, truth) in values.into_iter().zip([PLAIN, ALTERNATING - offset * PLAIN]) {
        let error = (value / (truth * OTHER_INDICES) - 1.0).abs();
        assert!(error < claimed && claimed < 0.4 * libm::exp10(-f64::from(digits)), "{error} against {claimed}");
    }
    assert!(modes.aliased > 0 && modes.accepted > modes.aliased);
    rounds
}

#[test]
fn totals_of_either_sign_are_within_their_error() {
    assert_eq!([check(-1.0, 7), check(2.0, 7)], [1, 1]);
}

#[test]
fn a_total_that_cancels_is_summed_again_to_its_own_digits() {
    assert!(check(ALTERNATING / PLAIN * (1.0 + 1e-6), 3) > 1);
}

#[test]
fn a_sweep_ends_among_terms_that_are_all_error() {
    struct Silent;
    impl Modes for Silent {
        fn attempt(&mut self, batch: &Batch, effort: Effort) -> Result<Option<Outcome>, Error> {
            let error = effort.tolerance.size().into();
            let amplitude = Bounds { size: Sizes::ZERO, error, envelope: Sizes::ONE, survival: Size::ONE };
            let terms = PerQuantity::new(Terms { amplitude, law: Law::Linear, weight: Sizes::ONE }, []);
            Ok(Some(Outcome { terms, is_aliased: false, shortage: Size::ONE, work: Work::new(batch.count, 1, 1) }))
        }

        fn sums(&self) -> &[Value] {
            &[ZERO]
        }
    }
    // So few modes were foreseen that each may have more error than a sweep may leave out.
    let census = Census { modes: 1.0, rows: 1e3, bands: 1e3 };
    let budget = Budget::new(Tolerance::of_bits(40.0), &PerQuantity::new(Size::ONE, []), census);
    assert!(sum_band(&Layout, &mut Silent, Band { l: 2, m: 1 }, &budget).unwrap().work.modes < 2000);
}

#[test]
fn a_sweep_that_never_falls_ends_at_the_limit() {
    struct Flat;
    impl Modes for Flat {
        fn attempt(&mut self, _: &Batch, _: Effort) -> Result<Option<Outcome>, Error> {
            let amplitude = Bounds { size: Sizes::ONE, error: Sizes::ZERO, envelope: Sizes::ONE, survival: Size::ONE };
            let terms = PerQuantity::new(Terms { amplitude, law: Law::Quadratic, weight: Sizes::ONE }, []);
            Ok(Some(Outcome { terms, is_aliased: false, shortage: Size::ONE, work: Work::default() }))
        }

        fn sums(&self) -> &[Value] {
            &[ZERO]
        }
    }
    let budget = Budget::new(Tolerance::of_bits(20.0), &PerQuantity::new(Size::ONE, []), Census::of_one_band(1.0));
    let error = sum_band(&Layout, &mut Flat, Band { l: 2, m: 1 }, &budget).unwrap_err();
    assert!(matches!(error, Error::Mode { l: 2, m: 1, n: 999_900.., .. }), "{error}");
}
