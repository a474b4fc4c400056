//! The geodesic equations (`eqn:defeandp`, `eqn:darwinEqns`) in the anomaly ψ.

use super::elements::Elements;
use crate::number::{Complex, Real};
use crate::orbit::anomaly::{Angle, Anomaly};
use crate::orbit::shape::Shape;
use crate::quadrature::fourier;
use crate::workspace::plain_struct;

plain_struct! {
    /// An orbit's parameters at one width.
    pub(crate) struct Motion<T> {
        pub p: T,
        anomaly: Anomaly<T>,
        pub energy: T,
        pub angular_momentum: T,
        /// p − 6 − 2e; p for a circular orbit, which makes φ = ψ.
        separation: T,
        /// p less `separation`.
        deficit: T,
        /// √(((p − 2)² − 4e²)/p).
        time_scale: T,
    }
}

/// The motion at one value of ψ.
pub(crate) struct Point<T> {
    pub r: T,
    pub inverse_r: T,
    /// 1/f.
    pub redshift: T,
    /// dt/dψ.
    pub time_rate: T,
    /// dφ/dψ.
    pub angle_rate: T,
    /// d(φ − χ)/dψ, which is small on wide orbits and is formed without cancellation.
    pub advance_rate: T,
    /// dr/dψ.
    pub radial_rate: T,
    /// dχ/dψ.
    pub chi_rate: T,
    /// A positive multiple of e^(iχ/2).
    pub half_chi: Complex<T>,
}

impl<T: Real> Motion<T> {
    #[inline(never)]
    pub fn new(elements: &Elements, shape: &Shape) -> Self {
        let (p, e) = (T::from_wide(&elements.p), T::from_wide(&elements.e));
        let (separation, deficit) =
            if elements.e.is_zero() { (p, T::int(0)) } else { (T::from_wide(&elements.separation), e * 2 + 6) };
        let time_scale = (((p - 2).square() - e.square() * 4) / p).sqrt();
        let binding = (T::from_wide(&(elements.p - 3)) - e.square()).sqrt().recip();
        Self {
            p,
            anomaly: Anomaly::new(e, shape),
            energy: time_scale * binding,
            angular_momentum: p * binding,
            separation,
            deficit,
            time_scale,
        }
    }

    /// The motion where e^(iψ/2) is `half`.
    #[inline(never)]
    pub fn at(&self, half: Complex<T>) -> Point<T> {
        let Angle { rise, closeness, swell, chi_rate, half_chi } = self.anomaly.at(half);
        fast!(T, {
            let r = self.p / closeness;
            let inverse_r = r.recip();
            let redshift = r / (r - 2);
            let inverse_room = (self.separation + rise * 2).recip();
            let angle_per_chi = (self.p * inverse_room).sqrt();
            let angle_rate = angle_per_chi * chi_rate;
            Point {
                r,
                inverse_r,
                redshift,
                time_rate: angle_rate * self.time_scale * r * redshift / closeness,
                angle_rate,
                advance_rate: (self.deficit - rise * 2) * inverse_room * chi_rate / (angle_per_chi + 1),
                radial_rate: r * swell * chi_rate,
                chi_rate,
                half_chi,
            }
        })
    }

    /// Ω_r and Ω_φ/Ω_r − 1 (`eqn:O_r`, `eqn:O_phi`), if the rates need so many Fourier terms.
    pub fn mean_rates(&self, terms: usize) -> (T, T) {
        let [period, advance] = fourier::means(terms, |half| {
            let point = self.at(half);
            [point.time_rate, point.advance_rate]
        });
        (period.recip(), advance)
    }
}
