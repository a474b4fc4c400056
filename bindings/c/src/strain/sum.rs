//! One sum over the modes with ω > 0, whose amplitudes go into a table.

use super::table::{Entry, Table};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Harmonic, Indices, Observer, Solver, Sum, Total};
use emri_flux_kernel::number::{Float, Real, Wide};

pub fn larger<const N: usize>(a: Float<N>, b: Float<N>) -> Float<N> {
    if (a - b).is_negative() { b } else { a }
}

/// Hears the modes of a sum.
pub struct Collector<'a, const N: usize> {
    pub table: Table<'a, N>,
    is_spherical: bool,
    /// The spheroidal mode whose coefficients come next.
    latest: Option<Entry<N>>,
    /// The largest |H|² of its multipole.
    strongest: Float<N>,
    /// An observer cannot return an error, so it waits here for the end of the band.
    failure: Option<Error>,
}

impl<'a, const N: usize> Collector<'a, N> {
    pub fn new(words: &'a mut [u64], is_spherical: bool) -> Self {
        Self { table: Table::new(words), is_spherical, latest: None, strongest: Float::ZERO, failure: None }
    }

    /// Runs a sum whose aim is the strain, and gives the most that any amplitude is out by, in the table or not.
    pub fn collect(&mut self, mut sum: Sum, solver: &mut Solver) -> Result<Float<N>, Error> {
        // The kernel's limits on l and on the rounds end this loop.
        loop {
            if let Some(band) = sum.expected() {
                let flux = solver.band(&sum.goal(), band, self);
                sum.add(&self.failure.take().map_or(flux, Err)?)?;
            } else if let Some(total) = sum.finish()? {
                return self.error_of_each(&total);
            } else {
                // The next round tells every mode again.
                self.table.clear();
                self.latest = None;
            }
        }
    }

    /// The multipoles fall, so the last has an amplitude above any that follow. A spherical amplitude has the errors of
    /// a few neighbours in l.
    fn error_of_each(&self, total: &Total) -> Result<Float<N>, Error> {
        let strain = total.strain.ok_or(Error::Failed("the sum gave no strain"))?;
        Ok(larger(self.strongest.sqrt(), Float::from_wide(&strain.of_one_mode) * Float::splat(strain.bound) * 2))
    }

    fn keep(&mut self, term: Entry<N>) {
        if let Err(error) = self.table.add(term) {
            self.failure = Some(error);
        }
    }
}

impl<const N: usize> Observer for Collector<'_, N> {
    fn keep_going(&mut self) -> bool {
        self.failure.is_none()
    }

    fn harmonic(&mut self, harmonic: &Harmonic) {
        let entry = Entry { mode: harmonic.indices, strain: harmonic.strain.map(Float::from_wide) };
        let has_same_l = self.latest.replace(entry).is_some_and(|before| before.mode.l == entry.mode.l);
        self.strongest = larger(entry.strain.norm(), if has_same_l { self.strongest } else { Float::ZERO });
        if !self.is_spherical {
            self.keep(entry);
        }
    }

    fn wants_coefficients(&self) -> bool {
        self.is_spherical
    }

    fn coefficient(&mut self, j: u32, b: &Wide) {
        if let Some(Entry { mode, strain }) = self.latest {
            self.keep(Entry { mode: Indices { l: j, ..mode }, strain: strain * Float::from_wide(b) });
        }
    }
}
