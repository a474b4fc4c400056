//! R_in as a series of ₂F₁ and R_up as a series of Ψ, each scaled so that its Regge-Wheeler image has unit amplitude.

use std::collections::VecDeque;

use super::Mst;
use crate::reference::{
    Error,
    maps::starobinsky,
    numerics::{
        Cplx, Jet, Real,
        hypergeometric::{gauss, tricomi},
    },
};

const MAX_REACH: i32 = 50_000;

impl Mst {
    pub fn omega(&self) -> Real {
        &self.epsilon / 2
    }

    /// R_in / A⁻ (`eqn:Down1`, `eqn:RWasymp3`). The terms fall like (2ωr)ⁿ/n!.
    pub fn r_in(&self, r: &Real) -> Result<Jet, Error> {
        let (epsilon, ie) = (&self.epsilon, self.epsilon.times_i());
        let x = 1 - Jet::variable(r) / 2;
        let p = |k: &Cplx| gauss(&(k + 1 - &ie), &(-k - &ie), &(3 - 2 * &ie), &x);
        // eqn:DowngoingRecurrence
        let recurrence = |k: &Cplx| {
            let denominator = (k - 1) * (k + 2 - &ie) * (k - &ie);
            let bracket = (2 * &x - 1) * (k * (k - 1)) + 2 * &ie + epsilon.square();
            (bracket * ((1 - 2 * k) / &denominator), Jet::constant(-k * (k + &ie - 3) * (k + &ie - 1) / denominator))
        };
        let one = Cplx::new(r.bits(), 1);
        let (sum, amplitude_sum) = self.sum(p, recurrence, |_| one.clone(), &Jet::constant(one.clone()))?;
        let amplitude = ie.exp() * (1 - &ie) * (1 - 2 * &ie) * amplitude_sum;
        Ok((&x * &ie).exp() * (-&x).pow(&(2 - &ie)) * sum / amplitude)
    }

    /// R_up / A⁺ (`eqn:RMinus`, `eqn:RWasymp1`). The terms fall like (2/r)ⁿ.
    pub fn r_up(&self, r: &Real) -> Result<Jet, Error> {
        let (epsilon, ie, nu, omega) = (&self.epsilon, self.epsilon.times_i(), &self.nu, self.omega());
        let (i, pi, two) = (Cplx::new(r.bits(), (0, 1)), Real::pi(r.bits()), Cplx::new(r.bits(), 2));
        let z = Jet::variable(r) * &omega;
        let (argument, inverse_square) = (-2 * &z * &i, (&z * &z).recip());
        let q = |k: &Cplx| tricomi(&(k - 1 - &ie), &(2 * k + 2), &argument);
        // eqn:OutgoingRecurrence, whose printed coefficients are wrong.
        let recurrence = |k: &Cplx| {
            let denominator = 4 * (k - 1) * (k - 2 - &ie);
            let bracket = &z * (2 * &i - epsilon) + k * (k - 1);
            let second = &inverse_square * (-k * (k + 1 + &ie) / &denominator);
            (bracket * &inverse_square * ((2 - 4 * k) / denominator), second)
        };
        // iⁿ(2z)ⁿ = (−1)ⁿ(−2iz)ⁿ, and the sign goes with the Pochhammer symbols, as it does in A⁺.
        let (sum, amplitude_sum) = self.sum(q, recurrence, |k| -(k - 1 - &ie) / (k + 3 + &ie), &argument)?;
        let constant = two.pow(nu) * (-(&i * (nu - 1) + epsilon) * &pi).exp();
        let prefactor = (&z * &i).exp() * z.pow(&(nu + &ie)) * (&z - epsilon).pow(&(2 - &ie)) * constant;
        let phase = two.pow(&(2 * &ie - 1)) * omega.complex().pow(&ie) * (-(&i * nu / 2 + &omega) * &pi).exp();
        let amplitude = -omega.times_i() * phase * starobinsky(self.l, &omega) * amplitude_sum;
        Ok(prefactor * sum / amplitude)
    }

    /// Σ aₙ wₙ baseⁿ F(n + ν) and Σ aₙ wₙ, up to a common factor, where wₙ₊₁/wₙ = `weight_ratio`(n + ν).
    ///
    /// F(k) = A F(k − 1) + B F(k − 2) with (A, B) = `recurrence`(k). Both kinds of F grow away from k = −1/2, so they
    /// are evaluated there and the recurrence runs outward, its stable direction.
    fn sum(
        &self,
        function: impl Fn(&Cplx) -> Result<Jet, Error>,
        recurrence: impl Fn(&Cplx) -> (Jet, Jet),
        weight_ratio: impl Fn(&Cplx) -> Cplx,
        base: &Jet,
    ) -> Result<(Jet, Cplx), Error> {
        let bits = self.epsilon.bits();
        let (mut lowest, mut highest) = (-self.l - 1, -self.l);
        let mut functions = VecDeque::from([function(&(&self.nu + lowest))?, function(&(&self.nu + highest))?]);
        let mut reach = 2 * self.depth();
        while reach <= MAX_REACH {
            let window = self.window(reach);
            while highest < *window.end() {
                highest += 1;
                let ((a, b), count) = (recurrence(&(&self.nu + highest)), functions.len());
                functions.push_back(a * &functions[count - 1] + b * &functions[count - 2]);
            }
            while lowest > *window.start() {
                lowest -= 1;
                let (a, b) = recurrence(&(&self.nu + (lowest + 2)));
                functions.push_front((&functions[1] - a * &functions[0]) / b);
            }
            let (mut weight, mut power) = (Cplx::new(bits, 1), base.pow(&Cplx::new(bits, lowest)));
            let (mut terms, mut amplitudes) = (Vec::new(), Vec::new());
            for ((n, a), function) in window.zip(self.minimal_solution(reach)).zip(&functions) {
                let amplitude = a * &weight;
                terms.push(function * &power * &amplitude);
                amplitudes.push(amplitude);
                weight *= &weight_ratio(&(&self.nu + n));
                power *= base;
            }
            if ends_vanish(terms.iter().map(|term| &term.value), bits) && ends_vanish(amplitudes.iter(), bits) {
                let zero = Cplx::new(bits, 0);
                let sum = terms.iter().fold(Jet::constant(zero.clone()), |sum, term| sum + term);
                return Ok((sum, amplitudes.iter().fold(zero, |sum, term| sum + term)));
            }
            reach *= 2;
        }
        Err(Error::Limit(format!("an MST series needs more than {MAX_REACH} terms")))
    }
}

/// Whether the first and last terms are below the rounding error of the largest.
fn ends_vanish<'a>(terms: impl Iterator<Item = &'a Cplx>, bits: u32) -> bool {
    let sizes: Vec<i64> = terms.map(Cplx::log2).collect();
    sizes.iter().any(|size| size - i64::from(bits) > sizes[0].max(sizes[sizes.len() - 1]))
}
