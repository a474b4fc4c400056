//! cos 2πν as half the trace of the monodromy round both finite singular points, which needs no search.
//!
//! The path is the circle |r − 1| = 3. The Regge-Wheeler equation is real, so there its lower half undoes the conjugate
//! of the upper. Teukolsky's goes all the way round, in its outgoing form, whose solutions gain the factor e^(2πε).

use crate::Error;
use crate::accuracy::{Rung, Size, Sizes};
use crate::equation::{Barrier, Form, HeunSeries, Landscape, ReggeWheelerSeries, Teukolsky};
use crate::number::{Complex, Field, Float, Jet, Real, ScalarJob, Wide};
use crate::series::{Pace, Recurrence, Terrain, sum_taylor};
use crate::special::{cis, exp};
use crate::watch::Meter;
use core::f64::consts::PI;

const RADIUS: i64 = 3;
/// So many steps keep each within a third of the distance to r = 0 and to r = 2.
const FEWEST_STEPS: f64 = 14.0;

/// The circle for one mode with ω > 0.
#[derive(Clone, Copy)]
pub(super) struct Path(pub Teukolsky<f64>);

/// Gives 1 − cos 2πν and 1 + cos 2πν.
pub(super) struct Monodromy<'a> {
    pub l: i64,
    pub path: Path,
    pub equation: &'a Teukolsky<Wide>,
    pub rung: Rung,
    pub meter: &'a dyn Meter,
}

/// Two solutions that start as 1 and as r − r₀, with their r derivatives.
type Pair<const N: usize> = [Jet<Complex<Float<N>>>; 2];

impl Path {
    /// The most radians or e-folds in a unit of r.
    fn wavenumber(&self) -> f64 {
        let Teukolsky { a, m, omega, lambda, .. } = self.0;
        // The outgoing form has twice the phase of R.
        let phase = if a == 0.0 { 2.0 * omega } else { 4.0 * omega + (a * m as f64).abs() / 4.0 + 1.0 };
        phase + libm::sqrt(lambda.abs()) / 2.0
    }

    /// The multiply-adds of a term, whose coefficients are complex off the real axis.
    fn operations_per_term(&self) -> f64 {
        2.0 * if self.0.a == 0.0 { Barrier::OPERATIONS_PER_TERM } else { Landscape::OPERATIONS_PER_TERM }
    }

    /// The steps are those of half the circle.
    fn pace_and_steps(&self, rung: Rung) -> (Pace, f64) {
        let pace = Pace::new(rung.tolerance, rung.arithmetic().bits);
        (pace, FEWEST_STEPS + libm::floor(PI * RADIUS as f64 * self.wavenumber() / pace.reach))
    }

    /// The factor by which the trace cancels: the square of how far the solutions grow, over cos 2πν itself.
    pub fn loss(&self) -> Size {
        const NODES: u32 = 32;
        let (mut growth, mut least, mut most, mut wavenumber) = (0.0, 0.0, 0.0, (1.0, 0.0));
        for node in 0..NODES {
            let angle = PI * (f64::from(node) + 0.5) / f64::from(NODES);
            let arm = Complex::new(Float::<3>::splat(libm::cos(angle)), Float::splat(libm::sin(angle))) * RADIUS;
            // (d log X/dθ)² by WKB, on the branch that is continuous.
            let (Teukolsky { a, m, omega, lambda, .. }, r, number) = (self.0, arm + 1, Float::splat);
            let (sphere, k) =
                (r.square() + number(a * a), (r.square() + number(a * a)) * number(omega) - number(a * m as f64));
            let inverse_delta = (sphere - r * 2).recip();
            let square = arm.square() * ((k * inverse_delta).square() - inverse_delta * number(lambda + 2.0));
            let (re, im) = (square.re.to_f64(), square.im.to_f64());
            let (size, half) = (libm::sqrt(libm::hypot(re, im)), libm::atan2(im, re) / 2.0);
            let root = (size * libm::cos(half), size * libm::sin(half));
            let sign = if root.0 * wavenumber.0 + root.1 * wavenumber.1 < 0.0 { -1.0 } else { 1.0 };
            wavenumber = (sign * root.0, sign * root.1);
            growth += wavenumber.0 * PI / f64::from(NODES);
            (least, most) = (f64::min(least, growth), f64::max(most, growth));
        }
        // An error made where one solution is least comes back with all that it grows afterward.
        Size::e_to(2.0 * (2.0 * (most - least) - growth.abs()))
    }

    /// The time of one run.
    pub fn seconds(&self, rung: Rung) -> f64 {
        let (pace, steps) = self.pace_and_steps(rung);
        let length = PI * RADIUS as f64 / steps;
        let terms = pace.terms(length / RADIUS as f64, length * self.wavenumber());
        let halves = if self.0.a == 0.0 { 1.0 } else { 2.0 };
        2.0 * halves * steps * terms * self.operations_per_term() * rung.arithmetic().seconds
    }
}

impl Monodromy<'_> {
    /// Carries a pair of solutions along so many `halves` of the circle. `series` is given r − r₊, the step and the first
    /// term, whose slope is times r − r₊ + `shift`.
    fn carry<const N: usize, R: Recurrence<Complex<Float<N>>>>(
        &self,
        (halves, shift): (i64, i64),
        series: impl Fn(Complex<Float<N>>, Complex<Float<N>>, Jet<Complex<Float<N>>>) -> R,
    ) -> Result<Pair<N>, Error> {
        let (pace, steps) = self.path.pace_and_steps(self.rung);
        let (turn, slope_ratio) = (cis(Float::<N>::pi() / steps as i64), Sizes::from(self.path.wavenumber()));
        let (one, zero, half_width) = (Complex::int(1), Complex::int(0), self.equation.width.resized::<N>() / 2);
        let mut solutions = [Jet { value: one, slope: zero }, Jet { value: zero, slope: one }];
        let mut arm = Complex::<Float<N>>::int(RADIUS);
        for _ in 0..halves * steps as i64 {
            let (gap, next) = (arm - half_width, arm * turn);
            for solution in &mut solutions {
                let first = Jet { value: solution.value, slope: solution.slope * (gap + shift) };
                let sum = sum_taylor(first, series(gap, next - arm, first), slope_ratio, pace.tolerance)?;
                *solution = Jet { value: sum.end.value, slope: sum.end.slope / (gap + shift) };
                self.meter.count::<Float<N>>(sum.terms as f64 * self.path.operations_per_term())?;
            }
            arm = next;
        }
        Ok(solutions)
    }
}

impl ScalarJob for Monodromy<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let equation = self.equation.resized::<N>();
        let cosine = if equation.a.is_zero() {
            let omega = Complex::real(equation.omega);
            let [first, second] =
                self.carry((1, 2), |gap, step, first| ReggeWheelerSeries::new(self.l, omega, gap, step, first))?;
            first.value.real_product(second.slope.conj()) - first.slope.real_product(second.value.conj())
        } else {
            let heun = equation.in_form(Form::Outgoing);
            let [first, second] = self.carry((2, 0), |gap, step, first| HeunSeries::new(&heun, gap, step, first))?;
            (first.value + second.slope).re / (exp(equation.omega * Float::pi() * 4) * 2)
        };
        Ok([-cosine + 1, cosine + 1].map(|x| Complex::real(x.resized())))
    }
}
