//! The geodesic equations (`eqn:defeandp`, `eqn:darwinEqns`) in the anomaly ψ.

use super::shape::{Elements, Shape};
use super::whirl;
use crate::number::{Complex, Real};
use crate::special::cis;
use crate::workspace::plain_struct;

plain_struct! {
    /// An orbit's parameters at one width.
    pub(crate) struct Motion<T> {
        pub p: T,
        pub e: T,
        pub energy: T,
        pub angular_momentum: T,
        /// p − 6 − 2e; p for a circular orbit, which makes φ = ψ.
        separation: T,
        /// p less `separation`.
        deficit: T,
        beta: T,
        /// √(1 − β²).
        stretch: T,
        /// √(((p − 2)² − 4e²)/p).
        time_scale: T,
        /// k′ of the elliptic map, or zero if the anomaly has none.
        whirl: T,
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
        let (p, e, beta) = (T::from_wide(&elements.p), T::from_wide(&elements.e), T::splat(shape.beta));
        let (separation, deficit) =
            if elements.e.is_zero() { (p, T::int(0)) } else { (T::from_wide(&elements.separation), e * 2 + 6) };
        let time_scale = (((p - 2).square() - e.square() * 4) / p).sqrt();
        let binding = (T::from_wide(&(elements.p - 3)) - e.square()).sqrt().recip();
        let stretch = ((beta + 1) * (-beta + 1)).sqrt();
        Self {
            p,
            e,
            energy: time_scale * binding,
            angular_momentum: p * binding,
            separation,
            deficit,
            beta,
            stretch,
            time_scale,
            whirl: T::splat(shape.whirl.unwrap_or(0.0)),
        }
    }

    /// The motion where e^(iψ/2) is `half`.
    #[inline(never)]
    pub fn at(&self, half: Complex<T>) -> Point<T> {
        let [sine, cosine, unwinding] = match self.whirl.to_lanes().highest() > 0.0 {
            true => whirl::unwind(self.whirl, (half.im, half.re), T::sqrt),
            false => [half.im, half.re, T::int(1)],
        };
        fast!(T, {
            let (sine_part, cosine_part) = (sine.square() * (-self.beta + 1), cosine.square() * (self.beta + 1));
            let inverse = (sine_part + cosine_part).recip();
            let chi_rate = self.stretch * inverse * unwinding;
            // e (1 − cos χ), which vanishes at periastron.
            let rise = self.e * sine_part * inverse * 2;
            let closeness = (-self.e + 1) + self.e * cosine_part * inverse * 2;
            let r = self.p / closeness;
            let inverse_r = r.recip();
            let redshift = r / (r - 2);
            let inverse_room = (self.separation + rise * 2).recip();
            let angle_per_chi = (self.p * inverse_room).sqrt();
            let angle_rate = angle_per_chi * chi_rate;
            let sin_chi = sine * cosine * self.stretch * inverse * 2;
            Point {
                r,
                inverse_r,
                redshift,
                time_rate: angle_rate * self.time_scale * r * redshift / closeness,
                angle_rate,
                advance_rate: (self.deficit - rise * 2) * inverse_room * chi_rate / (angle_per_chi + 1),
                radial_rate: r * self.e * sin_chi * chi_rate / closeness,
                chi_rate,
                half_chi: Complex::new(cosine * (self.beta + 1), sine * self.stretch),
            }
        })
    }

    /// Ω_r and Ω_φ/Ω_r − 1 (`eqn:O_r`, `eqn:O_phi`), by the trapezoid rule on `steps` steps from periastron to apastron.
    pub fn mean_rates(&self, steps: usize) -> (T, T) {
        let turn = cis(T::pi() / (2 * steps as i64));
        let (mut half, mut time, mut advance) = (Complex::real(T::int(1)), T::int(0), T::int(0));
        for step in 0..=steps {
            let (point, weight) = (self.at(half), if step % steps == 0 { 1 } else { 2 });
            time = time + point.time_rate * weight;
            advance = advance + point.advance_rate * weight;
            half = half * turn;
        }
        (T::int(2 * steps as i64) / time, advance / (2 * steps as i64))
    }
}
