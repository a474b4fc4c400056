//! cos 2πν as half the trace of the monodromy round r = 0 and r = 2, which needs no search.
//!
//! The path is the circle |r − 1| = 3. The equation is real, so its lower half undoes the conjugate of the upper.

use crate::Error;
use crate::accuracy::{Rung, Size, Sizes};
use crate::equation::{Barrier, ReggeWheelerSeries};
use crate::number::{Complex, Field, Float, Jet, Real, ScalarJob, Wide};
use crate::series::{Pace, Terrain, sum_taylor};
use crate::special::cis;
use crate::watch::Meter;
use core::f64::consts::PI;

const RADIUS: i64 = 3;
/// So many steps keep each within a third of the distance to r = 0 and to r = 2.
const FEWEST_STEPS: f64 = 14.0;

/// The half circle for one mode.
#[derive(Clone, Copy)]
pub(super) struct Path {
    pub l: i64,
    pub omega: f64,
}

/// Gives 1 − cos 2πν and 1 + cos 2πν.
pub(super) struct Monodromy<'a> {
    pub path: Path,
    pub omega: &'a Wide,
    pub rung: Rung,
    pub meter: &'a dyn Meter,
}

impl Path {
    /// The most radians or e-folds in a unit of r.
    fn wavenumber(&self) -> f64 {
        2.0 * self.omega + self.l as f64 / 2.0
    }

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
            let (r, gap) = (arm + 1, arm - 1);
            let square = arm.square()
                * ((r / gap * Float::splat(self.omega)).square() - (r * gap).recip() * (self.l * (self.l + 1)));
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
        2.0 * steps * terms * OPERATIONS_PER_TERM * rung.arithmetic().seconds
    }
}

/// Off the real axis the coefficients are complex too.
const OPERATIONS_PER_TERM: f64 = 2.0 * Barrier::OPERATIONS_PER_TERM;

impl ScalarJob for Monodromy<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let (omega, (pace, steps)) =
            (Complex::real(Float::<N>::from_wide(self.omega)), self.path.pace_and_steps(self.rung));
        let (turn, slope_ratio) = (cis(Float::<N>::pi() / steps as i64), Sizes::from(self.path.wavenumber()));
        let (one, zero) = (Complex::int(1), Complex::int(0));
        let mut solutions = [Jet { value: one, slope: zero }, Jet { value: zero, slope: one }];
        let mut arm = Complex::<Float<N>>::int(RADIUS);
        for _ in 0..steps as i64 {
            let (r, next) = (arm + 1, arm * turn);
            for solution in &mut solutions {
                let first = Jet { value: solution.value, slope: solution.slope * r };
                let series = ReggeWheelerSeries::new(self.path.l, omega, arm - 1, next - arm, first);
                let sum = sum_taylor(first, series, slope_ratio, pace.tolerance, None)?;
                *solution = Jet { value: sum.end.value, slope: sum.end.slope / r };
                self.meter.count::<Float<N>>(sum.terms as f64 * OPERATIONS_PER_TERM)?;
            }
            arm = next;
        }
        let [first, second] = solutions;
        let cosine = first.value.real_product(second.slope.conj()) - first.slope.real_product(second.value.conj());
        Ok([-cosine + 1, cosine + 1].map(|x| Complex::real(x.resized())))
    }
}
