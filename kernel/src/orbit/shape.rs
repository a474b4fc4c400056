//! An orbit's elements: exactly, and in `f64` for planning.

use crate::Error;
use crate::limits::{MAX_E, MAX_P, MIN_E, MIN_SEPARATION, SLACK};
use crate::number::Wide;

/// Inputs are read to 1,550 digits, so a difference below 2 to this power is one that they do not have.
const INPUT_NOISE: f64 = -5100.0;
/// Far more than the rounding of a radius in `f64`.
const CLEARANCE: f64 = 1e-13;

/// The elements of an orbit that is within the limits.
#[derive(Clone)]
pub(crate) struct Elements {
    pub p: Wide,
    pub e: Wide,
    /// p − 6 − 2e, kept apart because it is small near the separatrix.
    pub separation: Wide,
}

/// The orbit in `f64`, with the anomaly in which it is sampled.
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

impl Elements {
    /// The elements, or why they are refused.
    pub fn new(p: &Wide, e: &Wide) -> Result<Self, Error> {
        let snapped = |x: Wide| if x.log2_size() < INPUT_NOISE { Wide::ZERO } else { x };
        let separation = snapped(*p - 6 - *e * 2);
        Err(Error::Refused(match e.to_f64() {
            _ if e.is_negative() || !snapped(*e - 1).is_negative() => {
                "the eccentricity e must be at least 0 and below 1"
            }
            e if e > MAX_E * SLACK => "the eccentricity e is past the limit of 0.95",
            size if !e.is_zero() && size < MIN_E / SLACK => "the eccentricity e must be 0 or at least 1e-200",
            _ if p.to_f64() > MAX_P * SLACK => "p is past the limit of 1e60",
            _ if e.is_zero() && (*p - 3).to_f64() < MIN_SEPARATION / SLACK => {
                "a circular orbit needs p > 3, outside the light ring by at least 1e-12"
            }
            _ if !e.is_zero() && separation.to_f64() < MIN_SEPARATION / SLACK => {
                "an eccentric orbit needs p > 6 + 2e, outside the separatrix by at least 1e-12"
            }
            _ => return Ok(Self { p: *p, e: *e, separation }),
        }))
    }

    /// The shape with the paper's anomaly χ.
    pub fn shape(&self) -> Shape {
        let separation = if self.e.is_zero() { &self.p } else { &self.separation }.to_f64();
        Shape { p: self.p.to_f64(), e: self.e.to_f64(), separation, beta: 0.0, whirl: None }
    }
}

impl Shape {
    /// A radius just inside periastron.
    pub fn inner(&self) -> f64 {
        self.p / (1.0 + self.e) * (1.0 - CLEARANCE)
    }

    /// A radius just outside apastron.
    pub fn outer(&self) -> f64 {
        self.p / (1.0 - self.e) * (1.0 + CLEARANCE)
    }

    /// dφ/dt at a radius.
    pub fn angular_velocity(&self, r: f64) -> f64 {
        let (p, e) = (self.p, self.e);
        (1.0 - 2.0 / r) / r / r * p * libm::sqrt(p / ((p - 2.0) * (p - 2.0) - 4.0 * e * e))
    }
}
