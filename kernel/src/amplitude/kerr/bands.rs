//! Where the flux lies among the modes (l, m, k, n).

use super::barrier::outward_tunnelling;
use super::plan::KerrRoad;
use crate::Error;
use crate::accuracy::{Size, margin};
use crate::amplitude::harmonics::{FAR_HARMONIC, climb};
use crate::amplitude::quadrupole::orders_within;
use crate::orbit::Harmonic;
use crate::spectrum::{Axis, Band, Batch, Cost, Effort, Indices, Lattice, Law, Multipolar, Outlook, Row, Side};
use core::f64::consts::E;

/// The phase of a mode below this part of the highest stationary frequency is stationary well outside periastron, where
/// the body is slower and the waves are weaker. From there down the lobes of a flux only fall. Those of the strain, which
/// has one power of ω less, need not.
const LOWEST_RISING_LOBE: f64 = 0.6;
/// The rows with odd l + m′ are weaker than their neighbours by about p. From this p on, they are too weak to show that
/// the flux goes on beyond an even row whose weight happens to vanish.
const WIDE_ORBIT: f64 = 100.0;

impl KerrRoad<'_> {
    pub(super) fn lowest_order(&self) -> i32 {
        if self.orbit.is_spherical() && !self.orbit.is_inclined() { 1 } else { i32::MIN }
    }

    /// The lowest harmonic of a row whose ω is above zero.
    fn lowest_harmonic(&self, row: Row) -> i32 {
        let (orbit, base) = (self.orbit, self.mode(row, 0));
        let [_, periastron, nodal] = orbit.frequency_terms(base);
        // ω over the step of the harmonic is a whole number of turns, and the precessions.
        let turns = orbit.outline.sense * base.m + base.k;
        let precession = match orbit.is_spherical() {
            true => nodal / orbit.frequencies.polar(),
            false => (periastron + nodal) / orbit.frequencies.radial,
        };
        // Without precession the harmonic −turns is static. Otherwise one of each mode and its mirror image is taken,
        // even if `f64` cannot tell their signs.
        let beyond = |precession: f64| libm::floor(-precession).max(-FAR_HARMONIC) as i32 + 1;
        -turns + if precession >= 0.0 { beyond(precession) } else { 1 - beyond(-precession) }
    }

    /// The polar harmonics of a band from the edge of its stationary polar phases to the peak of its flux.
    ///
    /// Without spin they are the harmonics m′ = m + k about the orbit's own axis, with the weights d^l_m′m of Wigner.
    /// Those oscillate up to m′ = l cos(ι − arccos(m/l)) and fall beyond it, while the flux rises like m′ to the power 2l.
    /// Below m′ = 1 only the eccentricity gives a row any ω > 0, so the flux can rise to there by any factor.
    fn polar_ridge(&self, Band { l, m }: Band) -> core::ops::RangeInclusive<i32> {
        let (order, m_real) = (f64::from(l), f64::from(m));
        let (cosine, sine) = (self.orbit.outline.integrals.x.abs(), self.orbit.outline.integrals.height);
        let edge = libm::round(m_real * cosine + libm::sqrt(order * order - m_real * m_real) * sine) as i32;
        let is_rising = |own: &i32| {
            let own = f64::from(*own);
            // The recurrence of d in m′ has these coefficients, and d follows its smaller root.
            let (coupling, level) =
                (libm::sqrt((order - own) * (order + own + 1.0)), (((own + 1.0) * cosine - m_real) / sine).abs());
            let fall = (coupling / (level + libm::sqrt((level * level - coupling * coupling).max(0.0)))).min(1.0);
            Size::of(fall) * Size::of(1.0 + 1.0 / own.max(1.0)).power(order + 1.0) > Size::ONE
        };
        let radiating = edge.max(1);
        let peak = radiating + (radiating..l as i32).take_while(is_rising).count() as i32;
        edge - m..=peak - m
    }

    /// The polar harmonics of a band from `lowest` up.
    fn polar_harmonics(&self, band: Band, lowest: i32) -> Axis {
        let lobes = self.polar_ridge(band);
        // Even and odd l + m′ have strengths of their own.
        let lobe_length = if self.orbit.shape.p < WIDE_ORBIT { 2 } else { 4 };
        Axis { span: lowest..=i32::MAX, peak: (*lobes.end()).max(lowest), lobes, lobe_length, ceiling: Size::UNBOUNDED }
    }

    fn radial_harmonics(&self, row: Row) -> Axis {
        let (orbit, base, lowest) = (self.orbit, self.mode(row, 0), self.lowest_harmonic(row));
        let (shape, rate) = (&orbit.shape, orbit.frequencies.radial);
        let stationary = [shape.inner(), shape.p, shape.outer()].map(|r| {
            ((orbit.outline.stationary_frequency(base.m, base.k, r) - orbit.frequency(base)) / rate)
                .clamp(-FAR_HARMONIC, FAR_HARMONIC)
        });
        let (slowest, fastest) =
            (stationary.into_iter().fold(f64::MAX, f64::min), stationary.into_iter().fold(f64::MIN, f64::max));
        let at_zero = -orbit.frequency(base) / rate;
        let lowest_lobe = if self.law == Law::Linear { 0.0 } else { LOWEST_RISING_LOBE };
        let rising = (at_zero + lowest_lobe * (fastest - at_zero)).min(fastest).max(slowest);
        let peak = climb(rising, lowest, |n| orbit.strip.amplitude(orbit.harmonic(self.mode(row, n))));
        // Where no phase is stationary the source cancels, and it can do so too far for any envelope to make it count.
        let survival = |n, side| self.survival_at(self.mode(row, n), side);
        let ceiling =
            || survival(peak, Side::Infinity).max(survival(lowest, Side::Horizon)).square() * margin::LARGEST_ENVELOPE;
        Axis {
            span: lowest..=i32::MAX,
            peak,
            lobes: libm::ceil(rising) as i32..=libm::floor(fastest) as i32,
            // A lobe spans about as many harmonics as the passage through periastron is shorter than the period.
            lobe_length: (shape.e * orbit.fastest() / rate) as usize + 2,
            ceiling: if fastest < f64::from(lowest) { ceiling() } else { Size::UNBOUNDED },
        }
    }

    /// The most that is left of the polar harmonic k on an orbit that hardly leaves the equator: the first term of d^l_m′m.
    pub(super) fn survival_near_the_equator(&self, Indices { l, k, .. }: Indices) -> Size {
        let (k, integrals) = (f64::from(k.abs()), &self.orbit.outline.integrals);
        let half_tangent = integrals.height / (1.0 + integrals.x.abs());
        if k == 0.0 { Size::ONE } else { Size::of(E * (f64::from(l) / k + 0.5) * half_tangent).min(Size::ONE).power(k) }
    }

    /// The most of its envelope that a mode's amplitude is expected to be.
    pub(super) fn survival_at(&self, mode: Indices, side: Side) -> Size {
        let (orbit, harmonic) = (self.orbit, self.orbit.harmonic(mode));
        orbit.strip.growth(harmonic, side).survival() * self.polar_survival(harmonic)
    }

    /// The same for its polar mean alone.
    fn polar_survival(&self, mode: Harmonic) -> Size {
        self.orbit.polar_strip.as_ref().map_or(Size::ONE, |strip| strip.growth(mode).survival())
    }
}

impl Lattice for KerrRoad<'_> {
    fn rows(&self, band: Band) -> Option<Axis> {
        match self.orbit.is_inclined() && !self.orbit.is_spherical() {
            true => Some(self.polar_harmonics(band, i32::MIN)),
            false => (band.m >= self.lowest_order()).then(|| Axis::whole(0..=0)),
        }
    }

    fn harmonics(&self, row: Row) -> Option<Axis> {
        Some(match (self.orbit.is_spherical(), self.orbit.is_inclined()) {
            (true, false) => Axis::whole(0..=0),
            (true, true) => self.polar_harmonics(row.band, self.lowest_harmonic(row)),
            (false, _) => self.radial_harmonics(row),
        })
    }

    fn indices(&self, row: Row, harmonic: i32) -> Indices {
        self.mode(row, harmonic)
    }
}

impl Outlook for KerrRoad<'_> {
    fn strength(&self, row: Row, harmonic: i32) -> Size {
        let (orbit, mode) = (self.orbit, self.orbit.harmonic(self.mode(row, harmonic)));
        orbit.strip.amplitude(mode) * self.polar_survival(mode)
    }

    fn cost(&self, batch: &Batch, effort: Effort) -> Result<Cost, Error> {
        self.attempt_cost(batch, effort)
    }
}

impl Multipolar for KerrRoad<'_> {
    fn multipole_ratio(&self) -> Size {
        outward_tunnelling(self.orbit).square()
    }

    fn rows_within(&self, l: u32, depth: Size) -> f64 {
        let (orders, height) = (orders_within(depth), self.orbit.outline.integrals.height);
        let all = f64::from(l as i32 - self.lowest_order().max(-(l as i32)) + 1);
        if !self.orbit.is_inclined() {
            return all.min(orders);
        }
        // Inclination spreads each m′ over the m within l sin ι of it, and beyond that by a factor of sin ι a step.
        let spread = 2.0 * f64::from(l) * height + depth.bits() / -Size::of(height / 2.0).square().bits();
        // A sweep over k takes two rows past each end.
        let rows = if self.orbit.is_spherical() { 1.0 } else { orders.min(spread).min(f64::from(l)) + 4.0 };
        all.min(orders + spread) * rows
    }
}
