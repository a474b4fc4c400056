//! The Regge-Wheeler equation and its Taylor series about an ordinary point r₀. L is l(l + 1).
//!
//! With Y = dX/dr* the equation is X′ = Y/f and Y′ = (L/r² − 6/r³) X − ω² X/f. Dividing a series by r or by r − 2 takes
//! one multiplication a term, so five auxiliary series give both X and Y.

use crate::number::{Complex, Field, Jet, LANES, Real, rough_sqrt};
use crate::series::{Coarsening, Equation, Recurrence, Terrain};
use core::ops::Mul;

/// The equation for one l, with an |ω| for each mode. Its slopes are dX/dr*.
#[derive(Clone, Copy)]
pub(crate) struct ReggeWheeler<T> {
    pub l: i64,
    pub omega: T,
}

/// The same equation in `f64`.
#[derive(Clone, Copy)]
pub(crate) struct Barrier {
    /// L.
    pub centrifugal: f64,
    pub omega: f64,
}

/// The series of X and r₀Y. `K` is real on the real axis and complex off it.
pub(crate) struct ReggeWheelerSeries<K, V> {
    /// h/r₀ and h/(r₀ − 2), for the step h.
    step_over_r: K,
    step_over_gap: K,
    /// 2/(r₀ − 2).
    pole: K,
    centrifugal: K,
    /// 6/r₀.
    curvature: K,
    /// (ωr₀)².
    phase_squared: K,
    term: Jet<V>,
    /// The latest terms of X (r₀/r)ᵏ for k = 1, 2 and 3.
    over_r: V,
    over_r_squared: V,
    over_r_cubed: V,
    /// The latest terms of X and r₀Y times (r₀ − 2)/(r − 2).
    over_gap: Jet<V>,
}

/// The Regge-Wheeler potential.
#[inline(always)]
pub(crate) fn potential<T: Real>(l: i64, inverse_r: T, f: T) -> T {
    f * inverse_r.square() * (inverse_r * -6 + l * (l + 1))
}

impl<K: Field, V: Copy> ReggeWheelerSeries<K, V> {
    /// The series about r₀ = 2 + `gap`.
    #[inline(always)]
    pub fn new(l: i64, omega: K, gap: K, step: K, first: Jet<V>) -> Self {
        let r = gap + 2;
        let (inverse_r, inverse_gap) = (r.recip(), gap.recip());
        Self {
            step_over_r: step * inverse_r,
            step_over_gap: step * inverse_gap,
            pole: inverse_gap * 2,
            centrifugal: K::int(l * (l + 1)),
            curvature: inverse_r * 6,
            phase_squared: (omega * r).square(),
            term: first,
            over_r: first.value,
            over_r_squared: first.value,
            over_r_cubed: first.value,
            over_gap: first,
        }
    }
}

impl<K: Field, V: Field + Mul<K, Output = V>> Recurrence<V> for ReggeWheelerSeries<K, V> {
    #[inline(always)]
    fn next(&mut self, j: i64) -> Jet<V> {
        let (Jet { value: x, slope: y }, factor) = (self.term, self.step_over_r / j);
        let force = self.over_r_squared * self.centrifugal
            - self.over_r_cubed * self.curvature
            - (x + self.over_gap.value * self.pole) * self.phase_squared;
        let (x, y) = ((y + self.over_gap.slope * self.pole) * factor, force * factor);
        self.over_r = x - self.over_r * self.step_over_r;
        self.over_r_squared = self.over_r - self.over_r_squared * self.step_over_r;
        self.over_r_cubed = self.over_r_squared - self.over_r_cubed * self.step_over_r;
        self.over_gap = Jet {
            value: x - self.over_gap.value * self.step_over_gap,
            slope: y - self.over_gap.slope * self.step_over_gap,
        };
        self.term = Jet { value: x, slope: y };
        self.term
    }
}

impl<T: Real> Coarsening<T> for ReggeWheelerSeries<T, Complex<T>> {
    type In<U: Real> = ReggeWheelerSeries<U, Complex<U>>;

    #[inline(always)]
    fn converted<U: Real>(&self, convert: impl Fn(&T) -> U + Copy) -> Self::In<U> {
        ReggeWheelerSeries {
            step_over_r: convert(&self.step_over_r),
            step_over_gap: convert(&self.step_over_gap),
            pole: convert(&self.pole),
            centrifugal: convert(&self.centrifugal),
            curvature: convert(&self.curvature),
            phase_squared: convert(&self.phase_squared),
            term: Jet { value: self.term.value.map(convert), slope: self.term.slope.map(convert) },
            over_r: self.over_r.map(convert),
            over_r_squared: self.over_r_squared.map(convert),
            over_r_cubed: self.over_r_cubed.map(convert),
            over_gap: Jet { value: self.over_gap.value.map(convert), slope: self.over_gap.slope.map(convert) },
        }
    }
}

impl<T: Real> Equation<T> for ReggeWheeler<T> {
    type Terrain = Barrier;

    const IS_REAL: bool = true;

    fn terrains(&self) -> [Barrier; LANES] {
        self.omega.to_lanes().0.map(|omega| Barrier::new(self.l, omega))
    }

    #[inline(always)]
    fn unit(&self, gap: T) -> T {
        gap + 2
    }

    #[inline(always)]
    fn recurrence(&self, gap: T, step: T, first: Jet<Complex<T>>) -> impl Coarsening<T> {
        ReggeWheelerSeries::new(self.l, self.omega, gap, step, first)
    }
}

impl Barrier {
    pub fn new(l: i64, omega: f64) -> Self {
        Self { centrifugal: (l * (l + 1)) as f64, omega }
    }
}

impl Terrain for Barrier {
    const OPERATIONS_PER_TERM: f64 = 25.0;

    #[inline(always)]
    fn steepness(&self, gap: f64) -> f64 {
        self.slope_ratio(gap)
    }

    #[inline(always)]
    fn waviness(&self, gap: f64) -> f64 {
        self.omega * (gap + 2.0)
    }

    /// r √(ω² + V), about.
    #[inline(always)]
    fn slope_ratio(&self, gap: f64) -> f64 {
        let (phase, f) = (self.omega * (gap + 2.0), gap / (gap + 2.0));
        rough_sqrt(phase * phase + f * self.centrifugal)
    }
}
