//! Samples of the radial motion.
//!
//! Along it t̃, φ̃ and θ̃ are t, φ and the polar phase with the polar motion averaged out. A mode's radial phase is
//! ωt̃ − mφ̃ − kθ̃, and its waves have the phase Φ = ∫ K dr/Δ = ωr* − mφ♯.

use super::geodesic::{Geodesic, Phases};
use super::geometry::Kerr;
use super::integrals::Radial;
use crate::Error;
use crate::accuracy::Tolerance;
use crate::number::{Field, LANES, Lanes};
use crate::orbit::shape::Shape;
use crate::quadrature::fourier::{self, Points, point_operations};
use crate::series::Annulus;
use crate::special::ln;
use crate::watch::{Load, Meter};
use crate::workspace::{Slot, Table, Workspace, plain_struct};

plain_struct! {
    /// Neighbouring samples of the way out from periastron.
    pub(crate) struct RadialSamples<T> {
        pub r: T,
        pub inverse_r: T,
        /// r − r₊.
        pub gap: T,
        pub inverse_gap: T,
        /// The [`Annulus::logarithm`] of half the gap.
        pub log_gap: T,
        pub delta: T,
        pub inverse_delta: T,
        /// N = (P + ṙ)/Δ on the way out, and on the way in.
        pub outward: T,
        pub inward: T,
        /// The sample's share of the radial period in λ, on either way.
        pub measure: T,
        /// Φ plus the radial phase on the way out, and on the way in. For the series in powers of r, Φ is without
        /// 2ω log(gap/2).
        pub advanced: Phases<T>,
        pub retarded: Phases<T>,
    }
}

impl Kerr {
    /// Half the gaps r − r₊ just inside periastron and just outside apastron.
    pub fn annulus(&self) -> Annulus {
        let gap = |radius: fn(&Shape) -> f64| (radius(&self.shape) - self.outline.integrals.horizon) / 2.0;
        Annulus { inner: gap(Shape::inner), outer: gap(Shape::outer) }
    }

    fn radial_entries(&self, bits: u32) -> usize {
        fourier::sine_entries(self.strip.fourier_terms(Tolerance::of_bits(bits.into())))
    }

    fn radial_operations(&self, bits: u32) -> f64 {
        5.0 * point_operations(bits) + 3.0 * fourier::operations(self.radial_entries(bits))
    }

    /// What it takes to make a table of so many chunks of radial samples.
    pub fn radial_load(&self, bits: u32, chunks: usize) -> Load {
        let entries = self.radial_entries(bits);
        let numbers = size_of::<RadialSamples<u8>>() * chunks + 3 * (LANES + 1) * entries;
        Load { operations: self.radial_operations(bits) * (entries + 1 + chunks) as f64, numbers: numbers as f64 }
    }
}

impl<T: Lanes> Geodesic<T> {
    fn radial_at(&self, points: &Points<T>) -> Radial<T> {
        self.numbers.integrals.radial(&self.anomaly.at(points.half))
    }

    /// Finds or stores the table of `chunks` chunks of radial samples.
    #[inline(never)]
    pub fn store_radial(
        orbit: &Kerr,
        geodesic: Slot,
        (chunks, for_powers): (usize, bool),
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Slot, Error> {
        let sines = workspace.table(
            (Table::RadialSines, T::BITS),
            orbit.radial_entries(T::BITS),
            |sines, tables, scratch| {
                let geodesic = tables.single::<Self>(geodesic)?;
                let rates = |points: &Points<T>| {
                    let at = geodesic.radial_at(points);
                    let mino = points.weight * at.mino;
                    [mino, mino * at.time, mino * at.drag]
                };
                fourier::integrate(sines, rates, meter, scratch)
            },
        )?;
        workspace.table((Table::RadialSamples { chunks, for_powers }, T::BITS), chunks, |table, tables, _| {
            for (chunk, samples) in table.iter_mut().enumerate() {
                let points = Points::new(chunk, chunks);
                *samples =
                    tables.single::<Self>(geodesic)?.radial_samples(orbit, tables.get(sines), &points, for_powers);
                meter.count::<T>(orbit.radial_operations(T::BITS))?;
            }
            Ok(())
        })
    }

    #[inline(never)]
    fn radial_samples(&self, orbit: &Kerr, sines: &[[T; 3]], points: &Points<T>, for_powers: bool) -> RadialSamples<T> {
        let (integrals, polar, sense) = (&self.numbers.integrals, &self.numbers.polar, orbit.outline.sense);
        let (at, turn) = (self.radial_at(points), points.half.square());
        let [mino, time, drag] = fourier::oscillations(sines, turn);
        // The oscillating parts of t̃, φ̃ and θ̃. Their steady parts leave e^(inψ).
        let (time, theta) = (time + polar.time * mino, polar.upsilon * mino);
        let phi = drag + polar.drag * mino + theta * i64::from(sense);
        let (log_half_gap, spread) = (ln(at.gap / 2), ln(at.gap / (at.gap + integrals.width)) / integrals.width);
        // r* = r + 2 log((r − r₊)/2) + 2r₋ spread, and φ♯ = a spread.
        let tortoise = at.r + spread * (integrals.horizon - integrals.width) * 2;
        let (tortoise, twist) = (if for_powers { tortoise } else { tortoise + log_half_gap * 2 }, integrals.a * spread);
        let advanced = self.phases(sense, tortoise + time, twist + phi, theta);
        let retarded = self.phases(sense, tortoise - time, twist - phi, -theta);
        let inverse_delta = at.delta.recip();
        RadialSamples {
            r: at.r,
            inverse_r: at.r.recip(),
            gap: at.gap,
            inverse_gap: at.gap.recip(),
            log_gap: log_half_gap - orbit.annulus().log_unit::<T>(),
            delta: at.delta,
            inverse_delta,
            outward: (at.push + at.velocity) * inverse_delta,
            inward: (at.push - at.velocity) * inverse_delta,
            measure: points.weight * at.mino * self.numbers.frequencies.radial * self.numbers.frequencies.gamma / 2,
            advanced: Phases { radial: advanced.radial * turn, ..advanced },
            retarded: Phases { radial: retarded.radial * turn.conj(), ..retarded },
        }
    }
}
