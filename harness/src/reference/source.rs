//! G and F of `eqn:sourceTD`, without their factor exp(−imφ), from Hopper and Evans (arXiv:1006.4907).

use rug::Float;

use super::{
    geodesic::{Geodesic, Point},
    maps::lambda,
    numerics::{Cplx, Real},
};

pub(super) struct Source<'a> {
    geodesic: &'a Geodesic,
    l: i32,
    m: i32,
    /// π Y_lm(π/2, 0) for even parity, and π ∂_θY_lm(π/2, 0) for odd.
    angular: Real,
}

impl<'a> Source<'a> {
    pub fn new(geodesic: &'a Geodesic, l: i32, m: i32) -> Self {
        let bits = geodesic.p.bits();
        let harmonic = if (l + m) % 2 == 0 {
            equatorial_harmonic(l, m, bits)
        } else {
            Real::new(bits, (l - m) * (l + m + 1)).sqrt() * equatorial_harmonic(l, m + 1, bits)
        };
        Self { geodesic, l, m, angular: harmonic * Real::pi(bits) }
    }

    pub fn is_even(&self) -> bool {
        (self.l + self.m) % 2 == 0
    }

    /// (G, F).
    pub fn at(&self, point: &Point) -> (Cplx, Real) {
        if self.is_even() { self.zerilli_moncrief(point) } else { self.cunningham_price_moncrief(point) }
    }

    fn zerilli_moncrief(&self, Point { r, r_dot, .. }: &Point) -> (Cplx, Real) {
        let Geodesic { energy, angular_momentum, .. } = self.geodesic;
        let (m, degree, lambda) = (self.m, self.l * (self.l + 1), lambda(self.l, r.bits()));
        let (f, r2, big_lambda, lambda_1) = (1 - 2 / r, r.square(), &lambda + 3 / r, &lambda + 1);
        let u = r_dot * energy / &f;

        let common = 8 * &self.angular * &f / (energy * &r2);
        let q_tt = 8 * &self.angular * energy / (&r2 * &f);
        let q_rr = &common * u.square();
        let q_r = (-2 * m * &common * angular_momentum * u / degree).times_i();
        let q_flat = &common * angular_momentum.square() / &r2;
        let q_sharp = 2 * common * angular_momentum.square() * (degree / 2 - m * m) / (&lambda * degree);

        let radial = (&lambda_1 * (&lambda * r + 6) * r + 3) * &q_rr;
        let temporal = f.square() * (&lambda * &lambda_1 * &r2 + 6 * &lambda * r + 15) * &q_tt;
        let g = q_r * (2 * &f / &big_lambda)
            + (radial - temporal) / (&lambda_1 * r * big_lambda.square())
            + r * f.square() * q_flat / (&lambda_1 * &big_lambda)
            - &f / r * q_sharp;
        (g, r2 * &f * (f.square() * q_tt - q_rr) / (lambda_1 * big_lambda))
    }

    fn cunningham_price_moncrief(&self, Point { r, r_dot, .. }: &Point) -> (Cplx, Real) {
        let Geodesic { energy, angular_momentum, .. } = self.geodesic;
        let (f, r2, v2) = (1 - 2 / r, r.square(), r_dot.square());
        let k = 16 * &self.angular * angular_momentum / (lambda(self.l, r.bits()) * (self.l * (self.l + 1)));
        // Half the r derivative of eqn:rpDots.
        let force = (angular_momentum.square() * (r - 3) / &r2 - 1) / &r2;
        let r_ddot = 2 * &v2 / (&r2 * &f) + f.square() / energy.square() * force;
        let twist = -self.m * r_dot * angular_momentum * &f / (energy * &r2 * r);
        let g = (twist.times_i() + r_ddot / r - (&v2 + &f) / r2) * &k;
        (g, k * (f.square() - v2) / r)
    }
}

/// Y_lm(π/2, 0) for even l + m, with the Condon-Shortley sign.
fn equatorial_harmonic(l: i32, m: i32, bits: u32) -> Real {
    let factorial = |k: i32| Real::new(bits, Float::factorial(k.unsigned_abs()));
    // √(k!)/k!! for even k, times 2^(k/2).
    let part = |k: i32| factorial(k).sqrt() / factorial(k / 2);
    let size = (Real::new(bits, 2 * l + 1) / (4 * Real::pi(bits))).sqrt() * part(l + m) * part(l - m);
    Real(size.0 >> l) * if (l + m) % 4 == 0 { 1 } else { -1 }
}
