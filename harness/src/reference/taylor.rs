//! Carries a Regge-Wheeler solution from one radius to another by Taylor steps.
//!
//! Times r⁴ the equation is P X″ + Q X′ + S X = 0, with P = r²(r−2)², Q = 2r(r−2) and
//! S = ω²r⁴ − (r−2)(l(l+1)r − 6). So each Taylor term follows from the six before it.

use std::ops::{AddAssign, DivAssign, MulAssign};

use super::{
    Error,
    numerics::{Cplx, Jet, Real},
};

const MAX_STEPS: usize = 20_000;
/// The most radians, or e-folds, in one step. The series then cancels by about 20 bits at worst.
const MAX_PHASE: i32 = 8;

/// A radius: real on the orbit, complex on the monodromy's contour.
pub(super) trait Radius:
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

impl Radius for Real {
    fn to_complex(&self) -> Cplx {
        self.complex()
    }

    fn scale(&self, value: &mut Cplx) {
        *value *= self;
    }
}

impl Radius for Cplx {
    fn to_complex(&self) -> Cplx {
        self.clone()
    }

    fn scale(&self, value: &mut Cplx) {
        *value *= self;
    }
}

/// The homogeneous Regge-Wheeler equation.
pub(super) struct ReggeWheeler {
    pub l: i32,
    pub omega: Real,
}

impl ReggeWheeler {
    /// The solution at `to` that is `x` at `from`.
    pub fn carry(&self, mut x: Jet, from: &Real, to: &Real) -> Result<Jet, Error> {
        let mut r = from.clone();
        for _ in 0..MAX_STEPS {
            let (rest, longest) = (to - &r, self.longest_step(&r));
            if rest.0.is_zero() {
                return Ok(x);
            }
            if rest.abs().0 <= longest.0 {
                return self.step(&x, &r, &rest);
            }
            let next = &r + Real(longest.0.copysign(&rest.0));
            x = self.step(&x, &r, &(&next - &r))?;
            r = next;
        }
        Err(Error::Limit(format!("ωr is too large: the radial solution needs more than {MAX_STEPS} Taylor steps")))
    }

    /// Short against the distance to the horizon and against the local wavelength.
    fn longest_step(&self, r: &Real) -> Real {
        let gap = r - 2;
        let wavenumber = self.omega.abs() * r / &gap + self.l / &(r * &gap).sqrt();
        Real((gap / 3).0.min(&(MAX_PHASE / &wavenumber).0))
    }

    /// The solution at r + h, for |h| at most half the distance to r = 0 and r = 2.
    pub fn step<T: Radius>(&self, x: &Jet, r: &T, h: &T) -> Result<Jet, Error> {
        let bits = x.value.bits();
        let mut weights = self.weights(r, h);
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

    /// With X(r + hs) = Σ dₖ sᵏ, k(k−1) dₖ = −Σⱼ wⱼ(k−j) dₖ₋ⱼ over j = 1, …, 6, where
    /// wⱼ(i) = hʲ [Pⱼ i(i−1) + Qⱼ₋₁ i + Sⱼ₋₂] / P₀ and Pⱼ, Qⱼ, Sⱼ are the Taylor coefficients at r.
    fn weights<T: Radius>(&self, r: &T, h: &T) -> Vec<Weight<T>> {
        let times = |value: &T, factor: i32| with(value, |value| *value *= &factor);
        let product = |left: &T, right: &T| with(left, |left| *left *= right);
        let plus = |value: &T, constant: i32| with(value, |value| *value += &constant);
        let constant = |value: i32| plus(&times(r, 0), value);
        let degree = self.l * (self.l + 1);

        let gap = plus(r, -2);
        let (delta, half_slope) = (product(r, &gap), plus(r, -1));
        let p =
            [times(&product(&delta, &half_slope), 4), plus(&times(&delta, 6), 4), times(&half_slope, 4), constant(1)];
        let q = [times(&delta, 2), times(&half_slope, 4), constant(2)];
        let r2 = product(r, r);
        let mut s = [product(&r2, &r2), times(&product(&r2, r), 4), times(&r2, 6), times(r, 4), constant(1)];
        let omega_squared = self.omega.square();
        s.iter_mut().for_each(|coefficient| *coefficient *= &omega_squared);
        s[0] += &product(&gap, &plus(&times(r, -degree), 6));
        s[1] += &plus(&times(&half_slope, -2 * degree), 6);
        s[2] += &-degree;

        let mut scale = with(&constant(1), |one| *one /= &product(&delta, &delta));
        let weight = |j: usize| {
            scale *= h;
            let scaled = |coefficient: Option<&T>| coefficient.map_or_else(|| constant(0), |c| product(c, &scale));
            let value = scaled(j.checked_sub(2).map(|index| &s[index]));
            Weight { value, rise: scaled(q.get(j - 1)), curvature: times(&scaled(p.get(j - 1)), 2) }
        };
        (1..=6).map(weight).collect()
    }
}

fn with<T: Clone>(value: &T, change: impl FnOnce(&mut T)) -> T {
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

impl<T: Radius> Weight<T> {
    fn advance(&mut self) {
        self.value += &self.rise;
        self.rise += &self.curvature;
    }
}
