//! An orbit, with its constants and frequencies.

use super::motion::Motion;
use super::shape::{Elements, Shape};
use super::strip::{Harmonic, Strip};
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::number::{Field, Float, Real, ScalarJob, Wide, run_scalar};
use crate::special::pow;
use crate::spectrum::Band;

/// The frequencies that plans use are right to the last place of an `f64`.
const PLANNING: Tolerance = Tolerance::of_bits(60.0);

/// A bound orbit, given by its semi-latus rectum p and Darwin eccentricity e.
#[derive(Clone)]
pub struct Orbit {
    elements: Elements,
    pub(crate) shape: Shape,
    pub(crate) strip: Strip,
    /// Ω_r, or Ω_φ for a circular orbit.
    pub(crate) rate: f64,
    /// Ω_φ/Ω_r − 1.
    pub(crate) advance: f64,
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

impl Orbit {
    /// The orbit, or why it is refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        let elements = Elements::new(p, e)?;
        let (shape, strip) = Strip::best(elements.shape());
        let mut orbit = Self { elements, shape, strip, rate: 0.0, advance: 0.0 };
        let (rate, advance) = orbit.motion::<Float<3>>().mean_rates(orbit.mean_steps(PLANNING));
        (orbit.rate, orbit.advance) = (rate.to_f64(), advance.to_f64());
        Ok(orbit)
    }

    /// Whether e = 0.
    pub fn is_circular(&self) -> bool {
        self.elements.e.is_zero()
    }

    /// The constants to `digits` digits.
    pub fn constants(&self, digits: u32) -> Result<Constants, Error> {
        Ok(self.constants_to(Tolerance::of_digits(digits)?))
    }

    pub(crate) fn constants_to(&self, tolerance: Tolerance) -> Constants {
        let steps = self.mean_steps(tolerance / margin::ORBIT_MEANS);
        run_scalar((tolerance / margin::ORBIT_ROUNDING).limbs(), Means { orbit: self, steps })
    }

    pub(super) fn motion<T: Real>(&self) -> Motion<T> {
        Motion::new(&self.elements, &self.shape)
    }

    /// How many terms the Fourier series of dt/dψ and dφ/dψ need.
    pub(super) fn fourier_terms(&self, tolerance: Tolerance) -> usize {
        ((tolerance / margin::ORBIT_POLES).bits() / Size::e_to(self.strip.half_width).bits()) as usize + 2
    }

    /// How many steps from periastron to apastron give their means.
    fn mean_steps(&self, tolerance: Tolerance) -> usize {
        self.fourier_terms(tolerance) / 2 + 1
    }

    /// A mode, as the bounds see it.
    pub(crate) fn harmonic(&self, Band { l, m }: Band, n: i32) -> Harmonic {
        Harmonic { l, m, omega: self.frequency(m, n) }
    }

    /// ω of a mode in `f64`, formed so that m + n = 0 loses nothing.
    pub(crate) fn frequency(&self, m: i32, n: i32) -> f64 {
        self.rate * (f64::from(m) + f64::from(n) + f64::from(m) * self.advance)
    }
}

impl Constants {
    /// mΩ_φ + nΩ_r, formed so that m + n = 0 loses nothing. On a circular orbit n must be 0.
    pub(crate) fn frequency(&self, m: i32, n: i32) -> Wide {
        (self.omega_phi - self.precession) * i64::from(m + n) + self.precession * i64::from(m)
    }
}

struct Means<'a> {
    orbit: &'a Orbit,
    steps: usize,
}

impl ScalarJob for Means<'_> {
    type Output = Constants;

    fn run<const N: usize>(self) -> Constants {
        let orbit = self.orbit;
        let motion = orbit.motion::<Float<N>>();
        let (rate, advance) = motion.mean_rates(self.steps);
        let omega_phi = rate + rate * advance;
        let omega_r = match orbit.is_circular() {
            false => Some(rate),
            true if orbit.elements.separation.is_negative() => None,
            true => Some(rate * (Float::from_wide(&orbit.elements.separation) / motion.p).sqrt()),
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
