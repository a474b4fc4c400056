//! The amplitudes that matter at some digits, and what it takes to find them.

use super::sum::{Collector, larger};
use super::table::Table;
use crate::output::last_place;
use crate::workspace::{Cost, Workspace};
use emri_flux_kernel::Error;
use emri_flux_kernel::flux::{Aim, Estimate, Indices, Request, Solver, Sum};
use emri_flux_kernel::limits::MAX_DIGITS;
use emri_flux_kernel::number::{Backend, Complex, Field, Float, Real, Wide};
use emri_flux_kernel::orbit::Orbit;
use emri_flux_kernel::special::powi;

/// The sum is judged as a whole, and so is repeated with a digit more if one amplitude may be too far out.
const MOST_SUMS: u32 = 4;
/// The frequencies of a wide orbit cancel by p, up to 1e60, in that of a mode. The rest covers any accident.
const FREQUENCY_DIGITS: u32 = 90;
/// The entries of the table for each mode of the forecast. A spheroidal mode is a part of many spherical ones.
const ENTRIES_PER_MODE: f64 = 3.0;
const SPHERICAL_ENTRIES_PER_MODE: f64 = 12.0;
/// The lines for each mode of the forecast. Each has a mirror image, but at few digits most are too weak to be listed.
const LINES_PER_MODE_AND_DIGIT: f64 = 0.125;
const MOST_LINES_PER_MODE: f64 = 3.0;
/// The forecast of a small sum is the least sure.
const SPARE_LINES: f64 = 256.0;

/// An amplitude before it is rounded.
pub struct Line {
    pub mode: Indices,
    pub omega: Wide,
    pub strain: Complex<Wide>,
    /// The power of ten of the last digit of the largest amplitude.
    pub place: i64,
}

/// A listing that has passed its checks.
pub struct Listing<'a> {
    orbit: &'a Orbit,
    request: Request,
    backend: Backend,
    is_spherical: bool,
    estimate: Estimate,
}

type Listener<'a> = &'a mut dyn FnMut(&Line);

/// What depends on the width of the numbers in the table.
struct Width {
    words_per_entry: usize,
    run: fn(&Listing, &mut [u64], Listener) -> Result<Wide, Error>,
}

impl Width {
    /// Numbers that hold `digits` digits, and eight more for the sums.
    fn new(digits: u32) -> Self {
        match digits {
            ..=22 => Self::of::<2>(),
            23..=114 => Self::of::<8>(),
            _ => Self::of::<68>(),
        }
    }

    fn of<const N: usize>() -> Self {
        Self { words_per_entry: Table::<N>::WORDS_PER_ENTRY, run: |listing, words, to| listing.run_at::<N>(words, to) }
    }
}

impl<'a> Listing<'a> {
    pub fn new(orbit: &'a Orbit, mut request: Request, backend: Backend, is_spherical: bool) -> Result<Self, Error> {
        request.aim = Aim::Strain;
        Ok(Self { orbit, request, backend, is_spherical, estimate: Estimate::new(orbit, &request, backend)? })
    }

    pub fn cost(&self) -> Cost {
        Cost::new(self.estimate.seconds, self.solver_words().saturating_add(self.table_words()))
    }

    /// More lines than there are likely to be.
    pub fn capacity(&self) -> usize {
        let per_mode = (f64::from(self.request.digits) * LINES_PER_MODE_AND_DIGIT).min(MOST_LINES_PER_MODE);
        (self.estimate.modes * per_mode + SPARE_LINES) as usize
    }

    /// Tells each line that may not round to zero, in order, and gives the largest |H|. A failure tells none.
    pub fn run(&self, workspace: Workspace, listener: Listener) -> Result<Wide, Error> {
        let run = Width::new(self.request.digits).run;
        workspace.run_with_more(Ok(self.solver_cost()), self.table_words(), |words| run(self, words, listener))
    }

    fn solver_cost(&self) -> Cost {
        Cost::new(self.estimate.seconds, self.estimate.workspace_words)
    }

    fn solver_words(&self) -> usize {
        self.solver_cost().workspace_bytes / size_of::<u64>()
    }

    fn table_words(&self) -> usize {
        let entries = if self.is_spherical { SPHERICAL_ENTRIES_PER_MODE } else { ENTRIES_PER_MODE };
        ((self.estimate.modes * entries) as usize).saturating_mul(Width::new(self.request.digits).words_per_entry)
    }

    /// The table's part of so many words. Both parts grow with the whole. The table is served first, since it is found
    /// short only late in a sum.
    fn table_share(&self, words: usize) -> usize {
        let (table, solver) = (self.table_words(), self.solver_words());
        let in_proportion = words as f64 * (table as f64 / (table as f64 + solver as f64));
        (in_proportion as usize).clamp(if words > table { table } else { words / 2 }, words)
    }

    fn run_at<const N: usize>(&self, words: &mut [u64], listener: Listener) -> Result<Wide, Error> {
        let (table_words, solver_words) = words.split_at_mut(self.table_share(words.len()));
        let (mut request, solver) = (self.request, &mut Solver::new(self.orbit, self.backend, solver_words));
        for _ in 0..MOST_SUMS {
            let sum = Sum::new(self.orbit, &request, &Estimate::new(self.orbit, &request, self.backend)?)?;
            let mut collector = Collector::<N>::new(table_words, self.is_spherical);
            let error = collector.collect(sum, solver)?;
            let squares = collector.table.entries().map(|entry| entry.strain.norm());
            let largest = squares.fold(Float::ZERO, larger).sqrt().to_wide(0);
            let place = last_place(&largest, self.request.digits);
            // Half a unit is left for the rounding.
            if (error * 2 - powi(Float::int(10), place)).is_negative() {
                return self.tell(collector.table, place, listener).map(|()| largest);
            }
            request.digits += 1;
        }
        Err(Error::Failed("the error of the amplitudes stays above the digits asked"))
    }

    fn tell<const N: usize>(&self, table: Table<N>, place: i64, listener: Listener) -> Result<(), Error> {
        let constants = self.orbit.constants((self.request.digits + FREQUENCY_DIGITS).min(MAX_DIGITS))?;
        let (omega_phi, omega_theta) = (constants.omega_phi, constants.omega_theta);
        let omega_r = constants.omega_r.unwrap_or(Wide::ZERO);
        // Below half a unit, both parts round to zero.
        let least_square = powi(Float::<N>::int(10), 2 * place) / 4;
        for entry in table.into_sorted(|entry| !(entry.strain.norm() - least_square).is_negative()) {
            let mode @ Indices { m, k, n, .. } = entry.mode;
            let omega = omega_phi * i64::from(m) + omega_theta * i64::from(k) + omega_r * i64::from(n);
            listener(&Line { mode, omega, strain: entry.strain.map(|part| part.to_wide(0)), place });
        }
        Ok(())
    }
}
