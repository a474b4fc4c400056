//! The radial equation, and the two forms of it that the series and the Taylor steps use.
//!
//! With K = (r² + a²)ω − am it is Δ² R″ − ΔΔ′ R′ + [K² + 4i(r − 1)K − Δ(8iωr + λ)] R = 0. Taking out the phase
//! Φ = ∫ K/Δ dr leaves an envelope y, whose equation has only quadratic coefficients:
//!
//! | wave | R | equation |
//! | --- | --- | --- |
//! | ingoing | Δ² exp(−iΦ) y | Δy″ + (3Δ′ − 2iK) y′ + (4 − λ − 10iωr) y = 0 |
//! | outgoing | exp(iΦ) y | Δy″ + (2iK − Δ′) y′ − (λ + 6iωr) y = 0 |

use crate::reference::{
    Error,
    kerr::hole::Hole,
    numerics::{
        Cplx, Jet, Real,
        taylor::{Expansion, Stepper},
    },
};

/// The most radians, or e-folds, in one step. The series then cancels by about 25 bits at worst.
const MAX_PHASE: i32 = 12;

/// The equation of one mode.
pub struct Teukolsky {
    pub hole: Hole,
    pub l: i32,
    pub m: i32,
    pub omega: Real,
    pub lambda: Real,
}

#[derive(Clone, Copy)]
pub enum Wave {
    Ingoing,
    Outgoing,
}

/// The equation for the envelope of one kind of wave. Any solution can be written in either form.
#[derive(Clone, Copy)]
pub struct Envelope<'a> {
    pub equation: &'a Teukolsky,
    pub wave: Wave,
}

impl Teukolsky {
    pub fn bits(&self) -> u32 {
        self.omega.bits()
    }

    pub fn envelope(&self, wave: Wave) -> Envelope<'_> {
        Envelope { equation: self, wave }
    }

    /// K.
    pub fn k(&self, r: &Real) -> Real {
        (r.square() + self.hole.a.square()) * &self.omega - self.m * &self.hole.a
    }

    /// R″ of a solution.
    pub fn second_derivative(&self, r: &Real, solution: &Jet) -> Cplx {
        let (k, delta) = (self.k(r), self.hole.delta(r));
        let potential = ((4 * (r - 1)).times_i() + &k) * k / &delta - (8 * &self.omega * r).times_i() - &self.lambda;
        (&solution.slope * (2 * (r - 1)) - potential * &solution.value) / delta
    }

    /// (f g′ − g f′)/Δ, which is the same at every radius.
    pub fn wronskian(&self, r: &Real, f: &Jet, g: &Jet) -> Cplx {
        (&f.value * &g.slope - &g.value * &f.slope) / self.hole.delta(r)
    }

    /// exp(iΦ), with the constant that makes Φ − ωr* vanish at infinity.
    fn phase_factor(&self, r: &Real) -> Jet {
        let Hole { a, r_plus, r_minus, separation } = &self.hole;
        let dragging = a / separation * ((r - r_plus) / (r - r_minus)).ln();
        let value = (&self.omega * self.hole.tortoise(r) - self.m * dragging).cis();
        Jet { slope: value.times_i() * (self.k(r) / self.hole.delta(r)), value }
    }
}

impl Envelope<'_> {
    /// R, from its envelope at `r`.
    pub fn solution(&self, r: &Real, y: &Jet) -> Jet {
        let phase = self.equation.phase_factor(r);
        match self.wave {
            Wave::Outgoing => phase * y,
            Wave::Ingoing => {
                let delta = Jet { value: self.equation.hole.delta(r).complex(), slope: (2 * (r - 1)).complex() };
                phase.conj() * &delta * &delta * y
            }
        }
    }

    /// The Taylor coefficients of the equation at `r`.
    pub fn expansion(&self, r: &Cplx) -> Expansion<Cplx> {
        let Teukolsky { hole, m, omega, lambda, .. } = self.equation;
        let (of_delta_slope, of_k, constant, of_r) = match self.wave {
            Wave::Ingoing => (3, -2, 4, -10),
            Wave::Outgoing => (-1, 2, 0, -6),
        };
        let i_omega = omega.times_i();
        let i_k = (r * r + hole.a.square()) * &i_omega - (*m * &hole.a).times_i();
        let delta_slope = 2 * (r - 1);
        Expansion {
            q: vec![
                of_delta_slope * &delta_slope + of_k * i_k,
                2 * (of_k * &i_omega * r + of_delta_slope),
                of_k * &i_omega,
            ],
            p: vec![(r - &hole.r_plus) * (r - &hole.r_minus), delta_slope, Cplx::new(r.bits(), 1)],
            s: vec![of_r * &i_omega * r - lambda + constant, of_r * i_omega],
        }
    }
}

impl Stepper for Envelope<'_> {
    /// Short against the distance to the horizon, and against the wavelength of the wave that runs the other way.
    fn longest_step(&self, r: &Real) -> Real {
        let Teukolsky { hole, omega, lambda, .. } = self.equation;
        let delta = hole.delta(r);
        let wavenumber = 2 * self.equation.k(r).abs() / &delta + ((lambda.abs() + 10 * omega.abs() * r) / delta).sqrt();
        Real(((r - &hole.r_plus) / 3).0.min(&(MAX_PHASE / &wavenumber).0))
    }

    fn real_step(&self, y: &Jet, r: &Real, h: &Real) -> Result<Jet, Error> {
        let r = r.complex();
        self.expansion(&r).step(y, &r, &h.complex())
    }
}
