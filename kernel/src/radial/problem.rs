//! A radial problem: its checks, its method, its forecast and its confirmed solutions.

use super::choices::{Equation, Method};
use super::point::{Route, Run, hypergeometric_operations};
use super::routes::{Zone, phase_loss, powers_at};
use super::spinning::Spinning;
use crate::accuracy::{Rung, Size, Tolerance, Widening, margin};
use crate::equation::{Barrier, maps};
use crate::mst::{Nu, Search, Separated};
use crate::number::{Complex, Wide, run_scalar};
use crate::series::Pace;
use crate::spectrum::Side;
use crate::spheroidal::Harmonic;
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
    /// The spin. Only [`Equation::Teukolsky`] takes one other than zero.
    pub a: Wide,
    /// The azimuthal number, which matters only with spin.
    pub m: i32,
}

/// What X⁻ is made of at infinity: `incidence` e^(−iωr*) + `reflection` e^(iωr*).
///
/// In Teukolsky's equation the first term has the further factor 1/r, and the second r³.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Amplitudes {
    /// The amplitude of the wave that comes in.
    pub incidence: Complex<Wide>,
    /// That of the wave that goes out.
    pub reflection: Complex<Wide>,
}

/// How a problem is solved.
struct Plan {
    separated: Separated,
    /// r − r₊.
    gap: Wide,
    route: Route,
    runs: Widening,
    /// Whether Teukolsky's equation is solved as it stands, and not through the Regge-Wheeler equation.
    is_direct: bool,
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
        Self { equation: Equation::default(), method: Method::default(), l, omega: *omega, r: *r, a: Wide::ZERO, m: 0 }
    }

    /// The solutions, each to `digits` digits of its modulus.
    ///
    /// The work is done at two widths, and at wider ones until the results agree. Without spin, [`Method::Taylor`] needs
    /// no workspace.
    pub fn solve(&self, digits: u32, workspace: &mut [u64], observer: &mut dyn Observer) -> Result<Solutions, Error> {
        let (plan, meter) = (self.plan(digits)?, &Watch::new(observer));
        let seed = plan.nu_seed().map(|search| search.run(workspace, meter)).transpose()?;
        let values = plan.runs.converge(|rung| {
            if plan.is_direct {
                return plan.spinning().run(plan.route, rung, workspace, meter);
            }
            let (l, nu) = (self.l.into(), seed.as_ref().map(|nu| &nu.minus_l));
            let (omega, r, workspace) = (&self.omega.abs(), &self.r, &mut *workspace);
            let (equation, route, tolerance) = (self.equation, plan.route, rung.tolerance);
            run_scalar(rung.limbs, Run { equation, route, l, omega, r, nu, tolerance, workspace, meter })
        })?;
        let [x_in, dx_in, x_up, dx_up] = values.map(|value| self.signed(value));
        Ok(Solutions { x_in, dx_in, x_up, dx_up })
    }

    /// The amplitudes, each to `digits` digits of its modulus. There are none at ω = 0.
    pub fn amplitudes(
        &self,
        digits: u32,
        workspace: &mut [u64],
        observer: &mut dyn Observer,
    ) -> Result<Option<Amplitudes>, Error> {
        let (plan, meter) = (self.plan(digits)?, &Watch::new(observer));
        let Some((spinning, route, runs)) = plan.for_amplitudes(self.method) else { return Ok(None) };
        let [mut incidence, mut reflection, ..] = runs.converge(|rung| spinning.run(route, rung, workspace, meter))?;
        if self.equation != Equation::Teukolsky {
            let factors = maps::amplitude_factors(self.l.into(), self.omega.abs(), self.equation == Equation::Zerilli);
            (incidence, reflection) = (incidence * factors.0, reflection * factors.1);
        }
        Ok(Some(Amplitudes { incidence: self.signed(incidence), reflection: self.signed(reflection) }))
    }

    /// The renormalised angular momentum to `digits` digits. Only spin needs a workspace.
    pub fn nu(&self, digits: u32, workspace: &mut [u64], observer: &mut dyn Observer) -> Result<Nu, Error> {
        Search::new(&self.separated()?, Tolerance::of_digits(digits)?).run(workspace, &Watch::new(observer))
    }

    /// The spheroidal harmonic whose λ is in the equation.
    pub fn harmonic(&self) -> Result<Harmonic, Error> {
        self.separated().and_then(|_| Harmonic::new(self.l, self.m, &(self.a * self.omega)))
    }

    /// The rough CPU time of [`Problem::solve`] and [`Problem::nu`] together, or the reason why they would be refused.
    pub fn seconds(&self, digits: u32) -> Result<f64, Error> {
        let plan = self.plan(digits)?;
        let seed = plan.nu_seed().map_or(0.0, |search| search.seconds());
        Ok(plan.runs.seconds(|rung| plan.seconds(rung))
            + seed
            + Search::new(&plan.separated, plan.runs.tolerance).seconds())
    }

    /// The same for [`Problem::amplitudes`].
    pub fn amplitude_seconds(&self, digits: u32) -> Result<f64, Error> {
        let seconds =
            |(spinning, route, runs): (Spinning, Route, Widening)| runs.seconds(|rung| spinning.seconds(route, rung));
        Ok(self.plan(digits)?.for_amplitudes(self.method).map_or(0.0, seconds))
    }

    /// A value for this ω from that for |ω|: the conjugate of an equation is that of −ω and −m.
    fn signed(&self, value: Complex<Wide>) -> Complex<Wide> {
        if self.omega.is_negative() { value.conj() } else { value }
    }

    fn separated(&self) -> Result<Separated, Error> {
        Separated::new(&self.a, (self.l, self.m), &self.omega)
    }

    /// The route that the method stands for and the runs that it needs, or why the problem is refused.
    fn plan(&self, digits: u32) -> Result<Plan, Error> {
        let (tolerance, separated) = (Tolerance::of_digits(digits)?, self.separated()?);
        let is_teukolsky = self.equation == Equation::Teukolsky;
        if separated.has_spin() && !is_teukolsky {
            return Err(Error::Refused("the spin a must be 0 unless the equation is teukolsky"));
        }
        let (gap, omega) = (limits::check_radius(&self.r, &self.a)?, self.omega.to_f64().abs());
        // The map from the Regge-Wheeler equation divides by ω.
        let is_direct = separated.has_spin() || (is_teukolsky && omega == 0.0);
        let powers = if is_direct {
            Spinning { separated: &separated, gap: Some(&gap) }.powers()
        } else {
            powers_at(self.l.into(), omega, gap.to_f64())
        };
        let (route, loss) = match (self.method, powers.loss()) {
            (Method::Auto, Some(loss)) if powers.is_worthwhile(tolerance) => (Route::Powers, loss),
            (Method::Auto | Method::Taylor, _) => (Route::Steps, Size::ONE),
            _ if omega == 0.0 => return Err(Error::Refused("the MST series need an omega other than 0")),
            (Method::Mst, _) if !is_direct && omega * self.r.to_f64() > MOST_MST_PHASE => {
                return Err(Error::Refused("the MST sums need |omega| r <= 500"));
            }
            (Method::Mst, _) if !is_direct => (Route::Hypergeometric, Size::e_to(2.0 * omega * self.r.to_f64())),
            (Method::Mst | Method::MstPowers, loss) => (Route::Powers, loss.ok_or(powers.refusal())?),
        };
        let rounding_loss = match route {
            Route::Powers if is_direct => powers.rounding_loss(tolerance),
            _ => Size::ONE,
        };
        let rounding_loss = rounding_loss.max(phase_loss(omega, gap.to_f64()) / margin::UNIT_PHASE);
        Ok(Plan {
            separated,
            gap,
            route,
            runs: Widening { tolerance, loss: loss * separated.loss(), rounding_loss },
            is_direct,
        })
    }
}

impl Plan {
    fn spinning(&self) -> Spinning<'_> {
        Spinning { separated: &self.separated, gap: Some(&self.gap) }
    }

    fn nu_seed(&self) -> Option<Search<'_>> {
        (self.route == Route::Hypergeometric).then(|| Search::new(&self.separated, NU_SEED))
    }

    /// How the amplitudes are found, if there are any.
    fn for_amplitudes(&self, method: Method) -> Option<(Spinning<'_>, Route, Widening)> {
        let (spinning, omega) = (Spinning { separated: &self.separated, gap: None }, self.separated.rough().omega);
        let takes_powers = method != Method::Taylor && spinning.powers().loss().is_some();
        // Above the barrier, whose top is at ω = l/√27 without spin, the reflection falls by e^(−4π) for each unit of ω.
        let above = (omega - self.separated.l() as f64 / libm::sqrt(27.0)).max(0.0);
        let loss = Size::e_to(4.0 * core::f64::consts::PI * above) * self.separated.loss();
        let rounding_loss = if takes_powers { Size::of(omega).recip() } else { Size::ONE };
        let route = if takes_powers { Route::Powers } else { Route::Steps };
        (omega > 0.0).then_some((spinning, route, Widening { loss, rounding_loss, ..self.runs }))
    }

    /// The time of one run for the solutions.
    fn seconds(&self, rung: Rung) -> f64 {
        if self.is_direct {
            return self.spinning().seconds(self.route, rung);
        }
        let (l, omega, gap, arithmetic) =
            (self.separated.l(), self.separated.rough().omega, self.gap.to_f64(), rung.arithmetic());
        let (barrier, pace) =
            (Barrier::new(l, omega), Pace::new(rung.tolerance, arithmetic.bits).on_scalars(arithmetic.bits));
        let stepping = |side| Zone::of(&barrier, &pace, gap).operations(&barrier, &pace, side, gap);
        let operations = match self.route {
            Route::Steps => stepping(Side::Horizon) + stepping(Side::Infinity),
            Route::Powers => powers_at(l, omega, gap).operations(rung.tolerance, 2.0),
            Route::Hypergeometric => hypergeometric_operations(l, omega, gap + 2.0, arithmetic.bits),
        };
        operations * arithmetic.seconds
    }
}
