//! An orbit without spin, with its constants and frequencies.

use super::elements::{Darwin, Elements};
use super::motion::Motion;
use crate::Error;
use crate::accuracy::{Tolerance, margin};
use crate::number::{Float, Real, ScalarJob, Wide, run_scalar};
use crate::orbit::shape::Shape;
use crate::orbit::strip::{Harmonic, Strip};
use crate::spectrum::Band;

#[derive(Clone)]
pub(crate) struct Schwarzschild {
    elements: Elements,
    pub shape: Shape,
    pub strip: Strip,
    /// Ω_r, or Ω_φ for a circular orbit.
    pub rate: f64,
    /// Ω_φ/Ω_r − 1.
    pub advance: f64,
}

/// The constants of the motion, and the frequencies.
#[derive(Clone, Copy)]
pub(crate) struct Frequencies {
    pub energy: Wide,
    pub angular_momentum: Wide,
    /// `None` for an unstable circular orbit.
    pub omega_r: Option<Wide>,
    pub omega_phi: Wide,
    /// Ω_φ − Ω_r of an eccentric orbit, to its own digits.
    precession: Wide,
}

impl Schwarzschild {
    /// The orbit, or why it is refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        let elements = Elements::new(p, e)?;
        let (shape, strip) = Strip::best(elements.shape(), &Darwin(elements.shape()));
        let (rate, advance) =
            Motion::<Float<3>>::new(&elements, &shape).mean_rates(strip.fourier_terms(margin::PLANNING));
        Ok(Self { elements, shape, strip, rate: rate.to_f64(), advance: advance.to_f64() })
    }

    pub fn is_circular(&self) -> bool {
        self.elements.e.is_zero()
    }

    pub fn frequencies(&self, tolerance: Tolerance) -> Frequencies {
        let terms = self.strip.fourier_terms(tolerance / margin::ORBIT_MEANS);
        run_scalar((tolerance / margin::ORBIT_ROUNDING).limbs(), Means { orbit: self, terms })
    }

    pub(super) fn motion<T: Real>(&self) -> Motion<T> {
        Motion::new(&self.elements, &self.shape)
    }

    /// dφ/dt at a radius.
    pub fn angular_velocity(&self, r: f64) -> f64 {
        Darwin(self.shape).angular_velocity(r)
    }

    /// A mode, as the bounds see it.
    pub fn harmonic(&self, Band { l, m }: Band, n: i32) -> Harmonic {
        Harmonic { l, m, k: 0, omega: self.frequency(m, n) }
    }

    /// ω of a mode in `f64`, formed so that m + n = 0 loses nothing.
    pub fn frequency(&self, m: i32, n: i32) -> f64 {
        self.rate * (f64::from(m) + f64::from(n) + f64::from(m) * self.advance)
    }
}

impl Frequencies {
    /// mΩ_φ + nΩ_r, formed in the same way. On a circular orbit n must be 0.
    pub fn of_mode(&self, m: i32, n: i32) -> Wide {
        (self.omega_phi - self.precession) * i64::from(m + n) + self.precession * i64::from(m)
    }
}

struct Means<'a> {
    orbit: &'a Schwarzschild,
    terms: usize,
}

impl ScalarJob for Means<'_> {
    type Output = Frequencies;

    fn run<const N: usize>(self) -> Frequencies {
        let (motion, separation) = (self.orbit.motion::<Float<N>>(), &self.orbit.elements.separation);
        let (rate, advance) = motion.mean_rates(self.terms);
        let omega_r = match self.orbit.is_circular() {
            false => Some(rate),
            true if separation.is_negative() => None,
            true => Some(rate * (Float::from_wide(separation) / motion.p).sqrt()),
        };
        Frequencies {
            energy: motion.energy.resized(),
            angular_momentum: motion.angular_momentum.resized(),
            omega_r: omega_r.map(|omega| omega.resized()),
            omega_phi: (rate + rate * advance).resized(),
            precession: (rate * advance).resized(),
        }
    }
}
