//! Carries a Regge-Wheeler solution from one radius to another by Taylor steps.
//!
//! Times r⁴ the equation is P X″ + Q X′ + S X = 0, with P = r²(r−2)², Q = 2r(r−2) and
//! S = ω²r⁴ − (r−2)(l(l+1)r − 6). So each Taylor term follows from the six before it.

use super::{
    Error,
    numerics::{
        Jet, Real,
        taylor::{Expansion, Scalar, Stepper, with},
    },
};

/// The most radians, or e-folds, in one step. The series then cancels by about 20 bits at worst.
const MAX_PHASE: i32 = 8;

/// The homogeneous Regge-Wheeler equation.
pub(super) struct ReggeWheeler {
    pub l: i32,
    pub omega: Real,
}

impl Stepper for ReggeWheeler {
    /// Short against the distance to the horizon and against the local wavelength.
    fn longest_step(&self, r: &Real) -> Real {
        let gap = r - 2;
        let wavenumber = self.omega.abs() * r / &gap + self.l / &(r * &gap).sqrt();
        Real((gap / 3).0.min(&(MAX_PHASE / &wavenumber).0))
    }

    fn real_step(&self, x: &Jet, r: &Real, h: &Real) -> Result<Jet, Error> {
        self.step(x, r, h)
    }
}

impl ReggeWheeler {
    /// The solution at r + h, for |h| at most half the distance to r = 0 and r = 2.
    pub fn step<T: Scalar>(&self, x: &Jet, r: &T, h: &T) -> Result<Jet, Error> {
        self.expansion(r).step(x, r, h)
    }

    fn expansion<T: Scalar>(&self, r: &T) -> Expansion<T> {
        let times = |value: &T, factor: i32| with(value, |value| *value *= &factor);
        let product = |left: &T, right: &T| with(left, |left| *left *= right);
        let plus = |value: &T, constant: i32| with(value, |value| *value += &constant);
        let constant = |value: i32| plus(&times(r, 0), value);
        let degree = self.l * (self.l + 1);

        let gap = plus(r, -2);
        let (delta, half_slope) = (product(r, &gap), plus(r, -1));
        let p = vec![
            product(&delta, &delta),
            times(&product(&delta, &half_slope), 4),
            plus(&times(&delta, 6), 4),
            times(&half_slope, 4),
            constant(1),
        ];
        let q = vec![times(&delta, 2), times(&half_slope, 4), constant(2)];
        let r2 = product(r, r);
        let mut s = vec![product(&r2, &r2), times(&product(&r2, r), 4), times(&r2, 6), times(r, 4), constant(1)];
        let omega_squared = self.omega.square();
        s.iter_mut().for_each(|coefficient| *coefficient *= &omega_squared);
        s[0] += &product(&gap, &plus(&times(r, -degree), 6));
        s[1] += &plus(&times(&half_slope, -2 * degree), 6);
        s[2] += &-degree;
        Expansion { p, q, s }
    }
}
