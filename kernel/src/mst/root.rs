//! The renormalised angular momentum ν, as the root of `eqn:nuRoot`.

use super::SMALL_EPSILON;
use super::monodromy::Monodromy;
use super::recurrence::Recurrence;
use crate::number::{Complex, Field, Float, PerLane, Real, ScalarJob, Wide, run_scalar};
use crate::radial::{check_frequency, converge};
use crate::special::{complex_exp, complex_ln};
use crate::{Error, limits};

/// The renormalised angular momentum, on the branch with l − 1/2 ≤ Re ν ≤ l and Im ν ≥ 0.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Nu {
    /// ν − l, to its own digits however small it is.
    pub minus_l: Complex<Wide>,
    /// cos 2πν, which is real and smooth through the changes of branch.
    pub cos_2pi_nu: Wide,
}

/// ν to `digits` digits.
///
/// ```
/// use emri_flux_kernel::{mst, number::parse};
/// let nu = mst::nu(2, &parse("0.5").unwrap(), 20).unwrap();
/// assert_eq!(nu.minus_l.re.to_f64(), -0.5);
/// ```
pub fn nu(l: u32, omega: &Wide, digits: u32) -> Result<Nu, Error> {
    let bits = limits::bits_for(digits)?;
    limits::check_multipole(l, 0)?;
    check_frequency(omega)?;
    let (l, omega) = (i64::from(l), omega.abs());
    let seed = match 2.0 * omega.to_f64() <= SMALL_EPSILON {
        true => None,
        // Next to a change of branch ν hangs on 1 ± cos 2πν, so those are what must agree.
        false => Some(converge(64.0, |limbs| run_scalar(limbs, Monodromy { l, omega: &omega }))?),
    };
    let [minus_l, cosine] = converge(bits, |limbs| run_scalar(limbs, Root { l, omega: &omega, seed: seed.as_ref() }))?;
    Ok(Nu { minus_l, cos_2pi_nu: cosine.re })
}

struct Root<'a> {
    l: i64,
    omega: &'a Wide,
    /// 1 − cos 2πν and 1 + cos 2πν.
    seed: Option<&'a [Complex<Wide>; 2]>,
}

impl ScalarJob for Root<'_> {
    type Output = Result<[Complex<Wide>; 2], Error>;

    fn run<const N: usize>(self) -> Self::Output {
        let epsilon = Float::<N>::from_wide(self.omega) * 2;
        let bits = f64::from(Float::<N>::BITS);
        let delta = match self.seed {
            None => {
                Complex::real(small_root(self.l, epsilon.square(), depth(self.l, epsilon.to_f64(), bits), bits - 12.0)?)
            }
            Some([below, above]) => {
                let (below, above) = (below.re.resized::<N>(), above.re.resized::<N>());
                // e^(2πiδ) = c ± √(c² − 1), where 2c = above − below.
                let (cosine, root) = ((above - below) / 2, (below * above).abs().sqrt());
                let is_real = !(below * above).is_negative();
                let phase =
                    complex_ln(if is_real { Complex::new(cosine, root) } else { Complex::real(cosine.abs() + root) });
                let on_branch = |re: Float<N>, im: Float<N>| match (is_real, above.is_negative()) {
                    (true, _) => Complex::real(re),
                    (false, half) => Complex::new(Float::int(-i64::from(half)) / 2, im),
                };
                let turn = (Float::pi() * 2).recip();
                let delta = refine(self.l, epsilon, on_branch(-phase.im * turn, phase.re * turn))?;
                on_branch(delta.re, delta.im)
            }
        };
        let phase = complex_exp((delta * Float::pi()).times_i() * 2);
        Ok([delta, Complex::real((phase + phase.recip()).re / 2)].map(|z| z.map(Float::resized)))
    }
}

/// How deep the continued fractions must go: beyond n = 2l + 2ε each level gains (ε/n)².
fn depth(l: i64, epsilon: f64, bits: f64) -> usize {
    let start = (2.0 * epsilon) as usize + 1;
    let mut gain = 0.0;
    let levels = (start..100_000).find(|&n| {
        gain += 2.0 * libm::log2(n as f64 / epsilon);
        gain > bits
    });
    levels.unwrap_or(100_000) + 2 * l as usize + 4
}

const NO_ROOT: Error = Error::Failed("the search for the renormalised angular momentum did not converge");

/// Improves δ = ν − l, already right to 50 bits or more, by the secant method.
///
/// It works on the numerator of `eqn:nuRoot`, because at large ε a pole can sit right next to the root.
pub(crate) fn refine<T: Real>(l: i64, epsilon: T, seed: Complex<T>) -> Result<Complex<T>, Error> {
    let recurrence = Recurrence::new(l, Complex::real(epsilon.square()));
    let (bits, size) = (f64::from(T::BITS), seed.log2());
    let depth = depth(l, epsilon.to_lanes().highest(), bits);
    let (mut delta, mut step) = (seed, seed.scaled(PerLane::splat(-70.0)));
    let mut before = recurrence.residual(delta - step, depth).0;
    for _ in 0..40 {
        let now = recurrence.residual(delta, depth).0;
        let next = step * now / (before - now);
        // A step that no longer shrinks is rounding noise, which the comparison of two widths will expose.
        if !next.log2().all_below(size - 40.0)
            || (!next.log2().all_below(step.log2()) && step.log2().all_below(size - 71.0))
        {
            return if step.log2().all_below(size - 71.0) { Ok(delta) } else { Err(NO_ROOT) };
        }
        (delta, step, before) = (delta + next, next, now);
        if step.log2().all_below(size - bits * 0.75) {
            return Ok(delta);
        }
    }
    Err(NO_ROOT)
}

/// δ = ν − l for ε ≤ [`SMALL_EPSILON`], to `bits` bits of itself, by the secant method from its ε² term.
pub(super) fn small_root<T: Real>(l: i64, epsilon_squared: T, depth: usize, bits: f64) -> Result<T, Error> {
    let recurrence = Recurrence::new(l, epsilon_squared);
    let residual = |delta: T| {
        let (numerator, denominator) = recurrence.residual(delta, depth);
        numerator / denominator
    };
    let product = l * (l + 1);
    let mut delta = epsilon_squared * -(15 * product * product + 13 * product + 24)
        / (2 * product * (2 * l + 1))
        / (4 * product - 3);
    // The seed's relative error is below ε², and a secant step multiplies the last two.
    let mut errors = [PerLane::splat(0.0), epsilon_squared.log2() + 1.0];
    if errors[1].highest() < -bits {
        return Ok(delta);
    }
    let (mut now, mut inverse_slope) = (residual(delta), T::int(1) / (2 * l + 1));
    errors[0] = errors[1] + 3.0;
    for _ in 0..30 {
        let step = now * inverse_slope;
        delta = delta - step;
        errors[1] = step.log2() - delta.log2();
        if (errors[0] + errors[1]).highest() < -bits {
            return Ok(delta);
        }
        let before = now;
        now = residual(delta);
        // A lane whose step is lost in rounding keeps its slope.
        let moving = T::from_lanes(errors[1].map(|size| f64::from(u8::from(size > 20.0 - f64::from(T::BITS)))));
        let change = (before - now) * moving + (-moving + 1);
        inverse_slope = step * moving / change + inverse_slope * (-moving + 1);
        errors[0] = errors[1];
    }
    Err(NO_ROOT)
}
