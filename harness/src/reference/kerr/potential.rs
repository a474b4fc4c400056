//! The radial potential: the constants of the motion that give it its turning points, and its other two roots.
//!
//! With L = xℓ, β = a²(1 − E²) and Q = (1 − x²)(β + ℓ²), which is regular on polar orbits,
//!
//! ṙ² = [E(r² + a²) − aL]² − Δ [r² + Q + (L − aE)²] = (1 − E²)(r₁ − r)(r − r₂)(r − r₃)(r − r₄).

use super::hole::Hole;
use crate::reference::numerics::Real;

/// Beyond every separatrix: the widest, for a retrograde orbit with a = e = 1, is at p = 6 + 4√2.
const ALWAYS_STABLE: i32 = 12;

/// An orbit's elements at one working precision.
#[derive(Clone)]
pub struct Elements {
    pub hole: Hole,
    pub p: Real,
    pub e: Real,
    pub x: Real,
}

pub struct Potential {
    pub energy: Real,
    /// 1 − E².
    pub binding: Real,
    /// ℓ = L/x.
    pub ell: Real,
    pub angular_momentum: Real,
    pub carter: Real,
    /// Apastron.
    pub r1: Real,
    /// Periastron.
    pub r2: Real,
    /// The inner roots, with r₃ ≥ r₄.
    pub r3: Real,
    pub r4: Real,
}

/// A polynomial modulo (r − r₁)(r − r₂), in a form that also holds at r₁ = r₂.
struct Remainder {
    at_apastron: Real,
    divided_difference: Real,
}

impl Remainder {
    /// From the coefficients, highest first.
    fn new(coefficients: &[&Real], r1: &Real, r2: &Real) -> Self {
        let zero = Real::new(r1.bits(), 0);
        coefficients.iter().fold(Self { at_apastron: zero.clone(), divided_difference: zero }, |sum, &next| Self {
            divided_difference: sum.divided_difference * r2 + &sum.at_apastron,
            at_apastron: sum.at_apastron * r1 + next,
        })
    }

    /// Zero when the two are proportional.
    fn cross(&self, other: &Self) -> Real {
        &self.at_apastron * &other.divided_difference - &self.divided_difference * &other.at_apastron
    }
}

impl Elements {
    /// 1 − x², the square of the largest z.
    pub fn z_max_squared(&self) -> Real {
        (1 - &self.x) * (&self.x + 1)
    }

    /// The potential of the orbit, or `None` on and inside the separatrix, where no stable one has these elements.
    ///
    /// ṙ² = (d + f)E² − 2gEℓ − hℓ² − d, with polynomials f, g, h and d. Its remainder must vanish, and eliminating d
    /// leaves a quadratic for ℓ/E whose least positive root is the one that continues to wide orbits.
    pub fn potential(&self) -> Option<Potential> {
        let Self { hole: Hole { a, r_plus, .. }, p, e, x } = self;
        let (r1, r2) = (p / (1 - e), p / (e + 1));
        let (a2, [zero, one, two, minus_two]) = (a.square(), [0, 1, 2, -2].map(|value| Real::new(p.bits(), value)));
        let tilt = &a2 * self.z_max_squared();
        let reduced = |coefficients: &[&Real]| Remainder::new(coefficients, &r1, &r2);
        let f = reduced(&[&two, &zero, &(2 * &a2), &zero]);
        let g = reduced(&[&(2 * a * x), &zero]);
        let h = reduced(&[&one, &minus_two, &tilt]);
        let d = reduced(&[&one, &minus_two, &(&a2 + &tilt), &(-2 * &tilt), &(&a2 * &tilt)]);

        let (fd, gd, hd) = (f.cross(&d), g.cross(&d), h.cross(&d));
        let ratio = &fd / ((gd.square() + hd * &fd).sqrt() + gd);
        let excess = f.at_apastron - (2 * g.at_apastron + h.at_apastron * &ratio) * &ratio;
        let binding = &excess / (&excess + &d.at_apastron);
        let energy = (1 - &binding).sqrt();
        let ell = ratio * &energy;
        let (angular_momentum, carter) = (x * &ell, self.z_max_squared() * (&a2 * &binding + ell.square()));

        // The constant and linear terms of ṙ² give r₃r₄ and r₃ + r₄ without cancellation.
        let scale = &binding * &r1 * &r2;
        let product = a2 * &carter / &scale;
        let mean = (&carter + (&angular_momentum - a * &energy).square()) / scale - &product / p;
        let r3 = (mean.square() - &product).sqrt() + mean;
        let r4 = product / &r3;
        // A square root that does not exist is a NaN, which fails every comparison.
        let is_stable = r2.0 > r_plus.0 && excess.0 > 0 && ell.0 > 0 && r3.0 < r2.0;
        is_stable.then_some(Potential { energy, binding, ell, angular_momentum, carter, r1, r2, r3, r4 })
    }
}

/// The p at which r₃ reaches periastron, by bisection to the last bit.
pub fn separatrix(hole: &Hole, e: &Real, x: &Real) -> Real {
    let (mut inside, mut outside) = (hole.r_plus.clone(), Real::new(e.bits(), ALWAYS_STABLE));
    for _ in 0..e.bits() {
        let trial = Elements { hole: hole.clone(), p: (&inside + &outside) / 2, e: e.clone(), x: x.clone() };
        match trial.potential() {
            Some(_) => outside = trial.p,
            None => inside = trial.p,
        }
    }
    outside
}
