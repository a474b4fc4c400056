//! From the anomaly ψ, in which an orbit is sampled, to the angle χ in r = p/(1 + e cos χ).

use super::shape::Shape;
use super::whirl;
use crate::number::{Complex, Real};
use crate::workspace::plain_struct;

plain_struct! {
    /// The map at one width.
    pub(crate) struct Anomaly<T> {
        e: T,
        beta: T,
        /// √(1 − β²).
        stretch: T,
        /// k′ of the elliptic map, or zero if there is none.
        whirl: T,
    }
}

/// χ at one value of ψ.
pub(super) struct Angle<T> {
    /// e (1 − cos χ), which vanishes at periastron.
    pub rise: T,
    /// p/r.
    pub closeness: T,
    /// d log r/dχ.
    pub swell: T,
    /// dχ/dψ.
    pub chi_rate: T,
    /// A positive multiple of e^(iχ/2).
    pub half_chi: Complex<T>,
}

impl<T: Real> Anomaly<T> {
    pub(super) fn new(e: T, shape: &Shape) -> Self {
        let beta = T::splat(shape.beta);
        Self { e, beta, stretch: ((beta + 1) * (-beta + 1)).sqrt(), whirl: T::splat(shape.whirl.unwrap_or(0.0)) }
    }

    /// χ where e^(iψ/2) is `half`.
    #[inline(never)]
    pub(super) fn at(&self, half: Complex<T>) -> Angle<T> {
        let [sine, cosine, unwinding] = match self.whirl.to_lanes().highest() > 0.0 {
            true => whirl::unwind(self.whirl, (half.im, half.re), T::sqrt),
            false => [half.im, half.re, T::int(1)],
        };
        fast!(T, {
            let (sine_part, cosine_part) = (sine.square() * (-self.beta + 1), cosine.square() * (self.beta + 1));
            let inverse = (sine_part + cosine_part).recip();
            let scale = self.e * inverse * 2;
            let closeness = (-self.e + 1) + scale * cosine_part;
            Angle {
                rise: scale * sine_part,
                closeness,
                swell: scale * sine * cosine * self.stretch / closeness,
                chi_rate: self.stretch * inverse * unwinding,
                half_chi: Complex::new(cosine * (self.beta + 1), sine * self.stretch),
            }
        })
    }
}
