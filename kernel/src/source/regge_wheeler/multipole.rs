//! The source integrals of all the modes of one l, from one table: the weak field.
//!
//! Apart from its phase, the integrand with either Floquet solution is a series in ε² that falls like (ωr)², and its
//! factors are quadratic in m. With μ = m/l and the phase θ it is (level + μ² quadratic) cos θ − μ twist sin θ. Those three
//! are found at a few frequencies, and tabulated with the connection as Newton's series.

use super::harmonics::{Harmonics, place};
use super::terms::Source;
use crate::Error;
use crate::accuracy::{Measure, Scale, Size, Sizes, Tolerance, margin};
use crate::mst::{Gathering, Interpolated, Powers, Regular};
use crate::number::{Jet, LANES, Lanes};
use crate::orbit::schwarzschild::{Geodesic, Samples};
use crate::quadrature::{
    Draft, Extent, Halves, Integral, Phases, Squares, Tabulated, fourier::sample_count, levels_for, sample_laurent,
};
use crate::series::{Newton, Nodes, take_differences, terms_until};
use crate::source::{Projections, Wanted};
use crate::watch::{Load, Meter};
use crate::workspace::{Pieces, Scratch, plain_struct};

/// The functions of one Floquet solution: three of even parity, and two of odd, which has no quadratic part.
const FUNCTIONS: usize = 5;

/// What a table is for.
#[derive(Clone, Copy)]
pub(crate) struct Multipole {
    /// The series at the highest frequency that it serves.
    pub powers: Powers,
    pub chunks: usize,
    pub horizon: bool,
}

/// What a table has of one Floquet solution.
#[derive(Clone, Copy)]
struct Share {
    is_growing: bool,
    /// How much it counts beside the other.
    weight: Size,
    extent: Extent,
}

plain_struct! {
    /// The factors of a radial solution at one chunk, with the measure.
    struct Weights<T> {
        even: Jet<T>,
        /// That of ε² X, over half of the nodes' spacing.
        curvature: T,
        quadratic: Jet<T>,
        even_twist: Jet<T>,
        odd: Jet<T>,
        odd_twist: T,
    }
}

impl Multipole {
    /// The nodes for an error below the tolerance.
    pub fn nodes(&self, tolerance: Tolerance) -> Nodes {
        let count = self
            .shares(tolerance)
            .map(|share| share.extent.differences)
            .fold(self.connection_nodes(tolerance), usize::max);
        Nodes { count, reach: self.powers.epsilon }
    }

    /// The nodes of the connection, whose nearest singularities are the poles of Γ(1 ± 2iε).
    fn connection_nodes(&self, tolerance: Tolerance) -> usize {
        terms_until(tolerance, |_| 4.0 * self.powers.epsilon * self.powers.epsilon) + 2
    }

    /// The differences of one solution.
    fn differences(&self, is_growing: bool, tolerance: Tolerance) -> usize {
        let Powers { l, epsilon, annulus, .. } = self.powers;
        // Its Bessel function of ωr.
        let (phase, order) = (epsilon * annulus.outer, (2 * l + 1) as f64 * if is_growing { 1.0 } else { -1.0 });
        let ratio = |k: f64| (phase * phase / (2.0 * k * (2.0 * k + order).abs())).max(4.0 * epsilon * epsilon);
        // Even parity has a factor ω², and the last difference shows that the series has ended.
        terms_until(tolerance, ratio) + 1
    }

    /// The error of the nodes' solutions over the rounding of their numbers, and what a table adds.
    pub fn node_loss(&self, tolerance: Tolerance) -> Size {
        self.powers.rounding_loss(tolerance) * 2.0 * self.powers.loss().unwrap_or(Size::UNBOUNDED)
    }

    /// The solutions that count.
    fn shares(&self, tolerance: Tolerance) -> impl Iterator<Item = Share> {
        let falling = if self.horizon { Size::ONE } else { self.powers.fall().min(Size::ONE) };
        [(true, Size::ONE), (false, falling)].into_iter().filter(move |&(_, weight)| weight > tolerance.size()).map(
            move |(is_growing, weight)| {
                let extent =
                    Extent { differences: self.differences(is_growing, tolerance / weight), chunks: self.chunks };
                Share { is_growing, weight, extent }
            },
        )
    }

    /// The tolerance of the nodes' solutions in numbers of so many bits.
    fn node_tolerance(&self, bits: u32) -> Tolerance {
        let rounding = Tolerance::of_bits(bits.into());
        rounding * self.powers.rounding_loss(rounding) / margin::POWERS_TAILS
    }

    /// The chunks and the highest power of the angular phase, and those of the radial one.
    fn squares(&self) -> [(usize, usize); 2] {
        // A harmonic needs more samples than its n.
        [self.powers.l as usize, sample_count(self.chunks) + LANES].map(|highest| (self.chunks, highest))
    }

    /// What it takes to make the table, in numbers of so many bits.
    pub fn load(&self, bits: u32) -> Load {
        let (tolerance, chunks) = (self.node_tolerance(bits), self.chunks as f64);
        let terms = self.powers.terms(tolerance) as f64;
        let squares: usize = self.squares().map(|(_, highest)| 2 * levels_for(highest)).iter().sum();
        let shared = Load {
            operations: 150.0 * chunks,
            numbers: 6.0 * terms + (10 + squares) as f64 * chunks + 4.0 * self.connection_nodes(tolerance) as f64,
        };
        self.shares(tolerance).fold(shared, |sum, Share { extent, .. }| {
            let nodes = extent.differences as f64;
            let solutions = (nodes / LANES as f64 + 0.5) * 0.5 * self.powers.operations(tolerance, 1.0);
            let operations = solutions + chunks * nodes * (15.0 + 0.3 * terms + 0.5 * nodes);
            // The solution and its slope wait beside the functions.
            sum + Load { operations, numbers: ((FUNCTIONS + 2) * extent.numbers()) as f64 }
        })
    }

    /// What a batch then takes.
    pub fn batch_load(&self, bits: u32) -> Load {
        let differences: usize = self.shares(self.node_tolerance(bits)).map(|share| share.extent.differences).sum();
        let (chunks, differences) = (self.chunks as f64, differences as f64);
        Load {
            operations: 200.0 + chunks * (15.0 + 1.5 * differences),
            numbers: 16.0 * chunks + 3.0 * differences + 80.0,
        }
    }

    /// Makes the table. `gamma_series` has the Taylor coefficients of 1/Γ(1 + z).
    #[inline(never)]
    pub fn tabulate<T: Lanes>(
        &self,
        (geodesic, samples): (&Geodesic<T>, &[Samples<T>]),
        gamma_series: &[T],
        meter: &dyn Meter,
        kept: &mut Scratch,
    ) -> Result<(), Error> {
        let tolerance = self.node_tolerance(T::BITS);
        let (nodes, noise) = (self.nodes(tolerance), &mut kept.take::<Sizes>(1)?[0]);
        let (powers, mut gathering) = (
            Powers { least_epsilon: nodes.least(), ..self.powers },
            Gathering::new(nodes.reach, self.connection_nodes(tolerance), kept)?,
        );
        let [angular, radial] = self.squares();
        Squares::store(angular, &|chunk| samples[chunk].angular_phase, kept)?;
        Squares::store(radial, &|chunk| samples[chunk].radial_phase, kept)?;
        let mut drafts = [None, None];
        for (draft, share) in drafts.iter_mut().zip(self.shares(tolerance)) {
            let mut function = || Draft::<T>::new(share.extent, kept);
            let functions = [function()?, function()?, function()?, function()?, function()?];
            *draft = Some((share, functions, kept.take::<Sizes>(2)?));
        }
        let mut scratch = kept.rest();
        let (row, has_falling) = (self.chunks * nodes.count, drafts[1].is_some());
        let solutions = scratch.take::<Jet<T>>(if has_falling { 2 * row } else { row })?;
        *noise = Sizes::ZERO;
        for first in (0..nodes.count).step_by(LANES) {
            let epsilon = nodes.epsilons::<T>(first);
            let mut regular = (first < self.connection_nodes(tolerance))
                .then(|| Regular::new(&powers, epsilon, gamma_series, tolerance, scratch.rest()))
                .transpose()?;
            let delta =
                regular.as_ref().map_or_else(|| powers.delta(epsilon, tolerance), |regular| Ok(regular.delta))?;
            for ((share, ..), solutions) in drafts.iter().flatten().zip(solutions.chunks_mut(row)) {
                let own = tolerance / share.weight;
                let mut scratch = scratch.rest();
                let series = powers.floquet(share.is_growing, (epsilon, delta), own, &mut scratch)?;
                if let Some(regular) = &mut regular {
                    regular.normalise(&series, (&powers, epsilon), tolerance, scratch.rest())?;
                }
                let count = share.extent.differences.saturating_sub(first).min(LANES);
                let places = (self.chunks, &|chunk: usize| place(&samples[chunk]));
                let keep = &mut |chunk, node, jet| solutions[chunk * nodes.count + first + node] = jet;
                sample_laurent((&series, own), (powers.annulus, places), (count, keep), scratch)?;
            }
            *noise = noise.max(powers.error(epsilon, tolerance) * powers.loss().unwrap_or(Size::UNBOUNDED));
            if let Some(regular) = &regular {
                gathering.set(first, epsilon, regular);
                *noise = if has_falling { *noise } else { *noise + regular.weakness(&powers) };
            }
            meter.report()?;
        }
        gathering.finish();
        let weights = scratch.take::<Weights<T>>(self.chunks)?;
        Weights::fill(weights, (self.powers.l, nodes), geodesic, samples);
        for ((share, functions, peaks), solutions) in drafts.iter_mut().flatten().zip(solutions.chunks_mut(row)) {
            share.fill((functions, peaks), weights, solutions, scratch.rest())?;
        }
        meter.count::<T>(self.load(T::BITS).operations)
    }

    /// The integrals of a batch, from the table.
    #[inline(never)]
    pub fn integrate<T: Lanes>(
        &self,
        mut table: Pieces,
        harmonics: &Harmonics<T>,
        Wanted { tolerance, horizon, survival }: Wanted,
        meter: &dyn Meter,
        mut scratch: Scratch,
    ) -> Result<Projections<T>, Error> {
        let (nodes, noise) = (self.nodes(self.node_tolerance(T::BITS)), table.take::<Sizes>(1)?[0].largest());
        let (epsilon, source, tolerance) = (harmonics.omega * 2, harmonics.source, tolerance / margin::ONE_TABLE);
        let newton = &Newton::new(nodes, epsilon, &mut scratch)?;
        let noise = newton.magnification() * noise;
        let connection = Interpolated::read(self.connection_nodes(self.node_tolerance(T::BITS)), &mut table)?;
        let (regular, of_connection) = connection.at((epsilon, newton), (noise, tolerance), scratch.rest())?;
        let mut error = of_connection + noise + tolerance.size();
        let [angular, radial] = self.squares();
        let (angular, radial) = (Squares::read(angular, &mut table)?, Squares::read(radial, &mut table)?);
        let phases = Phases::<T>::new((&angular, source.m), (&radial, harmonics.first), harmonics.count, &mut scratch)?;
        let (mu, mut integrals) = (T::int(source.m) / source.l, [None, None]);
        for (integral, Share { extent, .. }) in integrals.iter_mut().zip(self.shares(self.node_tolerance(T::BITS))) {
            let mut function = || Tabulated::<T>::read(extent, &mut table);
            let [even, quadratic, even_twist, odd, odd_twist] =
                [function()?, function()?, function()?, function()?, function()?];
            let mut sums = |function: &Tabulated<T>, phases| {
                let (sums, own_error) = function.sums(phases, newton, tolerance);
                error = error + own_error;
                sums
            };
            let (level, twist) = if source.is_even() { (&even, &even_twist) } else { (&odd, &odd_twist) };
            let mut total: Halves<T> = sums(level, phases.cosines).plus(&sums(twist, phases.sines), mu * -phases.sense);
            if source.is_even() {
                total = total.plus(&sums(&quadratic, phases.cosines), mu.square());
            }
            let peak = table.take::<Sizes>(2)?[usize::from(!source.is_even())];
            *integral = Some(Integral::real(&total, (peak * extent.room()).scale() * Phases::<T>::HALVED, peak));
        }
        meter.count::<T>(self.batch_load(T::BITS).operations)?;
        // The powers of ε are factors of a whole amplitude, so they need only the digits that it has.
        let own = tolerance / survival;
        let connection = regular.connection(self.powers, epsilon, (own, horizon));
        let [Some(growing), falling] = &integrals else { return Err(Error::TOO_WIDE) };
        let falling = falling.as_ref().map(|integral| (integral, &connection.falling));
        let mut projections =
            Projections::of_floquet((growing, &connection.growing), falling, connection.wronskian, horizon, error);
        projections.of_wronskian = (own.size() * 2.0).into();
        Ok(projections)
    }
}

impl Share {
    /// Fills in the functions, and the peak of each parity, from the solution at each chunk's nodes.
    #[inline(never)]
    fn fill<T: Lanes>(
        &self,
        (functions, peaks): (&mut [Draft<T>; FUNCTIONS], &mut [Sizes]),
        weights: &[Weights<T>],
        solutions: &[Jet<T>],
        mut scratch: Scratch,
    ) -> Result<(), Error> {
        let (count, nodes) = (self.extent.differences, solutions.len() / weights.len());
        let (mut even_peak, mut odd_peak) = (Sizes::ZERO, Sizes::ZERO);
        for (w, x) in weights.iter().zip(solutions.iter().step_by(nodes)) {
            let (value, slope) = (x.value.size(), x.slope.size());
            let size = |weight: &Jet<T>| (weight.value.size() * value).max(weight.slope.size() * slope);
            let curved = w.curvature.size() * value * (2 * nodes) as f64;
            even_peak = even_peak.max(size(&w.even).max(curved).max(size(&w.quadratic)).max(size(&w.even_twist)));
            odd_peak = odd_peak.max(size(&w.odd).max(w.odd_twist.size() * value));
        }
        // A solution that counts for little stands that far below its peak, where its limbs are fewer.
        peaks.copy_from_slice(&[even_peak, odd_peak].map(|peak| (peak.largest() / self.weight).into()));
        let [even_scale, odd_scale] = [peaks[0], peaks[1]].map(|peak| (peak * self.extent.room()).scale());
        let (x, dx) = (scratch.take::<T>(count)?, scratch.take::<T>(count)?);
        let [even, quadratic, even_twist, odd, odd_twist] = functions;
        for (chunk, (w, solutions)) in weights.iter().zip(solutions.chunks(nodes)).enumerate() {
            for (k, solution) in solutions[..count].iter().enumerate() {
                (x[k], dx[k]) = (solution.value, solution.slope);
            }
            take_differences(x);
            take_differences(dx);
            let weighted = |scale: Scale, weight: &Jet<T>| {
                let (weight, x, dx) = (weight.map(|&factor| scale.remove(factor)), &*x, &*dx);
                move |k: usize| weight.value * x[k] + weight.slope * dx[k]
            };
            let (level, curvature) = (weighted(even_scale, &w.even), even_scale.remove(w.curvature));
            even.set(chunk, &|k| level(k) + curvature * Nodes::times_square(x, k));
            quadratic.set(chunk, &weighted(even_scale, &w.quadratic));
            even_twist.set(chunk, &weighted(even_scale, &w.even_twist));
            odd.set(chunk, &weighted(odd_scale, &w.odd));
            let twist = odd_scale.remove(w.odd_twist);
            odd_twist.set(chunk, &|k| twist * x[k]);
        }
        Ok(())
    }
}

impl<T: Lanes> Weights<T> {
    /// The factors at m = l give those of any m.
    #[inline(never)]
    fn fill(weights: &mut [Self], (l, nodes): (i64, Nodes), geodesic: &Geodesic<T>, samples: &[Samples<T>]) {
        let [even, odd] = [true, false].map(|is_even| Source::of_parity(l, l, is_even, geodesic));
        for (weights, at) in weights.iter_mut().zip(samples) {
            let (quadratic, even, odd) = (even.quadratic_factors(at), even.factors(at), odd.factors(at));
            let slope_unit = at.measure * place(at).slope_unit;
            let weight = |value: T, slope: T| Jet { value: value * at.measure, slope: slope * slope_unit };
            *weights = Self {
                even: weight(even.value.re - quadratic.value, even.slope.re - quadratic.slope),
                // ω² is a quarter of ε².
                curvature: even.curvature * at.measure * T::splat(nodes.spacing() / 8.0),
                quadratic: weight(quadratic.value, quadratic.slope),
                even_twist: weight(even.value.im, even.slope.im),
                odd: weight(odd.value.re, odd.slope.re),
                odd_twist: odd.value.im * at.measure,
            };
        }
    }
}
