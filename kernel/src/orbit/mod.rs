//! Bound geodesics (`sec:orbits`).
//!
//! The orbit is sampled evenly in an anomaly ψ with cos χ = (β + cos ψ)/(1 + β cos ψ). β = 0 gives the paper's χ and
//! β = −e the eccentric anomaly; each orbit takes the β that needs the fewest samples. Next to the separatrix an
//! elliptic map of the eccentric anomaly needs fewer still.

mod geodesic;
mod motion;
mod strip;
mod whirl;

pub(crate) use geodesic::{Geodesic, Samples, sample_count};
pub(crate) use strip::{Growth, Harmonic, Side};

use crate::Error;
use crate::limits::{self, MAX_E, MAX_P, MIN_E, MIN_SEPARATION};
use crate::number::{Field, Float, Real, ScalarJob, Wide, run_scalar};
use crate::special::pow;
use motion::Motion;
use strip::Strip;

/// Inputs are read to 1,550 digits, so a difference below this size is one that they do not have.
const INPUT_NOISE: f64 = -5100.0;

/// A bound orbit, given by its semi-latus rectum p and Darwin eccentricity e.
#[derive(Clone)]
pub struct Orbit {
    p: Wide,
    e: Wide,
    /// p − 6 − 2e, kept apart because it is small near the separatrix.
    separation: Wide,
    pub(crate) shape: Shape,
    pub(crate) strip: Strip,
    /// Ω_r, or Ω_φ for a circular orbit.
    pub(crate) rate: f64,
    /// Ω_φ/Ω_r − 1.
    pub(crate) advance: f64,
}

/// The orbit in `f64`, for planning.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub p: f64,
    pub e: f64,
    /// p − 6 − 2e, or p for a circular orbit, whose anomaly is φ itself.
    pub separation: f64,
    pub beta: f64,
    /// k′ of the elliptic map, if the anomaly has one.
    pub whirl: Option<f64>,
}

/// The constants of an orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Constants {
    /// The specific energy.
    pub energy: Wide,
    /// The specific angular momentum.
    pub angular_momentum: Wide,
    /// The radial frequency; `None` for an unstable circular orbit.
    pub omega_r: Option<Wide>,
    /// The azimuthal frequency.
    pub omega_phi: Wide,
    /// Ω_φ^(2/3).
    pub y: Wide,
    /// Ω_φ − Ω_r of an eccentric orbit, to its own digits.
    pub(crate) precession: Wide,
}

/// A point of the orbit.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Position {
    /// Schwarzschild time, zero at periastron.
    pub t: Wide,
    /// The radius.
    pub r: Wide,
    /// The azimuth, zero at periastron.
    pub phi: Wide,
}

impl Shape {
    /// A radius just inside periastron.
    pub fn inner(&self) -> f64 {
        self.p / (1.0 + self.e) * (1.0 - 1e-13)
    }

    /// A radius just outside apastron.
    pub fn outer(&self) -> f64 {
        self.p / (1.0 - self.e) * (1.0 + 1e-13)
    }

    /// dφ/dt at a radius.
    pub fn angular_velocity(&self, r: f64) -> f64 {
        let (p, e) = (self.p, self.e);
        (1.0 - 2.0 / r) / r / r * p * libm::sqrt(p / ((p - 2.0) * (p - 2.0) - 4.0 * e * e))
    }
}

impl Orbit {
    /// The orbit, or why it is refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        let snapped = |x: Wide| if x.size() < INPUT_NOISE { Wide::ZERO } else { x };
        let separation = snapped(*p - 6 - *e * 2);
        let (rough_p, rough_e) = (p.to_f64(), e.to_f64());
        let refusal = match () {
            _ if e.is_negative() || !snapped(*e - 1).is_negative() => {
                "the eccentricity e must be at least 0 and below 1"
            }
            _ if rough_e > MAX_E * (1.0 + 1e-15) => "the eccentricity e is past the limit of 0.95",
            _ if !e.is_zero() && rough_e < MIN_E * (1.0 - 1e-15) => "the eccentricity e must be 0 or at least 1e-200",
            _ if rough_p > MAX_P * (1.0 + 1e-15) => "p is past the limit of 1e60",
            _ if e.is_zero() && (*p - 3).to_f64() < MIN_SEPARATION * (1.0 - 1e-15) => {
                "a circular orbit needs p > 3, outside the light ring by at least 1e-12"
            }
            _ if !e.is_zero() && separation.to_f64() < MIN_SEPARATION * (1.0 - 1e-15) => {
                "an eccentric orbit needs p > 6 + 2e, outside the separatrix by at least 1e-12"
            }
            _ => "",
        };
        if !refusal.is_empty() {
            return Err(Error::Refused(refusal));
        }
        let rough_separation = if e.is_zero() { rough_p } else { separation.to_f64() };
        let (shape, strip) =
            Strip::best(Shape { p: rough_p, e: rough_e, separation: rough_separation, beta: 0.0, whirl: None });
        let mut orbit = Self { p: *p, e: *e, separation, shape, strip, rate: 0.0, advance: 0.0 };
        let (rate, advance) = Motion::<Float<3>>::new(&orbit).mean_rates(orbit.fourier_terms(60.0) / 2 + 1);
        (orbit.rate, orbit.advance) = (rate.to_f64(), advance.to_f64());
        Ok(orbit)
    }

    /// Whether e = 0.
    pub fn is_circular(&self) -> bool {
        self.e.is_zero()
    }

    /// The constants to `digits` digits.
    pub fn constants(&self, digits: u32) -> Result<Constants, Error> {
        Ok(self.constants_to(limits::bits_for(digits)?))
    }

    pub(crate) fn constants_to(&self, bits: f64) -> Constants {
        // 100 bits cover p − 3 next to the light ring, and the rounding in a long sum.
        run_scalar((bits + 100.0) as usize / 52 + 1, Means { orbit: self, bits: bits + 16.0 })
    }

    /// How many terms the Fourier series of dt/dψ and dφ/dψ need.
    pub(crate) fn fourier_terms(&self, bits: f64) -> usize {
        ((bits + 14.0) * core::f64::consts::LN_2 / self.strip.half_width) as usize + 2
    }

    /// ω of a mode in `f64`, formed so that m + n = 0 loses nothing.
    pub(crate) fn frequency(&self, m: i32, n: i32) -> f64 {
        self.rate * (f64::from(m) + f64::from(n) + f64::from(m) * self.advance)
    }

    /// The lowest n of the modes that stand for m. Of (m, n) and (−m, −n), that is the one with ω > 0.
    pub(crate) fn lowest_harmonic(&self, m: i32) -> i32 {
        let for_positive_m = libm::floor(-f64::from(m.abs()) * self.advance).max(-1e9) as i32 + 1 - m.abs();
        if m >= 0 { for_positive_m } else { 1 - for_positive_m }
    }
}

struct Means<'a> {
    orbit: &'a Orbit,
    bits: f64,
}

impl ScalarJob for Means<'_> {
    type Output = Constants;

    fn run<const N: usize>(self) -> Constants {
        let orbit = self.orbit;
        let motion = Motion::<Float<N>>::new(orbit);
        let (rate, advance) = motion.mean_rates(orbit.fourier_terms(self.bits) / 2 + 1);
        let omega_phi = rate + rate * advance;
        let omega_r = match orbit.is_circular() {
            false => Some(rate),
            true if orbit.separation.is_negative() => None,
            true => Some(rate * (Float::from_wide(&orbit.separation) / motion.p).sqrt()),
        };
        Constants {
            energy: motion.energy.resized(),
            angular_momentum: motion.angular_momentum.resized(),
            omega_r: omega_r.map(|omega| omega.resized()),
            omega_phi: omega_phi.resized(),
            y: pow(omega_phi, Float::int(2) / 3).resized(),
            precession: (rate * advance).resized(),
        }
    }
}
