//! Samples of the polar motion, where a mode has the phase k q_θ + ωΔt − mΔφ.

use super::geodesic::{Geodesic, Phases};
use super::geometry::Kerr;
use crate::Error;
use crate::accuracy::{Size, Tolerance};
use crate::number::{Complex, Field, LANES, Lanes};
use crate::quadrature::fourier::{self, Points, point_operations};
use crate::spheroidal::Colatitude;
use crate::watch::{Load, Meter};
use crate::workspace::{Slot, Table, Workspace, plain_struct};

plain_struct! {
    /// Neighbouring samples of the way down from the largest z.
    pub(crate) struct PolarSamples<T> {
        pub theta: Colatitude<T>,
        /// cos θ, to its own digits.
        pub z: T,
        /// U = θ̇ + i(aE sin θ − L/sin θ).
        pub velocity: Complex<T>,
        /// The sample's share of the polar period in λ, doubled for its mirror image on the way up.
        pub measure: T,
        pub phases: Phases<T>,
    }
}

impl Kerr {
    fn polar_entries(&self, bits: u32) -> usize {
        fourier::sine_entries(fourier::terms(
            self.outline.integrals.polar_half_width(),
            Tolerance::of_bits(bits.into()),
        ))
    }

    fn polar_operations(&self, bits: u32) -> f64 {
        3.0 * (point_operations(bits) + fourier::operations(self.polar_entries(bits)))
    }

    /// What it takes to make a table of so many chunks of polar samples.
    pub fn polar_load(&self, bits: u32, chunks: usize) -> Load {
        let entries = self.polar_entries(bits);
        let numbers = size_of::<PolarSamples<u8>>() * chunks + 3 * (LANES + 1) * entries;
        Load { operations: self.polar_operations(bits) * (entries + 1 + chunks) as f64, numbers: numbers as f64 }
    }
}

impl<T: Lanes> Geodesic<T> {
    /// Finds or stores the table of `chunks` chunks of polar samples. On the equator one sample stands for them all.
    #[inline(never)]
    pub fn store_polar(
        orbit: &Kerr,
        geodesic: Slot,
        chunks: usize,
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Slot, Error> {
        let sines =
            workspace.table((Table::PolarSines, T::BITS), orbit.polar_entries(T::BITS), |sines, tables, scratch| {
                let numbers = &tables.single::<Self>(geodesic)?.numbers;
                let rates = |points: &Points<T>| {
                    let at = numbers.integrals.polar(points.half);
                    let mino = points.weight / at.speed;
                    [mino, mino * (at.time - numbers.polar.time), mino * (at.drag - numbers.polar.drag)]
                };
                fourier::integrate(sines, rates, meter, scratch)
            })?;
        workspace.table((Table::PolarSamples { chunks }, T::BITS), chunks, |table, tables, _| {
            for (chunk, samples) in table.iter_mut().enumerate() {
                *samples = tables.single::<Self>(geodesic)?.polar_samples(
                    orbit,
                    tables.get(sines),
                    &Points::new(chunk, chunks),
                );
                meter.count::<T>(orbit.polar_operations(T::BITS))?;
            }
            Ok(())
        })
    }

    #[inline(never)]
    fn polar_samples(&self, orbit: &Kerr, sines: &[[T; 3]], &Points { half, weight }: &Points<T>) -> PolarSamples<T> {
        let (integrals, upsilon, sense) = (&self.numbers.integrals, self.numbers.polar.upsilon, orbit.outline.sense);
        let (at, turn) = (integrals.polar(half), half.square());
        let [mino, time, drag] = fourier::oscillations(sines, turn);
        // An orbit through the pole is the limit of those that miss it, here by less than the rounding.
        let miss = Size::rounding::<T>() / 16.0;
        let cosine = if Size::of_wide(&orbit.elements.x) < miss {
            T::from_wide(&miss.to_wide())
        } else {
            integrals.x * i64::from(sense)
        };
        // (1 ∓ z)/2, without cancellation near the poles.
        let clearance = cosine.square() / ((integrals.height + 1) * 2);
        let [sine_half, cosine_half] =
            [half.im, half.re].map(|part| (clearance + integrals.height * part.square()).sqrt());
        let theta = Colatitude::new(sine_half, cosine_half);
        let inverse_sine = theta.sine.recip();
        // Δφ is ±(the great circle's azimuth − q_θ) plus the oscillation of the drag, and q_θ is χ + lag.
        let (lag, great_circle) = (upsilon * mino, Complex::new(cosine * turn.re, turn.im) * inverse_sine);
        let (phases, swing) =
            (self.phases(sense, time, drag - lag * i64::from(sense), -lag), turn * great_circle.conj());
        let azimuthal = phases.azimuthal * if sense < 0 { swing.conj() } else { swing };
        let transverse =
            integrals.a * integrals.energy * theta.sine - integrals.total * cosine * inverse_sine * i64::from(sense);
        PolarSamples {
            theta,
            z: at.z,
            velocity: Complex::new(integrals.height * turn.im * at.speed * inverse_sine, transverse),
            measure: if orbit.is_inclined() { weight * upsilon / at.speed } else { T::int(1) },
            phases: Phases { azimuthal, polar: phases.polar * turn, ..phases },
        }
    }
}
