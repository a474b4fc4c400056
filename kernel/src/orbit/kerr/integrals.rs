//! The constants of the motion, and the geodesic equations.
//!
//! With L = xℓ and β = a²(1 − E²), Carter's constant is Q = (1 − x²)(β + ℓ²), which is regular on polar orbits, and
//!
//! ṙ² = P² − Δ (r² + Q + (L − aE)²) with P = E(r² + a²) − aL,
//! z = √(1 − x²) cos χ with χ̇² = ℓ² + β(1 − z²),
//! ṫ = (r² + a²) P/Δ + aL − a²E(1 − z²),
//! φ̇ = aP/Δ − aE + L/(1 − z²).

use super::elements::Elements;
use crate::number::{Complex, Field, Float, Real};
use crate::orbit::anomaly::Angle;
use crate::workspace::plain_struct;

plain_struct! {
    mapped
    /// What is constant along an orbit.
    pub(crate) struct Integrals<T> {
        pub a: T,
        pub p: T,
        pub e: T,
        pub x: T,
        /// The largest z.
        pub height: T,
        /// r₊, and r₊ − r₋.
        pub horizon: T,
        pub width: T,
        pub energy: T,
        /// ℓ.
        pub total: T,
        pub angular_momentum: T,
        pub beta: T,
        pub carter: T,
        /// The other two roots of ṙ², the larger first.
        pub third: T,
        pub fourth: T,
        /// p/r₃ − 1 − e, which vanishes at the separatrix.
        pub excess: T,
        /// The radial χ̇ is this times √((1 − r₃/r)(1 − r₄/r)).
        pub pace: T,
    }
}

/// The radial motion at one value of ψ.
pub(super) struct Radial<T> {
    pub r: T,
    /// r − r₊.
    pub gap: T,
    pub delta: T,
    /// P, and ṙ on the way out.
    pub push: T,
    pub velocity: T,
    /// dλ/dψ.
    pub mino: T,
    /// The radial parts of ṫ and of φ̇.
    pub time: T,
    pub drag: T,
}

/// The polar motion at one value of χ.
pub(super) struct Polar<T> {
    pub z: T,
    /// χ̇.
    pub speed: T,
    /// The polar part of ṫ.
    pub time: T,
    /// L/(1 − z²) less the rate of the great circle's azimuth, which is sharp near the poles.
    pub drag: T,
}

/// The remainder of a polynomial on division by (r − r₁)(r − r₂), for the turning points r₁ and r₂.
#[derive(Clone, Copy)]
struct Remainder<T> {
    linear: T,
    constant: T,
}

impl<T: Real> Remainder<T> {
    /// `coefficients` start with the highest power.
    fn new(coefficients: &[T], sum: T, product: T) -> Self {
        let zero = Self { linear: T::int(0), constant: T::int(0) };
        coefficients.iter().fold(zero, |Self { linear, constant }, &coefficient| Self {
            linear: linear * sum + constant,
            constant: coefficient - linear * product,
        })
    }

    fn cross(&self, other: &Self) -> T {
        self.constant * other.linear - self.linear * other.constant
    }
}

impl<const N: usize> Integrals<Float<N>> {
    /// The constants of the orbit whose elements are these but for p, or `None` if no bound orbit has them.
    ///
    /// Their rounding grows by a factor p on wide orbits.
    #[inline(never)]
    pub fn new(elements: &Elements, p: Float<N>) -> Option<Self> {
        let [a, e, x, tilt] = [elements.a, elements.e, elements.x, elements.tilt()].map(|value| value.resized::<N>());
        let (spin_squared, zero, narrowing) = (a.square(), Float::ZERO, (-e + 1) * (e + 1));
        let (sum, product, half_width) = (p * 2 / narrowing, p.square() / narrowing, ((-a + 1) * (a + 1)).sqrt());
        // ṙ²/E² = f − d v − 2g u − h u², with u = ℓ/E and v = 1/E² − 1. Its remainder must vanish.
        let remainder = |coefficients: &[Float<N>]| Remainder::new(coefficients, sum, product);
        let (one, two, polar) = (Float::int(1), Float::int(2), spin_squared * tilt);
        let f = remainder(&[two, zero, spin_squared * 2, zero]);
        let d = remainder(&[one, -two, spin_squared + polar, polar * -2, spin_squared * polar]);
        let (g, h) = (remainder(&[a * x * 2, zero]), remainder(&[one, -two, polar]));
        let discriminant = g.cross(&d).square() + h.cross(&d) * f.cross(&d);
        let u = f.cross(&d) / (g.cross(&d) + discriminant.abs().sqrt());
        let v = (f.linear - u * (g.linear * 2 + h.linear * u)) / d.linear;
        if [discriminant, u, v + 1, p / (e + 1) - 1 - half_width].iter().any(Float::is_negative) {
            return None;
        }
        let energy = (v + 1).sqrt().recip();
        let (total, binding) = (u * energy, v * energy.square());
        let beta = spin_squared * binding;
        let carter = tilt * (beta + total.square());
        // The sum and the product of r₃ and r₄.
        let (inner_sum, inner_product) = (binding.recip() * 2 - sum, spin_squared * carter / (binding * product));
        let third = (inner_sum + (inner_sum.square() - inner_product * 4).abs().sqrt()) / 2;
        Some(Self {
            a,
            p,
            e,
            x,
            height: tilt.sqrt(),
            horizon: half_width + 1,
            width: half_width * 2,
            energy,
            total,
            angular_momentum: total * x,
            beta,
            carter,
            third,
            fourth: inner_product / third,
            excess: if binding.is_negative() { -one } else { p / third - 1 - e },
            pace: (binding * product).abs().sqrt(),
        })
    }

    /// The radial χ̇ of a spherical orbit that is stable.
    pub fn epicycle(&self) -> Float<N> {
        self.pace * (self.excess * self.third / self.p * (-self.fourth / self.p + 1)).sqrt()
    }

    /// A spherical orbit has no radial motion to sample, and need not be stable. So χ̇ = ℓ stands in for it.
    pub fn without_radial_motion(self) -> Self {
        Self { third: Float::int(1), fourth: Float::ZERO, excess: self.p, pace: self.total, ..self }
    }
}

impl<T: Real> Integrals<T> {
    #[inline(never)]
    pub(super) fn radial(&self, angle: &Angle<T>) -> Radial<T> {
        fast!(T, {
            let (r, inverse_p) = (self.p / angle.closeness, self.p.recip());
            let (gap, sphere) = (r - self.horizon, r.square() + self.a.square());
            let (delta, dragging) = (gap * (gap + self.width), self.a * self.angular_momentum);
            let room = (self.excess + angle.rise) * self.third * inverse_p;
            let speed = self.pace * (room * (-self.fourth * angle.closeness * inverse_p + 1)).sqrt();
            let (push, inverse_delta) = (self.energy * sphere - dragging, delta.recip());
            Radial {
                r,
                gap,
                delta,
                push,
                velocity: r * angle.swell * speed,
                mino: angle.chi_rate / speed,
                time: sphere * push * inverse_delta,
                drag: self.a * (self.energy * r * 2 - dragging) * inverse_delta,
            }
        })
    }

    /// The polar motion where e^(iχ/2) is `half`.
    #[inline(never)]
    pub(super) fn polar(&self, half: Complex<T>) -> Polar<T> {
        fast!(T, {
            let z = self.height * half.square().re;
            let sine_squared = -z.square() + 1;
            let speed = (self.total.square() + self.beta * sine_squared).sqrt();
            let time = self.a * (self.angular_momentum - self.a * self.energy * sine_squared);
            Polar { z, speed, time, drag: -self.x * self.beta / (speed + self.total) }
        })
    }
}
