//! The radial motion, and its parts of ṫ and φ̇: (r² + a²)P/Δ and aP/Δ − aE, where P = E(r² + a²) − aL.

use crate::reference::{
    Error,
    kerr::{
        hole::Hole,
        potential::{Elements, Potential},
    },
    numerics::{
        Real,
        elliptic::{Elliptic, Jacobi},
        fourier::{Integral, midpoints},
    },
};

pub struct RadialMotion {
    /// Υ_r.
    pub upsilon: Real,
    path: Path,
    /// The integrals over q_r of ṫ and of φ̇/a, which are both positive.
    time: Integral,
    azimuth: Integral,
}

/// The body on the outward half of its radial period.
pub struct RadialPoint {
    /// The Mino phase q_r.
    pub phase: Real,
    pub r: Real,
    pub r_dot: Real,
    /// P.
    pub radial_energy: Real,
    /// The parts of t and φ that oscillate with r.
    pub delta_t: Real,
    pub delta_phi: Real,
}

/// r = r₂ + (r₁ − r₂)(r₂ − r₃) sn²/[r₂ − r₃ + (r₁ − r₂) cn²], at the argument K q_r/π.
struct Path {
    hole: Hole,
    energy: Real,
    angular_momentum: Real,
    periastron: Real,
    /// r₁ − r₂.
    span: Real,
    /// r₂ − r₃.
    gap: Real,
    jacobi: Jacobi,
}

impl RadialMotion {
    pub fn new(elements: &Elements, potential: &Potential) -> Result<Self, Error> {
        let Potential { energy, binding, angular_momentum, r1, r2, r3, r4, .. } = potential;
        let (span, gap, cross) = (r1 - r2, r2 - r3, (r1 - r3) * (r2 - r4));
        let jacobi = Jacobi::new(&(&gap * (r1 - r4) / &cross))?;
        let upsilon = (binding * cross).sqrt() / &jacobi.stretch;
        let (hole, energy, angular_momentum) = (elements.hole.clone(), energy.clone(), angular_momentum.clone());
        let path = Path { hole, energy, angular_momentum, periastron: r2.clone(), span, gap, jacobi };
        let radius = |cos: &Real| path.radius(&path.jacobi.at(((1 - cos) / 2).sqrt(), ((cos + 1) / 2).sqrt()));
        let time = Integral::new(r1.bits(), |cos| path.t_dot(&radius(cos)))?;
        let azimuth = Integral::new(r1.bits(), |cos| path.phi_dot_per_spin(&radius(cos)))?;
        Ok(Self { upsilon, path, time, azimuth })
    }

    pub fn mean_t_dot(&self) -> Real {
        self.time.mean.clone()
    }

    pub fn mean_phi_dot(&self) -> Real {
        &self.azimuth.mean * &self.path.hole.a
    }

    /// dφ/dt at the periastron of an equatorial orbit.
    pub fn equatorial_rotation_at_periastron(&self) -> Real {
        let Path { hole: Hole { a, .. }, energy, angular_momentum, periastron, .. } = &self.path;
        let phi_dot = a * self.path.phi_dot_per_spin(periastron) + angular_momentum;
        phi_dot / (self.path.t_dot(periastron) + a * (angular_momentum - a * energy))
    }

    /// The midpoints of `intervals` equal steps of q_r, from periastron to apastron.
    pub fn points(&self, intervals: usize) -> Vec<RadialPoint> {
        let Path { hole, span, gap, jacobi, .. } = &self.path;
        let [times, azimuths] =
            [&self.time, &self.azimuth].map(|integral| integral.oscillation_at_midpoints(intervals));
        let point = |(phase, (time, azimuth)): (Real, (Real, Real))| {
            let half_turn = (&phase / 2).cis();
            let elliptic = jacobi.at(half_turn.im(), half_turn.re());
            let r = self.path.radius(&elliptic);
            let Elliptic { sn, cn, dn } = elliptic;
            let slope = span * gap * (span + gap) * sn * &cn * dn / (gap + span * cn.square()).square();
            RadialPoint {
                phase,
                r_dot: slope * &jacobi.stretch * &self.upsilon,
                radial_energy: self.path.radial_energy(&r),
                r,
                delta_t: time / &self.upsilon,
                delta_phi: azimuth * &hole.a / &self.upsilon,
            }
        };
        midpoints(intervals, span.bits()).zip(times.into_iter().zip(azimuths)).map(point).collect()
    }
}

impl Path {
    fn radius(&self, Elliptic { sn, cn, .. }: &Elliptic) -> Real {
        &self.span * &self.gap * sn.square() / (&self.gap + &self.span * cn.square()) + &self.periastron
    }

    fn radial_energy(&self, r: &Real) -> Real {
        &self.energy * (r.square() + self.hole.a.square()) - &self.hole.a * &self.angular_momentum
    }

    fn t_dot(&self, r: &Real) -> Real {
        (r.square() + self.hole.a.square()) * self.radial_energy(r) / self.hole.delta(r)
    }

    /// P/Δ − E.
    fn phi_dot_per_spin(&self, r: &Real) -> Real {
        (2 * &self.energy * r - &self.hole.a * &self.angular_momentum) / self.hole.delta(r)
    }
}
