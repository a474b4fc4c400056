//! From E, L and Q to p, e and x.

use super::elements::Elements;
use crate::accuracy::{Size, Tolerance, Widening};
use crate::number::{Complex, Field, Float, Real, ScalarJob, Wide, run_scalar};
use crate::{Error, limits};

const NO_ORBIT: Error = Error::Refused(
    "no bound orbit has these constants: E lies below the well of the radial potential, or inside the separatrix",
);

/// The constants of the motion round a black hole of some spin.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Conserved {
    /// The spin.
    pub a: Wide,
    /// The specific energy.
    pub energy: Wide,
    /// The specific angular momentum about the axis.
    pub angular_momentum: Wide,
    /// Carter's constant.
    pub carter: Wide,
}

impl Conserved {
    /// The constants, unchecked.
    pub fn new(a: &Wide, energy: &Wide, angular_momentum: &Wide, carter: &Wide) -> Self {
        Self { a: *a, energy: *energy, angular_momentum: *angular_momentum, carter: *carter }
    }

    /// The elements of the stable bound orbit that has these constants, each to `digits` digits.
    pub fn elements(&self, digits: u32) -> Result<Elements, Error> {
        let tolerance = Tolerance::of_digits(digits)?;
        limits::check_spin(&self.a)?;
        if self.energy.is_negative() || self.energy.is_zero() || !limits::snapped(self.energy - 1).is_negative() {
            return Err(Error::Refused("the energy E of a bound orbit must be above 0 and below 1"));
        }
        if self.carter.is_negative() {
            return Err(Error::Refused("Carter's constant Q of a bound orbit must not be negative"));
        }
        let runs = Widening { tolerance, loss: Size::ONE, rounding_loss: Size::ONE };
        // Whether e² is above zero, below it or zero can show only in wider numbers, so it is what must agree.
        let [p, square, x] = runs.converge(|rung| run_scalar(rung.limbs, Roots(self)))?.map(|value| value.re);
        if square.is_negative() {
            return Err(NO_ORBIT);
        }
        Ok(Elements { a: self.a, p, e: square.sqrt(), x })
    }
}

/// Gives p, e² and x.
struct Roots<'a>(&'a Conserved);

impl ScalarJob for Roots<'_> {
    type Output = Result<[Complex<Wide>; 3], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let Conserved { a, energy, angular_momentum, carter } = self.0;
        let binding = ((-*energy + 1) * (*energy + 1)).resized::<N>();
        let [a, energy, l, q] = [a, energy, angular_momentum, carter].map(Wide::resized::<N>);
        let (beta, bits) = (a.square() * binding, Float::<N>::BITS);
        // −ṙ², with the highest power first.
        let quartic =
            [binding, Float::int(-2), beta + l.square() + q, ((l - a * energy).square() + q) * -2, a.square() * q];
        // One root lies inside the horizon. The next is r₃ if the orbit exists, and what is left has the turning points.
        let cubic: [_; 4] = deflated(&quartic, lowest_root(&quartic, Float::ZERO, bits).ok_or(NO_ORBIT)?);
        let third = lowest_root(&cubic, Float::ZERO, bits).ok_or(NO_ORBIT)?;
        let quadratic: [_; 3] = deflated(&cubic, third);
        let (sum, product) = (-quadratic[1] / binding, quadratic[2] / binding);
        let (p, square) = (product * 2 / sum, -product * 4 / sum.square() + 1);
        if (sum / 2 - third).is_negative() || (p - 1).is_negative() {
            return Err(NO_ORBIT);
        }
        // In the widest numbers, an e² at the level of the inputs' noise is a circular orbit's.
        let is_noise = Size::of_wide(&square.resized()) < Size::rounding::<Float<N>>() * Size::two_to(200.0);
        let square = match is_noise {
            true if N < 68 => return Err(Error::Failed("the eccentricity is lost in rounding")),
            true => Float::ZERO,
            false => square,
        };
        // z² at the polar turning point is the smaller root of β z⁴ − (Q + L² + β) z² + Q.
        let middle = q + l.square() + beta;
        let tilt = q * 2 / (middle + (middle.square() - beta * q * 4).sqrt());
        let x = if q.is_zero() {
            Float::int(if l.is_negative() { -1 } else { 1 })
        } else {
            l / (l.square() + q - beta * tilt).sqrt()
        };
        Ok([p, square, x].map(|value| Complex::real(value.resized())))
    }
}

/// The lowest root of a polynomial, from a `start` below it. If all roots are real, Newton's method rises to it.
fn lowest_root<const N: usize>(coefficients: &[Float<N>], start: Float<N>, bits: u32) -> Option<Float<N>> {
    let mut root = start;
    // Next to a double root a step gains only one bit.
    for _ in 0..2 * bits {
        let horner = |(value, slope): (Float<N>, Float<N>), &c: &Float<N>| (value * root + c, slope * root + value);
        let (value, slope) = coefficients.iter().fold((Float::ZERO, Float::ZERO), horner);
        let step = -value / slope;
        if value.is_zero() || step.log2_size() < root.log2_size() - 0.75 * f64::from(bits) {
            return Some(root + step);
        }
        if step.is_negative() {
            return None;
        }
        root = root + step;
    }
    None
}

/// The quotient on division by r − `root`, for the root that is nearest to zero.
fn deflated<const N: usize, const K: usize>(coefficients: &[Float<N>], root: Float<N>) -> [Float<N>; K] {
    let mut carry = Float::ZERO;
    core::array::from_fn(|index| {
        carry = carry * root + coefficients[index];
        carry
    })
}
