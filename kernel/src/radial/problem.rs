//! A radial problem: its checks, its method, its forecast and its confirmed solutions.

use super::choices::{Equation, Method};
use super::point::{Route, Run, hypergeometric_operations};
use super::routes::{Zone, phase_loss, powers_at};
use crate::accuracy::{Rung, Size, Tolerance, Widening, margin};
use crate::equation::Barrier;
use crate::mst::{Nu, Powers, Search};
use crate::number::{Complex, Wide, run_scalar};
use crate::series::Pace;
use crate::spectrum::Side;
use crate::watch::{Observer, Watch};
use crate::{Error, limits};

/// The sums of ₂F₁ and Ψ cancel by e^(2ωr), which leaves nothing of the widest numbers far beyond this ωr.
const MOST_MST_PHASE: f64 = 500.0;
/// Enough of ν to start the secant method at any width.
const NU_SEED: Tolerance = Tolerance::of_bits(100.0);

/// A radial equation, and the radius at which its solutions are wanted.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Problem {
    /// Which equation.
    pub equation: Equation,
    /// How it is solved.
    pub method: Method,
    /// The multipole.
    pub l: u32,
    /// The frequency.
    pub omega: Wide,
    /// The radius.
    pub r: Wide,
}

/// The solution that is ingoing at the horizon, the one that is outgoing at infinity, and their r derivatives.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Solutions {
    /// X⁻.
    pub x_in: Complex<Wide>,
    /// dX⁻/dr.
    pub dx_in: Complex<Wide>,
    /// X⁺.
    pub x_up: Complex<Wide>,
    /// dX⁺/dr.
    pub dx_up: Complex<Wide>,
}

/// A workspace of this many words serves [`solve`] for any input.
pub const WORKSPACE_WORDS: usize = 1 << 23;

/// [`Problem::solve`] without an observer.
pub fn solve(
    (equation, method): (Equation, Method),
    l: u32,
    omega: &Wide,
    r: &Wide,
    digits: u32,
    workspace: &mut [u64],
) -> Result<Solutions, Error> {
    Problem { equation, method, ..Problem::new(l, omega, r) }.solve(digits, workspace, &mut ())
}

/// [`Problem::seconds`] for the Regge-Wheeler equation.
pub fn seconds(method: Method, l: u32, omega: &Wide, r: &Wide, digits: u32) -> Result<f64, Error> {
    Problem { method, ..Problem::new(l, omega, r) }.seconds(digits)
}

impl Problem {
    /// The Regge-Wheeler equation, by the cheapest method.
    pub fn new(l: u32, omega: &Wide, r: &Wide) -> Self {
        Self { equation: Equation::default(), method: Method::default(), l, omega: *omega, r: *r }
    }

    /// The solutions, each to `digits` digits of its modulus.
    ///
    /// The work is done at two widths, and at wider ones until the results agree. [`Method::Taylor`] needs no workspace.
    pub fn solve(&self, digits: u32, workspace: &mut [u64], observer: &mut dyn Observer) -> Result<Solutions, Error> {
        let ((route, runs), meter) = (self.plan(digits)?, &Watch::new(observer));
        let seed = self.nu_seed(route)?.map(|search| search.run(meter)).transpose()?;
        let values = runs.converge(|rung| {
            let (l, nu) = (self.l.into(), seed.as_ref().map(|nu| &nu.minus_l));
            let (omega, r, workspace) = (&self.omega.abs(), &self.r, &mut *workspace);
            let (equation, tolerance) = (self.equation, rung.tolerance);
            run_scalar(rung.limbs, Run { equation, route, l, omega, r, nu, tolerance, workspace, meter })
        })?;
        // The Teukolsky equation is not real, but its conjugate is that of −ω.
        let [x_in, dx_in, x_up, dx_up] =
            values.map(|value| if self.omega.is_negative() { value.conj() } else { value });
        Ok(Solutions { x_in, dx_in, x_up, dx_up })
    }

    /// The renormalised angular momentum to `digits` digits.
    pub fn nu(&self, digits: u32, observer: &mut dyn Observer) -> Result<Nu, Error> {
        Search::new(self.l, &self.omega, Tolerance::of_digits(digits)?)?.run(&Watch::new(observer))
    }

    /// The rough CPU time of [`Problem::solve`] and [`Problem::nu`] together, or the reason why they would be refused.
    pub fn seconds(&self, digits: u32) -> Result<f64, Error> {
        let ((route, runs), (l, omega, gap)) = (self.plan(digits)?, self.rough());
        let solutions = runs.seconds(|rung: Rung| {
            let arithmetic = rung.arithmetic();
            let (barrier, pace) = (Barrier::new(l, omega), Pace::new(rung.tolerance, arithmetic.bits));
            let stepping = |side| Zone::of(&barrier, &pace, gap).operations(&barrier, &pace, side, gap);
            let operations = match route {
                Route::Steps => stepping(Side::Horizon) + stepping(Side::Infinity),
                Route::Powers => powers_at(l, omega, gap).operations(rung.tolerance, 2.0),
                Route::Hypergeometric => hypergeometric_operations(l, omega, gap + 2.0, arithmetic.bits),
            };
            operations * arithmetic.seconds
        });
        let seed = self.nu_seed(route)?.map_or(0.0, |search| search.seconds());
        Ok(solutions + seed + Search::new(self.l, &self.omega, runs.tolerance)?.seconds())
    }

    /// l, |ω| and r − 2.
    fn rough(&self) -> (i64, f64, f64) {
        (self.l.into(), self.omega.to_f64().abs(), (self.r - 2).to_f64())
    }

    fn nu_seed(&self, route: Route) -> Result<Option<Search>, Error> {
        (route == Route::Hypergeometric).then(|| Search::new(self.l, &self.omega, NU_SEED)).transpose()
    }

    /// The route that the method stands for and the runs that it needs, or why the problem is refused.
    fn plan(&self, digits: u32) -> Result<(Route, Widening), Error> {
        let tolerance = Tolerance::of_digits(digits)?;
        limits::check_multipole(self.l, 0)?;
        limits::check_frequency(&self.omega)?;
        limits::check_radius(&self.r)?;
        let (l, omega, gap) = self.rough();
        let powers = powers_at(l, omega, gap);
        let (route, loss) = match (self.method, powers.loss()) {
            (Method::Auto, Some(loss)) if powers.is_worthwhile(tolerance) => (Route::Powers, loss),
            (Method::Auto | Method::Taylor, _) => (Route::Steps, Size::ONE),
            (Method::MstPowers, loss) => (Route::Powers, loss.ok_or(Powers::REFUSAL)?),
            (Method::Mst, _) if omega * (gap + 2.0) > MOST_MST_PHASE => {
                return Err(Error::Refused("the MST sums need |omega| r <= 500"));
            }
            (Method::Mst, _) => (Route::Hypergeometric, Size::e_to(2.0 * omega * (gap + 2.0))),
        };
        Ok((route, Widening { tolerance, loss, rounding_loss: phase_loss(omega, gap) / margin::UNIT_PHASE }))
    }
}
