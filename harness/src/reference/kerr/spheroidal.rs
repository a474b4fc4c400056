//! The spheroidal harmonic S = Σ bⱼ ₋₂Y_jm at one working precision (Hughes, gr-qc/9910091, appendix A).
//!
//! With c = aω, the bⱼ are an eigenvector of (j − 1)(j + 2) − c² cos²θ − 4c cos θ + c² − 2mc, and λ is its eigenvalue.
//! l counts the eigenvalues upward from max(2, |m|).

use super::spherical::{Family, Series};
use crate::reference::{
    Error,
    numerics::{
        Real,
        band::{Eigenpair, FiveBand, Row},
    },
};

/// The fewest and the most spherical harmonics above j = l.
const FIRST_EXTRA: i32 = 16;
const MAX_EXTRA: i32 = 8192;

pub struct Spheroidal {
    pub lambda: Real,
    family: Family,
    /// From the lowest j up, with Σ bⱼ² = 1 and b_l > 0.
    coefficients: Vec<Real>,
}

impl Spheroidal {
    /// Doubles the basis until the coefficients at its end have died away.
    pub fn new(l: i32, m: i32, c: &Real) -> Result<Self, Error> {
        let family = Family { s: -2, m, bits: c.bits() };
        // The coefficients do not start to fall until about j = l + |c|.
        let mut extra = FIRST_EXTRA + c.abs().0.to_f64().min(MAX_EXTRA.into()) as i32;
        while extra <= MAX_EXTRA {
            let matrix = FiveBand { rows: (family.lowest_j()..=l + extra).map(|j| row(family, c, j)).collect() };
            let Eigenpair { value, vector } = matrix.eigenpair((l - family.lowest_j()) as usize)?;
            if vector.iter().rev().take(2).all(|b| b.log2() < -i64::from(family.bits)) {
                return Ok(Self { lambda: value, family, coefficients: vector });
            }
            extra *= 2;
        }
        Err(Error::Limit(format!("the spheroidal harmonic needs spherical ones beyond j = l + {MAX_EXTRA}")))
    }

    /// Each j with its bⱼ.
    pub fn coefficients(&self) -> impl Iterator<Item = (i32, &Real)> {
        (self.family.lowest_j()..).zip(&self.coefficients)
    }

    /// Σ bⱼ ₛY_jm for `s` ≤ 0, times the √((j − σ)(j + σ + 1)) that ð or ð̄ gives for each step between spin weights
    /// σ and σ + 1 on the way from −2. So s = −2 is S itself.
    pub fn with_spin_weight(&self, s: i32) -> Series {
        let (lowest, bits) = (self.family.lowest_j(), self.family.bits);
        let weight = |j: i32| {
            let Ok(index) = usize::try_from(j - lowest) else { return Real::new(bits, 0) };
            let steps = s.min(-2)..s.max(-2);
            steps.fold(Real::new(bits, 1), |product, s| product * ((j - s) * (j + s + 1))).sqrt()
                * &self.coefficients[index]
        };
        Series::new(Family { s, ..self.family }, lowest + self.coefficients.len() as i32 - 1, weight)
    }
}

fn row(family: Family, c: &Real, j: i32) -> Row {
    let (below, above, mean_cos) = (family.coupling(j), family.coupling(j + 1), family.mean_cos(j));
    let mean_cos_squared = below.square() + mean_cos.square() + above.square();
    Row {
        diagonal: (c * (1 - mean_cos_squared) - 4 * &mean_cos - 2 * family.m) * c + (j - 1) * (j + 2),
        one_left: -c * &below * (c * (mean_cos + family.mean_cos(j - 1)) + 4),
        two_left: -c.square() * below * family.coupling(j - 1),
    }
}
