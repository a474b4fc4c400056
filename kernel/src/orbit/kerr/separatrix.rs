//! The separatrix, where the third root of ṙ² meets periastron.

use super::elements::Elements;
use super::integrals::Integrals;
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::limits::{MIN_SEPARATION, SLACK};
use crate::number::{Float, Real, ScalarJob, Wide, run_scalar};

/// No separatrix reaches this p: a retrograde one tends to 11.66 as a and e tend to 1.
const BEYOND: f64 = 12.0;
/// Bisection from there to the horizon narrows p to 1e-11, and the horizon itself is 1e-4 away or more.
const BISECTIONS: u32 = 40;
/// Each secant step multiplies the bits by 1.6.
const MOST_STEPS: u32 = 20;

/// The p of the separatrix for a spin, an eccentricity and an inclination, to `digits` digits.
pub fn separatrix(a: &Wide, e: &Wide, x: &Wide, digits: u32) -> Result<Wide, Error> {
    let (tolerance, elements) = (Tolerance::of_digits(digits)?, &Elements::new(a, &Wide::ZERO, e, x));
    elements.check()?;
    let p = run_scalar((tolerance / margin::ORBIT_ROUNDING).limbs(), Search { elements, tolerance });
    p.ok_or(Error::Failed("the search for the separatrix did not converge"))
}

/// Refuses an orbit that is inside the separatrix, or too near it.
pub(super) fn check(elements: &Elements) -> Result<(), Error> {
    let inward = elements.p.resized::<3>() - Float::splat(MIN_SEPARATION / SLACK);
    if inward.to_f64() > BEYOND || is_stable(elements, inward) {
        return Ok(());
    }
    let p = separatrix(&elements.a, &elements.e, &elements.x, 17)?.to_f64();
    Err(Error::InsideSeparatrix { trillionths: libm::round(p * 1e12) as u64 })
}

fn is_stable(elements: &Elements, p: Float<3>) -> bool {
    !p.is_negative() && Integrals::new(elements, p).is_some_and(|orbit| !orbit.excess.is_negative())
}

struct Search<'a> {
    elements: &'a Elements,
    tolerance: Tolerance,
}

impl ScalarJob for Search<'_> {
    type Output = Option<Wide>;

    fn run<const N: usize>(self) -> Option<Wide> {
        let (mut inside, mut outside) = (0.0, BEYOND);
        for _ in 0..BISECTIONS {
            let middle = (inside + outside) / 2.0;
            *if is_stable(self.elements, Float::splat(middle)) { &mut outside } else { &mut inside } = middle;
        }
        let excess = |p: Float<N>| Integrals::new(self.elements, p).map(|orbit| orbit.excess);
        let (mut p, mut step) = (Float::<N>::splat(outside), Float::splat(inside - outside));
        let mut before = excess(p - step)?;
        for _ in 0..MOST_STEPS {
            let now = excess(p)?;
            (step, before) = (step * now / (before - now), now);
            p = p + step;
            if Size::of_wide(&step.resized()) < self.tolerance.size() / margin::ORBIT_MEANS {
                return Some(p.resized());
            }
        }
        None
    }
}
