//! The sum over frequencies at many times, by Horner's rule along each row.

use super::table::{Amplitude, Rows};
use super::view::Tone;
use crate::inspiral::Phases;
use std::array::from_fn;

/// How many times are summed side by side, which lets the compiler use vector instructions.
pub(super) const WIDTH: usize = 16;
/// The time of one amplitude at one time, and that of the rest of one time, on a 3 GHz core.
const SECONDS_PER_TERM: f64 = 1.5e-9;
const SECONDS_PER_SAMPLE: f64 = 2e-6;

pub(super) fn seconds(samples: usize, terms: f64) -> f64 {
    samples as f64 * (SECONDS_PER_SAMPLE + terms * SECONDS_PER_TERM)
}

/// A complex number at each time.
#[derive(Clone, Copy)]
struct Signal {
    re: [f64; WIDTH],
    im: [f64; WIDTH],
}

impl Signal {
    const ZERO: Self = Self { re: [0.0; WIDTH], im: [0.0; WIDTH] };

    /// The product with `factor`, plus a constant.
    #[inline(always)]
    fn times_plus(&self, factor: &Self, re: f64, im: f64) -> Self {
        Self {
            re: from_fn(|i| self.re[i] * factor.re[i] - self.im[i] * factor.im[i] + re),
            im: from_fn(|i| self.re[i] * factor.im[i] + self.im[i] * factor.re[i] + im),
        }
    }
}

/// e^(−ijΦ) for j = 0, 1, …, as far as has been needed.
struct Powers(Vec<Signal>);

impl Powers {
    fn new(phases: [f64; WIDTH]) -> Self {
        let turns = phases.map(f64::sin_cos);
        Self(vec![
            Signal { re: [1.0; WIDTH], ..Signal::ZERO },
            Signal { re: turns.map(|turn| turn.1), im: turns.map(|turn| -turn.0) },
        ])
    }

    fn of(&mut self, count: i32) -> Signal {
        let order = count.unsigned_abs() as usize;
        for known in self.0.len()..=order {
            self.0.push(self.0[known - 1].times_plus(&self.0[1], 0.0, 0.0));
        }
        if count < 0 { Signal { im: self.0[order].im.map(|im| -im), ..self.0[order] } } else { self.0[order] }
    }
}

/// h₊ and h× at one time.
#[derive(Clone, Copy, Default)]
pub(super) struct Sample {
    pub plus: f64,
    pub cross: f64,
}

/// The phases at up to [`WIDTH`] times. The nodal one goes with m, the polar one with k and the radial one with n.
pub(super) struct Moments(Phases<Powers>);

impl Moments {
    pub fn new(phases: &[Phases<f64>]) -> Self {
        let powers = |which: fn(&Phases<f64>) -> f64| Powers::new(from_fn(|i| phases.get(i).map_or(0.0, which)));
        Self(Phases { radial: powers(|at| at.radial), polar: powers(|at| at.polar), nodal: powers(|at| at.nodal) })
    }

    pub fn sum(&mut self, rows: &Rows, list: &[Amplitude]) -> [Sample; WIDTH] {
        let (Phases { radial, polar, nodal }, mut sums) = (&mut self.0, [Sample::default(); WIDTH]);
        let step = radial.of(1);
        for row in &rows.0 {
            let (mut plus, mut cross, Tone { m, k, n }) = (Signal::ZERO, Signal::ZERO, row.first);
            for Amplitude { plus: own_plus, cross: own_cross } in list[row.places.clone()].iter().rev() {
                (plus, cross) = (
                    plus.times_plus(&step, own_plus.re, own_plus.im),
                    cross.times_plus(&step, own_cross.re, own_cross.im),
                );
            }
            let first = nodal.of(m).times_plus(&polar.of(k), 0.0, 0.0).times_plus(&radial.of(n), 0.0, 0.0);
            let (plus, cross) = (plus.times_plus(&first, 0.0, 0.0), cross.times_plus(&first, 0.0, 0.0));
            for (i, sum) in sums.iter_mut().enumerate() {
                (sum.plus, sum.cross) = (sum.plus + plus.re[i], sum.cross - cross.im[i]);
            }
        }
        sums
    }
}
