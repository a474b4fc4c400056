//! Where the flux lies among the modes (l, m, n). Each band has one row.

use super::plan::PaperRoad;
use crate::Error;
use crate::accuracy::{Size, margin};
use crate::amplitude::harmonics::{FAR_HARMONIC, climb};
use crate::amplitude::quadrupole::orders_within;
use crate::orbit::schwarzschild::Schwarzschild;
use crate::spectrum::{Axis, Band, Batch, Cost, Effort, Lattice, Multipolar, Outlook, Row, Side};

impl PaperRoad<'_> {
    pub(super) fn lowest_order(&self) -> i32 {
        if self.orbit.is_circular() { 1 } else { i32::MIN }
    }

    /// The lowest n of the modes that stand for m. Of (m, n) and (−m, −n), that is the one with ω > 0.
    fn lowest_harmonic(&self, m: i32) -> i32 {
        let for_positive_m =
            libm::floor(-f64::from(m.abs()) * self.orbit.advance).max(-FAR_HARMONIC) as i32 + 1 - m.abs();
        if m >= 0 { for_positive_m } else { 1 - for_positive_m }
    }

    /// The n, as a real number, at which the phase of the source is stationary where the orbit has the radius r.
    fn stationary_at(&self, m: i32, r: f64) -> f64 {
        let n = (f64::from(m) * self.orbit.angular_velocity(r) - self.orbit.frequency(m, 0)) / self.orbit.rate;
        n.clamp(-FAR_HARMONIC, FAR_HARMONIC)
    }

    /// The harmonics with ω > 0 of an eccentric orbit's band.
    pub(super) fn positive_harmonics(&self, row: Row) -> Axis {
        let (shape, m) = (&self.orbit.shape, row.band.m);
        let lowest = self.lowest_harmonic(m);
        let [slowest, fastest] = [shape.outer(), shape.inner()].map(|r| self.stationary_at(m, r));
        Axis {
            span: lowest..=i32::MAX,
            peak: climb(slowest, lowest, |n| self.strength(row, n)),
            lobes: libm::ceil(slowest) as i32..=libm::floor(fastest) as i32,
            // A lobe spans about as many harmonics as the passage through periastron is shorter than the period.
            lobe_length: (shape.e * self.orbit.angular_velocity(shape.inner()) / self.orbit.rate) as usize + 2,
            ceiling: Size::UNBOUNDED,
        }
    }
}

impl Lattice for PaperRoad<'_> {
    fn rows(&self, band: Band) -> Option<Axis> {
        (band.m >= self.lowest_order()).then(|| Axis::whole(0..=0))
    }

    fn harmonics(&self, row: Row) -> Option<Axis> {
        if self.orbit.is_circular() {
            return Some(Axis::whole(0..=0));
        }
        let mut axis = self.positive_harmonics(row);
        // With Ω_r ≪ Ω_φ the bands with m < 0 start at so high an n that sampling them would be most of the work.
        // Their sources then cancel so far that no envelope could make them count.
        if row.band.m < 0 {
            let survival = |n, side| self.orbit.strip.growth(self.orbit.harmonic(row.band, n), side).survival();
            let most = survival(axis.peak, Side::Infinity).max(survival(*axis.span.start(), Side::Horizon));
            axis.ceiling = most.square() * margin::LARGEST_ENVELOPE;
        }
        Some(axis)
    }
}

impl Multipolar for PaperRoad<'_> {
    /// The WKB tunnelling of a wave with m = l from periastron.
    fn multipole_ratio(&self) -> Size {
        tunnelling(self.orbit).square()
    }

    fn rows_within(&self, l: u32, depth: Size) -> f64 {
        let all = f64::from(l as i32 - self.lowest_order().max(-(l as i32)) + 1);
        all.min(orders_within(depth))
    }
}

impl Outlook for PaperRoad<'_> {
    fn strength(&self, row: Row, harmonic: i32) -> Size {
        self.orbit.strip.amplitude(self.orbit.harmonic(row.band, harmonic))
    }

    fn cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        self.attempt_cost(batch, effort)
    }
}

/// exp(−∫ √(f/r² − Ω²) dr*) from periastron to the wave zone, where Ω is the angular velocity at periastron.
fn tunnelling(orbit: &Schwarzschild) -> Size {
    const STEPS: u32 = 24;
    let (inner, omega) = (orbit.shape.inner(), orbit.angular_velocity(orbit.shape.inner()));
    // The outer root of f/r² = Ω². The iteration is slow only next to the light ring.
    let turning = (0..200).fold(1.0 / omega, |r, _| libm::sqrt(1.0 - 2.0 / r) / omega).max(inner);
    let step = libm::log(turning / inner) / f64::from(STEPS);
    let depth = |k: u32| {
        let r = inner * libm::exp((f64::from(k) + 0.5) * step);
        libm::sqrt((1.0 - 2.0 / r - omega * r * omega * r).max(0.0)) / (1.0 - 2.0 / r)
    };
    Size::e_to(-step * (0..STEPS).map(depth).sum::<f64>())
}
