//! The integrand of the amplitudes Z± = π/(ΓW) ⟨ J[R∓] exp i(n q_r + k q_θ + ωΔt − mΔφ) ⟩.
//!
//! With ρ = 1/(r − iaz), D = ∂_r − iK/Δ, ℒₛ = ∂_θ − m/sin θ + aω sin θ + s cot θ, N = (P + ṙ)/Δ and
//! U = θ̇ + i(aE sin θ − L/sin θ):
//!
//! ```text
//! J[R] = (ρ̄/ρ) { N² (ℒ₁ℒ₂S − 2iaρ sin θ ℒ₂S) R
//!              + 2NU [ℒ₂S ((ρ + ρ̄)R − DR) − ia sin θ (ρ̄ − ρ) S DR]
//!              + U² S (D²R − 2ρ DR) }
//! ```
//!
//! Each r and each θ is passed twice, with opposite velocity and phase. Only N, U and the phase tell the passages
//! apart, so their mean is taken once for each sample.

use super::{
    geodesic::{Geodesic, PolarPoint, RadialPoint},
    indices::Indices,
    spherical::{Angle, Series},
    spheroidal::Spheroidal,
    teukolsky::Teukolsky,
};
use crate::reference::numerics::{Cplx, Jet, Real};

pub struct Source<'a> {
    pub geodesic: &'a Geodesic,
    pub equation: &'a Teukolsky,
    pub indices: Indices,
    /// S, and its sums of spin weight −1 and 0.
    harmonic: Series,
    raised_once: Series,
    raised_twice: Series,
}

/// The factors that depend on r alone.
pub struct RadialFactors {
    r: Real,
    n: Passages,
    /// R, DR and D²R.
    solution: Cplx,
    d_solution: Cplx,
    dd_solution: Cplx,
}

/// The factors that depend on θ alone.
pub struct PolarFactors {
    a_z: Real,
    a_sin: Real,
    u: Passages,
    /// S, ℒ₂S and ℒ₁ℒ₂S.
    s: Real,
    l_s: Real,
    ll_s: Real,
}

/// The means over both passages of the phase factor times 1, a velocity (N or U), and its square.
struct Passages {
    constant: Real,
    linear: Cplx,
    quadratic: Cplx,
}

impl Passages {
    /// For the velocity `even` ± `odd` and the factor exp(±i `phase`).
    fn new(even: &Cplx, odd: &Real, phase: &Real) -> Self {
        let (factor, forth, back) = (phase.cis(), even + odd, even - odd);
        let (first, second) = (&forth * &factor, &back * factor.conj());
        Self { constant: factor.re(), linear: (&first + &second) / 2, quadratic: (first * forth + second * back) / 2 }
    }
}

impl<'a> Source<'a> {
    pub fn new(geodesic: &'a Geodesic, equation: &'a Teukolsky, spheroidal: &Spheroidal, indices: Indices) -> Self {
        let [harmonic, raised_once, raised_twice] = [-2, -1, 0].map(|s| spheroidal.with_spin_weight(s));
        Self { geodesic, equation, indices, harmonic, raised_once, raised_twice }
    }

    pub fn radial_factors(&self, point: &RadialPoint, solution: Jet) -> RadialFactors {
        let RadialPoint { phase, r, r_dot, radial_energy, delta_t, delta_phi } = point;
        let Teukolsky { hole, omega, .. } = self.equation;
        let delta = hole.delta(r);
        let phase = self.indices.n * phase + omega * delta_t - self.indices.m * delta_phi;
        let wavenumber = self.equation.k(r) / &delta;
        let wavenumber_slope = 2 * (omega * r - &wavenumber * (r - 1)) / &delta;
        let d_solution = &solution.slope - solution.value.times_i() * &wavenumber;
        let dd_solution = self.equation.second_derivative(r, &solution)
            - ((solution.slope + &d_solution) * wavenumber + &solution.value * wavenumber_slope).times_i();
        let n = Passages::new(&(radial_energy / &delta).complex(), &(r_dot / delta), &phase);
        RadialFactors { r: r.clone(), n, solution: solution.value, d_solution, dd_solution }
    }

    pub fn polar_factors(&self, point: &PolarPoint) -> PolarFactors {
        let PolarPoint { phase, z, sin_theta, theta_dot, delta_t, delta_phi } = point;
        let (Teukolsky { hole, omega, .. }, potential) = (self.equation, &self.geodesic.potential);
        let phase = self.indices.k * phase + omega * delta_t - self.indices.m * delta_phi;
        let a_sin = &hole.a * sin_theta;
        let across = &a_sin * &potential.energy - &potential.angular_momentum / sin_theta;
        let angle = Angle::from_cos(z);
        let [s, once, twice] = [&self.harmonic, &self.raised_once, &self.raised_twice].map(|series| series.at(&angle));
        // ℒₛ = aω sin θ − ð.
        let c = &a_sin * omega;
        let (l_s, ll_s) = (&c * &s - &once, twice - 2 * &c * once + c.square() * &s);
        PolarFactors { a_z: &hole.a * z, a_sin, u: Passages::new(&across.times_i(), theta_dot, &phase), s, l_s, ll_s }
    }
}

/// The three terms of J times the phase factor, averaged over the four passages through (r, θ).
pub fn integrand(radial: &RadialFactors, polar: &PolarFactors) -> [Cplx; 3] {
    let RadialFactors { r, n, solution, d_solution, dd_solution } = radial;
    let PolarFactors { a_z, a_sin, u, s, l_s, ll_s } = polar;
    let sigma = r.square() + a_z.square();
    let rho = (a_z.times_i() + r) / &sigma;
    let turn = (&rho * &rho).conj() * sigma;
    let of_nn = (rho.times_i() * (-2 * a_sin * l_s) + ll_s) * solution;
    // ρ + ρ̄ = 2 Re ρ and i(ρ̄ − ρ) = 2 Im ρ.
    let of_nu = solution * (2 * rho.re() * l_s) - d_solution * (2 * rho.im() * a_sin * s + l_s);
    let of_uu = (dd_solution - 2 * rho * d_solution) * s;
    [of_nn * &n.quadratic * &u.constant, 2 * of_nu * &n.linear * &u.linear, of_uu * &u.quadratic * &n.constant]
        .map(|term| term * &turn)
}
