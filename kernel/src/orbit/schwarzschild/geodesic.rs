//! t(ψ) and φ(ψ) by spectral integration, and the orbit's samples.

use super::geometry::Schwarzschild;
use super::motion::{Motion, Point};
use crate::Error;
use crate::accuracy::Tolerance;
use crate::number::{Complex, Field, LANES, Lanes};
use crate::quadrature::fourier::{self, Points, point_operations};
use crate::series::Annulus;
use crate::special::cis;
use crate::watch::{Load, Meter};
use crate::workspace::{Scratch, Slot, Table, Tables, Workspace, plain_struct};

plain_struct! {
    /// Neighbouring samples of the way out from periastron.
    pub(crate) struct Samples<T> {
        pub r: T,
        pub inverse_r: T,
        /// 1/f.
        pub redshift: T,
        /// dr/dt.
        pub velocity: T,
        /// The sample's share of the radial period, doubled for its mirror image on the way in.
        pub measure: T,
        /// The [`Annulus::logarithm`] of r/2.
        pub log_r: T,
        /// e^(iΩ_r t).
        pub radial_phase: Complex<T>,
        /// e^(i(Ω_φ t − φ)).
        pub angular_phase: Complex<T>,
    }
}

plain_struct! {
    /// The orbit at one width.
    pub(crate) struct Geodesic<T> {
        pub motion: Motion<T>,
        /// Ω_r.
        pub rate: T,
        /// Ω_φ/Ω_r − 1.
        pub advance: T,
    }
}

/// The orbit with its sine series, which give the position at any ψ.
pub(super) struct Path<'a, T> {
    pub geodesic: &'a Geodesic<T>,
    /// Those of t and of φ.
    sines: &'a [[T; 2]],
}

/// The place on an orbit at some ψ.
pub(super) struct Phases<T> {
    pub point: Point<T>,
    /// Ω_r t − ψ.
    pub lag: T,
    /// Ω_φ t − φ.
    pub swing: T,
}

/// Where a workspace has the tables of a [`Path`].
#[derive(Clone, Copy)]
pub(crate) struct Stored {
    geodesic: Slot,
    sines: Slot,
}

fn entries(orbit: &Schwarzschild, bits: u32) -> usize {
    fourier::sine_entries(orbit.strip.fourier_terms(Tolerance::of_bits(bits.into())))
}

impl Schwarzschild {
    /// Half the radii just inside periastron and just outside apastron.
    pub(crate) fn annulus(&self) -> Annulus {
        Annulus { inner: self.shape.inner() / 2.0, outer: self.shape.outer() / 2.0 }
    }

    /// The multiply-adds of the motion and the phases at one chunk, in numbers of so many bits.
    pub(super) fn phase_operations(&self, bits: u32) -> f64 {
        2.0 * (point_operations(bits) + fourier::operations(entries(self, bits)))
    }

    /// What it takes to make the geodesic and a table of so many chunks.
    pub(crate) fn table_load(&self, bits: u32, chunks: usize) -> Load {
        let entries = entries(self, bits);
        // Each entry of the two sine series is gathered from a number for each of its lanes.
        let numbers = size_of::<Samples<u8>>() * chunks + 2 * (LANES + 1) * entries;
        Load { operations: self.phase_operations(bits) * (entries + 1 + chunks) as f64, numbers: numbers as f64 }
    }
}

impl<T: Lanes> Geodesic<T> {
    /// Finds or stores the geodesic's tables.
    pub fn store(orbit: &Schwarzschild, workspace: &mut Workspace, meter: &dyn Meter) -> Result<Stored, Error> {
        let entries = entries(orbit, T::BITS);
        // The first entry has the means of dt/dψ and of d(φ − χ)/dψ.
        let sines = workspace.table((Table::Sines, T::BITS), 1 + entries, |table, _, scratch| {
            Self::integrate(orbit, table, meter, scratch)
        })?;
        let geodesic = workspace.table((Table::Geodesic, T::BITS), 1, |table, tables, _| {
            let &[period, advance] = tables.single::<[T; 2]>(sines)?;
            table[0] = Self { motion: orbit.motion(), rate: period.recip(), advance };
            Ok(())
        })?;
        Ok(Stored { geodesic, sines })
    }

    #[inline(never)]
    fn integrate(
        orbit: &Schwarzschild,
        table: &mut [[T; 2]],
        meter: &dyn Meter,
        scratch: Scratch,
    ) -> Result<(), Error> {
        let (means, sines) = table.split_first_mut().ok_or(Error::Workspace)?;
        let (motion, mut period, mut advance) = (orbit.motion::<T>(), T::int(0), T::int(0));
        let rates = |&Points { half, weight }: &Points<T>| {
            let point = motion.at(half);
            (period, advance) = (period + weight * point.time_rate, advance + weight * point.advance_rate);
            [weight * point.time_rate, weight * point.angle_rate]
        };
        meter.count::<T>(2.0 * point_operations(T::BITS) * (sines.len() + 1) as f64)?;
        fourier::integrate(sines, rates, meter, scratch)?;
        *means = [period.total(), advance.total()];
        Ok(())
    }

    pub fn load(tables: Tables<'_>, stored: Stored) -> Result<&Self, Error> {
        tables.single(stored.geodesic)
    }

    /// Finds or stores the table of `chunks` chunks of samples.
    pub fn store_samples(
        orbit: &Schwarzschild,
        stored: Stored,
        chunks: usize,
        workspace: &mut Workspace,
        meter: &dyn Meter,
    ) -> Result<Slot, Error> {
        workspace.table((Table::Samples { chunks }, T::BITS), chunks, |table, tables, _| {
            let path = Path::<T>::load(tables, stored)?;
            let operations = orbit.phase_operations(T::BITS);
            for (chunk, samples) in table.iter_mut().enumerate() {
                let Points { half, weight } = Points::new(chunk, chunks);
                let Phases { point, lag, swing } = path.at(half);
                *samples = Samples {
                    r: point.r,
                    inverse_r: point.inverse_r,
                    redshift: point.redshift,
                    velocity: point.radial_rate / point.time_rate,
                    measure: weight * point.time_rate * path.geodesic.rate,
                    log_r: orbit.annulus().logarithm(point.r / 2),
                    radial_phase: half.square() * cis(lag),
                    angular_phase: cis(swing),
                };
                meter.count::<T>(operations)?;
            }
            Ok(())
        })
    }
}

impl<'a, T: Lanes> Path<'a, T> {
    pub fn load(tables: Tables<'a>, stored: Stored) -> Result<Self, Error> {
        let sines = tables.get(stored.sines).get(1..).ok_or(Error::Workspace)?;
        Ok(Self { geodesic: Geodesic::load(tables, stored)?, sines })
    }

    /// The place where e^(iψ/2) is `half`.
    #[inline(never)]
    pub fn at(&self, half: Complex<T>) -> Phases<T> {
        let [time, angle] = fourier::oscillations(self.sines, half.square());
        let lag = time * self.geodesic.rate;
        Phases { point: self.geodesic.motion.at(half), lag, swing: lag + lag * self.geodesic.advance - angle }
    }
}
