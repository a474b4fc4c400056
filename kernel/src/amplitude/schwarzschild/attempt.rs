//! One attempt at neighbouring harmonics of a multipole: their amplitudes C± (`eqn:EHSC`), each with its error.

use super::plan::{PaperRoad, Plan};
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, margin};
use crate::amplitude::emission::{Amplitudes, Radiated, Weight};
use crate::amplitude::means::store_gamma_series;
use crate::amplitude::road::Order;
use crate::equation::maps::zerilli_divisor;
use crate::mst;
use crate::number::{Complex, Job, Lanes, PerLane};
use crate::orbit::schwarzschild::Geodesic;
use crate::quadrature::fourier::sample_count;
use crate::source::regge_wheeler::{Harmonics, Source, integrate_by_steps};
use crate::source::{self, Projections};
use crate::spectrum::{Batch, Carried, Work};
use crate::watch::Meter;
use crate::workspace::{Table, Workspace};

/// Gives `None` if its numbers are too narrow to tell ω from zero.
pub(super) struct Attempt<'a, 'o, 'w> {
    pub road: &'a PaperRoad<'a>,
    pub order: Order<'o>,
    pub plan: &'a Plan,
    pub workspace: &'a mut Workspace<'w>,
    pub meter: &'a dyn Meter,
}

/// The frequencies of a batch.
struct Frequencies<T> {
    /// |ω|.
    size: T,
    sign: T,
    /// The factor by which mΩ_φ and nΩ_r cancel.
    loss: Sizes,
}

impl Job for Attempt<'_, '_, '_> {
    type Output = Result<Option<Radiated>, Error>;

    fn run<T: Lanes>(self) -> Self::Output {
        self.solve::<T, false>()
    }

    fn run_multiword<T: Lanes>(self) -> Self::Output {
        self.solve::<T, true>()
    }
}

impl<T: Lanes> Frequencies<T> {
    /// ω = (m + n) Ω_r + m (Ω_φ − Ω_r).
    fn new(batch: &Batch, geodesic: &Geodesic<T>) -> Self {
        let m = batch.row.band.m;
        let precession = geodesic.advance * i64::from(m);
        let turns = T::from_lanes(PerLane::from_fn(|mode| f64::from(m + batch.harmonic(mode)))) + precession;
        let sign = T::from_lanes(turns.to_lanes().map(|turns| if turns < 0.0 { -1.0 } else { 1.0 }));
        Self { size: turns * geodesic.rate * sign, sign, loss: (precession.size() / turns.size()).max(Sizes::ONE) }
    }
}

impl Attempt<'_, '_, '_> {
    /// The series in powers of r need multiword numbers, and are not compiled for the others.
    #[inline(never)]
    fn solve<T: Lanes, const MULTIWORD: bool>(self) -> Result<Option<Radiated>, Error> {
        let Self { road: &PaperRoad { orbit, .. }, order: Order { batch, .. }, plan, meter, .. } = self;
        self.workspace.turn_to(batch.row.band.l);
        let stored = Geodesic::<T>::store(orbit, self.workspace, meter)?;
        let samples = Geodesic::<T>::store_samples(orbit, stored, plan.chunks, self.workspace, meter)?;
        let powers = match plan.means.powers {
            Some(powers) if MULTIWORD => Some((powers, store_gamma_series::<T>(&powers, self.workspace)?)),
            _ => None,
        };
        let table = match (plan.multipole, powers) {
            (Some(multipole), Some((_, gamma))) if const { MULTIWORD && T::HAS_VECTORS } => {
                let name = Table::Multipole { l: batch.row.band.l, chunks: plan.chunks, horizon: multipole.horizon };
                let slot = self.workspace.table_in_pieces((name, T::BITS), 0, &mut |tables, kept| {
                    let orbit = (Geodesic::<T>::load(tables, stored)?, tables.get(samples));
                    multipole.tabulate(orbit, tables.get(gamma), meter, kept)
                })?;
                Some((multipole, slot))
            }
            _ => None,
        };
        let (tables, mut scratch) = self.workspace.split();
        let geodesic = Geodesic::<T>::load(tables, stored)?;
        let omega = Frequencies::new(batch, geodesic);
        if omega.loss.largest() * Size::rounding::<T>() * margin::RESOLVED_FREQUENCY > Size::ONE {
            return Ok(None);
        }
        let (l, m) = (batch.row.band.l.into(), batch.row.band.m.into());
        let source = Source::new(l, m, geodesic);
        let (first, count) = (batch.first.into(), batch.count);
        let harmonics = Harmonics { source: &source, samples: tables.get(samples), first, count, omega: omega.size };
        let projections = match (table, powers) {
            (Some((multipole, slot)), _) if const { MULTIWORD && T::HAS_VECTORS } => {
                multipole.integrate(tables.pieces(slot), &harmonics, plan.wanted, meter, scratch)?
            }
            (_, Some((powers, gamma))) if MULTIWORD => {
                let (epsilon, tolerance) = (omega.size * 2, plan.wanted.of_each_series());
                let connection =
                    mst::Schwarzschild::new(powers, epsilon, tables.get(gamma), tolerance, scratch.rest())?;
                source::powers::integrate(&harmonics, &connection, (plan.wanted, orbit.annulus()), meter, scratch)?
            }
            _ => integrate_by_steps(&harmonics, &orbit.shape, plan.wanted, meter, scratch)?,
        };
        Ok(Some(self.finish(&source, &omega, &projections)))
    }

    /// Puts back what the source integrals leave out.
    #[inline(never)]
    fn finish<T: Lanes>(self, source: &Source<T>, omega: &Frequencies<T>, projections: &Projections<T>) -> Radiated {
        let Self { road: PaperRoad { orbit, settings }, order: Order { batch, copies, mut places }, plan, .. } = self;
        // A radial solution changes by its l + ωr times the relative error of ω or of r.
        let phase = omega.size.to_lanes().highest() * orbit.shape.outer();
        let sensitivity = margin::RADIAL_SENSITIVITY * (source.l as f64 + 2.0 + phase);
        let of_rounding = (omega.loss * sensitivity + plan.phase_loss) * Size::rounding::<T>();
        // `eqn:fluxNumeric` is |C|² ω times this action.
        let action = T::int(copies * source.lambda * (source.lambda + 1)) / (T::pi() * 16) * omega.size;
        let harmonics = || T::from_lanes(PerLane::from_fn(|mode| batch.harmonic(mode).into()));
        let weights = Carried {
            energy: action * omega.size,
            angular_momentum: action * omega.sign * source.m,
            carter: None,
            radial_action: settings.radial_action.then(|| action * omega.sign * harmonics()),
        }
        .map(|&weight| Weight::plain(weight));
        let (factor, samples) = (Complex::real(source.factor()), sample_count(plan.chunks));
        let mut is_aliased = false;
        let sides = projections.sides.map(|side, integral| {
            let divisor = zerilli_divisor(source.lambda, omega.size, side.opposite());
            let integral = integral.times(if source.is_even() { factor / divisor } else { factor }, Scale::ONE);
            let errors = (*projections.errors.at(side) + of_rounding, projections.of_wronskian);
            let (bounds, shows_aliasing) = integral.bounds(errors, Some(plan.growth.at(side)), samples);
            is_aliased |= shows_aliasing;
            // The amplitude for −ω has the conjugate radial solutions.
            let value = Complex::new(integral.value.re, integral.value.im * omega.sign);
            Amplitudes { value, scale: integral.scale, bounds, weights }.emission(side, batch.count, &mut places)
        });
        for (mode, values) in places.modes(batch.count) {
            values.omega = (omega.size * omega.sign).to_wide(mode);
        }
        Radiated { sides, is_aliased, shortage: plan.means.shortage, work: Work::new(batch.count, samples, T::BITS) }
    }
}

#[cfg(test)]
mod tests {
    extern crate std;

    use super::*;
    use crate::accuracy::Tolerance;
    use crate::amplitude::emission::Places;
    use crate::amplitude::{ModeValues, Road, Settings};
    use crate::number::{Backend, LANES, parse, run_coarse};
    use crate::orbit::schwarzschild::Schwarzschild;
    use crate::radial::Method;
    use crate::spectrum::{Band, Effort, Row};
    use crate::watch::Watch;

    /// The harmonic n = 40 on a given number of samples, with the bound on aliasing of the harmonic `bounded_as`.
    fn undersampled(chunks: usize, bounded_as: i32) -> (Radiated, ModeValues) {
        let orbit = &Schwarzschild::new(&parse("1e4").unwrap(), &parse("0.5").unwrap()).unwrap();
        let road = PaperRoad {
            orbit,
            settings: Settings {
                backend: Backend::PORTABLE,
                method: Method::Auto,
                horizon: false,
                radial_action: false,
                total: None,
            },
        };
        let batch = |n| Batch::single(Row { band: Band { l: 2, m: 2 }, index: 0 }, n);
        let plan = |n| road.plan(&batch(n), Effort::new(Tolerance::of_bits(150.0)), 0).unwrap();
        let plan = &Plan { chunks, growth: plan(bounded_as).growth, ..plan(40) };
        let (mut words, mut values, mut observer) =
            (std::vec![0; 1 << 20], [ModeValues::zero(&road.expected_fluxes()); LANES], ());
        let (workspace, meter) = (&mut Workspace::new(&mut words), &Watch::new(&mut observer));
        let attempt = Attempt {
            road: &road,
            order: Order { batch: &batch(40), copies: 1, places: Places::of_modes(&mut values) },
            plan,
            workspace,
            meter,
        };
        (run_coarse(5, attempt).unwrap().unwrap(), values[0])
    }

    #[test]
    fn the_error_bound_covers_aliasing_and_is_not_far_above_it() {
        let truth = undersampled(24, 40).1.sides.infinity.amplitude;
        for chunks in [3, 5, 6, 8] {
            let (radiated, values) = undersampled(chunks, 40);
            let error = Size::of_modulus(&(values.sides.infinity.amplitude - truth));
            let bound = radiated.sides.infinity.amplitude.error.of_mode(0);
            assert!(
                error < bound && bound < error * Size::two_to(50.0) && !radiated.is_aliased,
                "{chunks} chunks: {error:?} against {bound:?}"
            );
        }
    }

    #[test]
    fn a_bound_that_is_too_hopeful_is_caught_by_the_samples() {
        assert!(undersampled(6, 0).0.is_aliased);
    }
}
