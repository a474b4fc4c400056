//! Teukolsky's solutions at one radius, and their amplitudes at infinity, in scalars of one width.

use super::point::Route;
use super::routes::sum_powers;
use crate::Error;
use crate::accuracy::{Rung, Tolerance, margin};
use crate::equation::{Form, Heun, Teukolsky};
use crate::mst::{self, Connected, Exact, GammaSeries, Powers, Separated};
use crate::number::{Complex, Field, Float, Jet, Real, ScalarJob, Wide, run_scalar};
use crate::series::{Annulus, Pace, Propagator, Wave};
use crate::special::{Stirling, inverse_gamma_series, stirling_series};
use crate::spectrum::Side;
use crate::watch::Meter;
use crate::workspace::Scratch;

/// The amplitudes need no radius. At this gap the series in powers of r apply whenever their connection does.
const ANY_GAP: f64 = 64.0;

/// R and dR/dr.
type Solution<const N: usize> = Jet<Complex<Float<N>>>;

/// The solutions at a gap to the horizon, or without one their amplitudes.
#[derive(Clone, Copy)]
pub(super) struct Spinning<'a> {
    pub separated: &'a Separated,
    pub gap: Option<&'a Wide>,
}

impl Spinning<'_> {
    pub fn powers(&self) -> Powers {
        let (epsilon, y) = (2.0 * self.separated.rough().omega, self.gap.map_or(ANY_GAP, Wide::to_f64) / 2.0);
        Powers {
            l: self.separated.l(),
            epsilon,
            least_epsilon: epsilon,
            annulus: Annulus { inner: y, outer: y },
            has_spin: true,
        }
    }

    /// R⁻, dR⁻/dr, R⁺ and dR⁺/dr; or the incident and the reflected amplitude, and two zeros.
    pub fn run(
        self,
        route: Route,
        rung: Rung,
        workspace: &mut [u64],
        meter: &dyn Meter,
    ) -> Result<[Complex<Wide>; 4], Error> {
        let exact = &self.separated.exact(rung, workspace, meter)?;
        run_scalar(rung.limbs, Run { wanted: self, exact, route, tolerance: rung.tolerance, workspace, meter })
    }

    /// The time of [`Spinning::run`].
    pub fn seconds(&self, route: Route, rung: Rung) -> f64 {
        let (equation, bits) = (self.separated.rough(), rung.arithmetic().bits);
        let pace = Pace::new(rung.tolerance, bits).on_scalars(bits);
        let gap = self.gap.map_or(f64::MAX, Wide::to_f64);
        let operations = match route {
            Route::Steps if is_far(&equation, &pace, gap) => {
                equation.ingoing_operations(&pace, equation.far_gap(&pace))
                    + 4.0 * equation.outgoing_operations(&pace, gap)
            }
            Route::Steps => equation.ingoing_operations(&pace, gap) + equation.outgoing_operations(&pace, gap),
            _ => self.powers().operations(rung.tolerance, 2.0),
        };
        operations * rung.arithmetic().seconds + self.separated.seconds(rung)
    }
}

/// Whether a gap is so far beyond the start of the asymptotic series that steps to it would be a waste.
fn is_far(equation: &Teukolsky<f64>, pace: &Pace, gap: f64) -> bool {
    gap > 2.0 * equation.far_gap(pace)
}

struct Run<'a> {
    wanted: Spinning<'a>,
    exact: &'a Exact,
    route: Route,
    tolerance: Tolerance,
    workspace: &'a mut [u64],
    meter: &'a dyn Meter,
}

/// R⁻ → `incidence` e^(−iωr*)/r + `reflection` r³ e^(iωr*).
struct Amplitudes<T> {
    incidence: Complex<T>,
    reflection: Complex<T>,
}

impl ScalarJob for Run<'_> {
    type Output = Result<[Complex<Wide>; 4], Error>;

    fn run<const N: usize>(mut self) -> Self::Output {
        let (equation, gap) = (self.exact.equation.resized::<N>(), self.wanted.gap.map(Wide::resized::<N>));
        let values = if self.route == Route::Steps { self.steps(&equation, gap) } else { self.powers(&equation, gap) };
        Ok(values?.map(|value| value.map(Float::resized)))
    }
}

fn listed<const N: usize>(ingoing: Solution<N>, outgoing: Solution<N>) -> [Complex<Float<N>>; 4] {
    [ingoing.value, ingoing.slope, outgoing.value, outgoing.slope]
}

impl<T: Real> Amplitudes<T> {
    fn listed(self) -> [Complex<T>; 4] {
        [self.incidence, self.reflection, Complex::int(0), Complex::int(0)]
    }
}

impl Run<'_> {
    #[inline(never)]
    fn powers<const N: usize>(
        &mut self,
        equation: &Teukolsky<Float<N>>,
        gap: Option<Float<N>>,
    ) -> Result<[Complex<Float<N>>; 4], Error> {
        let (powers, tolerance, mut scratch) =
            (self.wanted.powers(), self.tolerance / margin::ONE_SERIES, Scratch::new(self.workspace));
        let (near_one, stirling) =
            (scratch.take(powers.gamma_terms(tolerance))?, scratch.take(Stirling::<Wide>::terms(tolerance.bits()))?);
        inverse_gamma_series(near_one, tolerance.bits(), scratch.rest())?;
        stirling_series(stirling);
        let (series, excess) = (GammaSeries { near_one, stirling }, self.exact.excess.resized());
        let connected = mst::Kerr::new(powers, (equation, excess), &series, (tolerance, true), scratch.rest())?;
        let Some(gap) = gap else {
            let incidence = connected.connection().wronskian / Complex::imaginary(equation.omega * 2);
            return Ok(Amplitudes { incidence, reflection: connected.reflection }.listed());
        };
        let both = sum_powers(&connected, (gap / 2, gap.recip()), tolerance, self.meter, scratch)?;
        let solution = |side| equation.restored(Form::Outgoing, gap, &both.at(side).jet, true);
        Ok(listed(solution(Side::Horizon), solution(Side::Infinity)))
    }

    #[inline(never)]
    fn steps<const N: usize>(
        &self,
        equation: &Teukolsky<Float<N>>,
        gap: Option<Float<N>>,
    ) -> Result<[Complex<Float<N>>; 4], Error> {
        let [of_w, of_y] = [Form::Ingoing, Form::Outgoing]
            .map(|form| Propagator::new(equation.in_form(form), self.tolerance, self.meter));
        let Some(gap) = gap else { return Ok(amplitudes(&of_w, &of_y)?.listed()) };
        let rough = gap.to_f64();
        if !is_far(&of_w.terrains[0].equation, &of_w.pace, rough) {
            let outer = if equation.omega.is_zero() {
                of_y.decaying(self.wanted.separated.l(), rough)
            } else {
                of_y.at_infinity(rough)
            };
            return Ok(listed(carried(&of_w, of_w.at_horizon(rough)?, gap)?, carried(&of_y, outer?, gap)?));
        }
        let Amplitudes { incidence, reflection } = amplitudes(&of_w, &of_y)?;
        let (incident, outgoing) =
            (restored(&of_w, &of_w.asymptotic(gap)?, gap), restored(&of_y, &of_y.asymptotic(gap)?, gap));
        Ok(listed(
            incident.zip(&outgoing, |&incident, &outgoing| incidence * incident + reflection * outgoing),
            outgoing,
        ))
    }
}

type Stepper<'a, const N: usize> = Propagator<'a, Float<N>, Heun<Float<N>>>;

/// R from a wave that stands at `gap`.
fn restored<const N: usize>(stepper: &Stepper<N>, wave: &Wave<Float<N>>, gap: Float<N>) -> Solution<N> {
    let Heun { equation, form, .. } = &stepper.equation;
    equation.restored(*form, gap, &wave.jet.map(|&part| wave.scale.apply(part)), false)
}

/// R at `gap` from a wave that stands elsewhere.
fn carried<const N: usize>(stepper: &Stepper<N>, wave: Wave<Float<N>>, gap: Float<N>) -> Result<Solution<N>, Error> {
    Ok(restored(stepper, &stepper.arrive(wave, gap)?, gap))
}

/// The amplitudes as ratios of Wronskians, where the asymptotic series start.
#[inline(never)]
fn amplitudes<const N: usize>(of_w: &Stepper<N>, of_y: &Stepper<N>) -> Result<Amplitudes<Float<N>>, Error> {
    let far = of_w.at_infinity(0.0)?;
    let (rough, gap) = (far.gap.highest(), Float::from_lanes(far.gap));
    let (incident, outgoing) = (restored(of_w, &far, gap), carried(of_y, of_y.at_infinity(rough)?, gap)?);
    let ingoing = carried(of_w, of_w.at_horizon(rough)?, gap)?;
    let crossed = |f: &Solution<N>, g: &Solution<N>| f.value * g.slope - g.value * f.slope;
    let unit = crossed(&incident, &outgoing).recip();
    Ok(Amplitudes { incidence: crossed(&ingoing, &outgoing) * unit, reflection: crossed(&incident, &ingoing) * unit })
}
