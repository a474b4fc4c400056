//! How the elements change when the orbit loses its constants.
//!
//! The turning points are roots of R = ṙ² = P² − Δ (r² + K), with K = Q + (L − aE)², so each moves by −δR/R′. A
//! spherical orbit stays on a root of R′ in the same way.
//!
//! In terms of Ė, L̇ and Q̇ the rate of e is a difference that cancels by e². So the flux of the radial action,
//! J̇ = Σ n𝒜, takes the place of Ė, which is Ω_r J̇ + Ω_θ Σ k𝒜 + Ω_φ L̇.

use super::geometry::Kerr;
use super::integrals::Integrals;
use super::means::Orbital;
use crate::Error;
use crate::accuracy::{Size, Tolerance, margin};
use crate::limits::{MIN_SEPARATION, SLACK};
use crate::number::{Field, Real, Wide};
use crate::spectrum::Carried;

/// Something for the rate of each element.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Rates<T = Wide> {
    /// For dp/dt.
    pub p: T,
    /// For de/dt.
    pub e: T,
    /// For dx/dt.
    pub x: T,
}

impl<T> Rates<T> {
    pub(crate) fn map<U>(&self, mut value: impl FnMut(&T) -> U) -> Rates<U> {
        Rates { p: value(&self.p), e: value(&self.e), x: value(&self.x) }
    }

    pub(crate) fn zip<'a, U>(&'a self, other: &'a Rates<U>) -> Rates<(&'a T, &'a U)> {
        Rates { p: (&self.p, &other.p), e: (&self.e, &other.e), x: (&self.x, &other.x) }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &T> {
        [&self.p, &self.e, &self.x].into_iter()
    }
}

/// A change of E, L and Q.
struct Change {
    energy: Wide,
    angular_momentum: Wide,
    carter: Wide,
}

/// The parts of R at one radius.
struct Potential<'a> {
    orbit: &'a Integrals<Wide>,
    r: Wide,
    /// r² + a², Δ, P, L − aE and r² + K.
    sphere: Wide,
    delta: Wide,
    push: Wide,
    lead: Wide,
    barrier: Wide,
}

impl<'a> Potential<'a> {
    fn new(orbit: &'a Integrals<Wide>, r: Wide) -> Self {
        let (sphere, lead) = (r.square() + orbit.a.square(), orbit.angular_momentum - orbit.a * orbit.energy);
        let push = orbit.energy * sphere - orbit.a * orbit.angular_momentum;
        Self { orbit, r, sphere, delta: sphere - r * 2, push, lead, barrier: r.square() + orbit.carter + lead.square() }
    }

    /// δP and δK.
    fn changes(&self, change: &Change) -> (Wide, Wide) {
        let of_lead = change.angular_momentum - self.orbit.a * change.energy;
        (self.sphere * change.energy - self.orbit.a * change.angular_momentum, change.carter + self.lead * of_lead * 2)
    }

    /// −δR/R′.
    fn shift_of_root(&self, change: &Change) -> Wide {
        let (Self { orbit, r, delta, push, barrier, .. }, (of_push, of_barrier)) = (self, self.changes(change));
        let slope = *push * orbit.energy * *r * 4 - (*r - 1) * *barrier * 2 - *r * *delta * 2;
        (*delta * of_barrier - *push * of_push * 2) / slope
    }

    /// −δR′/R″.
    fn shift_of_double_root(&self, change: &Change) -> Wide {
        let (Self { orbit, r, delta, push, barrier, .. }, (of_push, of_barrier)) = (self, self.changes(change));
        let curvature =
            orbit.energy * (orbit.energy * r.square() * 2 + *push) * 2 - *barrier - *r * (*r - 1) * 4 - *delta;
        ((*r - 1) * of_barrier - (orbit.energy * of_push + *push * change.energy) * *r * 2) / curvature
    }
}

impl Integrals<Wide> {
    fn shifts(&self, change: &Change) -> Rates {
        // From L = xℓ and Q = (1 − x²)(β + ℓ²).
        let of_beta = self.a.square() * self.energy * change.energy * -2;
        let tilting = self.height.square() * (self.x * of_beta + self.total * change.angular_momentum * 2);
        let x = (tilting - self.x * change.carter) / ((self.total.square() + self.x.square() * self.beta) * 2);
        if self.e.is_zero() {
            return Rates { p: Potential::new(self, self.p).shift_of_double_root(change), e: Wide::ZERO, x };
        }
        // (1 ± e)/p moves by minus these.
        let [inner, outer] = [self.e + 1, -self.e + 1]
            .map(|side| Potential::new(self, self.p / side).shift_of_root(change) * (side / self.p).square());
        let p = (inner + outer) * self.p.square() / 2;
        Rates { p, e: (outer - inner) * self.p / 2 + self.e * p / self.p, x }
    }
}

impl Kerr {
    /// The rate of each element for a unit of each flux, to the tolerance. That of energy is not used, and has zeros.
    pub fn rate_factors(&self, tolerance: Tolerance) -> Result<Rates<Carried<Wide>>, Error> {
        if self.elements.a.is_zero() && (self.elements.p - 6 - Wide::splat(MIN_SEPARATION / SLACK)).is_negative() {
            return Err(Error::Refused("the rates need a stable orbit, outside the separatrix at p = 6"));
        }
        let narrowness = if self.is_spherical() { Size::ONE } else { Size::of_wide(&self.elements.e).square().recip() };
        let loss = narrowness * Size::of_wide(&self.elements.p).power(3.0) * margin::ORBIT_ROUNDING;
        let Orbital { integrals, polar, frequencies } =
            self.numbers((tolerance / loss).loosest(margin::WIDEST_FREQUENCIES))?;
        // Q̇ = 2 (L⟨cot²θ⟩ L̇ − a²E⟨z²⟩ Ė + Υ_θ Σ k𝒜) gives Σ k𝒜, and Υ_θ = ΓΩ_θ.
        let (gamma, zero, lost) = (frequencies.gamma, Wide::ZERO, Wide::int(-1));
        let per_energy = (polar.height - gamma).recip();
        let of_turning = frequencies.azimuthal(self.outline.sense) * gamma - polar.cotangent;
        let [of_momentum, of_carter, of_action] = [
            Change { energy: of_turning * per_energy, angular_momentum: lost, carter: zero },
            Change { energy: per_energy / 2, angular_momentum: zero, carter: lost },
            Change { energy: frequencies.radial * gamma * per_energy, angular_momentum: zero, carter: zero },
        ]
        .map(|change| integrals.shifts(&change));
        Ok(of_momentum.zip(&of_carter).zip(&of_action).map(|&(&(&angular_momentum, &carter), &action)| Carried {
            energy: zero,
            angular_momentum,
            carter: Some(carter),
            radial_action: Some(action),
        }))
    }

    /// About how much of each rate is left once its terms have cancelled. Only spin tilts an orbit (Ryan 1996).
    pub fn rate_survival(&self) -> Rates<Size> {
        let Integrals { a, p, x, .. } = self.outline.integrals;
        let torque = Size::of(a) / Size::of(p).power(1.5);
        Rates { p: Size::ONE, e: Size::of(0.5), x: torque * 0.3 / (torque + Size::of(x)) }
    }
}
