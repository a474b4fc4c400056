//! One attempt at up to eight neighbouring harmonics of a multipole, with a bound on each one's error.

use super::plan::Plan;
use super::{Fluxes, Solver, Values};
use crate::Error;
use crate::mst::gamma_terms;
use crate::number::{Complex, Field, Job, LANES, Lanes, NOTHING, PerLane};
use crate::orbit::{Geodesic, Orbit, sample_count};
use crate::radial::{Method, zerilli_divisor};
use crate::source::{Integral, Integrand, Projections, Source, integrate_powers, integrate_taylor};
use crate::special::inverse_gamma_series;
use crate::workspace::{Scratch, Table, Tables, Workspace};

#[derive(Clone, Copy)]
pub(super) struct Batch {
    pub l: u32,
    pub m: i32,
    /// The lowest n.
    pub first: i32,
    pub count: usize,
    pub horizon: bool,
    pub method: Method,
    /// How far below the envelope the error should lie.
    pub bits: f64,
    /// The factor on the number of samples that the bound on aliasing asks for.
    pub oversampling: f64,
}

/// log₂ of the square root of each mode's energy flux on one side, and of what goes with it.
#[derive(Clone, Copy)]
pub(super) struct Sizes {
    pub value: PerLane,
    /// What the value would be if no term of the sum cancelled another.
    pub envelope: PerLane,
    pub error: PerLane,
    /// The bits by which the terms are known to cancel, as a negative number.
    pub decay: f64,
}

pub(super) struct Outcome {
    pub sides: [Sizes; 2],
    pub log_omega: PerLane,
    /// The sum over the batch.
    pub fluxes: [Fluxes; 2],
    /// Whether the samples show more at half their rate than the bound on aliasing allows.
    pub aliased: bool,
    /// The samples of each mode, and the bits of its numbers.
    pub work: (usize, u32),
}

impl Batch {
    pub fn last(&self) -> i32 {
        self.first + self.count as i32 - 1
    }
}

impl Solver<'_> {
    /// Runs a batch, and stores each mode's numbers if there is a place for them.
    pub(super) fn attempt(
        &mut self,
        batch: &Batch,
        mut values: Option<&mut [Values; LANES]>,
    ) -> Result<Outcome, Error> {
        let (orbit, backend) = (self.orbit, self.backend);
        let plan = Plan::new(orbit, backend, batch)?;
        self.workspace.evicting(|workspace| {
            backend.run(plan.width, Attempt { orbit, batch, plan: &plan, workspace, values: values.as_deref_mut() })
        })
    }
}

struct Attempt<'a, 'w> {
    orbit: &'a Orbit,
    batch: &'a Batch,
    plan: &'a Plan,
    workspace: &'a mut Workspace<'w>,
    values: Option<&'a mut [Values; LANES]>,
}

impl Job for Attempt<'_, '_> {
    type Output = Result<Outcome, Error>;

    fn run<T: Lanes>(self) -> Self::Output {
        self.solve::<T, false>()
    }

    fn run_multiword<T: Lanes>(self) -> Self::Output {
        self.solve::<T, true>()
    }
}

impl Attempt<'_, '_> {
    fn solve<T: Lanes, const MULTIWORD: bool>(self) -> Result<Outcome, Error> {
        let Self { orbit, batch, plan, workspace, values } = self;
        let (l, m) = (i64::from(batch.l), i64::from(batch.m));
        let geodesic = Geodesic::<T>::store(orbit, workspace)?;
        let samples = Geodesic::<T>::store_samples(orbit, geodesic, plan.chunks, workspace)?;
        let mut gamma = None;
        if MULTIWORD && plan.powers {
            let highest = orbit.frequency(batch.m, batch.first).abs().max(orbit.frequency(batch.m, batch.last()).abs());
            let terms = gamma_terms(2.0 * highest, f64::from(T::BITS)).next_power_of_two();
            let fill = |series: &mut [T], _: Tables, scratch: Scratch| inverse_gamma_series(series, scratch);
            gamma = Some(workspace.table((Table::InverseGamma { terms }, T::BITS), terms, fill)?);
        }
        let (tables, scratch) = workspace.split();
        let geodesic = Geodesic::<T>::load(tables, geodesic)?;

        // Spare lanes repeat the last mode.
        let turns = PerLane::from_fn(|lane| (m + i64::from(batch.first) + lane.min(batch.count - 1) as i64) as f64);
        let precession = geodesic.advance * m;
        let pace = T::from_lanes(turns) + precession;
        let resonance = (precession.log2() - pace.log2()).max(PerLane::splat(0.0));
        if resonance.highest() > f64::from(T::BITS) - 16.0 {
            return Ok(Outcome::unresolved());
        }
        let sign = T::from_lanes(pace.to_lanes().map(|pace| if pace < 0.0 { -1.0 } else { 1.0 }));
        let omega = pace * geodesic.rate * sign;

        let source = Source::new(l, m, &geodesic);
        let integrand = Integrand {
            shape: orbit.shape,
            source: &source,
            chunks: tables.get(samples),
            first: batch.first.into(),
            count: batch.count,
            omega,
        };
        let projections = match gamma {
            Some(series) if MULTIWORD => integrate_powers(
                &integrand,
                (tables.get(series), geodesic.log_outer),
                batch.bits + 3.0,
                batch.horizon,
                scratch,
            )?,
            _ => integrate_taylor(&integrand, batch.bits + 3.0, batch.horizon, scratch)?,
        };
        let sensitivity = libm::log2(l as f64 + 2.0 + omega.to_lanes().highest() * orbit.shape.outer()) + 3.0;
        let rounding = (resonance + sensitivity).log2_sum(PerLane::splat(plan.phase_loss)) - f64::from(T::BITS);
        let projections = Projections { error: projections.error.log2_sum(rounding), ..projections };
        Ok(Finish { batch, plan, source: &source, omega, sign }.outcome(projections, values))
    }
}

impl Outcome {
    /// The result of numbers too narrow to tell ω from zero.
    fn unresolved() -> Self {
        let unknown = PerLane::splat(f64::NAN);
        let sizes = Sizes { value: unknown, envelope: unknown, error: unknown, decay: 0.0 };
        Self { sides: [sizes; 2], log_omega: unknown, fluxes: [Fluxes::ZERO; 2], aliased: false, work: (0, 0) }
    }
}

/// From source integrals to amplitudes and fluxes.
struct Finish<'a, T> {
    batch: &'a Batch,
    plan: &'a Plan,
    source: &'a Source<T>,
    /// |ω| and its sign.
    omega: T,
    sign: T,
}

impl<T: Lanes> Finish<'_, T> {
    fn outcome(&self, projections: Projections<T>, mut values: Option<&mut [Values; LANES]>) -> Outcome {
        let Self { batch, plan, source, omega, sign } = *self;
        let (lambda, samples) = (source.lambda, sample_count(plan.chunks));
        let nothing = PerLane::splat(NOTHING);
        let empty = Sizes { value: nothing, envelope: nothing, error: nothing, decay: 0.0 };
        let mut outcome = Outcome {
            sides: [empty; 2],
            log_omega: omega.log2(),
            fluxes: [Fluxes::ZERO; 2],
            aliased: false,
            work: (samples, T::BITS),
        };
        // `eqn:fluxNumeric` is |C|² times `strength` ω².
        let strength = T::int(lambda * (lambda + 1)) / (T::pi() * 16) * omega;
        let is_static = (batch.m, batch.first) == (0, 0);
        let to_root_flux = if is_static { PerLane::splat(0.0) } else { (strength * omega).log2() * 0.5 };
        let factor = Complex::real(source.factor());
        for (side, integral) in [Some(projections.infinity), projections.horizon].into_iter().enumerate() {
            let Some(integral) = integral else { continue };
            let factor = if source.is_even() {
                factor / zerilli_divisor(lambda, if side == 0 { -omega } else { omega })
            } else {
                factor
            };
            let Integral { value, nyquist, exponent, peak } = integral.times(factor, PerLane::splat(0.0));
            let envelope = peak + to_root_flux + (libm::log2(samples as f64 / 2.0) + 1.0);
            let error = projections.error.log2_sum(PerLane::splat(plan.growth[side].coefficient(samples) + 1.0));
            let expected = projections.error.log2_sum(PerLane::splat(plan.growth[side].coefficient(samples / 2) + 1.0));
            outcome.aliased |= (nyquist.log2() + exponent + to_root_flux - envelope - expected).highest() > 0.0;
            let norm = value.norm();
            let size = norm.log2() * 0.5 + exponent + to_root_flux;
            outcome.sides[side] =
                Sizes { value: size, envelope, error: envelope + error, decay: plan.growth[side].decay() };

            let action = norm * strength;
            let (energy, angular_momentum) = (action * omega, action * sign * source.m);
            let used = PerLane::from_fn(|lane| if lane < batch.count { exponent.0[lane] * 2.0 } else { NOTHING });
            let common = used.highest();
            let total = |flux: T| flux.scaled(used - common).total().to_wide(0).scaled(PerLane::splat(common));
            outcome.fluxes[side] = Fluxes { energy: total(energy), angular_momentum: total(angular_momentum) };
            let (amplitude, signed_omega) = (Complex::new(value.re, value.im * sign), omega * sign);
            for (lane, values) in values.iter_mut().flat_map(|values| values.iter_mut().enumerate()).take(batch.count) {
                let wide = |x: &T, times: f64| x.to_wide(lane).scaled(PerLane::splat(exponent.0[lane] * times));
                values.omega = signed_omega.to_wide(lane);
                values.amplitudes[side] = amplitude.map(|part| wide(part, 1.0));
                values.fluxes[side] =
                    Fluxes { energy: wide(&energy, 2.0), angular_momentum: wide(&angular_momentum, 2.0) };
            }
        }
        outcome
    }
}
