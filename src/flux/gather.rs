//! Keeping something of each mode of a sum.

use emri_flux_kernel::flux::{Band, Harmonic, Line, Observer};
use emri_flux_kernel::number::Wide;

/// What is kept of the modes. Each band fills a part on its own thread, and the parts are added in the sum's order.
pub(crate) trait Gather: Sync {
    type Part: Default + Send;
    type Whole: Default + Send;

    fn add(&self, whole: &mut Self::Whole, part: Self::Part);

    // The rest are the kernel's `Observer`.

    fn wants_lines(&self) -> bool {
        false
    }

    fn line(&self, _part: &mut Self::Part, _band: Band, _line: &Line) {}

    fn harmonic(&self, _part: &mut Self::Part, _harmonic: &Harmonic) {}

    fn wants_coefficients(&self) -> bool {
        false
    }

    fn coefficient(&self, _part: &mut Self::Part, _j: u32, _b: &Wide) {}
}

/// Keeps nothing.
impl Gather for () {
    type Part = ();
    type Whole = ();

    fn add(&self, (): &mut (), (): ()) {}
}

/// The observer of one band.
pub(super) struct Listener<'a, G: Gather> {
    pub gather: &'a G,
    pub band: Band,
    pub part: G::Part,
    pub is_stopped: &'a dyn Fn() -> bool,
}

impl<G: Gather> Observer for Listener<'_, G> {
    fn keep_going(&mut self) -> bool {
        !(self.is_stopped)()
    }

    fn wants_lines(&self) -> bool {
        self.gather.wants_lines()
    }

    fn line(&mut self, line: &Line) {
        self.gather.line(&mut self.part, self.band, line);
    }

    fn harmonic(&mut self, harmonic: &Harmonic) {
        self.gather.harmonic(&mut self.part, harmonic);
    }

    fn wants_coefficients(&self) -> bool {
        self.gather.wants_coefficients()
    }

    fn coefficient(&mut self, j: u32, b: &Wide) {
        self.gather.coefficient(&mut self.part, j, b);
    }
}
