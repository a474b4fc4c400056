//! Either form of the equation in `f64`: where its series start, and how its solutions grow.

use super::forms::{Form, Heun, Teukolsky};
use crate::accuracy::{Size, Sizes, margin};
use crate::number::{LANES, PerLane, Real, greater, rough_sqrt};
use crate::series::{Pace, Terrain};
use core::f64::consts::LN_2;

/// The terms at the horizon grow like e^(2√(λx/d)). Below this λx/d they stay within the range of an `f64`.
const LARGEST_GROWTH: f64 = 3000.0;
/// A gap from which the falling powers of x gain a bit a term, or more.
pub(super) const CLEAR_OF_THE_HORIZON: f64 = 6.0;

/// The equation of one mode.
#[derive(Clone, Copy)]
pub(crate) struct Landscape {
    pub equation: Teukolsky<f64>,
    pub form: Form,
}

impl<T: Real> Heun<T> {
    pub(super) fn landscapes(&self) -> [Landscape; LANES] {
        let Teukolsky { a, horizon, width, m, omega, lambda } = self.equation;
        let [a, horizon, width] = [a, horizon, width].map(|number| number.to_lanes().0[0]);
        let (omega, lambda) = (omega.to_lanes().0, lambda.to_lanes().0);
        let equation = |mode: usize| Teukolsky { a, horizon, width, m, omega: omega[mode], lambda: lambda[mode] };
        core::array::from_fn(|mode| Landscape { equation: equation(mode), form: self.form })
    }
}

impl Teukolsky<f64> {
    /// The equation of a mode whose λ is not known yet, to first order in aω or to leading order in 1/(aω).
    pub fn rough(a: f64, (l, m): (i64, i64), omega: f64) -> Self {
        let (half_width, c) = (libm::sqrt((1.0 - a) * (1.0 + a)), a * omega);
        let lambda = ((l - 1) * (l + 2)) as f64 - 2.0 * m as f64 * c + (c * c).min(2.0 * c.abs() * l as f64);
        Self { a, horizon: 1.0 + half_width, width: 2.0 * half_width, m, omega, lambda }
    }

    #[inline(always)]
    fn rough_horizon_k(&self) -> f64 {
        2.0 * self.horizon * self.omega - self.a * self.m as f64
    }

    /// About the l(l + 1) that the waves feel far away.
    fn centrifugal(&self) -> f64 {
        self.lambda.abs() + (2.0 * self.a * self.m as f64 * self.omega).abs() + 6.0
    }

    /// The largest gap at which the series at the horizon gives its tolerance, and cancels by no more than the reach.
    pub fn near_gap(&self, pace: &Pace) -> f64 {
        let (d, turning, omega) = (self.width, 2.0 * self.rough_horizon_k().abs(), self.omega.abs());
        let pivot = libm::sqrt(9.0 * d * d + turning * turning);
        let strength = self.lambda.abs() + 4.0 + 10.0 * omega * self.horizon;
        // It converges for x < d. Near extremality it is also asymptotic, with a least term of e^(−|a₀|/x).
        let converging = (d / 2.0).max(pivot / (LN_2 * (pace.tolerance / margin::LEAST_TERM).bits()) / 2.0);
        // Its terms turn in phase, and so cancel, while s < 2|K|/d.
        let cancelling = if 1.5 * turning > pace.reach * d { pace.reach * pivot / strength } else { f64::MAX };
        // Each term also has the factor a₁x/a₀ while they turn, and they grow like e^(a₁x/d) afterward.
        let drifting = (pivot / 2.0).max(pace.reach * d) / (6.0 + 4.0 * omega * self.horizon);
        converging.min(cancelling).min(drifting).min(LARGEST_GROWTH * pivot / strength).min(pace.reach / (3.0 * omega))
    }

    /// The gap from which the asymptotic series reaches the tolerance, and cancels by no more than the reach allows.
    pub fn far_gap(&self, pace: &Pace) -> f64 {
        pace.asymptotic_phase(self.centrifugal()) / self.omega.abs() + CLEAR_OF_THE_HORIZON
    }

    /// The factor by which errors in R⁺ grow on the way in to `gap`: in the wave zone it shrinks like r³, and the other
    /// solution grows like 1/r.
    pub fn inward_loss(&self, pace: &Pace, gap: f64) -> Size {
        let turning = libm::sqrt(self.centrifugal()) / self.omega.abs();
        if self.omega == 0.0 {
            Size::ONE
        } else {
            Size::of(self.far_gap(pace) / turning.max(gap + 2.0)).power(4.0).max(Size::ONE)
        }
    }

    /// The multiply-adds that give w of R⁻ at a gap.
    pub fn ingoing_operations(&self, pace: &Pace, gap: f64) -> f64 {
        let landscape = Landscape { equation: *self, form: Form::Ingoing };
        series_operations(pace) + pace.walk_operations(&landscape, self.near_gap(pace).min(gap), gap)
    }

    /// The same for y of R⁺.
    pub fn outgoing_operations(&self, pace: &Pace, gap: f64) -> f64 {
        let start = if self.omega == 0.0 { self.static_gap() } else { self.far_gap(pace) };
        series_operations(pace)
            + pace.walk_operations(&Landscape { equation: *self, form: Form::Outgoing }, start.max(gap), gap)
    }

    /// The gap from which the static series, whose terms alternate, cancels little.
    pub(super) fn static_gap(&self) -> f64 {
        CLEAR_OF_THE_HORIZON + libm::sqrt(self.centrifugal())
    }
}

/// A series at either end takes about as long as a step of a term a bit.
pub(super) fn series_operations(pace: &Pace) -> f64 {
    Landscape::OPERATIONS_PER_TERM * pace.tolerance.bits()
}

impl Terrain for Landscape {
    const OPERATIONS_PER_TERM: f64 = 24.0;

    /// K passes through zero outside the horizon for a superradiant mode, but the horizon's part of it still sets how
    /// long a series gets.
    #[inline(always)]
    fn steepness(&self, gap: f64) -> f64 {
        let far_side = 1.0 / (gap + self.equation.width);
        greater(self.slope_ratio(gap), 2.0 * self.equation.rough_horizon_k().abs() * far_side)
    }

    #[inline(always)]
    fn waviness(&self, gap: f64) -> f64 {
        let Teukolsky { horizon, width, omega, .. } = self.equation;
        let (far_side, at_horizon) = (1.0 / (gap + width), self.equation.rough_horizon_k());
        2.0 * greater((omega * gap * (gap + 2.0 * horizon) + at_horizon).abs(), at_horizon.abs()) * far_side + 2.0
    }

    /// The gap times the larger of √(λ/Δ) behind the barrier and 2|K|/Δ outside it.
    #[inline(always)]
    fn slope_ratio(&self, gap: f64) -> f64 {
        let Teukolsky { horizon, width, omega, lambda, .. } = self.equation;
        let far_side = 1.0 / (gap + width);
        let closeness = gap * far_side;
        let k = omega * closeness * (gap + 2.0 * horizon) + self.equation.rough_horizon_k() * far_side;
        let barrier = rough_sqrt((lambda.abs() + 4.0 + 10.0 * omega.abs() * (gap + horizon)) * closeness);
        greater(barrier, 2.0 * k.abs() + 2.0)
    }

    /// Δ for y, and Δ⁻³ for w.
    #[inline(always)]
    fn wronskian(&self, gaps: PerLane) -> Option<Sizes> {
        let delta = Sizes::of(gaps * (gaps + self.equation.width));
        Some(if self.form == Form::Outgoing { delta } else { delta.power(-3.0) })
    }
}
