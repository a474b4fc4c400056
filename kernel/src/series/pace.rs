//! The rules for the length of a Taylor step. Solvers step by them, and forecasts count steps by them.

use super::taylor::{most_terms, narrowed_share};
use crate::accuracy::{Size, Sizes, Tolerance, margin};
use crate::number::{PerLane, greater, lesser};
use core::f64::consts::{E, LN_2};

/// The longest step, as a fraction of the distance to the horizon. Nearer to 1, the series gets long.
const LONGEST_STEP: f64 = 0.4;
/// The reach for which [`margin::STEP_ROUNDING`] pays.
const LEAST_REACH: f64 = 2.5;
/// A series that spans x radians cancels by eˣ, so a spare bit buys a little less than log 2 of reach.
const REACH_PER_SPARE_BIT: f64 = 0.6;

pub(crate) const MOST_STEPS: u32 = 2_000_000;

/// The equation of one mode in `f64`, as the step rules see it.
pub(crate) trait Terrain: Copy {
    /// The multiply-adds of one term of a Taylor series.
    const OPERATIONS_PER_TERM: f64;

    /// The radians or e-folds of a solution in a unit of r, roughly.
    fn wavenumber(&self, gap: f64) -> f64 {
        self.steepness(gap) / gap
    }

    /// The same times the gap.
    fn steepness(&self, gap: f64) -> f64;

    /// The part of that in radians. The rest is in e-folds, which cost a growing solution no cancellation.
    fn waviness(&self, gap: f64) -> f64;

    /// The usual size of the slope that the series carry, over the value.
    fn slope_ratio(&self, gap: f64) -> f64;

    /// The size of f g′ − g f′ for any two solutions, up to a constant. With it a walk measures how far the other
    /// solution, and so its own error, outgrows it. `None` promises that the solution that is carried always leads.
    fn wronskian(&self, _gaps: PerLane) -> Option<Sizes> {
        None
    }
}

/// How far series are summed, and how much they may span.
#[derive(Clone, Copy)]
pub(crate) struct Pace {
    /// The tolerance of each series.
    pub tolerance: Tolerance,
    /// How many radians or e-folds a series may span. Its terms cancel by e to this power.
    pub reach: f64,
    /// How many e-folds a step of a walk may span, in the direction in which its solution grows.
    pub(super) climb: f64,
    /// The longest step, as a fraction of the distance to the horizon.
    pub(super) longest: f64,
    /// What a step of a long walk costs, in series.
    pub(super) series_per_step: f64,
}

impl Pace {
    /// The pace of a whole walk to `tolerance`. It spends the spare bits of its numbers on longer steps.
    pub fn new(tolerance: Tolerance, number_bits: u32) -> Self {
        let spare = f64::from(number_bits) - (tolerance / margin::STEP_ROUNDING).bits();
        // Past this reach a series grows in proportion to its step, so longer steps gain nothing.
        let useful = 4.0 + tolerance.bits() / 5.0;
        let reach = (LEAST_REACH + REACH_PER_SPARE_BIT * spare).clamp(LEAST_REACH, useful);
        Self {
            tolerance: tolerance / margin::ONE_STEP,
            reach,
            climb: useful,
            longest: LONGEST_STEP,
            series_per_step: 1.0,
        }
    }

    /// The same for a forecast of steps on scalars of so many bits.
    pub fn on_scalars(self, bits: u32) -> Self {
        Self { series_per_step: narrowed_share(bits), ..self }
    }

    /// The longest step from a radius.
    #[inline(always)]
    pub fn stride(&self, terrain: &impl Terrain, gap: f64) -> f64 {
        gap * lesser(self.longest, self.reach / terrain.steepness(gap))
    }

    /// Where one step from `gap` toward `target` ends.
    #[inline(always)]
    pub fn next_stop(&self, terrain: &impl Terrain, gap: f64, target: f64) -> f64 {
        let stride =
            gap * lesser(self.longest, lesser(self.reach / terrain.waviness(gap), self.climb / terrain.steepness(gap)));
        lesser(greater(target, gap - stride), gap + stride)
    }

    /// The longest step from a radius that suits every one of `terrains`.
    pub fn common_stride(&self, terrains: &[impl Terrain], gap: f64) -> f64 {
        terrains.iter().map(|terrain| self.stride(terrain, gap)).fold(f64::MAX, f64::min)
    }

    /// Half of the longest stretch from `edge`, outward or inward, that one expansion about its centre covers.
    pub fn half_span(&self, terrains: &[impl Terrain], edge: f64, direction: f64) -> f64 {
        // The stride is taken near where the centre will be.
        self.common_stride(terrains, edge + direction * self.common_stride(terrains, edge) * 0.7)
    }

    /// The same pace with the reach that costs no spare bits. Its series are the shortest that are worth having.
    pub fn slowest(self) -> Self {
        Self { reach: LEAST_REACH, ..self }
    }

    /// The ωr from which an asymptotic series reaches the tolerance, and cancels by no more than the reach allows.
    pub fn asymptotic_phase(&self, centrifugal: f64) -> f64 {
        // For z = ωr and L = l(l + 1), its least term is about e^(L/2z − 2z) and its largest e^(L/2z).
        let half_depth = LN_2 / 2.0 * (self.tolerance / margin::LEAST_TERM).bits();
        let converging = (half_depth + libm::sqrt(half_depth * half_depth + centrifugal)) / 2.0;
        converging.max(centrifugal / (2.0 * self.reach))
    }

    /// Room for the terms of any step.
    pub fn most_terms(&self) -> usize {
        most_terms(self.tolerance)
    }

    /// Several times the terms of a series that gains a bit a term once it is past the first l.
    pub fn most_boundary_terms(&self, l: i64) -> i64 {
        4 * (self.tolerance.bits() as i64 + l) + 1000
    }

    /// The terms of a series whose step is `fraction` of the way to a singular point, and spans `radians`.
    pub fn terms(&self, fraction: f64, radians: f64) -> f64 {
        let bits = self.tolerance.bits();
        let geometric = bits / -Size::of(fraction).bits();
        // xⁿ/n! meets the tolerance at n = e x w, where w log w is this; the fraction is close to that w.
        let depth = bits * LN_2 / (E * radians);
        geometric.max(E * radians * (1.0 + 1.1 * depth / (LN_2 * Size::of(E + depth).bits())))
    }

    /// The terms of a step of some length from a radius.
    pub fn terms_of_step(&self, terrain: &impl Terrain, gap: f64, length: f64) -> f64 {
        self.terms(length / gap, length * terrain.wavenumber(gap))
    }

    /// The multiply-adds of the walk between two radii.
    pub fn walk_operations<R: Terrain>(&self, terrain: &R, from: f64, to: f64) -> f64 {
        let (mut gap, mut terms) = (from, 0.0);
        for step in (0..MOST_STEPS).take_while(|_| from != to) {
            let next = self.next_stop(terrain, gap, to);
            terms += self.terms_of_step(terrain, gap, (next - gap).abs())
                * if step < 2 { 1.0 } else { self.series_per_step };
            gap = next;
            if gap == to {
                break;
            }
        }
        terms * R::OPERATIONS_PER_TERM
    }
}
