//! The radial motion r = p/(1 + e cos χ) in `f64`, on and off the real axis of the anomaly.

use super::whirl;
use crate::number::{Complex, Field, PerLane, Real, Rough};

/// Far more than the rounding of a radius in `f64`.
const CLEARANCE: f64 = 1e-13;
/// Keeps cosh σ within range. A narrower strip only makes the bounds safer.
pub(super) const WIDEST: f64 = 60.0;
/// The distance of the third turning point in the eccentric anomaly below which the elliptic map is used.
pub(super) const WHIRLING: f64 = 0.15;

/// The orbit in `f64`, with the anomaly in which it is sampled.
#[derive(Clone, Copy)]
pub(crate) struct Shape {
    pub p: f64,
    pub e: f64,
    /// Twice p/r₃ − 1 − e for the third turning point r₃, which is p − 6 − 2e without spin. A circular orbit has p.
    pub separation: f64,
    pub beta: f64,
    /// k′ of the elliptic map, if the anomaly has one.
    pub whirl: Option<f64>,
}

/// Points at complex ψ.
pub(super) struct OffAxis {
    /// e (1 − cos χ).
    pub rise: Complex<Rough>,
    /// p/r.
    pub closeness: Complex<Rough>,
    /// dχ/dψ.
    pub chi_rate: Complex<Rough>,
}

pub(super) fn modulus(z: Complex<Rough>) -> PerLane {
    z.norm().sqrt().to_lanes()
}

/// The principal square root, for z off the negative axis.
pub(super) fn root(z: Complex<Rough>) -> Complex<Rough> {
    let sum = z + z.norm().sqrt();
    sum * (sum.re * 2).sqrt().recip()
}

/// The principal argument.
pub(super) fn argument(z: Complex<Rough>) -> PerLane {
    z.im.to_lanes().zip(z.re.to_lanes(), libm::atan2)
}

impl Shape {
    /// The shape with the anomaly χ.
    pub(super) fn new(p: f64, e: f64, separation: f64) -> Self {
        Self { p, e, separation, beta: 0.0, whirl: None }
    }

    /// A radius just inside periastron.
    pub fn inner(&self) -> f64 {
        self.p / (1.0 + self.e) * (1.0 - CLEARANCE)
    }

    /// A radius just outside apastron.
    pub fn outer(&self) -> f64 {
        self.p / (1.0 - self.e) * (1.0 + CLEARANCE)
    }

    /// The points of the line Im ψ = σ at which e^(i Re ψ/2) is `half`.
    pub(super) fn off_axis(&self, sigma: f64, half: Complex<Rough>) -> OffAxis {
        let number = Rough::splat;
        let (cosh, sinh) = (number(libm::cosh(sigma / 2.0)), number(libm::sinh(sigma / 2.0)));
        let (sine, cosine) =
            (Complex::new(half.im * cosh, half.re * sinh), Complex::new(half.re * cosh, -half.im * sinh));
        let [sine, _, unwinding] = match self.whirl {
            Some(complement) => whirl::unwind(number(complement), (sine, cosine), root),
            None => [sine, cosine, Complex::int(1)],
        };
        let versine = sine.square() * 2;
        let inverse = (-versine * number(self.beta) + number(1.0 + self.beta)).recip();
        let rise = versine * inverse * number(self.e * (1.0 - self.beta));
        let chi_rate = inverse * unwinding * number(libm::sqrt(1.0 - self.beta * self.beta));
        OffAxis { rise, closeness: -rise + number(1.0 + self.e), chi_rate }
    }

    /// Im ψ where |cos χ| = 1 + `excess`/e, without the elliptic map. `beta` is β, or −β on the side of apastron.
    pub(super) fn distance(&self, excess: f64, beta: f64) -> f64 {
        let divisor = self.e * (1.0 - beta) - beta * excess;
        let cosine = (excess + self.e * (1.0 - beta)) / divisor;
        // cosh σ − 1.
        let lift = if cosine > 0.0 { excess * (1.0 + beta) / divisor } else { -cosine - 1.0 };
        2.0 * libm::asinh(libm::sqrt(lift.abs() / 2.0))
    }

    /// The singularities nearest to the axis are the third turning point and r = ∞.
    pub(super) fn half_width(&self) -> f64 {
        match self.whirl {
            // Singularities line the edge of this strip, between the values of Re ψ that are looked at, so keep clear of it.
            Some(complement) => 0.7 * whirl::half_width(complement),
            None if self.e == 0.0 => WIDEST,
            None => {
                self.distance(self.separation / 2.0, self.beta).min(self.distance(1.0 - self.e, -self.beta)).min(WIDEST)
            }
        }
    }
}
