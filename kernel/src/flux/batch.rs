//! One attempt at up to eight neighbouring harmonics of a multipole, with a bound on each one's error.

use super::amplitude::Finish;
use super::plan::Plan;
use super::{Fluxes, Solver, Values};
use crate::Error;
use crate::mst::gamma_terms;
use crate::number::{Job, LANES, Lanes, PerLane};
use crate::orbit::{Geodesic, Orbit};
use crate::radial::Method;
use crate::source::{Integrand, Projections, Source, integrate_powers, integrate_taylor};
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
        let geodesic = Geodesic::<T>::load(orbit, tables, geodesic)?;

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

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;
    use crate::number::{Backend, Field, parse, run_coarse};

    /// The harmonic n = 40 on a given number of samples, with the bound on aliasing of the harmonic `bounded_as`.
    fn undersampled(chunks: usize, bounded_as: i32) -> (Outcome, Values) {
        let orbit = Orbit::new(&parse("1e4").unwrap(), &parse("0.5").unwrap()).unwrap();
        let batch = Batch {
            l: 2,
            m: 2,
            first: 40,
            count: 1,
            horizon: false,
            method: Method::Auto,
            bits: 150.0,
            oversampling: 1.0,
        };
        let growth = Plan::new(&orbit, Backend::PORTABLE, &Batch { first: bounded_as, ..batch }).unwrap().growth;
        let plan = Plan { chunks, growth, ..Plan::new(&orbit, Backend::PORTABLE, &batch).unwrap() };
        let (mut words, mut values) = (std::vec![0; 1 << 20], [Values::ZERO; LANES]);
        let workspace = &mut Workspace::new(&mut words);
        let outcome =
            run_coarse(5, Attempt { orbit: &orbit, batch: &batch, plan: &plan, workspace, values: Some(&mut values) });
        (outcome.unwrap(), values[0])
    }

    #[test]
    fn the_error_bound_covers_aliasing_and_is_not_far_above_it() {
        let (exact, truth) = undersampled(24, 40);
        let scale = exact.sides[0].value.0[0] - truth.amplitudes[0].log2().0[0];
        for chunks in [3, 5, 6, 8] {
            let (outcome, values) = undersampled(chunks, 40);
            let error = (values.amplitudes[0] - truth.amplitudes[0]).log2().0[0] + scale;
            let bound = outcome.sides[0].error.0[0];
            assert!(
                error < bound && bound < error + 50.0 && !outcome.aliased,
                "{chunks} chunks: 2^{error} against 2^{bound}"
            );
        }
    }

    #[test]
    fn a_bound_that_is_too_hopeful_is_caught_by_the_samples() {
        assert!(undersampled(6, 0).0.aliased);
    }
}
