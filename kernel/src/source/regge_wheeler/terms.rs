//! The source terms G and F of `eqn:sourceTD` (Hopper and Evans 2010), and the factors that they give in `eqn:EHSC`.

use crate::equation::{maps::zerilli_factor, potential};
use crate::number::{Complex, Jet, Lanes};
use crate::orbit::schwarzschild::{Geodesic, Samples};
use crate::special::equatorial_harmonic;

/// The integrand is (`value` + ω² `curvature`) X + `slope` dX/dr*, for the Regge-Wheeler function X.
pub(super) struct Factors<T> {
    pub value: Complex<T>,
    pub slope: Complex<T>,
    pub curvature: T,
}

/// The source of one multipole on one orbit.
pub(crate) struct Source<T> {
    pub l: i64,
    pub m: i64,
    pub lambda: i64,
    is_even: bool,
    energy: T,
    angular_momentum: T,
    inverse_energy: T,
    /// 1/(λ + 1), which is 2/(l(l + 1)).
    inverse_multipole: T,
    /// The factor (l(l + 1) − 2m²)/(λ l(l + 1)) of q_♯.
    tensor: T,
}

impl<T: Lanes> Source<T> {
    pub fn new(l: i64, m: i64, geodesic: &Geodesic<T>) -> Self {
        Self::of_parity(l, m, (l + m) % 2 == 0, geodesic)
    }

    /// The formulas of either parity, whichever l + m has.
    #[inline(never)]
    pub(super) fn of_parity(l: i64, m: i64, is_even: bool, geodesic: &Geodesic<T>) -> Self {
        let (lambda, motion) = ((l - 1) * (l + 2) / 2, &geodesic.motion);
        let inverse_multipole = T::int(1) / (lambda + 1);
        let tensor = inverse_multipole * (lambda + 1 - m * m) / lambda;
        let (energy, angular_momentum) = (motion.energy, motion.angular_momentum);
        Self {
            l,
            m,
            lambda,
            is_even,
            energy,
            angular_momentum,
            inverse_energy: energy.recip(),
            inverse_multipole,
            tensor,
        }
    }

    pub fn is_even(&self) -> bool {
        self.is_even
    }

    /// The constant factor that [`Source::factors`] leaves out.
    pub fn factor(&self) -> T {
        let angular = equatorial_harmonic::<T>(self.l, self.m) * T::pi() * 8;
        angular
            * if self.is_even() {
                self.inverse_energy
            } else {
                self.angular_momentum * self.inverse_multipole / self.lambda
            }
    }

    /// G and F of the Zerilli-Moncrief function over 8πY/E, given 1/Λ.
    #[inline(always)]
    fn even(&self, at: &Samples<T>, f: T, inverse_lambda: T) -> (Complex<T>, T) {
        let (r, u, lambda) = (at.r, at.inverse_r, self.lambda);
        let (density, four_velocity) = (f * u.square(), at.velocity * at.redshift * self.energy);
        // q_tt carries its factor f².
        let (q_tt, q_rr) = (density * self.energy.square(), density * four_velocity.square());
        let q_r = density * four_velocity * self.angular_momentum * self.inverse_multipole * -self.m;
        let rotation = density * self.angular_momentum.square();
        let (q_flat, q_sharp) = (rotation * u.square(), rotation * self.tensor);
        let common = inverse_lambda * self.inverse_multipole;
        let radial = u * (u * 3 + 6 * (lambda + 1)) + lambda * (lambda + 1);
        let temporal = u * (u * 15 + 6 * lambda) + lambda * (lambda + 1);
        let trace = (radial * q_rr - temporal * q_tt) * inverse_lambda + f.square() * q_flat;
        let g = Complex::new(r * common * trace - f * u * q_sharp, f * inverse_lambda * q_r * 2);
        (g, r.square() * f * (q_tt - q_rr) * common)
    }

    /// G and F of the Cunningham-Price-Moncrief function over K.
    #[inline(always)]
    fn odd(&self, at: &Samples<T>, f: T) -> (Complex<T>, T) {
        let (u, velocity) = (at.inverse_r, at.velocity);
        let (speed_squared, rotation) = (velocity.square(), self.angular_momentum * u);
        let (u_squared, lapse) = (u.square(), f * self.inverse_energy);
        let pull = u_squared - rotation.square() * (u - u_squared * 3);
        let acceleration = u_squared * speed_squared * at.redshift * 2 - lapse.square() * pull;
        let g = Complex::new(
            acceleration * u - (speed_squared + f) * u_squared,
            velocity * rotation * lapse * u_squared * -self.m,
        );
        (g, (f.square() - speed_squared) * u)
    }

    /// The factors of the master function and of its r* derivative in `eqn:EHSC`.
    #[inline(always)]
    fn integrand(at: &Samples<T>, (g, big_f): (Complex<T>, T)) -> (Complex<T>, T) {
        let slope = -big_f * at.redshift.square();
        (g * at.redshift - slope * at.inverse_r.square() * 2, slope)
    }

    #[inline(always)]
    pub(super) fn factors(&self, at: &Samples<T>) -> Factors<T> {
        operation!(T, self.factors_in_line(at))
    }

    /// What the real parts of the even factors have in proportion to m², which comes of q_♯.
    pub(super) fn quadratic_factors(&self, at: &Samples<T>) -> Jet<T> {
        let (u, lambda) = (at.inverse_r, self.lambda);
        let f = u * -2 + 1;
        let value = f * u * (u * self.angular_momentum).square() * self.inverse_multipole * (self.m * self.m) / lambda;
        Jet { value: value * zerilli_factor(lambda, u, f, (u * 3 + lambda).recip()).0, slope: value * 3 }
    }

    #[inline(always)]
    fn factors_in_line(&self, at: &Samples<T>) -> Factors<T> {
        let u = at.inverse_r;
        let f = u * -2 + 1;
        if !self.is_even() {
            let (value, slope) = Self::integrand(at, self.odd(at, f));
            return Factors { value, slope: Complex::real(slope), curvature: T::int(0) };
        }
        // `eqn:RWtrans2` and its derivative move the factors from the Zerilli function to the Regge-Wheeler one.
        let inverse_lambda = (u * 3 + self.lambda).recip();
        let (value, slope) = Self::integrand(at, self.even(at, f, inverse_lambda));
        let (g, g_slope) = zerilli_factor(self.lambda, u, f, inverse_lambda);
        Factors {
            value: value * g + slope * (potential(self.l, u, f) * 3 + g_slope),
            slope: value * 3 + slope * g,
            curvature: slope * -3,
        }
    }
}
