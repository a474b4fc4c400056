//! The spin-weighted spherical harmonics ₛY_jm(θ, 0) with s ≤ 0, in Goldberg's signs, by their recurrence in j:
//!
//! cos θ Y_j = C_(j+1) Y_(j+1) + D_j Y_j + C_j Y_(j−1).

use rug::Integer;

use crate::reference::numerics::Real;

/// A polar angle, in the forms that keep their digits at the poles.
pub struct Angle {
    cos: Real,
    cos_half: Real,
    sin_half: Real,
}

impl Angle {
    pub fn new(theta: &Real) -> Self {
        let half_turn = (theta / 2).cis();
        Self { cos: theta.cis().re(), cos_half: half_turn.re(), sin_half: half_turn.im() }
    }

    pub fn from_cos(cos: &Real) -> Self {
        Self { cos: cos.clone(), cos_half: ((cos + 1) / 2).sqrt(), sin_half: ((1 - cos) / 2).sqrt() }
    }
}

/// The harmonics of one s and m.
#[derive(Clone, Copy)]
pub struct Family {
    pub s: i32,
    pub m: i32,
    pub bits: u32,
}

impl Family {
    pub fn lowest_j(self) -> i32 {
        self.m.abs().max(-self.s)
    }

    /// C_j = ⟨j − 1| cos θ |j⟩.
    pub fn coupling(self, j: i32) -> Real {
        if j <= self.lowest_j() {
            return Real::new(self.bits, 0);
        }
        (Real::new(self.bits, j * j - self.m * self.m) * (j * j - self.s * self.s) / (4 * j * j - 1)).sqrt() / j
    }

    /// D_j = ⟨j| cos θ |j⟩.
    pub fn mean_cos(self, j: i32) -> Real {
        Real::new(self.bits, -self.m * self.s) / (j * (j + 1)).max(1)
    }

    fn lowest(self, angle: &Angle) -> Real {
        let (j, north, south) = (self.lowest_j(), (self.m + self.s).abs(), (self.m - self.s).abs());
        let binomial = Integer::from(2 * j).binomial(north.unsigned_abs());
        let size = (Real::new(self.bits, binomial) * (2 * j + 1) / (4 * Real::pi(self.bits))).sqrt();
        let sign = if self.m.max(-self.s) % 2 == 0 { 1 } else { -1 };
        sign * size * angle.sin_half.powi(north) * angle.cos_half.powi(south)
    }
}

/// A finite sum of one family's harmonics.
pub struct Series {
    family: Family,
    /// From the lowest j up.
    terms: Vec<Term>,
}

struct Term {
    weight: Real,
    mean_cos: Real,
    next_coupling: Real,
}

impl Series {
    /// Σ `weight`(j) Y_j through `last_j`.
    pub fn new(family: Family, last_j: i32, weight: impl Fn(i32) -> Real) -> Self {
        let term = |j| Term { weight: weight(j), mean_cos: family.mean_cos(j), next_coupling: family.coupling(j + 1) };
        Self { family, terms: (family.lowest_j()..=last_j).map(term).collect() }
    }

    pub fn at(&self, angle: &Angle) -> Real {
        let mut harmonic = self.family.lowest(angle);
        let mut sum = Real::new(self.family.bits, 0);
        let mut from_below = sum.clone();
        for Term { weight, mean_cos, next_coupling } in &self.terms {
            sum += &(weight * &harmonic);
            let next = ((&angle.cos - mean_cos) * &harmonic - from_below) / next_coupling;
            (from_below, harmonic) = (harmonic * next_coupling, next);
        }
        sum
    }
}
