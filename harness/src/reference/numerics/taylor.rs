//! Taylor steps for P X″ + Q X′ + S X = 0 with polynomial P, Q and S, where each term follows from a few before it.

use std::ops::{AddAssign, DivAssign, MulAssign};

use super::{Cplx, Jet, Real};
use crate::reference::Error;

const MAX_STEPS: usize = 20_000;

/// A radius or a coefficient of the equation, which is kept real where it can be since that is faster.
pub trait Scalar:
    Clone
    + for<'a> AddAssign<&'a Self>
    + for<'a> AddAssign<&'a i32>
    + for<'a> MulAssign<&'a Self>
    + for<'a> MulAssign<&'a Real>
    + for<'a> MulAssign<&'a i32>
    + for<'a> DivAssign<&'a Self>
{
    fn to_complex(&self) -> Cplx;
    fn scale(&self, value: &mut Cplx);
}

impl Scalar for Real {
    fn to_complex(&self) -> Cplx {
        self.complex()
    }

    fn scale(&self, value: &mut Cplx) {
        *value *= self;
    }
}

impl Scalar for Cplx {
    fn to_complex(&self) -> Cplx {
        self.clone()
    }

    fn scale(&self, value: &mut Cplx) {
        *value *= self;
    }
}

/// An equation whose solutions can be carried along the real axis.
pub trait Stepper {
    /// The longest step from `r` whose series converges quickly and cancels little.
    fn longest_step(&self, r: &Real) -> Real;

    /// The solution at r + h that is `x` at r.
    fn real_step(&self, x: &Jet, r: &Real, h: &Real) -> Result<Jet, Error>;

    /// The solution at `to` that is `x` at `from`.
    fn carry(&self, mut x: Jet, from: &Real, to: &Real) -> Result<Jet, Error> {
        let mut r = from.clone();
        for _ in 0..MAX_STEPS {
            let (rest, longest) = (to - &r, self.longest_step(&r));
            if rest.0.is_zero() {
                return Ok(x);
            }
            if rest.abs().0 <= longest.0 {
                return self.real_step(&x, &r, &rest);
            }
            let next = &r + Real(longest.0.copysign(&rest.0));
            x = self.real_step(&x, &r, &(&next - &r))?;
            r = next;
        }
        Err(Error::Limit(format!("ωr is too large: the radial solution needs more than {MAX_STEPS} Taylor steps")))
    }
}

/// The Taylor coefficients of P, Q and S at one radius, from the constant term up.
pub struct Expansion<T> {
    pub p: Vec<T>,
    pub q: Vec<T>,
    pub s: Vec<T>,
}

impl<T: Scalar> Expansion<T> {
    /// The solution at r + h that is `x` at r, for |h| at most half the distance to the nearest zero of P.
    pub fn step(&self, x: &Jet, r: &T, h: &T) -> Result<Jet, Error> {
        let bits = x.value.bits();
        let mut weights = self.weights(h);
        let h = h.to_complex();
        let mut terms = vec![x.value.clone(), &x.slope * &h];
        let (mut value, mut moment) = (&terms[0] + &terms[1], terms[1].clone());
        let floor = terms[1].log2().max(terms[0].log2() + h.log2() - r.to_complex().log2()) - i64::from(bits);
        let mut product = value.clone();
        weights[0].advance();
        for k in 2..4 * bits as i32 {
            let mut sum = Cplx::new(bits, 0);
            for (weight, term) in weights.iter_mut().zip(terms.iter().rev()) {
                product.0.clone_from(&term.0);
                weight.value.scale(&mut product);
                sum += &product;
                weight.advance();
            }
            let term = sum / (-k * (k - 1));
            value += &term;
            moment += &(&term * k);
            terms.push(term);
            if k > 4 && terms.iter().rev().take(3).all(|term| term.log2() < floor) {
                return Ok(Jet { value, slope: moment / h });
            }
        }
        Err(Error::Precision("a Taylor step of the radial equation does not converge".into()))
    }

    /// With X(r + hs) = Σ dₖ sᵏ, k(k−1) dₖ = −Σⱼ wⱼ(k−j) dₖ₋ⱼ over j ≥ 1, where
    /// wⱼ(i) = hʲ [Pⱼ i(i−1) + Qⱼ₋₁ i + Sⱼ₋₂] / P₀.
    fn weights(&self, h: &T) -> Vec<Weight<T>> {
        let Self { p, q, s } = self;
        let zero = with(h, |h| *h *= &0);
        let mut scale = with(&zero, |scale| {
            *scale += &1;
            *scale /= &p[0];
        });
        let weight = |j: usize| {
            scale *= h;
            let scaled = |coefficient: Option<&T>| with(coefficient.unwrap_or(&zero), |c| *c *= &scale);
            let value = scaled(j.checked_sub(2).and_then(|index| s.get(index)));
            Weight { value, rise: scaled(q.get(j - 1)), curvature: with(&scaled(p.get(j)), |c| *c *= &2) }
        };
        (1..=(p.len() - 1).max(q.len()).max(s.len() + 1)).map(weight).collect()
    }
}

/// A changed copy.
pub fn with<T: Clone>(value: &T, change: impl FnOnce(&mut T)) -> T {
    let mut copy = value.clone();
    change(&mut copy);
    copy
}

/// A quadratic in i, tabulated from i = 0 by its differences.
struct Weight<T> {
    value: T,
    rise: T,
    curvature: T,
}

impl<T: Scalar> Weight<T> {
    fn advance(&mut self) {
        self.value += &self.rise;
        self.rise += &self.curvature;
    }
}
