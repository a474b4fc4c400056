//! Making the table of a multipole.

use super::layout::{Functions, Multipole, Parities, Peaks, Share};
use crate::Error;
use crate::accuracy::{Measure, Scale, Sizes};
use crate::mst::{Blank, Gathering, Index, Powers, Regular};
use crate::number::{Jet, LANES, Lanes};
use crate::orbit::schwarzschild::{Geodesic, Samples};
use crate::quadrature::{Draft, Squares, sample_laurent};
use crate::series::{Nodes, take_differences};
use crate::source::regge_wheeler::harmonics::place;
use crate::source::regge_wheeler::terms::Source;
use crate::watch::Meter;
use crate::workspace::{Scratch, plain_struct};

plain_struct! {
    /// The factors of a solution and of y d/dy of it in each function at one chunk, with the measure.
    struct Weights<T> {
        level: Parities<Jet<T>>,
        quadratic: Jet<T>,
        even_twist: Jet<T>,
        /// The odd twist has no slope in it.
        odd_twist: T,
        /// That of [`Nodes::times_square`] of the solution in the even level.
        curvature: T,
    }
}

/// The part of a table that one solution fills.
struct Part<'a, T: Lanes> {
    share: Share,
    functions: Functions<Draft<'a, T>>,
    peaks: &'a mut Peaks,
}

impl Multipole {
    /// Makes the table from what it takes of `kept`. `gamma_series` has the Taylor coefficients of 1/Γ(1 + z).
    #[inline(never)]
    pub fn tabulate<T: Lanes>(
        &self,
        (geodesic, samples): (&Geodesic<T>, &[Samples<T>]),
        gamma_series: &[T],
        meter: &dyn Meter,
        kept: &mut Scratch,
    ) -> Result<(), Error> {
        let tolerance = self.node_tolerance(T::BITS);
        let (nodes, connected) = (self.nodes(tolerance), self.connection_nodes(tolerance));
        let (powers, noise) = (Powers { least_epsilon: nodes.least(), ..self.powers }, &mut kept.take::<Sizes>(1)?[0]);
        let connection = Blank::new(connected, kept)?;
        Squares::store(self.angular(), &|chunk| samples[chunk].angular_phase, kept)?;
        Squares::store(self.radial(), &|chunk| samples[chunk].radial_phase, kept)?;
        let mut parts = [None, None];
        for (part, share) in parts.iter_mut().zip(self.shares(tolerance)) {
            let functions = Functions::in_turn(|| Draft::<T>::new(share.extent, kept))?;
            *part = Some(Part { share, functions, peaks: &mut kept.take(1)?[0] });
        }
        // Each solution at each chunk's nodes.
        let (mut scratch, row, solutions) = (kept.rest(), self.chunks * nodes.count, parts.iter().flatten().count());
        let values = scratch.take::<Jet<T>>(solutions * row)?;
        let mut gathering = Gathering::new(connection, nodes.reach, &mut scratch)?;
        *noise = Sizes::ZERO;
        for first in (0..nodes.count).step_by(LANES) {
            let (epsilon, mut regular) = (nodes.epsilons::<T>(first), None);
            let delta = match first < connected {
                true => regular.insert(Regular::new(&powers, epsilon, gamma_series, tolerance, scratch.rest())?).delta,
                false => powers.delta(epsilon, tolerance)?,
            };
            let [growing, falling] = Index::both(powers.l, delta);
            for (Part { share, .. }, values) in parts.iter().flatten().zip(values.chunks_mut(row)) {
                let (own, mut scratch) = (tolerance / share.weight, scratch.rest());
                let series =
                    powers.floquet(if share.is_growing { growing } else { falling }, epsilon, own, &mut scratch)?;
                if let Some(regular) = &mut regular {
                    regular.normalise(&series, (&powers, epsilon), tolerance, scratch.rest())?;
                }
                let count = share.extent.differences.saturating_sub(first).min(LANES);
                let places = (0..self.chunks).map(|chunk| place(&samples[chunk]));
                let keep = |chunk, node, jet| values[chunk * nodes.count + first + node] = jet;
                sample_laurent((&series, own), powers.annulus, (places, count), keep, scratch)?;
            }
            *noise = noise.max(powers.error(epsilon, tolerance) * self.cancellation());
            if let Some(regular) = &regular {
                gathering.set(first, epsilon, regular);
                *noise = if solutions == 1 { *noise + regular.weakness(&powers) } else { *noise };
            }
            meter.report()?;
        }
        gathering.finish();
        let weights = scratch.take::<Weights<T>>(self.chunks)?;
        Weights::fill(weights, (powers.l, nodes), geodesic, samples);
        for (part, values) in parts.iter_mut().flatten().zip(values.chunks(row)) {
            part.fill(weights, values, scratch.rest())?;
        }
        meter.count::<T>(self.load(T::BITS).operations)
    }
}

impl<T: Lanes> Part<'_, T> {
    /// Fills in the functions and their peaks from the solution at each chunk's nodes.
    #[inline(never)]
    fn fill(&mut self, weights: &[Weights<T>], values: &[Jet<T>], mut scratch: Scratch) -> Result<(), Error> {
        let (Share { weight, extent, .. }, nodes) = (self.share, values.len() / weights.len());
        let (mut even, mut odd) = (Sizes::ZERO, Sizes::ZERO);
        for (w, x) in weights.iter().zip(values.iter().step_by(nodes)) {
            let (value, slope) = (x.value.size(), x.slope.size());
            let size = |weight: &Jet<T>| (weight.value.size() * value).max(weight.slope.size() * slope);
            let curved = w.curvature.size() * value * (2 * nodes) as f64;
            even = even.max(size(&w.level.even).max(curved).max(size(&w.quadratic)).max(size(&w.even_twist)));
            odd = odd.max(size(&w.level.odd).max(w.odd_twist.size() * value));
        }
        // A solution that counts for little stands that far below its peak, where its limbs are fewer.
        *self.peaks = Peaks { even: (even.largest() / weight).into(), odd: (odd.largest() / weight).into() };
        let (even, odd) = (extent.scale(self.peaks.even), extent.scale(self.peaks.odd));
        let (x, dx) = (scratch.take::<T>(extent.differences)?, scratch.take::<T>(extent.differences)?);
        let Functions { even_level, quadratic, even_twist, odd_level, odd_twist } = &mut self.functions;
        for (chunk, (w, values)) in weights.iter().zip(values.chunks(nodes)).enumerate() {
            for (k, jet) in values[..extent.differences].iter().enumerate() {
                x[k] = jet.value;
                dx[k] = jet.slope;
            }
            take_differences(x);
            take_differences(dx);
            let (x, dx) = (&*x, &*dx);
            let weighted = |scale: Scale, weight: &Jet<T>| {
                let weight = weight.map(|&factor| scale.remove(factor));
                move |k: usize| weight.value * x[k] + weight.slope * dx[k]
            };
            let (level, curvature, twist) =
                (weighted(even, &w.level.even), even.remove(w.curvature), odd.remove(w.odd_twist));
            even_level.set(chunk, &|k| level(k) + curvature * Nodes::times_square(x, k));
            quadratic.set(chunk, &weighted(even, &w.quadratic));
            even_twist.set(chunk, &weighted(even, &w.even_twist));
            odd_level.set(chunk, &weighted(odd, &w.level.odd));
            odd_twist.set(chunk, &|k| twist * x[k]);
        }
        Ok(())
    }
}

impl<T: Lanes> Weights<T> {
    /// The factors at m = l give those of any m.
    #[inline(never)]
    fn fill(weights: &mut [Self], (l, nodes): (i64, Nodes), geodesic: &Geodesic<T>, samples: &[Samples<T>]) {
        let (even, odd) = (Source::of_parity(l, l, true, geodesic), Source::of_parity(l, l, false, geodesic));
        for (weights, at) in weights.iter_mut().zip(samples) {
            let (quadratic, even, odd) = (even.quadratic_factors(at), even.factors(at), odd.factors(at));
            let slope_unit = at.measure * place(at).slope_unit;
            let weight = |value: T, slope: T| Jet { value: value * at.measure, slope: slope * slope_unit };
            *weights = Self {
                level: Parities {
                    even: weight(even.value.re - quadratic.value, even.slope.re - quadratic.slope),
                    odd: weight(odd.value.re, odd.slope.re),
                },
                quadratic: weight(quadratic.value, quadratic.slope),
                even_twist: weight(even.value.im, even.slope.im),
                odd_twist: odd.value.im * at.measure,
                // ω² is a quarter of ε².
                curvature: even.curvature * at.measure * T::splat(nodes.spacing() / 8.0),
            };
        }
    }
}
