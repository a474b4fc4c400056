//! The geodesic at one working precision, by spectral integration of `eqn:darwinEqns`.

use std::cell::OnceCell;

use super::{
    Constants, Error, Orbit, Position,
    numerics::{Real, fourier::Integral},
};

/// The finest grid cuts the half orbit into 2^`MAX_LEVEL` intervals.
pub(super) const MAX_LEVEL: usize = 17;

pub(super) struct Geodesic {
    pub p: Real,
    pub e: Real,
    pub energy: Real,
    pub angular_momentum: Real,
    pub omega_r: Option<Real>,
    pub omega_phi: Real,
    /// t(χ) and φ(χ); a circular orbit needs neither.
    motion: Option<[Integral; 2]>,
    levels: [OnceCell<Vec<Point>>; MAX_LEVEL + 1],
}

/// The particle at one sample of the outward half of the orbit.
pub(super) struct Point {
    pub t: Real,
    pub r: Real,
    pub phi: Real,
    /// dr/dt.
    pub r_dot: Real,
    /// Ω_r dt/dχ, which turns an average over χ into one over t.
    pub weight: Real,
}

impl Geodesic {
    pub fn new(orbit: &Orbit, bits: u32) -> Result<Self, Error> {
        let (p, e) = (orbit.p.real(bits), orbit.e.real(bits));
        let motion = if orbit.is_circular() { None } else { Some(integrate(&p, &e)?) };
        let (omega_r, omega_phi) = match &motion {
            Some([t, phi]) => (Some(1 / &t.mean), &phi.mean / &t.mean),
            None => ((p.0 >= 6).then(|| (&p - 6).sqrt() / p.square()), p.sqrt() / p.square()),
        };
        // eqn:defeandp
        let binding = &p - 3 - e.square();
        let energy = (((&p - 2).square() - 4 * e.square()) / (&p * &binding)).sqrt();
        let angular_momentum = &p / binding.sqrt();
        Ok(Self { p, e, energy, angular_momentum, omega_r, omega_phi, motion, levels: Default::default() })
    }

    pub fn constants(&self) -> Constants {
        Constants {
            energy: self.energy.0.clone(),
            angular_momentum: self.angular_momentum.0.clone(),
            omega_r: self.omega_r.clone().map(|omega| omega.0),
            omega_phi: self.omega_phi.0.clone(),
            y: self.omega_phi.square().0.cbrt(),
        }
    }

    pub fn position(orbit: &Orbit, chi: &Real) -> Result<Position, Error> {
        let (p, e) = (orbit.p.real(chi.bits()), orbit.e.real(chi.bits()));
        let [t, phi] = integrate(&p, &e)?;
        Ok(Position { t: t.at(chi).0, r: radius(&p, &e, &chi.cis().re()).0, phi: phi.at(chi).0 })
    }

    pub fn is_circular(&self) -> bool {
        self.motion.is_none()
    }

    pub fn periastron(&self) -> Real {
        &self.p / (&self.e + 1)
    }

    pub fn apastron(&self) -> Real {
        &self.p / (1 - &self.e)
    }

    /// ω = mΩ_φ + nΩ_r.
    pub fn frequency(&self, m: i32, n: i32) -> Real {
        self.omega_r.iter().fold(m * &self.omega_phi, |omega, omega_r| omega + n * omega_r)
    }

    /// The particle at any anomaly of an eccentric orbit.
    pub fn point_at(&self, chi: &Real) -> Option<Point> {
        self.motion.as_ref().map(|[t, phi]| self.point(chi, t.at(chi), phi.at(chi), &t.mean))
    }

    fn point(&self, chi: &Real, t: Real, phi: Real, mean_dt: &Real) -> Point {
        let turn = chi.cis();
        let (r, dt) = (radius(&self.p, &self.e, &turn.re()), dt_dchi(&self.p, &self.e, &turn.re()));
        let dr = r.square() * &self.e * turn.im() / &self.p;
        Point { t, r, phi, r_dot: dr / &dt, weight: dt / mean_dt }
    }

    /// The samples χ = πj/2^`level` that no lower level has, in order of radius. Level 0 is the two turning points,
    /// or the one sample that a circular orbit needs.
    pub fn points(&self, level: usize) -> &[Point] {
        self.levels[level].get_or_init(|| {
            let bits = self.p.bits();
            let Some([t, phi]) = &self.motion else {
                let [t, phi, r_dot, weight] = [0, 0, 0, 1].map(|value| Real::new(bits, value));
                return vec![Point { t, r: self.p.clone(), phi, r_dot, weight }];
            };
            let intervals = 1 << level;
            let grid = (0..).zip(t.on_grid(intervals).into_iter().zip(phi.on_grid(intervals)));
            let point = |(j, (time, phi)): (i32, (Real, Real))| {
                self.point(&(Real::pi(bits) * j / intervals as i32), time, phi, &t.mean)
            };
            grid.filter(|(j, _)| level == 0 || j % 2 == 1).map(point).collect()
        })
    }
}

fn integrate(p: &Real, e: &Real) -> Result<[Integral; 2], Error> {
    let t = Integral::new(p.bits(), |cos| dt_dchi(p, e, cos))?;
    let phi = Integral::new(p.bits(), |cos| (p / (p - 6 - 2 * e * cos)).sqrt())?;
    Ok([t, phi])
}

fn radius(p: &Real, e: &Real, cos: &Real) -> Real {
    p / (e * cos + 1)
}

fn dt_dchi(p: &Real, e: &Real, cos: &Real) -> Real {
    let root = (((p - 2).square() - 4 * e.square()) / (p - 6 - 2 * e * cos)).sqrt();
    radius(p, e, cos).square() / (p - 2 - 2 * e * cos) * root
}
