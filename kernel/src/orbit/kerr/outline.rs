//! An orbit with spin in `f64`: its rates off the real axis, and its angular velocities.

use super::integrals::Integrals;
use super::means::PolarMeans;
use crate::number::{Complex, Field, Real, Rough};
use crate::orbit::shape::{OffAxis, WIDEST, argument, modulus, root};
use crate::orbit::strip::{Rates, Spacetime, Surroundings};

#[derive(Clone, Copy)]
pub(crate) struct Outline {
    pub integrals: Integrals<f64>,
    pub polar: PolarMeans<f64>,
    /// The sign of x.
    pub sense: i32,
}

impl Integrals<f64> {
    /// The distance from the real axis of χ to the nearest zero of the polar χ̇.
    pub(super) fn polar_half_width(&self) -> f64 {
        libm::acosh(libm::sqrt(1.0 + self.total * self.total / self.beta.abs()) / self.height).min(WIDEST)
    }

    /// The largest |az/r| on the orbit.
    pub fn oblateness(&self) -> f64 {
        self.a.abs() * self.height * (1.0 + self.e) / self.p
    }
}

impl Outline {
    /// Δ/r², ṫ/r² and φ̇ where 1/r is `u`, with the polar parts at their means.
    fn mino_rates<F: Field>(&self, u: F, number: impl Fn(f64) -> F) -> (F, F, F) {
        let Integrals { a, energy, angular_momentum, .. } = self.integrals;
        let (sphere, dragging) = (u.square() * number(a * a) + 1, number(a * angular_momentum));
        let (delta, push) = (sphere - u * 2, sphere * number(energy) - dragging * u.square());
        let polar = f64::from(self.sense) * self.polar.upsilon + self.polar.drag;
        let drag = (number(2.0 * energy) - dragging * u) * u * number(a) / delta;
        (delta, sphere * push / delta + u.square() * number(self.polar.time), drag + number(polar))
    }

    /// The ω at which the radial phase of the modes of one m and k is stationary at a radius.
    pub fn stationary_frequency(&self, m: i32, k: i32, r: f64) -> f64 {
        let (_, time, angle) = self.mino_rates(Rough::splat(1.0 / r), Rough::splat);
        let first = |x: Rough| x.to_lanes().0[0];
        (f64::from(m) * first(angle) + f64::from(k) * self.polar.upsilon) / first(time) / r / r
    }

    fn inverse_radius(&self, at: &OffAxis) -> Complex<Rough> {
        at.closeness * Rough::splat(1.0 / self.integrals.p)
    }
}

fn complex(x: f64) -> Complex<Rough> {
    Complex::real(Rough::splat(x))
}

impl Spacetime for Outline {
    fn rates(&self, at: &OffAxis) -> Rates<Complex<Rough>> {
        let (Integrals { p, third, fourth, excess, pace, .. }, u) = (self.integrals, self.inverse_radius(at));
        let room = (at.rise + Rough::splat(excess)) * Rough::splat(third / p);
        let mino = at.chi_rate / (root(room) * root(u * Rough::splat(-fourth) + 1) * Rough::splat(pace));
        let (_, time, angle) = self.mino_rates(u, complex);
        let time = mino * time / at.closeness.square() * Rough::splat(libm::sqrt(p));
        Rates { time, angle: mino * angle, polar: mino * Rough::splat(self.polar.upsilon) }
    }

    fn surroundings(&self, at: &OffAxis, rates: &Rates<Complex<Rough>>) -> Surroundings {
        let (Integrals { a, horizon, width, .. }, u) = (self.integrals, self.inverse_radius(at));
        let (r, delta) = (u.recip(), self.mino_rates(u, complex).0);
        let [outer, inner] = [horizon, horizon - width].map(|root| argument(r - Rough::splat(root)));
        Surroundings {
            tortoise: r.im.to_lanes() + inner * 2.0 + (outer - inner) * (2.0 * horizon / width),
            twist: (outer - inner) * (a / width),
            radius: modulus(r * (root(delta) + 1) - 1) * 0.5,
            // dλ/dψ N², with the further power of r that a Teukolsky function has.
            source: modulus(rates.polar / (delta.square() * at.closeness)),
        }
    }

    fn fastest(&self) -> f64 {
        let periastron = self.integrals.p / (1.0 + self.integrals.e);
        self.stationary_frequency(self.sense, 0, periastron).max(self.stationary_frequency(0, 1, periastron))
    }

    fn sense(&self) -> i32 {
        self.sense
    }
}
