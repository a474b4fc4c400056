//! Where the flux lies among the modes (l, m, n). Each band has one row.

use super::plan::Road;
use crate::accuracy::{Size, margin};
use crate::orbit::Shape;
use crate::spectrum::{Axis, Band, Batch, Carried, Cost, Effort, Lattice, Multipolar, Outlook, Row, Side, Sides};
use crate::{Error, limits};

/// Beyond the limit on n, and clear of overflow.
const FAR_HARMONIC: f64 = 1e9;

impl Road<'_> {
    /// The leading post-Newtonian fluxes (Peters 1964; Poisson 2004 for the horizon).
    pub fn leading_fluxes(&self) -> Sides<Carried<Size>> {
        let (p, x) = (self.orbit.shape.p, self.orbit.shape.e * self.orbit.shape.e);
        let flux =
            |power: f64, shape: f64| Size::of(6.4 * (1.0 - x) * libm::sqrt(1.0 - x) * shape) / Size::of(p).power(power);
        Sides::from_fn(self.horizon, |side| match side {
            Side::Infinity => Carried {
                energy: flux(5.0, 1.0 + x * (73.0 / 24.0 + x * 37.0 / 96.0)),
                angular_momentum: flux(3.5, 1.0 + x * 7.0 / 8.0),
            },
            Side::Horizon => Carried {
                energy: flux(9.0, 1.0 + x * (15.5 + x * (255.0 / 8.0 + x * 185.0 / 16.0))),
                angular_momentum: flux(7.5, 1.0 + x * (7.5 + x * 45.0 / 8.0)),
            },
        })
    }

    /// The lowest m whose bands have modes with ω > 0.
    pub fn lowest_m(&self) -> i32 {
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
        let n = (f64::from(m) * self.orbit.shape.angular_velocity(r) - self.orbit.frequency(m, 0)) / self.orbit.rate;
        n.clamp(-FAR_HARMONIC, FAR_HARMONIC)
    }

    /// The n near which a row's flux at infinity peaks.
    fn peak(&self, row: Row, lowest: i32) -> i32 {
        // Below the angular velocity at apastron the flux only falls.
        let slowest = libm::round(self.stationary_at(row.band.m, self.orbit.shape.outer())) as i32;
        let mut best = slowest.min(limits::MAX_N).max(lowest);
        let mut height = self.strength(row, best);
        // The steps grow by an eighth, so they soon reach the limit.
        loop {
            let next = best + ((best - lowest) / 8).max(1);
            let next_height = self.strength(row, next);
            if !(next_height > height) || next > limits::MAX_N {
                return best;
            }
            (best, height) = (next, next_height);
        }
    }

    /// The harmonics with ω > 0 of an eccentric orbit's band.
    pub(super) fn positive_harmonics(&self, row: Row) -> Axis {
        let (shape, m) = (&self.orbit.shape, row.band.m);
        let lowest = self.lowest_harmonic(m);
        let [slowest, fastest] = [shape.outer(), shape.inner()].map(|r| self.stationary_at(m, r));
        Axis {
            span: lowest..=i32::MAX,
            peak: self.peak(row, lowest),
            lobes: libm::ceil(slowest) as i32..=libm::floor(fastest) as i32,
            // A lobe spans about as many harmonics as the passage through periastron is shorter than the period.
            lobe_length: (shape.e * shape.angular_velocity(shape.inner()) / self.orbit.rate) as usize + 2,
            ceiling: Size::UNBOUNDED,
        }
    }
}

impl Lattice for Road<'_> {
    fn rows(&self, band: Band) -> Option<Axis> {
        (band.m >= self.lowest_m()).then(|| Axis::whole(0..=0))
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

impl Multipolar for Road<'_> {
    /// The WKB tunnelling of a wave with m = l from periastron.
    fn multipole_ratio(&self) -> Size {
        tunnelling(&self.orbit.shape).square()
    }

    fn rows_within(&self, l: u32, depth: Size) -> f64 {
        let all = f64::from(l as i32 - self.lowest_m().max(-(l as i32)) + 1);
        // Going down in m costs a band about 1.5 bits a step, and more when e is small.
        all.min(2.0 + depth.bits() / 1.5)
    }
}

impl Outlook for Road<'_> {
    fn strength(&self, row: Row, harmonic: i32) -> Size {
        self.orbit.strip.amplitude(self.orbit.harmonic(row.band, harmonic))
    }

    fn cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        self.attempt_cost(batch, effort)
    }
}

/// exp(−∫ √(f/r² − Ω²) dr*) from periastron to the wave zone, where Ω is the angular velocity at periastron.
fn tunnelling(shape: &Shape) -> Size {
    const STEPS: u32 = 24;
    let (inner, omega) = (shape.inner(), shape.angular_velocity(shape.inner()));
    // The outer root of f/r² = Ω². The iteration is slow only next to the light ring.
    let turning = (0..200).fold(1.0 / omega, |r, _| libm::sqrt(1.0 - 2.0 / r) / omega).max(inner);
    let step = libm::log(turning / inner) / f64::from(STEPS);
    let depth = |k: u32| {
        let r = inner * libm::exp((f64::from(k) + 0.5) * step);
        libm::sqrt((1.0 - 2.0 / r - omega * r * omega * r).max(0.0)) / (1.0 - 2.0 / r)
    };
    Size::e_to(-step * (0..STEPS).map(depth).sum::<f64>())
}
