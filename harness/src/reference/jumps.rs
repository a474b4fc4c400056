//! The jumps of the master function at the particle, which follow from the source alone.
//!
//! With J = [[Ψ]] and K = [[∂Ψ/∂r]], the δ′ and δ terms of `eqn:masterEqTD` read
//! (f² − ṙ²) J = F and (f² − ṙ²) K + 2ṙ dJ/dt + (r̈ − f df/dr) J = G.

use rug::Complex;

use super::{
    Error, Exact, Orbit, Position,
    geodesic::{Geodesic, Point},
    numerics::{
        Real,
        confirm::{Numbers, bits_for, confirm},
    },
    source::Source,
};

/// Outside less inside, at one point of the orbit.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Jumps {
    /// Where the particle is.
    pub particle: Position,
    /// The jump of Ψ_lm.
    pub psi: Complex,
    /// The jump of ∂Ψ_lm/∂r.
    pub dpsi_dr: Complex,
}

/// The jumps on an eccentric orbit at the anomaly `chi` ≠ 0, to `digits` digits.
pub fn jumps(orbit: &Orbit, l: i32, m: i32, chi: &Exact, digits: u32) -> Result<Jumps, Error> {
    let wanted = bits_for(digits)?;
    // A central difference keeps two thirds of the bits.
    confirm(wanted, orbit.guard_bits() + wanted, |bits| {
        let geodesic = Geodesic::new(orbit, bits)?;
        let (source, step) = (Source::new(&geodesic, l, m), Real(Real::new(bits, 1).0 >> (bits / 3)));
        let point = |side: i32| geodesic.point_at(&(chi.real(bits) + side * &step));
        let (Some(before), Some(now), Some(after)) = (point(-1), point(0), point(1)) else {
            return Err(Error::Input("jumps are given for eccentric orbits".into()));
        };
        let room = |point: &Point| (1 - 2 / &point.r).square() - point.r_dot.square();
        let jump = |point: &Point| (-m * &point.phi).cis() * (source.at(point).1 / room(point));
        let dt = &after.t - &before.t;
        let (jump_rate, acceleration) = ((jump(&after) - jump(&before)) / &dt, (&after.r_dot - &before.r_dot) / dt);
        let gravity = (1 - 2 / &now.r) * 2 / now.r.square();
        let g = source.at(&now).0 * (-m * &now.phi).cis();
        let slope = (g - jump_rate * (2 * &now.r_dot) - jump(&now) * (acceleration - gravity)) / room(&now);
        Ok(Jumps { psi: jump(&now).0, dpsi_dr: slope.0, particle: Position { t: now.t.0, r: now.r.0, phi: now.phi.0 } })
    })
}

impl Numbers for Jumps {
    fn numbers(&self) -> Vec<Complex> {
        [self.particle.numbers(), vec![self.psi.clone(), self.dpsi_dr.clone()]].concat()
    }
}
