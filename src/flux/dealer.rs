//! Which band a thread takes next.

use emri_flux_kernel::flux::{Band, Estimate, Sum};

/// From this share of the work in tables of single multipoles, a thread keeps to the multipole that it has begun.
const DEAR_TABLES: f64 = 0.05;

/// Deals out the bands of one round. They include all that the sum will want.
pub(super) struct Dealer {
    /// The next band of each multipole that is begun and not yet dealt out, with l rising.
    begun: Vec<Band>,
    /// The multipoles up to the forecast's highest that wait for a thread of their own. The last is the next.
    waiting: Vec<u32>,
    /// The lowest multipole after those.
    beyond: u32,
    /// Bands that were given back because a workspace had to grow.
    pub returned: Vec<Band>,
}

impl Dealer {
    pub fn new(first: Band, estimate: &Estimate, threads: usize) -> Self {
        let has_tables = threads > 1 && estimate.multipole_seconds > DEAR_TABLES * estimate.seconds;
        let beyond = if has_tables { estimate.l_max.max(first.l) + 1 } else { first.l };
        let mut waiting: Vec<u32> = (first.l..beyond).rev().collect();
        // The second thread starts where the numbers are narrower, or both would make the same tables of the orbit.
        if waiting.len() > 2 {
            let middle = waiting.remove(waiting.len() / 2);
            waiting.insert(waiting.len() - 1, middle);
        }
        Self { begun: Vec::new(), waiting, beyond, returned: Vec::new() }
    }

    /// The band for a thread whose last one was `own`.
    pub fn deal(&mut self, sum: &Sum, own: Option<Band>) -> Band {
        if let Some(band) = self.returned.pop() {
            return band;
        }
        let place = match self.begun.iter().position(|band| own.is_some_and(|own| own.l == band.l)) {
            Some(place) => place,
            None if self.waiting.is_empty() && !self.begun.is_empty() => 0,
            None => self.begin(),
        };
        let band = self.begun[place];
        match sum.after(band) {
            next if next.l == band.l => self.begun[place] = next,
            _ => drop(self.begun.remove(place)),
        }
        band
    }

    /// Begins another multipole, and gives its place.
    fn begin(&mut self) -> usize {
        let l = self.waiting.pop().unwrap_or(self.beyond);
        self.beyond = self.beyond.max(l.saturating_add(1));
        let place = self.begun.partition_point(|band| band.l < l);
        self.begun.insert(place, Band { l, m: l as i32 });
        place
    }
}
